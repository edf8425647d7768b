import { describe, expect, it } from 'vitest';
import { listOf, recordOf, parseJsonNumber, type Data } from '../../syntax/data.ts';
import { addNode, addReference, setProperty } from '../../world/edits.ts';
import type { Id } from '../../world/records.ts';
import { findIntegrityErrors } from '../../world/testing/integrity.ts';
import { Random } from '../../world/testing/random.ts';
import type { World } from '../../world/world.ts';
import { FUNCTIONS } from '../functions.ts';
import { SCOPES } from '../keywords.ts';
import { LiveWorld } from '../testing/live-world.ts';
import { randomFormula } from '../testing/random-meta.ts';
import { setLinkFormula } from './build.ts';
import { completeFormula } from './complete.ts';
import { printFormula } from './print.ts';
import { FormulaError } from './tokens.ts';

const lineOf = (live: LiveWorld): string => printFormula(live.world, live.driver('t', 'x'));

describe('a formula', () => {
  it('builds the nodes, which are all that is stored', () => {
    expect(new LiveWorld('t').drive('t', 'radius', '4 * sqrt(sum(children.cost))').text).toBe(
      't\n = radius\n  > *\n   = of\n    > 4\n   = of\n    > sqrt\n     = of\n      > sum\n       = of\n' +
        '        over: children\n        read: cost\n        > @self\n',
    );
  });

  it.each([
    '4 * sqrt(sum(children.cost))',
    'self.cost',
    'parent.radius',
    '@shed',
    '@shed.cost',
    '@shed.children.cost',
    '@my-shed - @"a b"',
    'self."text color"',
    'self."children"',
    'self.position.x',
    'mix(0.5, #e33, "blue")',
    '"say \\"hi\\""',
    'self.größe',
    '(1 + 2) * 3',
    '1 - (2 - 3)',
    '(1 + 2) + 3',
    '(2 ^ 3) ^ 4',
    '(-2) ^ 2',
    '-(2)',
    '1.10',
    'not (true and false) or 1 <= 2',
    '[]',
  ])('%s prints as it was typed', (line) => {
    expect(lineOf(new LiveWorld('t').drive('t', 'x', line))).toBe(line);
  });

  it.each([
    ['=1+.5*007', '1 + 0.5 * 7'],
    ['@self.children.cost', 'children.cost'],
    ['((1)) == 2 AND NOT 3 <> 4', '1 = 2 and not 3 != 4'],
    ['2^-1', '2 ^ (-1)'],
  ])('%s is normalised to %s', (line, normalized) => {
    expect(lineOf(new LiveWorld('t').drive('t', 'x', line))).toBe(normalized);
  });

  it.each([
    ['', 0, 'Expected a value, but the line ends.'],
    ['1 + * 2', 4, 'Expected a value, but found “*”.'],
    ['sum(1 2)', 6, 'Expected “,” or “)”, but found “2”.'],
    ['(1', 2, 'Expected “)”'],
    ['1 2', 2, 'Expected an operator'],
    ['2 * frob(1)', 4, 'no function named “frob”'],
    ['sum()', 4, 'needs an argument'],
    ['2 * cost', 4, 'write self.cost for a property'],
    ['self.', 5, 'the name of a property'],
    ['1 + "open', 4, 'closing quote'],
    ['#12', 0, 'not a colour'],
    ['@ + 1', 1, 'an id after'],
    ['1 < 2 < 3', 6, 'do not chain'],
    ['[1, 2]', 1, 'cannot spell out a list'],
  ])('%s is refused at %i, and changes nothing', (line, offset, words) => {
    const live = new LiveWorld('t').drive('t', 'x', '1');
    const error = expect.objectContaining({
      name: 'FormulaError',
      offset,
      message: expect.stringContaining(words),
    });
    expect(() => live.drive('t', 'x', line)).toThrow(error);
    expect(lineOf(live)).toBe('1');
  });

  it('may be as deep as a world, and no deeper', () => {
    const nested = (depth: number) => `${'abs('.repeat(depth)}-1${')'.repeat(depth)}`;
    const live = new LiveWorld('t').drive('t', 'x', nested(1990));
    expect([live.get('t', 'x'), lineOf(live)]).toEqual([1, nested(1990)]);
    expect(() => live.drive('t', 'x', nested(20_000))).toThrow(FormulaError);
  });
});

describe('an edited formula', () => {
  it('changes nothing if it is the same', () => {
    const live = new LiveWorld('t\n = x\n  read: cost\n  > Hotel\n   cost: 5');
    expect(lineOf(live)).toBe('"Hotel".cost');
    expect(live.edit((world) => setLinkFormula(world, live.driver('t', 'x'), lineOf(live))).size).toBe(0);
  });

  it('touches only the number that changed', () => {
    const live = new LiveWorld('t').drive('t', 'x', '4 * sqrt(9)');
    const four = live.id('4');
    expect([
      ...live.edit((world) => setLinkFormula(world, live.driver('t', 'x'), '5 * sqrt(9)')).keys(),
    ]).toEqual([four]);
  });

  it('keeps the parts that moved, with what they hold', () => {
    const live = new LiveWorld('t\n = x\n  > Rate\n   _id: rate\n   = value\n    > 3');
    const ids = [live.driver('t', 'x'), live.id('rate')];
    expect(live.drive('t', 'x', '2 * abs("Rate")').get('t', 'x')).toBe(6);
    expect([live.driver('t', 'x'), live.id('rate')]).toEqual(ids);
    expect(live.drive('t', 'x', '2 * abs(5)').get('t', 'x')).toBe(10);
  });

  it('drops a name that was made for it', () => {
    const live = new LiveWorld('t\n = x\n  > @_a\n > a\n  _id: _a');
    expect(live.drive('t', 'x', '1').text).not.toContain('_id');
  });

  it('gives what the line alone would, and undoes', () => {
    const random = new Random(3);
    const live = new LiveWorld('t').drive('t', 'x', '1');
    for (let step = 0; step < 400; step++) {
      const [line, before] = [randomFormula(random, 3), live.text];
      const change = live.edit((world) => setLinkFormula(world, live.driver('t', 'x'), line));
      expect(findIntegrityErrors(live.world)).toEqual([]);
      const fresh = new LiveWorld('t').drive('t', 'x', line);
      expect([lineOf(live), live.world.nodeCount]).toEqual([lineOf(fresh), fresh.world.nodeCount]);
      if (step % 5 > 0) continue;
      live.undo(change);
      expect(live.text).toBe(before);
    }
  });
});

describe('every tree', () => {
  const TEXTS = [
    '',
    'a b',
    'self',
    'children',
    'a.b',
    'a..',
    '"',
    '\\',
    '#e33',
    '#zz',
    '思考',
    '2',
    'x\ny',
    '-',
    'not',
    'a-',
  ];
  const CONSTANTS: Data[] = [
    ...[0, 2, -3, 1e21, 1e-7, true, null, listOf([]), recordOf({})],
    ...['-0', '1.10', '-1E3'].map((spelling) => parseJsonNumber(spelling) ?? 0),
    ...TEXTS,
  ];
  const NAMES = [
    ...FUNCTIONS.map(({ name }) => name),
    '-',
    '-',
    '^',
    '+',
    'not',
    'NOT',
    'And',
    'SUM',
    ...TEXTS,
  ];

  function grow(world: World, owner: Id, label: string, random: Random, depth: number): void {
    const options = { meta: true, label };
    const kind = random.pick(depth > 0 ? ['call', 'call', 'call', 'constant'] : ['constant', 'reference']);
    const node =
      kind === 'reference'
        ? undefined
        : addNode(world, owner, random.pick(kind === 'call' ? NAMES : CONSTANTS), options);
    const link =
      node === undefined
        ? addReference(world, owner, random.pick(['parent', ...TEXTS]), options)
        : world.node(node).owner;
    if (random.chance(0.15)) setProperty(world, link, 'over', random.pick([...SCOPES, 'odd']));
    if (random.chance(0.2)) setProperty(world, link, 'read', random.pick(TEXTS));
    if (kind !== 'call' || node === undefined) return;
    for (let count = random.pick([1, 2, 2, 3]); count > 0; count--)
      grow(world, node, 'of', random, depth - 1);
  }

  it('prints to a line that builds an equal tree', () => {
    const random = new Random(7);
    for (let round = 0; round < 3000; round++) {
      const live = new LiveWorld('t');
      live.edit((world) => grow(world, world.title.id, 'x', random, round % 4));
      expect(new LiveWorld('t').drive('t', 'x', lineOf(live)).text, lineOf(live)).toBe(live.text);
    }
  });
});

describe('completion', () => {
  const live = new LiveWorld(
    't\n budget: 1\n = like\n  apply: children\n  > style\n > Garden shed\n  _id: my shed\n  cost: 1\n  unit price: 2\n  size:\n   w: 1',
  );
  /** The cursor stands at the bar. */
  function complete(typed: string, owner = 't'): string[] {
    const line = typed.replace('|', '');
    const { from, to, options } = completeFormula(
      live.world,
      live.evaluator,
      live.id(owner),
      line,
      typed.indexOf('|'),
    );
    return options.map(({ text }) => line.slice(0, from) + text + line.slice(to));
  }

  it.each([
    ['2 * sq|', '2 * sqrt('],
    ['sum(chi|ld)', 'sum(children)'],
    ['|', 'self'],
    ['self.|', 'self.budget'],
    ['sum(children.c|)', 'sum(children.cost)'],
    ['sum(children."un|)', 'sum(children."unit price")'],
    ['1 + @gard|', '1 + @"my shed"'],
    ['@"my shed".size.|', '@"my shed".size.w'],
    ['self.position.z|', 'self.position.z'],
    ['self.desc|', 'self.descendants'],
  ])('of %s starts with %s', (typed, first) => {
    expect(complete(typed)[0]).toBe(first);
  });

  it("offers a prototype its inheritors' names", () => {
    expect(complete('self.|', 'style')[0]).toBe('self.cost');
  });

  it('gives signatures', () => {
    expect(completeFormula(live.world, live.evaluator, live.id('t'), 'cla', 3).options[0].detail).toContain(
      'clamp(x, low, high)',
    );
  });

  it.each(['12|', '"su|', '1 |', '@gone.|x.', ').|', '.|'])('offers no value after %s', (typed) => {
    expect(complete(typed).filter((line) => line.includes('sum(') || line.includes('budget'))).toEqual([]);
  });
});

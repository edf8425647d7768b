import { describe, expect, it } from 'vitest';
import { EMPTY_ARRAY } from '../../syntax/data.ts';
import type { LinkData, WorldSyntaxTree } from '../../syntax/syntax-tree.ts';
import { parseSyntaxTree } from '../../syntax/parse.ts';
import { chainText } from '../../syntax/testing/reading.ts';
import { writeSyntaxTree } from '../../syntax/write.ts';
import { Refusal } from '../change.ts';
import { addNode, setProperty } from '../edits.ts';
import { captionOf, TOP } from '../records.ts';
import { findIntegrityErrors } from '../testing/integrity.ts';
import { randomEdit } from '../testing/random-edit.ts';
import { randomWorldText } from '../testing/random-world.ts';
import { Random } from '../testing/random.ts';
import { branchOf } from '../tree.ts';
import { syntaxTreeFromWorld, insertBranch, loadInSteps, readWorld } from './load.ts';
import { buildLineMap } from './line-map.ts';
import { formatVersion, structureWarnings } from './warnings.ts';
import { writeWorld, writeWorldInSteps } from './write.ts';

describe('loading and writing', () => {
  it('numbers records in text order', () => {
    const world = readWorld('r\n - l\n  > b\n  = m\n   > a\nfree');
    expect([...branchOf(world, TOP)].map((entity) => `${entity.id}${captionOf(entity)}`)).toEqual([
      '1r',
      '2l',
      '3m',
      '4a',
      '5b',
      '6free',
    ]);
    expect(findIntegrityErrors(world)).toEqual([]);
  });

  it('builds records just as the edits do', () => {
    const [loaded, edited] = [readWorld('r\n > a'), readWorld('r')];
    edited.transact(() => addNode(edited, 1, 'a'));
    expect(Object.keys(loaded.link(2))).toEqual(Object.keys(edited.link(3)));
    expect(Object.keys(loaded.node(3))).toEqual(Object.keys(edited.node(2)));
    expect(loaded.node(3).links).toBe(EMPTY_ARRAY);
    expect(loaded.node(3).props).toBe(EMPTY_ARRAY);
  });

  it.each([
    ['record', '# c\na: 1\nb:\n\t: 2\n# end\n'],
    ['record', '\n'],
    ['data', ': 1\n'],
    ['data', '[]\n'],
    ['data', '_links:\n self: /a\n'],
    ['data', '_format: 9\n'],
  ])('opens plain data as a %s, and writes it back: %j', (form, text) => {
    const world = readWorld(text, 'file');
    expect([world.top.form, world.nodeCount, world.title.value]).toEqual([form, 1, 'file']);
    expect(writeWorld(world)).toBe(text);
  });

  it('writes plain data as a world once the data could not hold it all', () => {
    const [record, list] = [readWorld('a: 1'), readWorld(': 1')];
    record.transact(() => addNode(record, 1, 'b'));
    list.transact(() => setProperty(list, 1, 'x', 2));
    expect(writeWorld(record)).toBe('Untitled\n a: 1\n -\n  > b\n');
    expect(writeWorld(list)).toBe('Untitled\n data:\n  : 1\n x: 2\n');
  });

  it('writes an edited world as its syntax tree is written, and reads it back', () => {
    const random = new Random(5);
    const world = readWorld('r\n > a');
    for (let step = 0; step < 300; step++) {
      randomEdit(world, random);
      const text = writeWorld(world);
      expect(writeSyntaxTree(syntaxTreeFromWorld(world))).toBe(text);
      expect(writeWorld(readWorld(text))).toBe(text);
    }
  });

  it('takes the deepest world', () => {
    const text = chainText(2000);
    expect(writeWorld(readWorld(text)) === text).toBe(true);
    expect(writeSyntaxTree(syntaxTreeFromWorld(readWorld(text))) === text).toBe(true);
  });

  it('pauses in a large world', () => {
    const text = randomWorldText(20_000, 1);
    const world = readWorld(text);
    expect(world.nodeCount).toBe(20_000);
    expect(writeWorld(world) === text).toBe(true);
    for (const steps of [[...loadInSteps(parseSyntaxTree(text))], [...writeWorldInSteps(world)]]) {
      expect(new Set(steps).size).toBeGreaterThan(2);
      expect(steps.every((step) => step > 0 && step <= 1)).toBe(true);
    }
  });
});

describe('insertBranch', () => {
  const [branch, reference] = (parseSyntaxTree('x\n - l\n  > b\n   > c\n > @r') as WorldSyntaxTree).nodes[0]
    .links;

  it.each<[string, number, LinkData, string, string]>([
    ['under a node', 1, branch, 'b', 'r\n - l\n  > b\n   > c\n > a\n'],
    ['as a free node', TOP, branch, 'b', 'r\n > a\nb\n > c\n'],
    ['a reference', 1, reference, '', 'r\n > @r\n > a\n'],
  ])('inserts %s', (_, parent, link, caption, text) => {
    const world = readWorld('r\n > a');
    world.transact(() => expect(captionOf(world.entity(insertBranch(world, parent, link, 0)))).toBe(caption));
    expect(writeWorld(world)).toBe(text);
    expect(findIntegrityErrors(world)).toEqual([]);
  });

  it('refuses a reference with no source', () => {
    const world = readWorld('r');
    expect(() => world.transact(() => insertBranch(world, TOP, reference))).toThrow(Refusal);
  });
});

describe('warnings', () => {
  it('names broken references and duplicate or reserved names, by their lines', () => {
    const text = 'r\n _id: 7\n > @7\n\n > @gone\n > @self\n > a\n  _id: "7"\n > b\n  _id: parent';
    const world = readWorld(text);
    const lines = buildLineMap(world, parseSyntaxTree(text));
    expect(structureWarnings(world).map(({ id, message }) => [lines.lineOf(id), message])).toEqual([
      [4, expect.stringContaining('“gone”')],
      [6, expect.stringContaining('more than once')],
      [8, expect.stringContaining('reserved')],
    ]);
    expect(structureWarnings(world).map(({ kind }) => kind)).toEqual([
      'broken-reference',
      'duplicate-name',
      'reserved-name',
    ]);
  });

  it('reads the version of the format', () => {
    expect([formatVersion(readWorld('r')), formatVersion(readWorld('r\n _format: 2'))]).toEqual([1, 2]);
  });
});

describe('buildLineMap', () => {
  it('follows text that is not canonical', () => {
    const text = '\nr\n - l\n  > a\n  late: 1\n # about b\n\n > b\n late:\n  x: 1\n';
    const world = readWorld(text);
    const lines = buildLineMap(world, parseSyntaxTree(text));
    expect([1, 2, 3, 4, 5].map((id) => lines.lineOf(id))).toEqual([1, 2, 3, 7, 7]);
    expect(text.split('\n').map((_, line) => lines.idAtLine(line))).toEqual([
      1, 1, 2, 3, 2, 5, 5, 5, 1, 1, 1,
    ]);
  });
});

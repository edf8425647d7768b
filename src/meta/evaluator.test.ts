import { describe, expect, it } from 'vitest';
import { recordOf } from '../syntax/data.ts';
import { addNode, moveNode, removeBranch, setProperty } from '../world/edits.ts';
import { captionOf, TOP, type Id } from '../world/records.ts';
import { branchOf } from '../world/tree.ts';
import { Evaluator } from './evaluator.ts';
import cases from './fixtures/cases.json';
import { LiveWorld } from './testing/live-world.ts';

describe('the examples', () => {
  it.each(cases)('$name', ({ text, values, error }) => {
    const live = new LiveWorld(text);
    expect(values.map(({ id, property }) => live.get(id, property))).toEqual(values.map(({ is }) => is));
    expect(live.warnings.length > 0).toBe(error !== undefined);
    for (const warning of live.warnings) expect(warning).toContain(error);
  });
});

describe('the sources of a property', () => {
  it('are tried in order, and say where a value comes from', () => {
    const live = new LiveWorld(
      't\n protometa:\n  node:\n   opacity: 0.4',
      ' > a\n  opacity: 0.2\n  = opacity\n   > 0.9\n  = opacity\n   > 0.1\n  = like\n   > style\n    opacity: 0.3',
    );
    const a = live.id('a');
    const resolved = () => live.evaluator.resolve(a, 'opacity');
    expect(resolved()).toEqual({ value: 0.1, source: 'driven', from: live.driver('a', 'opacity') });
    for (let count = 0; count < 2; count++)
      live.edit((world) => removeBranch(world, live.driver('a', 'opacity')));
    expect(resolved()).toEqual({ value: 0.2, source: 'stored' });
    live.edit((world) => setProperty(world, a, 'opacity', undefined));
    expect(resolved()).toEqual({ value: 0.3, source: 'prototype', from: live.id('style') });
    live.edit((world) => setProperty(world, live.id('style'), 'opacity', undefined));
    expect(live.affected).toContain(a);
    expect(resolved()).toEqual({ value: 0.4, source: 'world' });
    live.edit((world) => setProperty(world, world.title.id, 'protometa', undefined));
    expect(live.affected).toBe('all');
    expect(resolved()).toEqual({ value: 1, source: 'built in' });
  });

  it('keep, warn of and pass over a stored value of the wrong kind', () => {
    const live = new LiveWorld(
      't\n protometa:\n  node:\n   radius: 5\n   shape: star\n radius: big\n color: nope\n opacity: 2',
      ' position:\n  x: left\n  y: 2',
    );
    expect(['radius', 'color', 'opacity', 'shape', 'position'].map((name) => live.get('t', name))).toEqual([
      5,
      undefined,
      1,
      'bubble',
      { y: 2 },
    ]);
    expect(live.warnings).toEqual([
      'In the protometa for nodes, “shape” needs bubble, circle, box, text, line, diamond, hexagon or group, not the text “star”, and is passed over.',
      '“radius” needs a number from 0 up, not the text “big”, and is passed over.',
      '“color” needs a colour, not the text “nope”, and is passed over.',
      '“opacity” needs a number from 0 to 1, not 2, and is passed over.',
      '“position.x” needs a number, not the text “left”, and is passed over.',
    ]);
    expect(live.text).toContain('radius: big');
  });

  it('give each kind of link its line and arrow, under the protometa for links', () => {
    const live = new LiveWorld(
      't\n protometa:\n  link:\n   width: 3\n _id: t\n - h\n  > a\n - r\n  > @t\n = m\n  > 1',
    );
    const looks = ['h', 'r', 'm'].map((link) =>
      ['line', 'arrow', 'width'].map((name) => live.get(link, name)),
    );
    expect(looks).toEqual([
      ['solid', 'none', 3],
      ['dashed', 'to', 3],
      ['dotted', 'from', 3],
    ]);
    expect(live.get('a', 'width')).toBeUndefined();
  });

  it("give a node its parent's layout, and radial at the top", () => {
    const live = new LiveWorld('t\n > a\n  layout: tree\n  > b\n   > c');
    expect(live.evaluator.resolve(live.id('a'), 'layout')).toEqual({ value: 'tree', source: 'stored' });
    expect(live.evaluator.resolve(live.id('c'), 'layout')).toEqual({ value: 'tree', source: 'built in' });
    expect(live.drive('c', 'copy', 'self.layout').get('c', 'copy')).toBe('tree');
    live.edit((world) => moveNode(world, live.id('b'), world.title.id));
    expect(live.affected).toContain(live.id('c'));
    expect([live.get('c', 'layout'), live.get('c', 'copy')]).toEqual(['radial', 'radial']);
  });

  it('tell which nodes have only defaults, and which names they have', () => {
    const live = new LiveWorld(
      't\n = like\n  apply: children\n  > style\n   shape: box\n > a\n  cost: 1\n  > b\n   _id: b\n > c',
    );
    expect(['t', 'a', 'b', 'c'].map((name) => live.evaluator.hasOnlyDefaults(live.id(name)))).toEqual([
      true,
      false,
      true,
      false,
    ]);
    expect(live.evaluator.propertyNames(live.id('a'))).toEqual(['cost', 'shape']);
    live.drive('b', 'value', '1 + 2');
    expect(['b', '+'].map((name) => live.evaluator.hasOnlyDefaults(live.id(name)))).toEqual([false, false]);
  });
});

describe('what a meta link carries', () => {
  const TREE =
    't\n > a\n  _id: a\n  cost: 1\n  > 5\n   cost: 2\n  > 6\n  = note\n   > hidden\n    cost: 100\n > b\n  cost: 4';

  it.each([
    ['t', 'children.cost', [1, 4]],
    ['t', 'descendants.cost', [1, 2, 4]],
    ['t', 'leaves.cost', [2, 4]],
    ['b', 'siblings.cost', [1, 4]],
    ['b', 'leaves', []],
    ['b', '@a.children', [5, 6]],
    ['t', 'siblings', ['t']],
    ['5', 'parent.cost', 1],
    ['b', '@a', 'a'],
    ['b', '@a.shape', 'bubble'],
  ])('at %s, %s', (name, line, value) => {
    expect(new LiveWorld(TREE).drive(name, 'x', line).get(name, 'x')).toEqual(value);
  });

  it.each(['self.nothing', 'self.radius', 'self.color', '2 * self.nothing', 'parent.cost'])(
    '%s is absent, and no error',
    (line) => {
      const live = new LiveWorld('t\n x: 7').drive('t', 'x', line);
      expect([live.get('t', 'x'), live.warnings]).toEqual([7, []]);
      expect(live.evaluator.linkResult(live.driver('t', 'x'))).toBeUndefined();
    },
  );

  it('shows a driven value beside the text, and keeps a stored property named value apart', () => {
    const live = new LiveWorld('t\n value: 9\n like: 8\n > a').drive('t', 'value', '1 + 2');
    live.drive('a', 'x', 'join(" ", parent, parent.value, parent.like)');
    expect(live.get('a', 'x')).toBe('3 9 8');
    expect(['t', '+', 'a'].map((name) => live.evaluator.computedValue(live.id(name)))).toEqual([
      3,
      3,
      undefined,
    ]);
    expect(live.evaluator.linkResult(live.driver('t', 'value'))).toEqual({ value: 3 });
  });

  it('reaches into records, where an exact key beats a path', () => {
    const live = new LiveWorld('t\n a:\n  b: 1\n  c:\n   d: 2\n a.b: 3\n position:\n  x: 5\n > n');
    live.drive('n', 'x', 'parent.a.b + parent.a.c.d').drive('t', 'position.z', 'self.position.x * 2');
    live.drive('n', 'position', 'parent.position').drive('t', 'a.b', '4');
    expect([live.get('n', 'x'), live.get('n', 'position.z')]).toEqual([6, 10]);
    expect([live.get('t', 'position'), live.get('t', 'a')]).toEqual([
      { x: 5, z: 10 },
      { b: 1, c: { d: 2 } },
    ]);
  });

  it("takes a link's source as its parent", () => {
    const live = new LiveWorld('t\n cost: 3\n - road\n  lanes: 2\n  > a').drive(
      'road',
      'width',
      'parent.cost * self.lanes',
    );
    expect(live.get('road', 'width')).toBe(6);
  });

  it('binds @self to the outermost function, and not anew when it is reached by reference', () => {
    const live = new LiveWorld(
      't\n cost: 100\n = x\n  > @f\n = y\n  > @g',
      ' > -\n  _id: f\n  cost: 3\n  = of\n   > abs\n    cost: 50\n    = of\n     read: cost\n     > @self',
      ' > a\n  cost: 7\n  = z\n   > abs\n    _id: g\n    = of\n     read: cost\n     > @self',
    );
    expect([live.get('t', 'x'), live.get('t', 'y')]).toEqual([-3, 7]);
  });
});

describe('prototypes', () => {
  it('hand down meta links and properties, but not text, id, position, folding or children', () => {
    const live = new LiveWorld(
      't\n > p\n  _id: p\n  cost: 1\n  folded: true\n  position:\n   x: 1\n  > child\n  = like\n   > base\n    shape: box',
      ' > a\n  cost: 5\n  = like\n   > @p',
    );
    live.drive('p', 'radius', 'self.cost * 2').drive('p', 'size', 'count(children)');
    const names = ['radius', 'size', 'shape', 'value', '_id', 'position', 'folded'];
    expect(names.map((name) => live.get('a', name))).toEqual([
      10,
      0,
      'box',
      'a',
      undefined,
      undefined,
      false,
    ]);
    expect(live.get('p', 'radius')).toBe(2);
  });

  it("apply to children or descendants: a node's own first, then the nearest ancestor's", () => {
    const live = new LiveWorld(
      't\n = like\n  apply: descendants\n  > far\n   x: far\n   y: far',
      ' > a\n  = like\n   apply: children\n   > near\n    x: near\n  > b\n   > c\n  > d\n   = like\n    > own\n     x: own',
      '  = note\n   > under\n    > deeper',
    );
    const names = ['t', 'a', 'b', 'c', 'd', 'under', 'deeper'];
    expect(names.map((name) => live.get(name, 'x'))).toEqual([
      undefined,
      'far',
      'near',
      'far',
      'own',
      undefined,
      undefined,
    ]);
    expect(live.get('d', 'y')).toBe('far');
  });

  it('may stand in the branch that they apply to', () => {
    const live = new LiveWorld('t\n = like\n  apply: children\n  > @a\n > a\n  _id: a\n  shape: box\n > b');
    expect([live.get('b', 'shape'), live.warnings]).toEqual(['box', []]);
  });

  it('that hang from their link are evaluated only for inheritors, whose errors they show', () => {
    const live = new LiveWorld('t\n = like\n  apply: children\n  > style\n   cost: 0\n > a\n  cost: 2');
    live.drive('style', 'radius', '8 / self.cost');
    expect([live.get('style', 'radius'), live.get('a', 'radius'), live.warnings]).toEqual([undefined, 4, []]);
    live.edit((world) => addNode(world, world.title.id, 'b'));
    expect(live.affected).toContain(live.driver('style', 'radius'));
    expect(live.warnings).toEqual(['For “b”: The result of “/” is not finite.']);
    live.edit((world) => setProperty(world, live.id('b'), 'radius', 3));
    expect(live.warnings).toEqual([]);
  });

  it("never override a node's own part of a record", () => {
    const live = new LiveWorld('t\n = like\n  apply: children\n  > style\n > a\n > b');
    live.drive('style', 'position.z', '5');
    live.edit((world) => setProperty(world, live.id('b'), 'position', recordOf({ z: 1 })));
    expect([live.get('a', 'position'), live.get('b', 'position')]).toEqual([{ z: 5 }, { z: 1 }]);
  });
});

describe('errors', () => {
  it.each([
    ['"frob"(1)', 'unknown function', 'An unknown function: there is none named “frob”.'],
    ['@gone', 'missing reference', 'A missing reference: nothing has the id “gone”.'],
    ['"big"', 'wrong kind', '“radius” needs a number from 0 up, not the text “big”.'],
    ['1 + abs("x")', 'wrong kind', '“abs” needs a number, not the text “x”.'],
    ['log(0)', 'not finite', 'The result of “log” is not finite.'],
    ['1e999', 'not finite', 'The number 1e999 is not finite.'],
    ['sqrt(1, 2)', 'wrong arguments', '“sqrt” needs 1 argument, not 2.'],
    ['self.radius + 1', 'loop', 'A loop: the radius of “t” depends on itself.'],
    [
      'self["cousins"]',
      'wrong setting',
      '“over” needs children, descendants, leaves, siblings, connections, nodes or links, not “cousins”.',
    ],
  ])('%s falls back to the next source', (line, kind, message) => {
    const live = new LiveWorld('t\n radius: 7\n > a')
      .drive('t', 'radius', line)
      .drive('a', 'radius', 'parent.radius');
    expect([live.get('t', 'radius'), live.get('a', 'radius')]).toEqual([7, 7]);
    expect(live.evaluator.linkResult(live.driver('t', 'radius'))).toEqual({ error: { kind, message } });
    expect(live.evaluator.errorOf(live.driver('a', 'radius'))).toBeUndefined();
  });

  it('name every member of a loop and not its readers, wherever evaluation starts', () => {
    const live = new LiveWorld('t\n > a\n  cost: 1\n > b\n  _id: b\n  cost: 2\n > c\n  cost: 4');
    live.drive('a', 'cost', 'sum(siblings.cost)').drive('b', 'cost', 'sum(siblings.cost)');
    live.drive('c', 'share', 'sum(siblings.cost)');
    for (const { id } of branchOf(live.world, TOP)) {
      const evaluator = new Evaluator(live.world);
      evaluator.errorOf(id);
      expect(evaluator.get(live.id('c'), 'share')).toBe(7);
      const messages = evaluator.warnings().map(({ message }) => message);
      expect(messages).toEqual(
        Array(4).fill('A loop: the cost of “a” and the cost of “b” depend on each other.'),
      );
    }
  });

  it('include loops of prototypes and of functions, and a wrong apply', () => {
    const live = new LiveWorld(
      't\n > a\n  _id: a\n  = like\n   > @b\n > b\n  _id: b\n  = like\n   > @a',
      ' > abs\n  _id: f\n  = of\n   > @f\n = like\n  apply: all\n  > style',
    );
    expect(new Set(live.warnings)).toEqual(
      new Set([
        'A loop: the prototype of “a” and the prototype of “b” depend on each other.',
        'A loop: the function “abs” depends on itself.',
        '“apply” needs children, descendants, nodes or links, not “all”.',
      ]),
    );
  });

  it('come when a target is deleted, and go with undo', () => {
    const live = new LiveWorld('t\n = radius\n  > @n\n > 5\n  _id: n');
    expect(live.get('t', 'radius')).toBe(5);
    const change = live.edit((world) => removeBranch(world, live.id('n')));
    expect([live.get('t', 'radius'), live.warnings.length]).toEqual([undefined, 1]);
    live.undo(change);
    expect([live.get('t', 'radius'), live.warnings]).toEqual([5, []]);
  });
});

describe('tracing', () => {
  const live = new LiveWorld('t\n > a\n  cost: 1\n > b\n > c\n  _id: c\n > 3\n  _id: rate\n > d');
  live
    .drive('t', 'total', 'sum(children.cost) * @rate')
    .drive('c', 'radius', 'parent.total')
    .drive('d', 'x', '9');
  const nodes = (ids: ReadonlySet<Id>) =>
    [...ids]
      .map((id) => live.world.entity(id))
      .filter(({ kind }) => kind === 'node')
      .map(captionOf)
      .sort();

  it('finds what a node depends on', () => {
    expect(nodes(live.evaluator.dependencies(live.id('c')))).toEqual(['*', '3', 'a', 'sum', 't']);
    expect(live.evaluator.dependencies(live.id('c'), 2)).toEqual(
      new Set([live.driver('c', 'radius'), live.driver('t', 'total')]),
    );
    expect(live.evaluator.dependencies(live.id('b')).size).toBe(0);
  });

  it('finds dependents, even those not yet evaluated', () => {
    expect(nodes(new Evaluator(live.world).dependents(live.id('a')))).toEqual(['*', 'c', 'sum', 't']);
    expect(nodes(live.evaluator.dependents(live.id('t')))).toEqual(['c']);
    expect(live.evaluator.dependents(live.id('b')).size).toBe(0);
  });
});

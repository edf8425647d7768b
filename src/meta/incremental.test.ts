import { describe, expect, it } from 'vitest';
import { recordOf } from '../syntax/data.ts';
import type { Change } from '../world/change.ts';
import { addNode, removeBranch, setCaption, setProperty } from '../world/edits.ts';
import { TOP, type Id } from '../world/records.ts';
import { findIntegrityErrors } from '../world/testing/integrity.ts';
import { Random } from '../world/testing/random.ts';
import { branchOf, childrenOf } from '../world/tree.ts';
import { Evaluator } from './evaluator.ts';
import { LiveWorld } from './testing/live-world.ts';
import { PROPERTIES, randomMetaEdit } from './testing/random-meta.ts';

const ASKED = [...new Set(PROPERTIES)];

function answers(evaluator: Evaluator, id: Id): string {
  return JSON.stringify({
    properties: ASKED.map((property) => evaluator.resolve(id, property)),
    keys: evaluator.propertyNames(id),
    isPlain: evaluator.hasOnlyDefaults(id),
    isFunction: evaluator.isFunction(id),
    shown: evaluator.computedValue(id),
    carried: evaluator.linkResult(id),
    error: evaluator.errorOf(id),
  });
}

describe('under random edits and undo', () => {
  it('agrees with a fresh evaluator asked in another order, and names all that changed', () => {
    const kinds = new Set<string | undefined>();
    for (let seed = 1; seed <= 40; seed++) {
      const random = new Random(seed);
      const live = new LiveWorld('t\n _id: p\n > 1\n  _id: q\n  > 2\n  > 3\n   _id: r\n > 4\n  _id: s');
      const { world, evaluator } = live;
      const history: Change[] = [];
      let known = new Map<Id, string>();
      for (let step = 0; step < 70; step++) {
        let change = random.chance(0.2) ? history.pop() : undefined;
        if (change) live.undo(change);
        else {
          history.push((change = randomMetaEdit(world, random)));
          live.affected = evaluator.update(change);
        }
        const place = `seed ${seed}, step ${step}`;
        expect(findIntegrityErrors(world), place).toEqual([]);
        const ids = Array.from(branchOf(world, TOP), ({ id }) => id);
        const fresh = new Evaluator(world);
        const right = new Map(ids.toReversed().map((id) => [id, answers(fresh, id)]));
        const { affected } = live;
        const isNamed = (id: Id) => affected === 'all' || affected.has(id) || change.has(id);
        known = new Map([...known].filter(([id]) => !isNamed(id)));
        // Odd seeds ask about only some, as a renderer does.
        for (const id of ids) if (seed % 2 === 0 || random.chance(0.3)) known.set(id, known.get(id) ?? '');
        for (const [id, earlier] of known) {
          const now = answers(evaluator, id);
          if (now !== right.get(id)) expect(now, `${place}, id ${id}\n${live.text}`).toBe(right.get(id));
          if (earlier && earlier !== now)
            expect(earlier, `${place}, unnamed id ${id}\n${live.text}`).toBe(now);
          known.set(id, now);
          kinds.add(evaluator.errorOf(id)?.kind);
        }
        if (step % 10 > 0) continue;
        const id = random.pick(ids);
        expect(evaluator.dependencies(id), place).toEqual(fresh.dependencies(id));
        expect(evaluator.dependents(id), place).toEqual(fresh.dependents(id));
      }
    }
    expect([...kinds]).toEqual(
      expect.arrayContaining(['loop', 'missing reference', 'not finite', 'wrong kind']),
    );
  });
});

function evaluationsOf(live: LiveWorld, work: () => unknown): number {
  const before = live.evaluator.evaluations;
  work();
  return live.evaluator.evaluations - before;
}

function repeat(count: number, line: (index: number) => string): string {
  return Array.from({ length: count }, (_, index) => line(index)).join('\n');
}

describe('the work done', () => {
  const COUNT = 10_000;

  it('is none in a world without meta links', () => {
    const live = new LiveWorld(
      't',
      repeat(1000, (index) => ` > n${index}\n  color: red`),
    );
    for (const { id } of branchOf(live.world, TOP)) live.evaluator.get(id, 'color');
    live.edit((world) => addNode(world, world.title.id, 'new'));
    expect(live.warnings).toEqual([]);
    expect(live.evaluator.evaluations).toBe(0);
  });

  it('is only that of the dependents, among 10,000 formulas', () => {
    const formula = '  = radius\n   > *\n    = of\n     > 2\n    = of\n     read: cost\n     > @self';
    const live = new LiveWorld(
      't',
      repeat(COUNT, (index) => ` > n${index}\n  cost: 1\n${formula}`),
    );
    for (const id of childrenOf(live.world, live.world.title.id)) live.evaluator.get(id, 'radius');
    const id = live.id('n7');
    expect(evaluationsOf(live, () => live.edit((world) => setProperty(world, id, 'cost', 4)))).toBe(2);
    expect(live.affected).toEqual(new Set([id]));
    expect(live.get('n7', 'radius')).toBe(8);
    const drag = () => live.edit((world) => setProperty(world, id, 'position', recordOf({ x: 1 })));
    expect(evaluationsOf(live, drag)).toBe(0);
    expect(evaluationsOf(live, () => live.edit((world) => setCaption(world, id, 'renamed')))).toBe(0);
  });

  it('stops where a value comes out the same', () => {
    const live = new LiveWorld('t\n > a\n  cost: 1.2\n > b\n > c');
    live.drive('t', 'whole', 'floor(max(children.cost))').drive('b', 'x', 'parent.whole + 1');
    expect(live.get('b', 'x')).toBe(2);
    expect(
      evaluationsOf(live, () => live.edit((world) => setProperty(world, live.id('a'), 'cost', 1.7))),
    ).toBe(3);
    expect(live.affected).toEqual(new Set());
  });

  it('is shared by 10,000 siblings that read their maximum', () => {
    const live = new LiveWorld(
      't\n = like\n  apply: children\n  > style',
      repeat(COUNT, (index) => ` > n${index}\n  cost: ${index + 1}`),
    );
    live.drive('style', 'radius', '100 * self.cost / max(siblings.cost)');
    const children = childrenOf(live.world, live.world.title.id);
    expect(evaluationsOf(live, () => children.map((id) => live.evaluator.get(id, 'radius')))).toBeLessThan(
      4 * COUNT + 20,
    );
    expect(
      evaluationsOf(live, () => live.edit((world) => setProperty(world, children[0], 'cost', 500))),
    ).toBe(5);
    expect(live.affected).toEqual(new Set([children[0]]));
    expect(live.get('n0', 'radius')).toBe(5);

    const addLeaf = () =>
      live.edit((world) =>
        setProperty(world, addNode(world, world.title.id, 'leaf', { index: 0 }), 'cost', 100),
      );
    expect(evaluationsOf(live, addLeaf)).toBeLessThan(10);
    expect(live.affected === 'all' ? COUNT : live.affected.size).toBeLessThan(5);
    expect(live.get('leaf', 'radius')).toBe(1);

    live.edit((world) => setProperty(world, children[0], 'cost', 2 * COUNT));
    expect(live.affected).toEqual(new Set([...children, live.id('leaf')]));
  });

  it('follows one path when a leaf is added under totals', () => {
    const branch = (index: number) => ` > b${index}\n${repeat(40, () => '  > leaf\n   cost: 1')}`;
    const live = new LiveWorld('t\n = like\n  apply: descendants\n  > style', repeat(40, branch));
    live.drive('style', 'total', 'sum(descendants.cost)').drive('t', 'total', 'sum(descendants.cost)');
    for (const { id } of branchOf(live.world, TOP)) live.evaluator.get(id, 'total');
    const addLeaf = () =>
      live.edit((world) => setProperty(world, addNode(world, live.id('b3'), 'new'), 'cost', 5));
    expect(evaluationsOf(live, addLeaf)).toBeLessThan(10);
    expect([live.get('b3', 'total'), live.get('t', 'total')]).toEqual([45, 1605]);
  });
});

describe('long chains', () => {
  const LENGTH = 100_000;

  it('carry a value through 100,000 links, and make one loop of them', () => {
    const link = (index: number) => ` > n\n  _id: n${index + 1}\n  = value\n   > @n${index}`;
    const live = new LiveWorld('t\n > 1\n  _id: n0', repeat(LENGTH, link));
    const last = `n${LENGTH}`;
    expect(live.get(last, 'value')).toBe(1);
    live.edit((world) => setCaption(world, live.id('n0'), 2));
    expect(live.affected === 'all' ? 0 : live.affected.size).toBe(LENGTH);
    expect(live.get(last, 'value')).toBe(2);
    expect(live.evaluator.dependencies(live.id(last), 50).size).toBe(50);
    live.drive('n0', 'value', `@${last}`);
    expect(live.evaluator.errorOf(live.driver('n5', 'value'))?.message).toContain('99993 more');
    live.edit((world) => removeBranch(world, live.driver('n0', 'value')));
    expect(live.get(last, 'value')).toBe(2);
  });

  it('inherit through 20,000 prototypes', () => {
    const link = (index: number) => ` > n\n  _id: n${index + 1}\n  = like\n   > @n${index}`;
    const live = new LiveWorld('t\n > first\n  _id: n0\n  radius: 9', repeat(20_000, link));
    const ids = childrenOf(live.world, live.world.title.id).reverse();
    expect(ids.every((id) => live.evaluator.get(id, 'radius') === 9)).toBe(true);
    expect(ids.every((id) => live.evaluator.get(id, 'color') === undefined)).toBe(true);
  });

  it('total a branch that is 1,990 deep', () => {
    const live = new LiveWorld(
      't',
      repeat(1990, (depth) => `${' '.repeat(depth + 1)}> n\n${' '.repeat(depth + 2)}cost: 1`),
    );
    expect(
      live.drive('t', 'total', 'median(descendants.cost) * sum(descendants.cost)').get('t', 'total'),
    ).toBe(1990);
  });
});

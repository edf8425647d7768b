import { describe, expect, test } from 'vitest';
import { runToEnd } from '../scheduler/coroutine.ts';
import { TOP } from '../world/records.ts';
import { LAYOUT_NAMES } from './layouts.ts';
import { Placement } from './placement.ts';
import { editAtRandom, irregularForest } from './testing/edits.ts';
import { DIRECT_LAYOUTS, update, overlaps, layOut, solveWebs, placedNodes } from './testing/inspect.ts';
import {
  randomInteger,
  balancedForest,
  chain,
  seededRandom,
  TITLE,
  type SampleForest,
} from './testing/sample-forest.ts';

function stateOf(forest: SampleForest, placement: Placement): string[] {
  const { x, y, z, branchSize, bounds } = placement;
  return forest
    .shown()
    .map((id) =>
      [
        id,
        x[id],
        y[id],
        z[id],
        branchSize[id],
        placement.layoutOf(id).label,
        bounds.subarray(6 * id, 6 * id + 6),
      ].join(),
    );
}

/** How many nodes have their size read during an action. */
function nodesRead(forest: SampleForest, action: () => void): number {
  let reads = 0;
  forest.halfWidth = (id) => {
    reads++;
    return forest.nodes[id].halfWidth;
  };
  action();
  return reads;
}

describe.each([2, 3] as const)('in %iD', (dimensions) => {
  test('updating gives what a fresh layout gives, whatever the history', () => {
    for (let seed = 0; seed < 12; seed++) {
      const random = seededRandom(seed);
      const forest = irregularForest(seed % 4 === 0 ? 400 : 50, seed, LAYOUT_NAMES);
      const placement = layOut(forest, dimensions);
      for (let step = 0; step < 60; step++) {
        update(placement, editAtRandom(forest, random));
        expect(stateOf(forest, placement)).toEqual(stateOf(forest, layOut(forest, dimensions)));
      }
    }
  });

  test.each(LAYOUT_NAMES)('%s: updating gives what a fresh layout gives', (layout) => {
    const random = seededRandom(1);
    const forest = irregularForest(80, 1, [layout]);
    const placement = layOut(forest, dimensions);
    for (let step = 0; step < 20; step++) {
      update(placement, editAtRandom(forest, random));
      expect(stateOf(forest, placement)).toEqual(stateOf(forest, layOut(forest, dimensions)));
    }
  });

  test('an update that is abandoned at any yield is completed by the next', () => {
    const random = seededRandom(3);
    const forest = irregularForest(9000, 3, LAYOUT_NAMES);
    const placement = layOut(forest, dimensions);
    let abandoned = 0;
    for (let yields = 0; yields < 16; yields++) {
      forest.nodes[TITLE].layout = DIRECT_LAYOUTS[yields % DIRECT_LAYOUTS.length];
      const work = placement.startUpdate([TITLE]);
      for (let step = 0; step < yields; step++) work.next();
      if (!work.next().done) abandoned++;
      update(placement, editAtRandom(forest, random));
      expect(stateOf(forest, placement).join()).toBe(stateOf(forest, layOut(forest, dimensions)).join());
    }
    expect(abandoned).toBeGreaterThan(1);
  });

  test('solved webs do not depend on the history either', () => {
    for (let seed = 0; seed < 6; seed++) {
      const random = seededRandom(seed);
      const forest = irregularForest(20, seed, ['web', 'web', 'radial', 'tree']);
      const placement = solveWebs(layOut(forest, dimensions));
      for (let step = 0; step < 16; step++) {
        update(placement, editAtRandom(forest, random));
        if (step % 2 === 0) continue;
        expect(stateOf(forest, solveWebs(placement))).toEqual(
          stateOf(forest, solveWebs(layOut(forest, dimensions))),
        );
      }
    }
  });

  test('bounds and counts hold their branches, and pinned axes are kept', () => {
    const random = seededRandom(5);
    const forest = irregularForest(300, 5, LAYOUT_NAMES);
    const placement = layOut(forest, dimensions);
    for (let step = 0; step < 150; step++) update(placement, editAtRandom(forest, random));
    const counts = new Uint32Array(placement.branchSize.length);
    const nodes = placedNodes(forest, placement);
    for (const node of nodes) {
      const { id, halfWidth, halfHeight } = node;
      const position = forest.position(id);
      expect(placement.x[id]).toBe(position?.x ?? placement.x[id]);
      expect(placement.y[id]).toBe(position?.y ?? placement.y[id]);
      expect(placement.z[id]).toBe(dimensions === 2 ? 0 : (position?.z ?? placement.z[id]));
      for (let above: typeof node | undefined = node; above; above = above.parent) {
        counts[above.id]++;
        const [left, bottom, back, right, top, front] = placement.bounds.subarray(6 * above.id);
        const [x, y, z] = [node.x - above.x, node.y - above.y, node.z - above.z];
        const horizontal = Math.min(x - halfWidth - left, right - x - halfWidth);
        const vertical = Math.min(y - halfHeight - bottom, top - y - halfHeight);
        expect(Math.min(horizontal, vertical, z - back, front - z)).toBeGreaterThan(-1e-6);
      }
    }
    expect(nodes.some(({ id }) => forest.position(id))).toBe(true);
    for (const { id } of nodes) expect(placement.branchSize[id]).toBe(counts[id]);
  });

  test.each(DIRECT_LAYOUTS)('%s: an edit in a large world reads little of it', (layout) => {
    const forest = balancedForest(20_000, 1, layout);
    const placement = layOut(forest, dimensions);
    const random = seededRandom(1);
    const reads = nodesRead(forest, () => {
      for (let edit = 0; edit < 100; edit++) {
        const parent = randomInteger(random, TITLE, 20_000);
        update(placement, [parent, forest.add(parent, 50, 16)]);
      }
    });
    expect(reads / 100).toBeLessThan(300);
  });

  test.each(DIRECT_LAYOUTS)('%s: pinning a branch in free space moves nothing else', (layout) => {
    const forest = balancedForest(200, 3, layout);
    const free = [1, 2, 3].map(() => forest.add(TOP, 60, 20));
    const placement = layOut(forest, dimensions);
    for (const dragged of [3, forest.children(3)[0], free[1]]) {
      const branch = [dragged];
      for (const id of branch) branch.push(...forest.children(id));
      const others = () =>
        placedNodes(forest, placement).flatMap(({ id, x, y, z }) => (branch.includes(id) ? [] : [x, y, z]));
      const before = others();
      for (let angle = 0; angle < 7; angle += 0.5) {
        forest.nodes[dragged].position = { x: 1e5 * Math.cos(angle), y: 1e5 * Math.sin(angle) };
        update(placement, [dragged]);
        expect(others()).toEqual(before);
      }
    }
  });
});

test("a pinned node's children fan away from its parent", () => {
  const forest = balancedForest(40, 1);
  const [first] = forest.children(TITLE);
  for (const [x, y] of [
    [-400, 0],
    [0, -400],
    [300, 300],
  ]) {
    forest.nodes[first].position = { x, y };
    const placement = layOut(forest);
    for (const child of forest.children(first))
      expect(placement.x[child] * x + placement.y[child] * y).toBeGreaterThan(0);
  }
});

test('dragging a large branch a little does not arrange it again', () => {
  const forest = balancedForest(5000, 1);
  const placement = layOut(forest);
  const [x, y] = [placement.x[4], placement.y[4]];
  expect(placement.branchSize[4]).toBeGreaterThan(500);
  for (const shift of [0, 50, 200]) {
    forest.nodes[4].position = { x: x + shift, y: y - shift };
    expect(nodesRead(forest, () => update(placement, [4]))).toBeLessThan(30);
  }
});

test('a long chain of pinned nodes costs no more than its length allows', () => {
  const forest = chain(2000, 1, 'radial');
  for (let id = 3; id < forest.idLimit; id += 2)
    forest.nodes[id].position = { x: 200, y: id % 4 === 1 ? 90 : -90 };
  expect(nodesRead(forest, () => layOut(forest))).toBeLessThan(20 * forest.idLimit);
});

test('a free root keeps clear of roots that are mostly pinned', () => {
  const forest = balancedForest(1, 1);
  for (let index = 0; index < 8; index++) {
    forest.nodes[forest.add(TOP, 60, 20)].position = { x: 200 * (index - 3.5), y: 70 * (index % 2 ? 1 : -1) };
  }
  forest.add(TOP, 60, 40);
  expect(overlaps(placedNodes(forest))).toEqual([]);
});

test('building reports rising progress, and can start over', () => {
  const forest = balancedForest(30_000, 1);
  const placement = new Placement(forest, 2);
  const progress = [...placement.build()];
  expect(progress.length).toBeGreaterThan(10);
  expect(progress).toEqual(progress.toSorted((a, b) => a - b));
  expect(progress.at(-1)).toBeLessThanOrEqual(1);

  placement.build().next();
  forest.nodes[TITLE].children.length = 1;
  runToEnd(placement.build());
  expect(stateOf(forest, placement)).toEqual(stateOf(forest, layOut(forest)));
});

test('a world may be empty', () => {
  const forest = balancedForest(5, 1, 'web');
  const placement = layOut(forest);
  forest.nodes[TOP].children = [];
  update(placement, [TOP]);
  expect(placement.createWebJobs()).toEqual([]);
});

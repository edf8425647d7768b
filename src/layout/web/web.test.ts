import { expect, test } from 'vitest';
import { runToEnd } from '../../scheduler/coroutine.ts';
import { TOP } from '../../world/records.ts';
import { irregularForest } from '../testing/edits.ts';
import { extentOf, overlaps, layOut, solveWebs, placedNodes, update } from '../testing/inspect.ts';
import { balancedForest, chain, star, TITLE, type SampleForest } from '../testing/sample-forest.ts';
import { solveWeb } from './solve.ts';

function solvedNodes(forest: SampleForest, dimensions: 2 | 3 = 2) {
  return placedNodes(forest, solveWebs(layOut(forest, dimensions)));
}

test('a web is radial until its result arrives', () => {
  expect(placedNodes(balancedForest(40, 1, 'web'))).toEqual(placedNodes(balancedForest(40, 1, 'radial')));
  expect(layOut(balancedForest(40, 1, 'web')).layoutOf(5).label).toBe('Web');
});

test('a job survives being sent to a worker, and always gives the same result', () => {
  const [job] = layOut(balancedForest(300, 1, 'web')).createWebJobs();
  expect(runToEnd(solveWeb(structuredClone(job)))).toEqual(runToEnd(solveWeb(job)));
});

test('boxes are kept apart, with other layouts inside and outside', () => {
  for (let seed = 0; seed < 12; seed++) {
    expect(
      overlaps(solvedNodes(irregularForest(10 + 8 * seed, seed, ['web', 'radial', 'web', 'tree', 'sides']))),
    ).toEqual([]);
  }
  expect(overlaps(solvedNodes(star(2000, 'web')))).toEqual([]);
  expect(overlaps(solvedNodes(chain(2000, 0, 'web')))).toEqual([]);
});

test.each([5, 12, 30])('%i free roots linked in a loop open into a ring', (size) => {
  const forest = balancedForest(1, 1, 'web');
  for (let id = TITLE; id < size; id++) forest.links.push([id, forest.add(TOP, 50, 16)]);
  forest.links.push([size, TITLE]);
  const nodes = solvedNodes(forest);
  const x = nodes.reduce((sum, node) => sum + node.x, 0) / size;
  const y = nodes.reduce((sum, node) => sum + node.y, 0) / size;
  const turns = nodes.map((node, index) => {
    const next = nodes[(index + 1) % size];
    return Math.sign((node.x - x) * (next.y - y) - (node.y - y) * (next.x - x));
  });
  expect(new Set(turns).size).toBe(1);
});

test('pinned nodes stay, and the others keep clear of them', () => {
  const forest = balancedForest(40, 1, 'web');
  forest.nodes[2].position = { x: -260, y: -90 };
  forest.nodes[forest.add(TOP, 90, 90)].position = { x: 300, y: 100 };
  const nodes = solvedNodes(forest);
  expect(nodes.find(({ id }) => id === 2)).toMatchObject({ x: -260, y: -90 });
  expect(overlaps(nodes)).toEqual([]);
});

test('a leaf pinned far away does not drag its parent out of the web', () => {
  const forest = balancedForest(40, 1, 'web');
  forest.nodes[40].position = { x: 100_000, y: 0 };
  expect(extentOf(solvedNodes(forest).slice(0, 39)).width).toBeLessThan(2000);
});

test('in 3D it uses the volume', () => {
  const { width, depth } = extentOf(solvedNodes(balancedForest(300, 1, 'web'), 3));
  expect(depth).toBeGreaterThan(0.4 * width);
});

test('after an edit the last result shows, a stale one is ignored, and the next is similar', () => {
  const forest = balancedForest(60, 1, 'web');
  const placement = solveWebs(layOut(forest));
  const before = placedNodes(forest, placement);
  placement.invalidateWebs();
  const [stale] = placement.createWebJobs();
  const added = forest.add(60, 50, 16);
  update(placement, [60, added]);
  expect(placement.acceptWebResult(runToEnd(solveWeb(stale)))).toBe(false);
  expect(placedNodes(forest, placement).slice(0, 60)).toEqual(before);
  expect(Math.hypot(placement.x[added], placement.y[added])).toBeLessThan(200);

  const after = placedNodes(forest, solveWebs(placement));
  const moved = before.reduce(
    (sum, { x, y }, index) => sum + Math.hypot(after[index].x - x, after[index].y - y),
    0,
  );
  expect(moved / 60).toBeLessThan(60);
});

test('only the web that holds an edit is outdated', () => {
  const forest = balancedForest(100, 1);
  forest.nodes[2].layout = forest.nodes[3].layout = 'web';
  const placement = solveWebs(layOut(forest));
  update(placement, [forest.children(3)[0], 4]);
  expect(placement.createWebJobs().map(({ root }) => root)).toEqual([3]);
});

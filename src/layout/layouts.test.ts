import { describe, expect, test } from 'vitest';
import { TOP } from '../world/records.ts';
import { LAYOUT_NAMES } from './layouts.ts';
import { irregularForest } from './testing/edits.ts';
import {
  DIRECT_LAYOUTS,
  solveWebs,
  projectNodes,
  extentOf,
  overlaps,
  linksThroughBoxes,
  layOut,
  placedNodes,
  type PlacedNode,
} from './testing/inspect.ts';
import {
  randomInteger,
  balancedForest,
  chain,
  unbalancedForest,
  seededRandom,
  star,
  TITLE,
} from './testing/sample-forest.ts';

const SEEDS = Array.from({ length: 60 }, (_, seed) => seed);

function longestSide(nodes: PlacedNode[]): number {
  return Math.max(...Object.values(extentOf(nodes)));
}

describe.each(LAYOUT_NAMES)('%s, with webs solved', (layout) => {
  const finalNodes = (dimensions: 2 | 3) => {
    const forest = irregularForest(60, 1, [layout]);
    return placedNodes(forest, solveWebs(layOut(forest, dimensions)));
  };

  test('no boxes overlap', () => {
    expect(overlaps(finalNodes(2))).toEqual([]);
  });

  test.each([2, 3] as const)('in %iD the same forest gives the same positions', (dimensions) => {
    const first = finalNodes(dimensions);
    // Another forest in between leaves other values in the pooled objects.
    layOut(balancedForest(200, 2, layout), dimensions);
    expect(finalNodes(dimensions)).toEqual(first);
  });
});

describe.each(DIRECT_LAYOUTS)('%s', (layout) => {
  test('no boxes overlap, whatever their sizes', () => {
    for (const seed of SEEDS)
      expect(overlaps(placedNodes(irregularForest(5 + 5 * seed, seed, [layout])))).toEqual([]);
  });

  test('no boxes overlap in wide families of branches', () => {
    for (const size of [21, 50, 90, 130, 400]) {
      const random = seededRandom(size);
      const forest = balancedForest(3, 1, layout);
      for (let index = 0; index < 2 * size; index++) {
        const child = forest.add(
          index < size ? TITLE : 2,
          randomInteger(random, 10, 150),
          randomInteger(random, 10, 90),
        );
        for (let leaf = Math.floor(random() ** 8 * 70); leaf > 0; leaf--) forest.add(child, 50, 16);
      }
      expect(overlaps(placedNodes(forest))).toEqual([]);
    }
  });

  test.each([0, 1, 3])(
    'a chain 2,000 deep with %i leaves a level grows only in step with its depth',
    (leaves) => {
      const forest = chain(2000, leaves, layout);
      expect(overlaps(placedNodes(forest))).toEqual([]);
      for (const dimensions of [2, 3] as const) {
        expect(longestSide(placedNodes(forest, layOut(forest, dimensions)))).toBeLessThan(2000 * 450);
      }
    },
  );

  test('boxes of no size still get a place', () => {
    const forest = balancedForest(120, 1, layout);
    for (const node of forest.nodes) node.halfWidth = node.halfHeight = 0;
    for (let index = 0; index < 140; index++) forest.add(index % 2 ? 2 : TOP, 0, 0);
    for (const dimensions of [2, 3] as const) {
      expect(longestSide(placedNodes(forest, layOut(forest, dimensions)))).toBeLessThan(10_000);
    }
  });

  test('2,000 children do not overlap', () => {
    expect(overlaps(placedNodes(star(2000, layout)))).toEqual([]);
  });

  test('in 3D its shortest side is over 30% of its longest', () => {
    const forest = balancedForest(1000, 1, layout);
    const nodes = placedNodes(forest, layOut(forest, 3));
    expect(Math.min(...Object.values(extentOf(nodes)))).toBeGreaterThan(0.3 * longestSide(nodes));
  });

  test('a link label has room between its two ends', () => {
    const forest = balancedForest(40, 1, layout);
    for (const id of forest.shown().slice(1)) forest.nodes[id].labelWidth = 90;
    for (const node of placedNodes(forest)) {
      const { parent } = node;
      if (!parent) continue;
      const horizontal = Math.abs(node.x - parent.x) - node.halfWidth - parent.halfWidth;
      const vertical = Math.abs(node.y - parent.y) - node.halfHeight - parent.halfHeight;
      expect(Math.max(horizontal - 90, vertical - 16)).toBeGreaterThan(0);
    }
  });
});

test('no boxes overlap where layouts are mixed', () => {
  for (const seed of SEEDS)
    expect(overlaps(placedNodes(irregularForest(5 + 5 * seed, seed, DIRECT_LAYOUTS)))).toEqual([]);
});

test.each([5, 40, 10_000])('%i free trees are packed closely, without overlap', (size) => {
  const random = seededRandom(size);
  const forest = balancedForest(40, 1);
  for (let index = 0; index < size; index++) {
    const root = forest.add(TOP, randomInteger(random, 30, 110), randomInteger(random, 16, 30));
    for (let leaf = random() < 0.05 ? 4 : 0; leaf > 0; leaf--) forest.add(root, 50, 16);
  }
  const nodes = placedNodes(forest);
  expect(nodes[0]).toMatchObject({ id: TITLE, x: 0, y: 0 });
  expect(overlaps(nodes)).toEqual([]);
  expect(longestSide(nodes)).toBeLessThan(2200 + 330 * Math.sqrt(size));
});

describe('radial', () => {
  test('no link runs through a box', () => {
    for (const seed of SEEDS) {
      const forest = irregularForest(5 + 4 * seed, seed, ['radial']);
      for (const node of forest.nodes) node.layout = undefined;
      expect(linksThroughBoxes(placedNodes(forest))).toEqual([]);
    }
  });

  test('40 nodes with short labels fit a laptop screen', () => {
    const zooms = SEEDS.flatMap((seed) => [
      balancedForest(40, seed, 'radial', 70),
      unbalancedForest(40, seed, 'radial', 70),
    ])
      .map((forest) => extentOf(placedNodes(forest)))
      .map(({ width, height }) => Math.min(1280 / width, 720 / height))
      .sort((a, b) => a - b);
    expect(zooms[zooms.length / 2]).toBeGreaterThan(0.9);
    expect(zooms[zooms.length / 5]).toBeGreaterThan(0.8);
    expect(zooms[0]).toBeGreaterThan(0.6);
  });

  test('children go clockwise from the top; one goes right and a second left', () => {
    const angles = (size: number) =>
      placedNodes(star(size, 'radial'))
        .slice(1)
        .map(({ x, y }) => (Math.atan2(-x, -y) * 180) / Math.PI + 180);
    expect(angles(1).map(Math.round)).toEqual([90]);
    expect(angles(2).map(Math.round)).toEqual([90, 270]);
    expect(angles(7)).toEqual(angles(7).toSorted((a, b) => a - b));
  });

  test('at 100,000 nodes nothing overlaps, and families of leaves stay within a screen of their parent', () => {
    const forest = balancedForest(100_000, 1);
    const placement = layOut(forest);
    const nodes = placedNodes(forest, placement);
    expect(overlaps(nodes)).toEqual([]);
    expect(longestSide(nodes)).toBeLessThan(400_000);
    const farLeaves = nodes.filter(
      ({ id, parent }) =>
        parent &&
        placement.branchSize[parent.id] === forest.children(parent.id).length + 1 &&
        (Math.abs(placement.x[id]) > 640 || Math.abs(placement.y[id]) > 400),
    );
    expect(farLeaves).toEqual([]);
  });

  test('2,000 children gather round their parent', () => {
    expect(longestSide(placedNodes(star(2000, 'radial')))).toBeLessThan(7000);
  });

  test('a new leaf moves the other nodes little', () => {
    let total = 0;
    for (const seed of SEEDS) {
      const forest = unbalancedForest(40, seed);
      const before = placedNodes(forest);
      forest.add(randomInteger(seededRandom(seed), TITLE, 40), 50, 16);
      const after = new Map(placedNodes(forest).map((node) => [node.id, node]));
      for (const { id, x, y } of before) total += Math.hypot(after.get(id)!.x - x, after.get(id)!.y - y);
    }
    expect(total / SEEDS.length / 40).toBeLessThan(50);
  });

  test('in 3D no box lies behind another along the default line of sight', () => {
    for (const seed of SEEDS) {
      const forest = irregularForest(5 + 4 * seed, seed, ['radial']);
      expect(overlaps(projectNodes(placedNodes(forest, layOut(forest, 3))))).toEqual([]);
    }
  });
});

test('sides puts the first half on the right and the rest on the left, each from the top down', () => {
  const nodes = placedNodes(star(6, 'sides')).slice(1);
  expect(nodes.map(({ x }) => Math.sign(x))).toEqual([1, 1, 1, -1, -1, -1]);
  const heights = nodes.map(({ y }) => y);
  for (const side of [heights.slice(0, 3), heights.slice(3)])
    expect(side).toEqual(side.toSorted((a, b) => b - a));
});

test('tree puts children below their parent, from left to right', () => {
  const forest = unbalancedForest(200, 1, 'tree');
  const { x, y } = layOut(forest);
  for (const id of forest.shown()) {
    const children = forest.children(id);
    expect(children.toSorted((a, b) => x[a] - x[b])).toEqual(children);
    expect(children.filter((child) => y[child] >= 0)).toEqual([]);
  }
});

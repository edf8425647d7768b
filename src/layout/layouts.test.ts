import { describe, expect, test } from 'vitest';
import { TOP } from '../world/records.ts';
import { wild } from './testing/edits.ts';
import { asSeen, extentOf, overlaps, piercings, placed, spotsOf, type Spot } from './testing/inspect.ts';
import { between, bushy, chain, lopsided, seeded, star, TITLE } from './testing/sample-forest.ts';

const TREE_LAYOUTS = ['radial', 'sides', 'tree'] as const;
const SEEDS = Array.from({ length: 60 }, (_, seed) => seed);

function longestSide(spots: Spot[]): number {
  return Math.max(...Object.values(extentOf(spots)));
}

describe.each(TREE_LAYOUTS)('%s', (layout) => {
  test('no boxes overlap, whatever their sizes', () => {
    for (const seed of SEEDS) expect(overlaps(spotsOf(wild(5 + 5 * seed, seed, [layout])))).toEqual([]);
  });

  test('no boxes overlap in wide families of branches', () => {
    for (const size of [21, 50, 90, 130, 400]) {
      const random = seeded(size);
      const forest = bushy(3, 1, layout);
      for (let index = 0; index < 2 * size; index++) {
        const child = forest.add(index < size ? TITLE : 2, between(random, 10, 150), between(random, 10, 90));
        for (let leaf = Math.floor(random() ** 8 * 70); leaf > 0; leaf--) forest.add(child, 50, 16);
      }
      expect(overlaps(spotsOf(forest))).toEqual([]);
    }
  });

  test.each([0, 1, 3])(
    'a chain 2,000 deep with %i leaves a level grows only in step with its depth',
    (leaves) => {
      const forest = chain(2000, leaves, layout);
      expect(overlaps(spotsOf(forest))).toEqual([]);
      for (const dimensions of [2, 3] as const) {
        expect(longestSide(spotsOf(forest, placed(forest, dimensions)))).toBeLessThan(2000 * 450);
      }
    },
  );

  test('boxes of no size still get a place', () => {
    const forest = bushy(120, 1, layout);
    for (const node of forest.nodes) node.halfWidth = node.halfHeight = 0;
    for (let index = 0; index < 140; index++) forest.add(index % 2 ? 2 : TOP, 0, 0);
    for (const dimensions of [2, 3] as const) {
      expect(longestSide(spotsOf(forest, placed(forest, dimensions)))).toBeLessThan(10_000);
    }
  });

  test('2,000 children do not overlap', () => {
    expect(overlaps(spotsOf(star(2000, layout)))).toEqual([]);
  });

  test('in 3D it uses the volume', () => {
    const forest = bushy(1000, 1, layout);
    const spots = spotsOf(forest, placed(forest, 3));
    expect(Math.min(...Object.values(extentOf(spots)))).toBeGreaterThan(0.3 * longestSide(spots));
  });

  test('a link label has room between its two ends', () => {
    const forest = bushy(40, 1, layout);
    for (const id of forest.shown().slice(1)) forest.nodes[id].labelWidth = 90;
    for (const spot of spotsOf(forest)) {
      const { parent } = spot;
      if (!parent) continue;
      const across = Math.abs(spot.x - parent.x) - spot.halfWidth - parent.halfWidth;
      const upright = Math.abs(spot.y - parent.y) - spot.halfHeight - parent.halfHeight;
      expect(Math.max(across - 90, upright - 16)).toBeGreaterThan(0);
    }
  });
});

test('no boxes overlap where layouts are mixed', () => {
  for (const seed of SEEDS) expect(overlaps(spotsOf(wild(5 + 5 * seed, seed, TREE_LAYOUTS)))).toEqual([]);
});

test.each([5, 40, 10_000])('%i free trees are packed closely, without overlap', (size) => {
  const random = seeded(size);
  const forest = bushy(40, 1);
  for (let index = 0; index < size; index++) {
    const root = forest.add(TOP, between(random, 30, 110), between(random, 16, 30));
    for (let leaf = random() < 0.05 ? 4 : 0; leaf > 0; leaf--) forest.add(root, 50, 16);
  }
  const spots = spotsOf(forest);
  expect(spots[0]).toMatchObject({ id: TITLE, x: 0, y: 0 });
  expect(overlaps(spots)).toEqual([]);
  expect(longestSide(spots)).toBeLessThan(2200 + 330 * Math.sqrt(size));
});

describe('radial', () => {
  test('no link runs through a box', () => {
    for (const seed of SEEDS) {
      const forest = wild(5 + 4 * seed, seed, ['radial']);
      for (const node of forest.nodes) node.layout = undefined;
      expect(piercings(spotsOf(forest))).toEqual([]);
    }
  });

  test('40 nodes with short labels fit a laptop screen', () => {
    const zooms = SEEDS.flatMap((seed) => [bushy(40, seed, 'radial', 70), lopsided(40, seed, 'radial', 70)])
      .map((forest) => extentOf(spotsOf(forest)))
      .map(({ width, height }) => Math.min(1280 / width, 720 / height))
      .sort((a, b) => a - b);
    expect(zooms[zooms.length / 2]).toBeGreaterThan(0.9);
    expect(zooms[zooms.length / 5]).toBeGreaterThan(0.8);
    expect(zooms[0]).toBeGreaterThan(0.6);
  });

  test('children go clockwise from the top; one goes right and a second left', () => {
    const angles = (size: number) =>
      spotsOf(star(size, 'radial'))
        .slice(1)
        .map(({ x, y }) => (Math.atan2(-x, -y) * 180) / Math.PI + 180);
    expect(angles(1).map(Math.round)).toEqual([90]);
    expect(angles(2).map(Math.round)).toEqual([90, 270]);
    expect(angles(7)).toEqual(angles(7).toSorted((a, b) => a - b));
  });

  test('at 100,000 nodes nothing overlaps, and families of leaves stay within a screen of their parent', () => {
    const forest = bushy(100_000, 1);
    const placement = placed(forest);
    const spots = spotsOf(forest, placement);
    expect(overlaps(spots)).toEqual([]);
    expect(longestSide(spots)).toBeLessThan(400_000);
    const strays = spots.filter(
      ({ id, parent }) =>
        parent &&
        placement.count[parent.id] === forest.children(parent.id).length + 1 &&
        (Math.abs(placement.x[id]) > 640 || Math.abs(placement.y[id]) > 400),
    );
    expect(strays).toEqual([]);
  });

  test('2,000 children gather round their parent', () => {
    expect(longestSide(spotsOf(star(2000, 'radial')))).toBeLessThan(7000);
  });

  test('a new leaf moves the other nodes little', () => {
    let total = 0;
    for (const seed of SEEDS) {
      const forest = lopsided(40, seed);
      const before = spotsOf(forest);
      forest.add(between(seeded(seed), TITLE, 40), 50, 16);
      const after = new Map(spotsOf(forest).map((spot) => [spot.id, spot]));
      for (const { id, x, y } of before) total += Math.hypot(after.get(id)!.x - x, after.get(id)!.y - y);
    }
    expect(total / SEEDS.length / 40).toBeLessThan(50);
  });

  test('in 3D no box lies behind another along the default line of sight', () => {
    for (const seed of SEEDS) {
      const forest = wild(5 + 4 * seed, seed, ['radial']);
      expect(overlaps(asSeen(spotsOf(forest, placed(forest, 3))))).toEqual([]);
    }
  });
});

test('sides puts the first half on the right and the rest on the left, each from the top down', () => {
  const spots = spotsOf(star(6, 'sides')).slice(1);
  expect(spots.map(({ x }) => Math.sign(x))).toEqual([1, 1, 1, -1, -1, -1]);
  const heights = spots.map(({ y }) => y);
  for (const side of [heights.slice(0, 3), heights.slice(3)])
    expect(side).toEqual(side.toSorted((a, b) => b - a));
});

test('tree puts children below their parent, from left to right', () => {
  const forest = lopsided(200, 1, 'tree');
  const { x, y } = placed(forest);
  for (const id of forest.shown()) {
    const children = forest.children(id);
    expect(children.toSorted((a, b) => x[a] - x[b])).toEqual(children);
    expect(children.filter((child) => y[child] >= 0)).toEqual([]);
  }
});

import { describe, expect, test } from 'vitest';
import type { Id } from '../../world/records.ts';
import { centredBox, moveBox, type Box } from '../geometry.ts';
import { LAYOUT_NAMES, type LayoutName } from '../layouts.ts';
import type { Placement } from '../placement.ts';
import { editAtRandom, irregularForest } from '../testing/edits.ts';
import { DIRECT_LAYOUTS, layOut, placedNodes, solveWebs, update } from '../testing/inspect.ts';
import {
  randomInteger,
  seededRandom,
  star,
  TITLE,
  type Random,
  type SampleForest,
} from '../testing/sample-forest.ts';
import { measureSpans } from './measure.ts';
import { findClusters, ownBoundaryOf, type Grouping } from './spans.ts';

function randomGrouping(random: Random): Grouping {
  const labelWidth = random() < 0.5 ? 0 : randomInteger(random, 20, 300);
  const boundary = { count: randomInteger(random, 1, 4), labelWidth, labelHeight: labelWidth && 22 };
  return {
    boundary: random() < 0.5 ? boundary : undefined,
    summary: random() < 0.4 ? randomInteger(random, 1, 4) : undefined,
    isGroup: random() < 0.25,
  };
}

function groupedForest(size: number, seed: number, layouts: readonly LayoutName[]): SampleForest {
  const forest = irregularForest(size, seed, layouts);
  const random = seededRandom(seed);
  for (const id of forest.shown()) if (random() < 0.3) forest.nodes[id].grouping = randomGrouping(random);
  // Free nodes join the title's web, so a boundary round that would take them in.
  if (!DIRECT_LAYOUTS.includes(forest.layout(TITLE)!)) forest.nodes[TITLE].grouping = undefined;
  return forest;
}

/** A node's box or an enclosure, with the nodes that belong inside it. */
interface Area {
  readonly name: string;
  readonly box: Box;
  readonly holds: ReadonlySet<Id>;
}

/** Returns the pairs of nodes and enclosures that overlap, although they share no node. */
function findOverlaps(forest: SampleForest, placement: Placement): string[] {
  const nodes = new Map(placedNodes(forest, placement).map((node) => [node.id, node]));
  const branchOf = (id: Id): Id[] => [id, ...forest.children(id).flatMap(branchOf)];
  const boundsOf = (id: Id): Box => moveBox(placement.branchBox(id), nodes.get(id)!.x, nodes.get(id)!.y);
  const areas: Area[] = [];
  for (const { id, x, y, halfWidth, halfHeight } of nodes.values()) {
    const grouping = placement.groupingOf(id);
    const box = moveBox(centredBox(halfWidth, halfHeight), x, y);
    if (!grouping?.isGroup) areas.push({ name: `node ${id}`, box, holds: new Set([id]) });
    if (grouping?.isGroup || ownBoundaryOf(grouping))
      areas.push({ name: `enclosure ${id}`, box: boundsOf(id), holds: new Set(branchOf(id)) });
    const children = forest.children(id);
    for (const { spans } of placement.clustersOf(id)) {
      for (const [span, measured] of measureSpans(spans, (index) => boundsOf(children[index]))) {
        const holds = new Set(
          children.slice(span.first, Math.max(span.last, span.owner) + 1).flatMap(branchOf),
        );
        // Spans that cross must overlap, and so may what is in them.
        if (spans.every(({ crossing }) => crossing.length === 0))
          areas.push({ name: `span ${children[span.owner]}`, box: measured.box, holds });
      }
    }
  }
  const overlap = (a: Box, b: Box): boolean =>
    a.left < b.right && b.left < a.right && a.bottom < b.top && b.bottom < a.top;
  return areas.flatMap((a, index) =>
    areas
      .slice(index + 1)
      .filter((b) => overlap(a.box, b.box) && ![...a.holds].some((id) => b.holds.has(id)))
      .map((b) => `${a.name} and ${b.name}`),
  );
}

test.each(LAYOUT_NAMES)('%s makes room for boundaries, summaries and groups', (layout) => {
  for (let seed = 0; seed < (DIRECT_LAYOUTS.includes(layout) ? 30 : 4); seed++) {
    const forest = groupedForest(10 + 4 * seed, seed, [layout]);
    expect(findOverlaps(forest, solveWebs(layOut(forest))), `seed ${seed}`).toEqual([]);
  }
});

test('room is made where layouts are mixed', () => {
  for (let seed = 0; seed < 40; seed++) {
    const forest = groupedForest(80, seed, DIRECT_LAYOUTS);
    expect(findOverlaps(forest, layOut(forest)), `seed ${seed}`).toEqual([]);
  }
});

test.each([2, 3] as const)('in %iD an update gives the same as a fresh layout', (dimensions) => {
  for (let seed = 0; seed < 6; seed++) {
    const random = seededRandom(seed);
    const forest = groupedForest(40, seed, DIRECT_LAYOUTS);
    const placement = layOut(forest, dimensions);
    for (let step = 0; step < 30; step++) {
      const shown = forest.shown();
      const id = shown[randomInteger(random, 0, shown.length - 1)];
      forest.nodes[id].grouping = random() < 0.3 ? undefined : randomGrouping(random);
      update(placement, [id]);
      update(placement, editAtRandom(forest, random));
      const stateOf = (laidOut: Placement): unknown =>
        placedNodes(forest, solveWebs(laidOut)).map(({ id, x, y, z }) => [
          id,
          x,
          y,
          z,
          laidOut.branchBox(id),
        ]);
      expect(stateOf(placement), `seed ${seed}, step ${step}`).toEqual(stateOf(layOut(forest, dimensions)));
    }
  }
});

test('in Sides a span stays on one side, with its summary beyond it', () => {
  const forest = star(7, 'sides');
  const children = forest.children(TITLE);
  forest.nodes[children[5]].grouping = { summary: 3 };
  const { x, y } = layOut(forest);
  const [a, b, c, summary] = children.slice(2, 6);
  expect(new Set([a, b, c, summary].map((id) => Math.sign(x[id]))).size).toBe(1);
  expect(Math.abs(x[summary])).toBeGreaterThan(Math.max(...[a, b, c].map((id) => Math.abs(x[id]))));
  expect(y[summary]).toBeCloseTo(y[b]);
});

describe('clusters', () => {
  const boundary = (count: number): Grouping => ({ boundary: { count, labelWidth: 0, labelHeight: 0 } });

  test('spans that share children are one cluster, from the inside out', () => {
    const clusters = findClusters([
      boundary(4),
      boundary(2),
      undefined,
      { summary: 2 },
      undefined,
      boundary(1),
    ]);
    expect(clusters.map(({ first, last, spans }) => [first, last, spans.map(({ owner }) => owner)])).toEqual([
      [0, 3, [1, 3, 0]],
      [5, 5, []],
    ]);
  });

  test('a summary of a summary spans what that sums up', () => {
    const [{ spans }] = findClusters([undefined, undefined, { summary: 2 }, { summary: 1 }]);
    expect(spans.map(({ members, inner }) => [members, inner.length])).toEqual([
      [[0, 1], 0],
      [[0, 1], 1],
    ]);
  });
});

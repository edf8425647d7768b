import { describe, expect, test } from 'vitest';
import { runToEnd } from '../../scheduler/coroutine.ts';
import { TOP, type Id } from '../../world/records.ts';
import { inCameraAxes } from '../default-camera.ts';
import { centredBox, moveBox, type Box, type Point3 } from '../geometry.ts';
import type { LayoutName } from '../layouts.ts';
import type { Placement } from '../placement.ts';
import { solveJob } from '../solve-job.ts';
import { editAtRandom, irregularForest } from '../testing/edits.ts';
import {
  extentOf,
  layOut,
  overlaps,
  placedNodes,
  projectNodes,
  solveWebs,
  update,
} from '../testing/inspect.ts';
import {
  balancedForest,
  chain,
  FIRST_LINK,
  randomInteger,
  seededRandom,
  star,
  TITLE,
  unbalancedForest,
  type SampleForest,
} from '../testing/sample-forest.ts';
import { LineProblem } from './simplex.ts';

/** Free nodes under a heading, some in nested groups, with cycles, loops, repeated links, labels and links to groups. */
function randomGraph(size: number, seed: number, layout: LayoutName, groupShare = 0.15): SampleForest {
  const random = seededRandom(seed);
  const forest = balancedForest(1, 1, layout);
  const [ids, groups] = [[] as Id[], [] as Id[]];
  const pick = (from: readonly Id[]): Id => from[randomInteger(random, 0, from.length - 1)];
  while (ids.length < size) {
    const parent = groups.length > 0 && random() < 0.5 ? pick(groups) : TOP;
    const id = forest.add(parent, randomInteger(random, 22, 130), randomInteger(random, 16, 50));
    ids.push(id);
    if (random() >= groupShare) continue;
    forest.nodes[id].grouping = { isGroup: true };
    groups.push(id);
  }
  for (let count = 0; count < size * (0.6 + (seed % 4) * 0.3); count++) {
    const kind = random();
    const [from, to] = kind < 0.1 && count > 0 ? forest.links[count - 1] : [pick(ids), pick(ids)];
    forest.links.push([to, kind > 0.92 ? to : from, random() < 0.4 ? randomInteger(random, 15, 160) : 0]);
  }
  return forest;
}

const overlap = (a: Box, b: Box): boolean =>
  a.left < b.right - 0.01 && b.left < a.right - 0.01 && a.bottom < b.top - 0.01 && b.bottom < a.top - 0.01;

function samplesOf(points: readonly Point3[], isLoop: boolean): Box[] {
  const samples: Box[] = [];
  for (let at = 0; at + 3 < points.length; at += 3) {
    for (let t = 0; t <= 1; t += 0.05) {
      const shares = [(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t ** 3];
      const along = (axis: 'x' | 'y'): number =>
        shares.reduce((sum, share, k) => sum + share * points[at + k][axis], 0);
      samples.push(moveBox(centredBox(1, 1), along('x'), along('y')));
    }
  }
  // The corners of the elbow too.
  return [...(isLoop ? [] : samples), ...points.map(({ x, y }) => moveBox(centredBox(1, 1), x, y))];
}

/** Returns what is wrong with a drawing, and how many of its links have routes. */
function inspect(
  forest: SampleForest,
  placement: Placement,
): { faults: string[]; routed: number; throughGroups: number } {
  const nodes = new Map(placedNodes(forest, placement).map((node) => [node.id, node]));
  const isGroup = (id: Id): boolean => placement.groupingOf(id)?.isGroup === true;
  const holds = (outer: Id, id: Id): boolean =>
    id === outer || (isGroup(outer) && id !== TOP && holds(outer, forest.nodes[id].parent));
  const boxes = [...nodes.values()].map(({ id, x, y, halfWidth, halfHeight }) => {
    return {
      id,
      box: moveBox(isGroup(id) ? placement.branchBox(id) : centredBox(halfWidth, halfHeight), x, y),
    };
  });
  const faults: string[] = [];
  for (const a of boxes)
    for (const b of boxes)
      if (a.id < b.id && !holds(a.id, b.id) && overlap(a.box, b.box)) faults.push(`${a.id} on ${b.id}`);
  const labels: Box[] = [];
  let [routed, throughGroups] = [0, 0];
  forest.links.forEach(([from, to, labelWidth = 0], index) => {
    const route = placement.routeOf(FIRST_LINK + index);
    if (!route && !isGroup(from) && !isGroup(to)) faults.push(`link ${index} has no route`);
    if (!route) return;
    routed++;
    const { x, y } = nodes.get(from)!;
    const samples = samplesOf(route.points, from === to).map((box) => moveBox(box, x, y));
    const label = moveBox(
      centredBox(labelWidth / 2, 8),
      x + (route.label?.x ?? 0),
      y + (route.label?.y ?? 0),
    );
    for (const { id, box } of boxes) {
      const isEnd = holds(id, from) || holds(id, to);
      // A link is cut where it meets a group's frame.
      const isInEnd = holds(from, id) || holds(to, id);
      if (!isInEnd && !isGroup(id) && samples.some((sample) => overlap(sample, box)))
        faults.push(`link ${index} through ${id}`);
      if (!isInEnd && !isEnd && isGroup(id) && samples.some((sample) => overlap(sample, box)))
        throughGroups++;
      if (labelWidth > 0 && !(isEnd && isGroup(id)) && overlap(label, box))
        faults.push(`label ${index} on ${id}`);
    }
    const [start, end] = [route.points[0], route.points.at(-1)!].map((at) =>
      moveBox(centredBox(1, 1), x + at.x, y + at.y),
    );
    for (const [id, point] of [
      [from, start],
      [to, end],
    ] as const)
      if (!overlap(point, boxes.find((each) => each.id === id)!.box))
        faults.push(`link ${index} misses ${id}`);
    if (labelWidth === 0) return;
    if (!route.label) faults.push(`label ${index} has no room`);
    if (labels.some((other) => overlap(other, label))) faults.push(`label ${index} on another`);
    labels.push(label);
  });
  return { faults, routed, throughGroups };
}

describe.each(['flow', 'flow down'] as const)('%s', (layout) => {
  const solved = (forest: SampleForest, dimensions: 2 | 3 = 2) =>
    placedNodes(forest, solveWebs(layOut(forest, dimensions)));
  const along = ({ x, y }: Point3): number => (layout === 'flow' ? x : -y);
  const across = ({ x, y }: Point3): number => (layout === 'flow' ? -y : x);
  const graphOf = (size: number, links: readonly [number, number][]): SampleForest => {
    const forest = balancedForest(1, 1, layout);
    const ids = Array.from({ length: size }, () => forest.add(TOP, 50, 20));
    for (const [from, to] of links) forest.links.push([ids[from], ids[to]]);
    return forest;
  };

  test('nodes, frames and labels keep apart, and links go round nodes and nearly always round groups', () => {
    const totals = { routed: 0, throughGroups: 0 };
    for (let seed = 0; seed < 40; seed++) {
      const forest = randomGraph(4 + seed, seed, layout, seed % 5 === 0 ? 0 : 0.15);
      const { faults, routed, throughGroups } = inspect(forest, solveWebs(layOut(forest)));
      expect(faults, `seed ${seed}`).toEqual([]);
      expect(routed).toBeGreaterThan(forest.links.length / 3);
      totals.routed += routed;
      totals.throughGroups += throughGroups;
    }
    // A link between nodes on the two sides of a group has no other way.
    expect(totals.throughGroups).toBeLessThan(0.01 * totals.routed);
  });

  test('a chain runs forward in a straight line, under its heading', () => {
    const [title, ...nodes] = solved(
      graphOf(3, [
        [0, 1],
        [1, 2],
        [2, 2],
      ]),
    );
    expect(nodes.map(along)).toEqual(nodes.map(along).toSorted((a, b) => a - b));
    expect(new Set(nodes.map(across)).size).toBe(1);
    for (const node of nodes)
      expect(title.y - title.halfHeight).toBeGreaterThan(node.y + node.halfHeight + 20);
  });

  test('a link to a group puts all its members after the source', () => {
    const forest = graphOf(2, [[0, 1]]);
    forest.nodes[3].grouping = { isGroup: true };
    const members = [0, 1, 2].map(() => forest.add(3, 40, 20));
    forest.links.push([members[0], forest.add(TOP, 40, 20)]);
    const nodes = new Map(solved(forest).map((node) => [node.id, node]));
    for (const id of members) expect(along(nodes.get(id)!)).toBeGreaterThan(along(nodes.get(2)!) + 60);
  });

  test('a cycle is cut where it returns to a group, but a path that only passes through one runs forward', () => {
    const placesWith = (isCycle: boolean): number[] => {
      const forest = graphOf(3, []);
      forest.nodes[2].grouping = { isGroup: true };
      const [out, back] = [forest.add(2, 40, 20), forest.add(2, 40, 20)];
      forest.links.push([out, 3], [3, 4], [4, back]);
      if (isCycle) forest.links.push([back, out]);
      const nodes = solved(forest);
      return [out, 3, 4, back].map((id) => along(nodes.find((node) => node.id === id)!));
    };
    const [path, [out, , , back]] = [placesWith(false), placesWith(true)];
    expect(path).toEqual(path.toSorted((a, b) => a - b));
    expect(back).toBeLessThan(out);
  });

  test('a tree keeps the order of its children', () => {
    const forest = unbalancedForest(120, 1, layout);
    const placement = solveWebs(layOut(forest));
    for (const id of forest.shown().filter((each) => forest.children(each).length > 0)) {
      const offsets = forest
        .children(id)
        .map((child) => ({ x: placement.x[child], y: placement.y[child], z: 0 }));
      const places = offsets.map(across);
      expect(Math.min(...offsets.map(along))).toBeGreaterThan(0);
      expect(places).toEqual(places.toSorted((a, b) => a - b));
    }
  });

  test('a fork and a join stand in the middle of their prongs', () => {
    const [, start, first, second, end] = solved(
      graphOf(4, [
        [0, 1],
        [0, 2],
        [1, 3],
        [2, 3],
      ]),
    ).map(across);
    expect(first).toBeLessThan(second);
    for (const middle of [start, end]) expect(middle).toBeCloseTo((first + second) / 2);
  });

  test('unlinked parts are packed into a landscape', () => {
    const links = Array.from({ length: 30 }, (_, pair): [number, number] => [2 * pair, 2 * pair + 1]);
    const { width, height } = extentOf(solved(graphOf(100, links)));
    expect(width / height).toBeGreaterThan(1);
    expect(width / height).toBeLessThan(2.5);
    expect(width * height).toBeLessThan(100 * 100 * 40 * 4.5);
  });

  test('pinning a node moves only the one that it lands on', () => {
    const forest = graphOf(4, [
      [0, 1],
      [1, 2],
      [2, 3],
    ]);
    const before = solved(forest);
    forest.nodes[2].position = { x: before[3].x, y: before[3].y };
    const after = solved(forest);
    expect(after[1]).toMatchObject(forest.nodes[2].position);
    expect(overlaps(after)).toEqual([]);
    expect([after[2], after[4]]).toEqual([before[2], before[4]]);
  });

  test('other layouts may stand inside it and round it', () => {
    for (let seed = 0; seed < 15; seed++) {
      const forest = irregularForest(10 + 6 * seed, seed, [
        layout,
        'radial',
        'flow',
        'flow down',
        'web',
        'list',
      ]);
      expect(overlaps(solved(forest)), `seed ${seed}`).toEqual([]);
    }
  });

  test.each([2, 3] as const)('in %iD it is the same after edits as afresh', (dimensions) => {
    for (let seed = 0; seed < 5; seed++) {
      const random = seededRandom(seed);
      const forest = randomGraph(16, seed, layout);
      const placement = solveWebs(layOut(forest, dimensions));
      const stateOf = (laidOut: Placement): unknown => [
        placedNodes(forest, laidOut).map((node) => [node, laidOut.branchBox(node.id)]),
        forest.links.map((_, index) => laidOut.routeOf(FIRST_LINK + index)),
      ];
      for (let step = 0; step < 14; step++) {
        update(placement, editAtRandom(forest, random));
        expect(stateOf(solveWebs(placement)), `seed ${seed}, step ${step}`).toEqual(
          stateOf(solveWebs(layOut(forest, dimensions))),
        );
      }
    }
  });

  test('in 3D it is curved, and from the default camera no node hides another', () => {
    const nodes = solved(randomGraph(40, 2, layout, 0), 3);
    expect(overlaps(projectNodes(nodes))).toEqual([]);
    const seen = nodes.map((node) => ({ ...node, ...inCameraAxes(node) }));
    const { width, height, depth } = extentOf(seen);
    expect(depth).toBeGreaterThan(0.15 * Math.max(width, height));
  });

  test('graphs that are too large for dagre are laid out too', () => {
    const graph = randomGraph(layout === 'flow' ? 10_000 : 1500, 1, layout, 0);
    for (const forest of [graph, star(2000, layout), chain(2000, 1, layout)])
      expect(overlaps(solved(forest))).toEqual([]);
  });
});

test('a job survives being sent to a worker, and always gives the same result', () => {
  const [job] = layOut(randomGraph(40, 3, 'flow')).createWebJobs();
  expect(runToEnd(solveJob(structuredClone(job)))).toEqual(structuredClone(runToEnd(solveJob(job))));
});

test('a new node waits beside the one before it, and the others stay until the result', () => {
  const forest = randomGraph(12, 1, 'flow', 0);
  const placement = solveWebs(layOut(forest));
  const before = placedNodes(forest, placement);
  const added = forest.add(TOP, 30, 20);
  update(placement, [TOP]);
  expect([placement.isWaiting(added), placement.isWaiting(TITLE), placement.hasOutdatedFlow]).toEqual([
    true,
    false,
    true,
  ]);
  expect(placedNodes(forest, placement).slice(0, -1)).toEqual(before);
  expect(placement.y[added]).toBe(placement.y[added - 1]);
  expect(solveWebs(placement).hasOutdatedFlow).toBe(false);
});

test('the simplex finds the least cost that any valid positions have', () => {
  for (let seed = 0; seed < 60; seed++) {
    const random = seededRandom(seed);
    const arcs = Array.from({ length: 7 }, (_, index) => {
      const tail = randomInteger(random, 0, 2);
      const weight = index < 2 ? Infinity : randomInteger(random, 1, 4);
      return [tail, randomInteger(random, tail + 1, 3), randomInteger(random, -2, 2), weight] as const;
    });
    const costOf = (at: ArrayLike<number>): number =>
      arcs.reduce((sum, [tail, head, length, weight]) => {
        const slack = at[head] - at[tail] - length;
        return sum + (weight < Infinity ? weight * Math.abs(slack) : slack < 0 ? Infinity : 0);
      }, 0);
    const problem = new LineProblem(4);
    for (const arc of arcs) problem.pull(...arc);
    const costs = Array.from({ length: 13 ** 3 }, (_, code) =>
      costOf([6, code % 13, Math.floor(code / 13) % 13, Math.floor(code / 169)]),
    );
    expect(costOf(problem.solve())).toBe(Math.min(...costs));
  }
});

import { describe, expect, test } from 'vitest';
import { NO_ID, type Id } from '../../world/records.ts';
import { irregularForest } from '../testing/edits.ts';
import { DIRECT_LAYOUTS, layOut, overlaps, placedNodes, update } from '../testing/inspect.ts';
import {
  balancedForest,
  randomInteger,
  seededRandom,
  star,
  TITLE,
  type SampleForest,
} from '../testing/sample-forest.ts';

/** The automatic node that a node is pinned to, directly or not. All that the title's place fixes counts as NO_ID. */
function headOf(forest: SampleForest, id: Id): Id {
  let at = id;
  while (at !== NO_ID && (at === TITLE || forest.position(at))) at = forest.parent(at);
  return at;
}

/** Leaves out the pairs that are pinned together, which no layout can part. */
function avoidableOverlaps(forest: SampleForest, nodes = placedNodes(forest)): [Id, Id][] {
  return overlaps(nodes).filter(([a, b]) => headOf(forest, a) !== headOf(forest, b));
}

describe.each(DIRECT_LAYOUTS)('%s', (layout) => {
  test('wherever branches are pinned, they stay there and nothing else overlaps', () => {
    let displaced = 0;
    for (let seed = 0; seed < 30; seed++) {
      const random = seededRandom(seed);
      const size = [30, 120, 900][seed % 3];
      const forest =
        seed % 2
          ? balancedForest(size, seed, layout)
          : irregularForest(size, seed, [layout, layout, 'radial']);
      const placement = layOut(forest);
      for (let pins = 0; pins < 8; pins++) {
        const before = placedNodes(forest, placement);
        const node = before[randomInteger(random, 1, pins % 2 ? before.length - 1 : 12)];
        const onto = before[randomInteger(random, 0, before.length - 1)];
        const position = { x: onto.x - (node.parent?.x ?? 0) + 9, y: onto.y - (node.parent?.y ?? 0) - 5 };
        forest.nodes[node.id].position = position;
        update(placement, [node.id]);
        const after = placedNodes(forest, placement);
        expect({ x: placement.x[node.id], y: placement.y[node.id] }).toEqual(position);
        expect(avoidableOverlaps(forest, after)).toEqual([]);
        if (after.some(({ id, x, y }) => id === onto.id && (x !== onto.x || y !== onto.y))) displaced++;
      }
    }
    expect(displaced).toBeGreaterThan(120);
  });

  test('a leaf that is pinned inside a large branch moves little of it', () => {
    const forest = balancedForest(5000, 1, layout);
    const before = placedNodes(forest);
    const [leaf, onto] = [before.at(-1)!, before[3000]];
    forest.nodes[leaf.id].position = { x: onto.x - leaf.parent!.x, y: onto.y - leaf.parent!.y };
    const after = placedNodes(forest);
    const moved = after.filter(
      ({ x, y }, index) => Math.hypot(x - before[index].x, y - before[index].y) > 0.01,
    );
    expect(avoidableOverlaps(forest, after)).toEqual([]);
    expect(moved.length).toBeLessThan(100);
  });

  test('what made way goes back when the pin does', () => {
    const forest = balancedForest(60, 2, layout);
    const placement = layOut(forest);
    const before = placedNodes(forest, placement);
    forest.nodes[2].position = { x: placement.x[3], y: placement.y[3] };
    update(placement, [2]);
    expect(placement.y[3] + placement.x[3]).not.toBe(before[2].x + before[2].y);
    forest.nodes[2].position = undefined;
    update(placement, [2]);
    expect(placedNodes(forest, placement)).toEqual(before);
  });
});

test('a row parts round a pinned node, and keeps its order and its line', () => {
  const forest = star(12, 'sides');
  const arranged = layOut(forest);
  const right = forest.children(TITLE).filter((id) => arranged.x[id] > 0);
  const last = forest.children(TITLE).at(-1)!;
  forest.nodes[last].position = {
    x: arranged.x[right[2]],
    y: (arranged.y[right[2]] + arranged.y[right[3]]) / 2,
  };
  const { x, y } = layOut(forest);
  expect(right.map((id) => x[id])).toEqual(right.map((id) => arranged.x[id]));
  expect([...right, last].sort((a, b) => y[b] - y[a])).toEqual(right.toSpliced(3, 0, last));
  expect(overlaps(placedNodes(forest))).toEqual([]);
});

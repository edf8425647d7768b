import { TURN } from '../outline.ts';
import { adjacencyOf } from './adjacency.ts';
import type { Bodies } from './bodies.ts';
import { GOLDEN_ANGLE } from './job.ts';

const STEP = 90;
const MOST_IN_A_FAN = 24;

/** A breadth-first forest over all links. The children of each body lie together in `order`. */
interface Spanning {
  readonly order: number[];
  readonly tops: number[];
  readonly firstChild: Int32Array;
  readonly childCount: Int32Array;
  readonly counts: Int32Array;
}

/**
 * Gives the forces a start that is untangled already: a fan for each family of a spanning forest. Nothing in it is
 * random and it changes little with an edit, so the result usually does too.
 */
export function seedPositions(bodies: Bodies): void {
  const { positions, dimensions } = bodies;
  const { order, tops, firstChild, childCount, counts } = span(bodies);
  const headings = new Float64Array(bodies.size).fill(NaN);
  const breadthOf = (count: number): number =>
    STEP * (dimensions === 2 ? Math.sqrt(count) : 1.3 * Math.cbrt(count));
  const put = (body: number, from: number, angle: number, distance: number, index: number): void => {
    const tilt = dimensions === 2 ? 0 : Math.asin(1.8 * ((0.2 + index * 0.5698) % 1) - 0.9);
    positions[3 * body] = positions[3 * from] + distance * Math.cos(tilt) * Math.cos(angle);
    positions[3 * body + 1] = positions[3 * from + 1] + distance * Math.cos(tilt) * Math.sin(angle);
    positions[3 * body + 2] = positions[3 * from + 2] + distance * Math.sin(tilt);
  };
  const scatter = (members: readonly number[], from: number, taken: number): void => {
    let inside = taken;
    members.forEach((body, index) => {
      put(body, from, -index * GOLDEN_ANGLE, breadthOf(inside + counts[body]), index);
      inside += counts[body];
    });
  };

  scatter(tops.slice(1), 0, counts[0]);
  for (const body of order) {
    const children = order.slice(firstChild[body], firstChild[body] + childCount[body]);
    if (children.length > MOST_IN_A_FAN) {
      scatter(children, body, 1);
      continue;
    }
    const allRound = Number.isNaN(headings[body]);
    const spread = allRound ? TURN : Math.min(0.66 * TURN, 0.8 * Math.sqrt(counts[body]));
    const total = children.reduce((sum, child) => sum + Math.sqrt(counts[child]), 0);
    let edge = allRound ? TURN / 4 : headings[body] + spread / 2;
    children.forEach((child, index) => {
      const wedge = (spread * Math.sqrt(counts[child])) / total;
      const angle = edge - wedge / 2;
      edge -= wedge;
      // The heaviest child bends least, so a long spine does not coil.
      const share = counts[child] / counts[body];
      headings[child] = allRound ? angle : angle + (headings[body] - angle) * share * share;
      const crowding = Math.min(counts[child], counts[body] - counts[child]);
      const room = breadthOf(crowding ** 1.1) / Math.sin(Math.min(Math.max(wedge / 2, 0.3), TURN / 4));
      put(child, body, angle, bodies.radiusOf(body) + bodies.radiusOf(child) + room, index);
    });
  }
  bodies.applyPins();
}

function span(bodies: Bodies): Spanning {
  const { size, links } = bodies;
  const { firstEnd, nextEnd } = adjacencyOf(bodies);
  const order: number[] = [];
  const tops: number[] = [];
  const firstChild = new Int32Array(size);
  const childCount = new Int32Array(size);
  const counts = new Int32Array(size);
  for (let top = 0; top < size; top++) {
    if (counts[top] > 0) continue;
    counts[top] = 1;
    tops.push(top);
    for (let next = order.push(top) - 1; next < order.length; next++) {
      const body = order[next];
      firstChild[body] = order.length;
      for (let end = firstEnd[body]; end >= 0; end = nextEnd[end]) {
        const other = links[end ^ 1];
        if (counts[other] > 0) continue;
        counts[other] = 1;
        order.push(other);
      }
      childCount[body] = order.length - firstChild[body];
    }
  }
  for (const body of order.toReversed()) {
    for (let child = 0; child < childCount[body]; child++)
      counts[body] += counts[order[firstChild[body] + child]];
  }
  return { order, tops, firstChild, childCount, counts };
}

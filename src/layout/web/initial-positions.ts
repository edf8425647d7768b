import { clamp } from '../../util/math.ts';
import { FULL_TURN, GOLDEN_ANGLE } from '../geometry.ts';
import type { Bodies } from './bodies.ts';

const SPACING = 90;
const MAX_IN_A_FAN = 24;

/**
 * Gives the simulation a start that is untangled already: a rough radial layout of a spanning forest. Nothing in it is
 * random and it changes little with an edit, so the result usually does too.
 */
export function setInitialPositions(bodies: Bodies): void {
  const { positions } = bodies;
  const is2D = bodies.job.dimensions === 2;
  const { order, roots, children, sizes } = findSpanningForest(bodies);
  const directions = new Float64Array(bodies.count).fill(NaN);
  const radiusFor = (size: number): number => SPACING * (is2D ? Math.sqrt(size) : 1.3 * Math.cbrt(size));
  const place = (body: number, from: number, angle: number, distance: number, index: number): void => {
    // A low-discrepancy sequence, which spreads siblings evenly in depth.
    const tilt = is2D ? 0 : Math.asin(1.8 * ((0.2 + index * 0.5698) % 1) - 0.9);
    positions[3 * body] = positions[3 * from] + distance * Math.cos(tilt) * Math.cos(angle);
    positions[3 * body + 1] = positions[3 * from + 1] + distance * Math.cos(tilt) * Math.sin(angle);
    positions[3 * body + 2] = positions[3 * from + 2] + distance * Math.sin(tilt);
  };
  const placeInSpiral = (members: readonly number[], centre: number, nodesInside: number): void => {
    let total = nodesInside;
    members.forEach((body, index) => {
      total += sizes[body];
      place(body, centre, -index * GOLDEN_ANGLE, radiusFor(total), index);
    });
  };
  const placeInFan = (parent: number): void => {
    const isAllAround = Number.isNaN(directions[parent]);
    const arc = isAllAround ? FULL_TURN : Math.min(0.66 * FULL_TURN, 0.8 * Math.sqrt(sizes[parent]));
    const total = children[parent].reduce((sum, child) => sum + Math.sqrt(sizes[child]), 0);
    let edge = isAllAround ? FULL_TURN / 4 : directions[parent] + arc / 2;
    children[parent].forEach((child, index) => {
      const wedge = (arc * Math.sqrt(sizes[child])) / total;
      const angle = edge - wedge / 2;
      edge -= wedge;
      // The largest child bends least, so that a long chain does not coil.
      const share = sizes[child] / sizes[parent];
      directions[child] = isAllAround ? angle : angle + (directions[parent] - angle) * share * share;
      const smallerPart = Math.min(sizes[child], sizes[parent] - sizes[child]);
      const gap = radiusFor(smallerPart ** 1.1) / Math.sin(clamp(wedge / 2, 0.3, FULL_TURN / 4));
      place(child, parent, angle, bodies.radiusOf(parent) + bodies.radiusOf(child) + gap, index);
    });
  };

  placeInSpiral(roots.slice(1), 0, sizes[0]);
  for (const body of order) {
    if (children[body].length > MAX_IN_A_FAN) placeInSpiral(children[body], body, 1);
    else placeInFan(body);
  }
  bodies.applyPins();
}

/** `order` has parents before children. By body, `sizes` counts the bodies in its subtree. */
type SpanningForest = { order: number[]; roots: number[]; children: number[][]; sizes: number[] };

/** Searches breadth first over all links. */
function findSpanningForest(bodies: Bodies): SpanningForest {
  const neighbours = bodies.listNeighbours();
  const children = neighbours.map((): number[] => []);
  const sizes = neighbours.map(() => 0);
  const order: number[] = [];
  const roots: number[] = [];
  const visit = (body: number, siblings: number[]): void => {
    if (sizes[body] > 0) return;
    sizes[body] = 1;
    siblings.push(body);
    order.push(body);
  };
  for (let root = 0, next = 0; root < bodies.count; root++) {
    visit(root, roots);
    for (; next < order.length; next++)
      for (const other of neighbours[order[next]]) visit(other, children[order[next]]);
  }
  for (const body of order.toReversed()) for (const child of children[body]) sizes[body] += sizes[child];
  return { order, roots, children, sizes };
}

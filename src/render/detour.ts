/** Finds a bend for an associative link that keeps it, and its label, off the nodes between its ends. */
import type { Id } from '../world/records.ts';
import type { LayoutModel } from '../layout-model/layout-model.ts';
import type { Point } from './camera.ts';
import { curveThrough, dotOf, pointAt } from './curve.ts';

/** Multiples of the usual bow, the most wanted first. */
const BOWS = [1, -1, 1.8, 0.3, -1.8, 2.6, -2.6, 3.5];
const SAMPLES = [0.15, 0.25, 0.34, 0.42, 0.5, 0.58, 0.66, 0.75, 0.85];
const CLEARANCE = { line: 5, dot: 20 };
const LARGEST_FAMILY_SEARCHED = 200;

/** Works in the world's plane and not on the screen, so that the answer is the same wherever the camera is. */
export function clearestBow(layoutModel: LayoutModel, from: Id, to: Id, usual: number): number {
  // The screen's y points down, and bends are measured there.
  const [a, b] = [from, to].map((id) => layoutModel.centre(id)).map(({ x, y }) => ({ x, y: -y }));
  let [best, leastCost] = [usual, Infinity];
  for (const multiple of BOWS) {
    const across = usual * multiple;
    const curve = curveThrough(a, dotOf(a, b, { along: 0, across }), b);
    let cost = 0;
    for (const t of SAMPLES) {
      const { x, y } = pointAt(curve, t);
      const isDot = t === 0.5;
      if (meetsNode(layoutModel, { x, y: -y }, isDot ? CLEARANCE.dot : CLEARANCE.line, from, to))
        cost += isDot ? 3 : 1;
    }
    if (cost < leastCost) [best, leastCost] = [across, cost];
    if (cost === 0) break;
  }
  return best;
}

function meetsNode(
  { tree, looks, placement }: LayoutModel,
  point: Point,
  margin: number,
  ...ends: Id[]
): boolean {
  const { x, y, bounds } = placement;
  const waiting = [{ family: tree.roots(), ...point }];
  for (const under of waiting) {
    if (under.family.length > LARGEST_FAMILY_SEARCHED) continue;
    for (const id of under.family) {
      const [dx, dy] = [under.x - x[id], under.y - y[id]];
      if (dx < bounds[id * 6] - margin || dx > bounds[id * 6 + 3] + margin) continue;
      if (dy < bounds[id * 6 + 1] - margin || dy > bounds[id * 6 + 4] + margin) continue;
      const isOn =
        Math.abs(dx) < looks.halfWidth(id) + margin && Math.abs(dy) < looks.halfHeight(id) + margin;
      if (isOn && !ends.includes(id)) return true;
      waiting.push({ family: tree.children(id), x: dx, y: dy });
    }
  }
  return false;
}

/** Steers a cross link, and its label, clear of the nodes between its ends, by trying a few bows. 2D only. */
import type { LayoutModel } from '../layout-model/layout-model.ts';
import type { Id } from '../world/records.ts';
import type { Point } from './camera.ts';
import { bentCurve, pointAt } from './geometry.ts';

/** Multiples of the usual bow, in order of preference. */
const BOW_FACTORS = [1, -1, 1.8, 0.3, -1.8, 2.6, -2.6, 3.5];
/** The curve parameters that are tested against nodes. The dot and label are at 0.5. */
const SAMPLES = [0.15, 0.25, 0.34, 0.42, 0.5, 0.58, 0.66, 0.75, 0.85];
const CLEARANCE = { line: 5, dot: 20 };
const MAX_SIBLINGS_SEARCHED = 200;

/** Returns the `across` of the best bend. It works in world units, so the answer does not change with the camera. */
export function findClearestBow(model: LayoutModel, from: Id, to: Id, usualBow: number): number {
  // Bends are defined with y down, as in screen space.
  const flipY = ({ x, y }: Point): Point => ({ x, y: -y });
  const [a, b] = [flipY(model.centre(from)), flipY(model.centre(to))];
  let [best, minCost] = [usualBow, Infinity];
  for (const factor of BOW_FACTORS) {
    const across = usualBow * factor;
    const curve = bentCurve(a, b, { along: 0, across });
    let cost = 0;
    for (const t of SAMPLES) {
      const margin = t === 0.5 ? CLEARANCE.dot : CLEARANCE.line;
      if (hitsNode(model, flipY(pointAt(curve, t)), margin, [from, to])) cost += t === 0.5 ? 3 : 1;
    }
    if (cost < minCost) [best, minCost] = [across, cost];
    if (cost === 0) break;
  }
  return best;
}

/** Whether a point of world space is within `margin` of a node. Only branches whose bounds hold it are searched. */
function hitsNode(model: LayoutModel, point: Point, margin: number, ignored: readonly Id[]): boolean {
  const { tree, appearance } = model;
  const { x, y, bounds } = model.placement;
  // Each entry holds the point relative to the siblings' parent.
  const queue = [{ siblings: tree.roots(), ...point }];
  for (const entry of queue) {
    if (entry.siblings.length > MAX_SIBLINGS_SEARCHED) continue;
    for (const id of entry.siblings) {
      const [dx, dy] = [entry.x - x[id], entry.y - y[id]];
      if (dx < bounds[id * 6] - margin || dx > bounds[id * 6 + 3] + margin) continue;
      if (dy < bounds[id * 6 + 1] - margin || dy > bounds[id * 6 + 4] + margin) continue;
      const isHit =
        Math.abs(dx) < appearance.halfWidth(id) + margin && Math.abs(dy) < appearance.halfHeight(id) + margin;
      if (isHit && !ignored.includes(id)) return true;
      queue.push({ siblings: tree.children(id), x: dx, y: dy });
    }
  }
  return false;
}

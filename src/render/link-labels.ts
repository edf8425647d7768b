/** Where a link's dot and label go, in screen space. */
import type { ShownTree } from '../layout-model/shown/shown-tree.ts';
import type { LinkLabel } from '../layout-model/style/appearance.ts';
import { STUB } from '../layout-model/style/stubs.ts';
import type { LinkAxis } from '../layout/definition.ts';
import { clamp } from '../util/math.ts';
import type { Point, Size } from './camera.ts';
import { distance, endOf, lerpPoint, type Curve } from './geometry.ts';
import type { Anchor } from './link-router.ts';
import { siblingIndex, type ScreenNode } from './screen-nodes.ts';
import type { Junction } from './screen-spines.ts';

const MIN_SIBLINGS_TO_STAGGER = 6;
/** In world units. */
const ARM_LABEL_GAP = { fromAxis: 14, fromStem: 10 };
/** The side for the label of a line that does not bow: above it, or to the right if it is upright. */
export const ABOVE: Point = { x: 0.05, y: -1 };

/** Returns the share of its length at which the link to a child has its dot and label. */
export function labelShare(tree: ShownTree, child: ScreenNode, axis: LinkAxis): number {
  // In rows and columns, siblings' links overlap at first, so a label goes near its own child.
  if (axis !== 'free') return 0.86;
  const { parent } = child;
  const siblings = parent ? tree.children(parent.id) : [];
  // The labels of steep links would collide side by side, so they alternate between near and far.
  const isSteep = parent !== undefined && Math.abs(child.y - parent.y) > Math.abs(child.x - parent.x);
  if (!isSteep || siblings.length < MIN_SIBLINGS_TO_STAGGER) return 0.5;
  return siblingIndex(siblings, child.id) % 2 === 0 ? 0.7 : 0.4;
}

/** Returns a label's centre against the child's edge, on the side of the line away from the siblings' links. */
export function placeLabelByChild({ width, height }: LinkLabel, from: Anchor, to: Anchor): Point {
  const x = to.x - Math.sign(to.x - from.x) * (to.halfWidth + (width / 2 + 5) * to.scale);
  // The line under a text is at the bottom of its row, which has room only above.
  const isBelow = to.y > from.y + 1 && !to.isUnderlined;
  return { x, y: to.y + (isBelow ? 1 : -1) * (height / 2 + 3) * to.scale };
}

/**
 * Returns the dot and the label's centre for a link from a spine, in the room that the layout leaves: above the end of a
 * column's arm, or near an axis on the side of the stem that faces the parent.
 */
export function placeOnArm(junction: Junction, curve: Curve, label?: Size): { dot: Point; label: Point } {
  const { spine, onward, scale } = junction;
  const { width = 0, height = 0 } = label ?? {};
  const end = endOf(curve);
  if (spine.isAxis) {
    const rise = (height / 2 + ARM_LABEL_GAP.fromAxis) * scale;
    const dot = lerpPoint(junction, end, Math.min(0.75, rise / (Math.abs(end.y - junction.y) || 1)));
    return {
      dot,
      label: { x: dot.x - Math.sign(onward.x) * (width / 2 + ARM_LABEL_GAP.fromStem) * scale, y: dot.y },
    };
  }
  const back = (length: number): Point =>
    lerpPoint(end, junction, Math.min(0.5, (length * scale) / (distance(end, junction) || 1)));
  const { x, y } = back(width / 2 + 6);
  return { dot: back(8), label: { x, y: y - (height / 2 + 3) * scale } };
}

/** Returns a label's centre right of a stub's end. */
export function placeStubLabel(label: Size, dot: Point, scale: number): Point {
  return { x: dot.x + (label.width / 2 + STUB.labelGap) * scale, y: dot.y };
}

/** Returns a label's centre by a dot, on the side of the line that `outward` points to. */
export function placeLabel(label: Size, dot: Point, tangent: Point, outward: Point, scale: number): Point {
  const side = tangent.y * outward.x - tangent.x * outward.y >= 0 ? 1 : -1;
  const normal = { x: tangent.y * side, y: -tangent.x * side };
  const dx = clamp(normal.x * 2.2, -1, 1) * (label.width / 2 + 3) + normal.x * 4;
  const dy = clamp(normal.y * 1.5, -1, 1) * (label.height / 2 + 4);
  return { x: dot.x + dx * scale, y: dot.y + dy * scale };
}

/** Where a link's dot and label go, in screen space. */
import type { ShownTree } from '../layout-model/shown/shown-tree.ts';
import type { LinkLabel } from '../layout-model/style/appearance.ts';
import { STUB } from '../layout-model/style/stubs.ts';
import type { LinkAxis } from '../layout/definition.ts';
import { clamp } from '../util/math.ts';
import type { Point, Size } from './camera.ts';
import type { Anchor } from './link-router.ts';
import { siblingIndex, type ScreenNode } from './screen-nodes.ts';

const MIN_SIBLINGS_TO_STAGGER = 6;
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
  return { x, y: to.y + (to.y > from.y + 1 ? 1 : -1) * (height / 2 + 3) * to.scale };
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

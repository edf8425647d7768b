/** The corners of elbow links that take no notice of other nodes. They work in any units. */
import type { Point } from '../camera.ts';
import type { Box } from './obstacles.ts';

export type Axis = 'x' | 'y';

/** In world units: how an elbow's corners are rounded. */
export const ELBOW_RADIUS = 8;

export function halfSizeAlong(box: Box, axis: Axis): number {
  return axis === 'x' ? box.halfWidth : box.halfHeight;
}

/** Returns the free length between two boxes along an axis, which is negative where they lie side by side. */
export function gapAlong(from: Box, to: Box, axis: Axis): number {
  return Math.abs(to[axis] - from[axis]) - halfSizeAlong(from, axis) - halfSizeAlong(to, axis);
}

export function middleOfGap(from: Box, to: Box, axis: Axis): number {
  const side = Math.sign(to[axis] - from[axis]);
  return from[axis] + side * (halfSizeAlong(from, axis) + gapAlong(from, to, axis) / 2);
}

function axisOfWiderGap(from: Box, to: Box): Axis {
  return gapAlong(from, to, 'x') >= gapAlong(from, to, 'y') ? 'x' : 'y';
}

/** Returns an elbow that leaves and arrives along `axis`, and crosses over at the coordinate `turn` on that axis. */
export function elbowBetween(
  from: Box,
  to: Box,
  axis = axisOfWiderGap(from, to),
  turn = middleOfGap(from, to, axis),
): Point[] {
  const turnAt = ({ x, y }: Point): Point => (axis === 'x' ? { x: turn, y } : { x, y: turn });
  return [from, turnAt(from), turnAt(to), to];
}

/** Returns an elbow through the point to which its dot was dragged. */
export function elbowThrough(from: Box, to: Box, dot: Point): Point[] {
  const isBetween = (axis: Axis): boolean => (dot[axis] - from[axis]) * (dot[axis] - to[axis]) <= 0;
  if (!isBetween('x') && !isBetween('y'))
    return [from, { x: dot.x, y: from.y }, dot, { x: to.x, y: dot.y }, to];
  const axis = isBetween('x') && isBetween('y') ? axisOfWiderGap(from, to) : isBetween('y') ? 'x' : 'y';
  return elbowBetween(from, to, axis, dot[axis]);
}

import { FULL_TURN, X_STRETCH } from './geometry.ts';

/** The way that a branch grows: 64ths of a turn anticlockwise from the right (unstretched), or ALL_AROUND. */
export type Direction = number;

const STEPS = 64;
export const RIGHT: Direction = 0;
export const UP: Direction = STEPS / 4;
export const LEFT: Direction = STEPS / 2;
export const DOWN: Direction = (3 * STEPS) / 4;
export const ALL_AROUND: Direction = STEPS;

export type Side = 'left' | 'right';

export const SIDE_DIRECTIONS: Readonly<Record<Side, Direction>> = { right: RIGHT, left: LEFT };

/** With more nodes than this, a branch is slow enough to arrange that it should seldom turn. */
export const LARGE_BRANCH = 256;

export function angleOf(direction: Direction): number {
  return (direction * FULL_TURN) / STEPS;
}

/** Returns the diagonal that goes right (1) or left (-1), and up (1) or down (-1). */
export function diagonal(xSign: number, ySign: number): Direction {
  return roundAngle(Math.atan2(ySign, xSign), STEPS / 8);
}

/** Returns -1 for a direction that clearly leans left, and 1 for any other. */
export function xSignOf(direction: Direction): number {
  return Math.cos(angleOf(direction)) < -0.3 ? -1 : 1;
}

/** Returns 1 for a direction that goes up at least as steeply as a diagonal, and -1 for any other. */
export function ySignOf(direction: Direction): number {
  return Math.sin(angleOf(direction)) > 0.7 ? 1 : -1;
}

/** A branch that turns is arranged again, so the more nodes it has, the more coarsely its angle is rounded. */
export function directionAt(angle: number, branchSize: number): Direction {
  return roundAngle(angle, branchSize > LARGE_BRANCH ? 4 : branchSize > 48 ? 2 : 1);
}

/** For a node pinned at an offset. A large branch keeps its unpinned direction while that is roughly right. */
export function pinnedDirection(x: number, y: number, branchSize: number, unpinned: Direction): Direction {
  const angle = Math.atan2(y, x / X_STRETCH);
  if (branchSize <= LARGE_BRANCH) return directionAt(angle, branchSize);
  const isClose = unpinned !== ALL_AROUND && Math.cos(angle - angleOf(unpinned)) > 0.8;
  return isClose ? unpinned : roundAngle(angle, STEPS / 8);
}

function roundAngle(angle: number, multiple: number): Direction {
  return (Math.round((angle * STEPS) / FULL_TURN / multiple) * multiple) & (STEPS - 1);
}

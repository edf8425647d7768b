import type { Direction } from './direction.ts';

/**
 * All that a branch's arrangement depends on outside the branch, packed in an integer to serve as a cache key. From the
 * lowest bit: depth sign (2 bits), direction (7), whether it is in a solved web (1), the layout's index (the rest).
 */
export type BranchContext = number;

export function packContext(
  layoutIndex: number,
  isSolved: boolean,
  direction: Direction,
  depthSign: number,
): BranchContext {
  return (layoutIndex << 10) | (isSolved ? 1 << 9 : 0) | (direction << 2) | (depthSign + 1);
}

export const layoutIndexOf = (context: BranchContext): number => context >> 10;
export const isInSolvedWeb = (context: BranchContext): boolean => (context & (1 << 9)) !== 0;
export const directionOf = (context: BranchContext): Direction => (context >> 2) & 0x7f;
export const depthSignOf = (context: BranchContext): number => (context & 3) - 1;

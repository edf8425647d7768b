import RBush, { type BBox } from 'rbush';
import type { Box } from '../geometry.ts';

export type Axis = 'x' | 'y';
export const AXES: readonly Axis[] = ['x', 'y'];
export const CROSS_AXIS = { x: 'y', y: 'x' } as const;

/** Something that moves as one piece in a diagram: a node, or a node with its branch. */
export interface Block extends Readonly<Record<Axis, number>> {
  /** Measured from `x` and `y`, the node's centre. */
  readonly box: Box;
}

/** The least space between two blocks that are arranged. */
export const BLOCK_GAP = 24;

/** How far a block reaches from its centre toward lower coordinates, in whole units. */
export function reachBefore({ box }: Block, axis: Axis): number {
  return Math.ceil(-(axis === 'x' ? box.left : box.bottom));
}

/** How far a block reaches from its centre toward higher coordinates, in whole units. */
export function reachAfter({ box }: Block, axis: Axis): number {
  return Math.ceil(axis === 'x' ? box.right : box.top);
}

/** Returns the space between two blocks along an axis. It is negative if they overlap along it. */
export function gapBetween(a: Block, b: Block, axis: Axis): number {
  const gap = (first: Block, second: Block): number =>
    second[axis] - reachBefore(second, axis) - first[axis] - reachAfter(first, axis);
  return Math.max(gap(a, b), gap(b, a));
}

/** Yields the indexes of each two blocks that are closer than `gap` along both axes. */
export function* findClosePairs(blocks: readonly Block[], gap: number): Generator<[number, number]> {
  const boxes = blocks.map((block, index) => ({ ...boundsOf(block, gap / 2 - 0.25), index }));
  const tree = new RBush<(typeof boxes)[number]>().load(boxes);
  for (const box of boxes)
    for (const { index } of tree.search(box)) if (index > box.index) yield [box.index, index];
}

/** Returns a block's box measured from the origin, with a margin round it. */
export function boundsOf(block: Block, margin: number): BBox {
  return {
    minX: block.x - reachBefore(block, 'x') - margin,
    minY: block.y - reachBefore(block, 'y') - margin,
    maxX: block.x + reachAfter(block, 'x') + margin,
    maxY: block.y + reachAfter(block, 'y') + margin,
  };
}

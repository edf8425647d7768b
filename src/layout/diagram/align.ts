/** Aligning and distributing blocks, in such a way that they do not land on each other. */
import {
  BLOCK_GAP,
  CROSS_AXIS,
  findClosePairs,
  reachAfter,
  reachBefore,
  type Axis,
  type Block,
} from './block.ts';

/** Along an axis: the edge with the lower coordinate, the centre, or the other edge. */
export type Edge = 'min' | 'centre' | 'max';

/** Distributed blocks that would be closer than this are spread further. */
const MIN_GAP = 8;

function edgeOf(block: Block, axis: Axis, edge: Edge): number {
  const { left, right, bottom, top } = block.box;
  const [min, max] = axis === 'x' ? [left, right] : [bottom, top];
  return block[axis] + { min, centre: 0, max }[edge];
}

/**
 * Puts one edge of every block in line with that of the block at index `fixed`, or else with that of the box round
 * them all. Blocks that would then overlap are spread along the line, in their order.
 */
export function align(blocks: readonly Block[], axis: Axis, edge: Edge, fixed?: number): Block[] {
  const min = blocks.reduce((least, block) => Math.min(least, edgeOf(block, axis, 'min')), Infinity);
  const max = blocks.reduce((most, block) => Math.max(most, edgeOf(block, axis, 'max')), -Infinity);
  const line =
    fixed === undefined ? { min, centre: (min + max) / 2, max }[edge] : edgeOf(blocks[fixed], axis, edge);
  const along = CROSS_AXIS[axis];
  // Of blocks that are level, the left one goes above, and the upper one goes left.
  const order = [...blocks.keys()].sort(
    (a, b) => blocks[a][along] - blocks[b][along] || blocks[b][axis] - blocks[a][axis],
  );
  const places = spreadInOrder(
    order.map((index) => blocks[index]),
    along,
    fixed === undefined ? -1 : order.indexOf(fixed),
  );
  const aligned = blocks.map((block) => ({
    ...block,
    [axis]: block[axis] + line - edgeOf(block, axis, edge),
  }));
  order.forEach((index, at) => (aligned[index][along] = places[at]));
  return aligned;
}

/**
 * Returns the coordinates nearest to those of the sorted blocks at which none overlaps the next. Blocks that collide
 * are pooled into a run, which is centred on where they were, or hangs on the `fixed` block if it holds that.
 */
function spreadInOrder(blocks: readonly Block[], axis: Axis, fixed: number): number[] {
  /** Each block's coordinate if all were packed together from 0. */
  const packed = [0];
  for (let at = 1; at < blocks.length; at++) {
    const touching = reachAfter(blocks[at - 1], axis) + reachBefore(blocks[at], axis);
    const present = blocks[at][axis] - blocks[at - 1][axis];
    const gap = present - touching >= MIN_GAP ? Math.min(BLOCK_GAP, present - touching) : BLOCK_GAP;
    packed.push(packed[at - 1] + touching + gap);
  }
  const runs: { count: number; shift: number; isFixed: boolean }[] = [];
  blocks.forEach((block, at) => {
    let run = { count: 1, shift: block[axis] - packed[at], isFixed: at === fixed };
    while (runs.length > 0 && runs.at(-1)!.shift > run.shift) {
      const last = runs.pop()!;
      const count = last.count + run.count;
      const mean = (last.shift * last.count + run.shift * run.count) / count;
      const held = [last, run].find(({ isFixed }) => isFixed);
      run = { count, shift: held?.shift ?? mean, isFixed: held !== undefined };
    }
    runs.push(run);
  });
  return runs
    .flatMap(({ count, shift }) => Array<number>(count).fill(shift))
    .map((shift, at) => shift + packed[at]);
}

/**
 * Makes the gaps between the blocks equal. The outer two stay, unless that leaves too little room, or the block at
 * index `fixed` would have to move.
 */
export function distribute(blocks: readonly Block[], axis: Axis, fixed?: number): Block[] {
  const order = [...blocks.keys()].sort((a, b) => blocks[a][axis] - blocks[b][axis]);
  const sizeOf = (block: Block): number => edgeOf(block, axis, 'max') - edgeOf(block, axis, 'min');
  const [start, end] = [edgeOf(blocks[order[0]], axis, 'min'), edgeOf(blocks[order.at(-1)!], axis, 'max')];
  const evenGap = blocks.reduce((space, block) => space - sizeOf(block), end - start) / (blocks.length - 1);
  const withGap = (gap: number): Block[] => {
    const moves: number[] = [];
    let next = start - ((gap - evenGap) * (blocks.length - 1)) / 2;
    for (const index of order) {
      moves[index] = next - edgeOf(blocks[index], axis, 'min');
      next += sizeOf(blocks[index]) + gap;
    }
    const held = fixed === undefined ? 0 : moves[fixed];
    return blocks.map((block, index) => ({ ...block, [axis]: block[axis] + moves[index] - held }));
  };
  const even = withGap(evenGap);
  return findClosePairs(even, MIN_GAP).next().done ? even : withGap(Math.max(evenGap, BLOCK_GAP));
}

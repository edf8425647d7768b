import { X_STRETCH, type Box } from '../geometry.ts';
import type { Vector2 } from '../making-way/occupancy.ts';

/** So that a few small boxes stand in one row, and not in a ragged block. */
const SLACK = 1.15;

/**
 * Packs boxes in reading order on shelves, to a landscape whole. Low boxes are stacked beside a tall one. Returns how far
 * each is to be moved. Both have y up.
 */
export function packOnShelves(boxes: readonly Box[], gap: number): Vector2[] {
  const sizes = boxes.map(({ left, bottom, right, top }) => [right - left + gap, top - bottom + gap]);
  const area = sizes.reduce((sum, [width, height]) => sum + width * height, 0);
  const limit = sizes.reduce((most, [width]) => Math.max(most, width), SLACK * Math.sqrt(area * X_STRETCH));
  let [shelfTop, shelfHeight, columnLeft, columnRight, columnHeight] = [0, 0, 0, 0, 0];
  return sizes.map(([width, height], index) => {
    if (columnHeight + height > shelfHeight || columnLeft + width > limit) {
      [columnLeft, columnHeight] = [columnRight, 0];
      if (columnLeft + width > limit)
        [shelfTop, shelfHeight, columnLeft, columnRight] = [shelfTop + shelfHeight, 0, 0, 0];
    }
    const move = { x: columnLeft - boxes[index].left, y: -shelfTop - columnHeight - boxes[index].top };
    columnRight = Math.max(columnRight, columnLeft + width);
    columnHeight += height;
    shelfHeight = Math.max(shelfHeight, columnHeight);
    return move;
  });
}

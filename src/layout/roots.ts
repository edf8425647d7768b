import type { Box, Point3 } from './geometry.ts';
import { liftOntoSphere, packAround } from './packing.ts';
import { isFullyPinned, type PinnedPosition } from './source.ts';
import { projectX, projectY, rotateToWorld } from './default-camera.ts';

const GAP = 44;

/**
 * Packs the other roots round the first, the title. Returns their offsets from the title, indexed like `boxes`.
 *
 * A pinned root keeps its slot, so that dragging it moves no other. But where most are pinned, their slots would only
 * be holes: they then get none, and the few unpinned roots go round them all.
 */
export function packRoots(
  positions: readonly (PinnedPosition | undefined)[],
  boxes: readonly Box[],
  dimensions: 2 | 3,
): (Point3 | undefined)[] {
  const others = [...positions.keys()].slice(1);
  const pinned = others.filter((index) => isFullyPinned(positions[index]));
  const areMostPinned = pinned.length >= 2 * (others.length - pinned.length);
  const packed = areMostPinned ? others.filter((index) => !isFullyPinned(positions[index])) : others;

  const centre = { ...boxes[0] };
  for (const index of areMostPinned ? pinned : []) {
    const along = (axis: keyof Point3): number =>
      (positions[index]?.[axis] ?? 0) - (positions[0]?.[axis] ?? 0);
    const offset = { x: along('x'), y: along('y'), z: along('z') };
    const { x, y } = dimensions === 2 ? offset : { x: projectX(offset), y: projectY(offset) };
    centre.left = Math.min(centre.left, x + boxes[index].left);
    centre.bottom = Math.min(centre.bottom, y + boxes[index].bottom);
    centre.right = Math.max(centre.right, x + boxes[index].right);
    centre.top = Math.max(centre.top, y + boxes[index].top);
  }

  const items = packed.map((index) => ({ box: boxes[index], offset: { x: 0, y: 0, z: 0 } }));
  packAround(centre, items, GAP);
  const offsets = items.map(({ offset }) => offset);
  if (dimensions === 3) {
    liftOntoSphere(offsets);
    offsets.forEach(rotateToWorld);
  }
  const slots = new Array<Point3 | undefined>(positions.length);
  packed.forEach((index, at) => (slots[index] = offsets[at]));
  return slots;
}

import type { Box } from './outline.ts';
import { liftToBall, packRound } from './packing.ts';
import type { GivenPosition } from './source.ts';
import { seenX, seenY, turnToWorld, type Point } from './view.ts';

const GAP = 44;

/** Whether it leaves the layout no choice in 2D. */
export function isWhole(position: GivenPosition | undefined): boolean {
  return position?.x !== undefined && position.y !== undefined;
}

/**
 * Where each free root would stand, from the title, which is the first root.
 *
 * A placed root keeps its slot, so dragging one moves no other. But where most are placed, their slots would only be
 * holes: the few others then go round them all.
 */
export function rootSlots(
  positions: readonly (GivenPosition | undefined)[],
  boxes: readonly Box[],
  dimensions: 2 | 3,
): Point[] {
  const free = Array.from({ length: positions.length - 1 }, (_, index) => index + 1);
  const placed = free.filter((index) => isWhole(positions[index]));
  const mostlyPlaced = placed.length >= 2 * (free.length - placed.length);
  const packed = mostlyPlaced ? free.filter((index) => !isWhole(positions[index])) : free;

  let { left, bottom, right, top } = boxes[0];
  for (const index of mostlyPlaced ? placed : []) {
    const from = (axis: keyof Point): number => (positions[index]?.[axis] ?? 0) - (positions[0]?.[axis] ?? 0);
    const offset = { x: from('x'), y: from('y'), z: from('z') };
    const x = dimensions === 2 ? offset.x : seenX(offset);
    const y = dimensions === 2 ? offset.y : seenY(offset);
    left = Math.min(left, x + boxes[index].left);
    bottom = Math.min(bottom, y + boxes[index].bottom);
    right = Math.max(right, x + boxes[index].right);
    top = Math.max(top, y + boxes[index].top);
  }

  const offsets = packRound(
    { left, bottom, right, top },
    packed.map((index) => boxes[index]),
    GAP,
  );
  const points = packed.map((_, at) => ({ x: offsets[2 * at], y: offsets[2 * at + 1], z: 0 }));
  if (dimensions === 3) {
    liftToBall(points);
    points.forEach(turnToWorld);
  }
  const slots = new Array<Point>(positions.length);
  packed.forEach((index, at) => (slots[index] = points[at]));
  return slots;
}

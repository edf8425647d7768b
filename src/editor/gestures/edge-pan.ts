import type { Point, Size } from '../../render/camera.ts';
import { clamp } from '../../util/math.ts';

/** In screen pixels: the strip along each edge in which a drag pans the view. */
const EDGE_WIDTH = 32;
/** In screen pixels a millisecond, at the very edge. */
const MAX_SPEED = 0.9;

/** Returns how fast the map moves for a drag at `at`. A drag that began in a strip pans only if it goes further in. */
export function edgePanVelocity(size: Size, start: Point, at: Point): Point {
  const along = (axis: keyof Point, length: number): number => {
    const depth = (gap: number, startGap: number): number =>
      gap < startGap ? clamp(1 - gap / EDGE_WIDTH, 0, 1) : 0;
    return MAX_SPEED * (depth(at[axis], start[axis]) - depth(length - at[axis], length - start[axis]));
  };
  return { x: along('x', size.width), y: along('y', size.height) };
}

import { panCamera } from '../../render/camera-moves.ts';
import { Projection, type Point } from '../../render/camera.ts';
import { screenBoundsOfMap } from '../../render/fit.ts';
import { clamp } from '../../util/math.ts';
import type { Editor } from '../editor.ts';

/** In screen pixels: the strip along each edge in which a drag pans the view. */
const EDGE_WIDTH = 32;
/** In screen pixels a millisecond, at the very edge. */
const MAX_SPEED = 0.9;

/**
 * Pans for a drag that has been at `at` for `elapsed` milliseconds. One that began in a strip pans only if it goes
 * further in. The pan ends when the map's edge is at the middle of the screen, so that the map is never lost.
 */
export function panAtEdge({ viewport, layoutModel }: Editor, start: Point, at: Point, elapsed: number): void {
  const { size, camera } = viewport;
  const depth = (gap: number, startGap: number): number =>
    gap < startGap ? clamp(1 - gap / EDGE_WIDTH, 0, 1) : 0;
  const along = (axis: keyof Point, length: number): number =>
    MAX_SPEED * elapsed * (depth(at[axis], start[axis]) - depth(length - at[axis], length - start[axis]));
  const wanted = { x: along('x', size.width), y: along('y', size.height) };
  if (wanted.x === 0 && wanted.y === 0) return;
  const { left, top, right, bottom } = screenBoundsOfMap(layoutModel, new Projection(camera, size));
  const limit = (by: number, low: number, high: number, middle: number): number =>
    clamp(by, Math.min(0, Math.ceil(middle - high)), Math.max(0, Math.floor(middle - low)));
  const by = {
    x: limit(wanted.x, left, right, size.width / 2),
    y: limit(wanted.y, top, bottom, size.height / 2),
  };
  if (by.x !== 0 || by.y !== 0) viewport.jumpTo(panCamera(camera, size, by));
}

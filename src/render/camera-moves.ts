import type { Point3 } from '../layout/geometry.ts';
import { clamp, lerp } from '../util/math.ts';
import { Projection, type Camera, type Point, type Size } from './camera.ts';

export const MAX_ZOOM = 8;
/** In radians. Just short of straight up or down, past which the view would turn over. */
export const MAX_PITCH = 1.5;
const ORBIT_RADIANS_PER_PIXEL = 0.006;

/** Returns a point, or a camera, moved by the vector from `from` to `to`. */
export function translatePoint<Moved extends Point3>(point: Moved, from: Point3, to: Point3): Moved {
  return { ...point, x: point.x + to.x - from.x, y: point.y + to.y - from.y, z: point.z + to.z - from.z };
}

/** Returns the camera that shows the map moved by so many screen pixels. */
export function panCamera(camera: Camera, size: Size, by: Point): Camera {
  const newCentre = { x: size.width / 2 - by.x, y: size.height / 2 - by.y };
  return { ...camera, ...new Projection(camera, size).unproject(newCentre) };
}

/** Returns the camera at another zoom, with whatever is under the screen point `about` still there. */
export function zoomCamera(camera: Camera, size: Size, zoom: number, about: Point): Camera {
  const next = { ...camera, zoom };
  const seenBy = (view: Camera): Point3 => new Projection(view, size).unproject(about);
  return translatePoint(next, seenBy(next), seenBy(camera));
}

/** Returns the camera turned about its target by a drag of so many screen pixels. */
export function orbitCamera(camera: Camera, by: Point): Camera {
  const pitch = clamp(camera.pitch + by.y * ORBIT_RADIANS_PER_PIXEL, -MAX_PITCH, MAX_PITCH);
  return { ...camera, yaw: camera.yaw - by.x * ORBIT_RADIANS_PER_PIXEL, pitch };
}

/** Slides the camera's target along the line of sight. The view stays the same, but zoom and orbit centre there. */
export function retargetCamera(camera: Camera, size: Size, viewZ: number): Camera {
  const projection = new Projection(camera, size);
  const zoom = projection.scaleAt(viewZ);
  if (zoom === 0 || camera.perspective === 0) return camera;
  return { ...camera, ...projection.unproject({ x: size.width / 2, y: size.height / 2 }, viewZ), zoom };
}

/**
 * Zoom changes by equal ratios, and the target moves in step with the width of the view, so that the point zoomed
 * about stays still on screen. Yaw turns the shorter way round.
 */
export function interpolateCamera(from: Camera, to: Camera, t: number): Camera {
  const zoom = from.zoom * (to.zoom / from.zoom) ** t;
  const isZooming = Math.abs(to.zoom / from.zoom - 1) > 1e-3;
  const travel = isZooming ? (1 / zoom - 1 / from.zoom) / (1 / to.zoom - 1 / from.zoom) : t;
  const turn = to.yaw - from.yaw;
  return {
    x: lerp(from.x, to.x, travel),
    y: lerp(from.y, to.y, travel),
    z: lerp(from.z, to.z, travel),
    zoom,
    yaw: from.yaw + Math.atan2(Math.sin(turn), Math.cos(turn)) * t,
    pitch: lerp(from.pitch, to.pitch, t),
    perspective: lerp(from.perspective, to.perspective, t),
  };
}

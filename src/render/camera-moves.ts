import { Projection, type Camera, type Point, type Size } from './camera.ts';
import type { Point3 } from '../layout-model/layout-model.ts';

export const MOST_ZOOM = 8;
const ORBIT_PER_PIXEL = 0.006;
export const STEEPEST_PITCH = 1.5;

export function shifted<Moved extends Point3>(point: Moved, from: Point3, to: Point3): Moved {
  return { ...point, x: point.x + to.x - from.x, y: point.y + to.y - from.y, z: point.z + to.z - from.z };
}

/** Moves the map by so many pixels. */
export function panned(camera: Camera, size: Size, by: Point): Camera {
  return {
    ...camera,
    ...new Projection(camera, size).unproject({ x: size.width / 2 - by.x, y: size.height / 2 - by.y }),
  };
}

/** Keeps what is under `about` where it is. */
export function zoomed(camera: Camera, size: Size, zoom: number, about: Point): Camera {
  const next = { ...camera, zoom };
  return shifted(
    next,
    new Projection(next, size).unproject(about),
    new Projection(camera, size).unproject(about),
  );
}

export function orbited(camera: Camera, by: Point): Camera {
  const pitch = Math.max(-STEEPEST_PITCH, Math.min(STEEPEST_PITCH, camera.pitch + by.y * ORBIT_PER_PIXEL));
  return { ...camera, yaw: camera.yaw - by.x * ORBIT_PER_PIXEL, pitch };
}

/** The same view, looking at a point nearer or further along the line of sight, which zoom and orbit then centre on. */
export function refocused(camera: Camera, size: Size, nearness: number): Camera {
  const projection = new Projection(camera, size);
  const zoom = projection.scaleAt(nearness);
  if (zoom === 0 || camera.perspective === 0) return camera;
  return { ...camera, ...projection.unproject({ x: size.width / 2, y: size.height / 2 }, nearness), zoom };
}

/** Zoom changes by equal ratios, and the centre keeps pace with the width of the view, so a zoom stays on its spot. */
export function partWay(from: Camera, to: Camera, t: number): Camera {
  const mix = (a: number, b: number, amount: number): number => a + (b - a) * amount;
  const zoom = from.zoom * (to.zoom / from.zoom) ** t;
  const isZooming = Math.abs(to.zoom / from.zoom - 1) > 1e-3;
  const travel = isZooming ? (1 / zoom - 1 / from.zoom) / (1 / to.zoom - 1 / from.zoom) : t;
  const turn = to.yaw - from.yaw;
  return {
    x: mix(from.x, to.x, travel),
    y: mix(from.y, to.y, travel),
    z: mix(from.z, to.z, travel),
    zoom,
    yaw: from.yaw + Math.atan2(Math.sin(turn), Math.cos(turn)) * t,
    pitch: mix(from.pitch, to.pitch, t),
    perspective: mix(from.perspective, to.perspective, t),
  };
}

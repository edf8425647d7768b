/** The angles and axes of the camera's first position in 3D. Layouts are made to read best from there. */
import type { Point3 } from './geometry.ts';

export const DEFAULT_YAW = (25 * Math.PI) / 180;
export const DEFAULT_PITCH = (20 * Math.PI) / 180;

const [sinYaw, cosYaw] = [Math.sin(DEFAULT_YAW), Math.cos(DEFAULT_YAW)];
const [sinPitch, cosPitch] = [Math.sin(DEFAULT_PITCH), Math.cos(DEFAULT_PITCH)];
export const CAMERA_RIGHT: Point3 = { x: cosYaw, y: 0, z: -sinYaw };
export const CAMERA_UP: Point3 = { x: -sinYaw * sinPitch, y: cosPitch, z: -cosYaw * sinPitch };
export const TOWARD_CAMERA: Point3 = { x: sinYaw * cosPitch, y: sinPitch, z: cosYaw * cosPitch };

export function projectX(point: Point3): number {
  return point.x * CAMERA_RIGHT.x + point.z * CAMERA_RIGHT.z;
}

export function projectY(point: Point3): number {
  return point.x * CAMERA_UP.x + point.y * CAMERA_UP.y + point.z * CAMERA_UP.z;
}

/** Converts a point, in place, from the camera's axes to the world's. */
export function rotateToWorld(point: Point3): void {
  const { x, y, z } = point;
  point.x = x * CAMERA_RIGHT.x + y * CAMERA_UP.x + z * TOWARD_CAMERA.x;
  point.y = y * CAMERA_UP.y + z * TOWARD_CAMERA.y;
  point.z = x * CAMERA_RIGHT.z + y * CAMERA_UP.z + z * TOWARD_CAMERA.z;
}

/** Returns a point of the world in the camera's axes. */
export function inCameraAxes(point: Point3): Point3 {
  const z = point.x * TOWARD_CAMERA.x + point.y * TOWARD_CAMERA.y + point.z * TOWARD_CAMERA.z;
  return { x: projectX(point), y: projectY(point), z };
}

export const YAW = (25 * Math.PI) / 180;
export const PITCH = (20 * Math.PI) / 180;

export interface Point {
  x: number;
  y: number;
  z: number;
}

/** The axes of the default camera, from which 3D layouts are made to read best. */
export const ACROSS: Point = { x: Math.cos(YAW), y: 0, z: -Math.sin(YAW) };
export const UP: Point = {
  x: -Math.sin(YAW) * Math.sin(PITCH),
  y: Math.cos(PITCH),
  z: -Math.cos(YAW) * Math.sin(PITCH),
};
export const NEARER: Point = {
  x: Math.sin(YAW) * Math.cos(PITCH),
  y: Math.sin(PITCH),
  z: Math.cos(YAW) * Math.cos(PITCH),
};

export function seenX(point: Point): number {
  return point.x * ACROSS.x + point.z * ACROSS.z;
}

export function seenY(point: Point): number {
  return point.x * UP.x + point.y * UP.y + point.z * UP.z;
}

/** Takes a point from the camera's axes to the world's. */
export function turnToWorld(point: Point): void {
  const { x, y, z } = point;
  point.x = x * ACROSS.x + y * UP.x + z * NEARER.x;
  point.y = y * UP.y + z * NEARER.y;
  point.z = x * ACROSS.z + y * UP.z + z * NEARER.z;
}

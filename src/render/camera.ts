/**
 * The camera, and the coordinate spaces that it maps between:
 * - World space is in world units, with y up. One unit is one screen pixel at 100% zoom. Layout works here.
 * - Screen space is in CSS pixels from the canvas's top left corner, with y down. Frames and painters work here.
 * - View space is world space turned to face the camera, with its origin at the camera's target and z toward the eye.
 *
 * The 2D view is the same camera, seen from the front with no perspective, so one view can animate into the other.
 */
import { DEFAULT_PITCH, DEFAULT_YAW } from '../layout/default-camera.ts';
import type { Point3 } from '../layout/geometry.ts';

export interface Point {
  x: number;
  y: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** `x`, `y` and `z` are its target, which it looks at and orbits. Cameras are stored, so keep the fields' names. */
export interface Camera extends Readonly<Point3> {
  /** Screen pixels per world unit, at the target. */
  readonly zoom: number;
  readonly yaw: number;
  readonly pitch: number;
  /** From 0 for an orthographic view to 1 for full perspective. */
  readonly perspective: number;
}

/** A point in screen space, with its depth. */
export interface ProjectedPoint extends Point {
  /** Screen pixels per world unit at this point. Zero if it is behind the near plane, and so not drawn. */
  scale: number;
  /** Its z in view space: greater is nearer to the eye. */
  viewZ: number;
}

export const FRONT_CAMERA: Camera = { x: 0, y: 0, z: 0, zoom: 1, yaw: 0, pitch: 0, perspective: 0 };
/** How the camera is turned when a map is first seen in 3D. */
export const DEFAULT_ORBIT = { yaw: DEFAULT_YAW, pitch: DEFAULT_PITCH, perspective: 1 };

/** The eye's distance from the target, as a multiple of the screen's longer side. */
const FOCAL_LENGTH = 1.25;
/** The near plane's distance from the eye, as a fraction of the target's distance. */
const NEAR_PLANE = 0.1;

export class Projection {
  readonly camera: Camera;
  readonly size: Size;
  /** The axes of view space, as unit vectors in world space. */
  readonly right: Point3;
  readonly up: Point3;
  readonly back: Point3;
  /** In world units. Zero without perspective. */
  readonly inverseEyeDistance: number;

  constructor(camera: Camera, size: Size) {
    this.camera = camera;
    this.size = size;
    const [sinYaw, cosYaw] = [Math.sin(camera.yaw), Math.cos(camera.yaw)];
    const [sinPitch, cosPitch] = [Math.sin(camera.pitch), Math.cos(camera.pitch)];
    this.right = { x: cosYaw, y: 0, z: -sinYaw };
    this.up = { x: -sinYaw * sinPitch, y: cosPitch, z: -cosYaw * sinPitch };
    this.back = { x: sinYaw * cosPitch, y: sinPitch, z: cosYaw * cosPitch };
    this.inverseEyeDistance =
      (camera.perspective * camera.zoom) / (FOCAL_LENGTH * Math.max(size.width, size.height, 1));
  }

  /** The greatest `viewZ` that is drawn. */
  get nearPlaneZ(): number {
    return (1 - NEAR_PLANE) / this.inverseEyeDistance;
  }

  scaleAt(viewZ: number): number {
    const distance = 1 - viewZ * this.inverseEyeDistance;
    // The tolerance keeps a point that was clipped to the near plane from being rounded behind it.
    return distance < NEAR_PLANE * 0.999 ? 0 : this.camera.zoom / distance;
  }

  project(point: Readonly<Point3>): ProjectedPoint {
    return this.projectInto({ x: 0, y: 0, scale: 0, viewZ: 0 }, point.x, point.y, point.z);
  }

  /** Like `project`, but allocates nothing. */
  projectInto(out: ProjectedPoint, worldX: number, worldY: number, worldZ: number): ProjectedPoint {
    const { camera, right, up, back } = this;
    const x = worldX - camera.x;
    const y = worldY - camera.y;
    const z = worldZ - camera.z;
    out.viewZ = x * back.x + y * back.y + z * back.z;
    out.scale = this.scaleAt(out.viewZ);
    out.x = this.size.width / 2 + (x * right.x + z * right.z) * out.scale;
    out.y = this.size.height / 2 - (x * up.x + y * up.y + z * up.z) * out.scale;
    return out;
  }

  /** Returns the point of world space that lies under a screen point, at the given `viewZ`. */
  unproject(point: Readonly<Point>, viewZ = 0): Point3 {
    const { camera, right, up, back } = this;
    const scale = this.scaleAt(viewZ) || camera.zoom;
    const viewX = (point.x - this.size.width / 2) / scale;
    const viewY = (this.size.height / 2 - point.y) / scale;
    const along = (axis: keyof Point3): number =>
      camera[axis] + right[axis] * viewX + up[axis] * viewY + back[axis] * viewZ;
    return { x: along('x'), y: along('y'), z: along('z') };
  }
}

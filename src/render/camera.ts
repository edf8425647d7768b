/**
 * Two spaces. The world's has y up, and one unit is a pixel at 100%. The screen's has y down, in CSS pixels from
 * the canvas's top left corner. 2D is the 3D camera seen from the front with no perspective, so one can glide
 * into the other, and all that works on the screen works in both.
 */
import type { Point3 } from '../layout-model/layout-model.ts';
import { PITCH, YAW } from '../layout/view.ts';

export interface Point {
  x: number;
  y: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** `x`, `y` and `z` are the point that it looks at and turns about. */
export interface Camera extends Readonly<Point3> {
  /** Pixels to a unit, at that point. */
  readonly zoom: number;
  readonly yaw: number;
  readonly pitch: number;
  /** From 0 for none to 1. */
  readonly perspective: number;
}

export interface Projected extends Point {
  /** Pixels to a unit there. Zero behind the eye. */
  scale: number;
  /** Toward the eye from the point looked at, in units. */
  nearness: number;
}

export const FLAT_CAMERA: Camera = { x: 0, y: 0, z: 0, zoom: 1, yaw: 0, pitch: 0, perspective: 0 };
export const FIRST_ORBIT = { yaw: YAW, pitch: PITCH, perspective: 1 };

/** The eye's distance, in the screen's longer side. */
const FOCAL_LENGTH = 1.25;
/** What is nearer than this part of the eye's distance is not drawn. */
const NEAR_PLANE = 0.1;

export class Projection {
  readonly camera: Camera;
  readonly size: Size;
  readonly right: Point3;
  readonly up: Point3;
  readonly back: Point3;
  /** One over the eye's distance in units. */
  readonly convergence: number;

  constructor(camera: Camera, size: Size) {
    this.camera = camera;
    this.size = size;
    const [sinYaw, cosYaw] = [Math.sin(camera.yaw), Math.cos(camera.yaw)];
    const [sinPitch, cosPitch] = [Math.sin(camera.pitch), Math.cos(camera.pitch)];
    this.right = { x: cosYaw, y: 0, z: -sinYaw };
    this.up = { x: -sinYaw * sinPitch, y: cosPitch, z: -cosYaw * sinPitch };
    this.back = { x: sinYaw * cosPitch, y: sinPitch, z: cosYaw * cosPitch };
    this.convergence =
      (camera.perspective * camera.zoom) / (FOCAL_LENGTH * Math.max(size.width, size.height, 1));
  }

  /** The greatest nearness that is drawn. */
  get nearest(): number {
    return (1 - NEAR_PLANE) / this.convergence;
  }

  scaleAt(nearness: number): number {
    const distance = 1 - nearness * this.convergence;
    return distance < NEAR_PLANE * 0.999 ? 0 : this.camera.zoom / distance;
  }

  project(point: Readonly<Point3>): Projected {
    return this.projectInto({ x: 0, y: 0, scale: 0, nearness: 0 }, point.x, point.y, point.z);
  }

  projectInto(out: Projected, worldX: number, worldY: number, worldZ: number): Projected {
    const { camera, right, up, back } = this;
    const x = worldX - camera.x;
    const y = worldY - camera.y;
    const z = worldZ - camera.z;
    out.nearness = x * back.x + y * back.y + z * back.z;
    out.scale = this.scaleAt(out.nearness);
    out.x = this.size.width / 2 + (x * right.x + z * right.z) * out.scale;
    out.y = this.size.height / 2 - (x * up.x + y * up.y + z * up.z) * out.scale;
    return out;
  }

  /** The world's point under one of the screen, in the plane that faces the camera at that nearness. */
  unproject(point: Readonly<Point>, nearness = 0): Point3 {
    const { camera, right, up, back } = this;
    const scale = this.scaleAt(nearness) || camera.zoom;
    const across = (point.x - this.size.width / 2) / scale;
    const above = (this.size.height / 2 - point.y) / scale;
    const along = (axis: keyof Point3): number =>
      camera[axis] + right[axis] * across + up[axis] * above + back[axis] * nearness;
    return { x: along('x'), y: along('y'), z: along('z') };
  }
}

/** The geometry of the axis gizmo that is shown in 3D, and clicks on it. scene/paint-gizmo.ts draws it. */
import type { Camera, Point, Size } from '../../render/camera.ts';
import { distance } from '../../render/geometry.ts';
import type { Insets } from '../../render/fit.ts';
import { MAX_PITCH } from '../../render/camera-moves.ts';
import type { Viewport } from './viewport.ts';

type Axis = 'x' | 'y' | 'z';

/** In pixels: the length of an axis, and the size of the knob at its end. */
export const GIZMO = { radius: 30, knob: 10 };
export const AXIS_COLORS = { x: 0xf47f96, y: 0x43c79a, z: 0x70a3f7 };

export function gizmoCentre(size: Size, padding: Insets): Point {
  const inset = GIZMO.radius + GIZMO.knob + 4;
  return { x: padding.left + inset, y: size.height - padding.bottom - inset };
}

/** Returns the knobs at both ends of each axis, the nearest first. */
export function knobsOf({ frame, size, padding }: Viewport): { axis: Axis; sign: number; at: Point }[] {
  const { right, up, back } = frame.projection;
  const { x, y } = gizmoCentre(size, padding);
  const knobAt = (axis: Axis, sign: number): Point => ({
    x: x + right[axis] * sign * GIZMO.radius,
    y: y - up[axis] * sign * GIZMO.radius,
  });
  return (['x', 'y', 'z'] as const)
    .flatMap((axis) => [1, -1].map((sign) => ({ axis, sign, at: knobAt(axis, sign) })))
    .sort((a, b) => back[b.axis] * b.sign - back[a.axis] * a.sign);
}

/** Returns a camera that looks along the axis whose knob is under the point, if there is one. */
export function cameraFromGizmo(viewport: Viewport, point: Point): Camera | undefined {
  const { camera } = viewport.frame.projection;
  const hit = knobsOf(viewport).find(({ at }) => distance(at, point) <= GIZMO.knob);
  if (!hit) return undefined;
  if (hit.axis === 'y') return { ...camera, yaw: 0, pitch: hit.sign * MAX_PITCH };
  const yaw = hit.axis === 'x' ? (hit.sign * Math.PI) / 2 : hit.sign > 0 ? 0 : Math.PI;
  return { ...camera, pitch: 0, yaw };
}

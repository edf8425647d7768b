/** The geometry of the axis gizmo that is shown in 3D, and clicks on it. scene/gizmo.tsx draws it. */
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

export function knobCentre({ frame, size, padding }: Viewport, axis: Axis, sign: number): Point {
  const { right, up } = frame.projection;
  const { x, y } = gizmoCentre(size, padding);
  return { x: x + right[axis] * sign * GIZMO.radius, y: y - up[axis] * sign * GIZMO.radius };
}

/** Returns a camera that looks along the axis whose knob is under the point, if there is one. */
export function cameraFromGizmo(viewport: Viewport, point: Point): Camera | undefined {
  const { back, camera } = viewport.frame.projection;
  const knobs = (['x', 'y', 'z'] as const).flatMap((axis) => [1, -1].map((sign) => ({ axis, sign })));
  const hit = knobs
    .sort((a, b) => back[b.axis] * b.sign - back[a.axis] * a.sign)
    .find(({ axis, sign }) => distance(knobCentre(viewport, axis, sign), point) <= GIZMO.knob);
  if (!hit) return undefined;
  if (hit.axis === 'y') return { ...camera, yaw: 0, pitch: hit.sign * MAX_PITCH };
  const yaw = hit.axis === 'x' ? (hit.sign * Math.PI) / 2 : hit.sign > 0 ? 0 : Math.PI;
  return { ...camera, pitch: 0, yaw };
}

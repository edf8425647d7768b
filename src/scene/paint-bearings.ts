/** What shows, in 3D, which way is up and how the world is turned. */
import { AXIS_COLORS, GIZMO, gizmoCentre, knobOf } from '../editor/view/gizmo.ts';
import type { Viewport } from '../editor/view/viewport.ts';
import { between, curveThrough } from '../render/curve.ts';
import type { Frame } from '../render/frame.ts';
import type { Painter } from '../render/painter.ts';
import { smoothstep } from '../render/spots.ts';
import { NO_COLOR } from '../theme/theme.ts';

const RING_STEPS = 72;
const SPOKES = 12;
const FAINT = 0.3;

/** A faint disc of rings and spokes through the origin. Rings double outward, so some suit every zoom. */
export function paintBearings({ projection, theme }: Frame, painter: Painter): void {
  const { camera, size } = projection;
  if (camera.perspective === 0) return;
  const span = Math.min(size.width, size.height) / camera.zoom;
  const weightAt = (radius: number): number =>
    smoothstep(0.07, 0.2, radius / span) * (1 - smoothstep(0.5, 1.3, radius / span));
  const join = (radius: number, turn: number, nextRadius: number, nextTurn: number): void => {
    const [from, to] = [
      [radius, turn],
      [nextRadius, nextTurn],
    ].map(([r, t]) =>
      projection.project({ x: r * Math.cos(t * 2 * Math.PI), y: 0, z: r * Math.sin(t * 2 * Math.PI) }),
    );
    if (from.scale > 0 && to.scale > 0)
      painter.curve(curveThrough(from, between(from, to, 0.5), to), 1, 1, theme.neutral, 'solid');
  };
  for (let radius = 2 ** Math.floor(Math.log2(span * 0.1)); radius < span * 1.3; radius *= 2) {
    painter.opacity = FAINT * camera.perspective * weightAt(radius);
    for (let step = 0; step < RING_STEPS; step++)
      join(radius, step / RING_STEPS, radius, (step + 1) / RING_STEPS);
    painter.opacity = FAINT * 0.6 * camera.perspective * weightAt(radius * 1.6);
    for (let spoke = 0; spoke < SPOKES; spoke++) join(radius, spoke / SPOKES, radius * 2, spoke / SPOKES);
  }
}

/** Drawn here because with no multisampling the gizmo's own would be jagged. */
export function paintGizmoArms(viewport: Viewport, painter: Painter): void {
  const centre = gizmoCentre(viewport.size, viewport.padding);
  const radius = GIZMO.radius + GIZMO.knob + 2;
  painter.opacity = 0.75;
  painter.box(
    { ...centre, halfWidth: radius, halfHeight: radius, corner: radius },
    viewport.theme.background,
    NO_COLOR,
    0,
  );
  painter.opacity = 1;
  for (const axis of ['x', 'y', 'z'] as const) {
    const knob = knobOf(viewport, axis, 1);
    painter.curve(curveThrough(centre, between(centre, knob, 0.5), knob), 2, 2, AXIS_COLORS[axis], 'solid');
  }
}

import type { ProjectedPoint } from './camera.ts';
import { straightLine } from './geometry.ts';
import type { Frame } from './frame.ts';
import { smoothstep } from '../util/math.ts';
import type { Painter } from './painter.ts';

const RING_SEGMENTS = 72;
const SPOKES = 12;
const OPACITY = 0.3;

/**
 * In 3D, paints faint rings and spokes round the origin in the plane y = 0, to show which way is up. Each ring has
 * twice the radius of the last, and fades out when too small or too large for the view, so some suit every zoom.
 */
export function paintGroundGrid({ projection, theme }: Frame, painter: Painter): void {
  const { camera, size } = projection;
  if (camera.perspective === 0) return;
  const span = Math.min(size.width, size.height) / camera.zoom;
  const fadeAt = (radius: number): number =>
    smoothstep(0.07, 0.2, radius / span) * (1 - smoothstep(0.5, 1.3, radius / span));
  const polar = (radius: number, turns: number): ProjectedPoint => {
    const angle = turns * 2 * Math.PI;
    return projection.project({ x: radius * Math.cos(angle), y: 0, z: radius * Math.sin(angle) });
  };
  const line = (from: ProjectedPoint, to: ProjectedPoint): void => {
    if (from.scale > 0 && to.scale > 0) painter.curve(straightLine(from, to), 1, 1, theme.neutral, 'solid');
  };
  for (let radius = 2 ** Math.floor(Math.log2(span * 0.1)); radius < span * 1.3; radius *= 2) {
    painter.opacity = OPACITY * camera.perspective * fadeAt(radius);
    for (let step = 0; step < RING_SEGMENTS; step++)
      line(polar(radius, step / RING_SEGMENTS), polar(radius, (step + 1) / RING_SEGMENTS));
    painter.opacity = OPACITY * 0.6 * camera.perspective * fadeAt(radius * 1.6);
    for (let spoke = 0; spoke < SPOKES; spoke++)
      line(polar(radius, spoke / SPOKES), polar(radius * 2, spoke / SPOKES));
  }
}

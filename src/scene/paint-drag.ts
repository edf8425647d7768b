/** Paints what a drag of branches shows: over the map the marker for their slot, and under it the guides of snapping. */
import type { Guide, Viewport } from '../editor/view/viewport.ts';
import { ORIGIN } from '../layout/geometry.ts';
import { translatePoint } from '../render/camera-moves.ts';
import type { Frame } from '../render/frame.ts';
import type { Point } from '../render/camera.ts';
import {
  direction,
  polyline,
  straightLine,
  trimEnd,
  trimStart,
  type Curve,
  type RoundedBox,
} from '../render/geometry.ts';
import type { Painter } from '../render/painter.ts';
import { ELBOW_RADIUS, elbowBetween } from '../render/routing/elbows.ts';
import type { Id } from '../world/records.ts';
import type { Anchor } from '../render/link-router.ts';
import { NO_COLOR, type Color } from '../theme/theme.ts';

const GUIDE_COLOR: Color = 0xe5489b;
/** In screen pixels: half the length of the bar at each end of a gap. */
const TICK = 4;

export function paintMarker({ frame, overlay: { marker }, theme }: Viewport, painter: Painter): void {
  const parent = marker && frame.find(marker.parent);
  if (!marker || !parent) return;
  const box = { ...marker.box, corner: Math.min(marker.box.halfWidth, marker.box.halfHeight) };
  painter.opacity = 0.9;
  painter.curve(
    trimEnd(trimStart(curveToMarker(frame, marker.parent, parent, marker.box), parent, 0), box, 0),
    2,
    2,
    theme.accent,
    'solid',
  );
  painter.opacity = 0.14;
  painter.box(box, theme.accent, NO_COLOR, 0);
  painter.opacity = 1;
  painter.box(box, NO_COLOR, theme.accent, 2);
}

function curveToMarker({ layoutModel, projection }: Frame, parent: Id, from: RoundedBox, to: Anchor): Curve {
  const { placement, dimensions } = layoutModel;
  const spine = placement.spineOf(parent);
  if (spine) {
    const centre = layoutModel.centre(parent);
    const offset = translatePoint(projection.unproject(to, to.viewZ), centre, ORIGIN);
    const turns = [spine.start, spine.junctionOf(offset)].map((turn) =>
      projection.project(translatePoint(turn, ORIGIN, centre)),
    );
    return polyline([...turns, to], ELBOW_RADIUS * to.scale);
  }
  const axis = dimensions === 2 ? placement.layoutOf(parent).linkAxis : 'free';
  if (axis === 'free') return straightLine(from, to);
  return elbowBetween(from, to, axis === 'horizontal' ? 'x' : 'y');
}

export function paintGuides(guides: readonly Guide[], painter: Painter): void {
  const line = (from: Point, to: Point): void =>
    painter.curve(straightLine(from, to), 1, 1, GUIDE_COLOR, 'solid');
  painter.opacity = 1;
  for (const { kind, ends } of guides) {
    line(...ends);
    const along = direction(...ends);
    for (const { x, y } of kind === 'gap' ? ends : [])
      line(
        { x: x - along.y * TICK, y: y + along.x * TICK },
        { x: x + along.y * TICK, y: y - along.x * TICK },
      );
  }
}

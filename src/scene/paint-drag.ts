/** Paints what a drag of branches shows: over the map the marker for their slot, and under it the guides of snapping. */
import type { Guide, Viewport } from '../editor/view/viewport.ts';
import type { LinkAxis } from '../layout/definition.ts';
import { LAYOUTS } from '../layout/layouts.ts';
import type { Point } from '../render/camera.ts';
import {
  direction,
  straightLine,
  trimEnd,
  trimStart,
  type Curve,
  type RoundedBox,
} from '../render/geometry.ts';
import type { Painter } from '../render/painter.ts';
import { NO_COLOR, type Color } from '../theme/theme.ts';

const GUIDE_COLOR: Color = 0xe5489b;
/** In screen pixels: half the length of the bar at each end of a gap. */
const TICK = 4;

export function paintMarker({ frame, overlay: { marker }, theme }: Viewport, painter: Painter): void {
  const parent = marker && frame.find(marker.parent);
  if (!marker || !parent) return;
  const box = { ...marker.box, corner: Math.min(marker.box.halfWidth, marker.box.halfHeight) };
  const { layoutModel } = frame;
  const axis =
    layoutModel.dimensions === 2 ? LAYOUTS[layoutModel.placement.layoutOf(marker.parent)].linkAxis : 'free';
  painter.opacity = 0.9;
  painter.curve(
    trimEnd(trimStart(curveToMarker(parent, box, axis), parent, 0), box, 0),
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

function curveToMarker(from: RoundedBox, to: RoundedBox, axis: LinkAxis): Curve {
  if (axis === 'free') return straightLine(from, to);
  const side = Math.sign(to.x - from.x);
  const x = (from.x + side * from.halfWidth + to.x - side * to.halfWidth) / 2;
  const y = (from.y + from.halfHeight + to.y - to.halfHeight) / 2;
  const turnAt = (end: Point): Point => (axis === 'horizontal' ? { x, y: end.y } : { x: end.x, y });
  return [from, turnAt(from), turnAt(to), to];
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

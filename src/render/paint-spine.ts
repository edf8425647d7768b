import { applyFog, fogAt, nearEyeOpacity } from './fading.ts';
import type { Frame } from './frame.ts';
import { direction, straightLine, trimStart } from './geometry.ts';
import type { Painter } from './painter.ts';
import type { ScreenSpine } from './screen-spines.ts';

/** In world units. */
const ARROW = { length: 13, width: 12 };
const TAIL = { length: 26, width: 36 };
/** How many times as wide as its links a fishbone's spine is at the head. */
const HEAD_TAPER = 2.4;

export function paintSpine(frame: Frame, painter: Painter, spine: ScreenSpine): void {
  const { form, parent, start, end, width } = spine;
  const color = applyFog(frame, spine.color, fogAt(frame, parent.scale));
  painter.opacity = Math.min(parent.opacity, parent.childOpacity) * nearEyeOpacity(frame, parent.scale);
  const onward = direction(start, end);
  const short = (length: number): { x: number; y: number } => ({
    x: end.x - onward.x * length * end.scale,
    y: end.y - onward.y * length * end.scale,
  });
  const lineEnd =
    form === 'timeline' ? short(ARROW.length) : form === 'fishbone' ? short(TAIL.length / 2) : end;
  // Zoomed far out, an axis stays wide enough to see.
  const widthAt = (scale: number): number =>
    Math.max(form === 'list' || form === 'rib' ? 0 : 1, width * scale);
  const startWidth = widthAt(start.scale * (form === 'fishbone' ? HEAD_TAPER : 1));
  // It starts inside its node, which may have no fill to hide that.
  const box = frame.links.anchorOf(parent.id);
  const line = trimStart(straightLine(start, lineEnd), box, box.isUnderlined ? 0 : -1.5 * box.scale);
  painter.curve(line, startWidth, widthAt(end.scale), color, 'solid');
  if (form === 'timeline') painter.arrowhead(lineEnd, end, ARROW.width * end.scale, color);
  if (form === 'fishbone') painter.arrowhead(end, short(TAIL.length), TAIL.width * end.scale, color);
}

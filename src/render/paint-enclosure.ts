import { lineColorOf } from '../layout-model/style/colors.ts';
import { BOUNDARY_LABEL } from '../layout-model/style/grouping.ts';
import { resolveLinkStyle } from '../layout-model/style/link-style.ts';
import { isRightToLeft } from '../layout-model/text/direction.ts';
import { LINE_HEIGHT } from '../layout-model/text/text-layout.ts';
import { visibleShade } from '../theme/contrast.ts';
import {
  blend,
  contrastRatio,
  NO_COLOR,
  parseColorOver,
  readableTextColor,
  type Color,
} from '../theme/theme.ts';
import { clamp } from '../util/math.ts';
import type { Point } from './camera.ts';
import { nearEyeOpacity, textOpacity } from './fading.ts';
import type { Frame } from './frame.ts';
import { distance, lerpPoint, straightLine, type Curve, type RoundedBox } from './geometry.ts';
import type { Painter } from './painter.ts';
import type { ScreenBoundary, ScreenBrace, ScreenEnclosure } from './screen-enclosures.ts';

/** In world units. */
const LINE_WIDTH = 1.5;
const BRACE_WIDTH = 2.2;
/** How much of an enclosure's colour its line has, and the tab of its label. */
const LINE_STRENGTH = 0.6;
const LABEL_STRENGTH = 0.45;
/** The contrast of an enclosure's tint with the background: just enough to see. */
const TINT_CONTRAST = 0.14;
const TINT_OPACITY = { min: 0.06, max: 0.6 };
/** In screen pixels: how far beyond the screen a box is cut off, since a huge one loses precision. */
const CLIP_MARGIN = 200;

export function paintEnclosure(frame: Frame, painter: Painter, enclosure: ScreenEnclosure): void {
  const { owner } = enclosure;
  const opacity = owner.opacity * nearEyeOpacity(frame, owner.scale);
  if (opacity === 0) return;
  if (enclosure.kind === 'brace') return paintBrace(frame, painter, enclosure, opacity);
  const { theme } = frame;
  const color = colorOf(frame, enclosure);
  const box = frame.isFullDetail ? enclosure.box : clipToScreen(frame, enclosure.box);
  painter.opacity = opacity * tintOpacityOf(frame, color);
  painter.box(box, color, NO_COLOR, 0);
  painter.opacity = opacity * clamp(owner.scale * 3, 0.4, 1);
  const line = lineColorOf(theme, color, LINE_STRENGTH);
  painter.box(box, NO_COLOR, line, Math.max(0.75, LINE_WIDTH * owner.scale));
}

/** A pale colour is meant as a fill, and a strong one as a line. */
function tintOpacityOf({ theme }: Frame, color: Color): number {
  const strength = TINT_CONTRAST / Math.log2(contrastRatio(color, theme.background) + 0.01);
  return clamp(strength, TINT_OPACITY.min, TINT_OPACITY.max);
}

/** Returns the colour under the nodes at a point: the background, with the tints of the enclosures that cover it. */
export function backdropAt(frame: Frame, point: Point): Color {
  let backdrop = frame.theme.background;
  for (const enclosure of frame.enclosures.all) {
    if (enclosure.kind === 'brace') continue;
    const { x, y, halfWidth, halfHeight } = enclosure.box;
    if (Math.abs(point.x - x) > halfWidth || Math.abs(point.y - y) > halfHeight) continue;
    const color = colorOf(frame, enclosure);
    backdrop = blend(backdrop, color, tintOpacityOf(frame, color));
  }
  return backdrop;
}

function colorOf({ theme }: Frame, enclosure: ScreenEnclosure): Color {
  const look = enclosure.kind === 'boundary' ? enclosure.look : undefined;
  return look?.isBroken
    ? theme.error
    : (parseColorOver(look?.color, theme.background) ?? enclosure.owner.branchColor);
}

export function boundaryLabelColors(frame: Frame, boundary: ScreenBoundary): Record<'fill' | 'text', Color> {
  const { theme } = frame;
  const fill = blend(theme.background, visibleShade(theme, colorOf(frame, boundary)), LABEL_STRENGTH);
  return { fill, text: readableTextColor(fill, theme.text) };
}

/** `withText` is false while a text field covers the label. */
export function paintBoundaryLabel(
  frame: Frame,
  painter: Painter,
  boundary: ScreenBoundary,
  withText: boolean,
): void {
  const { tab, look, owner } = boundary;
  if (look.lines.length === 0) return;
  const opacity = owner.opacity * nearEyeOpacity(frame, owner.scale);
  const colors = boundaryLabelColors(frame, boundary);
  painter.opacity = opacity;
  painter.box(tab, colors.fill, NO_COLOR, 0);
  // The lower half has square corners, where the tab stands on the line.
  const foot = { ...tab, y: tab.y + tab.halfHeight / 2, halfHeight: tab.halfHeight / 2, corner: 0 };
  painter.box(foot, colors.fill, NO_COLOR, 0);
  const size = (BOUNDARY_LABEL.fontSize * 2 * tab.halfHeight) / look.labelHeight;
  painter.opacity = opacity * textOpacity(frame, size);
  if (!withText || painter.opacity === 0) return;
  painter.entityId = owner.id;
  look.lines.forEach((line, index) => {
    const y = tab.y + (index - (look.lines.length - 1) / 2) * size * LINE_HEIGHT;
    painter.text(
      {
        text: line.text,
        rightToLeft: isRightToLeft(line.text),
        x: tab.x,
        y,
        size,
        width: line.width * size,
        weight: BOUNDARY_LABEL.weight,
      },
      colors.text,
    );
  });
}

function paintBrace(frame: Frame, painter: Painter, brace: ScreenBrace, opacity: number): void {
  const { layoutModel, theme } = frame;
  const { owner } = brace;
  const style = resolveLinkStyle(
    layoutModel,
    theme,
    layoutModel.tree.linkAbove(owner.id)!,
    owner.branchColor,
  );
  const width = BRACE_WIDTH * owner.scale;
  painter.opacity = opacity * style.opacity;
  for (const curve of curvesOfBrace(brace))
    painter.curve(curve, width, width, brace.isBroken ? theme.error : style.color, 'solid');
}

/** From each end: a hook, a straight run, and a hook the other way to the tip. */
export function curvesOfBrace({ ends, tip, outward }: ScreenBrace): Curve[] {
  const move = (point: Point, by: Point, length: number): Point => ({
    x: point.x + by.x * length,
    y: point.y + by.y * length,
  });
  const quarter = (from: Point, corner: Point, to: Point): Curve => [
    from,
    lerpPoint(from, corner, 0.6),
    lerpPoint(to, corner, 0.6),
    to,
  ];
  return ends.flatMap((end) => {
    const half = ((tip.x - end.x) * outward.x + (tip.y - end.y) * outward.y) / 2;
    const [outer, inner] = [move(end, outward, half), move(tip, outward, -half)];
    const share = Math.min(0.5, (1.2 * half) / (distance(outer, inner) || 1));
    const [start, finish] = [lerpPoint(outer, inner, share), lerpPoint(inner, outer, share)];
    const run = share < 0.5 ? [straightLine(start, finish)] : [];
    return [quarter(end, outer, start), ...run, quarter(finish, inner, tip)];
  });
}

function clipToScreen(
  { projection }: Frame,
  { x, y, halfWidth, halfHeight, corner }: RoundedBox,
): RoundedBox {
  const margin = CLIP_MARGIN + corner;
  const [left, right] = [x - halfWidth, x + halfWidth].map((at) =>
    clamp(at, -margin, projection.size.width + margin),
  );
  const [top, bottom] = [y - halfHeight, y + halfHeight].map((at) =>
    clamp(at, -margin, projection.size.height + margin),
  );
  return {
    x: (left + right) / 2,
    y: (top + bottom) / 2,
    halfWidth: (right - left) / 2,
    halfHeight: (bottom - top) / 2,
    corner,
  };
}

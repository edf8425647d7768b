/** Paints a frame. The canvas, the SVG and the PNG are all this, on different painters. */
import type { Id } from '../world/records.ts';
import { nodeColors } from '../layout-model/style/colors.ts';
import { LABEL_SIZE } from '../layout-model/style/looks.ts';
import { LINE_HEIGHT } from '../layout-model/style/node-look.ts';
import { blend, NO_COLOR, readableOn, type Color } from '../theme/theme.ts';
import { isRightToLeft } from '../layout-model/style/wrap.ts';
import { direction, leaving, reversed, type Curve } from './curve.ts';
import { BADGE_TEXT_SIZE, type Badge, type Frame } from './frame.ts';
import { CLEAREST_TEXT, FAINTEST_TEXT } from './landmarks.ts';
import type { Painter } from './painter.ts';
import { smoothstep, type Spot } from './spots.ts';
import type { Wire } from './wires.ts';

/** Below this half height, in pixels, a node is a speck of its branch's colour. */
const SPECK = 2;
const LEAST_SPECK = 0.7;
/** Where branches lie through each other, as in a web, larger ones would pile up into a blot. */
const LARGEST_HAZE = 16;
const THICKEST_FOG = 0.5;

/** `textless` is a node or link whose text a field covers. */
export function paint(frame: Frame, painter: Painter, textless?: Id): void {
  for (const { from, to, color, opacity } of frame.wires.hairlines) {
    painter.opacity = opacity;
    painter.hairline(from, to, color);
  }
  for (const spot of frame.spots.all) paintHaze(frame, painter, spot);
  const isFlat = frame.projection.convergence === 0;
  for (const item of frame.order) {
    if ('link' in item) paintLine(frame, painter, item);
    else paintNode(frame, painter, item, item.id !== textless);
    if ('link' in item && !isFlat) paintDotAndLabel(frame, painter, item, item.link.id !== textless);
  }
  if (isFlat)
    for (const wire of frame.wires.all) paintDotAndLabel(frame, painter, wire, wire.link.id !== textless);
}

function legibility(frame: Frame, size: number): number {
  return frame.isComplete ? 1 : smoothstep(FAINTEST_TEXT, CLEAREST_TEXT, size);
}

/** In 3D what is far fades toward the background. */
function fogAt({ projection }: Frame, scale: number): number {
  return Math.max(0, Math.min(THICKEST_FOG, (1 - scale / projection.camera.zoom) * 1.5));
}

/** In 3D what is about to pass the eye thins out, so as not to fill the view. */
function clearingAt({ projection }: Frame, scale: number): number {
  return 1 - smoothstep(4, 9, scale / projection.camera.zoom);
}

function fogged(frame: Frame, color: Color, fog: number): Color {
  return fog === 0 || color === NO_COLOR ? color : blend(color, frame.theme.background, fog);
}

function paintHaze(frame: Frame, painter: Painter, spot: Spot): void {
  const { count, bounds } = frame.layoutModel.placement;
  if (spot.openness === 1 || count[spot.id] < 2 || !spot.isOnScreen) return;
  const [minX, minY, minZ, maxX, maxY, maxZ] = bounds.subarray(spot.id * 6, spot.id * 6 + 6);
  const { x, y, z } = spot.at;
  const centre = frame.projection.project({
    x: x + (minX + maxX) / 2,
    y: y + (minY + maxY) / 2,
    z: z + (minZ + maxZ) / 2,
  });
  const halfWidth = Math.max(1.5, Math.max(maxX - minX, maxZ - minZ) * centre.scale * 0.6);
  const halfHeight = Math.max(1.5, (maxY - minY) * centre.scale * 0.6);
  painter.opacity =
    spot.opacity * (1 - spot.openness) * Math.min(0.6, 0.22 + 0.06 * Math.log(count[spot.id]));
  painter.haze(centre, Math.min(halfWidth, LARGEST_HAZE), Math.min(halfHeight, LARGEST_HAZE), spot.tone);
}

function paintNode(frame: Frame, painter: Painter, spot: Spot, withText: boolean): void {
  const { layoutModel, theme } = frame;
  const { x, y, drawnScale: scale } = spot;
  const fog = fogAt(frame, spot.scale);
  const speckColor = fogged(frame, blend(theme.background, spot.tone, 0.75), fog);
  if (spot.halfHeight < SPECK && !frame.isComplete) {
    const halfHeight = Math.max(LEAST_SPECK, spot.halfHeight);
    const speck = { x, y, halfWidth: Math.max(LEAST_SPECK, spot.halfWidth), halfHeight, corner: halfHeight };
    painter.opacity = spot.opacity;
    return painter.box(speck, speckColor, NO_COLOR, 0);
  }
  const look = layoutModel.looks.node(spot.id);
  const colors = nodeColors(layoutModel, theme, spot.id, spot.tone);
  const opacity = spot.opacity * colors.opacity * clearingAt(frame, spot.scale);
  const grown = frame.isComplete ? 1 : smoothstep(SPECK, SPECK * 2.2, spot.halfHeight);
  const ownFill = colors.fill === NO_COLOR && grown < 1 ? theme.background : colors.fill;
  // Fog would take a solid fill through shades on which its text cannot be read.
  const fill = colors.isSolid ? ownFill : fogged(frame, ownFill, fog);
  const box = {
    x,
    y,
    halfWidth: spot.halfWidth,
    halfHeight: spot.halfHeight,
    corner: Math.min(look.corner * scale, spot.halfHeight),
  };
  painter.opacity = opacity;
  const strokeWidth = Math.max(Math.min(1, scale * 2.5), scale);
  painter.box(
    box,
    grown < 1 ? blend(speckColor, fill, grown) : fill,
    fogged(frame, colors.stroke, fog),
    strokeWidth,
  );

  const ground = fill === NO_COLOR ? theme.background : fill;
  const inkOf = (ink: Color): Color => {
    const faded = blend(ink, ground, fog * 0.6);
    return fog > 0 && !colors.isSolid && readableOn(ground, faded) === faded ? faded : ink;
  };
  const { weight } = look;
  for (const part of look.parts) {
    const centre = { x: x + part.x * scale, y: y + part.y * scale };
    const [width, size] = [part.width * scale, part.height * scale];
    const clearness = legibility(frame, size);
    if (clearness < 1 && part.kind === 'text' && look.parts.length > 2 && size > 1.2) {
      // A text of several lines that is too small to read still looks like one.
      painter.opacity = opacity * (1 - clearness) * 0.25;
      painter.box(
        { ...centre, halfWidth: width / 2, halfHeight: size * 0.3, corner: size * 0.3 },
        colors.ink,
        NO_COLOR,
        0,
      );
    }
    painter.opacity = opacity * clearness;
    if (painter.opacity === 0) continue;
    if (part.kind === 'image') painter.image(part.url, centre, width, size);
    else if (part.kind === 'icon') painter.icon(part.icon, centre, size, inkOf(colors.quietInk));
    else if (part.kind === 'aside') {
      painter.text({ ...part, ...centre, size, width, weight: 500 }, inkOf(colors.quietInk));
    } else if (withText) painter.text({ ...part, ...centre, size, width, weight }, inkOf(colors.ink));
  }
  painter.opacity = opacity;
  for (const badge of frame.badges(spot)) paintBadge(frame, painter, badge, spot.tone);
}

export function paintBadge({ layoutModel, theme }: Frame, painter: Painter, badge: Badge, tone: Color): void {
  const { scale, text, owner } = badge;
  if (badge.kind === 'fold') {
    const size = BADGE_TEXT_SIZE * scale;
    const run = {
      ...badge,
      size,
      weight: 600,
      width: layoutModel.looks.metrics.width(text) * size,
      rightToLeft: false,
    };
    painter.box(badge, theme.paper, tone, 1.2 * scale);
    return painter.text(run, readableOn(theme.paper, blend(tone, theme.ink, 0.3)));
  }
  const isBroken = layoutModel.looks.hasMetaError(owner);
  const color = isBroken ? theme.error : theme.meta;
  const isSolid = isBroken || layoutModel.tree.visibility.openMeta.has(owner);
  painter.box(badge, isSolid ? color : theme.paper, color, scale);
  painter.icon(isBroken ? 'error' : 'function', badge, 12.5 * scale, isSolid ? theme.paper : color);
}

function paintLine(frame: Frame, painter: Painter, wire: Wire): void {
  const { style, startWidth, endWidth, dot } = wire;
  const color = fogged(frame, style.color, fogAt(frame, dot.scale));
  painter.opacity = wire.opacity * clearingAt(frame, dot.scale);
  const headLength = 5.5 * dot.scale + endWidth * 2.2;
  /** Draws a head at the curve's start, and returns the rest. */
  const behindHead = (curve: Curve): Curve => {
    const [tip] = curve;
    const rest = leaving(curve, { ...tip, halfWidth: 0, halfHeight: 0, corner: 0 }, headLength);
    const way = direction(tip, rest[0]);
    painter.arrowhead(
      { x: tip.x + way.x * headLength, y: tip.y + way.y * headLength },
      tip,
      headLength * 0.85,
      color,
    );
    return rest;
  };
  let { curve } = wire;
  const hasHeads = headLength > 2.5 || frame.isComplete;
  if (hasHeads && (style.arrow === 'from' || style.arrow === 'both')) curve = behindHead(curve);
  if (hasHeads && (style.arrow === 'to' || style.arrow === 'both'))
    curve = reversed(behindHead(reversed(curve)));
  painter.curve(curve, startWidth, endWidth, color, style.line);
}

function paintDotAndLabel(frame: Frame, painter: Painter, wire: Wire, withText: boolean): void {
  const { theme, layoutModel } = frame;
  const { link, style, dot, label } = wire;
  const size = LABEL_SIZE * dot.scale;
  const opacity = wire.opacity * legibility(frame, size) * clearingAt(frame, dot.scale);
  const hasDot = label || link.links.length > 0 || typeof link.target === 'string' || link.props.length > 0;
  if (opacity === 0 || !hasDot) return;
  painter.opacity = opacity;
  painter.box(dot, style.isBroken ? style.color : theme.background, style.color, 1.4 * dot.scale);
  if (layoutModel.world.metaLinks.size > 0) {
    for (const badge of frame.badges(wire)) paintBadge(frame, painter, badge, style.color);
  }
  if (!label || !withText) return;
  const [halfWidth, halfHeight] = [(label.width / 2 + 2) * dot.scale, (label.height / 2) * dot.scale];
  painter.opacity = opacity * 0.8;
  painter.box(
    { x: label.x, y: label.y, halfWidth, halfHeight, corner: size / 2 },
    theme.background,
    NO_COLOR,
    0,
  );
  painter.opacity = opacity;
  const ink = style.isBroken ? theme.error : link.meta ? theme.meta : theme.quietInk;
  const rightToLeft = isRightToLeft(label.lines[0].text);
  label.lines.forEach(({ text, width }, index) => {
    const y = label.y - halfHeight + (index + 0.5) * size * LINE_HEIGHT;
    painter.text({ text, x: label.x, y, size, weight: 500, width: width * size, rightToLeft }, ink);
  });
}

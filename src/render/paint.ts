/** Paints a frame on any `Painter`, so that the screen, SVG and PNG all look the same. */
import type { LayoutModel } from '../layout-model/layout-model.ts';
import { LABEL_FONT_SIZE } from '../layout-model/style/appearance.ts';
import { resolveNodeColors } from '../layout-model/style/colors.ts';
import { LINE_HEIGHT } from '../layout-model/style/node-box.ts';
import { isRightToLeft } from '../layout-model/text/wrap.ts';
import { blend, NO_COLOR, readableTextColor, type Color } from '../theme/theme.ts';
import { clamp, smoothstep } from '../util/math.ts';
import type { Id } from '../world/records.ts';
import { branchOf } from '../world/tree.ts';
import { BADGE_FONT_SIZE, type Badge, type Frame } from './frame.ts';
import { circle, direction, pill, reverseCurve, trimStart, type Curve } from './geometry.ts';
import { TEXT_FADE } from './magnify.ts';
import type { Painter } from './painter.ts';
import type { ScreenLink } from './screen-links.ts';
import type { ScreenNode } from './screen-nodes.ts';

/** In screen pixels. A node with a smaller half height is a speck: a plain box in its branch colour. */
const SPECK_SIZE = 2;
const MIN_SPECK_SIZE = 0.7;
/** In screen pixels. Where branches overlap, as in a web, larger blobs would pile up into a blot. */
const MAX_BLOB_RADIUS = 16;
const MAX_FOG = 0.5;

/** `editedId` is an entity whose caption is left out, because a text field covers it. */
export function paintFrame(frame: Frame, painter: Painter, editedId?: Id): void {
  for (const { from, to, color, opacity } of frame.links.hairlines) {
    painter.opacity = opacity;
    painter.hairline(from, to, color);
  }
  for (const node of frame.nodes.all) paintBranchBlob(frame, painter, node);
  // With perspective, labels are painted in depth order. Without it they go over everything.
  const isFlat = frame.projection.inverseEyeDistance === 0;
  for (const item of frame.drawOrder) {
    if ('link' in item) paintLinkCurve(frame, painter, item);
    else paintNode(frame, painter, item, item.id !== editedId);
    if ('link' in item && !isFlat) paintDotAndLabel(frame, painter, item, item.link.id !== editedId);
  }
  if (!isFlat) return;
  for (const item of frame.links.all) paintDotAndLabel(frame, painter, item, item.link.id !== editedId);
}

function textOpacity(frame: Frame, fontSize: number): number {
  return frame.isFullDetail ? 1 : smoothstep(TEXT_FADE.start, TEXT_FADE.end, fontSize);
}

/** In 3D, distant things fade toward the background. Returns by how much. */
function fogAt({ projection }: Frame, scale: number): number {
  return clamp((1 - scale / projection.camera.zoom) * 1.5, 0, MAX_FOG);
}

function applyFog(frame: Frame, color: Color, fog: number): Color {
  return fog === 0 || color === NO_COLOR ? color : blend(color, frame.theme.background, fog);
}

/** In 3D, things about to pass the eye turn transparent, so that they do not fill the view. */
function nearEyeOpacity({ projection }: Frame, scale: number): number {
  return 1 - smoothstep(4, 9, scale / projection.camera.zoom);
}

/** Paints the soft blob that stands for a node's descendants while they are too small to draw. */
function paintBranchBlob(frame: Frame, painter: Painter, node: ScreenNode): void {
  const { branchSize, bounds } = frame.layoutModel.placement;
  const { id, position, childOpacity } = node;
  if (childOpacity === 1 || branchSize[id] < 2 || !node.isOnScreen) return;
  const [minX, minY, minZ, maxX, maxY, maxZ] = bounds.subarray(id * 6, id * 6 + 6);
  const centre = frame.projection.project({
    x: position.x + (minX + maxX) / 2,
    y: position.y + (minY + maxY) / 2,
    z: position.z + (minZ + maxZ) / 2,
  });
  const halfWidth = clamp(Math.max(maxX - minX, maxZ - minZ) * centre.scale * 0.6, 1.5, MAX_BLOB_RADIUS);
  const halfHeight = clamp((maxY - minY) * centre.scale * 0.6, 1.5, MAX_BLOB_RADIUS);
  painter.opacity = node.opacity * (1 - childOpacity) * Math.min(0.6, 0.22 + 0.06 * Math.log(branchSize[id]));
  painter.softEllipse(centre, halfWidth, halfHeight, node.branchColor);
}

function paintNode(frame: Frame, painter: Painter, node: ScreenNode, withCaption: boolean): void {
  const { layoutModel, theme } = frame;
  const { x, y, halfWidth, halfHeight, drawnScale: scale } = node;
  const fog = fogAt(frame, node.scale);
  const speckColor = applyFog(frame, blend(theme.background, node.branchColor, 0.75), fog);
  if (halfHeight < SPECK_SIZE && !frame.isFullDetail) {
    const speck = pill(node, Math.max(MIN_SPECK_SIZE, halfWidth), Math.max(MIN_SPECK_SIZE, halfHeight));
    painter.opacity = node.opacity;
    return painter.box(speck, speckColor, NO_COLOR, 0);
  }
  const { corner, parts, weight } = layoutModel.appearance.nodeBox(node.id);
  const colors = resolveNodeColors(layoutModel, theme, node.id, node.branchColor);
  const opacity = node.opacity * colors.opacity * nearEyeOpacity(frame, node.scale);
  // As a node outgrows a speck, its fill goes from the speck's colour to its own.
  const detail = frame.isFullDetail ? 1 : smoothstep(SPECK_SIZE, SPECK_SIZE * 2.2, halfHeight);
  const ownFill = colors.fill === NO_COLOR && detail < 1 ? theme.background : colors.fill;
  // Fog would take a solid fill through shades on which its text cannot be read.
  const fill = colors.isSolid ? ownFill : applyFog(frame, ownFill, fog);
  // A magnified node lies over specks of its own colour, and an edge in the background's sets it off from them.
  const isSetOff = colors.isSolid && colors.stroke === NO_COLOR && scale > node.scale * 1.5;
  const stroke = isSetOff ? theme.background : applyFog(frame, colors.stroke, fog);
  const strokeWidth = Math.max(Math.min(1, scale * 2.5), scale);
  const box = { x, y, halfWidth, halfHeight, corner: Math.min(corner * scale, halfHeight) };
  painter.opacity = opacity;
  painter.box(box, detail < 1 ? blend(speckColor, fill, detail) : fill, stroke, strokeWidth);

  const backdrop = fill === NO_COLOR ? theme.background : fill;
  const fogIfReadable = (color: Color): Color => {
    const faded = blend(color, backdrop, fog * 0.6);
    return fog > 0 && !colors.isSolid && readableTextColor(backdrop, faded) === faded ? faded : color;
  };
  painter.entityId = node.id;
  for (const part of parts) {
    const centre = { x: x + part.x * scale, y: y + part.y * scale };
    const [width, size] = [part.width * scale, part.height * scale];
    const legibility = textOpacity(frame, size);
    if (legibility < 1 && part.kind === 'text' && parts.length > 2 && size > 1.2) {
      // The lines of a paragraph that is too small to read are drawn as bars.
      painter.opacity = opacity * (1 - legibility) * 0.25;
      painter.box(pill(centre, width / 2, size * 0.3), colors.textColor, NO_COLOR, 0);
    }
    painter.opacity = opacity * legibility;
    if (painter.opacity === 0) continue;
    const color = fogIfReadable(part.kind === 'text' ? colors.textColor : colors.secondaryColor);
    if (part.kind === 'image') painter.image(part.url, centre, width, size);
    else if (part.kind === 'icon') painter.icon(part.icon, centre, size, color);
    else if (part.kind !== 'text') painter.text({ ...part, ...centre, size, width, weight: 500 }, color);
    else if (withCaption) painter.text({ ...part, ...centre, size, width, weight }, color);
  }
  painter.opacity = opacity;
  for (const badge of frame.badges(node)) paintBadge(frame, painter, badge, node.branchColor);
}

export function paintBadge({ layoutModel, theme }: Frame, painter: Painter, badge: Badge, tint: Color): void {
  const { scale, text, owner } = badge;
  if (badge.kind === 'fold') {
    const size = BADGE_FONT_SIZE * scale;
    const width = layoutModel.appearance.metrics.width(text) * size;
    const textColor = readableTextColor(theme.surface, blend(tint, theme.text, 0.3));
    painter.box(badge, theme.surface, tint, 1.2 * scale);
    if (text === '') return painter.icon('minus', badge, 16 * scale, textColor);
    return painter.text({ ...badge, size, weight: 600, width, rightToLeft: false }, textColor);
  }
  const isBroken = hasMetaError(layoutModel, owner);
  const color = isBroken ? theme.error : theme.meta;
  const isSolid = isBroken || layoutModel.tree.visibility.metaLinksShownFor.has(owner);
  painter.box(badge, isSolid ? color : theme.surface, color, scale);
  painter.icon(isBroken ? 'error' : 'function', badge, 12.5 * scale, isSolid ? theme.surface : color);
}

/** Whether one of an entity's meta links, or any meta link in the formulas under them, fails to evaluate. */
function hasMetaError({ world, evaluator }: LayoutModel, id: Id): boolean {
  for (const linkId of world.entity(id).links) {
    if (!world.link(linkId).meta) continue;
    for (const entity of branchOf(world, linkId))
      if (entity.kind === 'link' && entity.meta && evaluator.errorOf(entity.id)) return true;
  }
  return false;
}

function paintLinkCurve(frame: Frame, painter: Painter, link: ScreenLink): void {
  const { style, startWidth, endWidth, dot } = link;
  const color = applyFog(frame, style.color, fogAt(frame, dot.scale));
  painter.opacity = link.opacity * nearEyeOpacity(frame, dot.scale);
  const headLength = 5.5 * dot.scale + endWidth * 2.2;
  /** Paints an arrowhead at the curve's start, and returns the rest of the curve. */
  const paintHead = (curve: Curve): Curve => {
    const [tip] = curve;
    const rest = trimStart(curve, circle(tip, 0), headLength);
    const { x, y } = direction(tip, rest[0]);
    const base = { x: tip.x + x * headLength, y: tip.y + y * headLength };
    painter.arrowhead(base, tip, headLength * 0.85, color);
    return rest;
  };
  let { curve } = link;
  const arrow = headLength > 2.5 || frame.isFullDetail ? style.arrow : 'none';
  if (arrow === 'from' || arrow === 'both') curve = paintHead(curve);
  if (arrow === 'to' || arrow === 'both') curve = reverseCurve(paintHead(reverseCurve(curve)));
  painter.curve(curve, startWidth, endWidth, color, style.line);
}

function paintDotAndLabel(frame: Frame, painter: Painter, item: ScreenLink, withCaption: boolean): void {
  const { theme, layoutModel } = frame;
  const { link, style, dot, label } = item;
  const size = LABEL_FONT_SIZE * dot.scale;
  const opacity = item.opacity * textOpacity(frame, size) * nearEyeOpacity(frame, dot.scale);
  const hasDot = label || link.links.length > 0 || typeof link.target === 'string' || link.props.length > 0;
  if (opacity === 0 || !hasDot) return;
  painter.entityId = link.id;
  painter.opacity = opacity;
  painter.box(dot, style.isBroken ? style.color : theme.background, style.color, 1.4 * dot.scale);
  if (layoutModel.world.metaLinks.size > 0)
    for (const badge of frame.badges(item)) paintBadge(frame, painter, badge, style.color);
  if (!label || !withCaption) return;
  const { x, y, lines } = label;
  const [halfWidth, halfHeight] = [(label.width / 2 + 2) * dot.scale, (label.height / 2) * dot.scale];
  painter.opacity = opacity * 0.8;
  painter.box({ x, y, halfWidth, halfHeight, corner: size / 2 }, theme.background, NO_COLOR, 0);
  painter.opacity = opacity;
  const color = style.isBroken ? theme.error : link.meta ? theme.meta : theme.mutedText;
  const rightToLeft = isRightToLeft(lines[0].text);
  lines.forEach(({ text, width }, index) => {
    const lineY = y - halfHeight + (index + 0.5) * size * LINE_HEIGHT;
    painter.text({ text, x, y: lineY, size, weight: 500, width: width * size, rightToLeft }, color);
  });
}

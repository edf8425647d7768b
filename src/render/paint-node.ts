import { lineColorOf, resolveNodeColors } from '../layout-model/style/colors.ts';
import { NO_COLOR, blend } from '../theme/theme.ts';
import { clamp, smoothstep } from '../util/math.ts';
import { fogAt, nearEyeOpacity, applyFog } from './fading.ts';
import type { Frame } from './frame.ts';
import { pill, straightLine } from './geometry.ts';
import { paintBadge } from './paint-badge.ts';
import { paintContent } from './paint-content.ts';
import type { Painter } from './painter.ts';
import type { ScreenNode } from './screen-nodes.ts';

/** In screen pixels. A node with a smaller half height is a speck: a plain box in its branch colour. */
const SPECK_SIZE = 2;
const MIN_SPECK_SIZE = 0.7;
/** In screen pixels. Where branches overlap, as in a web, larger blobs would pile up into a blot. */
const MAX_BLOB_RADIUS = 16;
/** In world units. It is `root` where no link leads to the node. */
const UNDERLINE_WIDTH = { min: 0.8, root: 2.5, max: 6 };

/** Paints the soft blob that stands for a node's descendants while they are too small to draw. */
export function paintBranchBlob(frame: Frame, painter: Painter, node: ScreenNode): void {
  const { branchSize, bounds } = frame.layoutModel.placement;
  const { id, position, childOpacity } = node;
  if (childOpacity === 1 || branchSize[id] < 2 || !node.isOnScreen) return;
  const at = id * 6;
  const [minX, minY, minZ] = [bounds[at], bounds[at + 1], bounds[at + 2]];
  const [maxX, maxY, maxZ] = [bounds[at + 3], bounds[at + 4], bounds[at + 5]];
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

export function paintNode(frame: Frame, painter: Painter, node: ScreenNode, withCaption: boolean): void {
  const { layoutModel, theme } = frame;
  const { x, y, halfWidth, halfHeight, drawnScale: scale } = node;
  const isUnderBlob = node.childOpacity === 0 && layoutModel.placement.branchSize[node.id] > 1;
  if (isUnderBlob && halfWidth < MIN_SPECK_SIZE && !frame.isFullDetail) return;
  const fog = fogAt(frame, node.scale);
  const speckColor = applyFog(frame, blend(theme.background, node.branchColor, 0.75), fog);
  if (halfHeight < SPECK_SIZE && !frame.isFullDetail) {
    const speck = pill(node, Math.max(MIN_SPECK_SIZE, halfWidth), Math.max(MIN_SPECK_SIZE, halfHeight));
    painter.opacity = node.opacity;
    return painter.box(speck, speckColor, NO_COLOR, 0);
  }
  const { corner, bevel, shape } = layoutModel.appearance.nodeBox(node.id);
  const colors = resolveNodeColors(layoutModel, theme, node.id, node.branchColor);
  const opacity = node.opacity * colors.opacity * nearEyeOpacity(frame, node.scale);
  // As a node outgrows a speck, its fill goes from the speck's colour to its own.
  const detail = frame.isFullDetail ? 1 : smoothstep(SPECK_SIZE, SPECK_SIZE * 2.2, halfHeight);
  const isMagnified = scale > node.scale * 1.5;
  const ownFill = colors.fill === NO_COLOR && (detail < 1 || isMagnified) ? theme.background : colors.fill;
  // Fog would take a solid fill through shades on which its text cannot be read.
  const fill = colors.isSolid ? ownFill : applyFog(frame, ownFill, fog);
  // A magnified node lies over specks of its own colour, and an edge in the background's sets it off from them.
  const isSetOff = colors.isSolid && colors.stroke === NO_COLOR && isMagnified;
  const stroke = isSetOff ? theme.background : applyFog(frame, colors.stroke, fog);
  const strokeWidth = Math.max(Math.min(1, scale * 2.5), scale * layoutModel.appearance.theme.outlineWidth);
  const box = { x, y, halfWidth, halfHeight, corner: Math.min(corner * scale, halfHeight), bevel };
  painter.opacity = opacity;
  painter.box(box, detail < 1 ? blend(speckColor, fill, detail) : fill, stroke, strokeWidth);
  if (shape === 'line') paintUnderline(frame, painter, node);

  paintContent(frame, painter, node, { ...colors, fill, opacity }, withCaption);
  painter.opacity = opacity;
  for (const badge of frame.badges(node)) paintBadge(frame, painter, badge, node.branchColor);
}

/** The link from the parent runs on under the text, in its own colour and width. */
function paintUnderline(frame: Frame, painter: Painter, node: ScreenNode): void {
  const { x, y, halfWidth, halfHeight, drawnScale: scale } = node;
  const above = node.parent && frame.layoutModel.tree.linkAbove(node.id);
  const link = above && frame.links.get(above.id);
  const color = link?.style.color ?? lineColorOf(frame.theme, node.branchColor);
  const { min, root, max } = UNDERLINE_WIDTH;
  const width = clamp(link?.endWidth ?? root * scale, min * scale, max * scale);
  const line = straightLine({ x: x - halfWidth, y: y + halfHeight }, { x: x + halfWidth, y: y + halfHeight });
  painter.curve(line, width, width, applyFog(frame, color, fogAt(frame, node.scale)), 'solid');
}

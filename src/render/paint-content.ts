import type { NodeColors } from '../layout-model/style/colors.ts';
import { readableShade } from '../theme/contrast.ts';
import { blend, readableTextColor, NO_COLOR, type Color } from '../theme/theme.ts';
import { textOpacity, fogAt } from './fading.ts';
import type { Frame } from './frame.ts';
import { pill } from './geometry.ts';
import { backdropAt } from './paint-enclosure.ts';
import { paintFragment } from './paint-fragment.ts';
import { paintMarker } from './paint-marker.ts';
import type { Painter } from './painter.ts';
import type { ScreenNode } from './screen-nodes.ts';

/** Paints what is inside a node: its image, icons, caption, value and tags. `colors` has the fill and opacity as drawn. */
export function paintContent(
  frame: Frame,
  painter: Painter,
  node: ScreenNode,
  colors: NodeColors,
  withCaption: boolean,
): void {
  const { x, y, drawnScale: scale } = node;
  const { fill, opacity } = colors;
  const { parts, weight, caption, fontSize } = frame.layoutModel.appearance.nodeBox(node.id);
  const fog = fogAt(frame, node.scale);
  // Text with no fill behind it may lie on the tint of a boundary or a group.
  const isBare = fill === NO_COLOR && textOpacity(frame, fontSize * scale) > 0;
  const backdrop = isBare ? backdropAt(frame, node) : fill === NO_COLOR ? frame.theme.background : fill;
  const textColor = isBare ? readableShade(frame.theme, backdrop, colors.textColor) : colors.textColor;
  const secondaryColor = isBare
    ? readableShade(frame.theme, backdrop, colors.secondaryColor)
    : colors.secondaryColor;
  const fogIfReadable = (color: Color): Color => {
    const faded = blend(color, backdrop, fog * 0.6);
    return fog > 0 && !colors.isSolid && readableTextColor(backdrop, faded) === faded ? faded : color;
  };
  painter.entityId = node.id;
  for (const part of parts) {
    const centre = { x: x + part.x * scale, y: y + part.y * scale };
    const [width, size] = [part.width * scale, part.height * scale];
    const isCaption = part.kind === 'text' || part.kind === 'maths' || part.kind === 'code block';
    if (isCaption && !withCaption) continue;
    const legibility = textOpacity(frame, isCaption ? fontSize * scale : size);
    if (
      legibility < 1 &&
      (part.kind === 'text' || part.kind === 'maths') &&
      caption!.height > 2 * fontSize &&
      size > 1.2
    ) {
      // The lines of a paragraph that is too small to read are drawn as bars.
      painter.opacity = opacity * (1 - legibility) * 0.25;
      painter.box(pill(centre, width / 2, size * 0.3), colors.textColor, NO_COLOR, 0);
    }
    painter.opacity = opacity * legibility;
    if (painter.opacity === 0) continue;
    const color = fogIfReadable(isCaption ? textColor : secondaryColor);
    if (part.kind === 'image') painter.image(part.url, centre, width, size);
    else if (part.kind === 'icon') painter.icon(part.icon, centre, size, color);
    else if (part.kind === 'marker') paintMarker(painter, part.marker, centre, width, size);
    else if (isCaption)
      paintFragment(painter, part, centre, scale, { color, weight, backdrop, palette: frame.theme });
    else painter.text({ ...part, ...centre, size, width, weight: 500 }, color);
  }
}

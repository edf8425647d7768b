import { STYLE_KEYS } from '../layout-model/style/effective-value.ts';
import { LABEL_FONT_SIZE } from '../layout-model/style/appearance.ts';
import { NO_COLOR } from '../theme/theme.ts';
import { referencesTo, targetOf } from '../world/tree.ts';
import { fogAt, nearEyeOpacity, applyFog, textOpacity } from './fading.ts';
import type { Frame } from './frame.ts';
import { trimStart, direction, circle, type Curve } from './geometry.ts';
import { paintBadge } from './paint-badge.ts';
import { paintFragment } from './paint-fragment.ts';
import type { Painter } from './painter.ts';
import type { ScreenLink } from './link-builder.ts';

export function paintLinkCurve(frame: Frame, painter: Painter, link: ScreenLink): void {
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
  if (arrow === 'to' || arrow === 'both') curve = paintHead(curve.toReversed()).toReversed();
  painter.curve(curve, startWidth, endWidth, color, style.line);
  if (link.isMarked)
    painter.box(circle(link.curve[0], Math.max(5.5 * dot.scale, startWidth)), color, NO_COLOR, 0);
}

/** Whether a link's dot is more than a handle: other links start or end on it, or the link itself ends there. */
function isJoint({ layoutModel: { world, tree } }: Frame, { link }: ScreenLink): boolean {
  if (!world.get(link.id)) return false;
  const others = [...link.links, ...referencesTo(world, link.id)];
  return targetOf(world, link) === undefined || others.some((id) => tree.isShown(id));
}

/** The link's line shows these properties, so they call for no dot. */
const DRAWN_KEYS = new Set<string | null>([...STYLE_KEYS.link, 'route', 'summary']);

export function paintDotAndLabel(
  frame: Frame,
  painter: Painter,
  item: ScreenLink,
  withCaption: boolean,
): void {
  const { theme, layoutModel } = frame;
  const { link, style, dot, label } = item;
  const size = LABEL_FONT_SIZE * dot.scale;
  const opacity = item.opacity * textOpacity(frame, size) * nearEyeOpacity(frame, dot.scale);
  const hasData = link.props.some(({ key }) => !DRAWN_KEYS.has(key));
  const hasDot = label || link.links.length > 0 || typeof link.target === 'string' || hasData;
  if (opacity === 0 || !hasDot) return;
  painter.entityId = link.id;
  painter.opacity = opacity;
  // In a flow, or a diagram of straight or elbow links, a dot on each would be noise.
  const isInFlow = layoutModel.placement.layoutOf(layoutModel.tree.nodeAbove(link.id)).isLayered;
  const isWanted = (!frame.isPicture && style.route === 'curve' && !isInFlow) || isJoint(frame, item);
  if (isWanted && !frame.isOverNode(dot))
    painter.box(dot, style.isBroken ? style.color : theme.background, style.color, 1.4 * dot.scale);
  if (layoutModel.world.metaLinks.size > 0)
    for (const badge of frame.badges(item)) paintBadge(frame, painter, badge, style.color);
  if (!label || !withCaption) return;
  const { x, y, fragments } = label;
  const [halfWidth, halfHeight] = [(label.width / 2 + 2) * dot.scale, (label.height / 2) * dot.scale];
  painter.opacity = opacity * 0.8;
  painter.box({ x, y, halfWidth, halfHeight, corner: size / 2 }, theme.background, NO_COLOR, 0);
  painter.opacity = opacity;
  const color = style.isBroken ? theme.error : link.meta ? theme.meta : theme.mutedText;
  const ink = { color, weight: 500, backdrop: theme.background, palette: theme };
  for (const fragment of fragments) {
    const centre = { x: x + fragment.x * dot.scale, y: y + fragment.y * dot.scale };
    paintFragment(painter, fragment, centre, dot.scale, ink);
  }
}

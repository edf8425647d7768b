/** Puts a box round a node's content. Lengths are world units from the node's centre, but with y down, as on screen. */
import { EMPTY_ARRAY } from '../../syntax/data.ts';
import { ROLE, type Role } from '../shown/role.ts';
import { asciiWidth, type FontMetrics } from '../text/font-metrics.ts';
import {
  diamondOutline,
  hexagonOutline,
  LINE_PADDING,
  lineOutline,
  type Outline,
  type Shape,
} from './shapes.ts';
import { FONTS, type Font } from '../text/fonts.ts';
import { LINE_HEIGHT, scaleBox } from '../text/text-layout.ts';
import { LONG_TEXT_LENGTH, WRAP_EMS } from './caption-frame.ts';
import { leadingParts } from './leading-parts.ts';
import { ICON_SLOT_EMS, stackParts, type BoxPart, type CaptionBox, type NodeContent } from './stack-parts.ts';

export interface RoleStyle {
  /** Half the height of a node with one line of text. */
  readonly radius: number;
  readonly fontSize: number;
  readonly weight: number;
  /** Between the text and the left or right edge. */
  readonly padding: number;
}

export const ROLE_STYLES: Readonly<Record<Role, RoleStyle>> = {
  [ROLE.title]: { radius: 32, fontSize: 20, weight: 600, padding: 24 },
  [ROLE.main]: { radius: 22, fontSize: 16, weight: 600, padding: 17 },
  [ROLE.second]: { radius: 16, fontSize: 14, weight: 500, padding: 12 },
  [ROLE.deep]: { radius: 14, fontSize: 13, weight: 500, padding: 11 },
  [ROLE.meta]: { radius: 14, fontSize: 13, weight: 500, padding: 11 },
  [ROLE.property]: { radius: 13, fontSize: 12.5, weight: 500, padding: 10 },
};

export interface NodeBox extends Outline {
  readonly shape: Shape;
  readonly fontSize: number;
  readonly weight: number;
  readonly isLongText: boolean;
  /** How much `radius` has scaled it. */
  readonly scale: number;
  readonly caption?: CaptionBox;
  readonly parts: readonly BoxPart[];
}

/** The fast path for most nodes, which have one line of ASCII. Returns NaN if the node needs `buildNodeBox`. */
export function quickHalfWidth(text: string, role: Role, shape: Shape, font: Font): number {
  return halfWidthRoundLine(asciiWidth(text, font), 0, role, shape);
}

/** Like `quickHalfWidth`, for a line that may have emphasis, and icons beside it. */
export function quickHalfWidthOf(content: NodeContent, metrics: FontMetrics): number {
  const { text, blocks, role, shape, font = 'sans', trailingIcons = EMPTY_ARRAY } = content;
  const extra = content.radius ?? content.image ?? content.computedValue ?? content.tags ?? content.textWidth;
  const isOneParagraph = !blocks || (blocks.length === 1 && blocks[0].kind === 'paragraph');
  if (extra !== undefined || !isOneParagraph) return NaN;
  let width = blocks ? 0 : asciiWidth(text, font);
  for (const run of blocks?.[0].runs ?? EMPTY_ARRAY) {
    if (run.code || run.maths) return NaN;
    width += asciiWidth(run.text, font) * (run.bold ? FONTS[font].boldWidening : 1);
  }
  const leading = leadingParts(content, 1, { firstLineY: 0, rightToLeft: false }, metrics);
  return halfWidthRoundLine(width, leading.width + trailingIcons.length * ICON_SLOT_EMS, role, shape);
}

/** The widths of the text and of what stands beside it are in ems. */
function halfWidthRoundLine(width: number, besideWidth: number, role: Role, shape: Shape): number {
  const maxWidth = role > ROLE.main ? WRAP_EMS.other : WRAP_EMS.title;
  if (!(width <= maxWidth) || shape === 'circle' || shape === 'diamond' || shape === 'hexagon') return NaN;
  const { fontSize, padding } = ROLE_STYLES[role];
  const margin = shape === 'line' ? LINE_PADDING.x : padding;
  return Math.max(quickHalfHeight(role, shape), ((width + besideWidth) * fontSize) / 2 + margin);
}

export function quickHalfHeight(role: Role, shape: Shape): number {
  const { radius, fontSize } = ROLE_STYLES[role];
  return shape === 'line' ? (fontSize * LINE_HEIGHT) / 2 + LINE_PADDING.y : radius;
}

export function buildNodeBox(content: NodeContent, metrics: FontMetrics): NodeBox {
  const isLongText = content.text.length > LONG_TEXT_LENGTH;
  const style = ROLE_STYLES[isLongText ? ROLE.deep : content.role];
  const { fontSize, weight } = style;
  const { parts, caption, width, height } = stackParts(content, fontSize, metrics);
  const { halfWidth, halfHeight, corner, bevel } = outlineRound(
    content,
    style,
    { width, height },
    isLongText || (caption !== undefined && caption.align !== 'center' && caption.lineCount > 1),
  );
  const scale = content.radius === undefined ? 1 : content.radius / halfHeight;
  return {
    shape: content.shape,
    halfWidth: halfWidth * scale,
    halfHeight: halfHeight * scale,
    corner: corner * scale,
    bevel,
    fontSize: fontSize * scale,
    weight,
    isLongText,
    scale,
    caption: caption && scaleBox(caption, scale, 0, (-height / 2) * scale),
    parts: parts.map((part) => scaleBox(part, scale, 0, (-height / 2) * scale)),
  };
}

function outlineRound(
  { shape, image }: NodeContent,
  { radius, fontSize, padding }: RoleStyle,
  { width, height }: { readonly width: number; readonly height: number },
  isParagraph: boolean,
): Outline {
  if (shape === 'line') return lineOutline(width, height);
  if (shape === 'diamond') return diamondOutline(width, height, padding * 0.1);
  if (shape === 'circle') {
    const half = Math.max(radius, Math.hypot(width, height) / 2 + padding * 0.55);
    return { halfWidth: half, halfHeight: half, corner: half, bevel: 0 };
  }
  const halfHeight = radius + Math.max(0, height - fontSize * LINE_HEIGHT) / 2 + (image ? 3 : 0);
  if (shape === 'hexagon') return hexagonOutline(width, halfHeight, padding * 0.3);
  const halfWidth = Math.max(radius, width / 2 + padding);
  const roundest = Math.min(halfHeight, halfWidth, image || isParagraph ? 14 : radius + 8);
  return { halfWidth, halfHeight, corner: shape === 'bubble' ? roundest : radius * 0.3, bevel: 0 };
}

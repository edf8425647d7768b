/** Puts a box round a node's content. Lengths are world units from the node's centre, but with y down, as on screen. */
import { ROLE, type Role } from '../shown/role.ts';
import { asciiWidth, type FontMetrics } from '../text/font-metrics.ts';
import type { Shape } from './shapes.ts';
import {
  LINE_HEIGHT,
  stackParts,
  LONG_TEXT_LENGTH,
  WRAP_EMS,
  type BoxPart,
  type NodeContent,
} from './stack-parts.ts';

export interface RoleStyle {
  /** Half the height of a node with one line of text. */
  readonly radius: number;
  readonly fontSize: number;
  readonly weight: number;
  /** Between the text and the left or right edge. */
  readonly padding: number;
  readonly linkWidth: number;
}

export const ROLE_STYLES: Readonly<Record<Role, RoleStyle>> = {
  [ROLE.title]: { radius: 32, fontSize: 20, weight: 600, padding: 24, linkWidth: 4 },
  [ROLE.main]: { radius: 22, fontSize: 16, weight: 600, padding: 17, linkWidth: 4 },
  [ROLE.second]: { radius: 16, fontSize: 14, weight: 500, padding: 12, linkWidth: 2.2 },
  [ROLE.deep]: { radius: 14, fontSize: 13, weight: 500, padding: 11, linkWidth: 1.6 },
  [ROLE.meta]: { radius: 14, fontSize: 13, weight: 500, padding: 11, linkWidth: 1.6 },
  [ROLE.property]: { radius: 13, fontSize: 12.5, weight: 500, padding: 10, linkWidth: 1.2 },
};

export interface NodeBox {
  readonly shape: Shape;
  readonly halfWidth: number;
  readonly halfHeight: number;
  readonly corner: number;
  readonly fontSize: number;
  readonly weight: number;
  readonly isLongText: boolean;
  readonly parts: readonly BoxPart[];
}

/** The fast path for most nodes, a bubble with one line of ASCII. Returns NaN if the text needs `buildNodeBox`. */
export function quickHalfWidth(text: string, role: Role): number {
  const width = asciiWidth(text);
  const { radius, fontSize, padding } = ROLE_STYLES[role];
  return width <= WRAP_EMS ? Math.max(radius, (width * fontSize) / 2 + padding) : NaN;
}

export function buildNodeBox(content: NodeContent, metrics: FontMetrics): NodeBox {
  const isLongText = content.text.length > LONG_TEXT_LENGTH;
  const { radius, fontSize, padding, weight } = ROLE_STYLES[isLongText ? ROLE.deep : content.role];
  const { parts, width, height } = stackParts(content, fontSize, metrics);
  const extraHeight = Math.max(0, height - fontSize * LINE_HEIGHT);
  let halfHeight = radius + extraHeight / 2 + (content.image ? 3 : 0);
  let halfWidth = Math.max(radius, width / 2 + padding);
  let corner = Math.min(halfHeight, halfWidth, content.image || isLongText ? 14 : radius + 8);
  if (content.shape === 'circle')
    halfWidth = halfHeight = corner = Math.max(radius, Math.hypot(width, height) / 2 + padding * 0.55);
  else if (content.shape !== 'bubble') corner = radius * 0.3;
  const scale = content.radius === undefined ? 1 : content.radius / halfHeight;
  return {
    shape: content.shape,
    halfWidth: halfWidth * scale,
    halfHeight: halfHeight * scale,
    corner: corner * scale,
    fontSize: fontSize * scale,
    weight,
    isLongText,
    parts: parts.map((part) => ({
      ...part,
      x: part.x * scale,
      y: (part.y - height / 2) * scale,
      width: part.width * scale,
      height: part.height * scale,
    })),
  };
}

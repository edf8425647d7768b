/** Arranges what a node holds into a box. Lengths are pixels at 100%, from the node's centre, with y down. */
import type { IconName } from '../../theme/icons.ts';
import { asciiWidth, type Metrics } from './metrics.ts';
import { isRightToLeft, wrap, type Line } from './wrap.ts';

/** What a node is to the eye. Size and weight fall from the title to the deep nodes. */
export const ROLE = { title: 1, main: 2, second: 3, deep: 4, meta: 5, property: 6 } as const;
export type Role = (typeof ROLE)[keyof typeof ROLE];

export type Shape = 'bubble' | 'circle' | 'box' | 'text';

export interface RoleStyle {
  readonly radius: number;
  readonly fontSize: number;
  readonly weight: number;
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

export interface Content {
  readonly role: Role;
  readonly text: string;
  readonly shape: Shape;
  readonly radius?: number;
  /** A computed value, under the text. */
  readonly detail?: string;
  readonly tags?: readonly string[];
  readonly image?: { readonly url: string; readonly width: number; readonly height: number };
  readonly leadingIcon?: IconName;
  readonly trailingIcons?: readonly IconName[];
}

interface Placed {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  /** For text, the font's size. */
  readonly height: number;
}

export type Part = Placed &
  (
    | { readonly kind: 'text' | 'aside'; readonly text: string; readonly rightToLeft: boolean }
    | { readonly kind: 'icon'; readonly icon: IconName }
    | { readonly kind: 'image'; readonly url: string }
  );

export interface NodeBox {
  readonly halfWidth: number;
  readonly halfHeight: number;
  readonly corner: number;
  readonly fontSize: number;
  readonly weight: number;
  readonly isProse: boolean;
  readonly parts: readonly Part[];
}

export const LINE_HEIGHT = 1.3;
const WRAP_EMS = 15;
const CIRCLE_WRAP_EMS = 8;
/** In characters. A longer text is prose: wherever it stands it is set small and light, from its leading edge. */
const LONGEST_NAME = 160;
const MOST_LINES = 40;
const ASIDE_SIZE = 0.84;
const ICON_ROOM = 1.3;
const IMAGE_BOX = { width: 180, height: 130 };

/** The half width of a bubble that holds only this text, or NaN if that takes `arrange`. Most nodes are such. */
export function plainHalfWidth(text: string, role: Role): number {
  const width = asciiWidth(text);
  const { radius, fontSize, padding } = ROLE_STYLES[role];
  return width <= WRAP_EMS ? Math.max(radius, (width * fontSize) / 2 + padding) : NaN;
}

export function arrange(content: Content, metrics: Metrics): NodeBox {
  const isProse = content.text.length > LONGEST_NAME;
  const { radius, fontSize, padding, weight } = ROLE_STYLES[isProse ? ROLE.deep : content.role];
  const { parts, width, height } = stack(content, fontSize, metrics);
  const extraHeight = Math.max(0, height - fontSize * LINE_HEIGHT);
  let halfHeight = radius + extraHeight / 2 + (content.image ? 3 : 0);
  let halfWidth = Math.max(radius, width / 2 + padding);
  let corner = Math.min(halfHeight, halfWidth, content.image || isProse ? 14 : radius + 8);
  if (content.shape === 'circle') {
    halfWidth = halfHeight = corner = Math.max(radius, Math.hypot(width, height) / 2 + padding * 0.55);
  } else if (content.shape !== 'bubble') {
    corner = radius * 0.3;
  }
  const scale = content.radius === undefined ? 1 : content.radius / halfHeight;
  return {
    halfWidth: halfWidth * scale,
    halfHeight: halfHeight * scale,
    corner: corner * scale,
    fontSize: fontSize * scale,
    weight,
    isProse,
    parts: parts.map((part) => ({
      ...part,
      x: part.x * scale,
      y: (part.y - height / 2) * scale,
      width: part.width * scale,
      height: part.height * scale,
    })),
  };
}

/** Picture, text between its icons, then value and tags: centred, from y = 0 downward. */
function stack(
  content: Content,
  fontSize: number,
  metrics: Metrics,
): { parts: Part[]; width: number; height: number } {
  const parts: Part[] = [];
  let width = 0;
  let height = 0;
  const addLines = (kind: 'text' | 'aside', lines: readonly Line[], size: number, middle: number): void => {
    const rightToLeft = isRightToLeft(lines[0].text);
    const widest = Math.max(...lines.map((line) => line.width));
    const isFlush = kind === 'text' && content.text.length > LONGEST_NAME && content.shape !== 'circle';
    for (const { text, width: ems } of lines) {
      const y = height + (size * LINE_HEIGHT) / 2;
      const x = middle + (isFlush ? ((widest - ems) * size) / (rightToLeft ? 2 : -2) : 0);
      parts.push({ kind, text, rightToLeft, x, y, width: ems * size, height: size });
      width = Math.max(width, ems * size);
      height += size * LINE_HEIGHT;
    }
  };

  const { image, leadingIcon, trailingIcons = [] } = content;
  if (image) {
    const fit = Math.min(1, IMAGE_BOX.width / image.width, IMAGE_BOX.height / image.height);
    width = image.width * fit;
    height = image.height * fit;
    parts.push({ kind: 'image', url: image.url, x: 0, y: height / 2, width, height });
  }
  if (!image || content.text !== '' || leadingIcon || trailingIcons.length > 0) {
    if (image) height += fontSize * 0.4;
    const lines = wrap(content.text, wrapLimit(content), MOST_LINES, metrics);
    const textWidth = Math.max(...lines.map((line) => line.width)) * fontSize;
    const room = fontSize * ICON_ROOM;
    const before = leadingIcon ? room : 0;
    const rowWidth = before + textWidth + trailingIcons.length * room;
    const y = height + (lines.length * fontSize * LINE_HEIGHT) / 2;
    const addIcon = (icon: IconName, x: number): void => {
      parts.push({ kind: 'icon', icon, x, y, width: fontSize, height: fontSize });
    };
    if (leadingIcon) addIcon(leadingIcon, (fontSize - rowWidth) / 2);
    trailingIcons.forEach((icon, index) => {
      addIcon(icon, before + textWidth + (index + 1) * room - (fontSize + rowWidth) / 2);
    });
    addLines('text', lines, fontSize, before + (textWidth - rowWidth) / 2);
    width = Math.max(width, rowWidth);
  }
  for (const aside of [content.detail, content.tags?.map((tag) => `#${tag}`).join(' ')]) {
    if (aside) addLines('aside', wrap(aside, WRAP_EMS, 2, metrics), fontSize * ASIDE_SIZE, 0);
  }
  return { parts, width, height };
}

/** A long text grows both ways, so that it stays a block and does not become a column. */
function wrapLimit({ text, shape }: Content): number {
  const base = shape === 'circle' ? CIRCLE_WRAP_EMS : WRAP_EMS;
  return Math.min(40, Math.max(base, Math.sqrt(text.length) * (shape === 'circle' ? 1 : 1.5)));
}

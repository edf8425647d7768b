/** Arranges a node's content. Lengths are world units, but with y down, as on screen. */
import type { IconName } from '../../theme/icons.ts';
import type { Role } from '../shown/role.ts';
import { FontMetrics } from '../text/font-metrics.ts';
import { wrapText, isRightToLeft, type TextLine } from '../text/wrap.ts';
import { leadingParts, type LeadingPartContent } from './leading-parts.ts';
import type { Shape } from './shapes.ts';

export interface NodeContent {
  readonly role: Role;
  readonly text: string;
  readonly shape: Shape;
  /** If set, the box is scaled to this half height. */
  readonly radius?: number;
  /** The value of a formula, shown under the text. */
  readonly computedValue?: string;
  readonly tags?: readonly string[];
  readonly image?: { readonly url: string; readonly width: number; readonly height: number };
  readonly leadingIcon?: IconName;
  /** The names of its emoji and markers. */
  readonly icons?: readonly string[];
  /** Its place among numbered siblings, such as “2.1”. */
  readonly number?: string;
  readonly trailingIcons?: readonly IconName[];
}

/** A line of the caption, or of the computed value or tags. */
type TextKind = 'text' | 'value' | 'tags';

type PartContent =
  | LeadingPartContent
  | { readonly kind: TextKind; readonly text: string; readonly rightToLeft: boolean }
  | { readonly kind: 'icon'; readonly icon: IconName }
  | { readonly kind: 'image'; readonly url: string };

/** `x` and `y` are the centre of the part. For text, `height` is the font size. */
export type BoxPart = PartContent & Readonly<{ x: number; y: number; width: number; height: number }>;

type Stack = { parts: BoxPart[]; width: number; height: number };

/** In ems. */
export const LINE_HEIGHT = 1.3;
export const WRAP_EMS = 15;
const CIRCLE_WRAP_EMS = 8;
/** In characters. A longer text is set as a paragraph whatever its role: small, light and not centred. */
export const LONG_TEXT_LENGTH = 160;
const MAX_LINES = 40;
const SECONDARY_SCALE = 0.84;
const ICON_SLOT_EMS = 1.3;
const MAX_IMAGE_SIZE = { width: 180, height: 130 };

/** Stacks the image, the text between its icons, the computed value and the tags, centred, from y = 0 downward. */
export function stackParts(content: NodeContent, fontSize: number, metrics: FontMetrics): Stack {
  const parts: BoxPart[] = [];
  let width = 0;
  let height = 0;
  const addLines = (kind: TextKind, lines: readonly TextLine[], size: number, centreX: number): void => {
    const rightToLeft = isRightToLeft(lines[0].text);
    const widest = Math.max(...lines.map((line) => line.width));
    const isStartAligned =
      kind === 'text' && content.text.length > LONG_TEXT_LENGTH && content.shape !== 'circle';
    for (const { text, width: ems } of lines) {
      const y = height + (size * LINE_HEIGHT) / 2;
      const x = centreX + (isStartAligned ? ((widest - ems) * size) / (rightToLeft ? 2 : -2) : 0);
      parts.push({ kind, text, rightToLeft, x, y, width: ems * size, height: size });
      width = Math.max(width, ems * size);
      height += size * LINE_HEIGHT;
    }
  };

  const { image, leadingIcon, trailingIcons = [] } = content;
  if (image) {
    const fit = Math.min(1, MAX_IMAGE_SIZE.width / image.width, MAX_IMAGE_SIZE.height / image.height);
    width = image.width * fit;
    height = image.height * fit;
    parts.push({ kind: 'image', url: image.url, x: 0, y: height / 2, width, height });
  }
  const hasLeadingParts = Boolean(leadingIcon ?? content.number ?? content.icons?.length);
  if (!image || content.text !== '' || hasLeadingParts || trailingIcons.length > 0) {
    if (image) height += fontSize * 0.4;
    const lines = wrapText(content.text, wrapWidthOf(content), MAX_LINES, metrics);
    const textWidth = Math.max(...lines.map((line) => line.width)) * fontSize;
    const iconSlot = fontSize * ICON_SLOT_EMS;
    const firstLineY = ((1 - lines.length) * fontSize * LINE_HEIGHT) / 2;
    const leading = leadingParts(content, fontSize, firstLineY, metrics);
    const textIndent = leading.width;
    const rowWidth = textIndent + textWidth + trailingIcons.length * iconSlot;
    const iconSize = { width: fontSize, height: fontSize };
    const y = height + (lines.length * fontSize * LINE_HEIGHT) / 2;
    const iconAt = (icon: IconName, x: number): BoxPart => ({ kind: 'icon', icon, x, y, ...iconSize });
    for (const part of leading.parts) parts.push({ ...part, x: part.x - rowWidth / 2, y: part.y + y });
    for (const [index, icon] of trailingIcons.entries())
      parts.push(iconAt(icon, textIndent + textWidth + (index + 1) * iconSlot - (fontSize + rowWidth) / 2));
    addLines('text', lines, fontSize, textIndent + (textWidth - rowWidth) / 2);
    width = Math.max(width, rowWidth);
  }
  const tagText = content.tags?.map((tag) => `#${tag}`).join(' ');
  for (const [kind, text] of [
    ['value', content.computedValue],
    ['tags', tagText],
  ] as const)
    if (text) addLines(kind, wrapText(text, WRAP_EMS, 2, metrics), fontSize * SECONDARY_SCALE, 0);
  return { parts, width, height };
}

/** Returns the line width in ems. It grows with the text, so that a long text stays a block and not a column. */
function wrapWidthOf({ text, shape }: NodeContent): number {
  const base = shape === 'circle' ? CIRCLE_WRAP_EMS : WRAP_EMS;
  return Math.min(40, Math.max(base, Math.sqrt(text.length) * (shape === 'circle' ? 1 : 1.5)));
}

/** Arranges a node's content. Lengths are world units, but with y down, as on screen. */
import type { IconName } from '../../theme/icons.ts';
import type { Role } from '../shown/role.ts';
import { FontMetrics } from '../text/font-metrics.ts';
import { isRightToLeft } from '../text/direction.ts';
import {
  layOutText,
  LINE_HEIGHT,
  scaleBox,
  type Caption,
  type FragmentContent,
  type TextLayout,
} from '../text/text-layout.ts';
import { wrapText } from '../text/wrap.ts';
import { captionFrameOf, WRAP_EMS } from './caption-frame.ts';
import { leadingParts, type LeadingPartContent } from './leading-parts.ts';
import type { Shape } from './shapes.ts';

export interface NodeContent extends Caption {
  readonly role: Role;
  /** Where the text wraps, before `radius` scales it. */
  readonly textWidth?: number;
  readonly shape: Shape;
  /** If set, the box is scaled to this half height. */
  readonly radius?: number;
  /** The value of a formula, shown under the text. */
  readonly computedValue?: string;
  readonly tags?: readonly string[];
  readonly image?: { readonly url: string; readonly width: number; readonly height: number };
  readonly imageWidth?: number;
  readonly leadingIcon?: IconName;
  /** The names of its emoji and markers. */
  readonly icons?: readonly string[];
  /** Its place among numbered siblings, such as “2.1”. */
  readonly number?: string;
  readonly trailingIcons?: readonly IconName[];
}

type PartContent =
  | LeadingPartContent
  | FragmentContent
  | { readonly kind: 'value' | 'tags'; readonly text: string; readonly rightToLeft: boolean }
  | { readonly kind: 'icon'; readonly icon: IconName }
  | { readonly kind: 'image'; readonly url: string };

/** `x` and `y` are the centre of the part. For text, `height` is the font size. */
export type BoxPart = PartContent & Readonly<{ x: number; y: number; width: number; height: number }>;

/** The rectangle round a node's text, whose centre is `x` and `y`. */
export type CaptionBox = Omit<TextLayout, 'fragments' | 'firstLineY'> & Readonly<{ x: number; y: number }>;

/** A node that is only a picture has no `caption`. */
type Stack = { parts: BoxPart[]; caption?: CaptionBox; width: number; height: number };

const SECONDARY_SCALE = 0.84;
export const ICON_SLOT_EMS = 1.3;
const MAX_IMAGE_SIZE = { width: 180, height: 130 };

/** Stacks the image, the text between its icons, the computed value and the tags, centred, from y = 0 downward. */
export function stackParts(content: NodeContent, fontSize: number, metrics: FontMetrics): Stack {
  const parts: BoxPart[] = [];
  let width = 0;
  let height = 0;
  let caption: CaptionBox | undefined;

  const { image, imageWidth, leadingIcon, trailingIcons = [] } = content;
  if (image) {
    const usual = Math.min(1, MAX_IMAGE_SIZE.width / image.width, MAX_IMAGE_SIZE.height / image.height);
    const fit = imageWidth === undefined ? usual : imageWidth / image.width;
    width = image.width * fit;
    height = image.height * fit;
    parts.push({ kind: 'image', url: image.url, x: 0, y: height / 2, width, height });
  }
  const hasLeadingParts = Boolean(leadingIcon ?? content.number ?? content.icons?.length);
  if (!image || content.text !== '' || hasLeadingParts || trailingIcons.length > 0) {
    if (image) height += fontSize * 0.4;
    const layout = layOutText(content, captionFrameOf(content, fontSize), metrics);
    const { fragments, firstLineY, lineCount, isWrapped, align, rightToLeft } = layout;
    const [textWidth, textHeight] = [layout.width * fontSize, layout.height * fontSize];
    const iconSlot = fontSize * ICON_SLOT_EMS;
    const firstLine = { firstLineY: firstLineY * fontSize - textHeight / 2, rightToLeft: layout.rightToLeft };
    const leading = leadingParts(content, fontSize, firstLine, metrics);
    const textIndent = leading.width;
    const rowWidth = textIndent + textWidth + trailingIcons.length * iconSlot;
    const iconSize = { width: fontSize, height: fontSize };
    const y = height + textHeight / 2;
    /** Returns the x of a place that is so far from where the row starts, which is on the right if the text does. */
    const along = (distance: number): number => (distance - rowWidth / 2) * (layout.rightToLeft ? -1 : 1);
    for (const part of leading.parts) parts.push({ ...part, x: along(part.x), y: part.y + y });
    for (const [index, icon] of trailingIcons.entries()) {
      const x = along(textIndent + textWidth + (index + 1) * iconSlot - fontSize / 2);
      parts.push({ kind: 'icon', icon, x, y, ...iconSize });
    }
    const left = along(textIndent + textWidth / 2) - textWidth / 2;
    for (const fragment of fragments) parts.push(scaleBox(fragment, fontSize, left, height));
    caption = {
      lineCount,
      isWrapped,
      align,
      rightToLeft,
      x: left + textWidth / 2,
      y,
      width: textWidth,
      height: textHeight,
    };
    height += textHeight;
    width = Math.max(width, rowWidth);
  }
  const tagText = content.tags?.map((tag) => `#${tag}`).join(' ');
  for (const [kind, text] of [
    ['value', content.computedValue],
    ['tags', tagText],
  ] as const) {
    if (!text) continue;
    const [size, rightToLeft] = [fontSize * SECONDARY_SCALE, isRightToLeft(text)];
    for (const line of wrapText(text, WRAP_EMS.title, 2, metrics)) {
      const y = height + (size * LINE_HEIGHT) / 2;
      parts.push({ kind, text: line.text, rightToLeft, x: 0, y, width: line.width * size, height: size });
      width = Math.max(width, line.width * size);
      height += size * LINE_HEIGHT;
    }
  }
  return { parts, caption, width, height };
}

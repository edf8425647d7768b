/** How much room a node's caption gets. */
import { clamp } from '../../util/math.ts';
import { ROLE, type Role } from '../shown/role.ts';
import type { FontMetrics } from '../text/font-metrics.ts';
import { FONTS } from '../text/fonts.ts';
import { unbreakablePiecesOf } from '../text/line-breaks.ts';
import type { Caption, TextFrame } from '../text/text-layout.ts';
import type { Shape } from './shapes.ts';

/** In characters. A longer text is set as a paragraph whatever its role: small, light and not centred. */
export const LONG_TEXT_LENGTH = 160;
/** In world units. */
export const TEXT_WIDTH_RANGE = { min: 20, max: 4000 };

/** The shortest line at which a text wraps by default, in ems. Larger type gets fewer. */
export const WRAP_EMS = { title: 15, main: 19, other: 25, round: 8 };
const MAX_WRAP_EMS = 40;
const MAX_LINES = 60;
/** In ems: what counts as the longest word, however short or long that is. */
const WORD_EMS = { min: 3, max: 12 };

/** The width grows with the text, so that a long text stays a block and not a column. */
export function captionFrameOf(
  content: Readonly<{ text: string; role: Role; shape: Shape; textWidth?: number }>,
  fontSize: number,
): TextFrame {
  const { text, role, shape, textWidth } = content;
  const isRound = shape === 'circle' || shape === 'diamond';
  const isLong = text.length > LONG_TEXT_LENGTH;
  const byRole =
    isLong || role > ROLE.main ? WRAP_EMS.other : role === ROLE.main ? WRAP_EMS.main : WRAP_EMS.title;
  const grown = Math.sqrt(text.length) * (isRound ? 1 : 1.7);
  const usual = Math.min(MAX_WRAP_EMS, Math.max(isRound ? WRAP_EMS.round : byRole, grown));
  return {
    maxWidth: textWidth === undefined ? usual : textWidth / fontSize,
    isEven: textWidth === undefined,
    maxLines: MAX_LINES,
    maxCentredWidth: isRound || (role === ROLE.title && !isLong) ? undefined : WRAP_EMS.other,
  };
}

/** Returns the least `text width` that breaks no word of an ordinary length. */
export function narrowestTextWidth(
  { text, font = 'sans', blocks }: Caption,
  fontSize: number,
  metrics: FontMetrics,
): number {
  const longest = text
    .split(/\s+/)
    .flatMap(unbreakablePiecesOf)
    .reduce((widest, word) => Math.max(widest, metrics.width(word, font)), 0);
  return clamp(longest * (blocks ? FONTS[font].boldWidening : 1), WORD_EMS.min, WORD_EMS.max) * fontSize;
}

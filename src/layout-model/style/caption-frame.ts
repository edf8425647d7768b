/** How much room a node's caption gets. */
import { ROLE, type Role } from '../shown/role.ts';
import type { TextFrame } from '../text/text-layout.ts';
import type { Shape } from './shapes.ts';

/** In characters. A longer text is set as a paragraph whatever its role: small, light and not centred. */
export const LONG_TEXT_LENGTH = 160;
/** In world units. */
export const TEXT_WIDTH_RANGE = { min: 20, max: 4000 };

/** The shortest line at which a text wraps by default, in ems. Larger type gets fewer. */
export const WRAP_EMS = { title: 15, main: 19, other: 25, round: 8 };
const MAX_WRAP_EMS = 40;
const MAX_LINES = 60;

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

/** Moves colours until they can be read or seen. Mixing with black or white changes only lightness, and keeps the hue. */
import { AA_CONTRAST, BLACK, blend, contrastRatio, WHITE, type Color, type Palette } from './theme.ts';

/** A colour that has to move is taken a little past the least, where it is comfortable to read. */
const ADJUSTED_TEXT_CONTRAST = 5.5;
/** The same for a line, as a multiple of the least. */
const LINE_CONTRAST_MARGIN = 1.4;
/** A line may be as faint as the standard theme's faintest link. On a dark ground it takes more to be seen. */
export const MIN_LINE_CONTRAST = { onLight: 1.5, onDark: 2.4 };
/** A colour whose channels differ by less has no hue to keep. */
const GREY_SPREAD = 24;

/** Whether white stands out from a colour more than black does. */
export function isDark(color: Color): boolean {
  return contrastRatio(color, WHITE) > contrastRatio(color, BLACK);
}

export function isReadable(backdrop: Color, text: Color): boolean {
  return contrastRatio(backdrop, text) >= AA_CONTRAST;
}

/** Returns the shade of `color` nearest to it that has this contrast with `other`, or else black or white. */
export function withContrast(color: Color, other: Color, ratio: number): Color {
  if (contrastRatio(color, other) >= ratio) return color;
  const extreme = isDark(other) ? WHITE : BLACK;
  let [failing, passing] = [0, 1];
  for (let step = 0; step < 7; step++) {
    const middle = (failing + passing) / 2;
    if (contrastRatio(blend(color, extreme, middle), other) >= ratio) passing = middle;
    else failing = middle;
  }
  return blend(color, extreme, passing);
}

/** Returns a text colour if it can be read, or else a shade of it that can. A grey gives way to the palette's ink. */
export function readableShade(palette: Palette, backdrop: Color, text: Color): Color {
  if (isReadable(backdrop, text)) return text;
  return withContrast(isGrey(text) ? inkOn(palette, backdrop) : text, backdrop, ADJUSTED_TEXT_CONTRAST);
}

/** Returns a line's colour if it can be seen on the background, or else a shade of it that can. */
export function visibleShade({ background }: Palette, line: Color): Color {
  const least = isDark(background) ? MIN_LINE_CONTRAST.onDark : MIN_LINE_CONTRAST.onLight;
  return contrastRatio(background, line) >= least
    ? line
    : withContrast(line, background, least * LINE_CONTRAST_MARGIN);
}

function inkOn({ text, background }: Palette, backdrop: Color): Color {
  return contrastRatio(backdrop, text) > contrastRatio(backdrop, background) ? text : background;
}

function isGrey(color: Color): boolean {
  const channels = [color >> 16, (color >> 8) & 255, color & 255];
  return Math.max(...channels) - Math.min(...channels) < GREY_SPREAD;
}

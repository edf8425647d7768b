/** Paints the pieces of a caption or label: styled text, formulas, and what lies behind them. */
import { BOLD_EXTRA_WEIGHT } from '../layout-model/text/fonts.ts';
import { BASELINE_OFFSET, type Fragment } from '../layout-model/text/text-layout.ts';
import { isReadable } from '../theme/contrast.ts';
import { BLACK, blend, contrastRatio, NO_COLOR, WHITE, type Color, type Palette } from '../theme/theme.ts';
import type { Point } from './camera.ts';
import type { Painter } from './painter.ts';

/** What all the fragments of one text share. */
export interface Ink {
  readonly color: Color;
  readonly weight: number;
  /** The colour behind the text. */
  readonly backdrop: Color;
  readonly palette: Palette;
}

const HIGHLIGHT = { fill: 0xffe27a, text: 0x2b2200 };
const CODE_BACKING_OPACITY = 0.1;
/** In ems, down from the middle of the line. */
const RULE_Y = { strike: 0.07, underline: BASELINE_OFFSET + 0.16 };

/** `centre` is on the screen, and `scale` is pixels per unit of the fragment. */
export function paintFragment(
  painter: Painter,
  fragment: Fragment,
  centre: Point,
  scale: number,
  ink: Ink,
): void {
  const [width, size] = [fragment.width * scale, fragment.height * scale];
  const paintBox = (y: number, halfWidth: number, halfHeight: number, corner: number, fill: Color): void =>
    painter.box({ x: centre.x, y: centre.y + y, halfWidth, halfHeight, corner }, fill, NO_COLOR, 0);
  const paintCodeBacking = (halfWidth: number, halfHeight: number, corner: number): void => {
    const { opacity } = painter;
    painter.opacity *= CODE_BACKING_OPACITY;
    paintBox(0, halfWidth, halfHeight, corner, codeTintOf(ink));
    painter.opacity = opacity;
  };
  if (fragment.kind === 'code block')
    return paintCodeBacking(width / 2, size / 2, Math.min(size / 4, width / 30));

  const { style } = fragment;
  const halfHeight =
    size * (fragment.kind === 'maths' ? Math.max(0.55, fragment.formula.height / 2 + 0.1) : 0.64);
  const backing = style.isError ? ink.palette.background : style.highlight ? HIGHLIGHT.fill : undefined;
  let color = style.isError ? ink.palette.error : style.highlight ? HIGHLIGHT.text : ink.color;
  const { accent } = ink.palette;
  if (
    style.link !== undefined &&
    isReadable(backing ?? (style.code ? codeBackdropOf(ink) : ink.backdrop), accent)
  )
    color = accent;
  if (backing !== undefined) paintBox(0, width / 2 + size * 0.04, halfHeight, size * 0.08, backing);
  else if (style.code) paintCodeBacking(width / 2 + size * 0.12, halfHeight, size * 0.25);

  if (fragment.kind === 'maths') paintFormula(painter, fragment, centre, size, color);
  else {
    const { text, rightToLeft, fillsWidth } = fragment;
    const { font, italic: isItalic, link } = style;
    const weight = ink.weight + (style.bold ? BOLD_EXTRA_WEIGHT : 0);
    const { x, y } = centre;
    painter.text({ text, x, y, size, width, weight, rightToLeft, font, isItalic, fillsWidth, link }, color);
  }
  if (style.strike) paintBox(size * RULE_Y.strike, width / 2, size * 0.04, 0, color);
  if (style.link !== undefined) paintBox(size * RULE_Y.underline, width / 2, size * 0.035, 0, color);
}

/** Code lies on a wash of the text's colour, unless the text has no contrast to spare: then on the opposite. */
function codeTintOf({ color, backdrop }: Ink): Color {
  if (isReadable(blend(backdrop, color, CODE_BACKING_OPACITY), color)) return color;
  return contrastRatio(color, BLACK) > contrastRatio(backdrop, BLACK) ? BLACK : WHITE;
}

function codeBackdropOf(ink: Ink): Color {
  return blend(ink.backdrop, codeTintOf(ink), CODE_BACKING_OPACITY);
}

function paintFormula(
  painter: Painter,
  { formula }: Fragment & { kind: 'maths' },
  centre: Point,
  em: number,
  color: Color,
): void {
  if (formula.path !== '') painter.formula(formula, centre, em, color);
  for (const each of formula.texts) {
    const [size, width] = [each.size * em, each.width * em];
    const x = centre.x + (each.x - formula.width / 2) * em + width / 2;
    const y = centre.y + (each.y - formula.height / 2) * em - size * BASELINE_OFFSET;
    painter.text(
      { text: each.text, x, y, size, width, weight: 400, rightToLeft: false, font: 'serif' },
      color,
    );
  }
}

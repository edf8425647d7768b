/** The map's palettes, and colour arithmetic on packed integers: it runs every frame, and culori allocates. */
import { parseColor } from '../meta/color.ts';

/** 0xRRGGBB. Opacity is kept separately. */
export type Color = number;

export const NO_COLOR: Color = -1;

export type Theme = Palette;

/** The colours of one theme, in light or in dark. */
export interface Palette {
  readonly background: Color;
  /** The fill of what has no colour of its own, such as function nodes. */
  readonly surface: Color;
  readonly text: Color;
  readonly mutedText: Color;
  readonly neutral: Color;
  readonly title: Color;
  readonly accent: Color;
  readonly meta: Color;
  readonly error: Color;
  /** How much of its branch's colour is blended into a deep node's fill, from 0 to 1. */
  readonly tint: number;
  /** The same, for links and for the outline of a plain fill. */
  readonly lineStrength: number;
  readonly branches: readonly Color[];
}

export const LIGHT: Theme = {
  background: 0xfaf9f6,
  surface: 0xffffff,
  text: 0x23262f,
  mutedText: 0x5b6170,
  neutral: 0x858b9b,
  title: 0x262a36,
  accent: 0x2563eb,
  meta: 0x7440c4,
  error: 0xc42b2b,
  tint: 0.14,
  lineStrength: 0.62,
  branches: [0x8b50d2, 0xd03c5c, 0xf0a12e, 0x2e6ee0, 0x0e8660, 0xc9501c, 0x0b8194, 0xba3f9d, 0x5c8010],
};

export const DARK: Theme = {
  background: 0x15171c,
  surface: 0x20232b,
  text: 0xeceef3,
  mutedText: 0xb0b6c4,
  neutral: 0x7d8496,
  title: 0xeef0f5,
  accent: 0x6b9bff,
  meta: 0xc0a0ff,
  error: 0xff8585,
  tint: 0.2,
  lineStrength: 0.62,
  branches: [0xb58cf2, 0xf47f96, 0xf2b04e, 0x70a3f7, 0x43c79a, 0xf58f5f, 0x48c0d4, 0xe887d0, 0xa3c955],
};

export const WHITE: Color = 0xffffff;
export const BLACK: Color = 0x000000;
const NEAR_BLACK: Color = 0x1b1d24;
/** The least contrast that WCAG's level AA allows for normal text. */
export const AA_CONTRAST = 4.5;

/** Interpolates in sRGB: `from` at 0, `to` at 1. */
export function blend(from: Color, to: Color, amount: number): Color {
  const channel = (shift: number): number => {
    const start = (from >> shift) & 255;
    return Math.round(start + (((to >> shift) & 255) - start) * amount) << shift;
  };
  return channel(16) | channel(8) | channel(0);
}

/** Parses a CSS colour, and composites it over the background. */
export function parseColorOver(css: unknown, background: Color): Color | undefined {
  const parsed = typeof css === 'string' ? parseColor(css) : undefined;
  if (!parsed) return undefined;
  const [red, green, blue, alpha] = parsed;
  return blend(background, (red << 16) | (green << 8) | blue, alpha);
}

export function toCssColor(color: Color): string {
  return `#${color.toString(16).padStart(6, '0')}`;
}

/** Linear light, by sRGB byte. */
const LINEAR = Array.from({ length: 256 }, (_, value) =>
  value <= 10 ? value / 255 / 12.92 : ((value / 255 + 0.055) / 1.055) ** 2.4,
);

/** WCAG's contrast ratio, from 1 to 21. */
export function contrastRatio(a: Color, b: Color): number {
  const luminance = (color: Color): number =>
    0.2126 * LINEAR[color >> 16] + 0.7152 * LINEAR[(color >> 8) & 255] + 0.0722 * LINEAR[color & 255] + 0.05;
  const ratio = luminance(a) / luminance(b);
  return Math.max(ratio, 1 / ratio);
}

/** A text colour with enough contrast on `fill`: `preferred` if it has, or else white or black, one of which has. */
export function readableTextColor(fill: Color, preferred: Color = WHITE): Color {
  if (contrastRatio(fill, preferred) >= AA_CONTRAST) return preferred;
  if (contrastRatio(fill, WHITE) >= AA_CONTRAST) return WHITE;
  return contrastRatio(fill, NEAR_BLACK) >= AA_CONTRAST ? NEAR_BLACK : BLACK;
}

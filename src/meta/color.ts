/**
 * CSS colours. Stored worlds rely on the exact results, so culori's `parse` and converters are not used: `parse` takes
 * “bad” for hex and refuses `rgb(1, 2 3)`, and the converters round some channels the other way.
 */
import { colorsNamed, convertLrgbToRgb, parseHex, parseNamed } from 'culori/fn';

/** Red, green and blue from 0 to 255, and alpha from 0 to 1. */
export type Rgba = readonly [red: number, green: number, blue: number, alpha: number];

/** Each channel is from 0 to 1, or NaN if an argument was malformed. */
type Channels = Readonly<{ r: number; g: number; b: number; alpha?: number }>;

const CSS_FUNCTION = /^([a-z]+)\(([^()]*)\)$/;
const DIMENSION = /^([+-]?(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?)([a-z]*|%)$/;
const DEGREES: Record<string, number> = { '': 1, deg: 1, grad: 0.9, rad: 180 / Math.PI, turn: 360 };

const COLOR_FUNCTIONS: Record<string, (first: string, second: string, third: string) => Channels> = {
  rgb: (r, g, b) => ({ r: amount(r, 255) / 255, g: amount(g, 255) / 255, b: amount(b, 255) / 255 }),
  hsl: (h, s, l) => fromHsl(angle(h), fraction(s), fraction(l)),
  hwb: (h, w, b) => fromHwb(angle(h), fraction(w), fraction(b)),
  lab: (l, a, b) => fromLab(amount(l, 100), amount(a, 125), amount(b, 125)),
  lch: (l, c, h) => fromLab(amount(l, 100), ...fromPolar(amount(c, 150), angle(h))),
  oklab: (l, a, b) => fromOklab(amount(l, 1), amount(a, 0.4), amount(b, 0.4)),
  oklch: (l, c, h) => fromOklab(amount(l, 1), ...fromPolar(amount(c, 0.4), angle(h))),
};

/** Parses a colour's name, a hex colour, or `rgb`, `hsl`, `hwb`, `lab`, `lch`, `oklab` or `oklch`. */
export function parseColor(css: string): Rgba | undefined {
  const channels = parseChannels(css.trim().toLowerCase());
  if (!channels) return undefined;
  const { r, g, b, alpha = 1 } = channels;
  const toByte = (channel: number): number => Math.round(clamp01(channel) * 255);
  const color: Rgba = [toByte(r), toByte(g), toByte(b), clamp01(alpha)];
  return color.some(Number.isNaN) ? undefined : color;
}

export function formatHex([red, green, blue, alpha]: Rgba): string {
  const bytes = alpha < 1 ? [red, green, blue, alpha * 255] : [red, green, blue];
  return `#${bytes.map((byte) => Math.round(byte).toString(16).padStart(2, '0')).join('')}`;
}

function parseChannels(text: string): Channels | undefined {
  if (text.startsWith('#')) return parseHex(text);
  if (text === 'transparent') return { r: 0, g: 0, b: 0, alpha: 0 };
  if (Object.hasOwn(colorsNamed, text)) return parseNamed(text as keyof typeof colorsNamed);
  const [, spelling = '', inside = ''] = CSS_FUNCTION.exec(text) ?? [];
  const name = spelling.replace(/^(rgb|hsl)a$/, '$1');
  const args = inside.split(/[\s,/]+/).filter((arg) => arg !== '');
  if (!Object.hasOwn(COLOR_FUNCTIONS, name) || args.length < 3 || args.length > 4) return undefined;
  return { ...COLOR_FUNCTIONS[name](args[0], args[1], args[2]), alpha: amount(args[3] ?? '1', 1) };
}

function parseDimension(arg: string): [size: number, unit: string] {
  const [, size, unit = ''] = DIMENSION.exec(arg === 'none' ? '0' : arg) ?? [];
  return [Number(size), unit];
}

/** A number, or a percentage of `full`. */
function amount(arg: string, full: number): number {
  const [size, unit] = parseDimension(arg);
  if (unit === '%') return (size * full) / 100;
  return unit === '' ? size : NaN;
}

function fraction(arg: string): number {
  return clamp01(amount(arg, 100) / 100);
}

function angle(arg: string): number {
  const [size, unit] = parseDimension(arg);
  return (((size * DEGREES[unit]) % 360) + 360) % 360;
}

function clamp01(value: number): number {
  return Math.min(1, Math.max(0, value));
}

function fromHsl(hue: number, saturation: number, lightness: number): Channels {
  const amplitude = saturation * Math.min(lightness, 1 - lightness);
  const channel = (peakHue: number): number => {
    const distance = Math.abs(((hue - peakHue + 540) % 360) - 180);
    return lightness + amplitude * (2 * clamp01(2 - distance / 60) - 1);
  };
  return { r: channel(0), g: channel(120), b: channel(240) };
}

function fromHwb(hue: number, white: number, black: number): Channels {
  const total = Math.max(1, white + black);
  const { r, g, b } = fromHsl(hue, 1, 0.5);
  const dilute = (pure: number): number => pure * (1 - (white + black) / total) + white / total;
  return { r: dilute(r), g: dilute(g), b: dilute(b) };
}

function fromPolar(chroma: number, hue: number): [number, number] {
  const radians = (hue * Math.PI) / 180;
  return [chroma * Math.cos(radians), chroma * Math.sin(radians)];
}

/** CIE Lab, by way of XYZ under the D50 white that CSS prescribes. */
function fromLab(lightness: number, a: number, b: number): Channels {
  const expand = (root: number): number => (root > 6 / 29 ? root ** 3 : (108 / 841) * (root - 4 / 29));
  const rootY = (lightness + 16) / 116;
  const [x, y, z] = [0.9643 * expand(rootY + a / 500), expand(rootY), 0.8251 * expand(rootY - b / 200)];
  return convertLrgbToRgb({
    r: 3.134136 * x - 1.617386 * y - 0.490662 * z,
    g: -0.978795 * x + 1.916254 * y + 0.033443 * z,
    b: 0.071955 * x - 0.228977 * y + 1.405386 * z,
  });
}

function fromOklab(lightness: number, a: number, b: number): Channels {
  const long = (lightness + 0.396338 * a + 0.215804 * b) ** 3;
  const medium = (lightness - 0.105561 * a - 0.063854 * b) ** 3;
  const short = (lightness - 0.089484 * a - 1.291486 * b) ** 3;
  return convertLrgbToRgb({
    r: 4.076742 * long - 3.307712 * medium + 0.23097 * short,
    g: -1.268438 * long + 2.609757 * medium - 0.341319 * short,
    b: -0.004196 * long - 0.703419 * medium + 1.707615 * short,
  });
}

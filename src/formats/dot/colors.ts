/** Reads Graphviz's colours: hex, HSV, and the names of X11. */
import { formatHex, parseColor } from '../../meta/color.ts';

function toTable(pairs: string): ReadonlyMap<string, string> {
  return new Map(Array.from(pairs.matchAll(/(\w+):(\w+)/g), ([, name, hex]) => [name, `#${hex}`]));
}

/** The names that CSS lacks, or gives to another colour. */
const X11 = toTable(`
  gray:c0c0c0 green:00ff00 maroon:b03060 purple:a020f0 lightgoldenrod:eedd82 lightslateblue:8470ff
  navyblue:000080 violetred:d02090 webgray:808080 webgreen:008000 webmaroon:800000 webpurple:800080`);
/** The first of each colour's four numbered shades, such as `red1`. */
const FIRST_SHADES = toTable(`
  snow:fffafa seashell:fff5ee antiquewhite:ffefdb bisque:ffe4c4 peachpuff:ffdab9 navajowhite:ffdead
  lemonchiffon:fffacd cornsilk:fff8dc ivory:fffff0 honeydew:f0fff0 lavenderblush:fff0f5 mistyrose:ffe4e1
  azure:f0ffff slateblue:836fff royalblue:4876ff blue:0000ff dodgerblue:1e90ff steelblue:63b8ff
  deepskyblue:00bfff skyblue:87ceff lightskyblue:b0e2ff slategray:c6e2ff lightsteelblue:cae1ff
  lightblue:bfefff lightcyan:e0ffff paleturquoise:bbffff cadetblue:98f5ff turquoise:00f5ff cyan:00ffff
  darkslategray:97ffff aquamarine:7fffd4 darkseagreen:c1ffc1 seagreen:54ff9f palegreen:9aff9a
  springgreen:00ff7f green:00ff00 chartreuse:7fff00 olivedrab:c0ff3e darkolivegreen:caff70 khaki:fff68f
  lightgoldenrod:ffec8b lightyellow:ffffe0 yellow:ffff00 gold:ffd700 goldenrod:ffc125
  darkgoldenrod:ffb90f rosybrown:ffc1c1 indianred:ff6a6a sienna:ff8247 burlywood:ffd39b wheat:ffe7ba
  tan:ffa54f chocolate:ff7f24 firebrick:ff3030 brown:ff4040 salmon:ff8c69 lightsalmon:ffa07a
  orange:ffa500 darkorange:ff7f00 coral:ff7256 tomato:ff6347 orangered:ff4500 red:ff0000 deeppink:ff1493
  hotpink:ff6eb4 pink:ffb5c5 lightpink:ffaeb9 palevioletred:ff82ab maroon:ff34b3 violetred:ff3e96
  magenta:ff00ff orchid:ff83fa plum:ffbbff mediumorchid:e066ff darkorchid:bf3eff purple:9b30ff
  mediumpurple:ab82ff thistle:ffe1ff`);
/** How bright each numbered shade is, beside the first. */
const SHADES = [1, 0.932, 0.804, 0.548];

/** Returns a CSS colour, or undefined for one that is not known. `scheme` is the `colorscheme` attribute. */
export function readColor(value: string, scheme = ''): string | undefined {
  const numbers = value
    .trim()
    .split(/[\s,]+/)
    .map(Number);
  if (numbers.length >= 3 && numbers.length <= 4 && numbers.every((number) => number >= 0))
    return fromHsv(numbers);
  const path = value.toLowerCase().replaceAll(' ', '').split('/');
  const name = path[path.length - 1].replace('grey', 'gray');
  if (name === 'none' || name === 'invis') return 'transparent';
  const isSvg = (path.at(-2) || scheme.toLowerCase()) === 'svg';
  const color = (isSvg ? undefined : X11.get(name)) ?? readNumbered(name) ?? name;
  return parseColor(color) && color;
}

function readNumbered(name: string): string | undefined {
  const [, stem, digits] = /^([a-z]+)(\d{1,3})$/.exec(name) ?? [];
  const isGray = stem === 'gray';
  const brightness: number | undefined = isGray ? Number(digits) / 100 : SHADES[Number(digits) - 1];
  const base = parseColor(isGray ? 'white' : (FIRST_SHADES.get(stem) ?? ''));
  if (!base || brightness === undefined || brightness > 1) return undefined;
  const [red, green, blue] = base.map((channel) =>
    isGray ? channel * brightness : Math.trunc(channel * brightness + 0.4),
  );
  return formatHex([red, green, blue, 1]);
}

function fromHsv(numbers: readonly number[]): string {
  const [hue, saturation, value, alpha = 1] = numbers.map((number) => Math.min(1, number));
  const percent = (fraction: number): string => `${(100 * fraction).toFixed(2)}%`;
  return `hwb(${(360 * hue).toFixed(2)} ${percent((1 - saturation) * value)} ${percent(1 - value)} / ${alpha})`;
}

/** Other tools give a node a fill and an outline. Here it has one `color`: a solid fill, or a tint with its outline. */
import { formatHex, parseColor, type Rgba } from '../../meta/color.ts';
import { isDark } from '../../theme/contrast.ts';
import { toCardTint } from '../canvas/colors.ts';
import { unusualTextColor } from '../markup/html-style.ts';
import type { Report } from '../report.ts';
import type { GraphEdge, GraphNode } from './graph.ts';

/** As CSS colours. */
export interface Paint {
  readonly fill?: string;
  readonly stroke?: string;
  readonly text?: string;
}

/** The least that each channel is in a fill that is the page's own, and in one that is a tint of its outline. */
const NEAR_WHITE = 0xf4;
const PALE = 0xb0;
/** A text colour with no channel above this only asks to be read on a pale fill. */
const DARK = 0x50;
const MAX_TINT_ALPHA = 0.25;
const TINT = 0.2;
const WHITE = '#ffffff';

function isDarkFill([red, green, blue, alpha]: Rgba): boolean {
  return alpha === 1 && isDark((red << 16) | (green << 8) | blue);
}

function visible(css: string | undefined): Rgba | undefined {
  const color = parseColor(css ?? '');
  return color && color[3] > 0 ? color : undefined;
}

/** Returns undefined for black, which other tools draw where the author chose no colour. */
function chosenLineColor(css: string | undefined): string | undefined {
  return visible(css) && unusualTextColor(css);
}

/** Black lines and white fills are other tools' defaults, and are left to the theme, which may be dark. */
export function setPaint(node: GraphNode, paint: Paint, report: Report): void {
  const [fill, text] = [visible(paint.fill), visible(paint.text)];
  const stroke = chosenLineColor(paint.stroke);
  const palest = fill ? Math.min(fill[0], fill[1], fill[2]) : 0xff;
  const isOutlined = stroke !== undefined && (!fill || stroke !== formatHex(fill));
  const isSolid = fill && (isOutlined ? palest < PALE : palest < NEAR_WHITE || stroke !== undefined);
  if (isSolid) node.color = formatHex(fill);
  else if (stroke) node.color = toCardTint(stroke);
  if (isSolid && isOutlined) report.skipped('colours of the outlines of filled nodes');
  if (!text || Math.max(text[0], text[1], text[2]) <= DARK) return;
  if (!(isSolid && isDarkFill(fill) && formatHex(text) === WHITE)) node.textColor = formatHex(text);
}

export function setLineColor(edge: GraphEdge, css: string | undefined): void {
  if (parseColor(css ?? '')?.[3] === 0) edge.opacity = 0;
  edge.color = chosenLineColor(css);
}

/** The inverse of `setPaint`. Each colour is `#rrggbb`, as it looks on white. */
export function paintOf({ color: css, textColor }: GraphNode): Paint {
  const color = visible(css);
  if (!color) return { text: textColor };
  const [red, green, blue, alpha] = color;
  const onWhite = (strength: number): string => {
    const mix = (channel: number): number => 0xff + (channel - 0xff) * strength;
    return formatHex([mix(red), mix(green), mix(blue), 1]);
  };
  const isTint = alpha <= MAX_TINT_ALPHA;
  const fill = onWhite(isTint ? TINT : alpha);
  const text = textColor ?? (isDarkFill(color) ? WHITE : undefined);
  return { fill, stroke: isTint ? onWhite(1) : fill, text };
}

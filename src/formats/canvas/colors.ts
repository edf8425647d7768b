/** Converts the colours of cards and edges. */
import type { Data } from '../../syntax/data.ts';
import { textAt } from '../json/read.ts';

/** The format numbers six colours, and leaves their shades to each program. */
const PRESETS = ['#e5484d', '#f08c2e', '#e3c01c', '#3fb36b', '#2cb8c6', '#9a6be0'];
/** For a card without a colour. One from the palette would look like the colours that the author chose. */
const NEUTRAL = '#8a8f98';

export function readColor(data: Data): string | undefined {
  const color = textAt(data, 'color') ?? '';
  return /^[1-6]$/.test(color) ? PRESETS[Number(color) - 1] : color || undefined;
}

/** Returns the faint `color` that draws a node as a card is drawn: with an outline in its colour, and a pale fill. */
export function toCardTint(color: string | undefined): string {
  if (color === undefined) return `${NEUTRAL}14`;
  return /^#[\da-f]{6}$/i.test(color) ? `${color}33` : color;
}

export function writeColor(color: string | undefined): string | undefined {
  const preset = PRESETS.indexOf(color ?? '');
  return preset >= 0 ? String(preset + 1) : color === NEUTRAL ? undefined : color;
}

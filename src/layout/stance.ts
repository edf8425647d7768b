import { LAYOUT_NAMES, type LayoutName } from './layouts.ts';
import { STRETCH, TURN } from './outline.ts';

/**
 * All that a branch's arrangement takes from outside the branch, packed in a small integer: its style, the way
 * that it heads, and in 3D whether it leans toward the viewer (1) or away (-1).
 */
export type Stance = number;

/** A `web` is arranged radially until its forces are worked out; from then on it is `solved`. */
export type Style = LayoutName | 'solved';
const STYLES: readonly Style[] = [...LAYOUT_NAMES, 'solved'];

/** Headings count anticlockwise from the right, in the squeezed plane of outlines. */
const HEADINGS = 64;
export const RIGHT = 0;
export const LEFT = HEADINGS / 2;
export const DOWN = (3 * HEADINGS) / 4;
export const ALL_ROUND = HEADINGS;

/** With more nodes than this, a branch is slow enough to arrange that it should seldom turn. */
export const LARGE_BRANCH = 256;

export function stanceOf(style: Style, heading: number, lean: number): Stance {
  return (heading << 5) | ((lean + 1) << 3) | STYLES.indexOf(style);
}

export function styleOf(stance: Stance): Style {
  return STYLES[stance & 7];
}

export function layoutNameOf(stance: Stance): LayoutName {
  const style = styleOf(stance);
  return style === 'solved' ? 'web' : style;
}

export function headingOf(stance: Stance): number {
  return stance >> 5;
}

export function leanOf(stance: Stance): number {
  return ((stance >> 3) & 3) - 1;
}

export function angleOf(heading: number): number {
  return (heading * TURN) / HEADINGS;
}

/** A branch that turns is arranged again, so the more nodes it has, the fewer headings it may take. */
export function headingAt(angle: number, count: number): number {
  return rounded(angle, count > LARGE_BRANCH ? 4 : count > 48 ? 2 : 1);
}

/** The heading of a placed node. A large branch keeps the one of its slot for as long as that points outward. */
export function headingToward(x: number, y: number, count: number, slot: Stance | undefined): number {
  const angle = Math.atan2(y, x / STRETCH);
  if (count <= LARGE_BRANCH) return headingAt(angle, count);
  const heading = slot === undefined ? ALL_ROUND : headingOf(slot);
  return heading !== ALL_ROUND && Math.cos(angle - angleOf(heading)) > 0.8
    ? heading
    : rounded(angle, HEADINGS / 8);
}

function rounded(angle: number, step: number): number {
  return (Math.round((angle * HEADINGS) / TURN / step) * step) & (HEADINGS - 1);
}

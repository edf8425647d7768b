/** Keeps many cross links from becoming a mat over the nodes. */
import type { Size, Point } from './camera.ts';
import { distance, endOf, type Curve } from './geometry.ts';

/** The share of the screen that cross links may cover together, counted at full strength. */
const INK = 0.045;
/** Any fainter, and a line would round to nothing in eight bits. */
const MIN_STRENGTH = 0.035;
/** So few are never faded, however small the screen. */
const MAX_UNCROWDED = 60;

/**
 * Gives each link an equal share of the ink, so that short links stay as they are and long ones fade. Returns whether
 * any has faded.
 */
export function fadeCrowdedLinks(
  curves: readonly { readonly curve: Curve; opacity: number }[],
  hairlines: readonly { readonly from: Point; readonly to: Point; opacity: number }[],
  { width, height }: Size,
): boolean {
  const excess = curves.length + hairlines.length - MAX_UNCROWDED;
  if (excess <= 0) return false;
  const share = (INK * width * height) / excess;
  let hasFaded = false;
  const fade = (link: { opacity: number }, length: number): void => {
    const strength = Math.max(MIN_STRENGTH, share / Math.min(length, width + height));
    hasFaded ||= strength < link.opacity;
    link.opacity = Math.min(link.opacity, strength);
  };
  for (const link of curves) fade(link, distance(link.curve[0], endOf(link.curve)));
  for (const link of hairlines) fade(link, distance(link.from, link.to));
  return hasFaded;
}

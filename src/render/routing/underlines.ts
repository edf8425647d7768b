/** The course of a branch at `line` nodes: the link flows into one end of the line under the text, and out of the other. */
import type { Route } from '../../layout-model/style/link-style.ts';
import type { Point } from '../camera.ts';
import { polyline, straightLine, type Curve, type RoundedBox } from '../geometry.ts';
import { ELBOW_RADIUS, elbowBetween } from './elbows.ts';

interface End extends RoundedBox {
  readonly scale: number;
  /** Whether it is a `line` node, whose line is the lower edge of its box. */
  readonly isUnderlined?: boolean;
}

/** A line has no inside to tuck a link under, so the link is cut this far from it. */
export const UNDERLINE_GAP = 0.01;
/** In world units: the least level distance in which a link can turn to meet a line's end. */
const MIN_RUN = 6;

/** Returns what a branch meets: a `line` node's line, as a box with no height, or any other box as it is. */
export function underlineOf<Box extends End>(box: Box): Box {
  return box.isUnderlined ? { ...box, y: box.y + box.halfHeight, halfHeight: 0, corner: 0 } : box;
}

/** Whether `underlineOf` has made a line of it. */
export function isLine({ isUnderlined, halfHeight }: End): boolean {
  return isUnderlined === true && halfHeight === 0;
}

/**
 * Whether one node is far enough to the side of the other for a link to meet their lines' ends. Otherwise it would hook
 * back across a text, and meets their boxes instead.
 */
export function standApart(from: End, to: End): boolean {
  const reachOf = (box: End): number => (box.isUnderlined ? box.halfWidth : 0);
  return Math.abs(to.x - from.x) - reachOf(from) - reachOf(to) > MIN_RUN * to.scale;
}

/** Narrows a line from `underlineOf` to its end that is nearer to a point. */
export function endToward<Box extends End>(box: Box, point: Point): Box {
  if (!box.isUnderlined) return box;
  return { ...box, x: box.x + (point.x < box.x ? -box.halfWidth : box.halfWidth), halfWidth: 0 };
}

/** Joins results of `underlineOf` that stand apart. A curve is level where it meets a line. */
export function courseBetweenUnderlines(route: Route, from: End, to: End): Curve {
  const start = endToward(from, to);
  const end = endToward(to, start);
  if (route === 'straight') return straightLine(start, end);
  if (route === 'elbow') return polyline(elbowBetween(start, end), ELBOW_RADIUS * to.scale);
  const [dx, dy] = [end.x - start.x, end.y - start.y];
  const handleAt = (at: End, sign: number): Point =>
    at.isUnderlined
      ? { x: at.x + (sign * dx) / 2, y: at.y }
      : { x: at.x + (sign * dx) / 4, y: at.y + (sign * dy) / 2 };
  return [start, handleAt(start, 1), handleAt(end, -1), end];
}

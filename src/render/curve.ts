/** Cubic Béziers on the screen. */
import type { Bend } from '../layout-model/style/looks.ts';
import type { Point } from './camera.ts';

export type Curve = readonly [Readonly<Point>, Readonly<Point>, Readonly<Point>, Readonly<Point>];

/** A box with round corners, about its centre. */
export interface RoundBox extends Readonly<Point> {
  readonly halfWidth: number;
  readonly halfHeight: number;
  readonly corner: number;
}

export function between(a: Readonly<Point>, b: Readonly<Point>, t: number): Point {
  return { x: a.x + (b.x - a.x) * t, y: a.y + (b.y - a.y) * t };
}

export function distance(a: Readonly<Point>, b: Readonly<Point>): number {
  return Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);
}

/** The unit vector from `a` to `b`; to the right if they coincide. */
export function direction(a: Readonly<Point>, b: Readonly<Point>): Point {
  const length = distance(a, b);
  return length > 0 ? { x: (b.x - a.x) / length, y: (b.y - a.y) / length } : { x: 1, y: 0 };
}

export function pointAt([a, b, c, d]: Curve, t: number): Point {
  const s = 1 - t;
  const [ka, kb, kc, kd] = [s * s * s, 3 * s * s * t, 3 * s * t * t, t * t * t];
  return { x: ka * a.x + kb * b.x + kc * c.x + kd * d.x, y: ka * a.y + kb * b.y + kc * c.y + kd * d.y };
}

export function tangentAt(curve: Curve, t: number): Point {
  return direction(pointAt(curve, Math.max(0, t - 0.01)), pointAt(curve, Math.min(1, t + 0.01)));
}

export function split([a, b, c, d]: Curve, t: number): [Curve, Curve] {
  const [ab, bc, cd] = [between(a, b, t), between(b, c, t), between(c, d, t)];
  const [abc, bcd] = [between(ab, bc, t), between(bc, cd, t)];
  const cut = between(abc, bcd, t);
  return [
    [a, ab, abc, cut],
    [cut, bcd, cd, d],
  ];
}

export function reversed([a, b, c, d]: Curve): Curve {
  return [d, c, b, a];
}

/** Where a bend puts the dot. Positive `across` is to the left of the way from `from` to `to`. */
export function dotOf(from: Readonly<Point>, to: Readonly<Point>, { along, across }: Bend): Point {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  return { x: from.x + dx * (0.5 + along) + dy * across, y: from.y + dy * (0.5 + along) - dx * across };
}

export function bendOf(from: Readonly<Point>, to: Readonly<Point>, dot: Readonly<Point>): Bend {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const [x, y] = [dot.x - from.x, dot.y - from.y];
  const squared = dx * dx + dy * dy || 1;
  return { along: (x * dx + y * dy) / squared - 0.5, across: (x * dy - y * dx) / squared };
}

/** The parabola whose middle is the dot. */
export function curveThrough(from: Readonly<Point>, dot: Readonly<Point>, to: Readonly<Point>): Curve {
  const control = between(between(from, to, 0.5), dot, 2);
  return [from, between(from, control, 2 / 3), between(to, control, 2 / 3), to];
}

/** A loop from a point back to it, whose far end is the dot. */
export function loopThrough(from: Readonly<Point>, dot: Readonly<Point>): Curve {
  const { x, y } = between(from, dot, 4 / 3);
  const [dx, dy] = [dot.x - from.x, dot.y - from.y];
  return [from, { x: x + dy, y: y - dx }, { x: x - dy, y: y + dx }, from];
}

/** Negative inside. */
export function distanceToBox(box: RoundBox, point: Readonly<Point>): number {
  const x = Math.abs(point.x - box.x) - box.halfWidth + box.corner;
  const y = Math.abs(point.y - box.y) - box.halfHeight + box.corner;
  return Math.sqrt(Math.max(x, 0) ** 2 + Math.max(y, 0) ** 2) + Math.min(Math.max(x, y), 0) - box.corner;
}

/** The curve from where it first stands `gap` clear of the box at its start. */
export function leaving(curve: Curve, box: RoundBox, gap: number): Curve {
  const isClear = (t: number): boolean => distanceToBox(box, pointAt(curve, t)) >= gap;
  let outside = [0, 0.25, 0.5, 0.75, 1].find(isClear) ?? 0;
  if (outside === 0) return curve;
  let inside = outside - 0.25;
  const steps = Math.log2(distance(curve[0], pointAt(curve, outside)) + 2) + 1;
  for (let step = 0; step < steps; step++) {
    const middle = (inside + outside) / 2;
    if (isClear(middle)) outside = middle;
    else inside = middle;
  }
  return split(curve, outside)[1];
}

/** Whether the box round these points, widened by `margin`, meets the screen. */
export function meetsScreen(
  points: readonly Readonly<Point>[],
  width: number,
  height: number,
  margin: number,
): boolean {
  let sides = 15;
  for (const { x, y } of points) {
    sides &=
      (x < -margin ? 1 : 0) |
      (x > width + margin ? 2 : 0) |
      (y < -margin ? 4 : 0) |
      (y > height + margin ? 8 : 0);
  }
  return sides === 0;
}

const FLAT_ENOUGH = 0.22;
const MOST_HALVINGS = 12;

/**
 * Visits a curve as pieces that are as good as straight, each with the part of the curve that it spans. A piece
 * that `wanted` turns down is visited whole, so a link a million pixels long costs only what is on the screen.
 */
export function flatten(
  curve: Curve,
  wanted: (piece: Curve) => boolean,
  visit: (piece: Curve, start: number, end: number, isWanted: boolean) => void,
  start = 0,
  end = 1,
): void {
  const [a, b, c, d] = curve;
  const isWanted = wanted(curve);
  const chord = distance(a, d);
  const stray = (point: Readonly<Point>): number =>
    chord < 1
      ? distance(a, point)
      : Math.abs((point.x - a.x) * (d.y - a.y) - (point.y - a.y) * (d.x - a.x)) / chord;
  const isFlat = chord < 4000 && Math.max(stray(b), stray(c)) <= FLAT_ENOUGH;
  if (!isWanted || isFlat || end - start < 2 ** -MOST_HALVINGS) return visit(curve, start, end, isWanted);
  const [first, second] = split(curve, 0.5);
  flatten(first, wanted, visit, start, (start + end) / 2);
  flatten(second, wanted, visit, (start + end) / 2, end);
}

export function isNearCurve(curve: Curve, point: Readonly<Point>, reach: number): boolean {
  let isNear = false;
  const isClose = (piece: Curve): boolean =>
    meetsScreen(
      piece.map(({ x, y }) => ({ x: x - point.x, y: y - point.y })),
      0,
      0,
      reach,
    );
  flatten(curve, isClose, ([a, , , d], _start, _end, isWanted) => {
    const along = Math.max(0, Math.min(1, bendOf(a, d, point).along + 0.5));
    isNear ||= isWanted && distance(between(a, d, along), point) <= reach;
  });
  return isNear;
}

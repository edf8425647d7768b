/** Points, rounded boxes and curves in screen space. */
import { clamp } from '../util/math.ts';
import type { Point, Size } from './camera.ts';

type Vector = Readonly<Point>;

/** A cubic Bézier: its start, two control points and its end. */
export type Curve = readonly [Vector, Vector, Vector, Vector];

/** Where a link's dot lies, from the middle of its chord, in chord lengths. Positive `across` is to the left. */
export interface Bend {
  readonly along: number;
  readonly across: number;
}

/** `x` and `y` are the centre, and `corner` is the radius of the corners. */
export interface RoundedBox extends Vector {
  readonly halfWidth: number;
  readonly halfHeight: number;
  readonly corner: number;
}

export function pill({ x, y }: Vector, halfWidth: number, halfHeight: number): RoundedBox {
  return { x, y, halfWidth, halfHeight, corner: halfHeight };
}

export function circle(centre: Vector, radius: number): RoundedBox {
  return pill(centre, radius, radius);
}

export function lerpPoint(a: Vector, b: Vector, t: number): Point {
  return { x: a.x + (b.x - a.x) * t, y: a.y + (b.y - a.y) * t };
}

export function distance(a: Vector, b: Vector): number {
  return Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);
}

/** Returns the unit vector from `a` to `b`, or one to the right if they coincide. */
export function direction(a: Vector, b: Vector): Point {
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

export function splitCurve([a, b, c, d]: Curve, t: number): [Curve, Curve] {
  const [ab, bc, cd] = [lerpPoint(a, b, t), lerpPoint(b, c, t), lerpPoint(c, d, t)];
  const [abc, bcd] = [lerpPoint(ab, bc, t), lerpPoint(bc, cd, t)];
  const cut = lerpPoint(abc, bcd, t);
  return [
    [a, ab, abc, cut],
    [cut, bcd, cd, d],
  ];
}

export function reverseCurve([a, b, c, d]: Curve): Curve {
  return [d, c, b, a];
}

/** Returns where a bend puts the dot. `measureBend` is the inverse. */
export function applyBend(from: Vector, to: Vector, { along, across }: Bend): Point {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  return { x: from.x + dx * (0.5 + along) + dy * across, y: from.y + dy * (0.5 + along) - dx * across };
}

export function measureBend(from: Vector, to: Vector, dot: Vector): Bend {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const [x, y] = [dot.x - from.x, dot.y - from.y];
  const squared = dx * dx + dy * dy || 1;
  return { along: (x * dx + y * dy) / squared - 0.5, across: (x * dy - y * dx) / squared };
}

/** Returns the parabola whose middle is the bend's dot. */
export function bentCurve(from: Vector, to: Vector, bend: Bend): Curve {
  const control = lerpPoint(lerpPoint(from, to, 0.5), applyBend(from, to, bend), 2);
  return [from, lerpPoint(from, control, 2 / 3), lerpPoint(to, control, 2 / 3), to];
}

export function straightLine(from: Vector, to: Vector): Curve {
  return bentCurve(from, to, { along: 0, across: 0 });
}

/** Returns a loop from a point back to itself, whose far end is the dot. */
export function loopThrough(from: Vector, dot: Vector): Curve {
  const { x, y } = lerpPoint(from, dot, 4 / 3);
  const [dx, dy] = [dot.x - from.x, dot.y - from.y];
  return [from, { x: x + dy, y: y - dx }, { x: x - dy, y: y + dx }, from];
}

/** Returns the signed distance to the edge: negative inside. */
export function distanceToBox(box: RoundedBox, point: Vector): number {
  const x = Math.abs(point.x - box.x) - box.halfWidth + box.corner;
  const y = Math.abs(point.y - box.y) - box.halfHeight + box.corner;
  return Math.sqrt(Math.max(x, 0) ** 2 + Math.max(y, 0) ** 2) + Math.min(Math.max(x, y), 0) - box.corner;
}

/** Cuts off the start of a curve, up to where it is `gap` clear of the box, found by bisection. */
export function trimStart(curve: Curve, box: RoundedBox, gap: number): Curve {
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
  return splitCurve(curve, outside)[1];
}

export function trimEnd(curve: Curve, box: RoundedBox, gap: number): Curve {
  return reverseCurve(trimStart(reverseCurve(curve), box, gap));
}

/** Whether the bounding box of the points, widened by `margin`, overlaps the screen. */
export function intersectsScreen(points: readonly Vector[], size: Size, margin: number): boolean {
  const [right, bottom] = [size.width + margin, size.height + margin];
  // One bit for each edge of the screen, which stays set if every point is beyond that edge.
  let edges = 15;
  for (const { x, y } of points)
    edges &= (x < -margin ? 1 : 0) | (x > right ? 2 : 0) | (y < -margin ? 4 : 0) | (y > bottom ? 8 : 0);
  return edges === 0;
}

/** In screen pixels: how far the control points of a straight piece may lie from its chord. */
const FLATNESS_TOLERANCE = 0.22;
const MAX_SUBDIVISIONS = 12;

/**
 * Subdivides a curve into nearly straight pieces, and visits each with its range of the curve parameter. A piece that
 * `wants` rejects is visited whole, so a link a million pixels long costs only as much as its part on screen.
 */
export function flattenCurve(
  curve: Curve,
  wants: (piece: Curve) => boolean,
  visit: (piece: Curve, start: number, end: number, isWanted: boolean) => void,
  start = 0,
  end = 1,
): void {
  const [a, b, c, d] = curve;
  const isWanted = wants(curve);
  const chord = distance(a, d);
  const offChord = (point: Vector): number =>
    chord < 1
      ? distance(a, point)
      : Math.abs((point.x - a.x) * (d.y - a.y) - (point.y - a.y) * (d.x - a.x)) / chord;
  const isFlat = chord < 4000 && Math.max(offChord(b), offChord(c)) <= FLATNESS_TOLERANCE;
  if (!isWanted || isFlat || end - start < 2 ** -MAX_SUBDIVISIONS) return visit(curve, start, end, isWanted);
  const [first, second] = splitCurve(curve, 0.5);
  flattenCurve(first, wants, visit, start, (start + end) / 2);
  flattenCurve(second, wants, visit, (start + end) / 2, end);
}

export function isNearCurve(curve: Curve, point: Vector, tolerance: number): boolean {
  let isNear = false;
  const isClose = (piece: Curve): boolean => {
    const relative = piece.map(({ x, y }) => ({ x: x - point.x, y: y - point.y }));
    return intersectsScreen(relative, { width: 0, height: 0 }, tolerance);
  };
  flattenCurve(curve, isClose, ([a, , , d], _start, _end, isWanted) => {
    const along = clamp(measureBend(a, d, point).along + 0.5, 0, 1);
    isNear ||= isWanted && distance(lerpPoint(a, d, along), point) <= tolerance;
  });
  return isNear;
}

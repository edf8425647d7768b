/** Points, rounded boxes and curves in screen space. */
import { clamp } from '../util/math.ts';
import type { Point, Size } from './camera.ts';

type Vector = Readonly<Point>;

/** Cubic Béziers joined end to end: a start, and then two control points and an end for each. Each has an equal share of the parameter. */
export type Curve = readonly Vector[];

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
  /** The share of the top and bottom edges that is cut away toward points at the left and right. 1 makes a diamond. */
  readonly bevel?: number;
}

/** The share of the radius at which a cubic's control points make it a quarter of a circle. */
const ARC_HANDLE = 0.552;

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

export function endOf(curve: Curve): Vector {
  return curve[curve.length - 1];
}

/** Returns the cubics that a curve is made of. */
export function cubicsOf(curve: Curve): Curve[] {
  return Array.from({ length: (curve.length - 1) / 3 }, (_, index) => curve.slice(3 * index, 3 * index + 4));
}

/** Returns the index at which the cubic for a parameter starts, and the parameter within that cubic. */
function locate(curve: Curve, t: number): [start: number, t: number] {
  const count = (curve.length - 1) / 3;
  const index = Math.min(count - 1, Math.floor(t * count));
  return [3 * index, t * count - index];
}

/** Returns the parameter at a share of a curve's length. Within one cubic, the parameter is taken for the length. */
export function parameterAtShare(curve: Curve, share: number): number {
  if (curve.length === 4) return share;
  const lengths = cubicsOf(curve).map(([a, , , d]) => distance(a, d));
  let rest = share * lengths.reduce((sum, length) => sum + length);
  let index = 0;
  while (index < lengths.length - 1 && rest > lengths[index]) rest -= lengths[index++];
  return (index + Math.min(1, rest / (lengths[index] || 1))) / lengths.length;
}

export function pointAt(curve: Curve, parameter: number): Point {
  const [start, t] = locate(curve, parameter);
  const [a, b, c, d] = [curve[start], curve[start + 1], curve[start + 2], curve[start + 3]];
  const s = 1 - t;
  const [ka, kb, kc, kd] = [s * s * s, 3 * s * s * t, 3 * s * t * t, t * t * t];
  return { x: ka * a.x + kb * b.x + kc * c.x + kd * d.x, y: ka * a.y + kb * b.y + kc * c.y + kd * d.y };
}

export function tangentAt(curve: Curve, t: number): Point {
  return direction(pointAt(curve, Math.max(0, t - 0.01)), pointAt(curve, Math.min(1, t + 0.01)));
}

export function splitCurve(curve: Curve, parameter: number): [Curve, Curve] {
  const [start, t] = locate(curve, parameter);
  const [a, b, c, d] = [curve[start], curve[start + 1], curve[start + 2], curve[start + 3]];
  const [ab, bc, cd] = [lerpPoint(a, b, t), lerpPoint(b, c, t), lerpPoint(c, d, t)];
  const [abc, bcd] = [lerpPoint(ab, bc, t), lerpPoint(bc, cd, t)];
  const cut = lerpPoint(abc, bcd, t);
  const first = [a, ab, abc, cut];
  const second = [cut, bcd, cd, d];
  if (curve.length === 4) return [first, second];
  return [curve.slice(0, start).concat(first), second.concat(curve.slice(start + 4))];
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

/** Returns straight lines from point to point, with the corners rounded by up to `radius`. */
export function polyline(points: readonly Vector[], radius: number): Curve {
  const corners = points.filter((point, index) => index === 0 || distance(points[index - 1], point) > 1e-6);
  const curve = [points[0]];
  const lineTo = (end: Vector): number => curve.push(...straightLine(endOf(curve), end).slice(1));
  for (let index = 1; index < corners.length - 1; index++) {
    const [before, corner, after] = corners.slice(index - 1, index + 2);
    const reach = Math.min(radius, distance(before, corner) / 2, distance(corner, after) / 2);
    const [start, end] = [before, after].map((other) =>
      lerpPoint(corner, other, reach / distance(corner, other)),
    );
    lineTo(start);
    curve.push(lerpPoint(start, corner, ARC_HANDLE), lerpPoint(end, corner, ARC_HANDLE), end);
  }
  lineTo(endOf(points));
  return curve;
}

/** Returns a loop from a point back to itself, whose far end is the dot. */
export function loopThrough(from: Vector, dot: Vector): Curve {
  const { x, y } = lerpPoint(from, dot, 4 / 3);
  const [dx, dy] = [dot.x - from.x, dot.y - from.y];
  return [from, { x: x + dy, y: y - dx }, { x: x - dy, y: y + dx }, from];
}

/** Returns the signed distance to the edge: negative inside. */
export function distanceToBox(box: RoundedBox, point: Vector): number {
  if (box.bevel) return distanceToBevelledBox(box, box.bevel, point);
  const x = Math.abs(point.x - box.x) - box.halfWidth + box.corner;
  const y = Math.abs(point.y - box.y) - box.halfHeight + box.corner;
  return Math.sqrt(Math.max(x, 0) ** 2 + Math.max(y, 0) ** 2) + Math.min(Math.max(x, y), 0) - box.corner;
}

/** The box is a hexagon, grown all round by `corner`. scene/shaders.ts does the same in GLSL. */
function distanceToBevelledBox(box: RoundedBox, bevel: number, point: Vector): number {
  const [width, height] = [box.halfWidth - box.corner, box.halfHeight - box.corner];
  const run = width * bevel;
  // From the vertex at which the level edge meets the slanted one.
  const x = Math.abs(point.x - box.x) - width + run;
  const y = Math.abs(point.y - box.y) - height;
  const along = clamp((x * run - y * height) / (run * run + height * height || 1), 0, 1);
  const nearest = Math.min(Math.hypot(Math.max(x, 0), y), Math.hypot(x - run * along, y + height * along));
  return (y < 0 && x * height + y * run < 0 ? -nearest : nearest) - box.corner;
}

/** Returns the box whose edge runs `by` outside this one's. */
export function inflate({ x, y, halfWidth, halfHeight, corner, bevel }: RoundedBox, by: number): RoundedBox {
  return { x, y, halfWidth: halfWidth + by, halfHeight: halfHeight + by, corner: corner + by, bevel };
}

/** Returns the middle of a box's rounded corner or slanted edge: at the lower right, or for -1 at the upper left. */
export function cornerOf({ x, y, halfWidth, halfHeight, corner, bevel }: RoundedBox, side: 1 | -1): Point {
  const [width, height] = [halfWidth - corner, halfHeight - corner];
  const middle = bevel ? { x: width * (1 - bevel / 2), y: height / 2 } : { x: width, y: height };
  const outward = direction({ x: 0, y: 0 }, bevel ? { x: height, y: width * bevel } : { x: 1, y: 1 });
  return { x: x + side * (middle.x + outward.x * corner), y: y + side * (middle.y + outward.y * corner) };
}

/** Cuts off the start of a curve, up to where it is `gap` clear of the box, found by bisection. */
export function trimStart(curve: Curve, box: RoundedBox, gap: number): Curve {
  const isClear = (t: number): boolean => distanceToBox(box, pointAt(curve, t)) >= gap;
  const stride = 0.75 / (curve.length - 1);
  let outside = 0;
  while (!isClear(Math.min(1, outside))) if ((outside += stride) > 1 + stride / 2) return curve;
  if (outside === 0) return curve;
  let inside = outside - stride;
  outside = Math.min(1, outside);
  const steps = Math.log2(distance(curve[0], pointAt(curve, outside)) + 2) + 1;
  for (let step = 0; step < steps; step++) {
    const middle = (inside + outside) / 2;
    if (isClear(middle)) outside = middle;
    else inside = middle;
  }
  return splitCurve(curve, outside)[1];
}

export function trimEnd(curve: Curve, box: RoundedBox, gap: number): Curve {
  return trimStart(curve.toReversed(), box, gap).toReversed();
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
  if (curve.length > 4) {
    return cubicsOf(curve).forEach((cubic, index, { length }) =>
      flattenCurve(cubic, wants, visit, index / length, (index + 1) / length),
    );
  }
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

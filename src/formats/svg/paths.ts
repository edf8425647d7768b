/** Path data for links and arrowheads, which both SVG and Canvas2D accept. */
import type { Point } from '../../render/camera.ts';
import {
  direction,
  distance,
  splitCurve,
  tangentAt,
  cubicsOf,
  type Curve,
  type RoundedBox,
} from '../../render/geometry.ts';
import { dashPattern } from '../../render/painter.ts';
import type { StrokePattern } from '../../layout-model/style/link-style.ts';

/** A path to fill, or with a `width`, to stroke. Dashes have round ends, and start half a gap in. */
interface LinePath {
  readonly data: string;
  readonly width?: number;
  readonly dashes?: readonly [number, number];
}

/** `start` and `end` are parameters on the whole curve. */
type CurvePart = { part: Curve; start: number; end: number };

/** An image's corner radius, as a fraction of its longer side. */
export const IMAGE_CORNER = 0.03;

/** A smaller difference between the widths of a line's ends cannot be seen. */
const MIN_TAPER = 0.25;
/** The cosine of the largest turn over which shifting a curve's control points gives a good enough edge. */
const MIN_TURN_COSINE = 0.93;
/** As a fraction of the whole curve. */
const MIN_PART = 1 / 32;

export function rounded(value: number, places = 1): number {
  return Math.round(value * 10 ** places) / 10 ** places;
}

/** Returns the box along whose edge a stroke must run to lie just inside the given box. */
export function insetForStroke(
  { x, y, halfWidth, halfHeight, corner, bevel }: RoundedBox,
  width: number,
): RoundedBox {
  const inset = (length: number): number => Math.max(0, length - width / 2);
  const radius = inset(Math.min(corner, halfWidth, halfHeight));
  return { x, y, halfWidth: inset(halfWidth), halfHeight: inset(halfHeight), corner: radius, bevel };
}

/** Returns the closed edge of a diamond or a hexagon: its straight sides, joined by arcs. */
export function bevelledPath({ x, y, halfWidth, halfHeight, corner, bevel = 0 }: RoundedBox): string {
  const [width, height] = [halfWidth - corner, halfHeight - corner];
  const level = width * (1 - bevel);
  const slant = direction({ x: 0, y: 0 }, { x: height, y: width * bevel });
  // The vertices of the lower half, clockwise, each with the outward directions of the sides before and after it.
  const lower = [
    [width, 0, slant.x, -slant.y, slant.x, slant.y],
    [level, height, slant.x, slant.y, 0, 1],
    [-level, height, 0, 1, -slant.x, slant.y],
  ];
  const vertices = [...lower, ...lower.map((numbers) => numbers.map((number) => -number))];
  const steps = vertices.map(([atX, atY, beforeX, beforeY, afterX, afterY]) => {
    const pointToward = (dx: number, dy: number): string =>
      `${rounded(x + atX + dx * corner, 2)} ${rounded(y + atY + dy * corner, 2)}`;
    return `${pointToward(beforeX, beforeY)}A${rounded(corner, 2)} ${rounded(corner, 2)} 0 0 1 ${pointToward(afterX, afterY)}`;
  });
  return `M${steps.join('L')}z`;
}

export function linePath(curve: Curve, startWidth: number, endWidth: number, line: StrokePattern): LinePath {
  if (line === 'solid' && Math.abs(startWidth - endWidth) > MIN_TAPER) {
    return { data: taperedContour(curve, startWidth, endWidth) };
  }
  const data = pathThrough([[curve[0]], ...cubicsOf(curve).map((cubic) => cubic.slice(1))]);
  const width = (startWidth + endWidth) / 2;
  return line === 'solid' ? { data, width } : { data, width, dashes: dashPattern(line, endWidth) };
}

export function arrowheadPath(base: Point, tip: Point, width: number): string {
  const heading = direction(base, tip);
  return `${pathThrough([[tip], [offsetSideways(base, heading, width / 2)], [offsetSideways(base, heading, -width / 2)]])}z`;
}

/** Moves a point at right angles to the unit vector `heading`. */
function offsetSideways({ x, y }: Point, heading: Point, offset: number): Point {
  return { x: x - heading.y * offset, y: y + heading.x * offset };
}

/** Returns the closed contour of a line whose width changes: along one edge, and back along the other. */
function taperedContour(curve: Curve, startWidth: number, endWidth: number): string {
  const parts = cubicsOf(curve).flatMap((cubic, index, { length }) =>
    splitUntilStraight(cubic, index / length, (index + 1) / length),
  );
  const shift = ({ part, start, end }: CurvePart, side: number): Point[] => {
    const [startTangent, endTangent] = [tangentAt(part, 0), tangentAt(part, 1)];
    return part.map((point, index) => {
      const width = startWidth + (endWidth - startWidth) * (start + ((end - start) * index) / 3);
      return offsetSideways(point, index < 2 ? startTangent : endTangent, (side * width) / 2);
    });
  };
  const out = parts.map((part) => shift(part, 1));
  const back = parts.map((part) => shift(part, -1).reverse()).reverse();
  const steps = [out, back].flatMap((edge) => [[edge[0][0]], ...edge.map((points) => points.slice(1))]);
  return `${pathThrough(steps)}z`;
}

/** Halves a curve until each part is nearly straight. */
function splitUntilStraight(part: Curve, start: number, end: number): CurvePart[] {
  const chord = direction(part[0], part[3]);
  const isStraight = [0, 1].every((t) => {
    const heading = tangentAt(part, t);
    return heading.x * chord.x + heading.y * chord.y >= MIN_TURN_COSINE;
  });
  if (isStraight || end - start <= MIN_PART || distance(part[0], part[3]) < 4) return [{ part, start, end }];
  const [first, second] = splitCurve(part, 0.5);
  const middle = (start + end) / 2;
  return [...splitUntilStraight(first, start, middle), ...splitUntilStraight(second, middle, end)];
}

/** Each step after the first is a line (one point) or a cubic (three). Relative coordinates keep the data short. */
function pathThrough(steps: readonly (readonly Point[])[]): string {
  let from: Point = { x: 0, y: 0 };
  let data = '';
  for (const step of steps) {
    const points = step.map(({ x, y }) => ({ x: rounded(x), y: rounded(y) }));
    const { x: fromX, y: fromY } = from;
    data += data === '' ? 'M' : points.length === 1 ? 'l' : 'c';
    data += points.map(({ x, y }) => `${rounded(x - fromX)} ${rounded(y - fromY)}`).join(' ');
    from = points[points.length - 1];
  }
  return data.replaceAll(' -', '-');
}

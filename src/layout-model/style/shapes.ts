/** The shapes of nodes, and how large each must be to hold its content. Lengths are world units. */
import { clamp } from '../../util/math.ts';
import type { Id } from '../../world/records.ts';
import type { ShownWorld } from '../shown/shown-tree.ts';

export const SHAPE_LABELS = {
  bubble: 'Bubble',
  box: 'Box',
  line: 'Line',
  text: 'Text',
  circle: 'Circle',
  diamond: 'Diamond',
  hexagon: 'Hexagon',
  group: 'Group',
} as const;

export type Shape = keyof typeof SHAPE_LABELS;

/** In the order in which they are offered. */
export const SHAPES = Object.keys(SHAPE_LABELS) as readonly Shape[];

/** A node's edge, about its centre. render/geometry.ts says what `corner` and `bevel` mean. */
export interface Outline {
  readonly halfWidth: number;
  readonly halfHeight: number;
  readonly corner: number;
  readonly bevel: number;
}

/** Between the text of a `line` node and its edges. */
export const LINE_PADDING = { x: 6, y: 3 };
/** The radius to which the corners of a diamond or a hexagon are rounded. */
const POINT_RADIUS = 3;
/** The least and the most that a diamond's width is of its height. */
const DIAMOND_ASPECT = { min: 1.3, max: 2.2 };
/** How far a hexagon's points stick out, for each unit of half its height: that of a regular one. */
const HEXAGON_SLOPE = Math.tan(Math.PI / 6);

/** Returns the shape that a node's properties, its template or the protometa choose, if any does. */
export function chosenShape({ tree, evaluator }: ShownWorld, node: Id): Shape | undefined {
  const resolved = tree.maySet(node, 'shape') ? evaluator.resolve(node, 'shape') : undefined;
  return resolved && resolved.source !== 'built in' ? (resolved.value as Shape) : undefined;
}

export function isUnboxed(shape: Shape): boolean {
  return shape === 'text' || shape === 'line';
}

export function lineOutline(width: number, height: number): Outline {
  const halfHeight = height / 2 + LINE_PADDING.y;
  return { halfWidth: Math.max(halfHeight, width / 2 + LINE_PADDING.x), halfHeight, corner: 3, bevel: 0 };
}

/** The corners of the content, with `margin` round it, lie on the diamond's edges before those are rounded. */
export function diamondOutline(width: number, height: number, margin: number): Outline {
  const aspect = clamp((0.5 * width) / height, DIAMOND_ASPECT.min, DIAMOND_ASPECT.max);
  const halfWidth = width / 2 + margin + (height / 2 + margin) * aspect;
  return {
    halfWidth: halfWidth + POINT_RADIUS,
    halfHeight: halfWidth / aspect + POINT_RADIUS,
    corner: POINT_RADIUS,
    bevel: 1,
  };
}

/** The content stands between the level edges, which are `margin` longer than it at each end. */
export function hexagonOutline(width: number, halfHeight: number, margin: number): Outline {
  const point = (halfHeight - POINT_RADIUS) * HEXAGON_SLOPE;
  const halfWidth = Math.max(point, width / 2 + margin) + point;
  return { halfWidth: halfWidth + POINT_RADIUS, halfHeight, corner: POINT_RADIUS, bevel: point / halfWidth };
}

import { FULL_TURN, X_STRETCH, type Box } from './geometry.ts';

/**
 * A convex hull round a branch, with 16 sides at fixed angles (a discrete oriented polytope). For each side it holds
 * the extent: how far the branch reaches from its top node along that side's normal, in unstretched coordinates.
 */
export type Hull = number[];

export const HULL_SIDES = 16;
const STEP = FULL_TURN / HULL_SIDES;

/** Rounded so that the normals along the axes have exact zeros. */
const round = (value: number): number => Math.round(value * 1e15) / 1e15;
const NORMAL_X = Float64Array.from({ length: HULL_SIDES }, (_, side) => round(Math.cos(side * STEP)));
const NORMAL_Y = Float64Array.from({ length: HULL_SIDES }, (_, side) => round(Math.sin(side * STEP)));
const ABS_NORMAL_X = NORMAL_X.map(Math.abs);
const ABS_NORMAL_Y = NORMAL_Y.map(Math.abs);
/** Copying this gives an array that V8 already stores as doubles. */
const TEMPLATE: Hull = Array.from(NORMAL_X);

/** The component of an unstretched vector along a side's normal. */
export function alongNormal(x: number, y: number, side: number): number {
  return x * NORMAL_X[side] + y * NORMAL_Y[side];
}

/** The extent of an unstretched, centred box along a side's normal. */
export function boxExtent(halfWidth: number, halfHeight: number, side: number): number {
  return halfWidth * ABS_NORMAL_X[side] + halfHeight * ABS_NORMAL_Y[side];
}

export function hullOfBox(halfWidth: number, halfHeight: number): Hull {
  const hull = TEMPLATE.slice();
  for (let side = 0; side < HULL_SIDES; side++)
    hull[side] = boxExtent(halfWidth / X_STRETCH, halfHeight, side);
  return hull;
}

export function addBox(hull: Hull, x: number, y: number, halfWidth: number, halfHeight: number): void {
  const unstretchedX = x / X_STRETCH;
  const unstretchedHalf = halfWidth / X_STRETCH;
  for (let side = 0; side < HULL_SIDES; side++) {
    const extent = alongNormal(unstretchedX, y, side) + boxExtent(unstretchedHalf, halfHeight, side);
    if (extent > hull[side]) hull[side] = extent;
  }
}

export function addHull(hull: Hull, x: number, y: number, other: Hull): void {
  const unstretchedX = x / X_STRETCH;
  for (let side = 0; side < HULL_SIDES; side++) {
    const extent = alongNormal(unstretchedX, y, side) + other[side];
    if (extent > hull[side]) hull[side] = extent;
  }
}

/** The extent along any unit vector (x, y), whose angle is also given, from the two nearest sides. */
export function extentToward(hull: Hull, angle: number, x: number, y: number): number {
  const before = Math.floor(angle / STEP) & (HULL_SIDES - 1);
  const after = (before + 1) & (HULL_SIDES - 1);
  const weightBefore = x * NORMAL_Y[after] - y * NORMAL_X[after];
  const weightAfter = y * NORMAL_X[before] - x * NORMAL_Y[before];
  return (weightBefore * hull[before] + weightAfter * hull[after]) / NORMAL_Y[1];
}

/** Sides 0, 4, 8 and 12 face right, up, left and down. */
export function boxOfHull(hull: Hull): Box {
  return { left: -hull[8] * X_STRETCH, bottom: -hull[12], right: hull[0] * X_STRETCH, top: hull[4] };
}

/**
 * A convex polygon round a branch, kept as how far it reaches from the branch's top node in 16 directions.
 *
 * Outlines and radial angles live in a squeezed plane, where x is divided by STRETCH. Boxes are wide and screens
 * are landscape, so what is round in that plane suits both.
 */
export type Outline = number[];

export const STRETCH = 1.6;
export const SIDES = 16;
export const TURN = 2 * Math.PI;
const STEP = TURN / SIDES;

const exact = (value: number): number => Math.round(value * 1e15) / 1e15;
export const NORMAL_X = Float64Array.from({ length: SIDES }, (_, side) => exact(Math.cos(side * STEP)));
export const NORMAL_Y = Float64Array.from({ length: SIDES }, (_, side) => exact(Math.sin(side * STEP)));
const ACROSS = NORMAL_X.map(Math.abs);
const UPRIGHT = NORMAL_Y.map(Math.abs);
const BLANK: Outline = Array.from(NORMAL_X);

export interface Box {
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
  readonly top: number;
}

export function boxRound(halfWidth: number, halfHeight: number): Box {
  return { left: -halfWidth, bottom: -halfHeight, right: halfWidth, top: halfHeight };
}

export function boxOutline(halfWidth: number, halfHeight: number): Outline {
  const outline = BLANK.slice();
  for (let side = 0; side < SIDES; side++) outline[side] = boxReach(halfWidth / STRETCH, halfHeight, side);
  return outline;
}

/** For a box that is squeezed already. */
export function boxReach(halfWidth: number, halfHeight: number, side: number): number {
  return halfWidth * ACROSS[side] + halfHeight * UPRIGHT[side];
}

export function addBox(outline: Outline, x: number, y: number, halfWidth: number, halfHeight: number): void {
  const squeezedX = x / STRETCH;
  const squeezedWidth = halfWidth / STRETCH;
  for (let side = 0; side < SIDES; side++) {
    const reach = squeezedX * NORMAL_X[side] + y * NORMAL_Y[side] + boxReach(squeezedWidth, halfHeight, side);
    if (reach > outline[side]) outline[side] = reach;
  }
}

export function addOutline(outline: Outline, x: number, y: number, other: Outline): void {
  const squeezedX = x / STRETCH;
  for (let side = 0; side < SIDES; side++) {
    const reach = squeezedX * NORMAL_X[side] + y * NORMAL_Y[side] + other[side];
    if (reach > outline[side]) outline[side] = reach;
  }
}

/** How far it reaches along the unit vector (x, y), whose angle is also given. */
export function reachToward(outline: Outline, angle: number, x: number, y: number): number {
  const before = Math.floor(angle / STEP) & (SIDES - 1);
  const after = (before + 1) & (SIDES - 1);
  const ofBefore = x * NORMAL_Y[after] - y * NORMAL_X[after];
  const ofAfter = y * NORMAL_X[before] - x * NORMAL_Y[before];
  return (ofBefore * outline[before] + ofAfter * outline[after]) / NORMAL_Y[1];
}

export function boxOf(outline: Outline): Box {
  return {
    left: -outline[SIDES / 2] * STRETCH,
    bottom: -outline[(3 * SIDES) / 4],
    right: outline[0] * STRETCH,
    top: outline[SIDES / 4],
  };
}

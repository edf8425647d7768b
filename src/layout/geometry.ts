export const FULL_TURN = 2 * Math.PI;
/** Successive turns by this angle spread points evenly round a centre. */
export const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/**
 * Nodes are wide and screens are landscape, so what would be a circle is drawn this much wider than tall. Angles,
 * hulls and forces are computed in "unstretched" coordinates, in which x is divided by this.
 */
export const X_STRETCH = 1.6;

/** Starts a field that will hold fractions. From 0, V8 would store an integer and deoptimise at the first fraction. */
export const FLOAT_PLACEHOLDER = 0.5;

/** In world units, with y up. A point on the screen is a `Point`. */
export type Point3 = Record<'x' | 'y' | 'z', number>;
export type Box = Readonly<Record<'left' | 'bottom' | 'right' | 'top', number>>;

export function centredBox(halfWidth: number, halfHeight: number): Box {
  return { left: -halfWidth, bottom: -halfHeight, right: halfWidth, top: halfHeight };
}

export function moveBox({ left, bottom, right, top }: Box, x: number, y: number): Box {
  return { left: left + x, bottom: bottom + y, right: right + x, top: top + y };
}

export function unionOf(a: Box, b: Box): Box {
  return {
    left: Math.min(a.left, b.left),
    bottom: Math.min(a.bottom, b.bottom),
    right: Math.max(a.right, b.right),
    top: Math.max(a.top, b.top),
  };
}

export const ORIGIN: Readonly<Point3> = { x: 0, y: 0, z: 0 };

/**
 * A cone tree (Robertson, Mackinlay and Card): children stand on the rim of a cone whose tip is their parent. Each
 * branch is bounded by a cylinder along the cone's axis, and the rim is made just wide enough for those cylinders.
 */
import { ALL_AROUND, UP, type Direction } from '../direction.ts';
import type { LayoutNode } from '../family.ts';
import { FULL_TURN } from '../geometry.ts';
import { DEFAULT_PITCH, DEFAULT_YAW } from '../default-camera.ts';
import { growsOnward, isVertical, setOffset, type PlaceSide } from './rows.ts';

const MARGIN = 8;
const LEVEL_GAP = 70;
const MAX_IN_ONE_RING = 14;
/** Smaller branches get an oval rim, wide across the view, so that fewer nodes hide each other. */
const MAX_NODES_FOR_OVAL = 80;
/**
 * The camera looks down, so in an upward cone the near branches would grow over the far ones. With its near side raised
 * by this slope, a small one looks like the mirror image of a hanging cone.
 */
const UPWARD_TILT = 2 * Math.tan(DEFAULT_PITCH);

interface Cylinder {
  readonly child: LayoutNode;
  readonly radius: number;
  /** Extents along the axis from the child's centre: back toward the parent, and onward. */
  readonly back: number;
  readonly length: number;
  /** The offset from the cone's axis. */
  across: number;
  z: number;
}

export const placeCone: PlaceSide = (family, children, side, result) => {
  const vertical = isVertical(side);
  const cylinders = children.map((child) => cylinderOf(child, side));
  // On the rim, a branch that holds nearly everything would double the width at each level. It goes on the axis.
  const trunk = cylinders.find(({ child }) => child.branchSize > Math.max(24, 0.8 * family.branchSize));
  const rim = cylinders.filter((cylinder) => cylinder !== trunk);
  if (rim.length > MAX_IN_ONE_RING) placeInConcentricRings(rim);
  else if (rim.length > 1 || trunk)
    placeInRing(rim, trunk !== undefined, vertical ? DEFAULT_YAW : -DEFAULT_PITCH);

  const isOval = family.branchSize <= MAX_NODES_FOR_OVAL;
  if (isOval) for (const cylinder of rim) cylinder.across *= vertical ? 1.45 : 1.3;

  let rimRadius = 0;
  let label = 0;
  for (const { across, z, child } of cylinders) {
    rimRadius = Math.max(rimRadius, Math.sqrt(across ** 2 + z ** 2));
    label = Math.max(label, vertical ? child.labelHeight : child.labelWidth);
  }
  // How far the rim stands from the parent, as a part of its radius. A flatter cone makes the whole tree shorter.
  const steepness = vertical ? (isOval ? 0.15 : 0.55) : isOval ? 0.35 : 0.6;
  const rimStart =
    (vertical ? family.halfHeight : family.halfWidth) + LEVEL_GAP + label + rimRadius * steepness;
  let radius = Math.max(family.halfWidth, family.halfHeight) + MARGIN;
  let length = rimStart;
  for (const cylinder of trunk ? [...rim, trunk] : rim) {
    const { child, across, z } = cylinder;
    const nearness = rimRadius + across * Math.sin(DEFAULT_YAW) + z * Math.cos(DEFAULT_YAW);
    const tilt = side === UP && isOval ? UPWARD_TILT * nearness : 0;
    const out = (cylinder === trunk ? length + MARGIN : rimStart + tilt) + cylinder.back;
    setOffset(child, side, out, across);
    child.z = z;
    radius = Math.max(radius, Math.sqrt(across ** 2 + z ** 2) + cylinder.radius);
    length = Math.max(length, out + cylinder.length);
  }
  if (family.direction !== ALL_AROUND) result.cylinder = { side, radius, length };
};

function cylinderOf(child: LayoutNode, side: Direction): Cylinder {
  let back = isVertical(side) ? child.halfHeight : child.halfWidth;
  let radius = Math.max(child.halfWidth, child.halfHeight) + MARGIN;
  let length = back;
  if (growsOnward(child, side)) ({ radius, length } = child.arrangement!.cylinder!);
  else if (child.arrangement) radius = back = length = child.branchRadius() + MARGIN;
  return { child, radius, back, length, across: 0, z: 0 };
}

/** Spreads the cylinders on a unit circle by their widths, then scales it until none meet. */
function placeInRing(cylinders: readonly Cylinder[], hasTrunk: boolean, cameraAngle: number): void {
  const total = cylinders.reduce((sum, { radius }) => sum + radius, 0);
  // A quarter of a step off the default camera's axes, so that the near half of the ring does not hide the far half.
  let angle = Math.PI + cameraAngle + (cylinders.length > 2 ? FULL_TURN / 4 / cylinders.length : 0.5);
  let scale = 0;
  cylinders.forEach((cylinder, index) => {
    if (index > 0) angle += (Math.PI * (cylinders[index - 1].radius + cylinder.radius)) / total;
    cylinder.across = Math.cos(angle);
    cylinder.z = -Math.sin(angle);
    if (hasTrunk) scale = Math.max(scale, cylinder.radius + 2 * MARGIN);
    for (let earlier = 0; earlier < index; earlier++) {
      const other = cylinders[earlier];
      const chord = Math.sqrt((cylinder.across - other.across) ** 2 + (cylinder.z - other.z) ** 2);
      scale = Math.max(scale, (cylinder.radius + other.radius) / chord);
    }
  });
  for (const cylinder of cylinders) {
    cylinder.across *= scale;
    cylinder.z *= scale;
  }
}

function placeInConcentricRings(cylinders: readonly Cylinder[]): void {
  let inner = LEVEL_GAP;
  const arcOf = ({ radius }: Cylinder): number => 2 * Math.asin(radius / (inner + radius));
  for (let first = 0, end = 0; first < cylinders.length; first = end) {
    let total = 0;
    while (end < cylinders.length && total + arcOf(cylinders[end]) <= FULL_TURN)
      total += arcOf(cylinders[end++]);
    let angle = Math.PI;
    let outer = inner;
    for (const cylinder of cylinders.slice(first, end)) {
      const arc = (arcOf(cylinder) * FULL_TURN) / total;
      cylinder.across = (inner + cylinder.radius) * Math.cos(angle + arc / 2);
      cylinder.z = -(inner + cylinder.radius) * Math.sin(angle + arc / 2);
      angle += arc;
      outer = Math.max(outer, inner + 2 * cylinder.radius);
    }
    inner = outer;
  }
}

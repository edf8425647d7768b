/**
 * A radial tree in which children fan round their own parent (a balloon layout), not on rings round the root. A
 * "crowd", a family too large for one fan, is packed in an oval instead.
 *
 * In 3D each family is laid out in the same way as the default camera sees it, and its children then move along the
 * line of sight, by turns nearer and farther. The branches fill a sphere, yet from that camera no node hides another.
 */
import type { LayoutDefinition } from '../definition.ts';
import { ALL_AROUND, angleOf, LARGE_BRANCH } from '../direction.ts';
import type { Family } from '../family.ts';
import { centredBox, X_STRETCH } from '../geometry.ts';
import { liftOntoSphere, packAround } from '../packing.ts';
import { rotateToWorld } from '../default-camera.ts';
import { directFan, placeFan } from './fan.ts';

const CROWD_GAP = 14;
/** The space kept free round the parent of a crowd. */
const CROWD_CLEARANCE = 110;
/** Perspective slides near leaves over far ones, so in 3D they are spread by this factor. */
const PERSPECTIVE_SPREAD = 1.25;

export const RADIAL_LAYOUT: LayoutDefinition = {
  label: 'Radial',
  arranger2D: { directChildren, placeChildren },
  arranger3D: {
    directChildren(family) {
      directChildren(family);
      alternateDepthSigns(family);
    },
    placeChildren(family) {
      placeChildren(family);
      alternateDepthSigns(family);
      if (isCrowd(family)) liftOntoSphere(family.children);
      else liftOntoCone(family);
      for (const child of family.children) rotateToWorld(child);
    },
  },
  chooseDirection: (suggested) => suggested,
  linkAxis: 'free',
  usesDepthSign: true,
};

/** So many small children that a single arc of them would be screens away from their parent. */
function isCrowd({ children, direction, branchSize }: Family): boolean {
  return children.length > Math.max(direction === ALL_AROUND ? 64 : 40, 2 * Math.sqrt(branchSize));
}

function directChildren(family: Family): void {
  if (!isCrowd(family)) return directFan(family);
  for (const child of family.children) child.direction = ALL_AROUND;
}

function placeChildren(family: Family): void {
  if (!isCrowd(family)) return placeFan(family);
  const { halfWidth, halfHeight, direction } = family;
  const centre = centredBox(halfWidth + CROWD_CLEARANCE * X_STRETCH, halfHeight + CROWD_CLEARANCE);
  const items = family.children.map((child) => ({ box: child.branchBox(), offset: child }));
  packAround(centre, items, CROWD_GAP, direction === ALL_AROUND ? undefined : angleOf(direction));
}

/** Leaves, small branches and large branches each alternate among themselves, so a new leaf flips no branch. */
function alternateDepthSigns({ children, depthSign }: Family): void {
  const first = depthSign === 0 ? 1 : -depthSign;
  const nextSigns = [-first, first, first];
  for (const child of children) {
    const sizeClass = child.branchSize === 1 ? 0 : child.branchSize <= LARGE_BRANCH ? 1 : 2;
    child.depthSign = children.length === 1 ? depthSign : nextSigns[sizeClass];
    nextSigns[sizeClass] *= -1;
  }
}

/** Sets each child's z: the family's own slope, plus a step to the near or far side of a cone round its direction. */
function liftOntoCone({ children, direction, depthSign, hasOnlyLeaves }: Family): void {
  const isAllAround = direction === ALL_AROUND;
  const axisX = Math.cos(angleOf(direction));
  const axisY = Math.sin(angleOf(direction));
  for (const child of children) {
    if (hasOnlyLeaves) child.y *= PERSPECTIVE_SPREAD;
    const x = child.x / X_STRETCH;
    const distance = Math.sqrt(x * x + child.y * child.y);
    const along = isAllAround ? distance : x * axisX + child.y * axisY;
    const opening =
      children.length === 1 ? 0 : isAllAround ? 0.95 : 0.3 + (0.45 * Math.abs(along)) / distance;
    child.z = 0.5 * depthSign * along + child.depthSign * opening * distance;
  }
}

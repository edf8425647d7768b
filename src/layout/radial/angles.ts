/** Chooses the angles of a fan's branches, which run clockwise. */
import { clamp } from '../../util/math.ts';
import { ALL_AROUND, angleOf } from '../direction.ts';
import type { Family } from '../family.ts';
import { FULL_TURN } from '../geometry.ts';
import type { Fan } from './fan-branch.ts';

const DEGREE = Math.PI / 180;
/** A branch keeps within this angle of its direction, which leaves a wedge free for the link from its parent. */
export const BOUNDARY_ANGLE = 146 * DEGREE;
/** How far an angle may leave its plan: the link must stay in the free wedge, however the direction was rounded. */
const MAX_DEVIATION = 22 * DEGREE;
const LEAF_GAP = 34 * DEGREE;
const SLACK = 1.05;

/** Sets the angles from the numbers of nodes alone, since sizes are not known when directions are chosen. */
export function planAngles(family: Family, fan: Fan): void {
  const { children } = family;
  for (let index = 0; index < fan.length; index++) {
    const size = (fan[index].size = children[index].branchSize);
    const nextSize = children[(index + 1) % fan.length].branchSize;
    fan[index].gap = (LEAF_GAP * (Math.sqrt(size) + Math.sqrt(nextSize))) / 2;
  }
  if (family.direction !== ALL_AROUND) spreadOverArc(family, fan, 0, 0);
  else if (fan.length <= 2) fan.forEach((branch, index) => (branch.angle = -index * Math.PI));
  else {
    const start = Math.PI / 2 - (spreadOverCircle(fan) * LEAF_GAP * Math.sqrt(fan[0].size)) / 2;
    for (const branch of fan) branch.angle += start;
  }
  for (const branch of fan) branch.plannedAngle = branch.angle;
}

/** Resizes each gap by its tightness. `before` and `after` are the angles needed outside the first and last branch. */
export function adjustAngles(family: Family, fan: Fan, before: number, after: number): void {
  const isAllAround = family.direction === ALL_AROUND;
  const minGap = isAllAround ? 0 : LEAF_GAP / Math.sqrt(fan.length - 1);
  for (const branch of fan)
    branch.gap = Math.max(minGap, branch.gap * Math.max(0.3, branch.tightness) * SLACK);
  if (isAllAround) {
    spreadOverCircle(fan);
    let rotation = 0;
    for (const { plannedAngle, angle, size } of fan)
      rotation += ((plannedAngle - angle) * size) / (family.branchSize - 1);
    for (const branch of fan) branch.angle += rotation;
  } else spreadOverArc(family, fan, before, after);

  let deviation = MAX_DEVIATION;
  for (const { plannedAngle, angle, size } of fan)
    if (size > 1) deviation = Math.max(deviation, Math.abs(angle - plannedAngle));
  for (const branch of fan)
    branch.angle = branch.plannedAngle + ((branch.angle - branch.plannedAngle) * MAX_DEVIATION) / deviation;
}

/** Sets the angles, starting at zero, with the gaps scaled to fill the circle. Returns that scale. */
function spreadOverCircle(fan: Fan): number {
  let total = 0;
  for (const { gap } of fan) total += gap;
  let angle = 0;
  for (const branch of fan) {
    branch.angle = angle;
    angle -= (branch.gap * FULL_TURN) / total;
  }
  return FULL_TURN / total;
}

/** Sets the angles to both sides of the family's direction, with the gaps scaled down if they do not fit. */
function spreadOverArc(family: Family, fan: Fan, marginBefore: number, marginAfter: number): void {
  let arc = 0;
  let largest = fan[0];
  for (let index = 0; index < fan.length; index++) {
    fan[index].angle = arc;
    if (fan[index].size > largest.size) largest = fan[index];
    if (index < fan.length - 1) arc += fan[index].gap;
  }
  // A child that holds nearly everything goes straight on, or deep trees would curl into ever wider spirals.
  const dominance = clamp((largest.size / family.branchSize - 0.5) / 0.4, 0, 1);
  const before = dominance * largest.angle + (1 - dominance) * (arc / 2);
  const after = arc - before;
  const boundaryScale = BOUNDARY_ANGLE / Math.max(before + marginBefore, after + marginAfter);
  const scale = Math.min(1, maxHalfArc(family) / Math.max(before, after), boundaryScale);
  for (const branch of fan) branch.angle = angleOf(family.direction) + (before - branch.angle) * scale;
}

/** Nodes are wide, so a fan that points up or down needs more. Large families wrap round, which keeps a world dense. */
function maxHalfArc({ direction, branchSize }: Family): number {
  const ifSmall = 76 + 14 * Math.abs(Math.sin(angleOf(direction)));
  return (ifSmall + (104 - ifSmall) * clamp(Math.log2(branchSize / 8) / 3, 0, 1)) * DEGREE;
}

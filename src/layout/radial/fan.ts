/**
 * Fans one family round its parent, so that no branch meets another or the link to another.
 *
 * Angles are first planned from the numbers of nodes, which gives the branches their directions. Once their hulls are
 * known, the angles are adjusted until all gaps are about equally tight, the whole fan is scaled up until nothing
 * collides, and each child then slides inward along its ray as far as it can.
 *
 * A few branches are checked pair by pair. In other families each child stays between the rays of its two neighbours,
 * so that only neighbours can collide.
 */
import { clamp } from '../../util/math.ts';
import { ALL_AROUND, angleOf, directionAt } from '../direction.ts';
import type { Family } from '../family.ts';
import { FULL_TURN, X_STRETCH } from '../geometry.ts';
import { createPool } from '../pool.ts';
import { adjustAngles, BOUNDARY_ANGLE, planAngles } from './angles.ts';
import { FanBranch, Ray, type Fan } from './fan-branch.ts';

const MAX_CHECKED_PAIRWISE = 20;
/** Leaves keep this share of their distance when they slide inward, so that they still read as an arc. */
const MIN_LEAF_DISTANCE = 0.88;

const borrowFan = createPool(() => new FanBranch());
const firstBoundary = new Ray();
const lastBoundary = new Ray();

export function directFan(family: Family): void {
  const fan = borrowFan(family.children.length);
  planAngles(family, fan);
  fan.forEach(({ angle, size }, index) => (family.children[index].direction = directionAt(angle, size)));
}

export function placeFan(family: Family): void {
  const { children, hasOnlyLeaves } = family;
  const fan = borrowFan(children.length);
  const last = fan.length - 1;
  const isAllAround = family.direction === ALL_AROUND;
  const isPairwise = !hasOnlyLeaves && fan.length <= MAX_CHECKED_PAIRWISE;
  planAngles(family, fan);
  for (let index = 0; index <= last; index++) fan[index].load(family, index);
  firstBoundary.aim(angleOf(family.direction) + BOUNDARY_ANGLE);
  lastBoundary.aim(angleOf(family.direction) - BOUNDARY_ANGLE);

  let scale = measureTightness(family, fan, isPairwise);
  const adjustments = fan.length > 8 ? 4 : fan.length > (isAllAround ? 2 : 1) ? 2 : 0;
  for (let pass = 0; pass < adjustments; pass++) {
    adjustAngles(family, fan, angleToClear(fan[0], firstBoundary), angleToClear(fan[last], lastBoundary));
    scale = measureTightness(family, fan, isPairwise);
  }
  for (const branch of fan) {
    if (!isAllAround) {
      branch.minDistance = Math.max(branch.minDistance, branch.distanceToClearRay(firstBoundary));
      branch.minDistance = Math.max(branch.minDistance, branch.distanceToClearRay(lastBoundary));
    }
    scale = Math.max(scale, branch.minDistance / branch.distance);
  }
  for (const branch of fan) branch.distance *= scale;

  if (!isPairwise) for (let index = 0; index <= last; index++) slideBetweenNeighbours(family, fan, index);
  for (let pass = 0; pass < 2 && !hasOnlyLeaves; pass++) {
    for (const branch of fan)
      if (isPairwise || branch.size * MAX_CHECKED_PAIRWISE > family.branchSize) slideAmongAll(fan, branch);
  }
  for (let index = 0; index <= last; index++) {
    children[index].x = fan[index].x * fan[index].distance * X_STRETCH;
    children[index].y = fan[index].y * fan[index].distance;
  }
}

/** Estimates the angle that a branch needs between its ray and a boundary. */
function angleToClear(branch: FanBranch, boundary: Ray): number {
  const angle = Math.min(Math.PI / 2, Math.abs(boundary.angle - branch.angle));
  return (angle * branch.distanceToClearRay(boundary)) / branch.distance;
}

/** Sets each branch's distance, gap and tightness. Returns the factor for all distances at which nothing collides. */
function measureTightness(family: Family, fan: Fan, isPairwise: boolean): number {
  const isAllAround = family.direction === ALL_AROUND;
  // A title, which is tall, gets longer links than a small free node.
  const linkScale = isAllAround ? clamp(family.halfHeight / 16, 1.2, 2) : 1;
  for (let index = 0; index < fan.length; index++) {
    const branch = fan[index];
    branch.placeOnRay(family, linkScale);
    branch.gap = branch.angle - (index + 1 < fan.length ? fan[index + 1].angle : fan[0].angle - FULL_TURN);
    branch.tightness = 0;
  }
  if (family.hasOnlyLeaves) evenOutDistances(fan);
  if (isPairwise) measurePairs(fan, isAllAround);
  else measureNeighbours(fan, isAllAround);
  let scale = 1;
  for (const { tightness } of fan) scale = Math.max(scale, tightness);
  return scale;
}

/** Scaling a fan up magnifies the differences between its leaves' distances, so more leaves are made more even. */
function evenOutDistances(fan: Fan): void {
  const evenness = clamp((fan.length - 4) / 8, 0, 0.85);
  let mean = 0;
  for (const { distance } of fan) mean += distance / fan.length;
  for (const branch of fan) {
    const evened = branch.distance + (mean - branch.distance) * evenness;
    branch.distance = Math.max(0.6 * branch.minDistance, evened);
  }
}

function measureNeighbours(fan: Fan, isAllAround: boolean): void {
  const gaps = isAllAround && fan.length > 1 ? fan.length : fan.length - 1;
  for (let index = 0; index < gaps; index++) {
    const a = fan[index];
    const b = fan[index + 1 < fan.length ? index + 1 : 0];
    const toClearRays = Math.max(a.distanceToClearRay(b) / a.distance, b.distanceToClearRay(a) / b.distance);
    a.tightness = Math.max(a.scaleToClearBranch(b), toClearRays);
  }
}

/** The tightness of a pair counts for every gap between the two, the shorter way round. */
function measurePairs(fan: Fan, isAllAround: boolean): void {
  for (let first = 0; first < fan.length; first++) {
    for (let second = first + 1; second < fan.length; second++) {
      const a = fan[first];
      const b = fan[second];
      const tightness = a.scaleToClearLink(b, b.scaleToClearLink(a, a.scaleToClearBranch(b)));
      const wraps = isAllAround && a.angle - b.angle > Math.PI;
      for (let between = wraps ? second : first; between < (wraps ? first + fan.length : second); between++) {
        const branch = fan[between % fan.length];
        branch.tightness = Math.max(branch.tightness, tightness);
      }
    }
  }
}

function slideBetweenNeighbours(family: Family, fan: Fan, index: number): void {
  const branch = fan[index];
  let distance = Math.max(branch.minDistance, family.hasOnlyLeaves ? branch.distance * MIN_LEAF_DISTANCE : 0);
  for (let other = index - 1; other <= index + 1 && fan.length > 1; other += 2) {
    if (family.direction !== ALL_AROUND && (other < 0 || other === fan.length)) continue;
    const neighbour = fan[(other + fan.length) % fan.length];
    distance = Math.max(distance, branch.distanceToClearRay(neighbour), branch.distanceAtContact(neighbour));
  }
  branch.distance = distance;
}

function slideAmongAll(fan: Fan, branch: FanBranch): void {
  let distance = branch.minDistance;
  for (const other of fan) {
    if (other !== branch && distance < branch.distance)
      distance = branch.distanceToClearLink(other, Math.max(distance, branch.distanceAtContact(other)));
  }
  branch.distance = Math.min(branch.distance, distance);
}

/**
 * Fans one family round its parent, so that no branch meets another or the link to another.
 *
 * Angles are first planned from counts, which gives the branches their headings. Once their outlines are known, the
 * angles are adjusted until all gaps are about equally tight, the whole fan is widened until nothing collides, and
 * each child then slides in along its ray as far as it can.
 *
 * A few branches are checked pair by pair. In other families each child stays between the rays of its two neighbours,
 * so that only neighbours can collide.
 */
import type { Brood } from '../brood.ts';
import { STRETCH, TURN } from '../outline.ts';
import { ALL_ROUND, angleOf, headingAt } from '../stance.ts';
import { adjustAngles, EDGE, planAngles } from './angles.ts';
import { Spoke, type Ray } from './spoke.ts';

const MOST_CHECKED_IN_PAIRS = 20;
const ADJUSTMENTS = 2;
/** Leaves slide in no further than this, so that they still read as an arc. */
const LEAF_SLIDE = 0.88;

const spokes: Spoke[] = [];
const firstEdge: Ray = { angle: 0.5, x: 0.5, y: 0.5 };
const lastEdge: Ray = { angle: 0.5, x: 0.5, y: 0.5 };

export function directFan(brood: Brood): void {
  plan(brood);
  for (let index = 0; index < brood.size; index++) {
    const child = brood.children[index];
    child.heading = headingAt(spokes[index].planned, child.count);
  }
}

export function arrangeFan(brood: Brood): void {
  const { size, children } = brood;
  const allRound = brood.heading === ALL_ROUND;
  const branching = brood.count > size + 1;
  const inPairs = branching && size <= MOST_CHECKED_IN_PAIRS;
  plan(brood);
  for (let index = 0; index < size; index++) {
    const [before, after] = [children[Math.max(0, index - 1)], children[Math.min(size - 1, index + 1)]];
    spokes[index].load(children[index], before, after, branching);
  }
  point(firstEdge, angleOf(brood.heading) + EDGE);
  point(lastEdge, angleOf(brood.heading) - EDGE);

  let scale = tryAngles(brood, inPairs);
  for (
    let round = 0;
    round < (size > 8 ? 2 * ADJUSTMENTS : ADJUSTMENTS) && size > (allRound ? 2 : 1);
    round++
  ) {
    adjustAngles(brood, spokes, roomBeside(spokes[0], firstEdge), roomBeside(spokes[size - 1], lastEdge));
    scale = tryAngles(brood, inPairs);
  }
  for (let index = 0; index < size; index++) {
    const spoke = spokes[index];
    if (!allRound)
      spoke.nearest = Math.max(spoke.nearest, spoke.clearOfRay(firstEdge), spoke.clearOfRay(lastEdge));
    scale = Math.max(scale, spoke.nearest / spoke.distance);
  }
  for (let index = 0; index < size; index++) spokes[index].distance *= scale;

  if (!inPairs) for (let index = 0; index < size; index++) slideBetweenNeighbours(brood, index);
  for (let pass = 0; pass < 2 && branching; pass++) {
    for (let index = 0; index < size; index++) {
      if (inPairs || spokes[index].count * MOST_CHECKED_IN_PAIRS > brood.count)
        slideAmongAll(size, spokes[index]);
    }
  }
  for (let index = 0; index < size; index++) {
    const spoke = spokes[index];
    children[index].x = spoke.x * spoke.distance * STRETCH;
    children[index].y = spoke.y * spoke.distance;
  }
}

function plan(brood: Brood): void {
  while (spokes.length < brood.size) spokes.push(new Spoke());
  planAngles(brood, spokes);
}

function point(ray: Ray, angle: number): void {
  ray.angle = angle;
  ray.x = Math.cos(angle);
  ray.y = Math.sin(angle);
}

/** About the angle that a spoke needs between itself and an edge. */
function roomBeside(spoke: Spoke, edge: Ray): number {
  return (
    (Math.min(Math.PI / 2, Math.abs(edge.angle - spoke.angle)) * spoke.clearOfRay(edge)) / spoke.distance
  );
}

/** Finds how tight each gap is. Returns what all distances must be multiplied by for nothing to collide. */
function tryAngles(brood: Brood, inPairs: boolean): number {
  const { size } = brood;
  const allRound = brood.heading === ALL_ROUND;
  // A title, which is tall, gets more air than a small free node.
  const linkScale = allRound ? Math.min(2, Math.max(1.2, brood.halfHeight / 16)) : 1;
  for (let index = 0; index < size; index++) {
    const spoke = spokes[index];
    spoke.aim(brood, linkScale);
    spoke.gap = spoke.angle - (index + 1 < size ? spokes[index + 1].angle : spokes[0].angle - TURN);
    spoke.tightness = 0;
  }
  if (brood.count === size + 1) evenOut(size);
  if (inPairs) tightenPairs(size, allRound);
  else tightenNeighbours(size, allRound);
  let scale = 1;
  for (let index = 0; index < size; index++) scale = Math.max(scale, spokes[index].tightness);
  return scale;
}

/** Widening a fan would magnify the differences between its leaves' distances, so the more there are, the less they differ. */
function evenOut(size: number): void {
  const evenness = Math.min(0.85, Math.max(0, (size - 4) / 8));
  let mean = 0;
  for (let index = 0; index < size; index++) mean += spokes[index].distance / size;
  for (let index = 0; index < size; index++) {
    const spoke = spokes[index];
    spoke.distance = Math.max(0.6 * spoke.nearest, spoke.distance + (mean - spoke.distance) * evenness);
  }
}

function tightenNeighbours(size: number, allRound: boolean): void {
  for (let index = 0; index < (allRound && size > 1 ? size : size - 1); index++) {
    const spoke = spokes[index];
    const next = spokes[index + 1 < size ? index + 1 : 0];
    spoke.tightness = Math.max(
      spoke.scaleToClear(next),
      spoke.clearOfRay(next) / spoke.distance,
      next.clearOfRay(spoke) / next.distance,
    );
  }
}

function tightenPairs(size: number, allRound: boolean): void {
  for (let first = 0; first < size; first++) {
    for (let second = first + 1; second < size; second++) {
      const a = spokes[first];
      const b = spokes[second];
      const tightness = a.scaleToClearLink(b, b.scaleToClearLink(a, a.scaleToClear(b)));
      const wraps = allRound && a.angle - b.angle > Math.PI;
      for (let between = wraps ? second : first; between < (wraps ? first + size : second); between++) {
        const spoke = spokes[between % size];
        spoke.tightness = Math.max(spoke.tightness, tightness);
      }
    }
  }
}

function slideBetweenNeighbours(brood: Brood, index: number): void {
  const { size } = brood;
  const spoke = spokes[index];
  let distance = Math.max(spoke.nearest, brood.count === size + 1 ? spoke.distance * LEAF_SLIDE : 0);
  for (let other = index - 1; other <= index + 1 && size > 1; other += 2) {
    if (brood.heading !== ALL_ROUND && (other < 0 || other === size)) continue;
    const neighbour = spokes[(other + size) % size];
    distance = Math.max(distance, spoke.clearOfRay(neighbour), spoke.stopAt(neighbour));
  }
  spoke.distance = distance;
}

function slideAmongAll(size: number, spoke: Spoke): void {
  let distance = spoke.nearest;
  for (let index = 0; index < size && distance < spoke.distance; index++) {
    const other = spokes[index];
    if (other !== spoke) distance = spoke.clearOfLink(other, Math.max(distance, spoke.stopAt(other)));
  }
  spoke.distance = Math.min(spoke.distance, distance);
}

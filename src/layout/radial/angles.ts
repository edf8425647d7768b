import type { Brood } from '../brood.ts';
import { TURN } from '../outline.ts';
import { ALL_ROUND, angleOf } from '../stance.ts';
import type { Spoke } from './spoke.ts';

const DEGREE = Math.PI / 180;
/** A branch keeps within this of its heading, to leave the way free for the link from its parent. */
export const EDGE = 146 * DEGREE;
/** How far a branch may stray from the plan: the link must stay in that free way, however the heading was rounded. */
const STRAY = 22 * DEGREE;
const LEAF_GAP = 34 * DEGREE;
const SLACK = 1.05;

/** Gives each spoke the angle that counts alone suggest. */
export function planAngles(brood: Brood, spokes: readonly Spoke[]): void {
  const { size, children } = brood;
  for (let index = 0; index < size; index++) {
    const { count } = children[index];
    spokes[index].count = count;
    spokes[index].gap = (LEAF_GAP * (Math.sqrt(count) + Math.sqrt(children[(index + 1) % size].count))) / 2;
  }
  if (brood.heading !== ALL_ROUND) {
    spreadOut(brood, spokes, 0, 0);
  } else if (size <= 2) {
    for (let index = 0; index < size; index++) spokes[index].angle = -index * Math.PI;
  } else {
    const scale = goRound(size, spokes);
    const start = Math.PI / 2 - (scale * LEAF_GAP * Math.sqrt(children[0].count)) / 2;
    for (let index = 0; index < size; index++) spokes[index].angle += start;
  }
  for (let index = 0; index < size; index++) spokes[index].planned = spokes[index].angle;
}

/** Gives each gap what its tightness asks for, or its share of what there is. The ends need room beside them too. */
export function adjustAngles(
  brood: Brood,
  spokes: readonly Spoke[],
  beforeFirst: number,
  afterLast: number,
): void {
  const { size } = brood;
  const allRound = brood.heading === ALL_ROUND;
  const least = allRound ? 0 : LEAF_GAP / Math.sqrt(size - 1);
  for (let index = 0; index < size; index++) {
    const spoke = spokes[index];
    spoke.gap = Math.max(least, spoke.gap * Math.max(0.3, spoke.tightness) * SLACK);
  }
  if (allRound) {
    goRound(size, spokes);
    let turn = 0;
    for (let index = 0; index < size; index++) {
      turn += ((spokes[index].planned - spokes[index].angle) * spokes[index].count) / (brood.count - 1);
    }
    for (let index = 0; index < size; index++) spokes[index].angle += turn;
  } else {
    spreadOut(brood, spokes, beforeFirst, afterLast);
  }
  let stray = STRAY;
  for (let index = 0; index < size; index++) {
    const spoke = spokes[index];
    if (spoke.count > 1) stray = Math.max(stray, Math.abs(spoke.angle - spoke.planned));
  }
  for (let index = 0; index < size; index++) {
    const spoke = spokes[index];
    spoke.angle = spoke.planned + ((spoke.angle - spoke.planned) * STRAY) / stray;
  }
}

/** Sets angles from zero, clockwise, so that the gaps fill the circle. Returns what they were scaled by. */
function goRound(size: number, spokes: readonly Spoke[]): number {
  let total = 0;
  for (let index = 0; index < size; index++) total += spokes[index].gap;
  let angle = 0;
  for (let index = 0; index < size; index++) {
    spokes[index].angle = angle;
    angle -= (spokes[index].gap * TURN) / total;
  }
  return TURN / total;
}

/** Sets angles from the gaps, to both sides of the family's heading. */
function spreadOut(brood: Brood, spokes: readonly Spoke[], beforeFirst: number, afterLast: number): void {
  const { size } = brood;
  let along = 0;
  let heaviest = spokes[0];
  for (let index = 0; index < size; index++) {
    spokes[index].angle = along;
    if (spokes[index].count > heaviest.count) heaviest = spokes[index];
    if (index < size - 1) along += spokes[index].gap;
  }
  // A child that holds nearly everything goes straight on, or deep trees would curl into ever wider spirals.
  const straight = clamped((heaviest.count / brood.count - 0.5) / 0.4);
  const before = straight * heaviest.angle + (1 - straight) * (along / 2);
  const after = along - before;
  const scale = Math.min(
    1,
    spreadOf(brood) / Math.max(before, after),
    EDGE / Math.max(before + beforeFirst, after + afterLast),
  );
  const heading = angleOf(brood.heading);
  for (let index = 0; index < size; index++)
    spokes[index].angle = heading + (before - spokes[index].angle) * scale;
}

/**
 * How far to each side of its heading a family may fan. Wide boxes need more above and below their parent, and large
 * families wrap round, which keeps the world dense.
 */
function spreadOf(brood: Brood): number {
  const small = 76 + 14 * Math.abs(Math.sin(angleOf(brood.heading)));
  return (small + (104 - small) * clamped(Math.log2(brood.count / 8) / 3)) * DEGREE;
}

function clamped(share: number): number {
  return Math.min(1, Math.max(0, share));
}

import type { Arranger, Brood } from '../brood.ts';
import { STRETCH } from '../outline.ts';
import { liftToBall, packRound } from '../packing.ts';
import { ALL_ROUND, angleOf, LARGE_BRANCH } from '../stance.ts';
import { turnToWorld } from '../view.ts';
import { arrangeFan, directFan } from './fan.ts';

const CROWD_GAP = 14;
const CROWD_CLEARING = 110;
/** Perspective slides near leaves over far ones, so they get more room. */
const PERSPECTIVE_ROOM = 1.25;

export const flatRadial: Arranger = {
  direct(brood) {
    if (!isCrowd(brood)) return directFan(brood);
    for (let index = 0; index < brood.size; index++) brood.children[index].heading = ALL_ROUND;
  },
  arrange(brood) {
    if (isCrowd(brood)) arrangeCrowd(brood);
    else arrangeFan(brood);
  },
};

/**
 * A cone seen from the side is a fan. So each family is fanned as the default camera sees it, and its children then
 * move along the line of sight, by turns to the near and the far side of their cone. The branches fill a ball, yet
 * from that camera no label hides another.
 */
export const deepRadial: Arranger = {
  direct(brood) {
    flatRadial.direct(brood);
    chooseLeans(brood);
  },
  arrange(brood, shape) {
    flatRadial.arrange(brood, shape);
    chooseLeans(brood);
    if (isCrowd(brood)) liftToBall(brood.children.slice(0, brood.size));
    else liftToCone(brood);
    for (let index = 0; index < brood.size; index++) turnToWorld(brood.children[index]);
  },
};

/** So many small children that a single arc of them would be screens away from their parent. */
function isCrowd(brood: Brood): boolean {
  return brood.size > Math.max(brood.heading === ALL_ROUND ? 64 : 40, 2 * Math.sqrt(brood.count));
}

function arrangeCrowd(brood: Brood): void {
  const children = brood.children.slice(0, brood.size);
  const right = brood.halfWidth + CROWD_CLEARING * STRETCH;
  const top = brood.halfHeight + CROWD_CLEARING;
  const offsets = packRound(
    { left: -right, bottom: -top, right, top },
    children.map((child) => child.box()),
    CROWD_GAP,
    brood.heading === ALL_ROUND ? undefined : angleOf(brood.heading),
  );
  children.forEach((child, index) => {
    child.x = offsets[2 * index];
    child.y = offsets[2 * index + 1];
  });
}

/** Leaves, small branches and large ones take turns among themselves, so a new leaf swings no branch over. */
function chooseLeans(brood: Brood): void {
  const first = brood.lean === 0 ? 1 : -brood.lean;
  const turns = [-first, first, first];
  for (let index = 0; index < brood.size; index++) {
    const child = brood.children[index];
    const kind = child.count === 1 ? 0 : child.count <= LARGE_BRANCH ? 1 : 2;
    child.lean = brood.size === 1 ? brood.lean : turns[kind];
    turns[kind] *= -1;
  }
}

function liftToCone(brood: Brood): void {
  const allRound = brood.heading === ALL_ROUND;
  const angle = angleOf(brood.heading);
  const headingX = Math.cos(angle);
  const headingY = Math.sin(angle);
  for (let index = 0; index < brood.size; index++) {
    const child = brood.children[index];
    if (brood.count === brood.size + 1) child.y *= PERSPECTIVE_ROOM;
    const x = child.x / STRETCH;
    const distance = Math.sqrt(x * x + child.y * child.y);
    const along = allRound ? distance : x * headingX + child.y * headingY;
    const opening = brood.size === 1 ? 0 : allRound ? 0.95 : 0.3 + (0.45 * Math.abs(along)) / distance;
    child.z = 0.5 * brood.lean * along + child.lean * opening * distance;
  }
}

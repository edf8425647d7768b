import type { Arranger, Brood, Child, Shape } from './brood.ts';
import { Skyline, type Contour } from './contour.ts';
import { ALL_ROUND, angleOf, DOWN, headingOf, LEFT, RIGHT, styleOf } from './stance.ts';

/** Arranges some children of a family on one side of their parent: RIGHT, LEFT or DOWN. */
export type ArrangeSide = (brood: Brood, children: readonly Child[], heading: number, shape: Shape) => void;

const SIDES_SPACING = { level: 60, margin: 5, familyMargin: 5 };
const TREE_SPACING = { level: 64, margin: 7, familyMargin: 7 };
/** Room beyond the far side of a box, before a neighbour's branch may spread behind it. */
const TAIL = 14;
/** Beyond this span a family stands further from its parent, so that its links stay apart. Below it, levels line up. */
const WIDE_SPAN = 1200;
const LEVEL_PER_SPAN = 0.1;

/** A `sides` branch inside another layout keeps to the side away from its parent, if it clearly has one. */
export function sideFor(heading: number, oneSided: boolean): number {
  if (heading === ALL_ROUND) return heading;
  const across = Math.cos(angleOf(heading));
  if (!oneSided && Math.abs(across) < 0.3) return ALL_ROUND;
  return across >= 0 ? RIGHT : LEFT;
}

/** `sides` and `tree`, which differ only in their headings. */
export function tidyArranger(arrangeSide: ArrangeSide): Arranger {
  return {
    direct(brood) {
      if (brood.heading !== ALL_ROUND) return;
      const onRight = countOnRight(brood);
      for (let index = 0; index < brood.size; index++)
        brood.children[index].heading = index < onRight ? RIGHT : LEFT;
    },
    arrange(brood, shape) {
      const { children, size, heading } = brood;
      if (heading !== ALL_ROUND) return arrangeSide(brood, children.slice(0, size), heading, shape);
      const onRight = countOnRight(brood);
      arrangeSide(brood, children.slice(0, onRight), RIGHT, shape);
      if (onRight < size) arrangeSide(brood, children.slice(onRight, size), LEFT, shape);
    },
  };
}

function countOnRight(brood: Brood): number {
  let onRight = 0;
  for (let nodes = 0; onRight < brood.size; onRight++) {
    const { count } = brood.children[onRight];
    if (2 * nodes + count > brood.count - 1) break;
    nodes += count;
  }
  return onRight;
}

/** Whether a child's branch carries on the way that its parent's side goes. */
export function continues(child: Child, heading: number): boolean {
  if (!child.shape) return false;
  const { stance } = child.shape;
  return headingOf(stance) === heading && styleOf(stance) === (heading === DOWN ? 'tree' : 'sides');
}

const skyline = new Skyline();

/** Lines the children up by their near sides, as close together as their contours allow. */
export const arrangeRow: ArrangeSide = (brood, children, heading, shape) => {
  const down = heading === DOWN;
  const { level, margin, familyMargin } = down ? TREE_SPACING : SIDES_SPACING;
  const contours = children.map((child) => contourOf(child, heading, margin));
  const last = children.length - 1;

  // Packed from each end in turn: the mean of the two spreads small branches evenly between large ones.
  const positions = contours.map(() => 0);
  for (const way of [1, -1]) {
    skyline.clear();
    for (let step = 0; step <= last; step++) {
      const index = way > 0 ? step : last - step;
      const rest = skyline.restOf(contours[index][way > 0 ? 0 : 1]);
      skyline.add(contours[index][way > 0 ? 1 : 0], rest);
      positions[index] += (way * rest) / 2;
    }
  }
  const middle = (positions[0] + positions[last]) / 2;
  const span = positions[last] - positions[0];

  let label = 0;
  for (const child of children) label = Math.max(label, down ? child.labelHeight * 1.5 : child.labelWidth);
  const halfLength = down ? brood.halfHeight : brood.halfWidth;
  const gap =
    level * (brood.heading === ALL_ROUND ? 1.6 : 1) + label + Math.max(0, span - WIDE_SPAN) * LEVEL_PER_SPAN;
  children.forEach((child, index) => {
    positions[index] -= middle;
    const out = halfLength + gap + nearSideOf(child, heading);
    child.x = down ? positions[index] : heading === RIGHT ? out : -out;
    child.y = down ? -out : -positions[index];
  });
  if (brood.heading === ALL_ROUND) return;

  const halfBreadth = (down ? brood.halfWidth : brood.halfHeight) + margin + familyMargin;
  const start = 2 * halfLength + gap;
  const edgeOn = (side: 0 | 1): number[] => {
    skyline.clear();
    for (let step = 0; step <= last; step++) {
      const index = side === 1 ? step : last - step;
      const extra = continues(children[index], heading) ? 0 : familyMargin;
      skyline.add(contours[index][side], (side === 1 ? positions[index] : -positions[index]) + extra);
    }
    const outermost = span / 2 + contours[side === 1 ? last : 0][side][1];
    const head = [2 * halfLength + TAIL, halfBreadth, start, Math.max(halfBreadth, outermost)];
    return skyline.appendTo(head, start);
  };
  shape.contour = [edgeOn(0), edgeOn(1)];
};

function nearSideOf(child: Child, heading: number): number {
  if (!child.shape || continues(child, heading)) return heading === DOWN ? child.halfHeight : child.halfWidth;
  const box = child.box();
  return heading === DOWN ? box.top : heading === RIGHT ? -box.left : box.right;
}

function contourOf(child: Child, heading: number, margin: number): Contour {
  const down = heading === DOWN;
  // The label lies before the child, where contours do not reach, so its room is kept beside the child.
  const label = down ? child.labelWidth : child.labelHeight * 1.5;
  if (continues(child, heading)) return child.shape!.contour!;
  const { left, bottom, right, top } = child.box();
  const length = (down ? top - bottom : right - left) + TAIL;
  return [
    [length, Math.max(down ? -left : top, label) + margin],
    [length, Math.max(down ? right : -bottom, down ? label : 0) + margin],
  ];
}

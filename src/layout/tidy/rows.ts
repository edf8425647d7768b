/**
 * A tidy tree (Reingold and Tilford) for nodes of any size. The children of a node stand in a row, with their near
 * edges in line, as close together as the contours of their branches allow, and the parent faces the row's middle.
 * "Length" is measured in the direction of growth, and "breadth" along the row.
 */
import { directionOf } from '../branch-context.ts';
import { ALL_AROUND, DOWN, LEFT, RIGHT, UP, type Direction } from '../direction.ts';
import type { Arrangement, Family, LayoutNode } from '../family.ts';
import { Skyline, type Contour, type Profile } from './contour.ts';

/** Places some children of a family on one side of their parent: RIGHT, UP, LEFT or DOWN. */
export type PlaceSide = (
  family: Family,
  children: readonly LayoutNode[],
  side: Direction,
  result: Arrangement,
) => void;

/** `margin` is kept beside every node, and `familyMargin` in addition between families. */
const HORIZONTAL_SPACING = { levelGap: 60, margin: 5, familyMargin: 5 };
const VERTICAL_SPACING = { levelGap: 64, margin: 7, familyMargin: 7 };
/** Space beyond the far edge of a node, before a neighbour's branch may spread behind it. */
const FAR_MARGIN = 14;
/** A broader row stands further from its parent, so that its links stay apart. Up to this, levels line up. */
const BROAD_ROW = 1200;
const GAP_PER_BREADTH = 0.1;

const skyline = new Skyline();

export const placeRow: PlaceSide = (family, children, side, result) => {
  const vertical = isVertical(side);
  const isTwoSided = family.direction === ALL_AROUND;
  const usual = vertical ? VERTICAL_SPACING : HORIZONTAL_SPACING;
  const scale = vertical ? 1 : family.spacing;
  const [levelGap, margin, familyMargin] = [
    usual.levelGap * scale,
    usual.margin * scale,
    usual.familyMargin * scale,
  ];
  const contours = children.map((child) => contourOf(child, side, margin));
  const last = children.length - 1;

  // Packed from each end in turn: the mean of the two spreads small branches evenly between large ones.
  const positions = contours.map(() => 0);
  for (const sign of [1, -1]) {
    skyline.clear();
    for (let step = 0; step <= last; step++) {
      const index = sign > 0 ? step : last - step;
      const position = skyline.closestPosition(contours[index][sign > 0 ? 0 : 1]);
      skyline.add(contours[index][sign > 0 ? 1 : 0], position);
      positions[index] += (sign * position) / 2;
    }
  }
  const middle = (positions[0] + positions[last]) / 2;
  const breadth = positions[last] - positions[0];

  let label = 0;
  for (const child of children)
    label = Math.max(label, vertical ? child.labelHeight * 1.5 : child.labelWidth);
  const halfLength = vertical ? family.halfHeight : family.halfWidth;
  const gap = levelGap * (isTwoSided ? 1.6 : 1) + label + Math.max(0, breadth - BROAD_ROW) * GAP_PER_BREADTH;
  children.forEach((child, index) => {
    positions[index] -= middle;
    setOffset(child, side, halfLength + gap + extentTowardParent(child, side), positions[index]);
  });
  if (isTwoSided) return;

  const halfBreadth = (vertical ? family.halfWidth : family.halfHeight) + margin + familyMargin;
  const rowStart = 2 * halfLength + gap;
  const profileOf = (flank: 0 | 1): Profile => {
    skyline.clear();
    for (let step = 0; step <= last; step++) {
      const index = flank === 1 ? step : last - step;
      const extra = growsOnward(children[index], side) ? 0 : familyMargin;
      skyline.add(contours[index][flank], (flank === 1 ? positions[index] : -positions[index]) + extra);
    }
    const outermost = breadth / 2 + contours[flank === 1 ? last : 0][flank][1];
    // The first step covers the parent, and the second the links to its children.
    const steps = [2 * halfLength + FAR_MARGIN, halfBreadth, rowStart, Math.max(halfBreadth, outermost)];
    return skyline.appendTo(steps, rowStart);
  };
  result.contour = [profileOf(0), profileOf(1)];
};

export function isVertical(side: Direction): boolean {
  return side === UP || side === DOWN;
}

/** Puts a child `out` from its parent toward a side, and `across` rightward or downward along that side. */
export function setOffset(child: LayoutNode, side: Direction, out: number, across: number): void {
  child.x = side === RIGHT ? out : side === LEFT ? -out : across;
  child.y = side === UP ? out : side === DOWN ? -out : -across;
}

/** Whether a child's branch is a tidy tree that grows toward the same side. Any other is treated as one block. */
export function growsOnward({ arrangement }: LayoutNode, side: Direction): boolean {
  if (arrangement?.cylinder) return arrangement.cylinder.side === side;
  return !!arrangement?.contour && directionOf(arrangement.context) === side;
}

function extentTowardParent(child: LayoutNode, side: Direction): number {
  if (!child.arrangement || growsOnward(child, side))
    return isVertical(side) ? child.halfHeight : child.halfWidth;
  const box = child.branchBox();
  return side === DOWN ? box.top : side === UP ? -box.bottom : side === RIGHT ? -box.left : box.right;
}

function contourOf(child: LayoutNode, side: Direction, margin: number): Contour {
  if (growsOnward(child, side)) return child.arrangement!.contour!;
  const vertical = isVertical(side);
  // The link's label lies before the child, where contours do not reach, so its space is kept beside the child.
  const label = vertical ? child.labelWidth : child.labelHeight * 1.5;
  const { left, bottom, right, top } = child.branchBox();
  const length = (vertical ? top - bottom : right - left) + FAR_MARGIN;
  return [
    [length, Math.max(vertical ? -left : top, label) + margin],
    [length, Math.max(vertical ? right : -bottom, vertical ? label : 0) + margin],
  ];
}

/** Children along a level spine, by turns above and below it, each at the end of an upright or slanting stem. */
import { xSignOf } from '../direction.ts';
import type { Family } from '../family.ts';
import { slantedExtent } from './slant.ts';

export interface AxisStyle {
  /** How far a stem moves away from the parent for each unit away from the spine. */
  readonly slant: number;
  /** The space between the spine and a branch without a label. */
  readonly stem: number;
  /** The least distance from one stem to the next, as a part of what it would be if both were on one side. */
  readonly stagger: number;
  /** The space after a tall branch, for each unit by which it is taller than TALL_BRANCH. */
  readonly gapPerHeight: number;
}

const PARENT_GAP = 36;
/** Between neighbours on one side. A fold's badge fits in it. */
const SIBLING_GAP = 40;
/** Taller branches stand further apart, or a large timeline would be a thin strip. */
const TALL_BRANCH = 600;

/** Returns whether a child stands above the spine (1) or below it (-1). */
export function laneOf(index: number): number {
  return index % 2 === 0 ? 1 : -1;
}

export function placeAlongAxis(family: Family, { slant, stem, stagger, gapPerHeight }: AxisStyle): void {
  const xSign = xSignOf(family.direction);
  // Distances along the spine: where the last branch above it ends, and the last below it, and where the last stem starts.
  const start = family.halfWidth + PARENT_GAP;
  const ends = { above: start, below: start };
  let junction = -Infinity;
  let lengthAfterJunction = 0;
  let label = 0;
  for (const child of family.children) label = Math.max(label, 1.5 * child.labelHeight);
  family.children.forEach((child, index) => {
    const ySign = laneOf(index);
    const lane = ySign > 0 ? 'above' : 'below';
    const extent = (sign: number): number => slantedExtent(child, sign * xSign, xSign * ySign * slant);
    // A label stands beside the stem, toward the parent.
    const back = Math.max(extent(-1), child.labelWidth - SIBLING_GAP / 2);
    // A block has several stems, and those of its neighbours on the other side stay outside them.
    const { halfSpan } = child;
    const step = stagger * (lengthAfterJunction + back - halfSpan) + halfSpan;
    const middle = Math.max(junction + step, ends[lane] + back);
    const { top, bottom } = child.branchBox();
    ends[lane] = middle + extent(1) + SIBLING_GAP + gapPerHeight * Math.max(0, top - bottom - TALL_BRANCH);
    junction = middle + halfSpan;
    lengthAfterJunction = ends[lane] - junction;
    const height = stem + label + (ySign > 0 ? -bottom : top);
    child.x = xSign * (middle + slant * height);
    child.y = ySign * height;
  });
}

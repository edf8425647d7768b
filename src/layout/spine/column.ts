/** Children one below another in reading order, each at the end of a level arm from an upright or slanting spine. */
import type { Spine } from '../definition.ts';
import { xSignOf, ySignOf } from '../direction.ts';
import type { Family, LayoutNode } from '../family.ts';
import { slantedExtent } from './slant.ts';

export interface ColumnStyle {
  readonly spine: Spine;
  /** How far the spine moves away from the children's side for each unit away from the parent. */
  readonly slant: number;
  /** The length of an arm without a label. */
  readonly arm: number;
}

const PARENT_GAP = 12;
const SIBLING_GAP = 8;
/** In addition, beside a sibling that has children. */
const FAMILY_GAP = 4;

/** The family's direction is the diagonal toward its children. */
export function placeColumn(family: Family, { spine, slant, arm }: ColumnStyle): void {
  const { children, direction } = family;
  const [xSign, ySign] = [xSignOf(direction), ySignOf(direction)];
  let label = 0;
  let height = -SIBLING_GAP;
  for (const child of children) {
    label = Math.max(label, child.labelWidth);
    const { top, bottom } = child.branchBox();
    const margin = marginOf(child);
    child.y = -(height + SIBLING_GAP + top + margin);
    height = -(child.y + bottom) + margin;
  }
  const start = ySign * (family.halfHeight + PARENT_GAP) + (ySign > 0 ? height : 0);
  for (const child of children) {
    child.y += start;
    const toSpine = slantedExtent(child, -xSign, -xSign * ySign * slant);
    child.x = spine.junction(child, direction, family.halfWidth).x + xSign * (arm + label + toSpine);
  }
}

/** The space above and below a child's branch. A label lies on one side of the arm, and may be taller than the child. */
function marginOf({ branchSize, labelHeight, halfHeight }: LayoutNode): number {
  const forLabel = labelHeight > 0 ? Math.max(0, labelHeight + 6 - halfHeight) + 5 : 0;
  return Math.max(forLabel, branchSize > 1 ? FAMILY_GAP : 0);
}

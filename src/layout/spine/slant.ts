import type { LayoutNode } from '../family.ts';
import { X_STRETCH } from '../geometry.ts';
import { extentToward } from '../hull.ts';

/** How far a fishbone's rib moves along the spine for each unit away from it. A side of every hull has this slant. */
export const RIB_SLANT = X_STRETCH * Math.tan(Math.PI / 8);
/** In 3D, how far a child of a timeline or a fishbone moves along the line of sight for each unit away from the spine. */
export const DEPTH_SLOPE = 0.8;

/**
 * Returns how far a branch reaches from its top node toward the right (1) or the left (-1), as measured from a line
 * through that node which moves `slant` to the right for each unit upward.
 */
export function slantedExtent(child: LayoutNode, xSign: number, slant: number): number {
  const ySlope = -xSign * slant;
  if (!child.arrangement) {
    const { left, bottom, right, top } = child.branchBox();
    return (xSign > 0 ? right : -left) + ySlope * (ySlope > 0 ? top : bottom);
  }
  const x = xSign * X_STRETCH;
  return extentToward(child.arrangement.hull, Math.atan2(ySlope, x), x, ySlope);
}

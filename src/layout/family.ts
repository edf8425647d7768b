import type { Id } from '../world/records.ts';
import type { BranchContext } from './branch-context.ts';
import type { Direction } from './direction.ts';
import { centredBox, FLOAT_PLACEHOLDER, type Box } from './geometry.ts';
import { boxOfHull, type Hull } from './hull.ts';
import type { Contour } from './tidy/contour.ts';

const UNSET: number[] = [];

/** How a branch is laid out in one context, as if none of its nodes were pinned. Measured from its top node. */
export class Arrangement {
  readonly childContexts: BranchContext[] = [];
  /** x, y and z of each child. */
  offsets = UNSET;
  /** In 3D, as the default camera sees the branch. */
  hull: Hull = UNSET;
  /** The left edge of its leftmost node. The hull may reach further, for labels. */
  left = FLOAT_PLACEHOLDER;
  /** In 3D, the radius of a bounding sphere. */
  radius = FLOAT_PLACEHOLDER;
  /** Tighter bounds, for a tidy tree that grows one way: a contour in 2D, a cylinder in 3D. */
  contour: Contour | undefined = undefined;
  cylinder: { readonly side: Direction; readonly radius: number; readonly length: number } | undefined =
    undefined;
  /** The box round each cluster, by its first child. In a web it is measured from that child. */
  blocks: ReadonlyMap<Id, Box> | undefined = undefined;
  /** For the cache: the last `Forest.generation` that used this, and the same branch's next arrangement. */
  lastUsed = 0;
  next: Arrangement | undefined = undefined;

  constructor(readonly context: BranchContext) {}
}

/** A node as an arranger sees it. The objects are reused for every family. */
export class LayoutNode {
  id: Id = 0;
  /** The number of nodes in its branch; 1 for a leaf. */
  branchSize = 0;
  halfWidth = FLOAT_PLACEHOLDER;
  halfHeight = FLOAT_PLACEHOLDER;
  /** The size of the label on the link from its parent. */
  labelWidth = FLOAT_PLACEHOLDER;
  labelHeight = FLOAT_PLACEHOLDER;
  /** For a block of siblings in a row, how far the first and the last of them stand from its centre. */
  halfSpan = 0;
  /** None for a leaf. */
  arrangement: Arrangement | undefined = undefined;
  direction: Direction = 0;
  /** In 3D, whether its branch slopes toward the default camera (1), away from it (-1), or neither (0). */
  depthSign = 0;
  /** The offset of its centre from its parent's. */
  x = FLOAT_PLACEHOLDER;
  y = FLOAT_PLACEHOLDER;
  z = FLOAT_PLACEHOLDER;

  branchBox(): Box {
    return this.arrangement ? boxOfHull(this.arrangement.hull) : centredBox(this.halfWidth, this.halfHeight);
  }

  branchLeft(): number {
    return this.arrangement?.left ?? -this.halfWidth;
  }

  branchRadius(): number {
    return this.arrangement?.radius ?? Math.sqrt(this.halfWidth ** 2 + this.halfHeight ** 2);
  }
}

/** A parent with its children, of which there is at least one. */
export class Family extends LayoutNode {
  children: readonly LayoutNode[] = [];
  hasOnlyLeaves = false;
  /** See `PlacementSource`. */
  spacing = FLOAT_PLACEHOLDER;
}

import type { Direction } from './direction.ts';
import type { Arrangement, Family } from './family.ts';

export type LinkAxis = 'horizontal' | 'vertical' | 'free';

/** All that the rest of the program knows about one layout. */
export interface LayoutDefinition {
  readonly label: string;
  readonly arranger2D: Arranger;
  readonly arranger3D: Arranger;
  /** Returns a branch's direction, given the one that its parent suggests or that it was dragged in. */
  chooseDirection(suggested: Direction, parentHasSameLayout: boolean): Direction;
  /** In 2D, the axis along which links leave a parent and enter a child; `free` links take the direct way. */
  readonly linkAxis: LinkAxis;
  /** A family whose direction is ALL_AROUND comes to the arrangers with each child's direction set to RIGHT or LEFT. */
  readonly hasTwoSides?: boolean;
  /** In 3D its branches may slope toward or away from the camera, by their `depthSign`. Otherwise that is always 0. */
  readonly usesDepthSign?: boolean;
  /** In 3D, a pinned child's direction is measured in the xy plane, and not as the default camera sees it. For layouts that grow along x. */
  readonly measuresDirectionInXyPlane?: boolean;
  /** Its positions come from `solveWeb`; its arrangers only stand in until the first result. */
  readonly isForceDirected?: boolean;
}

/** Lays out a tree one family at a time, in two passes. Results are cached, so use only the arguments. */
export interface Arranger {
  /** Top-down, before sizes are known: may change each child's `direction` from the parent's, and `depthSign`. */
  directChildren?(family: Family): void;
  /** Bottom-up, once the children's branches are arranged: sets each child's `x` and `y`, and in 3D its `z`. */
  placeChildren(family: Family, arrangement: Arrangement): void;
}

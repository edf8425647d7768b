import type { Direction } from './direction.ts';
import type { Arrangement, Family } from './family.ts';
import type { Point3 } from './geometry.ts';

export type LinkAxis = 'horizontal' | 'vertical' | 'free';

/** All that the rest of the program knows about one layout. */
export interface LayoutDefinition {
  readonly label: string;
  readonly arranger2D: Arranger;
  readonly arranger3D: Arranger;
  /** Returns a branch's direction, given the one that its parent suggests or that it was dragged in. */
  chooseDirection(suggested: Direction, parentHasSameLayout: boolean): Direction;
  /** In 2D, the axis along which links enter a child; `free` links take the direct way. */
  readonly linkAxis: LinkAxis;
  readonly spine?: Spine;
  /** The layout that its children inherit, if not this one. */
  readonly childLayout?: LayoutDefinition;
  /** A family whose direction is ALL_AROUND comes to the arrangers with each child's direction set to RIGHT or LEFT. */
  readonly hasTwoSides?: boolean;
  /** In 3D its branches may slope toward or away from the camera, by their `depthSign`. Otherwise that is always 0. */
  readonly usesDepthSign?: boolean;
  /** In 3D, a pinned child's direction is measured in the xy plane, and not as the default camera sees it. For layouts that grow along x. */
  readonly measuresDirectionInXyPlane?: boolean;
  /** Its positions come from `solveWeb`; its arrangers only stand in until the first result. */
  readonly isForceDirected?: boolean;
  /** The same, from `solveFlow`. */
  readonly isLayered?: boolean;
  /** The layout for what a boundary or a summary holds, which a solver would scatter. */
  readonly enclosedLayout?: LayoutDefinition;
}

/** Whether a branch with this layout is a web: a graph that is solved whole, cross links and all. A flow is a web in layers. */
export function makesWebs({ isForceDirected, isLayered }: LayoutDefinition): boolean {
  return isForceDirected === true || isLayered === true;
}

/** A straight line from a parent, along which its children stand. The link to each child branches off it. */
export interface Spine {
  /** How it is drawn. */
  readonly form: 'list' | 'rib' | 'timeline' | 'fishbone';
  /** In 3D, only a family of leaves has the spine. */
  readonly isForLeavesIn3D?: boolean;
  /**
   * Returns where the link to a child leaves the spine. Both points are offsets from the parent, and in 3D they are in
   * the default camera's axes. For a child at the origin, that is where the spine starts.
   */
  junction(child: Point3, direction: Direction, parentHalfWidth: number): Point3;
  /** Returns the unit vector along the spine from each child toward the next. */
  heading(direction: Direction): Readonly<Record<'x' | 'y', number>>;
  /** Returns the direction of a child that stands above its parent (1) or below it (-1). */
  childDirection(direction: Direction, ySign: number): Direction;
}

/** Lays out a tree one family at a time, in two passes. Results are cached, so use only the arguments. */
export interface Arranger {
  /** Top-down, before sizes are known: may change each child's `direction` from the parent's, and `depthSign`. */
  directChildren?(family: Family): void;
  /** Bottom-up, once the children's branches are arranged: sets each child's `x` and `y`, and in 3D its `z`. */
  placeChildren(family: Family, arrangement: Arrangement): void;
}

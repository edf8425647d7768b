import type { Id } from '../world/records.ts';
import type { Side } from './direction.ts';
import type { Point3 } from './geometry.ts';
import type { Grouping } from './grouping/spans.ts';
import type { LayoutName } from './layouts.ts';

/** An offset that the user set or a meta link drives. The layout chooses the axes that are left out. */
export type PinnedPosition = Readonly<Partial<Point3>>;

/** The input of `Placement`: a forest of boxes, in units of one pixel at 100%, with y up. */
export interface PlacementSource {
  /** Every id is below this. It grows with edits, and about half of the ids are nodes. */
  readonly idLimit: number;
  /** Scales the gaps of trees that grow sideways, and is 1 if absent. When it changes, the placement must be reset. */
  readonly spacing?: number;
  /** The first root is the title, which stands at the origin unless it is pinned. */
  roots(): readonly Id[];
  /** None for a folded node. */
  children(id: Id): readonly Id[];
  /** NO_ID for a root. */
  parent(id: Id): Id;
  halfWidth(id: Id): number;
  halfHeight(id: Id): number;
  /** The size of the label on the link from the node's parent; zero if there is none. */
  labelWidth(id: Id): number;
  labelHeight(id: Id): number;
  /** Where the node is pinned: from its parent, or from the origin for a root. */
  position(id: Id): PinnedPosition | undefined;
  /** The side that the node asks for, if its parent's children grow to both sides. */
  side(id: Id): Side | undefined;
  /** How much the node's branch counts when two sides are balanced. When it changes, the node must be marked dirty. */
  weight(id: Id): number;
  /** Set only where a branch starts a layout of its own. A root without one has the default layout. */
  layout(id: Id): LayoutName | undefined;
  /** A root's boundary holds only its own branch, and a root is no summary. */
  grouping(id: Id): Grouping | undefined;
  /** Associative links between shown nodes. Only webs and flows heed them. */
  crossLinks(): Iterable<CrossLink>;
}

export interface CrossLink {
  readonly id: Id;
  /** The shown nodes that are, or hide, its ends. */
  readonly from: Id;
  readonly to: Id;
  /** Its place among the links of its source. */
  readonly order: number;
  readonly labelWidth: number;
  readonly labelHeight: number;
}

/** Whether both x and y are given. A missing z is then 0, so the layout has nothing to choose. */
export function isFullyPinned(position: PinnedPosition | undefined): boolean {
  return position?.x !== undefined && position.y !== undefined;
}

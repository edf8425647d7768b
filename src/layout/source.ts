import type { Id } from '../world/records.ts';
import type { LayoutName } from './layouts.ts';

/** An offset that the user set or a meta link drives. The layout chooses the axes that it leaves out. */
export interface GivenPosition {
  readonly x?: number;
  readonly y?: number;
  readonly z?: number;
}

/** All that placing needs to know: a forest of boxes, in units of one pixel at 100%, with y up. */
export interface PlacementSource {
  /** Every id is below this. It grows with edits, and about half of the ids are nodes. */
  readonly idLimit: number;
  /** The first stands at the origin unless it has a position. */
  roots(): readonly Id[];
  /** The nodes shown under it; none if it is folded. */
  children(id: Id): readonly Id[];
  /** NO_ID for a root. */
  parent(id: Id): Id;
  halfWidth(id: Id): number;
  halfHeight(id: Id): number;
  /** The label that sits beside the middle of the link from its parent; zero if there is none. */
  labelWidth(id: Id): number;
  labelHeight(id: Id): number;
  /** From its parent, or from the origin for a root. */
  position(id: Id): GivenPosition | undefined;
  /** Set only where a branch starts a layout of its own. A root without one is radial. */
  layout(id: Id): LayoutName | undefined;
  /** Associative links between shown nodes, which pull in a web. */
  crossLinks(): Iterable<readonly [Id, Id]>;
}

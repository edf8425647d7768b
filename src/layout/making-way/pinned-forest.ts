import { TOP, type Id } from '../../world/records.ts';
import type { LayoutDefinition } from '../definition.ts';
import type { Direction } from '../direction.ts';
import type { BranchGeometry, Vector2 } from './occupancy.ts';

/** The laid-out forest, with what is pinned in it. TOP's children are the roots. */
export interface PinnedForest extends BranchGeometry {
  readonly parentOf: (id: Id) => Id;
  readonly isPinned: (id: Id) => boolean;
  /** Whether the node, or any node in its branch, is pinned. */
  readonly holdsPins: (id: Id) => boolean;
  readonly layoutOf: (id: Id) => LayoutDefinition;
  readonly growthOf: (id: Id) => Direction;
}

export type PlacedId = Vector2 & { readonly id: Id };

/** Whether the layout has no say in the node's offset: it is pinned, or is the title. */
export function isFixedToParent(forest: PinnedForest, id: Id): boolean {
  return forest.isPinned(id) || id === forest.childrenOf(TOP)[0];
}

/** Returns the nearest node at or above `id` that the layout places, or TOP. It heads the node's pinned group. */
export function headOf(forest: PinnedForest, id: Id): Id {
  let at = id;
  while (at !== TOP && isFixedToParent(forest, at)) at = forest.parentOf(at);
  return at;
}

/**
 * Lists a node, with its centre at `centre`, and the descendants that can be reached through nodes that `follows`
 * accepts. By default that is its pinned group: the nodes that can move only with it. TOP itself is left out.
 */
export function listGroup(
  forest: PinnedForest,
  head: Id,
  centre: Vector2,
  follows = (id: Id): boolean => isFixedToParent(forest, id),
): PlacedId[] {
  const group = [{ id: head, x: centre.x, y: centre.y }];
  for (const { id, x, y } of group) {
    for (const child of forest.childrenOf(id))
      if (follows(child)) group.push({ id: child, x: x + forest.x[child], y: y + forest.y[child] });
  }
  return head === TOP ? group.slice(1) : group;
}

import type { LayoutModel } from '../../layout-model/layout-model.ts';
import { ORIGIN } from '../../layout/geometry.ts';
import { AXIS_DIRECTIONS, Occupancy } from '../../layout/making-way/occupancy.ts';
import {
  headOf,
  listGroup,
  type PinnedForest,
  type PlacedId,
} from '../../layout/making-way/pinned-forest.ts';
import { withPath } from '../../meta/paths.ts';
import { lookUp, type Data } from '../../syntax/data.ts';
import type { Id } from '../../world/records.ts';
import type { HeldValues } from './appearance-keys.ts';

/** Only this many nodes are watched, so that an edit of a large selection stays quick. */
const MAX_WATCHED = 200;

type HalfSize = readonly [width: number, height: number];

/**
 * Call this before an edit of the selection, and the result after it. A pinned node moves with the nearest automatic
 * node above it, or with the title, so no layout can part the two. If one has grown onto the other, the result returns
 * a new `position` for the pinned one.
 */
export function prepareHoldApart(model: LayoutModel, selection: readonly Id[]): () => HeldValues {
  const { world, tree, appearance } = model;
  const sizeOf = (id: Id): HalfSize => [appearance.halfWidth(id), appearance.halfHeight(id)];
  const selected = selection.slice(0, MAX_WATCHED).filter((id) => world.get(id)?.kind === 'node');
  // A node's size follows its depth, so a move also changes those of its children.
  const watched = [...selected, ...selected.flatMap((id) => tree.children(id).slice(0, MAX_WATCHED))].slice(
    0,
    MAX_WATCHED,
  );
  const oldSizes = new Map(watched.map((id) => [id, sizeOf(id)]));
  return () => {
    const forest = model.placement.pinnedForest();
    const hasGrown = (id: Id): boolean =>
      tree.isShown(id) && sizeOf(id).some((half, axis) => half > oldSizes.get(id)![axis]);
    const heads = new Set(watched.filter(hasGrown).map((id) => headOf(forest, id)));
    const positions = new Map<Id, Data | undefined>();
    for (const head of heads) {
      const group = listGroup(forest, head, ORIGIN);
      const [automatic, ...pinned] = group;
      const overlapsHead = (node: PlacedId, halvesOf: (id: Id) => HalfSize): boolean =>
        (['x', 'y'] as const).every(
          (key, axis) =>
            Math.abs(node[key] - automatic[key]) < halvesOf(node.id)[axis] + halvesOf(automatic.id)[axis],
        );
      for (const node of pinned) {
        if (!overlapsHead(node, sizeOf) || overlapsHead(node, (id) => oldSizes.get(id) ?? sizeOf(id)))
          continue;
        if (isPositionStored(model, node.id))
          positions.set(node.id, findClearPosition(model, forest, group, node));
      }
    }
    return positions;
  };
}

function isPositionStored({ evaluator }: LayoutModel, node: Id): boolean {
  return ['position.x', 'position.y'].every((key) => evaluator.resolve(node, key)?.source === 'stored');
}

function findClearPosition(
  { world }: LayoutModel,
  forest: PinnedForest,
  group: readonly PlacedId[],
  node: PlacedId,
): Data | undefined {
  const taken = new Occupancy(forest);
  const carried = listGroup(forest, node.id, node);
  const carriedIds = new Set(carried.map(({ id }) => id));
  for (const other of group) if (!carriedIds.has(other.id)) taken.add(taken.nodeAt(other));
  const move = taken.findShortestMove(
    carried.map((member) => taken.nodeAt(member)),
    AXIS_DIRECTIONS,
  );
  let { props } = world.node(node.id);
  for (const axis of ['x', 'y'] as const)
    props = withPath(props, `position.${axis}`, Math.round(forest[axis][node.id] + move[axis]));
  return lookUp(props, 'position');
}

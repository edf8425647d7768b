import type { LayoutModel } from '../../layout-model/layout-model.ts';
import type { Side } from '../../layout/direction.ts';
import { lookUp } from '../../syntax/data.ts';
import type { Change } from '../../world/change.ts';
import { NO_ID, type Id } from '../../world/records.ts';
import { childrenOf } from '../../world/tree.ts';
import { canHold, storedOn, type HeldValues } from './appearance-keys.ts';

const KEY = 'side';
/** A row of new branches stays on one side until that has this many, and more than the other. */
const MIN_RUN = 3;
/** Holding can mean a `side` on every child of the heavier side. A larger family is left to rebalance instead. */
const MAX_CHILDREN = 200;

/**
 * Call this before an edit, and the result after it. That returns the `side` values which keep every child of `parent`
 * on the side that it was on, and put each new child beside its neighbour. Children that balance keeps there get none.
 */
export function prepareHoldSides(model: LayoutModel, parent: Id): (change: Change) => HeldValues {
  const { tree, placement } = model;
  const isHeld = (): boolean =>
    placement.hasTwoSides(parent) && tree.isShown(parent) && tree.children(parent).length <= MAX_CHILDREN;
  const before = isHeld() ? placement.sidesOf(parent) : undefined;
  return (change) => {
    if (!before || !isHeld()) return new Map();
    const wanted = [...findWantedSides(model, tree.children(parent), before, change)];
    const toStore = new Map<Id, Side>();
    // Storing one side shifts the balance of the rest, so this goes on until none is wrong.
    for (let count = -1; count < toStore.size;) {
      count = toStore.size;
      const sides = placement.sidesOf(parent, toStore);
      for (const [id, side] of wanted) if (sides.get(id) !== side) toStore.set(id, side);
    }
    const hasLeft = (id: Id): boolean => canHold(model, id, KEY) && !isInTwoSidedFamily(model, id);
    const departed = [...before.keys()].filter((id) => !tree.children(parent).includes(id) && hasLeft(id));
    return new Map([...toStore, ...departed.map((id) => [id, undefined] as const)]);
  };
}

function isInTwoSidedFamily({ tree, placement }: LayoutModel, node: Id): boolean {
  const parent = tree.nodeAbove(node);
  return parent !== NO_ID && placement.hasTwoSides(parent);
}

/** Leaves out the children whose side cannot be stored, or is for the balance to decide. */
function findWantedSides(
  model: LayoutModel,
  children: readonly Id[],
  before: ReadonlyMap<Id, Side>,
  change: Change,
): Map<Id, Side> {
  const { world, tree, appearance } = model;
  const nodes = children.filter((id) => world.get(id) && !tree.linkAbove(id)?.meta);
  const sides = nodes.map((id) => {
    const old = change.get(id)?.before;
    const asked = appearance.fittingProperty(id, KEY) as Side | undefined;
    if (old?.kind === 'node' && lookUp(old.props, KEY) !== storedOn(model, id, KEY))
      return asked ?? 'balanced';
    // A node that was put above a branch takes over its side.
    return before.get(id) ?? before.get(childrenOf(world, id)[0]) ?? asked ?? 'new';
  });
  const countOf = (side: Side): number => sides.filter((other) => other === side).length;
  const firstAppended = sides.findLastIndex((side) => side !== 'new') + 1;
  const wanted = new Map<Id, Side>();
  let side = sides.find((known) => known === 'left' || known === 'right') ?? 'right';
  sides.forEach((known, index) => {
    const isAppended = index >= firstAppended;
    if (known === 'balanced' || (isAppended && firstAppended < sides.length - 1)) return;
    const other = side === 'left' ? 'right' : 'left';
    if (known !== 'new') side = known;
    else if (isAppended && countOf(side) >= MIN_RUN && countOf(side) > countOf(other)) side = other;
    if (canHold(model, nodes[index], KEY)) wanted.set(nodes[index], side);
  });
  return wanted;
}

import type { LayoutModel } from '../../layout-model/layout-model.ts';
import { inheritedLayout } from '../../layout-model/placement-source.ts';
import { ROLE } from '../../layout-model/shown/role.ts';
import { colorSequencesOf, type ColorSequence } from '../../layout-model/style/color-slots.ts';
import { makesWebs } from '../../layout/definition.ts';
import { LAYOUTS } from '../../layout/layouts.ts';
import { numberOf } from '../../syntax/data.ts';
import { BRANCH_COLOR_COUNT } from '../../theme/themes.ts';
import type { Change } from '../../world/change.ts';
import type { Id } from '../../world/records.ts';
import { childrenOf } from '../../world/tree.ts';
import { canHold, type HeldValues } from './appearance-keys.ts';

const KEY = 'color slot';

/**
 * Call this before an edit, and the result after it. That returns the fewest `color slot` values which give every main
 * branch and free node the colour that it had, and each new one a colour that is used least. One that goes into a
 * group keeps its colour there.
 */
export function prepareHoldColors(model: LayoutModel): (change: Change) => HeldValues {
  const { world, appearance } = model;
  const before = appearance.colorSlots.all;
  const [oldRoots, oldLinks] = [world.top.nodes, world.title.links];
  return (change) => {
    const values = new Map<Id, number | undefined>();
    if (appearance.colorSlots.all === before) return values;
    const [mainBranches, freeNodes] = colorSequencesOf(world);
    const isWeb = makesWebs(LAYOUTS[inheritedLayout(model, world.title.id)]);
    if (world.title.links !== oldLinks) holdSequence(model, mainBranches, before, change, values);
    // In a web or a crowd, free nodes are coloured by their links, and in a flow alike.
    if (world.top.nodes !== oldRoots && !isWeb && !appearance.colorSlots.hasCrowdOfFreeNodes)
      holdSequence(model, freeNodes, before, change, values);
    for (const [id, slot] of before) {
      if (appearance.colorSlots.all.has(id) || !canHold(model, id, KEY)) continue;
      const isMember = model.tree.role(id) === ROLE.main && appearance.property(id, 'color') === undefined;
      values.set(id, isMember ? slot : undefined);
    }
    return values;
  };
}

function holdSequence(
  model: LayoutModel,
  { nodes, firstSlot }: ColorSequence,
  before: ReadonlyMap<Id, number>,
  change: Change,
  values: Map<Id, number | undefined>,
): void {
  const { world, appearance } = model;
  const askedBy = (node: Id): number | undefined => numberOf(appearance.fittingProperty(node, KEY));
  const isNew = (node: Id): boolean => change.has(node) && !change.get(node)!.before;
  // A node that was put above a branch takes over its colour, and one that comes out of a group brings its own.
  const oldSlotOf = (node: Id): number | undefined => {
    if (before.has(node)) return before.get(node);
    if (!isNew(node)) return askedBy(node);
    return model.tree.isGroup(node) ? undefined : before.get(childrenOf(world, node)[0]);
  };
  const oldSlots = nodes.map(oldSlotOf);
  const uses = new Array<number>(BRANCH_COLOR_COUNT).fill(0);
  for (const slot of oldSlots) if (slot !== undefined) uses[colorOf(slot)]++;

  let next = firstSlot;
  nodes.forEach((node, index) => {
    const asked = askedBy(node);
    let slot = oldSlots[index];
    if (slot === undefined) {
      slot = chooseSlot(asked ?? next, uses, [next - 1, oldSlots[index + 1]]);
      uses[colorOf(slot)]++;
    }
    const hasOwnColor = appearance.property(node, 'color') !== undefined;
    if (hasOwnColor || !canHold(model, node, KEY)) slot = asked ?? next;
    else values.set(node, slot === next ? undefined : slot);
    next = slot + 1;
  });
}

const colorOf = (slot: number): number => (slot - 1) % BRANCH_COLOR_COUNT;

/** Returns the first slot, from `preferred` on, whose colour is used least of those that the neighbours do not have. */
function chooseSlot(
  preferred: number,
  uses: readonly number[],
  neighbours: readonly (number | undefined)[],
): number {
  const costOf = (slot: number): number =>
    neighbours.some((other) => other && colorOf(other) === colorOf(slot)) ? Infinity : uses[colorOf(slot)];
  let best = preferred;
  for (let step = 1; step < BRANCH_COLOR_COUNT; step++) {
    const slot = colorOf(preferred + step) + 1;
    if (costOf(slot) < costOf(best)) best = slot;
  }
  return best;
}

/**
 * Keeps main branches their colours and sides through edits. Without `color slot` and `side` those follow from order
 * and balance, which most edits change, so each edit on the map is followed by one that stores what is needed.
 * That one also keeps a growing node off what is pinned to it.
 */
import type { Edit } from '../../document/world-document.ts';
import type { LayoutModel } from '../../layout-model/layout-model.ts';
import type { Change } from '../../world/change.ts';
import { setProperty } from '../../world/edits.ts';
import { NO_ID, type Id } from '../../world/records.ts';
import { storedOn } from './appearance-keys.ts';
import { prepareHoldApart } from './hold-apart.ts';
import { prepareHoldColors } from './hold-colors.ts';
import { prepareHoldSides } from './hold-sides.ts';

/**
 * Call this before an edit, and the result with its change. That returns the edit which must follow, if any.
 * Sides are held for the children of the title, of `anchor` and of its ancestors.
 */
export function prepareHoldStill(
  model: LayoutModel,
  selection: readonly Id[],
  anchor = selection.at(-1),
): (change: Change) => Edit | undefined {
  const { world, tree } = model;
  if (world.top.form !== 'world') return () => undefined;
  const parents = new Set([world.title.id]);
  for (let at = anchor ?? NO_ID; at !== NO_ID; at = tree.nodeAbove(at))
    if (world.get(at)?.kind === 'node') parents.add(at);
  const holds = [
    ['color slot', prepareHoldColors(model)] as const,
    ['position', prepareHoldApart(model, selection)] as const,
    ...Array.from(parents, (parent) => ['side', prepareHoldSides(model, parent)] as const),
  ];
  return (change) => {
    if (world.top.form !== 'world') return undefined;
    const writes = holds.flatMap(([key, hold]) =>
      [...hold(change)].flatMap(([node, value]) =>
        storedOn(model, node, key) === value ? [] : { node, key, value },
      ),
    );
    if (writes.length === 0) return undefined;
    return () => writes.forEach(({ node, key, value }) => setProperty(world, node, key, value));
  };
}

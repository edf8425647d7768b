/** Sorting a node's children. */
import { knownPropertyOf } from '../../meta/appearance-properties.ts';
import { isBlock, numberOf, textOf, type Data } from '../../syntax/data.ts';
import { sameItems } from '../../util/arrays.ts';
import { setLinksOrTopNodes } from '../../world/edits.ts';
import { isChildLink, type Id } from '../../world/records.ts';
import { childrenOf } from '../../world/tree.ts';
import type { Editor } from '../editor.ts';
import { selectedNodes } from './selection.ts';

/** Enough to find the properties in use, and few enough to read as a menu opens. */
const MAX_SAMPLED_CHILDREN = 500;

/** Compares in the user's language, and runs of digits by their value: “item 2” comes before “item 10”. */
const collator = new Intl.Collator(undefined, { numeric: true });

/** Undefined for something that has no value to sort by. */
export type SortKey = number | string | undefined;

/** Returns what a node is sorted by: its text if there is no `property`. */
function sortValueOf({ world, evaluator }: Editor, node: Id, property?: string): SortKey {
  let data: Data | undefined = world.node(node).value;
  // A node's value is what it shows under its text, or else its text if that is a number.
  if (property === 'value') data = evaluator.computedValue(node) ?? numberOf(data);
  else if (property !== undefined) data = evaluator.get(node, property);
  if (data === null || isBlock(data)) return undefined;
  return numberOf(data) ?? (textOf(data).trim() || undefined);
}

/** Numbers come before texts. Whatever the direction, those without a value go last. */
export function compareSortKeys(a: SortKey, b: SortKey, direction: 1 | -1): number {
  if (a === undefined || b === undefined) return Number(a === undefined) - Number(b === undefined);
  if (typeof a === 'number') return direction * (typeof b === 'number' ? a - b : -1);
  return direction * (typeof b === 'number' ? 1 : collator.compare(a, b));
}

/** Returns the selected nodes that have more than one child. */
export function sortableNodes(editor: Editor): Id[] {
  return selectedNodes(editor).filter((node) => childrenOf(editor.world, node).length > 1);
}

/** Returns the properties that the selection's children have and can be sorted by, the commonest first. */
export function sortableProperties(editor: Editor): string[] {
  const { world, evaluator } = editor;
  const children = sortableNodes(editor).flatMap((node) => childrenOf(world, node));
  const counts = new Map<string, number>();
  for (const child of children.slice(0, MAX_SAMPLED_CHILDREN)) {
    const own = evaluator.propertyNames(child).filter((name) => name !== 'value');
    for (const name of evaluator.computedValue(child) === undefined ? own : [...own, 'value']) {
      const isLook =
        name !== 'done' && knownPropertyOf(world, child, name, evaluator.get(child, name)) !== undefined;
      if (!isLook && sortValueOf(editor, child, name) !== undefined)
        counts.set(name, (counts.get(name) ?? 0) + 1);
    }
  }
  return [...counts].sort((a, b) => b[1] - a[1]).map(([name]) => name);
}

/** Children without the value go last, equal ones keep their order, and meta links and cross links keep their places. */
export function sortChildren(
  editor: Editor,
  direction: 1 | -1,
  property?: string,
  parents: readonly Id[] = sortableNodes(editor),
): void {
  const { world, layoutModel } = editor;
  const orders = new Map<Id, Id[]>();
  let hasMovedPinned = false;
  for (const node of parents) {
    const sorted = childrenOf(world, node)
      .map((child) => ({ child, value: sortValueOf(editor, child, property) }))
      .sort((a, b) => compareSortKeys(a.value, b.value, direction));
    const { links } = world.node(node);
    let next = 0;
    const order = links.map((id) => {
      const link = world.link(id);
      if (link.meta || !isChildLink(link)) return id;
      const { child } = sorted[next++];
      hasMovedPinned ||= child !== link.target && layoutModel.placement.isPinned(child);
      return world.node(child).owner;
    });
    if (!sameItems(order, links)) orders.set(node, order);
  }
  if (orders.size === 0) return editor.notifications.toast('The children are in that order already.');
  const isSorted = editor.edit('Sort children', () =>
    orders.forEach((order, node) => setLinksOrTopNodes(world, node, order)),
  );
  if (isSorted && hasMovedPinned)
    editor.notifications.toast('Nodes that were placed by hand stay there until you choose Tidy.');
}

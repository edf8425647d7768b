import { propertyNameOf } from '../../formats/tables/values.ts';
import { canStoreUnits, storeUnit } from '../../meta/operations/units.ts';
import { storedSignOf } from '../../meta/units.ts';
import { EMPTY_ARRAY, withProperty, type Entry } from '../../syntax/data.ts';
import { cached } from '../../util/cached.ts';
import {
  addReference,
  moveLinks,
  moveNode,
  removeBranch,
  setCaption,
  setProperties,
} from '../../world/edits.ts';
import { TOP, type Id } from '../../world/records.ts';
import { insertBranch } from '../../world/text/load.ts';
import { childrenOf, isWithin } from '../../world/tree.ts';
import type { World } from '../../world/world.ts';
import { asLink } from '../clipboard/content.ts';
import type { Editor } from '../editor.ts';
import type { Incoming } from './match.ts';
import { withCell, type Update } from './plan-update.ts';

/** Makes the planned changes as one undo step. The world must not have changed since the plan. Returns false if refused. */
export function applyUpdate(editor: Editor, update: Update): boolean {
  const { columns, computed } = update;
  // A stored value would hide the formula that the other rows have.
  const toStore = (props: readonly Entry[]): readonly Entry[] =>
    columns.reduce(
      (kept, column) => (computed.has(column.header) ? withCell(kept, column, undefined) : kept),
      withProperty(props, '_id', undefined),
    );
  return editor.edit('Update from table', (world) => {
    for (const [id, props] of update.newProps) setProperties(world, id, props);
    for (const [id, caption] of update.newCaptions) setCaption(world, id, caption);
    const addedIds = addNodes(world, update.added, toStore);
    const idOf = (each: Incoming): Id => each.match ?? addedIds.get(each)!;
    for (const each of update.moved) {
      const parent = idOf(each.parent!);
      if (!isWithin(world, parent, idOf(each))) moveNode(world, idOf(each), parent);
    }
    for (const { from, to, link } of update.addedLinks)
      addReference(world, idOf(from), idOf(to), { label: link.label, props: toStore(link.props) });
    for (const column of columns) {
      const name = propertyNameOf(column);
      if (column.sign && canStoreUnits(world) && storedSignOf(world, name) !== column.sign)
        storeUnit(world, name, column.sign);
    }
  });
}

/** Adds the children of each parent in one go, since adding one copies the list of its siblings. */
function addNodes(
  world: World,
  added: readonly Incoming[],
  toStore: (props: readonly Entry[]) => readonly Entry[],
): Map<Incoming, Id> {
  const ids = new Map<Incoming, Id>();
  const byParent = new Map<Incoming | undefined, Incoming[]>();
  for (const each of added) cached(byParent, each.parent, (): Incoming[] => []).push(each);
  for (const [parent, children] of byParent) {
    const nodes = children.map(({ node }) => ({
      value: node.value,
      props: toStore(node.props),
      links: EMPTY_ARRAY,
    }));
    if (!parent) {
      for (const [index, node] of nodes.entries())
        ids.set(children[index], insertBranch(world, TOP, asLink(node)));
      continue;
    }
    const holder = insertBranch(
      world,
      TOP,
      asLink({ value: '', props: EMPTY_ARRAY, links: nodes.map(asLink) }),
    );
    for (const [index, id] of childrenOf(world, holder).entries()) ids.set(children[index], id);
    moveLinks(world, world.node(holder).links, parent.match ?? ids.get(parent)!);
    removeBranch(world, holder);
  }
  return ids;
}

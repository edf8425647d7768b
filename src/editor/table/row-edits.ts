/** Adding and deleting rows. */
import type { MergeToken } from '../../document/history.ts';
import { EMPTY_ARRAY } from '../../syntax/data.ts';
import { makeNodeData } from '../../syntax/syntax-tree.ts';
import { addToOwner, linksOrTopNodes } from '../../world/edits.ts';
import { makeLinkRecord, makeNodeRecord, TOP, type Id } from '../../world/records.ts';
import { childrenOf } from '../../world/tree.ts';
import type { World } from '../../world/world.ts';
import { unfoldParent } from '../actions/folding.ts';
import { listingOf, removeSelection } from '../actions/moving.ts';
import { isDataRow } from './rows.ts';
import type { Table } from './table.ts';

/** A place among an owner's links, or among the top-level nodes. */
interface Slot {
  readonly owner: Id;
  readonly index: number;
}

/** Returns where the rows go that follow a row: beside it, or inside it if it is the top of the table. */
export function slotAfter(table: Table, row: Id, merge: MergeToken): Slot {
  const { editor, branch } = table;
  const { world } = editor;
  let id = row;
  while (id !== branch && !isDataRow(editor, id)) id = editor.layoutModel.tree.parent(id);
  if (id !== branch) {
    const { owner, listedId } = listingOf(world, id);
    // In a sorted table a new row comes last, wherever it is in the map.
    return {
      owner,
      index: table.state.sort ? Infinity : linksOrTopNodes(world, owner).indexOf(listedId) + 1,
    };
  }
  const isGraph = id === world.title.id && world.top.nodes.length > 1 && childrenOf(world, id).length === 0;
  if (!editor.doc.lockReason) unfoldParent(editor, id, merge);
  return { owner: isGraph ? TOP : id, index: Infinity };
}

/** Adds empty nodes, and copies their owner's list only once. Call it inside an edit. */
export function addNodes(world: World, { owner, index }: Slot, count: number): Id[] {
  const listed: Id[] = [];
  const nodes = Array.from({ length: count }, () => {
    const node = world.newId();
    const link = owner === TOP ? TOP : world.newId();
    const fields = { label: undefined, meta: false, props: EMPTY_ARRAY, links: EMPTY_ARRAY, target: node };
    if (link !== TOP) world.put(makeLinkRecord(link, owner, fields, EMPTY_ARRAY, node));
    world.put(makeNodeRecord(node, link, makeNodeData(''), EMPTY_ARRAY));
    listed.push(link === TOP ? node : link);
    return node;
  });
  addToOwner(world, owner, listed, index);
  return nodes;
}

/** Adds a node after the active row, and puts the cursor on its text. Typing that has the same token joins the step. */
export function addRow(table: Table, merge: MergeToken): boolean {
  const slot = slotAfter(table, table.activeCell!.id, merge);
  const isAdded = table.editor.edit('Add row', (world) => addNodes(world, slot, 1), { merge });
  if (isAdded) table.select({ row: table.cursor.active.row, column: 0 });
  return isAdded;
}

/** Deletes the range's nodes with their branches, or its links. */
export function deleteRows(table: Table): void {
  const { bounds, cursor } = table;
  table.select(cursor.active, cursor.corner);
  if (removeSelection(table.editor, 'Delete rows'))
    table.select({ row: bounds.top, column: cursor.active.column });
}

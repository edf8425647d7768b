/** Making boundaries, summaries and groups from the selection. */
import { boundaryOf, summaryOf } from '../../layout-model/style/boundary.ts';
import { moveBox, ORIGIN, unionOf } from '../../layout/geometry.ts';
import { quote } from '../../meta/messages.ts';
import { translatePoint } from '../../render/camera-moves.ts';
import { MultiMap } from '../../util/multi-map.ts';
import { Refusal } from '../../world/change.ts';
import { addNode, linksOrTopNodes, setProperty } from '../../world/edits.ts';
import { captionOf, NO_ID, type Id } from '../../world/records.ts';
import { outermost, parentLinkOf } from '../../world/tree.ts';
import type { Editor } from '../editor.ts';
import { storeSpan } from '../spans/span-ends.ts';
import { isFreeForBoundary } from '../spans/stored-spans.ts';
import { selectBoundary } from './boundaries.ts';
import { listingOf, movableNodes, reparentAll } from './moving.ts';
import { storePosition } from './positions.ts';
import { selectedNodes } from './selection.ts';
import { startTyping } from './typing.ts';

/** Returns the outermost selected nodes by their parents. NO_ID has those that can be in no span with siblings. */
function selectedFamilies(editor: Editor): MultiMap<Id, Id> {
  const { world, state } = editor;
  const families = new MultiMap<Id, Id>();
  for (const node of outermost(world, selectedNodes(editor))) {
    const link = node === state.visibility.focus ? undefined : parentLinkOf(world, node);
    families.add(link && !link.meta ? link.owner : NO_ID, node);
  }
  return families;
}

/** Draws a boundary round the selected siblings and those between them, and selects it. One that is there already is selected. */
export function addBoundary(editor: Editor): void {
  const { world, layoutModel } = editor;
  const families = selectedFamilies(editor);
  const runs = [...families.keys()].flatMap((parent) => {
    const nodes = [...families.get(parent)];
    const plain = parent === NO_ID ? [] : nodes.filter((node) => !summaryOf(layoutModel, node));
    return plain.length > 0 ? [nodes.slice(nodes.indexOf(plain[0]))] : nodes.map((node) => [node]);
  });
  const [only] = runs;
  if (runs.length === 1 && boundaryOf(layoutModel, only[0])) {
    if (only.length > 1 && boundaryOf(layoutModel, only[0])!.spans !== only.length)
      editor.notifications.toast(
        'A boundary starts there already, and only one can. Drag its end to change what it holds.',
      );
    return selectBoundary(editor, only[0]);
  }
  const add = (): Id[] =>
    runs.map((nodes) => {
      const [first] = nodes;
      if (boundaryOf(layoutModel, first)) return first;
      if (!isFreeForBoundary(world, first))
        throw new Refusal(
          `${quote(captionOf(world.node(first)))} has data of its own called “boundary”. Rename that first.`,
        );
      if (nodes.length > 1) return storeSpan(editor, first, true, nodes);
      setProperty(world, first, 'boundary', true);
      return first;
    });
  if (editor.edit('Add boundary', add, { setsSpans: true }) && runs.length === 1)
    selectBoundary(editor, only[0]);
}

export function canAddSummary(editor: Editor): boolean {
  const { world, state } = editor;
  return state.selection.some(
    (id) =>
      world.get(id)?.kind === 'node' &&
      id !== state.visibility.focus &&
      parentLinkOf(world, id)?.meta === false,
  );
}

/** Adds a summary of the selected siblings and those between them, and starts typing in it. */
export function addSummary(editor: Editor): void {
  const families = selectedFamilies(editor);
  const [parent, ...others] = families.keys();
  if (parent === NO_ID || others.length > 0)
    return void editor.refuse('A summary sums up children of one parent.');
  const merge = {};
  const add = (): Id[] => [
    storeSpan(editor, addNode(editor.world, parent, 'Summary'), undefined, [...families.get(parent)]),
  ];
  if (editor.edit('Add summary', add, { merge, setsSpans: true }))
    startTyping(editor, editor.state.selection[0], { merge });
}

/** Makes a summary an ordinary child. */
export function removeSummary(editor: Editor, node: Id): void {
  editor.edit('Remove the brace', (world) =>
    setProperty(world, world.node(node).owner, 'summary', undefined),
  );
}

/** Puts the selected branches in a new group, where the first of them was, and starts typing its title. */
export function groupSelection(editor: Editor): void {
  const { world, layoutModel } = editor;
  const { placement } = layoutModel;
  const nodes = movableNodes(editor);
  const { owner, listedId } = listingOf(world, nodes[0]);
  // Nodes that were all placed by hand stay where they are, with the group in their middle.
  const centres = nodes.every((node) => placement.isPinned(node))
    ? nodes.map((node) => layoutModel.centre(node))
    : [];
  const parent = layoutModel.tree.parent(nodes[0]);
  const merge = {};
  const add = (): Id[] => {
    const group = addNode(world, owner, 'Group', { index: linksOrTopNodes(world, owner).indexOf(listedId) });
    setProperty(world, group, 'shape', 'group');
    if (centres.length === 0) reparentAll(world, nodes, group);
    else {
      const box = centres
        .map(({ x, y }, index) => moveBox(placement.branchBox(nodes[index]), x, y))
        .reduce(unionOf);
      const middle = {
        x: Math.round((box.left + box.right) / 2),
        y: Math.round((box.bottom + box.top) / 2),
        z: centres[0].z,
      };
      storePosition(
        editor,
        group,
        translatePoint(middle, parent === NO_ID ? ORIGIN : layoutModel.centre(parent), ORIGIN),
      );
      reparentAll(world, nodes, group);
      nodes.forEach((node, index) =>
        storePosition(editor, node, translatePoint(centres[index], middle, ORIGIN)),
      );
    }
    return [group];
  };
  if (editor.edit('Group', add, { merge })) startTyping(editor, editor.state.selection[0], { merge });
}

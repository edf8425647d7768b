/** Adding a node and naming it, which is one undo step. */
import type { Point3 } from '../../layout-model/layout-model.ts';
import { addNode, moveLink, moveNode, setProperty } from '../../world/edits.ts';
import { TOP, type Id } from '../../world/records.ts';
import { parentLinkOf } from '../../world/tree.ts';
import { lookUp } from '../../syntax/data.ts';
import type { World } from '../../world/world.ts';
import type { Editor } from '../editor.ts';
import { translatePoint } from '../../render/camera-moves.ts';
import { unfoldFor } from './folding.ts';
import { asWorld } from './plain-data.ts';
import { storePosition } from './positions.ts';
import { addProperty } from './property-nodes.ts';
import { uncover } from './selection.ts';
import { startTyping } from './typing.ts';
import { keepingWholeInView } from './whole-in-view.ts';

const ORIGIN = { x: 0, y: 0, z: 0 };
const ARGUMENT_LINK = { label: 'of', meta: true };

function addAndType(editor: Editor, label: string, parent: Id, add: (world: World) => Id): void {
  asWorld(editor, () => {
    const merge = {};
    let added = TOP;
    const keepWholeInView = keepingWholeInView(editor);
    if (parent !== TOP && !editor.doc.lockReason) unfoldFor(editor, parent, merge);
    if (!editor.edit(label, (world) => [(added = add(world))], { merge })) return;
    uncover(editor, added);
    // One that was put in a place stays under the pointer.
    if (lookUp(editor.world.node(added).props, 'position') === undefined) keepWholeInView();
    startTyping(editor, added, { merge });
  });
}

/** True if `id` stands for a property, to which the adding then applies. */
function addedAsProperty(editor: Editor, id: Id, where: 'inside' | 'before' | 'after'): boolean {
  const property = editor.layoutModel.tree.propertyNodes.get(id);
  if (!property) return false;
  const merge = {};
  const added = addProperty(editor, property, where, merge);
  if (added === undefined) return true;
  uncover(editor, added);
  startTyping(editor, added, { merge });
  return true;
}

/** Under a node or a link; at that point of the world, if one is given. */
export function addChild(editor: Editor, parent: Id, at?: Point3): void {
  if (addedAsProperty(editor, parent, 'inside')) return;
  const { layoutModel, evaluator } = editor;
  const offset = at && translatePoint(at, layoutModel.centre(layoutModel.tree.nearestNode(parent)), ORIGIN);
  // What hangs from a function is one more argument.
  const isArgument = editor.world.entity(parent).kind === 'node' && evaluator.isFunction(parent);
  addAndType(editor, 'Add child', parent, (world) => {
    const id = addNode(world, parent, '', isArgument ? ARGUMENT_LINK : {});
    if (offset) storePosition(editor, id, offset);
    return id;
  });
}

/** At the top, where there is no parent to share, it adds a child. */
export function addSibling(editor: Editor, node: Id, where: 'before' | 'after'): void {
  if (addedAsProperty(editor, node, where)) return;
  const link = parentLinkOf(editor.world, node);
  if (!link || node === editor.state.visibility.focus) return addChild(editor, node);
  const index = editor.world.entity(link.owner).links.indexOf(link.id) + (where === 'after' ? 1 : 0);
  const argument = link.meta && link.label === 'of' ? ARGUMENT_LINK : {};
  addAndType(editor, 'Add sibling', link.owner, (world) =>
    addNode(world, link.owner, '', { index, ...argument }),
  );
}

export function addFreeNode(editor: Editor, at?: Point3): void {
  addAndType(editor, 'Add free node', TOP, (world) => {
    const id = addNode(world, TOP, '');
    if (at) storePosition(editor, id, at);
    return id;
  });
}

/** The new node takes this one's place, and this one goes under it with its link. */
export function insertParent(editor: Editor, node: Id): void {
  addAndType(editor, 'Insert parent', TOP, (world) => {
    const link = parentLinkOf(world, node);
    const owner = link?.owner ?? TOP;
    const index = world.ownedBy(owner).indexOf(link?.id ?? node);
    const parent = addNode(world, owner, '', { index });
    if (link) moveLink(world, link.id, parent);
    else moveNode(world, node, parent);
    setProperty(world, parent, 'position', lookUp(world.node(node).props, 'position'));
    setProperty(world, node, 'position', undefined);
    return parent;
  });
}

/** Adding nodes. Adding a node and typing its first caption are one undo step. */
import { isFlowNode, isFlowWorld } from '../../layout-model/network/flow-nodes.ts';
import { ORIGIN, type Point3 } from '../../layout/geometry.ts';
import { translatePoint } from '../../render/camera-moves.ts';
import { lookUp } from '../../syntax/data.ts';
import { addNode, addReference, moveLink, moveNode, setProperty } from '../../world/edits.ts';
import { NO_ID, TOP, type Id } from '../../world/records.ts';
import { childrenOf, parentLinkOf, referencesTo, targetOf } from '../../world/tree.ts';
import type { World } from '../../world/world.ts';
import type { Editor } from '../editor.ts';
import { unfoldParent } from './folding.ts';
import { groupAt } from './groups.ts';
import { isTitleHeading } from './heading.ts';
import { preparePanToMap } from './keep-in-view.ts';
import { storePosition } from './positions.ts';
import { addPropertyNode } from './property-nodes.ts';
import { reveal } from './selection.ts';
import { startTyping } from './typing.ts';
import { requireNodeForm } from './world-settings.ts';

const ARGUMENT_LINK = { label: 'of', meta: true };

function addAndType(editor: Editor, label: string, parent: Id, add: (world: World) => Id): void {
  requireNodeForm(editor, () => {
    const merge = {};
    let added = TOP;
    const panToMap = preparePanToMap(editor);
    if (parent !== TOP && !editor.doc.lockReason) unfoldParent(editor, parent, merge);
    if (!editor.edit(label, (world) => [(added = add(world))], { merge })) return;
    reveal(editor, added);
    // A node that was added at a position must stay under the pointer, so the camera does not pan.
    if (lookUp(editor.world.node(added).props, 'position') === undefined) panToMap(added);
    startTyping(editor, added, { merge });
  });
}

/** If `id` is a property node or a range, adds a property there instead of a node, and returns true. */
function tryAddProperty(editor: Editor, id: Id, where: 'inside' | 'before' | 'after'): boolean {
  const { propertyNodes } = editor.layoutModel.tree;
  const range = propertyNodes.range(id);
  const property = range?.values.at(where === 'before' ? 0 : -1) ?? propertyNodes.get(id);
  if (!property) return false;
  const merge = {};
  const added = addPropertyNode(editor, property, range && where === 'inside' ? 'after' : where, merge);
  if (added === undefined) return true;
  reveal(editor, added);
  startTyping(editor, added, { merge });
  return true;
}

/** Adds a child to a node or link. `at` pins the child to a point in world coordinates. */
export function addChild(editor: Editor, parent: Id, at?: Point3): void {
  if (tryAddProperty(editor, parent, 'inside')) return;
  const { layoutModel, evaluator } = editor;
  if (!at && isFlowBox(editor, parent)) return addFlowBox(editor, 'Add next step', parent, 'after', parent);
  if (!at && isFlowHeading(editor, parent)) return addFreeNode(editor);
  const offset = at && translatePoint(at, layoutModel.centre(layoutModel.tree.nearestNode(parent)), ORIGIN);
  // A child of a function node is another argument.
  const isArgument = editor.world.entity(parent).kind === 'node' && evaluator.isFunction(parent);
  addAndType(editor, 'Add child', parent, (world) => {
    const id = addNode(world, parent, '', isArgument ? ARGUMENT_LINK : {});
    if (offset) storePosition(editor, id, offset);
    return id;
  });
}

/** A top-level or focused node has no parent on the map, so it gets a child instead. */
export function addSibling(editor: Editor, node: Id, where: 'before' | 'after'): void {
  if (tryAddProperty(editor, node, where)) return;
  if (isFlowNode(editor.layoutModel, node) && node !== editor.state.visibility.focus)
    return addFlowBox(editor, 'Add sibling', node, where, predecessorOf(editor.world, node));
  const link = parentLinkOf(editor.world, node);
  if (!link || node === editor.state.visibility.focus) return addChild(editor, node);
  const index = editor.world.entity(link.owner).links.indexOf(link.id) + (where === 'after' ? 1 : 0);
  const argument = link.meta && link.label === 'of' ? ARGUMENT_LINK : {};
  addAndType(editor, 'Add sibling', link.owner, (world) =>
    addNode(world, link.owner, '', { index, ...argument }),
  );
}

/** Whether a node is a box of a flow diagram that links, and not children, lead on from. */
export function isFlowBox({ world, layoutModel, state }: Editor, id: Id): boolean {
  return (
    world.get(id)?.kind === 'node' &&
    id !== state.visibility.focus &&
    isFlowNode(layoutModel, id) &&
    layoutModel.appearance.shapeOf(id) !== 'group' &&
    childrenOf(world, id).length === 0
  );
}

function isFlowHeading(editor: Editor, id: Id): boolean {
  const { world, layoutModel } = editor;
  const isBare = id === world.title.id && childrenOf(world, id).length === 0;
  return isBare && isFlowWorld(layoutModel) && isTitleHeading(editor);
}

/** Returns the first other node that has a cross link to this one. */
function predecessorOf(world: World, node: Id): Id | undefined {
  const links = [...referencesTo(world, node)].map((id) => world.link(id));
  return links.find(({ meta, owner }) => !meta && owner !== node && world.get(owner)?.kind === 'node')?.owner;
}

/** Adds a box to a flow diagram, next to `node` in the text and in its group, with a link from `source`. */
function addFlowBox(editor: Editor, label: string, node: Id, where: 'before' | 'after', source?: Id): void {
  addAndType(editor, label, TOP, (world) => {
    const step = where === 'after' ? 1 : 0;
    const link = parentLinkOf(world, node);
    const owner = link?.owner ?? TOP;
    const added = addNode(world, owner, '', { index: world.ownedBy(owner).indexOf(link?.id ?? node) + step });
    if (source === undefined) return added;
    // The order of a node's links is that of their targets across the flow.
    const beside = world.node(source).links.findIndex((id) => targetOf(world, world.link(id)) === node);
    addReference(world, source, added, source === node ? {} : { index: beside + step });
    return added;
  });
}

/** At a point within a group's frame, it adds a member of that group instead. */
export function addFreeNode(editor: Editor, at?: Point3): void {
  const group = at ? groupAt(editor, editor.viewport.frame.projection.project(at)) : NO_ID;
  // A pinned member would change the frame of a group that the layout places, and move it from under the pointer.
  if (group !== NO_ID)
    return addChild(editor, group, editor.layoutModel.placement.isPinned(group) ? at : undefined);
  addAndType(editor, 'Add free node', TOP, (world) => {
    const id = addNode(world, TOP, '');
    if (at) storePosition(editor, id, at);
    return id;
  });
}

/** Puts a new node in the place of `node`, which becomes its child and keeps its link. */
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

/** Moving and removing branches. */
import type { MergeToken } from '../../document/history.ts';
import type { Edit } from '../../document/world-document.ts';
import type { Side } from '../../layout/direction.ts';
import { MultiMap } from '../../util/multi-map.ts';
import { linksOrTopNodes, moveLinks, moveNode, setLinksOrTopNodes, setProperty } from '../../world/edits.ts';
import { preserveParentLink } from '../../world/link-edits.ts';
import { isChildLink, NO_ID, TOP, type Id } from '../../world/records.ts';
import { outermost, parentLinkOf } from '../../world/tree.ts';
import type { World } from '../../world/world.ts';
import type { Editor } from '../editor.ts';
import { canHold } from '../holding/appearance-keys.ts';
import { bringIntoView } from './camera.ts';
import { unfoldParent } from './folding.ts';
import { removeWithImages } from './images.ts';
import { storePosition } from './positions.ts';
import { RANGE_REFUSAL, removePropertyNodes } from './property-nodes.ts';
import { activeEntity, selectedEntities, selectedNodes } from './selection.ts';

/** Returns an entity's owner, and the id by which the owner lists it: for a child node, that of its parent link. */
export function listingOf(world: World, id: Id): { owner: Id; listedId: Id } {
  const link = world.entity(id).kind === 'link' ? world.link(id) : parentLinkOf(world, id);
  return { owner: link?.owner ?? TOP, listedId: link?.id ?? id };
}

/** Returns a function that gives the node that a listed id leads to, if that is shown, is no summary, and its link matches `isMeta`. */
function createShownNodeLookup(editor: Editor): (listedId: Id, isMeta: boolean) => Id | undefined {
  const shownCache = new Map<Id, boolean>();
  return (listedId, isMeta) => {
    const entity = editor.world.entity(listedId);
    const node = entity.kind === 'node' ? listedId : entity.meta === isMeta ? entity.target : undefined;
    if (typeof node !== 'number' || !editor.layoutModel.tree.isShown(node, shownCache)) return undefined;
    return editor.layoutModel.placement.groupingOf(node)?.summary ? undefined : node;
  };
}

/** The title and the focused node sit at the origin, and a property node has no position of its own. */
export function canMove({ world, state }: Editor, node: Id): boolean {
  return world.get(node) !== undefined && node !== world.title.id && node !== state.visibility.focus;
}

/** Returns the roots of the selected branches that can move. */
export function movableNodes(editor: Editor): Id[] {
  const nodes = selectedNodes(editor).filter((node) => canMove(editor, node));
  return outermost(editor.world, nodes);
}

function editAndFollow(editor: Editor, label: string, move: Edit, merge?: MergeToken): void {
  const moved = activeEntity(editor)?.id;
  if (editor.edit(label, move, { merge }) && moved !== undefined) bringIntoView(editor, moved);
}

/**
 * Swaps each selected node with its nearest shown sibling. Meta and plain links are reordered separately, and so are
 * the two sides of a parent that has two, unless `ignoresSides`.
 */
export function reorder(editor: Editor, direction: 1 | -1, ignoresSides = false): void {
  const { tree, placement } = editor.layoutModel;
  const moving = new Set(movableNodes(editor));
  const owners = new Set(Array.from(moving, (node) => listingOf(editor.world, node).owner));
  const shownNodeAt = createShownNodeLookup(editor);
  editAndFollow(editor, 'Reorder', (world) => {
    for (const owner of owners) {
      const before = linksOrTopNodes(world, owner);
      const ids = [...before];
      const hasSides = !ignoresSides && owner !== TOP && placement.hasTwoSides(tree.nearestNode(owner));
      for (const isMeta of owner === TOP ? [false] : [false, true]) {
        // The scan runs against the direction, so this holds, by side, the place that the next moving node swaps into.
        const placesAhead = new Map<boolean, number>();
        for (let at = direction === 1 ? ids.length - 1 : 0; at >= 0 && at < ids.length; at -= direction) {
          const node = shownNodeAt(ids[at], isMeta);
          if (node === undefined || node === world.title.id) continue;
          const isOnLeft = hasSides && placement.x[node] < 0;
          const ahead = placesAhead.get(isOnLeft);
          if (moving.has(node)) {
            if (ahead === undefined) continue;
            [ids[at], ids[ahead]] = [ids[ahead], ids[at]];
          }
          placesAhead.set(isOnLeft, at);
        }
      }
      if (ids.some((id, index) => id !== before[index])) setLinksOrTopNodes(world, owner, ids);
    }
  });
}

/** Call it inside an edit. It drops the node's `position`, which is an offset from the old parent. */
export function reparent(world: World, node: Id, parent: Id, index?: number): void {
  moveNode(world, node, parent, index);
  setProperty(world, node, 'position', undefined);
}

/** Like `reparent`, but rewrites each list of links once instead of once for each node. */
export function reparentAll(world: World, nodes: readonly Id[], parent: Id, index?: number): void {
  for (const node of nodes) if (!parentLinkOf(world, node)) moveNode(world, node, parent);
  const links = nodes.map((node) => world.node(node).owner);
  moveLinks(world, links, parent, index);
  for (const node of nodes) setProperty(world, node, 'position', undefined);
}

/** A place among the children of a node. */
export interface Destination {
  readonly parent: Id;
  /** The child that the branches go before, which is not one of them. Without it they go last. */
  readonly before?: Id;
  /** For a parent whose children grow to both sides. Without it a branch keeps its side, or takes its neighbour's. */
  readonly side?: Side;
}

/** Moves branches to a place in the tree, in one undo step, and unpins them. Returns false if that was refused. */
export function moveBranches(
  editor: Editor,
  nodes: readonly Id[],
  { parent, before, side }: Destination,
  merge: MergeToken = {},
): boolean {
  unfoldParent(editor, parent, merge);
  const { layoutModel } = editor;
  const sides = side && layoutModel.placement.sidesOf(parent);
  const changingSide = nodes.filter(
    (node) => sides && sides.get(node) !== side && canHold(layoutModel, node, 'side'),
  );
  const move = (world: World): void => {
    for (const node of changingSide) setProperty(world, node, 'side', side);
    const moving = new Set(nodes.map((node) => world.node(node).owner));
    const staying = world.entity(parent).links.filter((link) => !moving.has(link));
    reparentAll(
      world,
      nodes,
      parent,
      before === undefined ? undefined : staying.indexOf(world.node(before).owner),
    );
  };
  const isMoved = editor.edit('Move', move, { merge, anchor: parent });
  if (!isMoved) editor.doc.cancel(merge);
  return isMoved;
}

/** Makes branches free nodes, listed before the root `before` or else last. Those that were free keep their positions. */
export function moveToTopLevel(editor: Editor, nodes: readonly Id[], before?: Id): void {
  editor.edit('Move', (world) => {
    for (const node of nodes.filter((id) => parentLinkOf(world, id))) {
      preserveParentLink(world, node);
      reparent(world, node, TOP);
    }
    const moving = new Set(nodes);
    const staying = world.top.nodes.filter((id) => !moving.has(id));
    const index = before === undefined ? staying.length : staying.indexOf(before);
    setLinksOrTopNodes(world, TOP, staying.slice(0, index).concat(nodes, staying.slice(index)));
  });
}

function siblingBefore(editor: Editor, node: Id): Id | undefined {
  const { world } = editor;
  const { owner, listedId } = listingOf(world, node);
  const listedIds = linksOrTopNodes(world, owner);
  const isMeta = parentLinkOf(world, node)?.meta ?? false;
  const shownNodeAt = createShownNodeLookup(editor);
  const earlier = listedIds.slice(0, listedIds.indexOf(listedId));
  const found = earlier.findLast((id) => shownNodeAt(id, isMeta) !== undefined);
  return found === undefined ? undefined : shownNodeAt(found, isMeta);
}

/** Moves the selected nodes under the sibling that precedes the first of them. */
export function indent(editor: Editor): void {
  const nodes = movableNodes(editor);
  const merge = {};
  const parent = nodes.length > 0 ? siblingBefore(editor, nodes[0]) : undefined;
  if (parent === undefined) return void editor.refuse('There is no node before this one for it to go under.');
  unfoldParent(editor, parent, merge);
  editAndFollow(editor, 'Move into a branch', (world) => reparentAll(world, nodes, parent), merge);
}

/** Moves each selected node to just after its parent. Children of a root stay where they are. */
export function outdent(editor: Editor): void {
  const { tree } = editor.layoutModel;
  const nodesByParent = new MultiMap<Id, Id>();
  for (const node of movableNodes(editor)) {
    const parent = tree.parent(node);
    if (parent !== NO_ID && tree.parent(parent) !== NO_ID) nodesByParent.add(parent, node);
  }
  const parents = [...nodesByParent.keys()];
  if (parents.length === 0) return void editor.refuse('This node cannot move out any further.');
  editAndFollow(editor, 'Move out of its branch', (world) => {
    for (const parent of parents) {
      const { owner, listedId } = listingOf(world, parent);
      const index = linksOrTopNodes(world, owner).indexOf(listedId) + 1;
      reparentAll(world, [...nodesByParent.get(parent)], owner, index);
    }
  });
}

/** Detaches the selected branches from their parents, and pins them where they are drawn. */
export function setFree(editor: Editor): void {
  const nodes = movableNodes(editor).filter((node) => parentLinkOf(editor.world, node));
  const centres = nodes.map((node) => editor.layoutModel.centre(node));
  if (editor.state.visibility.focus !== NO_ID)
    return void editor.refuse(
      'A free node would be outside the branch in focus. Show the whole world first.',
    );
  editAndFollow(editor, 'Detach from its parent', (world) => {
    nodes.forEach((node, index) => {
      preserveParentLink(world, node);
      moveNode(world, node, TOP);
      storePosition(editor, node, centres[index]);
    });
  });
}

/** Returns the outermost selected entities. The title cannot be deleted, so it is left out of a larger selection. */
export function removableIds(editor: Editor): Id[] {
  const { world } = editor;
  const ids = selectedEntities(editor).map(({ id }) => id);
  return outermost(world, ids.length > 1 ? ids.filter((id) => id !== world.title.id) : ids);
}

/** Deletes the selection, and selects what is next to it. */
export function removeSelection(editor: Editor, label = 'Delete'): boolean {
  const { tree } = editor.layoutModel;
  const entities = removableIds(editor);
  const properties = editor.state.selection.flatMap((id) => tree.propertyNodes.get(id) ?? []);
  const first = entities.at(0) ?? properties.at(0)?.id;
  if (first === undefined)
    return editor.state.selection.some((id) => tree.propertyNodes.range(id)) && editor.refuse(RANGE_REFUSAL);
  const entity = tree.entity(first);
  const node = entity.kind === 'link' && isChildLink(entity) ? entity.target : tree.nearestNode(first);
  const parent = tree.nodeAbove(node);
  const siblings = parent === NO_ID ? tree.roots() : tree.children(parent);
  const index = Math.max(0, siblings.indexOf(node));
  const next =
    entities.length > 0 ? siblings.slice(index).concat(siblings.slice(0, index).reverse(), parent) : [parent];
  return editor.edit(label, (world) => {
    removePropertyNodes(editor, properties);
    removeWithImages(world, entities);
    return [next.find((id) => (entities.length > 0 ? world.get(id) : tree.find(id))) ?? world.title.id];
  });
}

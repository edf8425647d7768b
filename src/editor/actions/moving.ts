/** Moving and removing branches. */
import { MultiMap } from '../../collections/multi-map.ts';
import type { MergeToken } from '../../document/history.ts';
import { linksOrTopNodes, moveLinks, moveNode, setLinksOrTopNodes, setProperty } from '../../world/edits.ts';
import { preserveParentLink } from '../../world/link-edits.ts';
import { NO_ID, TOP, type Id } from '../../world/records.ts';
import { outermost, parentLinkOf } from '../../world/tree.ts';
import type { World } from '../../world/world.ts';
import type { Editor } from '../editor.ts';
import { unfoldFor } from './folding.ts';
import { removeWithImages } from './images.ts';
import { storePosition } from './positions.ts';
import { removeProperties } from './property-nodes.ts';
import { current, selectedEntities, selectedNodes } from './selection.ts';
import { bringIntoView } from './view.ts';

/** Where a node hangs: what lists it, and the id that it is listed by, which is its link's unless it is free. */
export function seatOf(world: World, id: Id): { owner: Id; seat: Id } {
  const link = world.entity(id).kind === 'link' ? world.link(id) : parentLinkOf(world, id);
  return { owner: link?.owner ?? TOP, seat: link?.id ?? id };
}

/** The node in a seat, if it is shown and hangs by this kind of link. */
function sitterOf(editor: Editor, seat: Id, isMeta: boolean, known: Map<Id, boolean>): Id | undefined {
  const entity = editor.world.entity(seat);
  const node = entity.kind === 'node' ? seat : entity.meta === isMeta ? entity.target : undefined;
  return typeof node === 'number' && editor.layoutModel.tree.isShown(node, known) ? node : undefined;
}

/** The title and the focused node sit at the origin, and a property node has no position of its own. */
export function canMove({ world, state }: Editor, node: Id): boolean {
  return world.get(node) !== undefined && node !== world.title.id && node !== state.visibility.focus;
}

/** Returns the roots of the selected branches that can move. */
export function movable(editor: Editor): Id[] {
  const nodes = selectedNodes(editor).filter((node) => canMove(editor, node));
  return outermost(editor.world, nodes);
}

function moveSelection(
  editor: Editor,
  label: string,
  move: (world: World) => void,
  merge?: MergeToken,
): void {
  const moved = current(editor)?.id;
  if (editor.edit(label, move, { merge }) && moved !== undefined) bringIntoView(editor, moved);
}

/** Each passes its nearest sibling. Associative links, and links of the other kind, keep their places. */
export function reorder(editor: Editor, step: 1 | -1): void {
  const moving = new Set(movable(editor));
  const owners = new Set(Array.from(moving, (node) => seatOf(editor.world, node).owner));
  const known = new Map<Id, boolean>();
  moveSelection(editor, 'Reorder', (world) => {
    for (const owner of owners) {
      const before = linksOrTopNodes(world, owner);
      const seats = [...before];
      for (const isMeta of owner === TOP ? [false] : [false, true]) {
        let passable: number | undefined;
        for (let at = step === 1 ? seats.length - 1 : 0; at >= 0 && at < seats.length; at -= step) {
          const node = sitterOf(editor, seats[at], isMeta, known);
          if (node === undefined || node === world.title.id) continue;
          if (moving.has(node) && passable === undefined) continue;
          if (moving.has(node)) [seats[at], seats[passable!]] = [seats[passable!], seats[at]];
          passable = at;
        }
      }
      if (seats.some((seat, index) => seat !== before[index])) setLinksOrTopNodes(world, owner, seats);
    }
  });
}

/** Inside a transaction. An offset from the old parent means nothing under the new one. */
export function reparent(world: World, node: Id, parent: Id, index?: number): void {
  moveNode(world, node, parent, index);
  setProperty(world, node, 'position', undefined);
}

/** The same for many, which would take long one by one. */
function reparentAll(world: World, nodes: readonly Id[], parent: Id, index?: number): void {
  for (const node of nodes) if (!parentLinkOf(world, node)) moveNode(world, node, parent);
  const links = nodes.map((node) => world.node(node).owner);
  moveLinks(world, links, parent, index);
  for (const node of nodes) setProperty(world, node, 'position', undefined);
}

function siblingBefore(editor: Editor, node: Id): Id | undefined {
  const { world } = editor;
  const { owner, seat } = seatOf(world, node);
  const seats = linksOrTopNodes(world, owner);
  const isMeta = parentLinkOf(world, node)?.meta ?? false;
  const known = new Map<Id, boolean>();
  let sibling: Id | undefined;
  for (let at = seats.indexOf(seat) - 1; at >= 0 && sibling === undefined; at--)
    sibling = sitterOf(editor, seats[at], isMeta, known);
  return sibling;
}

/** Under the sibling before. */
export function indent(editor: Editor): void {
  const nodes = movable(editor);
  const merge = {};
  const parent = nodes.length > 0 ? siblingBefore(editor, nodes[0]) : undefined;
  if (parent === undefined) return void editor.refuse('There is no node before this one for it to go under.');
  unfoldFor(editor, parent, merge);
  moveSelection(editor, 'Move into a branch', (world) => reparentAll(world, nodes, parent), merge);
}

/** To just after its parent. A main branch has no further to go. */
export function outdent(editor: Editor): void {
  const { tree } = editor.layoutModel;
  const families = new MultiMap<Id, Id>();
  for (const node of movable(editor)) {
    const parent = tree.parent(node);
    if (parent !== NO_ID && tree.parent(parent) !== NO_ID) families.add(parent, node);
  }
  const parents = [...families.keys()];
  if (parents.length === 0) return void editor.refuse('This is as far out as a node of this tree goes.');
  moveSelection(editor, 'Move out of its branch', (world) => {
    for (const parent of parents) {
      const { owner, seat } = seatOf(world, parent);
      reparentAll(world, [...families.get(parent)], owner, linksOrTopNodes(world, owner).indexOf(seat) + 1);
    }
  });
}

/** Takes the selected branches from their parents, and leaves them where they are seen. */
export function setFree(editor: Editor): void {
  const nodes = movable(editor).filter((node) => parentLinkOf(editor.world, node));
  const places = nodes.map((node) => editor.layoutModel.centre(node));
  if (editor.state.visibility.focus !== NO_ID) {
    return void editor.refuse(
      'A free node would be outside the branch in focus. Show the whole world first.',
    );
  }
  moveSelection(editor, 'Set free', (world) => {
    nodes.forEach((node, index) => {
      preserveParentLink(world, node);
      moveNode(world, node, TOP);
      storePosition(editor, node, places[index]);
    });
  });
}

/** What deleting the selection takes. Deleting everything should not fail for the title's sake. */
export function removable(editor: Editor): Id[] {
  const { world } = editor;
  const ids = selectedEntities(editor).map(({ id }) => id);
  return outermost(world, ids.length > 1 ? ids.filter((id) => id !== world.title.id) : ids);
}

/** Deletes the selection, and selects what is next to it. */
export function removeSelection(editor: Editor, label = 'Delete'): boolean {
  const { tree } = editor.layoutModel;
  const entities = removable(editor);
  const properties = editor.state.selection.flatMap((id) => tree.propertyNodes.get(id) ?? []);
  const first = entities.at(0) ?? properties.at(0)?.id;
  if (first === undefined) return false;
  const entity = tree.entity(first);
  const node =
    entity.kind === 'link' && typeof entity.target === 'number' ? entity.target : tree.nearestNode(first);
  const parent = tree.nodeAbove(node);
  const family = parent === NO_ID ? tree.roots() : tree.children(parent);
  const index = Math.max(0, family.indexOf(node));
  const next =
    entities.length > 0 ? family.slice(index).concat(family.slice(0, index).reverse(), parent) : [parent];
  return editor.edit(label, (world) => {
    removeProperties(editor, properties);
    removeWithImages(world, entities);
    return [next.find((id) => (entities.length > 0 ? world.get(id) : tree.find(id))) ?? world.title.id];
  });
}

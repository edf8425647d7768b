import type { MergeToken } from '../../document/history.ts';
import { roundTo } from '../../layout-model/style/effective-value.ts';
import { ORIGIN, type Point3 } from '../../layout/geometry.ts';
import { translatePoint } from '../../render/camera-moves.ts';
import { EMPTY_ARRAY, isBlock, lookUp, withProperty, type Entry } from '../../syntax/data.ts';
import { Refusal } from '../../world/change.ts';
import { moveNode, setProperty } from '../../world/edits.ts';
import { preserveParentLink } from '../../world/link-edits.ts';
import { TOP, type Id } from '../../world/records.ts';
import { parentLinkOf } from '../../world/tree.ts';
import type { World } from '../../world/world.ts';
import type { Editor } from '../editor.ts';
import { groupsFrom } from './groups.ts';

/** Sets numeric fields of a record property, such as `position.x`, and keeps its other fields. */
export function setComponents(
  world: World,
  id: Id,
  key: string,
  numbers: Readonly<Record<string, number>>,
): void {
  const stored = lookUp(world.entity(id).props, key);
  let entries: readonly Entry[] = isBlock(stored) && stored.kind === 'record' ? stored.entries : EMPTY_ARRAY;
  for (const [name, number] of Object.entries(numbers)) entries = withProperty(entries, name, number);
  if (!isBlock(stored) || entries !== stored.entries)
    setProperty(world, id, key, { kind: 'record', entries });
}

/** Pins a node at an offset from its parent. In 2D any stored `z` is kept. Call it inside an edit. */
export function storePosition({ world, layoutModel }: Editor, node: Id, offset: Point3): void {
  const [x, y, z] = [offset.x, offset.y, offset.z].map((length) => roundTo(length, 0));
  setComponents(world, node, 'position', layoutModel.dimensions === 3 ? { x, y, z } : { x, y });
}

/** Whether a meta link sets an axis of a node's position that is in use. */
export function isPositionDriven({ evaluator, layoutModel }: Editor, node: Id): boolean {
  const keys = ['position', 'position.x', 'position.y', 'position.z'].slice(0, 1 + layoutModel.dimensions);
  return keys.some((key) => evaluator.resolve(node, key)?.source === 'driven');
}

/**
 * Pins nodes with their centres exactly at these points of world space, while the camera stays still. If a node's
 * ancestor is among them, so must be the nodes between the two. A driven position refuses the whole edit.
 * Those in `newParents` move to that parent first, which may be TOP.
 */
export function pinNodes(
  editor: Editor,
  label: string,
  points: ReadonlyMap<Id, Point3>,
  merge: MergeToken = {},
  newParents: ReadonlyMap<Id, Id> = new Map(),
): void {
  const { layoutModel, layoutRunner } = editor;
  const parentOf = (node: Id): Id => newParents.get(node) ?? layoutModel.tree.parent(node);
  // A frame grows with what is pinned in it. The layout would then move the group, and the node with it, so the group
  // is pinned too.
  const centres = new Map(points);
  const { tree, placement } = layoutModel;
  for (const parent of new Set(Array.from(points.keys(), parentOf))) {
    for (const group of parent === TOP ? [] : groupsFrom(editor, parent)) {
      const isAutomatic = !placement.isPinned(group) && group !== tree.roots()[0];
      if (isAutomatic && !centres.has(group)) centres.set(group, layoutModel.centre(group));
    }
  }
  const pin = (world: World): void => {
    if ([...points.keys()].some((node) => isPositionDriven(editor, node)))
      throw new Refusal('A meta link sets this position. Change it in the inspector.');
    const offsets = Array.from(centres, ([node, centre]) => {
      const parent = parentOf(node);
      const base = parent === TOP ? ORIGIN : (centres.get(parent) ?? layoutModel.centre(parent));
      return { node, offset: translatePoint(centre, base, ORIGIN) };
    });
    for (const [node, parent] of newParents) {
      if ((parentLinkOf(world, node)?.owner ?? TOP) === parent) continue;
      if (parent === TOP) preserveParentLink(world, node);
      moveNode(world, node, parent);
    }
    for (const { node, offset } of offsets) storePosition(editor, node, offset);
  };
  const options = { merge, anchor: layoutModel.tree.roots()[0] };
  // A parent that had made way for another node makes less way once it holds a pinned one, so its place is read again.
  if (editor.edit(label, pin, options) && !layoutRunner.isBusy) editor.edit(label, pin, options);
}

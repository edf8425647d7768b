import type { MergeToken } from '../../document/history.ts';
import { roundTo } from '../../layout-model/style/effective-value.ts';
import { ORIGIN, type Point3 } from '../../layout/geometry.ts';
import { translatePoint } from '../../render/camera-moves.ts';
import { EMPTY_ARRAY, isBlock, lookUp, withProperty, type Entry } from '../../syntax/data.ts';
import { Refusal } from '../../world/change.ts';
import { setProperty } from '../../world/edits.ts';
import type { Id } from '../../world/records.ts';
import type { World } from '../../world/world.ts';
import type { Editor } from '../editor.ts';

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
 */
export function pinNodes(
  editor: Editor,
  label: string,
  centres: ReadonlyMap<Id, Point3>,
  merge: MergeToken = {},
): void {
  const { layoutModel, layoutRunner } = editor;
  const pin = (): void => {
    if ([...centres.keys()].some((node) => isPositionDriven(editor, node)))
      throw new Refusal('A meta link sets this position. Change it in the inspector.');
    const offsets = Array.from(centres, ([node, centre]) => {
      const parent = layoutModel.tree.parent(node);
      return {
        node,
        offset: translatePoint(centre, centres.get(parent) ?? layoutModel.centre(parent), ORIGIN),
      };
    });
    for (const { node, offset } of offsets) storePosition(editor, node, offset);
  };
  const options = { merge, anchor: layoutModel.tree.roots()[0] };
  // A parent that had made way for another node makes less way once it holds a pinned one, so its place is read again.
  if (editor.edit(label, pin, options) && !layoutRunner.isBusy) editor.edit(label, pin, options);
}

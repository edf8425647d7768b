import { roundTo } from '../../layout-model/style/effective-value.ts';
import type { Point3 } from '../../layout/geometry.ts';
import { EMPTY_ARRAY, isBlock, lookUp, withProperty, type Entry } from '../../syntax/data.ts';
import { setProperty } from '../../world/edits.ts';
import { TOP, type Id } from '../../world/records.ts';
import { branchOf } from '../../world/tree.ts';
import type { World } from '../../world/world.ts';
import type { Editor } from '../editor.ts';
import { selectedNodes } from './selection.ts';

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

/** Unpins the selected branches, so that the layout places them. No selection, or the title, means the whole world. */
export function unpinSelection(editor: Editor): void {
  const nodes = selectedNodes(editor);
  const isWhole = nodes.length === 0 || nodes.includes(editor.world.title.id);
  editor.edit('Tidy', (world) => {
    if (world.top.form !== 'world') return;
    for (const root of isWhole ? [TOP] : nodes) {
      for (const { id, kind } of branchOf(world, root))
        if (kind === 'node') setProperty(world, id, 'position', undefined);
    }
  });
}

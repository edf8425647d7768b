import { Refusal } from '../../world/change.ts';
import { addReference, setProperty } from '../../world/edits.ts';
import { makeAssociative, makeHierarchical } from '../../world/link-edits.ts';
import type { Id } from '../../world/records.ts';
import type { Editor } from '../editor.ts';
import { asWorld } from './plain-data.ts';
import { storePosition } from './positions.ts';
import { uncover } from './selection.ts';

/** Adds an associative link and selects it, so that typing labels it. */
export function link(editor: Editor, source: Id, target: Id): void {
  asWorld(editor, () =>
    editor.edit('Add link', (world) => {
      if (!world.get(source) || !world.get(target)) {
        throw new Refusal('A property cannot be linked. Promote it to a node first.');
      }
      return [addReference(world, source, target)];
    }),
  );
}

/** Inside a transaction: a child that `change` sets free stays where it was seen. */
export function keepingChildInPlace(editor: Editor, id: Id, change: () => void): void {
  const { world, layoutModel } = editor;
  const { target } = world.link(id);
  const was =
    typeof target === 'number' && layoutModel.tree.isShown(target) ? layoutModel.centre(target) : undefined;
  change();
  if (was && typeof target === 'number' && world.node(target).owner !== id)
    storePosition(editor, target, was);
}

export function setHierarchical(editor: Editor, id: Id, isHierarchical: boolean): void {
  const isDone = editor.edit(isHierarchical ? 'Make hierarchical' : 'Make associative', (world) => {
    if (!isHierarchical) return keepingChildInPlace(editor, id, () => makeAssociative(world, id));
    if (typeof world.link(id).target === 'number') return;
    makeHierarchical(world, id);
    setProperty(world, Number(world.link(id).target), 'position', undefined);
  });
  if (!isDone) return;
  uncover(editor, id);
  editor.select([id]);
}

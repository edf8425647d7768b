import type { World } from '../../world/world.ts';
import { Refusal } from '../../world/change.ts';
import { addReference, moveLink, setProperty } from '../../world/edits.ts';
import { makeAssociative, makeHierarchical, retarget } from '../../world/link-edits.ts';
import type { Id } from '../../world/records.ts';
import { targetOf } from '../../world/tree.ts';
import type { Editor } from '../editor.ts';
import { unfoldParent } from './folding.ts';
import { reparent } from './moving.ts';
import { requireNodeForm } from './world-settings.ts';
import { storePosition } from './positions.ts';
import { reveal } from './selection.ts';

export type LinkEnd = 'source' | 'target';

export const PROPERTY_CANNOT_BE_LINKED = 'A property cannot be linked. Move it to its own node first.';

/** Adds an associative link and selects it, so that typing labels it. */
export function addLink(editor: Editor, source: Id, target: Id): void {
  const edit = (world: World): Id[] => {
    if (!world.get(source) || !world.get(target)) throw new Refusal(PROPERTY_CANNOT_BE_LINKED);
    return [addReference(world, source, target)];
  };
  requireNodeForm(editor, () => editor.edit('Add link', edit));
}

/** Runs a change to the link `id`. If that makes its child a free node, the child is pinned where it was drawn. */
function withChildKeptInPlace(editor: Editor, id: Id, change: () => void): void {
  const { world, layoutModel } = editor;
  const { target } = world.link(id);
  const centre =
    typeof target === 'number' && layoutModel.tree.isShown(target) ? layoutModel.centre(target) : undefined;
  change();
  if (centre && typeof target === 'number' && world.node(target).owner !== id)
    storePosition(editor, target, centre);
}

export function setHierarchical(editor: Editor, id: Id, isHierarchical: boolean): void {
  const isDone = editor.edit(isHierarchical ? 'Make a child link' : 'Make a cross link', (world) => {
    if (!isHierarchical) return withChildKeptInPlace(editor, id, () => makeAssociative(world, id));
    if (typeof world.link(id).target === 'number') return;
    makeHierarchical(world, id);
    setProperty(world, Number(world.link(id).target), 'position', undefined);
  });
  if (!isDone) return;
  reveal(editor, id);
  editor.select([id]);
}

/** Returns the end of a link that stays put while `end` is moved. */
export function fixedEndOf(world: World, id: Id, end: LinkEnd): Id {
  const record = world.link(id);
  return end === 'target' ? record.owner : (targetOf(world, record) ?? id);
}

export function moveLinkEnd(editor: Editor, id: Id, end: LinkEnd, to: Id): void {
  const { target, owner } = editor.world.link(id);
  const merge = {};
  if (end === 'source' && to === owner) return;
  if (end === 'source' && typeof target === 'number') unfoldParent(editor, to, merge);
  const move = (): void => {
    if (end === 'target') withChildKeptInPlace(editor, id, () => retarget(editor.world, id, to));
    else if (typeof target === 'number') reparent(editor.world, target, to);
    else moveLink(editor.world, id, to);
  };
  if (!editor.edit('Move an end of a link', move, { merge })) editor.doc.cancel(merge);
}

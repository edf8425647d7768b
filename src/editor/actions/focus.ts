/** Showing a part of the world alone. None of it touches the document. */
import { NO_ID, type Id } from '../../world/records.ts';
import { targetOf } from '../../world/tree.ts';
import type { Editor } from '../editor.ts';
import { uncover } from './selection.ts';
import { fit } from './view.ts';

/** The title, like NO_ID, stands for the whole world. */
export function focusOn(editor: Editor, node: Id): void {
  const { tree } = editor.layoutModel;
  const { focus: before, foldOverrides } = editor.state.visibility;
  const focus = node === editor.world.title.id ? NO_ID : node;
  const isFolded = focus !== NO_ID && tree.isFolded(focus, true);
  editor.setVisibility({
    focus,
    foldOverrides: isFolded ? new Map(foldOverrides).set(focus, false) : foldOverrides,
  });
  if (editor.state.selection.length === 0 && before !== NO_ID && tree.isShown(before))
    editor.select([before]);
  fit(editor);
}

/** Shows only these nodes and links, with the way to each. */
export function filterTo(editor: Editor, ids: readonly Id[]): void {
  const { world } = editor;
  const { tree } = editor.layoutModel;
  const keep = new Set([NO_ID]);
  const keepWayTo = (id: Id): void => {
    for (let at = tree.nearestNode(id); !keep.has(at); at = tree.nodeAbove(at)) keep.add(at);
  };
  for (const id of ids) {
    const entity = tree.entity(id);
    keepWayTo(id);
    if (entity.kind === 'link') keepWayTo(targetOf(world, entity) ?? id);
  }
  editor.setVisibility({ focus: NO_ID, filter: { keptIds: keep, firstNewId: world.idLimit } });
  fit(editor);
}

/** What was selected stays in sight, though a fold held it before. */
export function clearFilter(editor: Editor): void {
  const selected = editor.state.selection.at(-1);
  editor.setVisibility({ filter: undefined });
  if (selected !== undefined) uncover(editor, selected);
  if (selected !== undefined && !editor.state.selection.includes(selected)) editor.select([selected]);
  fit(editor);
}

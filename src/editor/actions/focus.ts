/** Focus and filter, which show only a part of the world. Neither changes the document. */
import { NO_ID, type Id } from '../../world/records.ts';
import { targetOf } from '../../world/tree.ts';
import type { Editor } from '../editor.ts';
import { reveal } from './selection.ts';
import { fitView } from './camera.ts';

/** Shows one branch alone. Pass the title or NO_ID to show the whole world. */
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
  fitView(editor);
}

/** Shows only these entities, the targets of those that are links, and their ancestors. */
export function filterTo(editor: Editor, ids: readonly Id[]): void {
  const { world } = editor;
  const { tree } = editor.layoutModel;
  const keptIds = new Set([NO_ID]);
  const keepWithAncestors = (id: Id): void => {
    for (let at = tree.nearestNode(id); !keptIds.has(at); at = tree.nodeAbove(at)) keptIds.add(at);
  };
  for (const id of ids) {
    const entity = tree.entity(id);
    keepWithAncestors(id);
    if (entity.kind === 'link') keepWithAncestors(targetOf(world, entity) ?? id);
  }
  editor.setVisibility({ focus: NO_ID, filter: { keptIds, firstNewId: world.idLimit } });
  fitView(editor);
}

/** The active entity stays shown and selected, even if it is inside a fold. */
export function clearFilter(editor: Editor): void {
  const selected = editor.state.selection.at(-1);
  editor.setVisibility({ filter: undefined });
  if (selected !== undefined) reveal(editor, selected);
  if (selected !== undefined && !editor.state.selection.includes(selected)) editor.select([selected]);
  fitView(editor);
}

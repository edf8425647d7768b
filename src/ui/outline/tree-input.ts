/** What keys and clicks do in the outline. */
import { toggleFolds, toggleMetaLinks } from '../../editor/actions/folding.ts';
import { toggleDone } from '../../editor/actions/node-settings.ts';
import { toggleSelected } from '../../editor/actions/selection.ts';
import { startTyping } from '../../editor/actions/typing.ts';
import type { Editor } from '../../editor/editor.ts';
import type { Row } from '../../editor/outline-rows.ts';
import type { Id } from '../../world/records.ts';
import type { App } from '../app/app.ts';
import { runKey } from '../app/keys.ts';
import { inspectProperty } from '../app/panels.ts';
import { openUrl } from '../stage/pointer-events.ts';
import type { OutlineField } from './outline-field.ts';
import type { RowPart } from './outline-row.tsx';
import type { TreeMoves } from './tree-moves.ts';

interface Tree {
  readonly app: App;
  readonly editor: Editor;
  readonly moves: TreeMoves;
}

/** The link whose label a row shows. */
function linkOf({ layoutModel: { tree } }: Editor, id: Id): Id | undefined {
  return tree.entity(id).kind === 'link' ? id : tree.linkAbove(id)?.id;
}

function editLabel(editor: Editor, id: Id): void {
  const link = linkOf(editor, id);
  if (link !== undefined) startTyping(editor, link);
}

export function onTreeKey(
  { app, editor, moves }: Tree,
  event: KeyboardEvent,
  field: OutlineField,
  rowsInView: number,
): void {
  const { key, shiftKey, altKey, ctrlKey, metaKey } = event;
  if (!(altKey || ctrlKey || metaKey) && moves.press(key, shiftKey, rowsInView))
    return event.preventDefault();
  if (key === 'F2' && shiftKey) {
    event.preventDefault();
    return editLabel(editor, moves.active().id);
  }
  const { choosing } = editor.state;
  if (key === 'Enter' && choosing) {
    event.preventDefault();
    return choosing.choose(moves.active().id);
  }
  if (runKey(app, event)) return;
  if (key === ' ') return event.preventDefault();
  // AltGr reports itself as Ctrl with Alt.
  const isShortcut = metaKey || (ctrlKey && !altKey);
  if (!isShortcut && !choosing && /^(?:.|Dead|Process)$/u.test(key)) field.startReplacing();
}

export function onRowClick(
  { app, editor, moves }: Tree,
  row: Row,
  part: RowPart | undefined,
  event: MouseEvent,
): void {
  const { id } = row;
  const { choosing } = editor.state;
  const pointed = (part === 'label' ? linkOf(editor, id) : undefined) ?? id;
  if (part === 'twisty') return toggleFolds(editor, [id]);
  if (choosing) return choosing.choose(pointed);
  if (event.ctrlKey || event.metaKey) return toggleSelected(editor, pointed);
  if (event.shiftKey) return moves.select(row, true);
  moves.select(row);
  switch (part) {
    case 'label':
      return editor.select([pointed]);
    case 'follow':
      return moves.follow(id);
    case 'meta':
      return toggleMetaLinks(editor, id);
    case 'note':
      return inspectProperty(app, 'note');
    case 'url':
      return openUrl(editor, id);
    case 'done':
      return toggleDone(editor, [id]);
    case undefined:
  }
}

export function onRowDoubleClick(editor: Editor, { id }: Row, part: RowPart | undefined): void {
  if (part === 'label') editLabel(editor, id);
  else if (part === undefined) startTyping(editor, id);
}

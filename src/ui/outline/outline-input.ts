import { bringIntoView } from '../../editor/actions/camera.ts';
import { canFold, toggleFolds, toggleMetaLinks } from '../../editor/actions/folding.ts';
import { reorder } from '../../editor/actions/moving.ts';
import { toggleDone } from '../../editor/actions/node-settings.ts';
import { goTo, toggleSelected } from '../../editor/actions/selection.ts';
import { startTyping } from '../../editor/actions/typing.ts';
import { shortcutsForKeyPress } from '../../editor/commands/command.ts';
import { commandForKey } from '../../editor/commands/commands.ts';
import type { Editor } from '../../editor/editor.ts';
import { summarizeEntity } from '../../editor/entity-summary.ts';
import type { OutlineRows, Row } from '../../editor/outline-rows.ts';
import { NO_ID, type Id } from '../../world/records.ts';
import { targetOf } from '../../world/tree.ts';
import type { App } from '../app/app.ts';
import { runCommandForKey } from '../app/keys.ts';
import { inspectProperty } from '../app/panels.ts';
import { openUrl } from '../commands/open-url.ts';
import type { RowPart } from './outline-row.tsx';

/** Turns keys and clicks in the outline into selection and edits. The arrow keys follow ARIA's tree pattern. */
export class OutlineInput {
  readonly #app: App;
  readonly #editor: Editor;
  readonly #rows: OutlineRows;
  #lastSelected: Id = NO_ID;

  constructor(app: App, editor: Editor, rows: OutlineRows) {
    this.#app = app;
    this.#editor = editor;
    this.#rows = rows;
  }

  /** Returns the row that keys act on: the last one selected, even after the selection is cleared. */
  activeRow(): Row {
    this.#lastSelected = this.#editor.state.selection.at(-1) ?? this.#lastSelected;
    return this.#rows.find(this.#lastSelected) ?? this.#rows.at(0);
  }

  /** With `extend`, selects all the rows from the first selected row to this row. */
  select({ id, index }: Row, extend = false): void {
    const editor = this.#editor;
    const anchor = (extend ? this.#rows.find(editor.state.selection[0] ?? NO_ID)?.index : undefined) ?? index;
    const step = Math.sign(index - anchor);
    const length = Math.abs(index - anchor) + 1;
    editor.select(Array.from({ length }, (_, count) => this.#rows.at(anchor + count * step).id));
    bringIntoView(editor, id);
  }

  onKeyDown(event: KeyboardEvent, rowsInView: number): void {
    const { key, shiftKey, altKey, ctrlKey, metaKey } = event;
    const { choosing, selection } = this.#editor.state;
    if (!(altKey || ctrlKey || metaKey) && this.#navigate(event, rowsInView)) return event.preventDefault();
    if (key === 'F2' && shiftKey) {
      event.preventDefault();
      return this.#editLabel(this.activeRow().id);
    }
    if (key === 'Enter' && choosing) {
      event.preventDefault();
      return choosing.choose(this.activeRow().id);
    }
    if (this.#reorderRows(event) || runCommandForKey(this.#app, event)) return;
    if (key === ' ') return event.preventDefault();
    // AltGr reports itself as Ctrl with Alt.
    const isShortcut = metaKey || (ctrlKey && !altKey);
    const id = selection.at(-1);
    // Typing moves the focus to the outline's field at once, so the browser types this character there.
    if (id !== undefined && !isShortcut && !choosing && /^(?:.|Dead|Process)$/u.test(key))
      startTyping(this.#editor, id, { replacesCaption: true });
  }

  onClick(row: Row, part: RowPart | undefined, event: MouseEvent): void {
    const editor = this.#editor;
    const { id } = row;
    const clicked = (part === 'label' ? this.#labelledLinkOf(id) : undefined) ?? id;
    if (part === 'fold') return toggleFolds(editor, [id]);
    if (editor.state.choosing) return editor.state.choosing.choose(clicked);
    if (event.ctrlKey || event.metaKey) return toggleSelected(editor, clicked);
    if (event.shiftKey) return this.select(row, true);
    this.select(row);
    if (part === 'label') editor.select([clicked]);
    else if (part === 'target') this.#goToTarget(id);
    else if (part === 'meta') toggleMetaLinks(editor, id);
    else if (part === 'note') inspectProperty(this.#app, 'note');
    else if (part === 'url') openUrl(editor, id);
    else if (part === 'done') toggleDone(editor, [id]);
  }

  /** The outline has no sides, so here a row changes places with the next one, wherever the map draws that. */
  #reorderRows(event: KeyboardEvent): boolean {
    const id = commandForKey(this.#app.commands, undefined, shortcutsForKeyPress(event))?.id;
    if (id !== 'move-earlier' && id !== 'move-later') return false;
    event.preventDefault();
    reorder(this.#editor, id === 'move-later' ? 1 : -1, true);
    return true;
  }

  onDoubleClick({ id }: Row, part: RowPart | undefined): void {
    if (part === 'label') this.#editLabel(id);
    else if (part === undefined) startTyping(this.#editor, id);
  }

  /** Returns false if the key is not a navigation key. */
  #navigate({ key, shiftKey }: KeyboardEvent, rowsInView: number): boolean {
    const row = this.activeRow();
    const steps: Partial<Record<string, number>> = {
      ArrowUp: -1,
      ArrowDown: 1,
      PageUp: 1 - rowsInView,
      PageDown: rowsInView - 1,
      Home: -Infinity,
      End: Infinity,
    };
    const step = steps[key];
    if (step !== undefined) this.select(this.#rows.at(row.index + step), shiftKey);
    else if (key === 'ArrowRight') this.#expandOrEnter(row);
    else if (key === 'ArrowLeft') this.#collapseOrLeave(row);
    else return false;
    return true;
  }

  #expandOrEnter({ id, index }: Row): void {
    const { isLink, hiddenCount, metaLinks } = summarizeEntity(this.#editor.layoutModel, id);
    if (isLink) this.#goToTarget(id);
    else if (hiddenCount !== undefined) toggleFolds(this.#editor, [id]);
    else if (this.#rows.hasRowsUnder(id)) this.select(this.#rows.at(index + 1));
    else if (metaLinks === 'hidden') toggleMetaLinks(this.#editor, id);
  }

  #collapseOrLeave({ id, parent }: Row): void {
    const editor = this.#editor;
    const { metaLinksShownFor, filter } = editor.state.visibility;
    if (metaLinksShownFor.has(id)) toggleMetaLinks(editor, id);
    else if (canFold(editor, id) && !filter && this.#rows.hasRowsUnder(id)) toggleFolds(editor, [id]);
    else if (parent !== NO_ID) this.select(this.#rows.find(parent)!);
  }

  #goToTarget(linkId: Id): void {
    const link = this.#editor.world.link(linkId);
    const target = targetOf(this.#editor.world, link);
    if (target === undefined) this.#editor.refuse(`@${link.target} does not lead to a single node or link.`);
    else goTo(this.#editor, target);
  }

  /** Returns the link whose label a row shows: the row's own link, or the link from its node's parent. */
  #labelledLinkOf(rowId: Id): Id | undefined {
    const { tree } = this.#editor.layoutModel;
    return tree.entity(rowId).kind === 'link' ? rowId : tree.linkAbove(rowId)?.id;
  }

  #editLabel(rowId: Id): void {
    const link = this.#labelledLinkOf(rowId);
    if (link !== undefined) startTyping(this.#editor, link);
  }
}

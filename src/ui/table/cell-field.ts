import { createStore } from 'zustand/vanilla';
import type { MergeToken } from '../../document/history.ts';
import { typingFormatOf } from '../../editor/actions/typing-markup.ts';
import { typeInCell, type CellEdit } from '../../editor/table/cell-edits.ts';
import { plainText, readCell } from '../../editor/table/cells.ts';
import { isDataRow } from '../../editor/table/rows.ts';
import type { Table } from '../../editor/table/table.ts';
import { hasCoarsePointer } from '../kit/device.ts';

/**
 * The text area that has the focus while the table does. It lies unseen on the active cell until something is typed, so
 * that an input method can start there. What is typed is a pending edit: saving the world includes it.
 */
export class CellField {
  readonly store = createStore<{ readonly editing?: CellEdit }>(() => ({}));
  element: HTMLTextAreaElement | null = null;
  readonly #table: Table;
  readonly #editFormula: (text: string) => void;
  #isRefused = false;

  /** `editFormula` opens the active cell's formula, and replaces it with the text unless that is empty. */
  constructor(table: Table, editFormula: (text: string) => void) {
    this.#table = table;
    this.#editFormula = editFormula;
  }

  get editing(): CellEdit | undefined {
    return this.store.getState().editing;
  }

  readonly attach = (element: HTMLTextAreaElement | null): void => {
    if (!element) this.finish();
    this.element = element;
    if (element) this.#setEditing(undefined);
  };

  focus(): void {
    this.element?.focus({ preventScroll: true });
  }

  /** Edits the active cell's text, or its formula if it has one of its own. `merge` is that of the row's adding. */
  open(merge?: MergeToken): void {
    const { editor, activeCell } = this.#table;
    if (!activeCell || !this.#canEdit()) return;
    const { id, column } = activeCell;
    const { value, driver } = readCell(editor, id, column);
    if (driver !== undefined) return this.#editFormula('');
    const text = column.shows === 'caption' ? typingFormatOf(editor, id, false).before : plainText(value);
    this.#setEditing({ id, column, merge: merge ?? {}, keepsFormat: !merge }, text);
    this.focus();
  }

  onInput(): void {
    const table = this.#table;
    const { value } = this.element!;
    const wasEditing = this.editing !== undefined;
    if (!wasEditing && (value === '' || !this.#canEdit())) return this.#setEditing(undefined);
    const editing = this.editing ?? { ...table.activeCell!, merge: {}, keepsFormat: false };
    if (editing.column.shows === 'property' && (wasEditing ? value === '=' : value.startsWith('='))) {
      this.cancel();
      return this.#editFormula(value.slice(1));
    }
    if (!wasEditing) this.#setEditing(editing, value);
    table.editor.defer(() => void (this.#isRefused = !typeInCell(table, editing, value)));
  }

  /** Stores what was typed. If that is refused and `mayStay`, the text stays to be corrected, and it returns false. */
  finish(mayStay = false): boolean {
    if (!this.editing) return true;
    this.#table.editor.doc.applyPendingEdit();
    if (this.#isRefused && mayStay) {
      this.onInput();
      return false;
    }
    this.#setEditing(undefined);
    return true;
  }

  /** Restores the cell. A row that was added for this typing is removed. */
  cancel(): void {
    const { editing } = this;
    const { editor } = this.#table;
    this.#setEditing(undefined);
    if (!editing) return;
    editor.defer(undefined);
    editor.doc.cancel(editing.merge);
  }

  #canEdit(): boolean {
    const { editor, activeCell } = this.#table;
    if (!activeCell) return false;
    if (editor.doc.lockReason) return editor.refuse(editor.doc.lockReason);
    const { id, column } = activeCell;
    const isEditable = column.shows === 'caption' ? !!editor.world.get(id) : isDataRow(editor, id);
    return isEditable || editor.refuse('This row is a property or a part of a formula. Edit it on the map.');
  }

  #setEditing(editing: CellEdit | undefined, text = ''): void {
    const { element } = this;
    this.#isRefused = false;
    this.store.setState({ editing });
    if (!element) return;
    // Setting the value, even to itself, would end an input method's composition.
    if (element.value !== text) element.value = text;
    // A phone shows its keyboard only while there is text to type.
    element.inputMode = !editing && hasCoarsePointer() ? 'none' : 'text';
  }
}

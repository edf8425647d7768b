import { flushSync } from 'react-dom';
import { createStore } from 'zustand/vanilla';
import { canFold, toggleFolds } from '../../editor/actions/folding.ts';
import { shortcutsForKeyPress } from '../../editor/commands/command.ts';
import { clearCells, fillDown, toggleTicks } from '../../editor/table/cell-edits.ts';
import { readCell } from '../../editor/table/cells.ts';
import { copyCells, pasteCells } from '../../editor/table/clipboard.ts';
import type { Column } from '../../editor/table/columns.ts';
import { moveCursor, selectAllCells, selectColumn, stepCursor } from '../../editor/table/navigation.ts';
import { addRow } from '../../editor/table/row-edits.ts';
import type { Place, Table } from '../../editor/table/table.ts';
import { expectsOperand } from '../../meta/formula/complete.ts';
import { printProperty } from '../../meta/formula/print.ts';
import type { Id } from '../../world/records.ts';
import type { App } from '../app/app.ts';
import { isComposing, runCommandForKey } from '../app/keys.ts';
import type { MenuPlacement } from '../kit/menu-placement.ts';
import { CellField } from './cell-field.ts';

/** What the bar above the grid asks for. A formula without an `id` is the column's. */
export type Prompt =
  | { readonly asks: 'formula'; readonly column: Column; readonly id?: Id; readonly text?: string }
  | { readonly asks: 'new column' | 'name'; readonly column: Column };

export interface OpenMenu extends Pick<MenuPlacement, 'anchor'> {
  /** The index of the column whose menu it is. Without it, it is the menu of the cells. */
  readonly column?: number;
  readonly isByKeyboard: boolean;
}

/** Turns the keys and clipboard events of the table's field into moves and edits, as a spreadsheet does. */
export class TableInput {
  readonly store = createStore<{ readonly prompt?: Prompt; readonly menu?: OpenMenu }>(() => ({}));
  readonly app: App;
  readonly table: Table;
  readonly field: CellField;
  /** After Esc, Tab leaves the table. */
  #isLeaving = false;
  /** The column in which a run of Tabs began, to which Enter returns. It ends with any other move. */
  #tabRun: { readonly column: number; readonly moves: number } | undefined;

  constructor(app: App, table: Table) {
    this.app = app;
    this.table = table;
    this.field = new CellField(table, (text) => this.ask({ asks: 'formula', ...table.activeCell!, text }));
  }

  /** It renders synchronously, so that the very next key goes to the prompt. */
  ask(prompt: Prompt): void {
    const { editor } = this.table;
    if (editor.doc.lockReason) editor.refuse(editor.doc.lockReason);
    else flushSync(() => this.store.setState({ prompt }));
  }

  addRow(): void {
    const merge = {};
    if (this.table.state.kind === 'node' && this.field.finish(true) && addRow(this.table, merge))
      this.field.open(merge);
  }

  onKeyDown(event: KeyboardEvent, rowsInPage: number): void {
    if (isComposing(event) || ['Shift', 'Control', 'Alt', 'Meta'].includes(event.key)) return;
    const isLeaving = this.#isLeaving && event.key === 'Tab';
    this.#isLeaving = false;
    if (isLeaving) return;
    const [shortcut] = shortcutsForKeyPress(event).slice(-1);
    const isHandled = this.field.editing
      ? this.#onEditingKey(event, shortcut)
      : this.#onKey(event, shortcut, rowsInPage);
    if (isHandled) event.preventDefault();
  }

  /** Returns what a click on a cell or a heading adds to the formula that is being typed, if a value can come next. */
  operandAt({ row, column: index }: Place, isHeading: boolean): string | undefined {
    const { prompt } = this.store.getState();
    const field = document.activeElement;
    if (prompt?.asks !== 'formula' || !(field instanceof HTMLTextAreaElement) || field === this.field.element)
      return undefined;
    const { shows, name } = this.table.columns[index];
    const isOwn = isHeading || prompt.id === undefined || prompt.id === this.table.rows.at(row).id;
    return isOwn && shows === 'property' && expectsOperand(field.value, field.selectionStart)
      ? `self.${printProperty(name)} `
      : undefined;
  }

  /** While a cell is being typed in, the clipboard is left to the field. */
  onClipboard(event: ClipboardEvent): void {
    const { type, clipboardData: data } = event;
    if (this.field.editing || !data) return;
    const text = type === 'paste' ? data.getData('text/plain') : '';
    // Pasted files have their own listeners.
    if (type === 'paste' && text === '' && data.files.length > 0) return;
    event.preventDefault();
    if (type === 'paste') return this.app.attempt('Nothing was pasted', () => pasteCells(this.table, text));
    data.setData('text/plain', copyCells(this.table));
    if (type === 'cut') clearCells(this.table, 'Cut cells');
  }

  #onEditingKey(event: KeyboardEvent, shortcut: string): boolean {
    const { field, table } = this;
    if (shortcut === 'Escape') field.cancel();
    else if (shortcut === 'Mod+Enter') this.addRow();
    else if (shortcut === 'Alt+Enter' || shortcut === 'Shift+Enter') document.execCommand('insertLineBreak');
    else {
      // Where typing replaced the cell, the arrows go on to the next one. Otherwise they move the caret.
      const isArrow = /^(Up|Down|Left|Right)$/.test(shortcut) && !field.editing!.keepsFormat;
      if (!isArrow && shortcut !== 'Enter' && event.key !== 'Tab') return false;
      if (!field.finish(true)) return true;
      if (isArrow) moveCursor(table, event);
      else if (shortcut === 'Enter') this.#enter(1);
      else this.#tab(event.shiftKey);
    }
    return true;
  }

  #onKey(event: KeyboardEvent, shortcut: string, rowsInPage: number): boolean {
    const { key, shiftKey, altKey, ctrlKey, metaKey } = event;
    const { table } = this;
    const { active } = table.cursor;
    if (!altKey && moveCursor(table, { key, isFar: ctrlKey || metaKey, extends: shiftKey, rowsInPage }))
      return true;
    if (shortcut === 'Tab' || shortcut === 'Shift+Tab') return this.#tab(shiftKey);
    const clear = (): unknown => clearCells(table);
    const actions: Partial<Record<string, () => unknown>> = {
      Enter: () => this.#onEnter(),
      'Shift+Enter': () => this.#enter(-1),
      'Mod+Enter': () => this.addRow(),
      F2: () => this.field.open(),
      Delete: clear,
      Backspace: clear,
      Escape: () => this.#onEscape(),
      Space: () => this.#onSpace(),
      'Mod+Space': () => selectColumn(table, active.column),
      'Shift+Space': () =>
        table.select({ ...active, column: 0 }, { ...table.cursor.corner, column: Infinity }),
      'Mod+A': () => selectAllCells(table),
      'Mod+D': () => fillDown(table),
      'Alt+Down': () => this.#openMenu(active.column),
      'Shift+F10': () => this.#openMenu(),
      ContextMenu: () => this.#openMenu(),
    };
    const action = actions[shortcut];
    action?.();
    return action !== undefined || runCommandForKey(this.app, event, ({ isGlobal }) => isGlobal === true);
  }

  #onEnter(): void {
    const { editor, activeCell, state } = this.table;
    if (editor.state.choosing && activeCell) editor.state.choosing.choose(activeCell.id);
    else if (this.#tabRun?.moves === state.moves) this.#enter(1);
    else this.field.open();
  }

  #onEscape(): void {
    const { editor, cursor } = this.table;
    this.#isLeaving = true;
    editor.store.setState({ choosing: undefined });
    this.table.select(cursor.active);
  }

  #onSpace(): void {
    const { editor, activeCell } = this.table;
    if (!activeCell) return;
    const { id, column } = activeCell;
    if (column.name === 'done' || typeof readCell(editor, id, column).value === 'boolean')
      toggleTicks(this.table);
    else if (canFold(editor, id)) toggleFolds(editor, [id]);
  }

  #enter(step: 1 | -1): void {
    const { cursor, state } = this.table;
    const { column } = this.#tabRun?.moves === state.moves ? this.#tabRun : cursor.active;
    this.table.select({ row: cursor.active.row + step, column });
  }

  /** Returns false at the table's end, where Tab leaves it. */
  #tab(isBackward: boolean): boolean {
    const { table } = this;
    const { active } = table.cursor;
    const { column } = this.#tabRun?.moves === table.state.moves ? this.#tabRun : active;
    if (!stepCursor(table, isBackward ? -1 : 1)) return false;
    this.#tabRun = table.cursor.active.row === active.row ? { column, moves: table.state.moves } : undefined;
    return true;
  }

  #openMenu(column?: number): void {
    const anchor = this.field.element!.getBoundingClientRect();
    flushSync(() => this.store.setState({ menu: { anchor, column, isByKeyboard: true } }));
  }
}

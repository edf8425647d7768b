import { createStore } from 'zustand/vanilla';
import { sameItems } from '../../util/arrays.ts';
import { clamp } from '../../util/math.ts';
import { NO_ID, type Id } from '../../world/records.ts';
import { bringIntoView } from '../actions/camera.ts';
import type { Editor } from '../editor.ts';
import { sortKeyOf } from './cells.ts';
import { findColumnFormulas } from './column-formulas.ts';
import { ColumnIndex, type Column } from './columns.ts';
import { createRows, type RowKind, type TableRows } from './rows.ts';

/** The indexes of a cell. */
export interface Place {
  readonly row: number;
  readonly column: number;
}

export interface Cursor {
  /** The cell that typing goes to. */
  readonly active: Place;
  /** The opposite corner of the range, which Shift moves. */
  readonly corner: Place;
}

/** Inclusive indexes. */
export type Bounds = Readonly<Record<'top' | 'bottom' | 'left' | 'right', number>>;

export interface Sort {
  readonly column: Column;
  readonly direction: 1 | -1;
}

interface TableState {
  readonly kind: RowKind;
  readonly sort?: Sort;
  /** Rises each time the user places the cursor. */
  readonly moves: number;
  /** Rises when the columns change although the document has not. */
  readonly columnChanges: number;
}

/** A place that follows its row. `row` is where that was last, for when it has gone. */
interface Mark extends Place {
  readonly id: Id;
}

const START: Mark = { id: NO_ID, row: 0, column: 0 };

/**
 * What an editor's map shows, as rows and columns with a cursor. The rows of the cursor's range are the editor's
 * selection, and the cursor follows a selection that is made elsewhere. What users can do is in the modules beside this.
 */
export class Table {
  readonly editor: Editor;
  readonly store = createStore<TableState>(() => ({ kind: 'node', moves: 0, columnChanges: 0 }));
  #rows: TableRows;
  readonly #indexes: Readonly<Record<RowKind, ColumnIndex>>;
  #columns:
    | { readonly key: string; readonly list: readonly Column[]; formulas?: ReadonlyMap<string, Id> }
    | undefined;
  #marks: readonly [active: Mark, corner: Mark] = [START, START];
  /** The selection that the marks stand for. */
  #selection: readonly Id[] = [];

  constructor(editor: Editor) {
    this.editor = editor;
    this.#rows = createRows(editor, 'node');
    this.#indexes = { node: new ColumnIndex(editor, 'node'), link: new ColumnIndex(editor, 'link') };
  }

  /** Tracks the document's changes, and returns a function that stops that. */
  trackChanges(): () => void {
    const indexes = Object.values(this.#indexes);
    if (this.#columns && this.#columns.key !== this.#columnsKey) for (const index of indexes) index.update();
    return this.editor.doc.onChange(({ change }) => indexes.forEach((index) => index.update(change)));
  }

  get state(): TableState {
    return this.store.getState();
  }

  get rows(): TableRows {
    return this.#rows;
  }

  get columnIndex(): ColumnIndex {
    return this.#indexes[this.state.kind];
  }

  /** The same array for as long as the columns are the same. */
  get columns(): readonly Column[] {
    const key = this.#columnsKey;
    if (this.#columns?.key !== key) {
      const [old, list] = [this.#columns?.list, this.columnIndex.list(this.#rows)];
      this.#columns = { key, list: old && sameItems(old, list) ? old : list };
    }
    return this.#columns.list;
  }

  /** The meta link of each column that has a formula, by the column's name. */
  get formulas(): ReadonlyMap<string, Id> {
    const { columns } = this;
    return (this.#columns!.formulas ??= findColumnFormulas(this, columns));
  }

  /** The node at the top of the table: the focus, or else the title. */
  get branch(): Id {
    return this.editor.layoutModel.tree.roots()[0];
  }

  get cursor(): Cursor {
    this.#followSelection();
    const [active, corner] = this.#marks.map(({ id, row, column }) =>
      this.clamp({ row: this.#rows.at(row).id === id ? row : (this.#rows.find(id)?.index ?? row), column }),
    );
    return { active, corner };
  }

  get bounds(): Bounds {
    const { active, corner } = this.cursor;
    const [top, bottom] = [active.row, corner.row].sort((a, b) => a - b);
    const [left, right] = [active.column, corner.column].sort((a, b) => a - b);
    return { top, bottom, left, right };
  }

  /** Undefined if there are no rows. */
  get activeCell(): { readonly id: Id; readonly column: Column } | undefined {
    const { row, column } = this.cursor.active;
    return this.#rows.count === 0 ? undefined : { id: this.#rows.at(row).id, column: this.columns[column] };
  }

  /** Returns the ids of the rows from one index to another, as far as there are any. */
  idsOf({ top, bottom }: Pick<Bounds, 'top' | 'bottom'>): Id[] {
    const length = Math.min(bottom + 1, this.#rows.count) - top;
    return Array.from({ length }, (_, offset) => this.#rows.at(top + offset).id);
  }

  clamp({ row, column }: Place): Place {
    const lastRow = Math.max(0, this.#rows.count - 1);
    return { row: clamp(row, 0, lastRow), column: clamp(column, 0, this.columns.length - 1) };
  }

  /** Places the cursor, and selects its rows. A place beyond the table stands for the nearest cell. */
  select(active: Place, corner = active): void {
    const [first, second] = [active, corner].map((place): Mark => {
      const { row, column } = this.clamp(place);
      return { id: this.#rows.at(row).id, row, column };
    });
    this.#marks = [first, second];
    const ids = this.idsOf({ top: Math.min(first.row, second.row), bottom: Math.max(first.row, second.row) });
    this.#selection = first.row < second.row ? ids.reverse() : ids;
    this.editor.select(this.#selection);
    if (ids.length === 1) bringIntoView(this.editor, first.id);
    this.store.setState({ moves: this.state.moves + 1 });
  }

  /** Lists nodes or links, in the map's order or sorted among siblings. It changes neither the world nor the map. */
  show(kind: RowKind, sort?: Sort): void {
    const { editor } = this;
    const order = sort && { ...sort, keyOf: (id: Id) => sortKeyOf(editor, id, sort.column) };
    const { active } = this.cursor;
    const mark = kind === this.state.kind ? { ...active, id: this.#rows.at(active.row).id } : START;
    this.#rows = createRows(editor, kind, order);
    this.#marks = [mark, mark];
    this.#selection = [];
    this.store.setState({ kind, sort });
    if (editor.state.selection.length > 1) this.select(this.cursor.active);
  }

  /** Runs a change to `columnIndex`. */
  changeColumns(change: (index: ColumnIndex) => void): void {
    change(this.columnIndex);
    this.store.setState({ columnChanges: this.state.columnChanges + 1 });
  }

  get #columnsKey(): string {
    return `${this.editor.state.revision} ${this.state.kind} ${this.state.columnChanges}`;
  }

  #followSelection(): void {
    const { selection } = this.editor.state;
    if (selection === this.#selection) return;
    const row = sameItems(selection, this.#selection)
      ? undefined
      : this.#rows.find(selection.at(-1) ?? NO_ID);
    this.#selection = selection;
    if (!row) return;
    const mark = { id: row.id, row: row.index, column: this.#marks[0].column };
    this.#marks = [mark, mark];
  }
}

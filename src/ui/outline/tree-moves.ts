/** Moving about the outline and selecting in it. */
import { canFold, toggleFolds, toggleMetaLinks } from '../../editor/actions/folding.ts';
import { goTo } from '../../editor/actions/selection.ts';
import { bringIntoView } from '../../editor/actions/view.ts';
import type { Editor } from '../../editor/editor.ts';
import type { OutlineRows, Row } from '../../editor/outline-rows.ts';
import { summaryOf } from '../../editor/summary.ts';
import { NO_ID, type Id } from '../../world/records.ts';
import { targetOf } from '../../world/tree.ts';

export class TreeMoves {
  readonly #editor: Editor;
  readonly #rows: OutlineRows;
  #last: Id = NO_ID;

  constructor(editor: Editor, rows: OutlineRows) {
    this.#editor = editor;
    this.#rows = rows;
  }

  /** The row that keys act from. It keeps its place when the selection is cleared. */
  active(): Row {
    this.#last = this.#editor.state.selection.at(-1) ?? this.#last;
    return this.#rows.find(this.#last) ?? this.#rows.at(0);
  }

  /** With `extend`, selects all the rows from the first selected one to this. */
  select({ id, index }: Row, extend = false): void {
    const editor = this.#editor;
    const anchor = (extend ? this.#rows.find(editor.state.selection[0] ?? NO_ID)?.index : undefined) ?? index;
    const step = Math.sign(index - anchor);
    const length = Math.abs(index - anchor) + 1;
    editor.select(Array.from({ length }, (_, count) => this.#rows.at(anchor + count * step).id));
    bringIntoView(editor, id);
  }

  /** Goes to what an associative link points at. */
  follow(link: Id): void {
    const editor = this.#editor;
    const record = editor.world.link(link);
    const target = targetOf(editor.world, record);
    if (target === undefined) editor.refuse(`@${record.target} is no one node or link to go to.`);
    else goTo(editor, target);
  }

  /** False if it is none of a tree's keys. */
  press(key: string, extend: boolean, rowsInView: number): boolean {
    const row = this.active();
    const steps: Partial<Record<string, number>> = {
      ArrowUp: -1,
      ArrowDown: 1,
      PageUp: 1 - rowsInView,
      PageDown: rowsInView - 1,
      Home: -Infinity,
      End: Infinity,
    };
    const step = steps[key];
    if (step !== undefined) this.select(this.#rows.at(row.index + step), extend);
    else if (key === 'ArrowRight') this.#goIn(row);
    else if (key === 'ArrowLeft') this.#goOut(row);
    else return false;
    return true;
  }

  #goIn({ id, index }: Row): void {
    const editor = this.#editor;
    const { isLink, hidden, metaLinks } = summaryOf(editor.layoutModel, id);
    if (isLink) this.follow(id);
    else if (hidden !== undefined) toggleFolds(editor, [id]);
    else if (this.#rows.hasRowsUnder(id)) this.select(this.#rows.at(index + 1));
    else if (metaLinks === 'hidden') toggleMetaLinks(editor, id);
  }

  #goOut({ id, parent }: Row): void {
    const editor = this.#editor;
    if (editor.state.visibility.metaLinksShownFor.has(id)) toggleMetaLinks(editor, id);
    else if (canFold(editor, id) && !editor.state.visibility.filter && this.#rows.hasRowsUnder(id))
      toggleFolds(editor, [id]);
    else if (parent !== NO_ID) this.select(this.#rows.find(parent)!);
  }
}

import { builtInProperty, describeExpected, isValid, type BuiltInProperty } from '../../meta/built-in.ts';
import { captionWords } from '../../meta/caption-words.ts';
import { setFormula } from '../../meta/formula/build.ts';
import { quote } from '../../meta/messages.ts';
import { unplug } from '../../meta/operations/plug.ts';
import { withPath } from '../../meta/paths.ts';
import { isBlock, listOf, scalarFromInput, type Data } from '../../syntax/data.ts';
import { Refusal } from '../../world/change.ts';
import { moveLink, setCaption, setProperties, setProperty } from '../../world/edits.ts';
import { retarget } from '../../world/link-edits.ts';
import { isChildLink, NO_ID, TOP, type Id } from '../../world/records.ts';
import { branchOf } from '../../world/tree.ts';
import type { World } from '../../world/world.ts';
import { parseTypedValue, valueAt } from '../actions/property-paths.ts';
import { readTypedValue } from '../actions/typed-values.ts';
import { prepareStoreTyped, typingFormatOf } from '../actions/typing-markup.ts';
import type { Editor } from '../editor.ts';
import { plainText, readCell } from './cells.ts';
import type { Column } from './columns.ts';
import { isDataRow } from './rows.ts';

/** What goes into a cell: a text as if it were typed, a value as it is, or a formula. An empty text clears the cell. */
export type Content = string | { readonly value: Data } | { readonly formula: string };

const TRUTH_WORDS: ReadonlyMap<string, boolean> = new Map([
  ...['true', 'yes', 'x', '1'].map((word) => [word, true] as const),
  ...['false', 'no', '0'].map((word) => [word, false] as const),
]);

/** Stores a value in a property's column, or removes it. Call it inside an edit. */
export function storeCell(world: World, id: Id, { name, path }: Column, value: Data | undefined): void {
  if (path.length === 1) setProperty(world, id, name, value);
  else setProperties(world, id, withPath(world.entity(id).props, name, value));
}

/** Collects what is to go into cells, and then writes it in one edit, during which no value can be read. */
export class CellWriter {
  readonly #editor: Editor;
  readonly #writes: (() => void)[] = [];
  /** NO_ID for a text that several nodes have. */
  #nodesByText: Map<string, Id> | undefined;

  constructor(editor: Editor) {
    this.#editor = editor;
  }

  /** `keepsFormat` is for a caption that was edited, and not replaced. */
  set(id: Id, column: Column, content: Content, { keepsFormat = false } = {}): void {
    const editor = this.#editor;
    if (!editor.world.get(id)) return;
    if (column.shows === 'property') {
      if (isDataRow(editor, id)) this.#writes.push(() => this.#writeProperty(id, column, content));
      return;
    }
    const text = typeof content === 'string' ? content : 'value' in content ? plainText(content.value) : '';
    if (!keepsFormat && text === plainText(readCell(editor, id, column).value)) return;
    if (column.shows === 'caption') {
      const typing = { ...typingFormatOf(editor, id, !keepsFormat), id, text, merge: {}, isNew: false };
      this.#writes.push(prepareStoreTyped(editor, typing, text));
    } else if (text !== '') {
      this.#indexNodes();
      this.#writes.push(() => this.#writeEnd(id, column, text));
    }
  }

  /** `add` runs inside the edit, and returns the new rows. */
  addRows(
    add: (world: World) => readonly Id[],
    columns: readonly Column[],
    textAt: (row: number, column: number) => string,
  ): void {
    const { world } = this.#editor;
    if (columns.some(({ shows }) => shows === 'source')) this.#indexNodes();
    const fill = (id: Id, column: Column, text: string): void => {
      if (column.shows === 'caption') setCaption(world, id, scalarFromInput(text));
      else if (column.shows === 'property') this.#writeProperty(id, column, text);
      else this.#writeEnd(id, column, text);
    };
    this.#writes.push(() =>
      add(world).forEach((id, row) =>
        columns.forEach((column, index) => fill(id, column, textAt(row, index))),
      ),
    );
  }

  /** Call it inside an edit. */
  writeAll(): void {
    for (const write of this.#writes) write();
  }

  /** Lists the nodes by their texts, by which a link's ends are typed. */
  #indexNodes(): void {
    if (this.#nodesByText) return;
    const editor = this.#editor;
    this.#nodesByText = new Map();
    for (const entity of branchOf(editor.world, TOP)) {
      if (entity.kind === 'link' || !isDataRow(editor, entity.id)) continue;
      const text = captionWords(editor, entity).trim();
      this.#nodesByText.set(text, this.#nodesByText.has(text) ? NO_ID : entity.id);
    }
  }

  #writeEnd(id: Id, { shows }: Column, text: string): void {
    const { world } = this.#editor;
    if (isChildLink(world.link(id)))
      throw new Refusal(
        'This link holds a child. To change its ends, move the child on the map or in the outline.',
      );
    const node = this.#nodesByText?.get(text.trim());
    if (node === undefined || node === NO_ID)
      throw new Refusal(`${node === undefined ? 'No' : 'More than one'} node has the text ${quote(text)}.`);
    if (shows === 'target') retarget(world, id, node);
    else if (node !== world.link(id).owner) moveLink(world, id, node);
  }

  #writeProperty(id: Id, column: Column, content: Content): void {
    const { world } = this.#editor;
    if (typeof content !== 'string' && 'formula' in content)
      return setFormula(world, id, column.name, content.formula);
    // The row's own formula would hide the value.
    if (world.metaLinks.size > 0 && !['like', 'of'].includes(column.name)) unplug(world, id, column.name);
    storeCell(
      world,
      id,
      column,
      typeof content === 'string' ? this.#read(id, column, content) : content.value,
    );
  }

  #read(id: Id, { name, path }: Column, text: string): Data | undefined {
    if (text.trim() === '') return undefined;
    const { world } = this.#editor;
    const { kind, props } = world.entity(id);
    const old = valueAt(props, path);
    if (old !== undefined && text === plainText(old)) return old;
    const builtIn = builtInProperty(kind, name);
    if (builtIn) return readBuiltIn(builtIn, text);
    if (!isBlock(old) || old.entries.length === 0) return readTypedValue(world, name, text, old);
    if (old.entries.some(({ key, value }) => key !== null || isBlock(value)))
      throw new Refusal(`${quote(name)} holds other values here. Edit those in the inspector.`);
    return listOf(splitAtCommas(text).map(parseTypedValue));
  }
}

function splitAtCommas(text: string): string[] {
  return text.split(',').flatMap((item) => item.trim() || []);
}

function readBuiltIn(property: BuiltInProperty, text: string): Data {
  const { kind, name } = property;
  if (kind === 'text') return text;
  if (kind === 'list') return listOf(splitAtCommas(text));
  const value =
    (kind === 'boolean' ? TRUTH_WORDS.get(text.trim().toLowerCase()) : undefined) ??
    parseTypedValue(text.trim());
  if (isValid(property, value)) return value;
  throw new Refusal(`${quote(name)} needs ${describeExpected(property)}, not ${quote(text)}.`);
}

/** Which columns a table has. */
import { KNOWN_PROPERTIES, knownProperty } from '../../meta/appearance-properties.ts';
import { settingOf } from '../../meta/keywords.ts';
import { totalNames } from '../../meta/operations/chartable.ts';
import { isRecordBlock, type Data } from '../../syntax/data.ts';
import type { Change } from '../../world/change.ts';
import { captionOf, NO_ID, TOP, type Entity, type Id, type WorldRecord } from '../../world/records.ts';
import { branchOf } from '../../world/tree.ts';
import type { Editor } from '../editor.ts';
import { isDataRow, type RowKind, type TableRows } from './rows.ts';

export interface Column {
  /** Unique in a table. For a property it is the name that formulas use: its path, joined with dots. */
  readonly name: string;
  readonly label: string;
  readonly shows: 'caption' | 'source' | 'target' | 'property';
  /** A property's key, after that of the record that holds it, if one does. */
  readonly path: readonly string[];
}

interface Tally {
  readonly column: Column;
  /** How many rows store a value in it. */
  count: number;
  /** Whether Thinker gives the name no meaning. */
  readonly isOwnName: boolean;
  isKept?: boolean;
}

const FIXED_COLUMNS: Readonly<Record<RowKind, readonly Column[]>> = {
  node: [{ name: '_text', label: 'Node', shows: 'caption', path: [] }],
  link: [
    { name: '_source', label: 'Source', shows: 'source', path: [] },
    { name: '_label', label: 'Label', shows: 'caption', path: [] },
    { name: '_target', label: 'Target', shows: 'target', path: [] },
  ],
};

/** The built-in properties that are content. The others are looks, and get a column only if the user adds it. */
const CONTENT_PROPERTIES: ReadonlySet<string> = new Set(['done', 'tags', 'url', 'note']);
/** Enough to find the computed and inherited properties in use, and few enough to read after every edit. */
const MAX_SAMPLED_ROWS = 100;
const MAX_SAMPLED_META_LINKS = 2000;

export function propertyColumn(path: readonly string[]): Column {
  const name = path.join('.');
  return { name, label: path[0] === 'attributes' ? (path[1] ?? name) : name, shows: 'property', path };
}

/**
 * Finds the properties of the nodes, or of the links, in the focused branch or the whole world. Stored ones are counted
 * in one pass, and the counts then follow each change. Computed and inherited ones come from a sample of the rows.
 */
export class ColumnIndex {
  readonly #editor: Editor;
  readonly #kind: RowKind;
  readonly #knownNames: ReadonlySet<string>;
  /** Every property seen so far, in the order of the columns, so that one that comes back has its old place. */
  #tallies = new Map<string, Tally>();
  /** The focus for which the counts are right. */
  #countedFor: Id | undefined;

  constructor(editor: Editor, kind: RowKind) {
    this.#editor = editor;
    this.#kind = kind;
    this.#knownNames = new Set(KNOWN_PROPERTIES[kind].map(({ name }) => name));
  }

  /** Call it after every change to the document, and without one if some may have been missed. */
  update(change?: Change): void {
    const oldTop = change?.get(TOP)?.before;
    const isNewTitle = oldTop?.kind === 'top' && oldTop.nodes[0] !== this.#editor.world.title.id;
    // A change does not tell whether it is inside a branch, so a branch is counted again.
    if (!change || isNewTitle || this.#countedFor !== NO_ID) return void (this.#countedFor = undefined);
    for (const { before, after } of change.values()) {
      this.#count(before, -1);
      this.#count(after, 1);
    }
  }

  list(rows: TableRows): Column[] {
    this.#countAll();
    const derived = this.#sampleNames(rows);
    for (const name of derived) this.#tallyOf(name);
    const hidden = new Set<string>();
    for (const name of derived) {
      const { own, total } = totalNames(name.replace(/^own /, ''));
      // A chart of totals also shows each total as the node's value.
      if (name === own && derived.has(total)) hidden.add(own).add('value');
    }
    const properties = [...this.#tallies].flatMap(([name, { column, count, isKept }]) =>
      isKept || ((count > 0 || derived.has(name)) && !hidden.has(name)) ? column : [],
    );
    return [...FIXED_COLUMNS[this.#kind], ...properties];
  }

  /** Returns how many of the rows, shown or not, store a value in a column. */
  storedCount({ name }: Column): number {
    return this.#tallies.get(name)?.count ?? 0;
  }

  /** Sets whether a column is listed even while it is empty. */
  keep({ name, path }: Column, isKept = true): void {
    this.#tallyOf(name, path).isKept = isKept;
  }

  /** Puts a column right after another. */
  place(column: Column, after: Column): void {
    const moved = this.#tallyOf(column.name, column.path);
    const others = [...this.#tallies].filter(([name]) => name !== column.name);
    const index = others.findIndex(([name]) => name === after.name) + 1;
    this.#tallies = new Map(others.toSpliced(index, 0, [column.name, moved]));
  }

  #tallyOf(name: string, path?: readonly string[]): Tally {
    let tally = this.#tallies.get(name);
    if (!tally) {
      tally = { column: propertyColumn(path ?? [name]), count: 0, isOwnName: !this.#knownNames.has(name) };
      this.#tallies.set(name, tally);
    }
    return tally;
  }

  #countAll(): void {
    const { world, state } = this.#editor;
    const { focus } = state.visibility;
    if (this.#countedFor === focus) return;
    this.#countedFor = focus;
    for (const tally of this.#tallies.values()) tally.count = 0;
    if (focus === NO_ID) for (let id = 0; id < world.idLimit; id++) this.#count(world.get(id), 1);
    else if (world.get(focus)) for (const entity of branchOf(world, focus)) this.#count(entity, 1);
  }

  #count(record: WorldRecord | undefined, step: 1 | -1): void {
    if (record?.kind !== this.#kind || (record.kind === 'link' && record.meta)) return;
    for (const { key, value } of record.props) {
      if (key === null) continue;
      const tally = this.#tallies.get(key);
      // Nearly every entry takes this short way.
      if (tally?.isOwnName && !isRecordBlock(value)) tally.count += step;
      else if (!this.#isContent(record, key, value)) continue;
      else if (!isRecordBlock(value)) this.#tallyOf(key).count += step;
      else
        for (const field of value.entries)
          if (field.key !== null) this.#tallyOf(`${key}.${field.key}`, [key, field.key]).count += step;
    }
  }

  #isContent({ id }: Entity, key: string, value: Data | undefined): boolean {
    if (key[0] === '_') return false;
    const isTitle = id === this.#editor.world.top.nodes[0];
    // The title's records are the world's settings, such as its units and images.
    if (isTitle && isRecordBlock(value)) return key === 'attributes';
    if (!this.#knownNames.has(key) || CONTENT_PROPERTIES.has(key) || (key === 'theme' && !isTitle))
      return true;
    return !knownProperty(this.#kind, key, value);
  }

  #sampleNames(rows: TableRows): Set<string> {
    const { world, evaluator, layoutModel } = this.#editor;
    const sample = new Set<Id>();
    for (let index = 0; index < Math.min(rows.count, MAX_SAMPLED_ROWS); index++)
      sample.add(rows.at(index).id);
    const shownCache = new Map<Id, boolean>();
    let visited = 0;
    for (const id of world.metaLinks) {
      if (++visited > MAX_SAMPLED_META_LINKS) break;
      const link = world.link(id);
      const { owner } = link;
      if (captionOf(link) === 'of' || world.entity(owner).kind !== this.#kind) continue;
      if (!layoutModel.tree.isShown(owner, shownCache)) continue;
      sample.add(owner);
      if (this.#kind === 'node' && settingOf(link, 'apply') !== undefined)
        sample.add(layoutModel.tree.children(owner).at(0) ?? owner);
    }
    const names = new Set<string>();
    for (const id of sample) {
      if (!isDataRow(this.#editor, id) || evaluator.hasOnlyDefaults(id)) continue;
      if (this.#kind === 'node' && evaluator.computedValue(id) !== undefined) names.add('value');
      for (const name of evaluator.propertyNames(id)) {
        if (
          names.has(name) ||
          name === 'value' ||
          (this.#knownNames.has(name.split('.')[0]) && name.includes('.'))
        )
          continue;
        const value = evaluator.get(id, name);
        if (!isRecordBlock(value) && this.#isContent(world.entity(id), name, value)) names.add(name);
      }
    }
    return names;
  }
}

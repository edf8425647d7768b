/** A table's rows: the shown nodes as the outline has them, or the shown links. */
import { ROLE } from '../../layout-model/shown/role.ts';
import { sameItems } from '../../util/arrays.ts';
import { NO_ID, type Entity, type Id } from '../../world/records.ts';
import { compareSortKeys, type SortKey } from '../actions/sorting.ts';
import type { Editor } from '../editor.ts';
import { OutlineRows, shownLinksFrom, type Row } from '../outline-rows.ts';

export type RowKind = Entity['kind'];
export type TableRows = Pick<OutlineRows, 'count' | 'at' | 'find'>;

export interface RowOrder {
  readonly direction: 1 | -1;
  readonly keyOf: (id: Id) => SortKey;
}

type Arrange = (members: readonly Id[], parent: Id) => readonly Id[];

/** False for a property node and for a part of a formula. The map may show those, but they have no cells. */
export function isDataRow({ world, layoutModel }: Editor, id: Id): boolean {
  const record = world.get(id);
  return record?.kind === 'link' ? !record.meta : !!record && layoutModel.tree.role(id) !== ROLE.meta;
}

export function createRows(editor: Editor, kind: RowKind, order?: RowOrder): TableRows {
  const arrange = order && createArranger(editor, order);
  return kind === 'link'
    ? new LinkRows(editor, arrange)
    : new OutlineRows(editor, { isNodesOnly: true, arrange });
}

/** Sorts siblings by the values that they had when first seen, so that a row does not jump away as it is edited. */
function createArranger({ world }: Editor, { direction, keyOf }: RowOrder): Arrange {
  const keys = new Map<Id, SortKey>();
  const results = new Map<Id, { members: readonly Id[]; sorted: readonly Id[] }>();
  return (members, parent) => {
    const last = results.get(parent);
    if (last && sameItems(last.members, members)) return last.sorted;
    for (const id of members) if (!keys.has(id)) keys.set(id, keyOf(id));
    const titles = members[0] === world.title.id ? 1 : 0;
    const keyed = members.slice(titles).map((id) => ({ id, key: keys.get(id) }));
    keyed.sort((a, b) => compareSortKeys(a.key, b.key, direction));
    const sorted = members.slice(0, titles).concat(keyed.map(({ id }) => id));
    results.set(parent, { members, sorted });
    return sorted;
  };
}

/** The cross links that start from shown nodes, and then the links to children. Meta links are left out. */
class LinkRows implements TableRows {
  readonly #editor: Editor;
  readonly #arrange: Arrange | undefined;
  #listed: { readonly revision: number; readonly ids: readonly Id[] } | undefined;

  constructor(editor: Editor, arrange: Arrange | undefined) {
    this.#editor = editor;
    this.#arrange = arrange;
  }

  get count(): number {
    return this.#ids().length;
  }

  /** An index out of range gives the first or last row. Without any rows, its id is NO_ID. */
  at(requested: number): Row {
    const ids = this.#ids();
    const index = Math.max(0, Math.min(requested, ids.length - 1));
    return {
      id: ids[index] ?? NO_ID,
      index,
      level: 1,
      position: index + 1,
      setSize: ids.length,
      parent: NO_ID,
    };
  }

  find(id: Id): Row | undefined {
    const index = this.#ids().indexOf(id);
    return index < 0 ? undefined : this.at(index);
  }

  #ids(): readonly Id[] {
    const editor = this.#editor;
    const { revision } = editor.state;
    if (this.#listed?.revision === revision) return this.#listed.ids;
    const { tree } = editor.layoutModel;
    const [crossLinks, childLinks]: Id[][] = [[], []];
    const pending = tree.roots().toReversed();
    for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
      if (!isDataRow(editor, node)) continue;
      if (tree.parent(node) !== NO_ID) childLinks.push(editor.world.node(node).owner);
      for (const link of shownLinksFrom(editor, node)) if (isDataRow(editor, link)) crossLinks.push(link);
      for (const child of tree.children(node).toReversed()) pending.push(child);
    }
    const ids = crossLinks.concat(childLinks);
    this.#listed = { revision, ids: this.#arrange?.(ids, NO_ID) ?? ids };
    return this.#listed.ids;
  }
}

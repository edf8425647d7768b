import { diffVisibility, type Visibility } from '../layout-model/shown/visibility.ts';
import { EMPTY_ARRAY } from '../syntax/data.ts';
import { ensureCapacity } from '../util/typed-arrays.ts';
import type { Change } from '../world/change.ts';
import { isChildLink, NO_ID, TOP, type Id } from '../world/records.ts';
import { branchOf } from '../world/tree.ts';
import type { Editor } from './editor.ts';

/** A shown node, or an associative link that starts from one. */
export interface Row {
  readonly id: Id;
  readonly index: number;
  /** `level` and `position` count from one, as in ARIA. */
  readonly level: number;
  readonly position: number;
  readonly setSize: number;
  readonly parent: Id;
}

/** The rows directly under one row. */
interface ChildRows {
  readonly members: readonly Id[];
  /** For each member, how many rows the earlier members and their descendants take. The last entry is the total. */
  readonly offsets: Uint32Array;
}

interface RowOptions {
  /** Leaves out the rows of associative links. */
  readonly isNodesOnly?: boolean;
  /** Puts the rows that are directly under one row, or under NO_ID, in another order. */
  readonly arrange?: (members: readonly Id[], parent: Id) => readonly Id[];
}

/**
 * Finds the outline's and the table's rows by index without ever listing them, since there may be a million.
 *
 * The rows are the shown tree in depth-first order, with a node's associative links before its children. If the number
 * of rows in each branch is known, row N is found by descending from the roots, with a binary search of the siblings'
 * running totals at each level. The layout model already counts each branch's nodes (`branchSize`), so only the link
 * rows are counted here. Those counts are cached by node. A change invalidates them for the entities that it touched
 * and their ancestors, and they are recounted when next needed.
 */
export class OutlineRows {
  readonly #editor: Editor;
  readonly #options: RowOptions;
  /** By node: the number of link rows in its branch. */
  #linkRows = new Int32Array();
  /** By node: its `branchSize` when its link rows were counted, or 0. A mismatch also catches folds that formulas drive. */
  #countedBranchSize = new Int32Array();
  readonly #childRowsCache = new Map<Id, ChildRows>();
  #changed: Id[] = [];
  #synced:
    { readonly revision: number; readonly visibility: Visibility; readonly placement: object } | undefined;

  constructor(editor: Editor, options: RowOptions = {}) {
    this.#editor = editor;
    this.#options = options;
  }

  /** Tracks the document's changes, and returns a function that stops that. */
  trackChanges(): () => void {
    if (this.#synced?.revision !== this.#editor.state.revision) this.#synced = undefined;
    return this.#editor.doc.onChange(({ change }) => this.#recordChange(change));
  }

  get count(): number {
    this.#invalidateStale();
    return this.#childRows(NO_ID).offsets.at(-1)!;
  }

  /** An index out of range gives the first or last row. */
  at(requested: number): Row {
    const index = Math.max(0, Math.min(requested, this.count - 1));
    for (let [parent, remaining, level] = [NO_ID, index, 1]; ; level++) {
      const { members, offsets } = this.#childRows(parent);
      const memberIndex = lastIndexAtMost(offsets, remaining);
      const id = members[memberIndex];
      remaining -= offsets[memberIndex] + 1;
      if (remaining < 0 || !this.hasRowsUnder(id))
        return { id, index, level, position: memberIndex + 1, setSize: members.length, parent };
      parent = id;
    }
  }

  /** Returns the id of the row that shows an entity. A hierarchical link shares its target's row. */
  rowIdOf(id: Id): Id | undefined {
    const { tree } = this.#editor.layoutModel;
    const entity = tree.isShown(id) ? tree.entity(id) : undefined;
    if (entity?.kind !== 'link') return entity?.id;
    if (isChildLink(entity)) return entity.target;
    const source = tree.nodeAbove(id);
    return this.#options.isNodesOnly || tree.isFolded(source) ? source : id;
  }

  find(id: Id): Row | undefined {
    this.#invalidateStale();
    const { tree } = this.#editor.layoutModel;
    let index = -1;
    for (let at = this.rowIdOf(id) ?? NO_ID; at !== NO_ID; at = tree.parent(at)) {
      const { members, offsets } = this.#childRows(tree.parent(at));
      index += offsets[members.indexOf(at)] + 1;
    }
    return index < 0 ? undefined : this.at(index);
  }

  hasRowsUnder(id: Id): boolean {
    return this.countIn(id) > 1;
  }

  /** Returns the number of rows in a row's branch, itself included. */
  countIn(id: Id): number {
    this.#invalidateStale();
    return this.#rowCountOf(id);
  }

  #recordChange(change: Change): void {
    const { world } = this.#editor;
    for (const [id, { before, after }] of change) {
      this.#changed.push(id);
      if (!before || !after || before.kind === 'top' || after.kind === 'top' || world.metaLinks.size === 0)
        continue;
      const isSwitched = before.kind === 'link' && after.kind === 'link' && before.meta !== after.meta;
      // Moving a branch into or out of a formula changes which of its meta links are shown.
      if (isSwitched || before.owner !== after.owner) {
        for (const entity of branchOf(world, id)) this.#changed.push(entity.id);
      }
    }
  }

  /** Invalidates the counts that changes to the document or its visibility have made stale. */
  #invalidateStale(): void {
    const { state, layoutModel } = this.#editor;
    const { placement, tree } = layoutModel;
    const synced = this.#synced;
    if (synced?.revision === state.revision && synced.placement === placement) return;
    this.#synced = { revision: state.revision, visibility: tree.visibility, placement };
    this.#childRowsCache.clear();
    this.#linkRows = ensureCapacity(this.#linkRows, tree.idLimit);
    this.#countedBranchSize = ensureCapacity(this.#countedBranchSize, tree.idLimit);
    const changed = this.#changed;
    this.#changed = [];
    if (synced?.placement !== placement) return void this.#countedBranchSize.fill(0);
    const visited = new Set([TOP]);
    for (const id of changed.concat(diffVisibility(synced.visibility, tree.visibility))) {
      for (let at = id; !visited.has(at); at = tree.find(at)?.owner ?? TOP) {
        visited.add(at);
        this.#countedBranchSize[at] = 0;
      }
    }
  }

  #childRows(parent: Id): ChildRows {
    let rows = this.#childRowsCache.get(parent);
    if (!rows) {
      const { tree } = this.#editor.layoutModel;
      const shown = parent === NO_ID ? tree.roots() : this.#linksOf(parent).concat(tree.children(parent));
      const members = this.#options.arrange?.(shown, parent) ?? shown;
      const offsets = new Uint32Array(members.length + 1);
      members.forEach((id, index) => (offsets[index + 1] = offsets[index] + this.#rowCountOf(id)));
      this.#childRowsCache.set(parent, (rows = { members, offsets }));
    }
    return rows;
  }

  #rowCountOf(id: Id): number {
    const { world, layoutModel } = this.#editor;
    if (world.get(id)?.kind === 'link') return 1;
    const nodes = layoutModel.placement.branchSize[id];
    if (world.references.size === 0 || this.#options.isNodesOnly) return nodes;
    if (this.#countedBranchSize[id] !== nodes) this.#countLinkRows(id);
    return nodes + this.#linkRows[id];
  }

  #countLinkRows(root: Id): void {
    const { tree, placement } = this.#editor.layoutModel;
    const order = [root];
    for (const id of order) {
      for (const child of tree.children(id)) {
        if (this.#countedBranchSize[child] !== placement.branchSize[child]) order.push(child);
      }
    }
    for (const id of order.reverse()) {
      let rows = this.#linksOf(id).length;
      for (const child of tree.children(id)) rows += this.#linkRows[child];
      this.#linkRows[id] = rows;
      this.#countedBranchSize[id] = placement.branchSize[id];
    }
  }

  #linksOf(node: Id): readonly Id[] {
    return this.#options.isNodesOnly ? EMPTY_ARRAY : shownLinksFrom(this.#editor, node);
  }
}

/** Returns the shown associative links that start from a node, or from its links. */
export function shownLinksFrom({ world, layoutModel }: Editor, node: Id): readonly Id[] {
  const { tree } = layoutModel;
  if (world.references.size === 0 || tree.entity(node).links.length === 0 || tree.isFolded(node))
    return EMPTY_ARRAY;
  const links: Id[] = [];
  const owners = [node];
  for (const owner of owners) {
    for (const id of world.entity(owner).links) {
      const { meta, target, links: subLinks } = world.link(id);
      if (meta && !tree.showsMetaLinksOf(owner)) continue;
      if (typeof target === 'string') links.push(id);
      if (subLinks.length > 0 && (typeof target === 'string' || tree.isShown(id))) owners.push(id);
    }
  }
  return links;
}

/** Returns the last index whose number is at most `max`. The numbers ascend, and the final one is ignored. */
function lastIndexAtMost(numbers: Uint32Array, max: number): number {
  let [low, high] = [0, numbers.length - 2];
  while (low < high) {
    const middle = (low + high + 1) >>> 1;
    if (numbers[middle] <= max) low = middle;
    else high = middle - 1;
  }
  return low;
}

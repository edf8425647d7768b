import { ensureCapacity } from '../collections/typed-arrays.ts';
import { diffVisibility, type Visibility } from '../layout-model/shown/visibility.ts';
import { EMPTY_ARRAY } from '../syntax/data.ts';
import type { Change } from '../world/change.ts';
import { NO_ID, TOP, type Id } from '../world/records.ts';
import { branchOf } from '../world/tree.ts';
import type { Editor } from './editor.ts';

/** A shown node, or an associative link that starts from one. */
export interface Row {
  readonly id: Id;
  readonly index: number;
  /** As in ARIA, these count from one. */
  readonly level: number;
  readonly position: number;
  readonly setSize: number;
  readonly parent: Id;
}

interface Family {
  readonly members: readonly Id[];
  /** How many of the family's rows come before each member, and lastly how many there are. */
  readonly offsets: Uint32Array;
}

/**
 * The outline's rows by index, without a list of them. The layout counts the nodes in each branch, and this adds
 * a count of the link rows, so that after an edit only the families on the way to a row are looked at.
 */
export class OutlineRows {
  readonly #editor: Editor;
  /** By node: the link rows in its branch. */
  #linkRows = new Int32Array();
  /** By node: its count of nodes when that was worked out, or zero. A fold that a formula drives shows up here. */
  #countedAt = new Int32Array();
  readonly #families = new Map<Id, Family>();
  #changed: Id[] = [];
  #seen:
    { readonly revision: number; readonly visibility: Visibility; readonly placement: object } | undefined;

  constructor(editor: Editor) {
    this.#editor = editor;
  }

  /** Keeps the counts right until the result is called. */
  follow(): () => void {
    if (this.#seen?.revision !== this.#editor.state.revision) this.#seen = undefined;
    return this.#editor.doc.onChange(({ change }) => this.#note(change));
  }

  get count(): number {
    this.#catchUp();
    return this.#family(NO_ID).offsets.at(-1)!;
  }

  /** Past either end it gives the row at that end. */
  at(wanted: number): Row {
    const index = Math.max(0, Math.min(wanted, this.count - 1));
    for (let [parent, left, level] = [NO_ID, index, 1]; ; level++) {
      const { members, offsets } = this.#family(parent);
      const place = lastAtMost(offsets, left);
      const id = members[place];
      left -= offsets[place] + 1;
      if (left < 0 || !this.hasRowsUnder(id))
        return { id, index, level, position: place + 1, setSize: members.length, parent };
      parent = id;
    }
  }

  /** The row that stands for a node or link: a hierarchical link shares its target's. */
  rowIdOf(id: Id): Id | undefined {
    const { tree } = this.#editor.layoutModel;
    const entity = tree.isShown(id) ? tree.entity(id) : undefined;
    if (entity?.kind !== 'link') return entity?.id;
    if (typeof entity.target === 'number') return entity.target;
    const source = tree.nodeAbove(id);
    return tree.isFolded(source) ? source : id;
  }

  find(id: Id): Row | undefined {
    this.#catchUp();
    const { tree } = this.#editor.layoutModel;
    let index = -1;
    for (let at = this.rowIdOf(id) ?? NO_ID; at !== NO_ID; at = tree.parent(at)) {
      const { members, offsets } = this.#family(tree.parent(at));
      index += offsets[members.indexOf(at)] + 1;
    }
    return index < 0 ? undefined : this.at(index);
  }

  hasRowsUnder(id: Id): boolean {
    this.#catchUp();
    return this.#sizeOf(id) > 1;
  }

  #note(change: Change): void {
    const { world } = this.#editor;
    for (const [id, { before, after }] of change) {
      this.#changed.push(id);
      if (!before || !after || before.kind === 'top' || after.kind === 'top' || world.metaLinks.size === 0)
        continue;
      const isSwitched = before.kind === 'link' && after.kind === 'link' && before.meta !== after.meta;
      // A branch that joins or leaves a formula shows other meta links.
      if (isSwitched || before.owner !== after.owner) {
        for (const entity of branchOf(world, id)) this.#changed.push(entity.id);
      }
    }
  }

  #catchUp(): void {
    const { state, layoutModel } = this.#editor;
    const { placement, tree } = layoutModel;
    const seen = this.#seen;
    if (seen?.revision === state.revision && seen.placement === placement) return;
    this.#seen = { revision: state.revision, visibility: tree.visibility, placement };
    this.#families.clear();
    this.#linkRows = ensureCapacity(this.#linkRows, tree.idLimit);
    this.#countedAt = ensureCapacity(this.#countedAt, tree.idLimit);
    const changed = this.#changed;
    this.#changed = [];
    if (seen?.placement !== placement) return void this.#countedAt.fill(0);
    const passed = new Set([TOP]);
    for (const id of changed.concat(diffVisibility(seen.visibility, tree.visibility))) {
      for (let at = id; !passed.has(at); at = tree.find(at)?.owner ?? TOP) {
        passed.add(at);
        this.#countedAt[at] = 0;
      }
    }
  }

  #family(parent: Id): Family {
    let family = this.#families.get(parent);
    if (!family) {
      const { tree } = this.#editor.layoutModel;
      const members = parent === NO_ID ? tree.roots() : this.#linksOf(parent).concat(tree.children(parent));
      const offsets = new Uint32Array(members.length + 1);
      members.forEach((id, index) => (offsets[index + 1] = offsets[index] + this.#sizeOf(id)));
      this.#families.set(parent, (family = { members, offsets }));
    }
    return family;
  }

  #sizeOf(id: Id): number {
    const { world, layoutModel } = this.#editor;
    if (world.get(id)?.kind === 'link') return 1;
    const nodes = layoutModel.placement.branchSize[id];
    if (world.references.size === 0) return nodes;
    if (this.#countedAt[id] !== nodes) this.#countLinkRows(id);
    return nodes + this.#linkRows[id];
  }

  #countLinkRows(root: Id): void {
    const { tree, placement } = this.#editor.layoutModel;
    const order = [root];
    for (const id of order) {
      for (const child of tree.children(id)) {
        if (this.#countedAt[child] !== placement.branchSize[child]) order.push(child);
      }
    }
    for (const id of order.reverse()) {
      let rows = this.#linksOf(id).length;
      for (const child of tree.children(id)) rows += this.#linkRows[child];
      this.#linkRows[id] = rows;
      this.#countedAt[id] = placement.branchSize[id];
    }
  }

  /** The shown associative links from a node, and from the links that it holds. */
  #linksOf(node: Id): readonly Id[] {
    const { world, layoutModel } = this.#editor;
    const { tree } = layoutModel;
    if (world.references.size === 0 || tree.entity(node).links.length === 0 || tree.isFolded(node))
      return EMPTY_ARRAY;
    const links: Id[] = [];
    const holders = [node];
    for (const holder of holders) {
      for (const id of world.entity(holder).links) {
        const { meta, target, links: held } = world.link(id);
        if (meta && !tree.showsMetaLinksOf(holder)) continue;
        if (typeof target === 'string') links.push(id);
        if (held.length > 0 && (typeof target === 'string' || tree.isShown(id))) holders.push(id);
      }
    }
    return links;
  }
}

/** Of rising numbers, not counting the last. */
function lastAtMost(numbers: Uint32Array, most: number): number {
  let [low, high] = [0, numbers.length - 2];
  while (low < high) {
    const middle = (low + high + 1) >>> 1;
    if (numbers[middle] <= most) low = middle;
    else high = middle - 1;
  }
  return low;
}

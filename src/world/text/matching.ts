/**
 * Decides which node or link of an old tree each one of a new tree is, so that ids survive an edit of the text. The
 * matching is greedy, and tries the strongest evidence first:
 *
 * 1. the same `_id`;
 * 2. an equal branch, or else an equal caption, under owners that are matched;
 * 3. an equal branch, or else an equal caption, anywhere: the entity was moved;
 * 4. owning entities that are matched: its caption was edited;
 * 5. the same position among its siblings: its caption was edited.
 *
 * After each match, rule 2 runs down its branch before a weaker rule can claim anything there. Captions and branches
 * are compared by hash. A collision can only make the resulting change larger, never wrong.
 */
import { lookUp, textOf } from '../../syntax/data.ts';
import { isLink, type EntityFields } from '../../syntax/entity-fields.ts';
import { ROOT, type FlatTree } from './flat-tree.ts';

export const UNMATCHED = -1;

type HashKind = 'branch' | 'caption';
const HASH_KINDS: readonly HashKind[] = ['branch', 'caption'];

/** One of the two trees, with its hashes and the matches so far. An index is free until it is matched. */
class Side {
  readonly tree: FlatTree<EntityFields>;
  /** For each index, the matching index in the other tree, or UNMATCHED. */
  readonly matches: Int32Array;
  readonly hashes: Record<HashKind, Int32Array>;

  constructor(tree: FlatTree<EntityFields>) {
    this.tree = tree;
    this.matches = new Int32Array(tree.size).fill(UNMATCHED);
    const caption = new Int32Array(tree.size);
    const branch = new Int32Array(tree.size);
    // Backwards, so that each entity has mixed its hashes into its owner's before the owner's turn.
    for (let index = tree.size - 1; index > ROOT; index--) {
      const item = tree.items[index];
      const owner = tree.owners[index];
      caption[index] = mixText(caption[index], captionKey(item));
      let hash = mix(branch[index], caption[index]);
      for (const { key, value } of item.props) hash = mixText(mixText(hash, key ?? ''), textOf(value));
      branch[index] = hash;
      branch[owner] = mix(branch[owner], hash);
      // Most links have no label, so a link's caption hash includes its child's.
      if (!isLink(item)) caption[owner] = mix(1, caption[index]);
    }
    this.hashes = { branch, caption };
  }

  isFree(index: number): boolean {
    return this.matches[index] === UNMATCHED;
  }

  isLink(index: number): boolean {
    return isLink(this.tree.items[index]);
  }

  freeOwnedBy(owner: number): number[] {
    return this.tree.ownedBy(owner).filter((index) => this.isFree(index));
  }

  allFree(): number[] {
    const indexes: number[] = [];
    for (let index = ROOT + 1; index < this.tree.size; index++) if (this.isFree(index)) indexes.push(index);
    return indexes;
  }

  /** Of several entities with one `_id`, the first counts. */
  indexesByName(): Map<string, number> {
    const names = new Map<string, number>();
    for (let index = this.tree.size - 1; index > ROOT; index--) {
      const name = lookUp(this.tree.items[index].props, '_id');
      if (name !== undefined) names.set(textOf(name), index);
    }
    return names;
  }
}

/** Returns the old index for each new index, and the reverse. `known` maps new indexes to old where that is given. */
export function matchTrees(
  oldTree: FlatTree<EntityFields>,
  newTree: FlatTree<EntityFields>,
  known: ReadonlyMap<number, number>,
): { oldIndexes: Int32Array; newIndexes: Int32Array } {
  const [before, after] = [new Side(oldTree), new Side(newTree)];
  const [oldIndexes, newIndexes] = [after.matches, before.matches];
  /** New indexes that are matched, and to whose branches rule 2 is still to be applied. */
  const pending: number[] = [];

  function pair(oldIndex: number | undefined, index: number): boolean {
    if (oldIndex === undefined || !before.isFree(oldIndex) || !after.isFree(index)) return false;
    if (before.isLink(oldIndex) !== after.isLink(index)) return false;
    newIndexes[oldIndex] = index;
    oldIndexes[index] = oldIndex;
    pending.push(index);
    return true;
  }

  /** Rule 2. */
  function pairDescendants(): void {
    for (let owner = pending.pop(); owner !== undefined; owner = pending.pop()) {
      if (newTree.ends[owner] === owner + 1) continue;
      for (const kind of HASH_KINDS) {
        if (pairSiblings(before.freeOwnedBy(oldIndexes[owner]), after.freeOwnedBy(owner), kind)) break;
      }
    }
  }

  /** Pairs inward from both ends first, which keeps equal siblings in order. Returns true if that used up a list. */
  function pairSiblings(oldList: number[], newList: number[], kind: HashKind): boolean {
    const [oldHashes, newHashes] = [before.hashes[kind], after.hashes[kind]];
    const pairIfEqual = (oldIndex: number, index: number): boolean =>
      oldHashes[oldIndex] === newHashes[index] && pair(oldIndex, index);
    let left = Math.min(oldList.length, newList.length);
    for (let at = 0; left > 0 && pairIfEqual(oldList[at], newList[at]); at++) left--;
    for (let at = -1; left > 0 && pairIfEqual(oldList.at(at)!, newList.at(at)!); at--) left--;
    if (left > 0) pairByHash(oldList, newList, kind, false);
    return left === 0;
  }

  function pairByHash(oldList: number[], newList: number[], kind: HashKind, withDescendants: boolean): void {
    const oldByHash = new Map<number, number[]>();
    for (const oldIndex of oldList.toReversed()) {
      if (!before.isFree(oldIndex)) continue;
      const hash = before.hashes[kind][oldIndex];
      const list = oldByHash.get(hash);
      if (list) list.push(oldIndex);
      else oldByHash.set(hash, [oldIndex]);
    }
    for (const index of newList) {
      const candidates = oldByHash.get(after.hashes[kind][index]);
      while (candidates?.length && after.isFree(index)) pair(candidates.pop(), index);
      if (withDescendants) pairDescendants();
    }
  }

  /** Rule 5. Walks the old and the new siblings together, and pairs the unmatched between those that stayed. */
  function pairByPosition(owner: number): void {
    const oldOwner = oldIndexes[owner];
    const end = oldTree.ends[oldOwner];
    let at = oldOwner + 1;
    for (let index = owner + 1; index < newTree.ends[owner] && at < end; index = newTree.ends[index]) {
      if (after.isFree(index)) {
        // Skips old siblings that moved to another owner, and removed links that come before a link's child.
        const shouldSkip = (): boolean =>
          before.isFree(at)
            ? before.isLink(at) && !after.isLink(index)
            : newTree.owners[newIndexes[at]] !== owner;
        while (at < end && shouldSkip()) at = oldTree.ends[at];
        if (at < end && pair(at, index)) pairDescendants();
      }
      const oldIndex = oldIndexes[index];
      if (oldIndex >= at && oldTree.owners[oldIndex] === oldOwner) at = oldTree.ends[oldIndex];
    }
  }

  oldIndexes[ROOT] = newIndexes[ROOT] = ROOT;
  for (const [index, oldIndex] of known) {
    pair(oldIndex, index);
    pair(oldTree.owners[oldIndex], newTree.owners[index]);
  }
  // Rules 1 to 5, in order.
  const oldNames = before.indexesByName();
  for (const [name, index] of after.indexesByName()) pair(oldNames.get(name), index);
  pending.push(ROOT);
  pairDescendants();
  for (const kind of HASH_KINDS) pairByHash(before.allFree(), after.allFree(), kind, true);
  for (let index = newTree.size - 1; index > ROOT; index--) {
    if (!after.isFree(index)) pair(oldTree.owners[oldIndexes[index]], newTree.owners[index]);
  }
  pairDescendants();
  for (let index = ROOT; index < newTree.size; index++) if (!after.isFree(index)) pairByPosition(index);
  return { oldIndexes, newIndexes };
}

function captionKey(item: EntityFields): string {
  if (!isLink(item)) return textOf(item.value);
  return `${item.meta ? '=' : '-'}${textOf(item.label)}${typeof item.target === 'string' ? `@${item.target}` : ''}`;
}

/** Combines two hashes. The result has 31 bits, which V8 holds without boxing. */
function mix(hash: number, value: number): number {
  const product = Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d) + value + 1;
  return Math.imul(product ^ (product >>> 13), 0x297a2d39) >> 1;
}

function mixText(seed: number, text: string): number {
  let hash = 0;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193) + 1;
  return mix(seed, hash);
}

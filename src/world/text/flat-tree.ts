import type { EntityData, NodeData } from '../../syntax/syntax-tree.ts';
import { isLink, type EntityFields } from '../../syntax/entity-fields.ts';
import { TOP } from '../records.ts';
import type { World } from '../world.ts';

/** The index that stands for the top record. `items` has nothing there. */
export const ROOT = 0;

/** Nodes and links in text order, so that each branch is a range of indexes. */
export class FlatTree<Item extends EntityFields<Handle>, Handle = unknown> {
  readonly items: Item[] = [undefined as never];
  readonly owners = [ROOT];
  /** For each index, the index just past its branch. */
  readonly ends: Int32Array;

  constructor(roots: readonly Handle[], resolve: (handle: Handle) => Item) {
    const { items, owners } = this;
    const pending = roots.toReversed();
    const pendingOwners = roots.map(() => ROOT);
    while (pending.length > 0) {
      const item = resolve(pending.pop()!);
      const index = items.push(item) - 1;
      owners.push(pendingOwners.pop()!);
      if (isLink<Handle>(item) && typeof item.target !== 'string') pending.push(item.target);
      for (let at = item.links.length - 1; at >= 0; at--) pending.push(item.links[at]);
      while (pendingOwners.length < pending.length) pendingOwners.push(index);
    }
    this.ends = new Int32Array(items.length);
    for (let index = items.length - 1; index >= ROOT; index--) {
      this.ends[index] ||= index + 1;
      if (index > ROOT) this.ends[owners[index]] ||= this.ends[index];
    }
  }

  get size(): number {
    return this.items.length;
  }

  ownedBy(owner: number): number[] {
    const indexes: number[] = [];
    for (let index = owner + 1; index < this.ends[owner]; index = this.ends[index]) indexes.push(index);
    return indexes;
  }
}

export function flattenNodes(nodes: readonly NodeData[]): FlatTree<EntityData> {
  return new FlatTree<EntityData, EntityData>(nodes, (entity) => entity);
}

/** Returns the id for each index of a tree that equals the world, except that the bodies of nodes may be left out. */
export function matchIdsByPosition(world: World, tree: FlatTree<EntityFields>): Int32Array {
  const ids = new Int32Array(tree.size).fill(TOP);
  for (let owner = ROOT; owner < tree.size; owner++) {
    const ownedIds = world.ownedBy(ids[owner]);
    for (const [position, index] of tree.ownedBy(owner).entries()) ids[index] = ownedIds[position];
  }
  return ids;
}

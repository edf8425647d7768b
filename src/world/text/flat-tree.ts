import type { LinkData, NodeData } from '../../syntax/document.ts';
import { isLink, type Shape } from '../../syntax/shapes.ts';
import type { Id, Entity } from '../records.ts';
import type { World } from '../world.ts';

/** Index 0 of a flat tree stands for the top, which holds the top-level nodes. */
export const ROOT = 0;

/** Nodes and links in the document's order, so that a branch is a range of indexes. */
export class FlatTree<Item extends Shape> {
  /** There is none at ROOT. */
  readonly items: Item[];
  readonly owners: number[];
  /** The index just past each branch. */
  readonly ends: Int32Array;

  constructor(items: Item[], owners: number[]) {
    this.items = items;
    this.owners = owners;
    this.ends = new Int32Array(items.length);
    for (let index = items.length - 1; index >= ROOT; index--) {
      this.ends[index] ||= index + 1;
      if (index > ROOT) this.ends[owners[index]] ||= this.ends[index];
    }
  }

  get size(): number {
    return this.items.length;
  }

  held(owner: number): number[] {
    const indexes: number[] = [];
    for (let index = owner + 1; index < this.ends[owner]; index = this.ends[index]) indexes.push(index);
    return indexes;
  }
}

export function flatWorld(world: World): FlatTree<Entity> {
  return flatten<Id, Entity>(world.top.nodes, (id) => world.entity(id));
}

export function flatDocument(nodes: readonly NodeData[]): FlatTree<NodeData | LinkData> {
  return flatten<NodeData | LinkData, NodeData | LinkData>(nodes, (entity) => entity);
}

function flatten<Handle, Item extends Shape<Handle>>(
  roots: readonly Handle[],
  resolve: (handle: Handle) => Item,
): FlatTree<Item> {
  const items: Item[] = [undefined as never];
  const owners = [ROOT];
  const waiting = roots.toReversed();
  const waitingOwners = roots.map(() => ROOT);
  while (waiting.length > 0) {
    const item = resolve(waiting.pop()!);
    const index = items.push(item) - 1;
    owners.push(waitingOwners.pop()!);
    if (isLink<Handle>(item) && typeof item.target !== 'string') waiting.push(item.target);
    for (let at = item.links.length - 1; at >= 0; at--) waiting.push(item.links[at]);
    while (waitingOwners.length < waiting.length) waitingOwners.push(index);
  }
  return new FlatTree(items, owners);
}

import { NO_ID, type Id, type Entity } from '../world/records.ts';
import { childrenOf, parentOf } from '../world/tree.ts';
import type { World } from '../world/world.ts';
import type { Scope } from './keywords.ts';

/** The nodes that a scope covers, the nearest first. */
export function* nodesInScope(world: World, id: Id, scope: Scope): Generator<Id> {
  if (scope === 'siblings') {
    const parent = parentOf(world, id);
    return yield* parent === NO_ID ? world.top.nodes : childrenOf(world, parent);
  }
  const queue = childrenOf(world, id);
  for (const node of queue) {
    const children = scope === 'children' ? [] : childrenOf(world, node);
    if (scope !== 'leaves' || children.length === 0) yield node;
    for (const child of children) queue.push(child);
  }
}

export function hasChildren(world: World, { links }: Entity): boolean {
  return links.some((id) => !world.link(id).meta && typeof world.link(id).target === 'number');
}

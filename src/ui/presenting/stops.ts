import type { LayoutModel } from '../../layout-model/layout-model.ts';
import { ROLE } from '../../layout-model/shown/role.ts';
import type { Coroutine } from '../../scheduler/coroutine.ts';
import { NO_ID, type Id } from '../../world/records.ts';
import { childrenOf } from '../../world/tree.ts';

/** The stop that shows the whole map. */
export const OVERVIEW = NO_ID;

const NODES_PER_PAUSE = 2048;

/** The overview, each main branch and free node, and within them every node that has children, in reading order. */
export function* listingStops({ tree, world }: LayoutModel): Coroutine<Id[]> {
  const branchesOf = (node: Id): readonly Id[] =>
    tree.isFolded(node) && world.get(node)
      ? childrenOf(world, node)
      : tree.children(node).filter((child) => tree.role(child) !== ROLE.meta);
  const [first, ...free] = tree.roots();
  const stops = [OVERVIEW];
  let seen = 0;
  for (const main of branchesOf(first).concat(free)) {
    const waiting = [main];
    for (let node = waiting.pop(); node !== undefined; node = waiting.pop()) {
      const children = branchesOf(node);
      if (node === main || children.length > 0) stops.push(node);
      for (let index = children.length - 1; index >= 0; index--) waiting.push(children[index]);
      if (++seen % NODES_PER_PAUSE === 0) yield seen / world.nodeCount;
    }
  }
  return stops;
}

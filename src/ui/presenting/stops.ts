/** A stop is one step of a presentation: a branch, given by the id of its top node, or the overview. */
import type { LayoutModel } from '../../layout-model/layout-model.ts';
import { ROLE } from '../../layout-model/shown/role.ts';
import type { Coroutine } from '../../scheduler/coroutine.ts';
import { NO_ID, type Id } from '../../world/records.ts';
import { childrenOf } from '../../world/tree.ts';

/** The stop that shows the whole map. */
export const OVERVIEW = NO_ID;

const NODES_PER_YIELD = 2048;

/** Lists the overview, each main branch and free node, and within them every node that has children, in reading order. */
export function* listStops({ tree, world }: LayoutModel): Coroutine<Id[]> {
  // The shown tree lacks a folded node's children, so those come from the world.
  const childNodesOf = (node: Id): readonly Id[] =>
    tree.isFolded(node) && world.get(node)
      ? childrenOf(world, node)
      : tree.children(node).filter((child) => tree.role(child) !== ROLE.meta);
  const [root, ...freeNodes] = tree.roots();
  const stops = [OVERVIEW];
  let visited = 0;
  for (const main of childNodesOf(root).concat(freeNodes)) {
    const stack = [main];
    for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
      const children = childNodesOf(node);
      if (node === main || children.length > 0) stops.push(node);
      for (let index = children.length - 1; index >= 0; index--) stack.push(children[index]);
      if (++visited % NODES_PER_YIELD === 0) yield visited / world.nodeCount;
    }
  }
  return stops;
}

import { lookUp } from '../syntax/data.ts';
import { ensureCapacity } from '../util/typed-arrays.ts';
import type { Change } from '../world/change.ts';
import { NO_ID, type Id } from '../world/records.ts';
import { childrenOf, findEntity, parentNodeOf } from '../world/tree.ts';
import type { World } from '../world/world.ts';

/**
 * Counts the nodes in branches, apart from those under stored folds and meta links, for balancing two sides. It reads
 * only the world, so that nothing that changes just the view can send a branch to the other side.
 */
export class BranchWeights {
  readonly #world: World;
  /** By node; 0 until counted. */
  #weights = new Uint32Array();

  constructor(world: World) {
    this.#world = world;
  }

  of(node: Id): number {
    if (this.#weights[node]) return this.#weights[node];
    const weights = (this.#weights = ensureCapacity(this.#weights, this.#world.idLimit));
    const stack = [node];
    while (stack.length > 0) {
      const height = stack.length;
      const id = stack[height - 1];
      const { links, props } = this.#world.node(id);
      let weight = 1;
      if (links.length > 0 && lookUp(props, 'folded') !== true) {
        for (const child of childrenOf(this.#world, id)) {
          if (weights[child]) weight += weights[child];
          else stack.push(child);
        }
      }
      if (stack.length === height) weights[stack.pop()!] = weight;
    }
    return weights[node];
  }

  /** Forgets the counts that a change may have altered, and returns their nodes. */
  invalidate(change: Change): Id[] {
    const world = this.#world;
    const forgotten: Id[] = [];
    if (this.#weights.length === 0) return forgotten;
    for (const id of change.keys()) {
      const entity = findEntity(world, id);
      // Undo can bring a removed node back, with other children.
      if (!entity) this.#weights[id] = 0;
      let at = !entity ? NO_ID : entity.kind === 'node' ? id : parentNodeOf(world, id);
      for (; at !== NO_ID && this.#weights[at]; at = parentNodeOf(world, at)) {
        this.#weights[at] = 0;
        forgotten.push(at);
      }
    }
    return forgotten;
  }
}

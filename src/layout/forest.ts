import { growArray } from '../util/typed-arrays.ts';
import type { Coroutine } from '../scheduler/coroutine.ts';
import { NO_ID, TOP, type Id } from '../world/records.ts';
import type { Arrangement } from './family.ts';
import type { PlacementSource } from './source.ts';

interface Branch {
  readonly children: readonly Id[];
  /** Unique to this reading of `children`, and copied to each child, so that the next can tell which are new. */
  readonly stamp: number;
  /** The head of the list of cached arrangements. */
  arrangements: Arrangement | undefined;
}

const NODES_PER_YIELD = 8192;
const NO_CHILDREN: readonly Id[] = [];

/** A copy of the source's tree structure, and which nodes the current update affects. Arrays are indexed by id. */
export class Forest {
  /** None for a leaf. TOP's children are the roots. */
  readonly branches: (Branch | undefined)[] = [];
  branchSize = new Uint32Array(0);
  /** TOP for a root. */
  parents = new Int32Array(0);
  /** The `BranchContext` in which each node's children were last positioned. */
  contexts = new Int32Array(0);
  /** 1 from when a node is read or its context changes, until its branch's offsets and bounds are written. */
  isStale = new Uint8Array(0);
  /** Counts updates. A node is dirty if its `dirtyIn` equals this, so no flags need clearing. */
  generation = 0;
  #dirtyIn = new Uint32Array(0);
  #stamps = new Uint32Array(0);
  #lastStamp = 0;
  readonly #source: PlacementSource;

  constructor(source: PlacementSource) {
    this.#source = source;
  }

  get roots(): readonly Id[] {
    return this.childrenOf(TOP);
  }

  childrenOf(id: Id): readonly Id[] {
    return this.branches[id]?.children ?? NO_CHILDREN;
  }

  reserve(capacity: number): void {
    this.branches.length = capacity;
    this.branchSize = growArray(this.branchSize, capacity);
    this.parents = growArray(this.parents, capacity);
    this.contexts = growArray(this.contexts, capacity);
    this.isStale = growArray(this.isStale, capacity);
    this.#dirtyIn = growArray(this.#dirtyIn, capacity);
    this.#stamps = growArray(this.#stamps, capacity);
  }

  isShown(id: Id): boolean {
    let at = id;
    while (at !== TOP && this.#stamps[at] === this.branches[this.parents[at]]?.stamp) at = this.parents[at];
    return at === TOP;
  }

  isDirty(id: Id): boolean {
    return this.#dirtyIn[id] === this.generation;
  }

  /** Marks a node and its ancestors. TOP is marked only if it is passed itself. */
  markDirty(id: Id): void {
    if (id === TOP) this.#dirtyIn[TOP] = this.generation;
    for (let at = id; at !== NO_ID && at !== TOP && !this.isDirty(at); at = this.#source.parent(at))
      this.#dirtyIn[at] = this.generation;
  }

  /** Reads the dirty nodes again, and all of each branch that is new to its parent. Drops their arrangements. */
  *readDirty(): Coroutine<void> {
    const source = this.#source;
    const stamps = this.#stamps;
    const dirtyIn = this.#dirtyIn;
    const { branches, parents, branchSize, generation } = this;
    const order: Id[] = [TOP];
    for (let index = 0; index < order.length; index++) {
      const id = order[index];
      const children = id === TOP ? source.roots() : source.children(id);
      const oldStamp = branches[id]?.stamp;
      this.isStale[id] = 1;
      const stamp = ++this.#lastStamp;
      branches[id] = children.length > 0 ? { children, stamp, arrangements: undefined } : undefined;
      for (const child of children) {
        if (stamps[child] !== oldStamp) {
          branches[child] = undefined;
          dirtyIn[child] = generation;
        }
        stamps[child] = stamp;
        parents[child] = id;
        if (dirtyIn[child] === generation) order.push(child);
      }
      if ((index + 1) % NODES_PER_YIELD === 0) yield Math.min(1, (2 * index) / source.idLimit);
    }
    for (let index = order.length - 1; index >= 0; index--) {
      let total = 1;
      for (const child of this.childrenOf(order[index])) total += branchSize[child];
      branchSize[order[index]] = total;
      if ((index + 1) % (8 * NODES_PER_YIELD) === 0) yield 1;
    }
  }
}

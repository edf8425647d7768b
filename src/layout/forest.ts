import { growArray } from '../util/typed-arrays.ts';
import type { Coroutine } from '../scheduler/coroutine.ts';
import { NO_ID, TOP, type Id } from '../world/records.ts';
import type { LayoutDefinition } from './definition.ts';
import type { Arrangement } from './family.ts';
import { findClusters, ownBoundaryOf, type Cluster, type Grouping } from './grouping/spans.ts';
import { definitionOf } from './layouts.ts';
import type { PlacementSource } from './source.ts';

interface Branch {
  readonly children: readonly Id[];
  /** Unique to this reading of `children`, and copied to each child, so that the next can tell which are new. */
  readonly stamp: number;
  readonly clusters: readonly Cluster[];
  /** By child, if there are any clusters. */
  readonly clusterOf: ReadonlyMap<Id, Cluster> | undefined;
  /** The head of the list of cached arrangements. */
  arrangements: Arrangement | undefined;
}

const NODES_PER_YIELD = 8192;
const NO_CHILDREN: readonly Id[] = [];
const NO_CLUSTERS: readonly Cluster[] = [];

/** A copy of the source's tree structure, and which nodes the current update affects. Arrays are indexed by id. */
export class Forest {
  /** None for a leaf. TOP's children are the roots. */
  readonly branches: (Branch | undefined)[] = [];
  /** Of the nodes that have one. It may also hold nodes that are no longer shown. */
  readonly groupings = new Map<Id, Grouping>();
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

  clustersOf(id: Id): readonly Cluster[] {
    return this.branches[id]?.clusters ?? NO_CLUSTERS;
  }

  /** The layout in which a node's children were last positioned. */
  layoutOf(id: Id): LayoutDefinition {
    return definitionOf(this.contexts[id]);
  }

  isGroup(id: Id): boolean {
    return this.groupings.size > 0 && this.groupings.get(id)?.isGroup === true;
  }

  /** Whether the node has an enclosure of its own, or its children have any. */
  hasEnclosures(id: Id): boolean {
    return this.groupings.size > 0 && (this.groupings.has(id) || this.clustersOf(id).length > 0);
  }

  /** Whether the node has a boundary, is a summary, is in an enclosure with its siblings, or has a span among its children. */
  isInEnclosedFamily(id: Id): boolean {
    if (this.groupings.size === 0) return false;
    const hasSpans = this.clustersOf(id).some(({ spans }) => spans.length > 0);
    const { boundary, summary } = this.groupings.get(id) ?? {};
    return hasSpans || (boundary ?? summary) !== undefined || this.clusterAround(id) !== undefined;
  }

  /** Returns the cluster that a node is in among its siblings. */
  clusterAround(id: Id): Cluster | undefined {
    return this.branches[this.parents[id]]?.clusterOf?.get(id);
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
      branches[id] = children.length > 0 ? this.#readBranch(id, children, stamp) : undefined;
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

  #readBranch(id: Id, children: readonly Id[], stamp: number): Branch {
    const { groupings } = this;
    let isAnyGrouped = false;
    for (const child of children) {
      const grouping = this.#source.grouping(child);
      const old = groupings.size > 0 ? groupings.get(child) : undefined;
      if (!grouping && !old) continue;
      if (grouping) groupings.set(child, grouping);
      else groupings.delete(child);
      isAnyGrouped ||= grouping !== undefined;
      // A child's own boundary is part of its bounds, and may change when only its siblings do.
      const [before, after] = [ownBoundaryOf(old), ownBoundaryOf(grouping)];
      if (before?.labelWidth !== after?.labelWidth || before?.labelHeight !== after?.labelHeight)
        this.#dirtyIn[child] = this.generation;
    }
    if (!isAnyGrouped || id === TOP)
      return { children, stamp, clusters: NO_CLUSTERS, clusterOf: undefined, arrangements: undefined };
    const clusters = findClusters(children.map((child) => groupings.get(child)));
    const clusterOf = new Map<Id, Cluster>();
    for (const cluster of clusters)
      for (let index = cluster.first; index <= cluster.last; index++) clusterOf.set(children[index], cluster);
    return { children, stamp, clusters, clusterOf, arrangements: undefined };
  }
}

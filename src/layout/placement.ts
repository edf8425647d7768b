import { runToEnd, withProgressRange, type Coroutine } from '../scheduler/coroutine.ts';
import { growArray } from '../util/typed-arrays.ts';
import { TOP, type Id } from '../world/records.ts';
import { ArrangementCache, NODES_PER_YIELD } from './arrangement-cache.ts';
import {
  depthSignOf,
  directionOf,
  isInSolvedWeb,
  packContext,
  type BranchContext,
} from './branch-context.ts';
import { projectX, projectY } from './default-camera.ts';
import { makesWebs, type LayoutDefinition, type LinkAxis } from './definition.ts';
import { ALL_AROUND, LARGE_BRANCH, pinnedDirection, type Direction, type Side } from './direction.ts';
import { Forest } from './forest.ts';
import { centredBox, moveBox, type Box } from './geometry.ts';
import { boxWithEnclosures } from './grouping/bounds.ts';
import { boundaryBox } from './grouping/measure.ts';
import { ownBoundaryOf, type Cluster, type Grouping } from './grouping/spans.ts';
import { boxOfHull } from './hull.ts';
import { DEFAULT_LAYOUT, definitionOf, isTwoSided, LAYOUT_NAMES, spineOf } from './layouts.ts';
import { Displacements } from './making-way/displacements.ts';
import { makeWay } from './making-way/make-way.ts';
import type { Vector2 } from './making-way/occupancy.ts';
import type { PinnedForest } from './making-way/pinned-forest.ts';
import { packRoots } from './roots.ts';
import { chooseSides } from './sides.ts';
import { isFullyPinned, type PinnedPosition, type PlacementSource } from './source.ts';
import { PlacedSpine } from './spine/placed-spine.ts';
import type { LinkRoute, WebJob, WebResult } from './web/job.ts';
import { isVertical } from './tidy/rows.ts';
import { WebRegistry } from './web/web-registry.ts';

const TOP_CONTEXT = packContext(LAYOUT_NAMES.indexOf(DEFAULT_LAYOUT), false, ALL_AROUND, 0);

const [PINNED, ABOVE_PINS] = [1, 2];

/**
 * The entry to this folder: computes where every shown node is, and keeps that up to date through edits.
 *
 * A branch is a node with all that is shown under it; a node is pinned if the source gives it a position. Branches are
 * first arranged as if nothing were pinned (`ArrangementCache`). Offsets are then written from the roots down, with
 * pinned positions in place of the arranged ones. So a pinned node leaves an empty slot among its siblings. Last, in 2D,
 * the automatic nodes that this has put in collision make way (`makeWay`). Once webs are solved, an update gives the
 * same as a fresh layout.
 */
export class Placement {
  /** By id: the node's centre as an offset from its parent's centre, or from the origin for a root. */
  x = new Float64Array(0);
  y = new Float64Array(0);
  z = new Float64Array(0);
  /** Six by id (minimum x, y, z, then maximum): the box round the node's branch and its enclosures, from the node's centre. */
  bounds = new Float32Array(0);
  /** By id: the number of nodes in the node's branch, itself included. */
  branchSize = new Uint32Array(0);
  /** Counts the updates that have ended, for what is derived from the positions and kept between frames. */
  revision = 0;

  /** By id: PINNED, ABOVE_PINS (if any of its descendants is pinned), both or neither. */
  #pinFlags = new Uint8Array(0);
  readonly #displacements = new Displacements();
  readonly #forest: Forest;
  readonly #webs: WebRegistry;
  readonly #cache: ArrangementCache;
  readonly #source: PlacementSource;
  readonly #dimensions: 2 | 3;

  constructor(source: PlacementSource, dimensions: 2 | 3) {
    this.#source = source;
    this.#dimensions = dimensions;

    this.#forest = new Forest(source);
    this.#webs = new WebRegistry(source, this.#forest, dimensions);
    this.#cache = new ArrangementCache(source, this.#forest, this.#webs, dimensions);
  }

  /** Lays out everything afresh. */
  *build(): Coroutine<void> {
    this.reset();
    this.#webs.clear();
    this.#beginGeneration();
    yield* withProgressRange(0, 0.1, this.#forest.readDirty());
    yield* withProgressRange(0.1, 1, this.#layOut());
  }

  /** Makes the next update lay out everything afresh. Webs keep their last results until they are solved again. */
  reset(): void {
    this.#forest.branches.fill(undefined);
    this.#forest.groupings.clear();
  }

  /**
   * `dirty` holds the shown nodes whose size, label, position, layout or list of children changed, and TOP if the list
   * of roots did. `branchSize` is right at once; offsets and bounds are when the coroutine ends. The coroutine may be
   * abandoned at any yield, and must be if the source changes: the next update then does what is left.
   */
  startUpdate(dirty: Iterable<Id>): Coroutine<void> {
    this.#beginGeneration();
    for (const id of dirty) this.#forest.markDirty(id);
    runToEnd(this.#forest.readDirty());
    return this.#layOut();
  }

  /** Returns a node's `bounds` in the xy plane. */
  branchBox(id: Id): Box {
    const { bounds } = this;
    return {
      left: bounds[6 * id],
      bottom: bounds[6 * id + 1],
      right: bounds[6 * id + 3],
      top: bounds[6 * id + 4],
    };
  }

  /** The layout that arranges a node's children. */
  layoutOf(id: Id): LayoutDefinition {
    return this.#forest.layoutOf(id);
  }

  /** Returns the spine along which a node's children stand, or would stand, if its layout has one. */
  spineOf(id: Id): PlacedSpine | undefined {
    const context = this.#forest.contexts[id];
    const hasOnlyLeaves = this.branchSize[id] === this.#forest.childrenOf(id).length + 1;
    const spine = spineOf(context, this.#dimensions, hasOnlyLeaves);
    return spine && new PlacedSpine(spine, context, this.#source.halfWidth(id), this.#dimensions);
  }

  /** The direction in which a node's children grow from it. */
  growthOf(id: Id): Direction {
    return directionOf(this.#forest.contexts[id]);
  }

  /** Whether the source gives the node an `x` or a `y`. */
  isPinned(id: Id): boolean {
    return (this.#pinFlags[id] & PINNED) !== 0;
  }

  /** Whether any node has had a boundary, or been a summary or a group, since everything was last laid out afresh. */
  get mayHaveEnclosures(): boolean {
    return this.#forest.groupings.size > 0;
  }

  /** What the source gave for a shown node. */
  groupingOf(id: Id): Grouping | undefined {
    return this.#forest.groupings.get(id);
  }

  /** Returns the axis along which the link to a child enters it in 2D, if a span has lined it up in a fan or a web. */
  stackAxisOf(id: Id): LinkAxis | undefined {
    const cluster = this.mayHaveEnclosures ? this.#forest.clusterAround(id) : undefined;
    if (!cluster || cluster.first === cluster.last || this.isPinned(id)) return undefined;
    return isVertical(this.growthOf(id)) ? 'vertical' : 'horizontal';
  }

  /** The runs of a node's children that boundaries and summaries hold together. */
  clustersOf(id: Id): readonly Cluster[] {
    return this.#forest.clustersOf(id);
  }

  /** Returns a view of the present positions, for finding collisions. It is valid until the next update. */
  pinnedForest(): PinnedForest {
    const { x, y, bounds, branchSize } = this;
    return {
      x,
      y,
      bounds,
      branchSize,
      childrenOf: (id) => this.#forest.childrenOf(id),
      halfWidth: (id) => this.#source.halfWidth(id),
      halfHeight: (id) => this.#source.halfHeight(id),
      isGroup: (id) => this.#forest.isGroup(id),
      isSolid: (id) => this.#forest.isGroup(id) || ownBoundaryOf(this.groupingOf(id)) !== undefined,
      parentOf: (id) => this.#forest.parents[id],
      isPinned: (id) => this.isPinned(id),
      holdsPins: (id) => this.#pinFlags[id] !== 0,
      layoutOf: (id) => this.layoutOf(id),
      growthOf: (id) => this.growthOf(id),
    };
  }

  /** Whether a node's children grow to both sides of it. */
  hasTwoSides(id: Id): boolean {
    return isTwoSided(this.#forest.contexts[id]);
  }

  /**
   * Returns the side of each child of a node that `hasTwoSides`. A pinned child has the side of its slot. With
   * `supposed`, returns the sides that would follow if those children asked for those sides.
   */
  sidesOf(id: Id, supposed?: ReadonlyMap<Id, Side>): Map<Id, Side> {
    const source = this.#source;
    const children = this.#forest.childrenOf(id);
    const side = (child: Id): Side | undefined => supposed?.get(child) ?? source.side(child);
    const sides = chooseSides(
      { side, weight: (child) => source.weight(child) },
      children,
      this.clustersOf(id),
    );
    return new Map(children.map((child, index) => [child, sides[index]]));
  }

  /** Returns a job for `solveJob` for each outdated web. A result can outdate an outer web, so ask until none is left. */
  createWebJobs(): WebJob[] {
    // Making way follows from the solved positions, so those must not depend on it.
    return this.beforeMakingWay(() => this.#webs.createJobs(this.bounds));
  }

  /** Calls `read` with the offsets and bounds as they were before any node made way, and returns its result. */
  beforeMakingWay<Result>(read: () => Result): Result {
    this.#displacements.swap(this);
    const result = read();
    this.#displacements.swap(this);
    return result;
  }

  /** Applies a result, unless its web has changed since the job was made. Returns whether it was applied. */
  acceptWebResult(result: WebResult): boolean {
    const moved = this.#webs.storeResult(result);
    if (!moved) return false;
    runToEnd(this.startUpdate(moved));
    this.#webs.markCurrent(result.root);
    return true;
  }

  /** Whether a flow has changed since its last result, or has had none. */
  get hasOutdatedFlow(): boolean {
    return this.#webs.hasOutdatedFlow;
  }

  /** Whether a node's children stand where a flow of its present layout has put them. */
  hasFlowResult(id: Id): boolean {
    return this.#webs.hasFlowResult(id);
  }

  /** Whether a node is in a flow, but is newer than its last result. */
  isWaiting(id: Id): boolean {
    return this.#webs.isWaiting(id);
  }

  /** Returns the route that a flow made for a cross link, or for the link to a child. Its ends may have moved since. */
  routeOf(id: Id): LinkRoute | undefined {
    return this.#webs.routeOf(id);
  }

  /** Returns the box round the nodes and routes of a flow, or of a group in one, from that node. In 2D, if it holds no pins. */
  roomOf(id: Id): Box | undefined {
    const hasRoom = this.#dimensions === 2 && !(this.#pinFlags[id] & ABOVE_PINS);
    return hasRoom ? this.#webs.roomOf(id, this.#forest.contexts[id]) : undefined;
  }

  /** Call when the source's cross links have changed. */
  invalidateWebs(): void {
    this.#webs.invalidateAll();
  }

  #beginGeneration(): void {
    this.#displacements.revert(this);
    this.#forest.generation++;
    const { idLimit } = this.#source;
    if (idLimit <= this.x.length) return;
    const capacity = idLimit + (idLimit >> 4) + 1024;
    this.x = growArray(this.x, capacity);
    this.y = growArray(this.y, capacity);
    this.z = growArray(this.z, capacity);
    this.bounds = growArray(this.bounds, 6 * capacity);
    this.#pinFlags = growArray(this.#pinFlags, capacity);
    this.#forest.reserve(capacity);
    this.branchSize = this.#forest.branchSize;
  }

  *#layOut(): Coroutine<void> {
    const forest = this.#forest;

    const queue: Id[] = [];
    let inherited = TOP_CONTEXT;
    for (const root of forest.roots) {
      const context = this.#cache.contextFor(root, inherited, ALL_AROUND, 0);
      this.#setContext(root, context, queue);
      // The other roots join the title's web.
      if (root === forest.roots[0] && makesWebs(definitionOf(context))) inherited = context;
    }
    yield* withProgressRange(0, 0.95, this.#writeOffsets(queue));
    for (let index = queue.length - 1; index >= 0; index--) {
      this.#writeBounds(queue[index]);
      if ((index + 1) % NODES_PER_YIELD === 0) yield 0.95;
    }
    this.#webs.invalidateAround(queue);
    for (const id of queue) forest.isStale[id] = 0;
    yield* withProgressRange(0.95, 1, this.#placeRoots(isInSolvedWeb(inherited)));
    if (this.#dimensions === 2 && forest.roots.some((root) => this.#pinFlags[root]))
      this.#displace(yield* withProgressRange(1, 1, makeWay(this.pinnedForest())));
    this.revision++;
  }

  #displace(moves: ReadonlyMap<Id, Vector2>): void {
    const { parents } = this.#forest;
    // The moved nodes and their ancestors, each after its parent.
    const changed = new Set<Id>();
    for (const id of moves.keys()) {
      const path: Id[] = [];
      for (let at = id; at !== TOP && !changed.has(at); at = parents[at]) path.push(at);
      for (const at of path.reverse()) changed.add(at);
    }
    for (const id of changed) this.#displacements.save(this, id);
    for (const [id, move] of moves) {
      this.x[id] += move.x;
      this.y[id] += move.y;
    }
    for (const id of [...changed].reverse()) this.#writeBounds(id);
  }

  *#placeRoots(areInSolvedWeb: boolean): Coroutine<void> {
    const source = this.#source;
    const cache = this.#cache;

    const { roots, contexts, branchSize } = this.#forest;
    const positions = roots.map((root) => source.position(root));
    const mustPack = !areInSolvedWeb && positions.some((pin, index) => index > 0 && !isFullyPinned(pin));
    const boxes: Box[] = [];
    for (const root of mustPack ? roots : []) {
      const isLeaf = branchSize[root] === 1;
      let found = isLeaf ? undefined : cache.find(root, contexts[root]);
      if (!isLeaf) found ??= yield* withProgressRange(0, 0, cache.compute(root, contexts[root]));
      const box = found ? boxOfHull(found.hull) : centredBox(source.halfWidth(root), source.halfHeight(root));
      const boundary = this.groupingOf(root)?.boundary;
      boxes.push(boundary ? boundaryBox(box, boundary) : box);
    }
    const solved = areInSolvedWeb ? this.#webs.rootOffsets() : [];
    const slots = mustPack ? packRoots(positions, boxes, this.#dimensions) : solved;
    const [title] = positions;
    roots.forEach((root, index) => {
      const position = positions[index];
      this.#setPinned(root, position);
      const slot = slots[index];
      this.x[root] = position?.x ?? (slot ? (title?.x ?? 0) + slot.x : 0);
      this.y[root] = position?.y ?? (slot ? (title?.y ?? 0) + slot.y : 0);
      if (this.#dimensions === 2) return;
      this.z[root] = position?.z ?? (slot && !isFullyPinned(position) ? (title?.z ?? 0) + slot.z : 0);
    });
  }

  #setPinned(id: Id, position: PinnedPosition | undefined): void {
    const isPinned = (position?.x ?? position?.y) !== undefined;
    this.#pinFlags[id] = (this.#pinFlags[id] & ~PINNED) | (isPinned ? PINNED : 0);
  }

  /** Queues the node for `writeOffsets` if it is stale or the context is new to it. */
  #setContext(id: Id, context: BranchContext, queue: Id[]): void {
    const { isStale, contexts } = this.#forest;
    if (!isStale[id] && contexts[id] === context) return;
    isStale[id] = 1;
    contexts[id] = context;
    queue.push(id);
  }

  /** Sets the offsets of the children of each queued node. The queue grows meanwhile, parents before children. */
  *#writeOffsets(queue: Id[]): Coroutine<void> {
    const source = this.#source;
    const forest = this.#forest;
    const cache = this.#cache;
    const { x, y, z } = this;
    const { branchSize } = forest;
    const is2D = this.#dimensions === 2;
    // A large branch needs its slot even when pinned, for the direction.
    const needsSlot = (id: Id): boolean =>
      branchSize[id] > LARGE_BRANCH || !isFullyPinned(source.position(id));
    let progress = 0;
    for (let next = 0; next < queue.length; next++) {
      if ((next + 1) % NODES_PER_YIELD === 0) yield Math.max(progress, next / branchSize[TOP]);
      const id = queue[next];
      const children = forest.childrenOf(id);
      if (children.length === 0) continue;
      const context = forest.contexts[id];
      const mustArrange = children.some(needsSlot);
      let arranged = mustArrange ? cache.find(id, context) : undefined;
      if (mustArrange && !arranged) {
        const from = progress;
        progress = Math.min(1, from + (0.9 * branchSize[id]) / branchSize[TOP]);
        arranged = yield* withProgressRange(from, progress, cache.compute(id, context));
      }
      for (let index = 0; index < children.length; index++) {
        const child = children[index];
        const pin = source.position(child);
        this.#setPinned(child, pin);
        x[child] = pin?.x ?? arranged!.offsets[3 * index];
        y[child] = pin?.y ?? arranged!.offsets[3 * index + 1];
        z[child] = is2D ? 0 : (pin?.z ?? (isFullyPinned(pin) ? 0 : arranged!.offsets[3 * index + 2]));
        const isPinned = pin && (pin.x ?? pin.y ?? (is2D ? undefined : pin.z)) !== undefined;
        const unpinned = arranged?.childContexts[index] ?? context;
        this.#setContext(child, isPinned ? this.#pinnedContext(child, context, unpinned) : unpinned, queue);
      }
    }
  }

  /** Returns the context that makes a pinned node's branch grow away from its parent. */
  #pinnedContext(id: Id, parent: BranchContext, unpinned: BranchContext): BranchContext {
    const branchSize = this.#forest.branchSize[id];
    const offset = { x: this.x[id], y: this.y[id], z: this.z[id] };
    const isProjected = this.#dimensions === 3 && !definitionOf(parent).measuresDirectionInXyPlane;
    const { x, y } = isProjected ? { x: projectX(offset), y: projectY(offset) } : offset;
    // A part of a list, a timeline or a fishbone keeps its form wherever it is put.
    const spine = this.#source.layout(id) ? undefined : definitionOf(parent).spine;
    const direction =
      spine?.childDirection(directionOf(parent), y > 0 ? 1 : -1) ??
      pinnedDirection(x, y, branchSize, directionOf(unpinned));
    const depthSign = depthSignOf(branchSize > LARGE_BRANCH ? unpinned : parent);
    return this.#cache.contextFor(id, parent, direction, depthSign);
  }

  #writeBounds(id: Id): void {
    const { bounds, x, y, z } = this;
    let right = this.#source.halfWidth(id);
    let top = this.#source.halfHeight(id);
    // A node turns to face the camera, so in 3D it may lie along z.
    let front = this.#dimensions === 2 ? 0 : Math.max(right, top);
    let left = -right;
    let bottom = -top;
    let back = 0 - front; // Never -0.
    let childFlags = 0;
    for (const child of this.#forest.childrenOf(id)) {
      childFlags |= this.#pinFlags[child];
      const at = 6 * child;
      left = Math.min(left, x[child] + bounds[at]);
      bottom = Math.min(bottom, y[child] + bounds[at + 1]);
      back = Math.min(back, z[child] + bounds[at + 2]);
      right = Math.max(right, x[child] + bounds[at + 3]);
      top = Math.max(top, y[child] + bounds[at + 4]);
      front = Math.max(front, z[child] + bounds[at + 5]);
    }
    this.#pinFlags[id] = (this.#pinFlags[id] & PINNED) | (childFlags ? ABOVE_PINS : 0);
    if (this.#forest.hasEnclosures(id)) {
      const boxOf = (child: Id): Box => moveBox(this.branchBox(child), x[child], y[child]);
      ({ left, bottom, right, top } = boxWithEnclosures(
        this.#source,
        this.#forest,
        id,
        boxOf,
        this.roomOf(id),
      ));
    }
    bounds[6 * id] = roundOutward(left);
    bounds[6 * id + 1] = roundOutward(bottom);
    bounds[6 * id + 2] = roundOutward(back);
    bounds[6 * id + 3] = roundOutward(right);
    bounds[6 * id + 4] = roundOutward(top);
    bounds[6 * id + 5] = roundOutward(front);
  }
}

/** Nudges a value so that storing it as a 32-bit float cannot move it toward zero. */
function roundOutward(value: number): number {
  return Math.abs(Math.fround(value)) >= Math.abs(value) ? value : value * (1 + 2 ** -23);
}

import { growArray } from '../../util/typed-arrays.ts';
import { TOP, type Id } from '../../world/records.ts';
import type { Arranger } from '../definition.ts';
import type { Family } from '../family.ts';
import type { Forest } from '../forest.ts';
import { GOLDEN_ANGLE, X_STRETCH, type Box, type Point3 } from '../geometry.ts';
import { definitionOf } from '../layouts.ts';
import { isFullyPinned, type PlacementSource } from '../source.ts';
import type { WebJob, WebResult } from './job.ts';

interface Web {
  readonly version: number;
  /** Whether the web has had any result, and whether that result is of this version. */
  isSolved: boolean;
  isCurrent: boolean;
}

/** Shared, so that no placement accepts a result that was meant for another. */
let lastVersion = 0;

/** Tracks which webs are outdated, makes their jobs, and arranges their families from the last results. */
export class WebRegistry implements Arranger {
  /** By the node that starts each web. Webs that no longer exist are dropped when jobs are next made. */
  readonly #webs = new Map<Id, Web>();
  /** Four by id: the node's solved offset, then the id of its parent at that time plus 1, so that 0 means unsolved. */
  #results = new Float64Array(0);
  readonly #source: PlacementSource;
  readonly #forest: Forest;
  readonly #dimensions: 2 | 3;

  constructor(source: PlacementSource, forest: Forest, dimensions: 2 | 3) {
    this.#source = source;
    this.#forest = forest;
    this.#dimensions = dimensions;
  }

  isSolved(root: Id): boolean {
    return this.#webs.get(root)?.isSolved ?? false;
  }

  clear(): void {
    this.#webs.clear();
    this.#results = new Float64Array(0);
  }

  /** Invalidates the webs that hold any of these nodes. The list must include each node's ancestors. */
  invalidateAround(changed: readonly Id[]): void {
    for (const id of changed) if (this.#startsWeb(id)) this.#invalidate(id);
    // The title's web also holds the other roots.
    const [title] = this.#forest.roots;
    const isAnyChanged = changed.length > 0 || this.#forest.isDirty(TOP);
    if (isAnyChanged && title !== undefined && this.#startsWeb(title)) this.#invalidate(title);
  }

  invalidateAll(): void {
    for (const root of this.#webs.keys()) this.#invalidate(root);
  }

  markCurrent(root: Id): void {
    this.#webs.get(root)!.isCurrent = true;
  }

  /** `bounds` is `Placement.bounds`. */
  createJobs(bounds: Float32Array): WebJob[] {
    for (const root of this.#webs.keys()) if (!this.#exists(root)) this.#webs.delete(root);
    const outdated = [...this.#webs].filter(([, web]) => !web.isCurrent);
    if (outdated.length === 0) return [];
    const members = outdated.map(([root]) => this.#membersOf(root));
    const bodies = new Map<Id, { job: number; index: number }>();
    members.forEach((ids, job) => ids.forEach((id, index) => bodies.set(id, { job, index })));
    const crossLinks = outdated.map((): number[] => []);
    for (const [from, to] of this.#source.crossLinks()) {
      const [start, end] = [bodies.get(from), bodies.get(to)];
      if (start && start !== end && start.job === end?.job)
        crossLinks[start.job].push(start.index, end.index);
    }
    return outdated.map(([root, { version }], job) => ({
      root,
      version,
      dimensions: this.#dimensions,
      parents: Int32Array.from(members[job], (id, body) => {
        const parent = this.#forest.parents[id];
        return body === 0 || parent === TOP ? -1 : bodies.get(parent)!.index;
      }),
      boxes: this.#boxesOf(members[job], bounds),
      labelWidths: Float32Array.from(members[job], (id) => this.#source.labelWidth(id)),
      pins: this.#pinsOf(members[job]),
      crossLinks: Int32Array.from(crossLinks[job]),
    }));
  }

  /** Returns the nodes that the result moves, or undefined if the result is outdated. */
  storeResult({ root, version, offsets }: WebResult): Id[] | undefined {
    const web = this.#webs.get(root);
    if (web?.version !== version || !this.#exists(root)) return undefined;
    web.isSolved = true;
    const { parents } = this.#forest;
    if (this.#results.length < 4 * parents.length)
      this.#results = growArray(this.#results, 4 * parents.length);
    const ids = this.#membersOf(root);
    for (let body = 1; body < ids.length; body++) {
      for (let axis = 0; axis < 3; axis++) this.#results[4 * ids[body] + axis] = offsets[3 * body + axis];
      this.#results[4 * ids[body] + 3] = parents[ids[body]] + 1;
    }
    return ids;
  }

  /** Returns the offset from the title of another root in the title's web. */
  rootOffset(id: Id, index: number): Point3 {
    return this.#readOffset({ x: 0, y: 0, z: 0 }, id, TOP, index, 160);
  }

  placeChildren({ id, children, halfHeight }: Family): void {
    children.forEach((child, index) =>
      this.#readOffset(child, child.id, id, index, halfHeight + child.halfHeight + 50),
    );
  }

  /** Fills in and returns `offset`. A node newer than the last result waits about `distance` from its parent. */
  #readOffset(offset: Point3, id: Id, parent: Id, index: number, distance: number): Point3 {
    const results = this.#results;

    const isKnown = results[4 * id + 3] === parent + 1;
    const radius = distance + 12 * Math.sqrt(index);
    offset.x = isKnown ? results[4 * id] : Math.cos(0.6 + index * GOLDEN_ANGLE) * radius * X_STRETCH;
    offset.y = isKnown ? results[4 * id + 1] : Math.sin(0.6 + index * GOLDEN_ANGLE) * radius;
    offset.z = isKnown ? results[4 * id + 2] : 0;
    return offset;
  }

  #invalidate(root: Id): void {
    this.#webs.set(root, { version: ++lastVersion, isSolved: this.isSolved(root), isCurrent: false });
  }

  #exists(root: Id): boolean {
    return this.#forest.isShown(root) && this.#startsWeb(root);
  }

  #isForceDirected(id: Id): boolean {
    return definitionOf(this.#forest.contexts[id]).isForceDirected ?? false;
  }

  #startsWeb(id: Id): boolean {
    if (!this.#isForceDirected(id)) return false;
    const { parents, roots } = this.#forest;
    const above = parents[id] === TOP ? roots[0] : parents[id];
    return above === id || !this.#isForceDirected(above);
  }

  /** Returns a web's nodes in the order of its bodies. A node that starts another layout stands for its branch, and the first of a cluster for all of that. */
  #membersOf(root: Id): Id[] {
    const forest = this.#forest;

    const ids = root === forest.roots[0] ? forest.roots.slice() : [root];
    for (const id of ids) {
      if (!this.#isForceDirected(id)) continue;
      forest.childrenOf(id).forEach((child, index) => {
        if ((forest.clusterAround(child)?.first ?? index) === index) ids.push(child);
      });
    }
    return ids;
  }

  #boxesOf(ids: readonly Id[], bounds: Float32Array): Float32Array {
    const source = this.#source;

    const boxes = new Float32Array(4 * ids.length);
    ids.forEach((id, body) => {
      if (this.#isForceDirected(id)) {
        boxes[4 * body + 2] = source.halfWidth(id);
        boxes[4 * body + 3] = source.halfHeight(id);
      } else {
        const [minX, minY, back, maxX, maxY, front] = bounds.subarray(6 * id, 6 * id + 6);
        const { left, bottom, right, top } = this.#blockOf(id) ?? {
          left: minX,
          bottom: minY,
          right: maxX,
          top: maxY,
        };
        const halfWidth = Math.max((right - left) / 2, -back, front);
        boxes.set([(left + right) / 2, (bottom + top) / 2, halfWidth, (top - bottom) / 2], 4 * body);
      }
    });
    return boxes;
  }

  /** Returns the box round the cluster that a node is the first of. */
  #blockOf(id: Id): Box | undefined {
    const { branches, parents, contexts } = this.#forest;
    let arrangement = branches[parents[id]]?.arrangements;
    while (arrangement && arrangement.context !== contexts[parents[id]]) arrangement = arrangement.next;
    return arrangement?.blocks?.get(id);
  }

  #pinsOf(ids: readonly Id[]): Float64Array {
    const pins = new Float64Array(3 * ids.length).fill(NaN);
    for (let body = 1; body < ids.length; body++) {
      const pin = this.#source.position(ids[body]);
      if (!pin) continue;
      const { x = NaN, y = NaN, z = isFullyPinned(pin) ? 0 : NaN } = pin;
      // A root's position is from the origin, but its pin is from the title.
      const title = this.#forest.parents[ids[body]] === TOP ? this.#source.position(ids[0]) : undefined;
      const pinZ = this.#dimensions === 2 ? NaN : z - (title?.z ?? 0);
      pins.set([x - (title?.x ?? 0), y - (title?.y ?? 0), pinZ], 3 * body);
    }
    return pins;
  }
}

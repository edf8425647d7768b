import { growArray } from '../../util/typed-arrays.ts';
import { TOP, type Id } from '../../world/records.ts';
import { isInSolvedWeb, type BranchContext } from '../branch-context.ts';
import { makesWebs, type Arranger, type LayoutDefinition } from '../definition.ts';
import type { Arrangement, Family } from '../family.ts';
import { flowInputOf } from '../flow/input.ts';
import type { Forest } from '../forest.ts';
import { GOLDEN_ANGLE, ORIGIN, X_STRETCH, type Box, type Point3 } from '../geometry.ts';
import { definitionOf } from '../layouts.ts';
import { isFullyPinned, type PlacementSource } from '../source.ts';
import type { LinkRoute, WebJob, WebResult } from './job.ts';

interface Web {
  readonly version: number;
  /** The layout of its last result, if it has had one, and whether that result is of this version. */
  solvedAs: LayoutDefinition | undefined;
  isCurrent: boolean;
  routes: ReadonlyMap<Id, LinkRoute> | undefined;
}

/** In a flow: between a new node and the one that it waits beside. */
const WAITING_GAP = 48;

/** Shared, so that no placement accepts a result that was meant for another. */
let lastVersion = 0;

/** Tracks which webs are outdated, makes their jobs, and arranges their families from the last results. */
export class WebRegistry implements Arranger {
  /** By the node that starts each web. Webs that no longer exist are dropped when jobs are next made. */
  readonly #webs = new Map<Id, Web>();
  /** Four by id: the node's solved offset, then the id of its parent at that time plus 1, so that 0 means unsolved. */
  #results = new Float64Array(0);
  /** See `WebResult.rooms`. */
  readonly #rooms = new Map<Id, Box>();
  /** By the id of a route: the web that last made one. */
  readonly #routedBy = new Map<Id, Id>();
  readonly #source: PlacementSource;
  readonly #forest: Forest;
  readonly #dimensions: 2 | 3;

  constructor(source: PlacementSource, forest: Forest, dimensions: 2 | 3) {
    this.#source = source;
    this.#forest = forest;
    this.#dimensions = dimensions;
  }

  isSolved(root: Id): boolean {
    return this.#webs.get(root)?.solvedAs !== undefined;
  }

  get hasOutdatedFlow(): boolean {
    const isFlow = (root: Id): boolean =>
      this.#forest.layoutOf(root).isLayered === true && this.#exists(root);
    return [...this.#webs].some(([root, { isCurrent }]) => !isCurrent && isFlow(root));
  }

  hasFlowResult(root: Id): boolean {
    const layout = this.#webs.get(root)?.solvedAs;
    return layout?.isLayered === true && layout === this.#forest.layoutOf(root);
  }

  isWaiting(id: Id): boolean {
    const { parents, roots } = this.#forest;
    const above = parents[id] === TOP ? roots[0] : parents[id];
    return above !== id && !!this.#forest.layoutOf(above).isLayered && !this.#isKnown(id, parents[id]);
  }

  routeOf(id: Id): LinkRoute | undefined {
    const root = this.#routedBy.get(id);
    return root !== undefined && this.hasFlowResult(root) ? this.#webs.get(root)!.routes?.get(id) : undefined;
  }

  roomOf(id: Id, context: BranchContext): Box | undefined {
    return isInSolvedWeb(context) && definitionOf(context).isLayered ? this.#rooms.get(id) : undefined;
  }

  clear(): void {
    for (const map of [this.#webs, this.#rooms, this.#routedBy]) map.clear();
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
    const allLinks = [...this.#source.crossLinks()];
    return outdated.map(([root, { version }]) => {
      const ids = this.#membersOf(root);
      const bodies = new Map(ids.map((id, body) => [id, body]));
      const { isLayered } = this.#forest.layoutOf(root);
      const pairs = (isLayered ? [] : allLinks).flatMap(({ from, to }) =>
        from !== to && bodies.has(from) && bodies.has(to) ? [bodies.get(from)!, bodies.get(to)!] : [],
      );
      return {
        root,
        version,
        dimensions: this.#dimensions,
        parents: Int32Array.from(ids, (id) => bodies.get(this.#forest.parents[id]) ?? -1),
        boxes: this.#boxesOf(ids, bounds),
        labelWidths: Float32Array.from(ids, (id) => this.#source.labelWidth(id)),
        pins: this.#pinsOf(ids),
        crossLinks: Int32Array.from(pairs),
        flow: isLayered ? flowInputOf(this.#source, this.#forest, ids, allLinks) : undefined,
      };
    });
  }

  /** Returns the nodes to arrange again, which leaves out inner webs, or undefined if the result is outdated. */
  storeResult({ root, version, offsets, routes, rooms }: WebResult): Id[] | undefined {
    const web = this.#webs.get(root);
    if (web?.version !== version || !this.#exists(root)) return undefined;
    web.solvedAs = this.#forest.layoutOf(root);
    web.routes = new Map(routes?.map((route) => [route.id, route]));
    for (const id of web.routes.keys()) this.#routedBy.set(id, root);
    const { parents } = this.#forest;
    if (this.#results.length < 4 * parents.length)
      this.#results = growArray(this.#results, 4 * parents.length);
    const ids = this.#membersOf(root);
    for (let body = 1; body < ids.length; body++) {
      for (let axis = 0; axis < 3; axis++) this.#results[4 * ids[body] + axis] = offsets[3 * body + axis];
      this.#results[4 * ids[body] + 3] = parents[ids[body]] + 1;
    }
    const members = ids.filter((id) => this.#isMember(id, root));
    for (const id of members) this.#rooms.delete(id);
    for (const [body, room] of rooms ?? []) this.#rooms.set(ids[body], room);
    return members;
  }

  /** Returns the offsets from the title of the roots in its web. The title itself has none. */
  rootOffsets(): (Point3 | undefined)[] {
    const [title, ...others] = this.#forest.roots;
    const offsets = others.map((id) => ({ id, ...ORIGIN }));
    this.#readOffsets(title, TOP, offsets, () => 160);
    return [undefined, ...offsets];
  }

  placeChildren({ id, children, halfHeight }: Family, { context }: Arrangement): void {
    const distanceOf = (index: number): number => halfHeight + children[index].halfHeight + 50;
    this.#readOffsets(id, id, children, distanceOf, definitionOf(context));
  }

  /**
   * Fills in the offsets of siblings from the node `above`. One that is newer than the last result waits near that node,
   * or in a flow beside the sibling before it.
   */
  #readOffsets(
    above: Id,
    parent: Id,
    siblings: readonly (Point3 & { readonly id: Id })[],
    distanceOf: (index: number) => number,
    { isLayered, linkAxis } = this.#forest.layoutOf(above),
  ): void {
    const source = this.#source;
    siblings.forEach((node, index) => {
      const { id } = node;
      if (this.#isKnown(id, parent)) [node.x, node.y, node.z] = this.#results.subarray(4 * id, 4 * id + 3);
      else if (isLayered) {
        const before = siblings[index - 1] ?? { id: above, ...ORIGIN };
        [node.x, node.y, node.z] = [before.x, before.y, before.z];
        if (linkAxis === 'vertical')
          node.y -= source.halfHeight(before.id) + WAITING_GAP + source.halfHeight(id);
        else node.x += source.halfWidth(before.id) + WAITING_GAP + source.halfWidth(id);
      } else {
        const [radius, angle] = [distanceOf(index) + 12 * Math.sqrt(index), 0.6 + index * GOLDEN_ANGLE];
        [node.x, node.y, node.z] = [Math.cos(angle) * radius * X_STRETCH, Math.sin(angle) * radius, 0];
      }
    });
  }

  #isKnown(id: Id, parent: Id): boolean {
    return this.#results[4 * id + 3] === parent + 1;
  }

  #invalidate(root: Id): void {
    const { solvedAs, routes } = this.#webs.get(root) ?? {};
    this.#webs.set(root, { version: ++lastVersion, solvedAs, routes, isCurrent: false });
  }

  #exists(root: Id): boolean {
    return this.#forest.isShown(root) && this.#startsWeb(root);
  }

  /** Whether a node has the layout of a web, which then places its children too. */
  #isMember(id: Id, root: Id): boolean {
    return this.#forest.layoutOf(id) === this.#forest.layoutOf(root);
  }

  #startsWeb(id: Id): boolean {
    if (!makesWebs(this.#forest.layoutOf(id))) return false;
    const { parents, roots } = this.#forest;
    const above = parents[id] === TOP ? roots[0] : parents[id];
    return above === id || !this.#isMember(above, id);
  }

  /** Returns a web's nodes in the order of its bodies. A node that starts another layout stands for its branch, and the first of a cluster for all of that. */
  #membersOf(root: Id): Id[] {
    const forest = this.#forest;

    const ids = root === forest.roots[0] ? forest.roots.slice() : [root];
    for (const id of ids) {
      if (!this.#isMember(id, root)) continue;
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
      if (this.#isMember(id, ids[0])) {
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

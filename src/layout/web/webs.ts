import { grown } from '../../collections/typed-arrays.ts';
import { TOP, type Id } from '../../world/records.ts';
import type { Arranger, Brood } from '../brood.ts';
import type { Forest } from '../forest.ts';
import type { LayoutName } from '../layouts.ts';
import { STRETCH } from '../outline.ts';
import { isWhole } from '../roots.ts';
import type { PlacementSource } from '../source.ts';
import type { Point } from '../view.ts';
import { GOLDEN_ANGLE, type WebJob, type WebResult } from './job.ts';

interface Placed {
  readonly bounds: Float32Array;
  layoutOf(id: Id): LayoutName;
}

interface Web {
  version: number;
  /** Whether it has had a result, and whether that is of this version. */
  solved: boolean;
  current: boolean;
}

/** Shared, so that no placement takes a result that was meant for another. */
let lastVersion = 0;

/** Keeps track of the webs, makes their jobs and holds their last results. */
export class Webs {
  /** Arranges a family as it was last solved. */
  readonly arranger: Arranger = { direct: () => {}, arrange: (brood) => this.arrange(brood) };

  /** By the node that starts each. Those that are gone are dropped when jobs are next made. */
  private readonly webs = new Map<Id, Web>();
  /** Four by id: its solved offset, and one more than the id of the parent that it had then. */
  private spots = new Float64Array(0);

  constructor(
    private readonly source: PlacementSource,
    private readonly forest: Forest,
    private readonly placed: Placed,
    private readonly dimensions: 2 | 3,
  ) {}

  isSolved(root: Id): boolean {
    return this.webs.get(root)?.solved ?? false;
  }

  clear(): void {
    this.webs.clear();
    this.spots = new Float64Array(0);
  }

  /** Outdates the webs that hold nodes which were just laid out. Each comes with its whole path. */
  notice(changed: readonly Id[]): void {
    const { forest } = this;
    for (const id of changed) if (this.startsWeb(id)) this.outdate(id);
    const [title] = forest.roots;
    const anyChange = changed.length > 0 || forest.isTouched(TOP);
    if (anyChange && title !== undefined && this.startsWeb(title)) this.outdate(title);
  }

  outdateAll(): void {
    for (const root of this.webs.keys()) this.outdate(root);
  }

  markCurrent(root: Id): void {
    this.webs.get(root)!.current = true;
  }

  jobs(): WebJob[] {
    const jobs: WebJob[] = [];
    const bodies = new Map<Id, { links: number[]; index: number }>();
    const linksOfJobs: number[][] = [];
    for (const [root, web] of this.webs) {
      if (!this.isLive(root)) this.webs.delete(root);
      else if (!web.current) {
        const ids = this.membersOf(root);
        const links: number[] = [];
        ids.forEach((id, index) => bodies.set(id, { links, index }));
        linksOfJobs.push(links);
        jobs.push(this.jobFor(ids, web.version, (id) => bodies.get(id)!.index));
      }
    }
    if (jobs.length === 0) return jobs;
    for (const [from, to] of this.source.crossLinks()) {
      const start = bodies.get(from);
      const end = bodies.get(to);
      if (start && end && start !== end && start.links === end.links)
        start.links.push(start.index, end.index);
    }
    return jobs.map((job, index) => ({ ...job, crossLinks: Int32Array.from(linksOfJobs[index]) }));
  }

  /** Stores a result and returns the nodes that it moves, unless it is stale. */
  accept({ root, version, positions }: WebResult): Id[] | undefined {
    const web = this.webs.get(root);
    if (web?.version !== version || !this.isLive(root)) return undefined;
    web.solved = true;
    const { parents } = this.forest;
    if (this.spots.length < 4 * parents.length) this.spots = grown(this.spots, 4 * parents.length);
    const ids = this.membersOf(root);
    for (let body = 1; body < ids.length; body++) {
      const id = ids[body];
      for (let axis = 0; axis < 3; axis++) this.spots[4 * id + axis] = positions[3 * body + axis];
      this.spots[4 * id + 3] = parents[id] + 1;
    }
    return ids;
  }

  /** Where a free root is in the title's web, from the title. */
  rootSpot(id: Id, index: number): Point {
    const spot = { x: 0, y: 0, z: 0 };
    this.locate(spot, id, TOP, index, 160);
    return spot;
  }

  private arrange(brood: Brood): void {
    for (let index = 0; index < brood.size; index++) {
      const child = brood.children[index];
      this.locate(child, child.id, brood.id, index, brood.halfHeight + child.halfHeight + 50);
    }
  }

  /** A node that came after the last result waits at about `distance` from its parent. */
  private locate(point: Point, id: Id, parent: Id, index: number, distance: number): void {
    const { spots } = this;
    const known = spots[4 * id + 3] === parent + 1;
    const out = distance + 12 * Math.sqrt(index);
    point.x = known ? spots[4 * id] : Math.cos(0.6 + index * GOLDEN_ANGLE) * out * STRETCH;
    point.y = known ? spots[4 * id + 1] : Math.sin(0.6 + index * GOLDEN_ANGLE) * out;
    point.z = known ? spots[4 * id + 2] : 0;
  }

  private outdate(root: Id): void {
    this.webs.set(root, { version: ++lastVersion, solved: this.isSolved(root), current: false });
  }

  private isLive(root: Id): boolean {
    return this.forest.isShown(root) && this.startsWeb(root);
  }

  private startsWeb(id: Id): boolean {
    const { forest, placed } = this;
    if (placed.layoutOf(id) !== 'web') return false;
    const above = forest.parents[id] === TOP ? forest.roots[0] : forest.parents[id];
    return above === id || placed.layoutOf(above) !== 'web';
  }

  /** Parents before children. A node that starts another layout stands for its whole branch. */
  private membersOf(root: Id): Id[] {
    const { forest, placed } = this;
    const ids = root === forest.roots[0] ? forest.roots.slice() : [root];
    for (const id of ids) {
      if (placed.layoutOf(id) === 'web') for (const child of forest.childrenOf(id)) ids.push(child);
    }
    return ids;
  }

  private jobFor(ids: readonly Id[], version: number, bodyOf: (id: Id) => number): WebJob {
    const { source, forest, placed, dimensions } = this;
    const parents = new Int32Array(ids.length);
    const boxes = new Float32Array(4 * ids.length);
    const labels = new Float32Array(ids.length);
    const pins = new Float64Array(3 * ids.length).fill(NaN);
    ids.forEach((id, body) => {
      const isRoot = forest.parents[id] === TOP;
      parents[body] = body === 0 || isRoot ? -1 : bodyOf(forest.parents[id]);
      labels[body] = source.labelWidth(id);
      if (placed.layoutOf(id) === 'web') {
        boxes[4 * body + 2] = source.halfWidth(id);
        boxes[4 * body + 3] = source.halfHeight(id);
      } else {
        const [left, bottom, back, right, top, front] = placed.bounds.subarray(6 * id, 6 * id + 6);
        const halfWidth = Math.max((right - left) / 2, -back, front);
        boxes.set([(left + right) / 2, (bottom + top) / 2, halfWidth, (top - bottom) / 2], 4 * body);
      }
      const position = body > 0 ? source.position(id) : undefined;
      if (!position) return;
      const from = isRoot ? source.position(ids[0]) : undefined;
      const z = dimensions === 2 ? NaN : (position.z ?? (isWhole(position) ? 0 : NaN));
      pins.set(
        [(position.x ?? NaN) - (from?.x ?? 0), (position.y ?? NaN) - (from?.y ?? 0), z - (from?.z ?? 0)],
        3 * body,
      );
    });
    return { root: ids[0], version, dimensions, parents, boxes, labels, pins, crossLinks: new Int32Array(0) };
  }
}

import { grown } from '../collections/typed-arrays.ts';
import { runToEnd, withProgressRange, type Coroutine } from '../scheduler/coroutine.ts';
import { TOP, type Id } from '../world/records.ts';
import { arrangeCone } from './cones.ts';
import { Forest } from './forest.ts';
import type { LayoutName } from './layouts.ts';
import { boxOf, boxRound, type Box } from './outline.ts';
import { deepRadial, flatRadial } from './radial/radial.ts';
import { isWhole, rootSlots } from './roots.ts';
import { Shapes } from './shapes.ts';
import type { PlacementSource } from './source.ts';
import {
  ALL_ROUND,
  headingToward,
  LARGE_BRANCH,
  layoutNameOf,
  leanOf,
  styleOf,
  type Stance,
  type Style,
} from './stance.ts';
import { arrangeRow, tidyArranger } from './tidy.ts';
import { seenX, seenY } from './view.ts';
import type { WebJob, WebResult } from './web/job.ts';
import { Webs } from './web/webs.ts';

const NODES_PER_PAUSE = 2048;

/**
 * Where every shown node is.
 *
 * Branches are first given shapes as if nothing were placed by hand (see shapes.ts). Those are then written out from
 * the roots down, with given positions in place of the chosen ones. So a placed node keeps its slot among its
 * siblings, and dragging it moves nothing but its own branch.
 */
export class Placement {
  /** By id: the node's centre as an offset from its parent's centre, or from the origin for a root. */
  x = new Float64Array(0);
  y = new Float64Array(0);
  z = new Float64Array(0);
  /** Six by id (least x, y, z, then greatest): the box round the node and all shown under it, from its centre. */
  bounds = new Float32Array(0);
  /** By id: the shown nodes in its branch, itself included. */
  count = new Uint32Array(0);

  /** By id: the stance in which its branch was last written out. */
  private stances = new Int16Array(0);
  private readonly forest: Forest;
  private readonly shapes: Shapes;
  private readonly webs: Webs;

  constructor(
    private readonly source: PlacementSource,
    private readonly dimensions: 2 | 3,
  ) {
    this.forest = new Forest(source);
    this.webs = new Webs(source, this.forest, this, dimensions);
    const radial = dimensions === 2 ? flatRadial : deepRadial;
    const tidy = tidyArranger(dimensions === 2 ? arrangeRow : arrangeCone);
    const arrangers = { radial, sides: tidy, tree: tidy, web: radial, solved: this.webs.arranger };
    this.shapes = new Shapes(source, this.forest, dimensions, arrangers, (id) => this.webs.isSolved(id));
  }

  /** Lays out everything, or starts over. */
  *building(): Coroutine<void> {
    this.forgetAll();
    this.beginRound();
    yield* withProgressRange(0, 0.1, this.forest.reading());
    yield* withProgressRange(0.1, 1, this.layingOut());
  }

  /** Makes the next update start over. */
  forgetAll(): void {
    this.forest.families.fill(undefined);
    this.webs.clear();
  }

  /**
   * `dirty` holds the shown nodes whose size, label, position, layout or list of children changed, and TOP if the list
   * of roots did. A branch that is new to its parent is read whole.
   */
  update(dirty: Iterable<Id>): void {
    runToEnd(this.updating(dirty));
  }

  /**
   * The same, but only `count` is right at once, and the places are when the work ends. The work may be given up at any
   * pause, and must be if the source changes: the next update then does what is left.
   */
  updating(dirty: Iterable<Id>): Coroutine<void> {
    this.beginRound();
    for (const id of dirty) this.forest.touch(id);
    runToEnd(this.forest.reading());
    return this.layingOut();
  }

  /** The layout that arranges a node's children. */
  layoutOf(id: Id): LayoutName {
    return layoutNameOf(this.stances[id]);
  }

  /**
   * Work for `solveWeb`: one job for each web that is out of date. A result can outdate a web further up the tree, so
   * ask again until there are none.
   */
  webJobs(): WebJob[] {
    return this.webs.jobs();
  }

  /** Ignores a result whose web has changed since its job was made. Returns whether it was used. */
  acceptWeb(result: WebResult): boolean {
    const members = this.webs.accept(result);
    if (!members) return false;
    this.update(members);
    this.webs.markCurrent(result.root);
    return true;
  }

  crossLinksChanged(): void {
    this.webs.outdateAll();
  }

  private beginRound(): void {
    this.forest.round++;
    const { idLimit } = this.source;
    if (idLimit <= this.x.length) return;
    const capacity = idLimit + (idLimit >> 4) + 1024;
    this.x = grown(this.x, capacity);
    this.y = grown(this.y, capacity);
    this.z = grown(this.z, capacity);
    this.bounds = grown(this.bounds, 6 * capacity);
    this.stances = grown(this.stances, capacity);
    this.forest.reserve(capacity);
    this.count = this.forest.count;
  }

  private *layingOut(): Coroutine<void> {
    const { forest, shapes } = this;
    const changed: Id[] = [];
    let inherited: Style = 'radial';
    for (const root of forest.roots) {
      this.take(root, shapes.stanceFor(root, inherited, ALL_ROUND, 0), changed);
      if (root === forest.roots[0] && this.layoutOf(root) === 'web') inherited = styleOf(this.stances[root]);
    }
    yield* withProgressRange(0, 0.95, this.writing(changed));
    for (let index = changed.length - 1; index >= 0; index--) {
      this.measure(changed[index]);
      if (index % NODES_PER_PAUSE === NODES_PER_PAUSE - 1) yield 0.95;
    }
    this.webs.notice(changed);
    for (const id of changed) forest.isUnwritten[id] = 0;
    if (forest.roots.length > 0) yield* withProgressRange(0.95, 1, this.placingRoots(inherited === 'solved'));
  }

  private *placingRoots(solved: boolean): Coroutine<void> {
    const { source, shapes, forest } = this;
    const { roots } = forest;
    const positions = roots.map((root) => source.position(root));
    const boxes: Box[] = [];
    const packing = !solved && positions.some((position, index) => index > 0 && !isWhole(position));
    for (const root of packing ? roots : []) {
      if (forest.count[root] === 1) {
        boxes.push(boxRound(source.halfWidth(root), source.halfHeight(root)));
      } else {
        const stance = this.stances[root];
        const shape =
          shapes.find(root, stance) ?? (yield* withProgressRange(0, 0, shapes.shaping(root, stance)));
        boxes.push(boxOf(shape.outline));
      }
    }
    const slots = packing ? rootSlots(positions, boxes, this.dimensions) : [];
    const [title] = positions;
    roots.forEach((root, index) => {
      const position = positions[index];
      const slot = index === 0 ? undefined : solved ? this.webs.rootSpot(root, index) : slots[index];
      this.x[root] = position?.x ?? (slot ? (title?.x ?? 0) + slot.x : 0);
      this.y[root] = position?.y ?? (slot ? (title?.y ?? 0) + slot.y : 0);
      if (this.dimensions === 2) return;
      this.z[root] = position?.z ?? (slot && !isWhole(position) ? (title?.z ?? 0) + slot.z : 0);
    });
  }

  /** Gives a node its stance, and lists it if its branch has to be written out again. */
  private take(id: Id, stance: Stance, changed: Id[]): void {
    if (!this.forest.isUnwritten[id] && this.stances[id] === stance) return;
    this.forest.isUnwritten[id] = 1;
    this.stances[id] = stance;
    changed.push(id);
  }

  /** Sets the offsets of the children of each listed node. The list grows as it goes, parents before children. */
  private *writing(changed: Id[]): Coroutine<void> {
    const { source, forest, shapes, x, y, z } = this;
    const flat = this.dimensions === 2;
    const total = forest.count[TOP];
    const needsSlot = (id: Id): boolean => forest.count[id] > LARGE_BRANCH || !isWhole(source.position(id));
    let progress = 0;
    for (let next = 0; next < changed.length; next++) {
      if (next % NODES_PER_PAUSE === NODES_PER_PAUSE - 1) yield Math.max(progress, next / total);
      const id = changed[next];
      const children = forest.childrenOf(id);
      if (children.length === 0) continue;
      const stance = this.stances[id];
      const needed = children.some(needsSlot);
      let shape = needed ? shapes.find(id, stance) : undefined;
      if (needed && !shape) {
        const from = progress;
        progress = Math.min(1, from + (0.9 * forest.count[id]) / total);
        shape = yield* withProgressRange(from, progress, shapes.shaping(id, stance));
      }
      for (let index = 0; index < children.length; index++) {
        const child = children[index];
        const position = source.position(child);
        x[child] = position?.x ?? shape!.offsets[3 * index];
        y[child] = position?.y ?? shape!.offsets[3 * index + 1];
        z[child] = flat ? 0 : (position?.z ?? (isWhole(position) ? 0 : shape!.offsets[3 * index + 2]));
        const given = position && (position.x ?? position.y ?? (flat ? undefined : position.z)) !== undefined;
        this.take(
          child,
          given ? this.stanceAway(child, stance, shape?.stances[index]) : shape!.stances[index],
          changed,
        );
      }
    }
  }

  /** The stance that takes a placed node's branch away from its parent. */
  private stanceAway(id: Id, parent: Stance, slot: Stance | undefined): Stance {
    const count = this.count[id];
    const offset = { x: this.x[id], y: this.y[id], z: this.z[id] };
    const inPlane = this.dimensions === 2 || styleOf(parent) === 'sides';
    const heading = headingToward(
      inPlane ? offset.x : seenX(offset),
      inPlane ? offset.y : seenY(offset),
      count,
      slot,
    );
    return this.shapes.stanceFor(id, styleOf(parent), heading, leanOf(count > LARGE_BRANCH ? slot! : parent));
  }

  private measure(id: Id): void {
    const { bounds, x, y, z } = this;
    let right = this.source.halfWidth(id);
    let top = this.source.halfHeight(id);
    // A label turns to face the camera, so in 3D it may lie along z.
    let front = this.dimensions === 2 ? 0 : Math.max(right, top);
    let left = -right;
    let bottom = -top;
    let back = 0 - front;
    for (const child of this.forest.childrenOf(id)) {
      const at = 6 * child;
      left = Math.min(left, x[child] + bounds[at]);
      bottom = Math.min(bottom, y[child] + bounds[at + 1]);
      back = Math.min(back, z[child] + bounds[at + 2]);
      right = Math.max(right, x[child] + bounds[at + 3]);
      top = Math.max(top, y[child] + bounds[at + 4]);
      front = Math.max(front, z[child] + bounds[at + 5]);
    }
    bounds[6 * id] = roundedOut(left);
    bounds[6 * id + 1] = roundedOut(bottom);
    bounds[6 * id + 2] = roundedOut(back);
    bounds[6 * id + 3] = roundedOut(right);
    bounds[6 * id + 4] = roundedOut(top);
    bounds[6 * id + 5] = roundedOut(front);
  }
}

/** A value that, stored as a 32-bit float, is no nearer to zero than this one. */
function roundedOut(value: number): number {
  return Math.abs(Math.fround(value)) >= Math.abs(value) ? value : value * (1 + 2 ** -23);
}

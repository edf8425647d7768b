import type { Coroutine } from '../scheduler/coroutine.ts';
import type { Id } from '../world/records.ts';
import {
  depthSignOf,
  directionOf,
  isInSolvedWeb,
  layoutIndexOf,
  packContext,
  type BranchContext,
} from './branch-context.ts';
import { projectX, projectY } from './default-camera.ts';
import { makesWebs, type Arranger } from './definition.ts';
import { ALL_AROUND, SIDE_DIRECTIONS, type Direction } from './direction.ts';
import { Arrangement, Family, LayoutNode } from './family.ts';
import type { Forest } from './forest.ts';
import { addEnclosure, BlockArranger } from './grouping/blocks.ts';
import { groupBox } from './grouping/measure.ts';
import { addBox, addHull, hullOfBox } from './hull.ts';
import { definitionOf, isTwoSided, LAYOUTS, LAYOUTS_BY_INDEX, spineOf } from './layouts.ts';
import { createPool } from './pool.ts';
import { chooseSides } from './sides.ts';
import type { PlacementSource } from './source.ts';
import type { WebRegistry } from './web/web-registry.ts';

export const NODES_PER_YIELD = 2048;
/** Enough for a branch's own context and the one that a drag has turned it to. */
const MAX_OLD_ARRANGEMENTS = 2;

/**
 * Runs the layouts' arrangers over branches, and caches the results. An arrangement depends only on its branch and
 * its context, so an edit invalidates only those of its ancestors, and the cache never changes a result.
 */
export class ArrangementCache {
  readonly #family = new Family();
  readonly #borrowNodes = createPool(() => new LayoutNode());
  readonly #source: PlacementSource;
  readonly #forest: Forest;
  readonly #webs: WebRegistry;
  readonly #dimensions: 2 | 3;

  constructor(source: PlacementSource, forest: Forest, webs: WebRegistry, dimensions: 2 | 3) {
    this.#source = source;
    this.#forest = forest;
    this.#webs = webs;
    this.#dimensions = dimensions;
  }

  /** Returns a node's context, given its parent's and the direction and depth sign suggested for it. */
  contextFor(id: Id, parent: BranchContext, suggested: Direction, depthSign: number): BranchContext {
    const ownName = this.#source.layout(id);
    const parentLayout = definitionOf(parent);
    let layout = ownName ? LAYOUTS[ownName] : (parentLayout.childLayout ?? parentLayout);
    // A solver would scatter what an enclosure holds, so that keeps a fixed form. Only a flow can keep a group together.
    if (
      layout.enclosedLayout &&
      ((layout === parentLayout && this.#forest.isInEnclosedFamily(id)) ||
        (layout.isForceDirected && this.#forest.isGroup(id)))
    )
      layout = layout.enclosedLayout;
    const isInherited = layout === parentLayout;
    const index = isInherited ? layoutIndexOf(parent) : LAYOUTS_BY_INDEX.indexOf(layout);
    const isSolved = makesWebs(layout) && (isInherited ? isInSolvedWeb(parent) : this.#webs.isSolved(id));
    // A solver may move such a branch anywhere, so its arrangement must not depend on where it is.
    const movesFreely = isSolved || (!isInherited && makesWebs(parentLayout));
    const direction = layout.chooseDirection(movesFreely ? ALL_AROUND : suggested, isInherited);
    return packContext(index, isSolved, direction, layout.usesDepthSign && !movesFreely ? depthSign : 0);
  }

  find(id: Id, context: BranchContext): Arrangement | undefined {
    let arrangement = this.#forest.branches[id]?.arrangements;
    while (arrangement && arrangement.context !== context) arrangement = arrangement.next;
    if (arrangement) arrangement.lastUsed = this.#forest.generation;
    return arrangement;
  }

  /** Arranges a node with children that `find` missed. Uses a stack of its own, since trees may be very deep. */
  *compute(top: Id, context: BranchContext): Coroutine<Arrangement> {
    const forest = this.#forest;

    const result = new Arrangement(context);
    const ids = [top];
    const pending = [result];
    let done = 0;
    let nextYield = NODES_PER_YIELD;
    while (ids.length > 0) {
      const height = ids.length;
      const id = ids[height - 1];
      const arrangement = pending[height - 1];
      const { childContexts } = arrangement;
      const children = forest.childrenOf(id);
      if (childContexts.length === 0) {
        this.#directChildren(id, arrangement);
        for (let index = 0; index < children.length; index++) {
          const child = children[index];
          if (forest.branchSize[child] === 1 || this.find(child, childContexts[index])) continue;
          ids.push(child);
          pending.push(new Arrangement(childContexts[index]));
        }
        if (ids.length > height) continue;
      }
      this.#placeChildren(id, arrangement);
      this.#store(id, arrangement);
      ids.pop();
      pending.pop();
      done += children.length;
      if (done >= nextYield) {
        nextYield = done + NODES_PER_YIELD;
        yield done / forest.branchSize[top];
      }
    }
    return result;
  }

  /** Returns the arranger for a family that has enclosures to make room for. */
  #blockArrangerFor(id: Id, context: BranchContext): BlockArranger | undefined {
    const forest = this.#forest;
    const isStacked = forest.isGroup(id) && !isInSolvedWeb(context);
    if (!isStacked && forest.clustersOf(id).length === 0) return undefined;
    const arranger = this.#arrangerFor(context);
    return new BlockArranger(
      this.#source,
      forest,
      definitionOf(context),
      arranger,
      this.#dimensions,
      isStacked,
    );
  }

  #arrangerFor(context: BranchContext): Arranger {
    if (isInSolvedWeb(context)) return this.#webs;
    return this.#dimensions === 2 ? definitionOf(context).arranger2D : definitionOf(context).arranger3D;
  }

  /** Fills the shared `Family` with all but sizes and arrangements. */
  #loadFamily(id: Id, context: BranchContext): Family {
    const family = this.#family;
    const forest = this.#forest;

    const ids = forest.childrenOf(id);
    family.id = id;
    family.spacing = this.#source.spacing ?? 1;
    family.branchSize = forest.branchSize[id];
    family.direction = directionOf(context);
    family.depthSign = depthSignOf(context);
    family.children = this.#borrowNodes(ids.length);
    family.hasOnlyLeaves = family.branchSize === ids.length + 1;
    const sides = isTwoSided(context) ? chooseSides(this.#source, ids, forest.clustersOf(id)) : undefined;
    for (let index = 0; index < ids.length; index++) {
      const child = family.children[index];
      child.id = ids[index];
      child.branchSize = forest.branchSize[child.id];
      child.direction = sides ? SIDE_DIRECTIONS[sides[index]] : family.direction;
      child.depthSign = 0;
    }
    return family;
  }

  #directChildren(id: Id, { context, childContexts }: Arrangement): void {
    const family = this.#loadFamily(id, context);
    const blocks = this.#blockArrangerFor(id, context);
    if (blocks) blocks.directChildren(family);
    // On a spine, a leaf's direction says where its first child would go.
    else if (!family.hasOnlyLeaves || definitionOf(context).spine)
      this.#arrangerFor(context).directChildren?.(family);
    for (const child of family.children)
      childContexts.push(this.contextFor(child.id, context, child.direction, child.depthSign));
  }

  #placeChildren(id: Id, arrangement: Arrangement): void {
    const source = this.#source;

    const { context, childContexts } = arrangement;
    const family = this.#loadFamily(id, context);
    family.halfWidth = source.halfWidth(id);
    family.halfHeight = source.halfHeight(id);
    for (let index = 0; index < family.children.length; index++) {
      const child = family.children[index];
      child.halfWidth = source.halfWidth(child.id);
      child.halfHeight = source.halfHeight(child.id);
      child.labelWidth = source.labelWidth(child.id);
      child.labelHeight = source.labelHeight(child.id);
      child.arrangement = child.branchSize > 1 ? this.find(child.id, childContexts[index]) : undefined;
      child.z = 0;
    }
    const blocks = this.#blockArrangerFor(id, context);
    (blocks ?? this.#arrangerFor(context)).placeChildren(family, arrangement);
    this.#recordOffsetsAndBounds(family, arrangement);
    blocks?.addEnclosuresTo(arrangement);
    const room = this.#webs.roomOf(id, context);
    const [width, height] = [2 * family.halfWidth, 2 * family.halfHeight];
    if (room) addEnclosure(arrangement, this.#forest.isGroup(id) ? groupBox(room, width, height) : room);
  }

  #recordOffsetsAndBounds(family: Family, arrangement: Arrangement): void {
    const is3D = this.#dimensions === 3;
    const hull = (arrangement.hull = hullOfBox(family.halfWidth, family.halfHeight));
    const offsets = (arrangement.offsets = new Array<number>(3 * family.children.length));
    const spine = spineOf(arrangement.context, this.#dimensions, family.hasOnlyLeaves);
    let radius = family.branchRadius();
    let left = -family.halfWidth;
    for (let index = 0; index < family.children.length; index++) {
      const child = family.children[index];
      const x = (offsets[3 * index] = child.x);
      const y = (offsets[3 * index + 1] = child.y);
      const z = (offsets[3 * index + 2] = child.z);
      const hullX = is3D ? projectX(child) : x;
      const hullY = is3D ? projectY(child) : y;
      left = Math.min(left, hullX + child.branchLeft());
      if (child.arrangement) addHull(hull, hullX, hullY, child.arrangement.hull);
      else addBox(hull, hullX, hullY, child.halfWidth, child.halfHeight);
      if (spine) {
        const junction = spine.junction({ x: hullX, y: hullY, z: 0 }, family.direction, family.halfWidth);
        addBox(hull, junction.x, junction.y, 0, 0);
        addBox(
          hull,
          (junction.x + hullX) / 2,
          (junction.y + hullY) / 2,
          child.labelWidth / 2,
          child.labelHeight,
        );
      }
      // The label may stand on either side of the link's middle, so its whole size serves as a half size.
      else if (child.labelWidth > 0) addBox(hull, hullX / 2, hullY / 2, child.labelWidth, child.labelHeight);
      if (is3D) radius = Math.max(radius, Math.sqrt(x ** 2 + y ** 2 + z ** 2) + child.branchRadius());
    }
    arrangement.radius = radius;
    arrangement.left = left;
  }

  /** Caches an arrangement, and evicts the oldest of those that this update has not used. */
  #store(id: Id, arrangement: Arrangement): void {
    const { generation, branches } = this.#forest;
    arrangement.lastUsed = generation;
    arrangement.next = branches[id]!.arrangements;
    branches[id]!.arrangements = arrangement;
    for (let kept = arrangement, old = 0; kept.next;) {
      if (kept.next.lastUsed !== generation && ++old > MAX_OLD_ARRANGEMENTS) kept.next = kept.next.next;
      else kept = kept.next;
    }
  }
}

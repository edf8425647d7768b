/**
 * Moves automatic nodes out of the way of pinned ones, in 2D, after everything has been arranged as if nothing were pinned.
 *
 * Space is given out in order of priority, and whatever finds its own place taken goes to the nearest free one:
 * 1. the title, and the nodes whose place follows from pinned positions alone;
 * 2. each other ancestor of a pinned node, together with the pinned nodes that hang from it;
 * 3. the automatic branches under pinned nodes, so that a branch that was placed by hand keeps its form;
 * 4. all other branches.
 *
 * In a row of siblings, a branch slides along the row and pushes the next ones ahead of it, which keeps their order.
 * A branch that is much larger than its obstacle stays, and only the parts of it that collide move.
 */
import type { Coroutine } from '../../scheduler/coroutine.ts';
import { TOP, type Id } from '../../world/records.ts';
import type { LinkAxis } from '../definition.ts';
import { ORIGIN } from '../geometry.ts';
import {
  fanOfDirections,
  movePiece,
  Occupancy,
  SMALL_BRANCH,
  type BranchGeometry,
  type Piece,
  type Vector2,
} from './occupancy.ts';

export interface PinnedForest extends BranchGeometry {
  readonly isPinned: (id: Id) => boolean;
  /** Whether the node, or any node in its branch, is pinned. */
  readonly holdsPins: (id: Id) => boolean;
  linkAxisOf(id: Id): LinkAxis;
}

/** A node that has its place, and whose automatic children are still to get theirs. */
interface Parent {
  readonly id: Id;
  readonly centre: Vector2;
  /** The point from which its children's arranged offsets count: its centre, unless it has moved without them. */
  readonly origin: Vector2;
  /** The size of the branch of the nearest pinned node at or above it; 0 if there is none. */
  readonly pinnedSize: number;
}

const ALL_DIRECTIONS = [0, 2, -2, 1, -1, 4, 3, -3];
const OUTWARD_DIRECTIONS = [0, 1, -1, 2, -2];
/** A branch moves whole unless it has this many times the nodes of its obstacle. */
const MAX_SIZE_RATIO = 4;
const NODES_PER_YIELD = 512;

/** Returns, for each node that must move, how far from its arranged offset. */
export function makeWay(forest: PinnedForest): Coroutine<Map<Id, Vector2>> {
  return new WayMaker(forest).run();
}

class WayMaker {
  readonly #forest: PinnedForest;
  readonly #taken: Occupancy;
  readonly #moves = new Map<Id, Vector2>();
  readonly #parents: Parent[] = [];
  /** By the id of a piece that is part of a pinned branch: the size of that branch. */
  readonly #pinnedSizes = new Map<Id, number>();

  constructor(forest: PinnedForest) {
    this.#forest = forest;
    this.#taken = new Occupancy(forest);
  }

  *run(): Coroutine<Map<Id, Vector2>> {
    yield* this.#placeSkeleton();
    this.#parents.sort((a, b) => Math.sign(b.pinnedSize) - Math.sign(a.pinnedSize));
    let work = 0;
    // Opening a branch adds to the list.
    for (const parent of this.#parents) {
      work += this.#placeChildren(parent);
      if (work < NODES_PER_YIELD) continue;
      work = 0;
      yield 0;
    }
    return this.#moves;
  }

  /** Places the title, the pinned nodes and their ancestors. */
  *#placeSkeleton(): Coroutine<void> {
    const forest = this.#forest;
    const [title] = forest.childrenOf(TOP);
    const heads: { id: Id; parent?: Parent }[] = [{ id: TOP }];
    for (const [index, { id: head, parent }] of heads.entries()) {
      // The head, and the nodes that are pinned to it, directly or not. They can only move together.
      const start = parent ? this.#childCentre(parent, head) : ORIGIN;
      const group = [{ id: head, ...start, pinnedSize: parent?.pinnedSize ?? 0 }];
      for (const { id, x, y } of group) {
        for (const child of forest.childrenOf(id)) {
          if (child !== title && !forest.isPinned(child)) continue;
          const pinnedSize = child === title ? 0 : forest.branchSize[child];
          group.push({ id: child, x: x + forest.x[child], y: y + forest.y[child], pinnedSize });
        }
      }
      const pieces = group.flatMap(({ id, x, y }) => (id === TOP ? [] : this.#taken.nodeAt(id, x, y)));
      let move: Vector2 = ORIGIN;
      if (parent && pieces.some((piece) => this.#taken.findCollision(piece))) {
        move = this.#taken.findShortestMove(
          pieces,
          fanOfDirections(minus(start, parent.centre), ALL_DIRECTIONS),
        );
        this.#moves.set(head, move);
      }
      for (const piece of pieces) this.#taken.add(movePiece(piece, move));
      for (const { id, x, y, pinnedSize } of group) {
        const children = forest.childrenOf(id);
        if (children.length === 0) continue;
        const centre = { x: x + move.x, y: y + move.y };
        const member = { id, centre, origin: centre, pinnedSize };
        this.#pinnedSizes.set(id, pinnedSize);
        this.#parents.push(member);
        for (const child of children)
          if (child !== title && forest.holdsPins(child) && !forest.isPinned(child))
            heads.push({ id: child, parent: member });
      }
      if ((index + 1) % NODES_PER_YIELD === 0) yield 0;
    }
  }

  /** Places the children that hold no pinned node, and returns their number. */
  #placeChildren(parent: Parent): number {
    const forest = this.#forest;
    const title = forest.childrenOf(TOP)[0];
    const branches: Piece[] = [];
    for (const id of forest.childrenOf(parent.id)) {
      if (id === title || forest.holdsPins(id)) continue;
      const { x, y } = this.#childCentre(parent, id);
      branches.push(this.#taken.branchAt(id, x, y));
    }
    const colliding = new Set(branches.filter((branch) => this.#taken.findCollision(branch)));
    const axis = colliding.size === 0 || parent.id === TOP ? 'free' : forest.linkAxisOf(parent.id);
    if (axis === 'free') {
      for (const branch of branches) if (!colliding.has(branch)) this.#settle(parent, branch, branch, ORIGIN);
      for (const branch of colliding) this.#placeFreely(parent, branch);
    } else {
      const [across, along] =
        axis === 'horizontal' ? (['x', { x: 0, y: -1 }] as const) : (['y', { x: 1, y: 0 }] as const);
      for (const sign of [1, -1]) {
        const row = branches.filter(({ id }) => forest[across][id] * sign > 0);
        this.#placeRow(parent, row, colliding, along, { x: 0, y: 0, [across]: sign });
      }
    }
    return branches.length;
  }

  #placeFreely(parent: Parent, branch: Piece): void {
    const piece = this.#movingPartOf(branch);
    const directions = fanOfDirections(minus(piece, parent.origin), OUTWARD_DIRECTIONS);
    const move = this.#taken.findCollision(piece)
      ? this.#taken.findShortestMove([piece], directions)
      : ORIGIN;
    this.#settle(parent, branch, piece, move);
  }

  /** Parts the row where it meets its first obstacle. `along` points from each branch to the next. */
  #placeRow(
    parent: Parent,
    row: readonly Piece[],
    colliding: ReadonlySet<Piece>,
    along: Vector2,
    outward: Vector2,
  ): void {
    const back = { x: -along.x, y: -along.y };
    const prefersForward = (branch: Piece): boolean => {
      const pieces = [this.#movingPartOf(branch)];
      const forward = this.#taken.distanceToClear(pieces, along);
      return forward <= this.#taken.distanceToClear(pieces, back, forward);
    };
    let split = row.findIndex((branch) => colliding.has(branch) && prefersForward(branch));
    if (split < 0) split = row.findLastIndex((branch) => colliding.has(branch)) + 1;
    this.#pushAlong(parent, row.slice(split), along, outward);
    this.#pushAlong(parent, row.slice(0, split).reverse(), back, outward);
  }

  /** Each branch stays beyond the one before it. Where the row is blocked for a long way, it steps out of the row. */
  #pushAlong(parent: Parent, branches: readonly Piece[], direction: Vector2, outward: Vector2): void {
    const progressOf = ({ x, y }: Vector2): number => x * direction.x + y * direction.y;
    let reached = -Infinity;
    for (const branch of branches) {
      let ahead = Math.max(0, reached - progressOf(branch));
      let out = 0;
      const piece = this.#movingPartOf(branch, movePiece(branch, direction, ahead));
      const start = movePiece(piece, direction, ahead);
      if (this.#taken.findCollision(start)) {
        out = this.#taken.distanceToClear([start], outward);
        const further = this.#taken.distanceToClear([start], direction, 2 * out + 100);
        if (further < Infinity) [ahead, out] = [ahead + further, 0];
      }
      const move = { x: direction.x * ahead + outward.x * out, y: direction.y * ahead + outward.y * out };
      this.#settle(parent, branch, piece, move);
      reached = progressOf(branch) + ahead;
    }
  }

  /** Returns the branch, or only its top node if it is large and what it meets at `tried` is small. */
  #movingPartOf(branch: Piece, tried = branch): Piece {
    const obstacle = branch.size > SMALL_BRANCH ? this.#taken.findCollision(tried) : undefined;
    const obstacleSize = obstacle && Math.max(obstacle.size, this.#pinnedSizes.get(obstacle.id) ?? 0);
    const isOpened = obstacleSize !== undefined && branch.size > MAX_SIZE_RATIO * obstacleSize;
    return isOpened ? this.#taken.nodeAt(branch.id, branch.x, branch.y) : branch;
  }

  /** Gives `piece`, which is the branch or its top node, its final place. */
  #settle(parent: Parent, branch: Piece, piece: Piece, move: Vector2): void {
    const { id } = branch;
    const placed = move === ORIGIN ? piece : movePiece(piece, move);
    this.#taken.add(placed);
    if (parent.pinnedSize > 0) this.#pinnedSizes.set(id, parent.pinnedSize);
    if (piece !== branch)
      this.#parents.push({ id, centre: placed, origin: branch, pinnedSize: parent.pinnedSize });
    const fromParent = minus(move, minus(parent.centre, parent.origin));
    if (fromParent.x !== 0 || fromParent.y !== 0) this.#moves.set(id, fromParent);
  }

  #childCentre({ origin }: Parent, child: Id): Vector2 {
    return { x: origin.x + this.#forest.x[child], y: origin.y + this.#forest.y[child] };
  }
}

function minus(a: Vector2, b: Vector2): Vector2 {
  return { x: a.x - b.x, y: a.y - b.y };
}

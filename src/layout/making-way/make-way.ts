/**
 * Moves automatic nodes out of the way of pinned ones, in 2D, after everything has been arranged as if nothing were pinned.
 *
 * Space is given out in order of priority, and whatever finds its own place taken goes to the nearest free one:
 * 1. the title, and the nodes whose place follows from pinned positions alone;
 * 2. each other ancestor of a pinned node, together with the pinned nodes that hang from it;
 * 3. the automatic branches under pinned nodes, so that a branch that was placed by hand keeps its form;
 * 4. all other branches.
 *
 * In a row or fan of siblings, a branch slides along it and pushes the next ones ahead of it, which keeps their order.
 * A branch that is much larger than its obstacle stays, and only the parts of it that collide move.
 */
import type { Coroutine } from '../../scheduler/coroutine.ts';
import { TOP, type Id } from '../../world/records.ts';
import { makesWebs } from '../definition.ts';
import { xSignOf } from '../direction.ts';
import { ORIGIN } from '../geometry.ts';
import {
  fanOfDirections,
  movePiece,
  Occupancy,
  SMALL_BRANCH,
  type Piece,
  type Vector2,
} from './occupancy.ts';
import { isFixedToParent, listGroup, type PinnedForest } from './pinned-forest.ts';

/** A node that has its place, and whose automatic children are still to get theirs. */
interface Parent {
  readonly id: Id;
  readonly centre: Vector2;
  /** The point from which its children's arranged offsets count: its centre, unless it has moved without them. */
  readonly origin: Vector2;
  /** The size of the branch of the nearest pinned node at or above it; 0 if there is none. */
  readonly pinnedSize: number;
}

/** Unit vectors: from a branch toward the next in its row, and away from its parent. */
type Headings = Readonly<Record<'along' | 'outward', Vector2>>;

/** Siblings that stand in order: in a straight line, or clockwise in a fan. */
interface Row {
  readonly branches: readonly Piece[];
  readonly isStraight: boolean;
  readonly headingsOf: (branch: Piece) => Headings;
}

const MAX_IN_A_FAN = 40;
/** In world units. A branch would rather slide this much more than twice as far than step out of its row. */
const MAX_DETOUR = 100;
const ALL_DIRECTIONS = [0, 2, -2, 1, -1, 4, 3, -3];
const OUTWARD_DIRECTIONS = [0, 1, -1, 2, -2];
/** A branch moves whole unless it has this many times the nodes of its obstacle. */
const MAX_SIZE_RATIO = 4;
const NODES_PER_YIELD = 2048;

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
    const heads: { id: Id; parent?: Parent }[] = [{ id: TOP }];
    const addParent = (parent: Parent): void => {
      this.#pinnedSizes.set(parent.id, parent.pinnedSize);
      this.#parents.push(parent);
      for (const id of forest.childrenOf(parent.id))
        if (forest.holdsPins(id) && !isFixedToParent(forest, id)) heads.push({ id, parent });
    };
    addParent({ id: TOP, centre: ORIGIN, origin: ORIGIN, pinnedSize: 0 });
    for (const [index, { id: head, parent }] of heads.entries()) {
      const start = parent ? this.#childCentre(parent, head) : ORIGIN;
      const pieces = listGroup(forest, head, start).map((node) => this.#taken.nodeAt(node));
      let move: Vector2 = ORIGIN;
      if (parent && pieces.some((piece) => this.#taken.findCollision(piece))) {
        move = this.#taken.findShortestMove(
          pieces,
          fanOfDirections(minus(start, parent.centre), ALL_DIRECTIONS),
        );
        this.#moves.set(head, move);
      }
      for (const piece of pieces) {
        const { id } = piece;
        const placed = move === ORIGIN ? piece : movePiece(piece, move);
        const pinnedSize = forest.isPinned(id) ? forest.branchSize[id] : (parent?.pinnedSize ?? 0);
        this.#taken.add(placed);
        if (forest.branchSize[id] > 1) addParent({ id, centre: placed, origin: placed, pinnedSize });
      }
      if ((index + 1) % NODES_PER_YIELD === 0) yield 0;
    }
  }

  /** Places the children that hold no pinned node, and returns their number. */
  #placeChildren(parent: Parent): number {
    const forest = this.#forest;

    const branches: Piece[] = [];
    for (const id of forest.childrenOf(parent.id)) {
      if (forest.holdsPins(id) || isFixedToParent(forest, id)) continue;
      const { x, y } = this.#childCentre(parent, id);
      branches.push(this.#taken.branchAt(id, x, y));
    }
    const colliding = new Set(branches.filter((branch) => this.#taken.findCollision(branch)));
    const rows = colliding.size > 0 ? this.#rowsOf(parent, branches, colliding) : undefined;
    if (rows) for (const row of rows) this.#placeRow(parent, row, colliding);
    else {
      for (const branch of branches) if (!colliding.has(branch)) this.#settle(parent, branch, branch, ORIGIN);
      for (const branch of colliding) this.#placeFreely(parent, branch);
    }
    return branches.length;
  }

  /** Returns undefined if the branches stand in no order, as roots, crowds and the nodes of a web do. */
  #rowsOf(parent: Parent, branches: readonly Piece[], colliding: ReadonlySet<Piece>): Row[] | undefined {
    const forest = this.#forest;
    const layout = parent.id === TOP ? undefined : forest.layoutOf(parent.id);
    if (!layout || makesWebs(layout)) return undefined;
    if (layout.linkAxis !== 'free') {
      const growth = forest.growthOf(parent.id);
      const across = layout.linkAxis === 'horizontal' ? 'x' : 'y';
      const along = layout.spine?.heading(growth) ?? (across === 'x' ? { x: 0, y: -1 } : { x: 1, y: 0 });
      // A column on a spine stands under or over its parent, so its members' offsets do not tell its side.
      const sideOf = (id: Id): number =>
        layout.spine && across === 'x' ? xSignOf(growth) : Math.sign(forest[across][id]);
      return [1, -1].map((sign) => ({
        branches: branches.filter(({ id }) => sideOf(id) === sign),
        isStraight: true,
        headingsOf: () => ({ along, outward: { x: 0, y: 0, [across]: sign } }),
      }));
    }
    if (branches.length > MAX_IN_A_FAN) return undefined;
    // A root's fan is a ring, which is cut open opposite the collision.
    const isRing = forest.parentOf(parent.id) === TOP;
    const cut = isRing
      ? (branches.findIndex((branch) => colliding.has(branch)) + Math.ceil(branches.length / 2)) %
        branches.length
      : 0;
    const headingsOf = (branch: Piece): Headings => {
      const [outward, along] = fanOfDirections(minus(branch, parent.origin), [0, -2]);
      return { along, outward };
    };
    return [{ branches: [...branches.slice(cut), ...branches.slice(0, cut)], isStraight: false, headingsOf }];
  }

  #placeFreely(parent: Parent, branch: Piece): void {
    const piece = this.#movingPartOf(branch);
    const directions = fanOfDirections(minus(piece, parent.origin), OUTWARD_DIRECTIONS);
    const move = this.#taken.findCollision(piece)
      ? this.#taken.findShortestMove([piece], directions)
      : ORIGIN;
    this.#settle(parent, branch, piece, move);
  }

  /** Parts the row where it meets its first obstacle. */
  #placeRow(parent: Parent, row: Row, colliding: ReadonlySet<Piece>): void {
    const { branches, isStraight } = row;
    const prefersForward = (branch: Piece): boolean => {
      const pieces = [this.#movingPartOf(branch)];
      const { along } = row.headingsOf(branch);
      const forward = this.#taken.distanceToClear(pieces, along, Infinity, isStraight);
      return forward <= this.#taken.distanceToClear(pieces, times(along, -1), forward, isStraight);
    };
    let split = branches.findIndex((branch) => colliding.has(branch) && prefersForward(branch));
    if (split < 0) split = branches.findLastIndex((branch) => colliding.has(branch)) + 1;
    this.#pushAlong(parent, { ...row, branches: branches.slice(split) }, 1);
    this.#pushAlong(parent, { ...row, branches: branches.slice(0, split).reverse() }, -1);
  }

  /** Each branch stays beyond the one before it. Where the row is blocked for a long way, it steps out of the row. */
  #pushAlong(parent: Parent, { branches, isStraight, headingsOf }: Row, sign: number): void {
    let reached = -Infinity;
    let pushed = 0;
    for (const branch of branches) {
      const { along, outward } = headingsOf(branch);
      const direction = times(along, sign);
      const progress = branch.x * direction.x + branch.y * direction.y;
      // The end of a long rib may lie beyond that of the next one, which is no reason to push it.
      let ahead = isStraight ? Math.max(0, Math.min(pushed, reached - progress)) : 0;
      let out = 0;
      const piece = this.#movingPartOf(branch, movePiece(branch, direction, ahead));
      const start = movePiece(piece, direction, ahead);
      if (this.#taken.findCollision(start)) {
        out = this.#taken.distanceToClear([start], outward, Infinity, isStraight);
        const further = this.#taken.distanceToClear([start], direction, 2 * out + MAX_DETOUR, isStraight);
        if (further < Infinity) [ahead, out] = [ahead + further, 0];
      }
      const move = { x: direction.x * ahead + outward.x * out, y: direction.y * ahead + outward.y * out };
      this.#settle(parent, branch, piece, move);
      reached = progress + ahead;
      pushed = ahead;
    }
  }

  /** Returns the branch, or only its top node if it is large and what it meets at `tried` is small. */
  #movingPartOf(branch: Piece, tried = branch): Piece {
    const mayOpen = branch.size > SMALL_BRANCH && !this.#forest.isSolid(branch.id);
    const obstacle = mayOpen ? this.#taken.findCollision(tried) : undefined;
    const obstacleSize = obstacle && Math.max(obstacle.size, this.#pinnedSizes.get(obstacle.id) ?? 0);
    const isOpened = obstacleSize !== undefined && branch.size > MAX_SIZE_RATIO * obstacleSize;
    return isOpened ? this.#taken.nodeAt(branch) : branch;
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

function times({ x, y }: Vector2, factor: number): Vector2 {
  return { x: x * factor, y: y * factor };
}

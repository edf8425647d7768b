import RBush, { type BBox } from 'rbush';
import type { Id } from '../../world/records.ts';

export type Vector2 = Readonly<Record<'x' | 'y', number>>;

/** The geometry of laid-out branches, by id. See `Placement`. */
export interface BranchGeometry {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly bounds: Float32Array;
  readonly branchSize: Uint32Array;
  readonly childrenOf: (id: Id) => readonly Id[];
  halfWidth(id: Id): number;
  halfHeight(id: Id): number;
  /** A group takes no space of its own: its title is part of its frame. */
  isGroup(id: Id): boolean;
  /** Whether a frame or a boundary takes all of the box round the node's branch. */
  isSolid(id: Id): boolean;
}

/** A node, or a whole branch, with its centre and bounding box measured from the origin. */
export interface Piece extends Vector2, Readonly<BBox> {
  readonly id: Id;
  /** The number of nodes in it. */
  readonly size: number;
}

/** Up, down, left and right. */
export const AXIS_DIRECTIONS: readonly Vector2[] = [
  { x: 0, y: 1 },
  { x: 0, y: -1 },
  { x: -1, y: 0 },
  { x: 1, y: 0 },
];

/** Nodes that are closer than this collide. Every layout leaves more than this between the nodes that it places. */
const MIN_GAP = 4;
/** The space that a piece leaves when it has had to move. */
const CLEARANCE = 14;
/** In nodes. */
export const SMALL_BRANCH = 24;
/** After this many obstacles in one direction, a piece goes beyond them all. */
const MAX_PUSHES = 100;

/** The space that is taken in a plane, as an R-tree of pieces. Within a branch, the bounds of its own tree are the index. */
export class Occupancy {
  readonly #geometry: BranchGeometry;
  readonly #tree = new RBush<Piece>();
  /** Pieces wait here for the next search, since adding many at once is faster, and often no search follows. */
  #pending: Piece[] = [];

  constructor(geometry: BranchGeometry) {
    this.#geometry = geometry;
  }

  nodeAt({ id, x, y }: Vector2 & { readonly id: Id }): Piece {
    const [width, height] = [this.#geometry.halfWidth(id), this.#geometry.halfHeight(id)];
    return { id, size: 1, x, y, minX: x - width, minY: y - height, maxX: x + width, maxY: y + height };
  }

  branchAt(id: Id, x: number, y: number): Piece {
    const { bounds, branchSize } = this.#geometry;
    const at = 6 * id;
    const [minX, minY, maxX, maxY] = [
      x + bounds[at],
      y + bounds[at + 1],
      x + bounds[at + 3],
      y + bounds[at + 4],
    ];
    return { id, size: branchSize[id], x, y, minX, minY, maxX, maxY };
  }

  add(piece: Piece): void {
    if (!this.#isEmpty(piece)) this.#pending.push(piece);
  }

  /** Returns a piece that has a node which collides with a node of this one. */
  findCollision(piece: Piece): Piece | undefined {
    if (this.#isEmpty(piece)) return undefined;
    return this.#search(piece, MIN_GAP).find((other) => this.#findContact(piece, other, MIN_GAP, 1));
  }

  /**
   * Returns how many times `direction` the pieces must move together to be clear of everything, or Infinity if that is
   * more than `limit`. With `asBlocks`, small branches count as their bounding boxes, so that rows do not interlock.
   */ distanceToClear(
    pieces: readonly Piece[],
    direction: Vector2,
    limit = Infinity,
    asBlocks = true,
  ): number {
    let distance = 0;
    for (let pushes = 0; distance <= limit; pushes++) {
      const moved = pieces.map((piece) => movePiece(piece, direction, distance));
      let push = 0;
      for (const piece of moved) {
        const others = pushes < MAX_PUSHES ? this.#search(piece, CLEARANCE) : [];
        for (const other of others) {
          const detail = Math.max(asBlocks ? SMALL_BRANCH : 1, Math.min(piece.size, other.size) / 8);
          const contact = this.#findContact(piece, other, CLEARANCE - 1, detail);
          if (contact) push = Math.max(push, distanceToPass(...contact, direction));
        }
        if (pushes === MAX_PUSHES) push = Math.max(push, distanceToPass(piece, this.#extent(), direction));
      }
      if (push === 0) return distance;
      distance += push;
    }
    return Infinity;
  }

  /** Returns the shortest move that clears everything, along one of the directions. Of equals, the first wins. */
  findShortestMove(pieces: readonly Piece[], directions: readonly Vector2[]): Vector2 {
    let [best, shortest] = [directions[0], Infinity];
    for (const direction of directions) {
      const distance = this.distanceToClear(pieces, direction, shortest);
      if (distance < shortest) [best, shortest] = [direction, distance];
    }
    return { x: best.x * shortest, y: best.y * shortest };
  }

  #isEmpty({ id, size }: Piece): boolean {
    return size === 1 && this.#geometry.isGroup(id);
  }

  #search({ minX, minY, maxX, maxY }: BBox, gap: number): Piece[] {
    if (this.#pending.length > 0) this.#tree.load(this.#pending);
    this.#pending = [];
    return this.#tree.search({ minX: minX - gap, minY: minY - gap, maxX: maxX + gap, maxY: maxY + gap });
  }

  #extent(): BBox {
    return this.#tree.toJSON() as BBox;
  }

  /** Returns a part of each piece such that the two are closer than `gap`. Branches larger than `detail` are opened, unless they are solid. */
  #findContact(first: Piece, second: Piece, gap: number, detail: number): [Piece, Piece] | undefined {
    const geometry = this.#geometry;
    const sizeOf = ({ id, size }: Piece): number => (geometry.isSolid(id) ? 1 : size);
    const pairs: [Piece, Piece][] = areClose(first, second, gap) ? [[first, second]] : [];
    for (let pair = pairs.pop(); pair; pair = pairs.pop()) {
      const [a, b] = pair;
      const [opened, other] = sizeOf(a) >= sizeOf(b) ? [a, b] : [b, a];
      if (sizeOf(opened) <= detail) return pair;
      const consider = (part: Piece): void => {
        if (areClose(part, other, gap)) pairs.push(opened === a ? [part, b] : [a, part]);
      };
      consider(this.nodeAt(opened));
      for (const child of geometry.childrenOf(opened.id))
        consider(this.branchAt(child, opened.x + geometry.x[child], opened.y + geometry.y[child]));
    }
    return undefined;
  }
}

export function movePiece(piece: Piece, direction: Vector2, distance = 1): Piece {
  if (distance === 0) return piece;
  const [dx, dy] = [direction.x * distance, direction.y * distance];
  const { id, size, x, y, minX, minY, maxX, maxY } = piece;
  return {
    id,
    size,
    x: x + dx,
    y: y + dy,
    minX: minX + dx,
    minY: minY + dy,
    maxX: maxX + dx,
    maxY: maxY + dy,
  };
}

/** Returns unit vectors at each of the angles from a heading, in eighths of a turn. */
export function fanOfDirections(heading: Vector2, eighths: readonly number[]): Vector2[] {
  const angle = Math.atan2(heading.y, heading.x);
  return eighths.map((step) => ({
    x: Math.cos(angle + (step * Math.PI) / 4),
    y: Math.sin(angle + (step * Math.PI) / 4),
  }));
}

function areClose(a: BBox, b: BBox, gap: number): boolean {
  return a.minX < b.maxX + gap && b.minX < a.maxX + gap && a.minY < b.maxY + gap && b.minY < a.maxY + gap;
}

/** Returns how many times `direction` a box must move to be CLEARANCE beyond an obstacle, along either axis. */
function distanceToPass(box: BBox, obstacle: BBox, { x, y }: Vector2): number {
  const alongX = x > 0 ? obstacle.maxX - box.minX : box.maxX - obstacle.minX;
  const alongY = y > 0 ? obstacle.maxY - box.minY : box.maxY - obstacle.minY;
  const distanceAlong = (length: number, rate: number): number =>
    Math.abs(rate) < 1e-9 ? Infinity : (length + CLEARANCE) / Math.abs(rate);
  return Math.min(distanceAlong(alongX, x), distanceAlong(alongY, y));
}

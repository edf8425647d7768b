import type { Coroutine } from '../../scheduler/coroutine.ts';
import { GOLDEN_ANGLE } from '../geometry.ts';
import type { Bodies } from './bodies.ts';

const CELL_SIZE = 200;
/** A box whose width and height together span more cells than this is kept in a plain list, not in the grid. */
const MAX_CELLS_SPANNED = 12;
/** Forces leave margins a little squashed, which is no reason to move a box. */
const TOLERANCE = 8;
const GROUPS_PER_YIELD = 1024;

/**
 * Removes what overlap the forces left. Bodies that are pinned together form a group. Groups are fixed in place from
 * the largest down, and a group that overlaps a fixed body first spirals out to the nearest free position.
 */
export function* removeOverlaps(bodies: Bodies): Coroutine<void> {
  const { positions, anchors } = bodies;
  const groups: number[][] = [];
  const groupOf: number[][] = [];
  for (let body = 0; body < bodies.count; body++) {
    const anchor = Math.min(anchors[3 * body], anchors[3 * body + 1], anchors[3 * body + 2]);
    groupOf[body] = anchor === body ? [] : groupOf[anchor];
    groupOf[body].push(body);
    if (anchor === body) groups.push(groupOf[body]);
  }
  groups.sort((a, b) => b.length - a.length || bodies.radiusOf(b[0]) - bodies.radiusOf(a[0]));

  const fixed = new SpatialHash(bodies);
  for (const [index, group] of groups.entries()) {
    for (let attempt = 1, x = 0, y = 0; group.some((body) => fixed.overlapsAny(body)); attempt++) {
      const distance = 8 * Math.sqrt(attempt) + (attempt * attempt) / 200;
      const nextX = distance * Math.cos(attempt * GOLDEN_ANGLE);
      const nextY = distance * Math.sin(attempt * GOLDEN_ANGLE);
      for (const body of group) {
        positions[3 * body] += nextX - x;
        positions[3 * body + 1] += nextY - y;
      }
      [x, y] = [nextX, nextY];
    }
    for (const body of group) fixed.add(body);
    if ((index + 1) % GROUPS_PER_YIELD === 0) yield index / groups.length;
  }
}

/** A set of bodies, indexed by a grid over x and y. */
class SpatialHash {
  readonly #cells = new Map<number, number[]>();
  readonly #huge: number[] = [];
  readonly #all: number[] = [];
  readonly #bodies: Bodies;

  constructor(bodies: Bodies) {
    this.#bodies = bodies;
  }

  add(body: number): void {
    this.#all.push(body);
    if (this.#isHuge(body)) return void this.#huge.push(body);
    for (const key of this.#keysOf(body)) if (!this.#cells.get(key)?.push(body)) this.#cells.set(key, [body]);
  }

  overlapsAny(body: number): boolean {
    const { positions, halfSizes } = this.#bodies;
    const overlapsAlong = (other: number, axis: number): boolean =>
      Math.abs(positions[3 * body + axis] - positions[3 * other + axis]) <
      halfSizes[3 * body + axis] + halfSizes[3 * other + axis] - TOLERANCE;
    const overlaps = (other: number): boolean =>
      overlapsAlong(other, 0) && overlapsAlong(other, 1) && overlapsAlong(other, 2);
    if (this.#isHuge(body)) return this.#all.some(overlaps);
    return (
      this.#huge.some(overlaps) || this.#keysOf(body).some((key) => this.#cells.get(key)?.some(overlaps))
    );
  }

  #isHuge(body: number): boolean {
    return 4 * this.#bodies.radiusOf(body) > MAX_CELLS_SPANNED * CELL_SIZE;
  }

  /** Returns the keys of the cells that a body touches: 15 bits each of column and row, to stay a small integer. */
  #keysOf(body: number): number[] {
    const { positions, halfSizes } = this.#bodies;
    const cellAt = (axis: number, sign: number): number =>
      Math.floor((positions[3 * body + axis] + sign * halfSizes[3 * body + axis]) / CELL_SIZE);
    const keys: number[] = [];
    const [left, bottom] = [cellAt(0, -1), cellAt(1, -1)];
    for (let column = cellAt(0, 1) - left; column >= 0; column--) {
      for (let row = cellAt(1, 1) - bottom; row >= 0; row--)
        keys.push((((left + column) & 0x7fff) << 15) | ((bottom + row) & 0x7fff));
    }
    return keys;
  }
}

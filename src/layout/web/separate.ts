import type { Coroutine } from '../../scheduler/coroutine.ts';
import type { Bodies } from './bodies.ts';
import { GOLDEN_ANGLE } from './job.ts';

const CELL = 200;
/** A box wider than this many cells is kept in a plain list instead. */
const WIDEST_IN_CELLS = 12;
/** Forces leave margins a little squashed, which is no reason to move a box. */
const TOLERANCE = 8;
const BODIES_PER_PAUSE = 1024;

/**
 * Removes what overlap the forces left. Boxes are settled from the largest down, and one that meets a settled box
 * spirals out to the first free spot, with all that is pinned to it.
 */
export function* separating(bodies: Bodies): Coroutine<void> {
  const { positions, anchors, size } = bodies;
  const leaders = new Int32Array(size);
  const groups = new Map<number, number[]>();
  for (let body = 0; body < size; body++) {
    const anchor = Math.min(anchors[3 * body], anchors[3 * body + 1], anchors[3 * body + 2]);
    leaders[body] = anchor === body ? body : leaders[anchor];
    if (anchor === body) groups.set(body, [body]);
    else groups.get(leaders[body])!.push(body);
  }

  const settled = new SettledBoxes(bodies);
  const ordered = [...groups.values()].sort(
    (a, b) => b.length - a.length || bodies.radiusOf(b[0]) - bodies.radiusOf(a[0]),
  );
  for (const [done, group] of ordered.entries()) {
    let x = 0;
    let y = 0;
    for (let attempt = 1; group.some((body) => settled.meets(body)); attempt++) {
      const distance = 8 * Math.sqrt(attempt) + (attempt * attempt) / 200;
      const nextX = distance * Math.cos(attempt * GOLDEN_ANGLE);
      const nextY = distance * Math.sin(attempt * GOLDEN_ANGLE);
      for (const body of group) {
        positions[3 * body] += nextX - x;
        positions[3 * body + 1] += nextY - y;
      }
      x = nextX;
      y = nextY;
    }
    for (const body of group) settled.add(body);
    if (done % BODIES_PER_PAUSE === BODIES_PER_PAUSE - 1) yield done / ordered.length;
  }
}

/** A hash grid over x and y. */
class SettledBoxes {
  private readonly cells = new Map<number, number[]>();
  private readonly huge: number[] = [];
  private readonly all: number[] = [];

  constructor(private readonly bodies: Bodies) {}

  add(body: number): void {
    this.all.push(body);
    if (this.isHuge(body)) this.huge.push(body);
    else
      for (const key of this.keysOf(body)) if (!this.cells.get(key)?.push(body)) this.cells.set(key, [body]);
  }

  meets(body: number): boolean {
    const overlaps = (other: number): boolean => this.overlap(body, other);
    if (this.isHuge(body)) return this.all.some(overlaps);
    return this.huge.some(overlaps) || this.keysOf(body).some((key) => this.cells.get(key)?.some(overlaps));
  }

  private overlap(a: number, b: number): boolean {
    const { positions, halves } = this.bodies;
    const within = (axis: number): boolean =>
      Math.abs(positions[3 * a + axis] - positions[3 * b + axis]) <
      halves[3 * a + axis] + halves[3 * b + axis] - TOLERANCE;
    return within(0) && within(1) && within(2);
  }

  private isHuge(body: number): boolean {
    return 4 * this.bodies.radiusOf(body) > WIDEST_IN_CELLS * CELL;
  }

  private keysOf(body: number): number[] {
    const { positions, halves } = this.bodies;
    const cellAt = (axis: number, way: number): number =>
      Math.floor((positions[3 * body + axis] + way * halves[3 * body + axis]) / CELL);
    const keys: number[] = [];
    const [left, bottom] = [cellAt(0, -1), cellAt(1, -1)];
    for (let column = cellAt(0, 1) - left; column >= 0; column--) {
      for (let row = cellAt(1, 1) - bottom; row >= 0; row--)
        keys.push((((left + column) & 0x7fff) << 15) | ((bottom + row) & 0x7fff));
    }
    return keys;
  }
}

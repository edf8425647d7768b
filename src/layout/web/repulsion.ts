import type { Coroutine } from '../../scheduler/coroutine.ts';
import type { Bodies } from './bodies.ts';

const MOST_IN_A_LEAF = 8;
const CELLS_PER_PAUSE = 1024;
const SOFTENING = 30 ** 2;

/** A run of `order`. Cells are listed depth first, and `after` is the first that is not inside this one. */
class Cell {
  from = 0;
  to = 0;
  after = 0;
  x = 0.5;
  y = 0.5;
  z = 0.5;
  /** From its centre of mass, past all of its boxes. */
  radius = 0.5;
}

/** Pushes every body from every other, taking distant groups as one (Barnes and Hut), and parts boxes that overlap. */
export class Repulsion {
  private readonly order: Int32Array;
  private readonly cells: Cell[] = [];
  private cellCount = 0;

  constructor(private readonly bodies: Bodies) {
    this.order = Int32Array.from({ length: bodies.size }, (_, body) => body);
  }

  *pushing(charge: number, firmness: number): Coroutine<void> {
    this.cellCount = 0;
    this.split(0, this.bodies.size);
    for (let index = 0; index < this.cellCount; index++) {
      if (this.cells[index].after === index + 1) this.pushLeaf(this.cells[index], charge, firmness);
      if (index % CELLS_PER_PAUSE === CELLS_PER_PAUSE - 1) yield index / this.cellCount;
    }
  }

  /** Recurses about as deep as the logarithm of the size, since no part gets less than an eighth. */
  private split(from: number, to: number): void {
    const { order } = this;
    const { positions, halves } = this.bodies;
    const cell = (this.cells[this.cellCount++] ??= new Cell());
    let [x, y, z] = [0, 0, 0];
    for (let index = from; index < to; index++) {
      x += positions[3 * order[index]];
      y += positions[3 * order[index] + 1];
      z += positions[3 * order[index] + 2];
    }
    cell.from = from;
    cell.to = to;
    cell.x = x /= to - from;
    cell.y = y /= to - from;
    cell.z = z /= to - from;
    let [spreadX, spreadY, spreadZ, farthest, largest] = [0, 0, 0, 0, 0];
    for (let index = from; index < to; index++) {
      const at = 3 * order[index];
      const dx = positions[at] - x;
      const dy = positions[at + 1] - y;
      const dz = positions[at + 2] - z;
      spreadX += dx * dx;
      spreadY += dy * dy;
      spreadZ += dz * dz;
      farthest = Math.max(farthest, dx * dx + dy * dy + dz * dz);
      largest = Math.max(largest, halves[at], halves[at + 1]);
    }
    cell.radius = Math.sqrt(farthest) + largest;

    if (to - from > MOST_IN_A_LEAF) {
      const axis = spreadX >= spreadY && spreadX >= spreadZ ? 0 : spreadY >= spreadZ ? 1 : 2;
      const pivot = axis === 0 ? x : axis === 1 ? y : z;
      let middle = from;
      for (let index = from; index < to; index++) {
        const body = order[index];
        if (positions[3 * body + axis] >= pivot) continue;
        order[index] = order[middle];
        order[middle++] = body;
      }
      const least = (to - from) >> 3;
      middle = Math.min(to - least, Math.max(from + least, middle));
      this.split(from, middle);
      this.split(middle, to);
    }
    cell.after = this.cellCount;
  }

  private pushLeaf(leaf: Cell, charge: number, firmness: number): void {
    const { cells, order } = this;
    const { forces, size } = this.bodies;
    // Small webs are worked out exactly, which keeps them alike from edit to edit.
    const opening = size <= 200 ? Infinity : 1.5;
    let [x, y, z] = [0, 0, 0];
    for (let index = 0; index < this.cellCount;) {
      const cell = cells[index];
      const dx = leaf.x - cell.x;
      const dy = leaf.y - cell.y;
      const dz = leaf.z - cell.z;
      const square = dx * dx + dy * dy + dz * dz;
      const near = opening * cell.radius + leaf.radius;
      if (square > near * near) {
        const push = ((cell.to - cell.from) * charge) / (square + SOFTENING);
        x += dx * push;
        y += dy * push;
        z += dz * push;
        index = cell.after;
      } else if (cell.after === ++index) {
        this.pushPairs(leaf, cell, charge, firmness);
      }
    }
    for (let index = leaf.from; index < leaf.to; index++) {
      forces[3 * order[index]] += x;
      forces[3 * order[index] + 1] += y;
      forces[3 * order[index] + 2] += z;
    }
  }

  private pushPairs(leaf: Cell, cell: Cell, charge: number, firmness: number): void {
    const { order } = this;
    const { positions, forces, halves } = this.bodies;
    for (let index = leaf.from; index < leaf.to; index++) {
      const at = 3 * order[index];
      for (let otherIndex = cell.from; otherIndex < cell.to; otherIndex++) {
        const other = 3 * order[otherIndex];
        if (other === at) continue;
        const dx = positions[at] - positions[other];
        const dy = positions[at + 1] - positions[other + 1] || (at > other ? 0.01 : -0.01);
        const dz = positions[at + 2] - positions[other + 2];
        const square = dx * dx + dy * dy + dz * dz;
        const push = charge / (square + SOFTENING);
        forces[at] += dx * push;
        forces[at + 1] += dy * push;
        forces[at + 2] += dz * push;

        const intoY = halves[at + 1] + halves[other + 1] - Math.abs(dy);
        if (intoY <= 0) continue;
        const level = Math.sqrt(dx * dx + dz * dz);
        const intoLevel = halves[at] + halves[other] - level;
        if (intoLevel <= 0) continue;
        const share = (firmness * halves[other]) / (halves[at] + halves[other]);
        if (intoY < intoLevel || level === 0) {
          forces[at + 1] += Math.sign(dy) * intoY * share;
        } else {
          forces[at] += (dx / level) * intoLevel * share;
          forces[at + 2] += (dz / level) * intoLevel * share;
        }
      }
    }
  }
}

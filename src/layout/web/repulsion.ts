import type { Coroutine } from '../../scheduler/coroutine.ts';
import { clamp } from '../../util/math.ts';
import { FLOAT_PLACEHOLDER } from '../geometry.ts';
import type { Bodies } from './bodies.ts';

const MAX_BODIES_PER_LEAF = 8;
const CELLS_PER_YIELD = 1024;
/** Added to squared distances, so that the force between close bodies stays finite. */
const SOFTENING = 30 ** 2;

/** A node of the k-d tree, which holds the bodies from `order[from]` to just before `order[to]`. */
class Cell {
  from = 0;
  to = 0;
  /** Cells are listed depth first. This is the index of the first cell that is not inside this one. */
  after = 0;
  /** The centre of mass, and a radius from there that covers all of the boxes. */
  x = FLOAT_PLACEHOLDER;
  y = FLOAT_PLACEHOLDER;
  z = FLOAT_PLACEHOLDER;
  radius = FLOAT_PLACEHOLDER;
}

/**
 * Pushes every body away from every other, and overlapping boxes apart. By the Barnes-Hut approximation, bodies are
 * sorted into a k-d tree, and a distant cell of the tree acts as a single body.
 */
export class Repulsion {
  readonly #order: Int32Array;
  readonly #cells: Cell[] = [];
  #cellCount = 0;
  readonly #bodies: Bodies;

  constructor(bodies: Bodies) {
    this.#bodies = bodies;

    this.#order = Int32Array.from({ length: bodies.count }, (_, body) => body);
  }

  *addForces(charge: number, stiffness: number): Coroutine<void> {
    this.#cellCount = 0;
    this.#buildTree(0, this.#bodies.count);
    for (let index = 0; index < this.#cellCount; index++) {
      if (this.#cells[index].after === index + 1) this.#pushLeaf(this.#cells[index], charge, stiffness);
      if ((index + 1) % CELLS_PER_YIELD === 0) yield index / this.#cellCount;
    }
  }

  /** The recursion has logarithmic depth, since neither half of a cell gets less than an eighth of its bodies. */
  #buildTree(from: number, to: number): void {
    const order = this.#order;

    const { positions, halfSizes } = this.#bodies;
    const cell = (this.#cells[this.#cellCount++] ??= new Cell());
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
      largest = Math.max(largest, halfSizes[at], halfSizes[at + 1]);
    }
    cell.radius = Math.sqrt(farthest) + largest;

    if (to - from > MAX_BODIES_PER_LEAF) {
      const axis = spreadX >= spreadY && spreadX >= spreadZ ? 0 : spreadY >= spreadZ ? 1 : 2;
      const pivot = axis === 0 ? x : axis === 1 ? y : z;
      let middle = from;
      for (let index = from; index < to; index++) {
        const body = order[index];
        if (positions[3 * body + axis] >= pivot) continue;
        order[index] = order[middle];
        order[middle++] = body;
      }
      const eighth = (to - from) >> 3;
      middle = clamp(middle, from + eighth, to - eighth);
      this.#buildTree(from, middle);
      this.#buildTree(middle, to);
    }
    cell.after = this.#cellCount;
  }

  #pushLeaf(leaf: Cell, charge: number, stiffness: number): void {
    const cells = this.#cells;
    const order = this.#order;
    const bodies = this.#bodies;

    // Small webs are computed exactly, which keeps them stable from edit to edit.
    const openingRatio = bodies.count <= 200 ? Infinity : 1.5;
    let [x, y, z] = [0, 0, 0];
    for (let index = 0; index < this.#cellCount;) {
      const cell = cells[index];
      const dx = leaf.x - cell.x;
      const dy = leaf.y - cell.y;
      const dz = leaf.z - cell.z;
      const squared = dx * dx + dy * dy + dz * dz;
      const near = openingRatio * cell.radius + leaf.radius;
      if (squared > near * near) {
        const push = ((cell.to - cell.from) * charge) / (squared + SOFTENING);
        x += dx * push;
        y += dy * push;
        z += dz * push;
        index = cell.after;
      } else if (cell.after === ++index) this.#pushPairs(leaf, cell, charge, stiffness);
    }
    for (let index = leaf.from; index < leaf.to; index++) bodies.addForce(order[index], x, y, z, 1);
  }

  #pushPairs(leaf: Cell, cell: Cell, charge: number, stiffness: number): void {
    const order = this.#order;

    const { positions, forces, halfSizes } = this.#bodies;
    for (let index = leaf.from; index < leaf.to; index++) {
      const at = 3 * order[index];
      for (let otherIndex = cell.from; otherIndex < cell.to; otherIndex++) {
        const other = 3 * order[otherIndex];
        if (other === at) continue;
        const dx = positions[at] - positions[other];
        // Bodies at the same point still need a direction in which to part.
        const dy = positions[at + 1] - positions[other + 1] || (at > other ? 0.01 : -0.01);
        const dz = positions[at + 2] - positions[other + 2];
        const squared = dx * dx + dy * dy + dz * dz;
        const push = charge / (squared + SOFTENING);
        forces[at] += dx * push;
        forces[at + 1] += dy * push;
        forces[at + 2] += dz * push;

        const overlapY = halfSizes[at + 1] + halfSizes[other + 1] - Math.abs(dy);
        if (overlapY <= 0) continue;
        const distanceXZ = Math.sqrt(dx * dx + dz * dz);
        const overlapXZ = halfSizes[at] + halfSizes[other] - distanceXZ;
        if (overlapXZ <= 0) continue;
        const share = (stiffness * halfSizes[other]) / (halfSizes[at] + halfSizes[other]);
        if (overlapY < overlapXZ || distanceXZ === 0) {
          forces[at + 1] += Math.sign(dy) * overlapY * share;
        } else {
          forces[at] += (dx / distanceXZ) * overlapXZ * share;
          forces[at + 2] += (dz / distanceXZ) * overlapXZ * share;
        }
      }
    }
  }
}

import { X_STRETCH } from '../geometry.ts';
import type { WebJob } from './job.ts';

const MARGIN = 7;

const stretchOf = (axis: number): number => (axis === 0 ? X_STRETCH : 1);

/** The state of the force simulation, in unstretched coordinates. */
export class Bodies {
  readonly count: number;
  /** Three by body: the centre of its box, the force on it, and half its size with the margin. */
  readonly positions: Float64Array;
  readonly forces: Float64Array;
  readonly halfSizes: Float64Array;
  /** Three by body: the body that it is pinned to along that axis (itself if it is free), and its offset from there. */
  readonly anchors: Int32Array;
  readonly #anchorOffsets: Float64Array;
  /** Pairs of bodies: the hierarchical links, then the cross links. */
  readonly links: Int32Array;

  constructor(readonly job: WebJob) {
    const { parents, boxes, pins, crossLinks, dimensions } = job;
    const count = (this.count = parents.length);
    this.positions = new Float64Array(3 * count);
    this.forces = new Float64Array(3 * count);
    this.halfSizes = new Float64Array(3 * count);
    this.anchors = new Int32Array(3 * count);
    this.#anchorOffsets = new Float64Array(3 * count);
    const links: number[] = [];
    for (let body = 0; body < count; body++) {
      // A node turns to face the camera, so it may lie along z as well as x.
      this.halfSizes[3 * body] = this.halfSizes[3 * body + 2] = boxes[4 * body + 2] / X_STRETCH + MARGIN;
      this.halfSizes[3 * body + 1] = boxes[4 * body + 3] + MARGIN * (dimensions === 2 ? 1 : 3);
      if (parents[body] >= 0) links.push(parents[body], body);
      const parent = Math.max(0, parents[body]);
      for (let axis = 0; axis < 3; axis++) {
        const at = 3 * body + axis;
        const isPinned = !Number.isNaN(pins[at]);
        this.anchors[at] = isPinned ? this.anchors[3 * parent + axis] : body;
        if (!isPinned) continue;
        const offset = pins[at] + this.#boxCentre(body, axis) - this.#boxCentre(parent, axis);
        this.#anchorOffsets[at] = this.#anchorOffsets[3 * parent + axis] + offset / stretchOf(axis);
      }
    }
    this.links = Int32Array.from([...links, ...crossLinks]);
  }

  radiusOf(body: number): number {
    return (this.halfSizes[3 * body] + this.halfSizes[3 * body + 1]) / 2;
  }

  /** Returns, by body, the bodies that it is linked with. */
  listNeighbours(): number[][] {
    const neighbours = Array.from({ length: this.count }, (): number[] => []);
    this.links.forEach((body, end) => neighbours[body].push(this.links[end ^ 1]));
    return neighbours;
  }

  addForce(body: number, x: number, y: number, z: number, scale: number): void {
    this.forces[3 * body] += x * scale;
    this.forces[3 * body + 1] += y * scale;
    this.forces[3 * body + 2] += z * scale;
  }

  applyPins(): void {
    const anchorOffsets = this.#anchorOffsets;
    const { positions, anchors } = this;
    for (let at = 0; at < positions.length; at++)
      positions[at] = positions[3 * anchors[at] + (at % 3)] + anchorOffsets[at];
  }

  /** Returns the positions as `WebResult.offsets`. */
  toOffsets(): Float64Array {
    const nodeCentre = (body: number, axis: number): number =>
      this.positions[3 * body + axis] * stretchOf(axis) - this.#boxCentre(body, axis);
    return this.positions.map((_, at) => {
      const body = Math.floor(at / 3);
      return nodeCentre(body, at % 3) - nodeCentre(Math.max(0, this.job.parents[body]), at % 3);
    });
  }

  #boxCentre(body: number, axis: number): number {
    return axis === 2 ? 0 : this.job.boxes[4 * body + axis];
  }
}

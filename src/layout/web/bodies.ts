import { STRETCH } from '../outline.ts';
import type { WebJob } from './job.ts';

/** The room round each box. */
const MARGIN = 7;

/** The boxes of a web while forces move them. Their x is squeezed, like that of outlines. */
export class Bodies {
  readonly size: number;
  readonly dimensions: 2 | 3;
  /** Three by body: the centre of its box, the force on it, and half its size with the margin. */
  readonly positions: Float64Array;
  readonly forces: Float64Array;
  readonly halves: Float64Array;
  /** Three by body: the body that it is pinned to along that axis, or itself, and its offset from there. */
  readonly anchors: Int32Array;
  private readonly fromAnchors: Float64Array;
  /** Pairs of bodies: the hierarchical links, then the others. */
  readonly links: Int32Array;

  constructor(private readonly job: WebJob) {
    const { parents, boxes, pins, crossLinks, dimensions } = job;
    const size = (this.size = parents.length);
    this.dimensions = dimensions;
    this.positions = new Float64Array(3 * size);
    this.forces = new Float64Array(3 * size);
    this.halves = new Float64Array(3 * size);
    this.anchors = new Int32Array(3 * size);
    this.fromAnchors = new Float64Array(3 * size);
    const links: number[] = [];
    for (let body = 0; body < size; body++) {
      // A label that faces the camera may lie along z as well as x.
      this.halves[3 * body] = this.halves[3 * body + 2] = boxes[4 * body + 2] / STRETCH + MARGIN;
      this.halves[3 * body + 1] = boxes[4 * body + 3] + MARGIN * (dimensions === 2 ? 1 : 3);
      if (parents[body] >= 0) links.push(parents[body], body);
      const parent = Math.max(0, parents[body]);
      for (let axis = 0; axis < 3; axis++) {
        const at = 3 * body + axis;
        const pinned = !Number.isNaN(pins[at]);
        this.anchors[at] = pinned ? this.anchors[3 * parent + axis] : body;
        if (!pinned) continue;
        const offset = pins[at] + this.centreOf(body, axis) - this.centreOf(parent, axis);
        this.fromAnchors[at] = this.fromAnchors[3 * parent + axis] + offset / stretchOf(axis);
      }
    }
    this.links = new Int32Array(links.length + crossLinks.length);
    this.links.set(links);
    this.links.set(crossLinks, links.length);
  }

  /** Half of a box's size, whichever way a link leaves it. */
  radiusOf(body: number): number {
    return (this.halves[3 * body] + this.halves[3 * body + 1]) / 2;
  }

  applyPins(): void {
    const { positions, anchors, fromAnchors } = this;
    for (let at = 0; at < positions.length; at++)
      positions[at] = positions[3 * anchors[at] + (at % 3)] + fromAnchors[at];
  }

  /** Each node's offset from its parent, or from body 0. */
  offsets(): Float64Array {
    const nodeAt = (body: number, axis: number): number =>
      this.positions[3 * body + axis] * stretchOf(axis) - this.centreOf(body, axis);
    return this.positions.map((_, at) => {
      const body = Math.floor(at / 3);
      return nodeAt(body, at % 3) - nodeAt(Math.max(0, this.job.parents[body]), at % 3);
    });
  }

  private centreOf(body: number, axis: number): number {
    return axis === 2 ? 0 : this.job.boxes[4 * body + axis];
  }
}

function stretchOf(axis: number): number {
  return axis === 0 ? STRETCH : 1;
}

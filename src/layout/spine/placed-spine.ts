import { depthSignOf, directionOf, type BranchContext } from '../branch-context.ts';
import { inCameraAxes, rotateToWorld } from '../default-camera.ts';
import type { Spine } from '../definition.ts';
import { xSignOf, ySignOf, type Direction } from '../direction.ts';
import { ORIGIN, type Point3 } from '../geometry.ts';
import { definitionOf } from '../layouts.ts';
import { DEPTH_SLOPE } from './slant.ts';

/** The spine of one node, in the world's axes. Points are offsets from that node's centre. */
export class PlacedSpine {
  readonly form: Spine['form'];
  /** Whether the children stand above and below a level spine. Otherwise they stand in a column beside it. */
  readonly isAxis: boolean;
  /** 1 if the axis runs to the right, or the column is on the right of the spine; else -1. */
  readonly xSign: number;
  /** 1 if the column stands above the node, and -1 if below. */
  readonly ySign: number;
  readonly #spine: Spine;
  readonly #direction: Direction;
  readonly #depthSign: number;
  readonly #halfWidth: number;
  readonly #dimensions: 2 | 3;

  constructor(spine: Spine, context: BranchContext, halfWidth: number, dimensions: 2 | 3) {
    this.#spine = spine;
    this.#direction = directionOf(context);
    this.#depthSign = depthSignOf(context);
    this.#halfWidth = halfWidth;
    this.#dimensions = dimensions;
    this.form = spine.form;
    this.isAxis = definitionOf(context).linkAxis === 'vertical';
    this.xSign = xSignOf(this.#direction);
    this.ySign = ySignOf(this.#direction);
  }

  get start(): Point3 {
    return this.junctionOf(ORIGIN);
  }

  /** The unit vector from each child's junction toward the next one's. */
  get heading(): Point3 {
    return this.#toWorld({ ...this.#spine.heading(this.#direction), z: 0 });
  }

  /** The unit vector along the spine, away from the node. In 3D a rib also slopes along the line of sight. */
  get outward(): Point3 {
    const { x, y } = this.#spine.heading(this.#direction);
    const sign = this.isAxis ? 1 : -this.ySign;
    const z = -this.#depthSign * DEPTH_SLOPE * Math.abs(y);
    const length = Math.hypot(1, z);
    return this.#toWorld({ x: (sign * x) / length, y: (sign * y) / length, z: z / length });
  }

  /** Returns where the link to a child at an offset leaves the spine. */
  junctionOf(offset: Point3): Point3 {
    const child = this.#dimensions === 2 ? offset : inCameraAxes(offset);
    return this.#toWorld(this.#spine.junction(child, this.#direction, this.#halfWidth));
  }

  #toWorld(point: Point3): Point3 {
    if (this.#dimensions === 3) rotateToWorld(point);
    return point;
  }
}

import type { Family } from '../family.ts';
import { FLOAT_PLACEHOLDER, X_STRETCH } from '../geometry.ts';
import { alongNormal, boxExtent, extentToward, HULL_SIDES, type Hull } from '../hull.ts';

const NODE_MARGIN = 5;
const BRANCH_MARGIN = 11;
/** The visible length of an upright link. A level one is shorter, since stretching will lengthen it. */
const LINK_LENGTH = 52;
const RIGHT_ANGLE = Math.PI / 2;
/** `side ^ OPPOSITE` is the opposite side of a hull. */
const OPPOSITE = HULL_SIDES / 2;

/** A half-line from the parent's centre. (x, y) is its unit vector. */
export class Ray {
  angle = FLOAT_PLACEHOLDER;
  x = FLOAT_PLACEHOLDER;
  y = FLOAT_PLACEHOLDER;

  aim(angle: number): void {
    this.angle = angle;
    this.x = Math.cos(angle);
    this.y = Math.sin(angle);
  }
}

export type Fan = readonly FanBranch[];

/**
 * A child's branch at some distance along a ray from its parent, in unstretched coordinates. The collision tests use
 * the separating axis theorem: two hulls are apart if there is a gap between them along the normal of any one side.
 */
export class FanBranch extends Ray {
  plannedAngle = FLOAT_PLACEHOLDER;
  distance = FLOAT_PLACEHOLDER;
  /** The least distance that clears the parent. */
  minDistance = FLOAT_PLACEHOLDER;
  /** The angle to the next branch, and the factor by which distances must grow for that angle to be enough. */
  gap = FLOAT_PLACEHOLDER;
  tightness = FLOAT_PLACEHOLDER;
  /** The number of nodes. */
  size = 0;
  #halfWidth = FLOAT_PLACEHOLDER;
  #halfHeight = FLOAT_PLACEHOLDER;
  #labelWidth = FLOAT_PLACEHOLDER;
  #labelHeight = FLOAT_PLACEHOLDER;
  /** None for a leaf. */
  #hull: Hull | undefined = undefined;
  /** The hull, or a leaf's box, with the margin. Not set in a family of leaves, where boxes are compared directly. */
  readonly #extents = new Float64Array(HULL_SIDES);

  /** Takes the sizes of one child, with a label size that also clears the link labels of its two neighbours. */
  load({ children, hasOnlyLeaves }: Family, index: number): void {
    const child = children[index];
    const before = children[Math.max(0, index - 1)];
    const after = children[Math.min(children.length - 1, index + 1)];
    this.#halfWidth = child.halfWidth / X_STRETCH + NODE_MARGIN;
    this.#halfHeight = child.halfHeight + NODE_MARGIN + child.labelHeight / 2;
    this.#labelWidth = Math.max(child.labelWidth, before.labelWidth, after.labelWidth) / X_STRETCH;
    this.#labelHeight = Math.max(child.labelHeight, before.labelHeight, after.labelHeight);
    const hull = (this.#hull = child.arrangement?.hull);
    if (hasOnlyLeaves) return;
    for (let side = 0; side < HULL_SIDES; side++)
      this.#extents[side] = hull
        ? hull[side] + BRANCH_MARGIN
        : boxExtent(this.#halfWidth, this.#halfHeight, side);
  }

  /** Aims along `angle`, and sets `minDistance` and the distance that the branch would have without siblings. */
  placeOnRay(parent: Family, linkScale: number): void {
    this.aim(this.angle);
    const hull = this.#hull;
    const { angle, x, y } = this;
    const parentHalfWidth = parent.halfWidth / X_STRETCH + NODE_MARGIN;
    const parentHalfHeight = parent.halfHeight + NODE_MARGIN;
    const width = parentHalfWidth + this.#halfWidth;
    const height = parentHalfHeight + this.#halfHeight;

    const link = (LINK_LENGTH * linkScale) / Math.sqrt(3.6 * x * x + y * y);
    const pastEllipse = 1 / Math.sqrt((x * x) / (width * width) + (y * y) / (height * height)) + link;
    let minDistance = Math.max(pastEllipse, distanceOutOfBox(x, y, width, height));
    if (this.#labelWidth > 0) {
      const widest = Math.max(parentHalfWidth, this.#halfWidth) + this.#labelWidth * 0.6 + NODE_MARGIN;
      const tallest = Math.max(parentHalfHeight, this.#halfHeight) + this.#labelHeight + NODE_MARGIN;
      minDistance = Math.max(minDistance, 2 * distanceOutOfBox(x, y, widest, tallest));
    }
    this.distance = this.minDistance = minDistance;
    if (!hull) return;

    let pastParent = Infinity;
    for (let side = 0; side < HULL_SIDES; side++) {
      const rate = alongNormal(x, y, side);
      if (rate <= 0) continue;
      const needed = boxExtent(parentHalfWidth, parentHalfHeight, side) + this.#extents[side ^ OPPOSITE];
      pastParent = Math.min(pastParent, needed / rate);
    }
    this.minDistance = Math.max(minDistance, pastParent);
    const breadth =
      extentToward(hull, angle + RIGHT_ANGLE, -y, x) + extentToward(hull, angle - RIGHT_ANGLE, y, -x);
    this.distance = Math.max(this.minDistance, breadth / 2);
  }

  /** Returns the distance from which this branch lies wholly to one side of a ray. */
  distanceToClearRay({ angle, x, y }: Ray): number {
    if (this.x * x + this.y * y <= 0) return this.#extentToward(this.angle + Math.PI, -this.x, -this.y);
    const sine = this.x * y - this.y * x;
    if (sine > 0) return this.#extentToward(angle + RIGHT_ANGLE, -y, x) / sine;
    return this.#extentToward(angle - RIGHT_ANGLE, y, -x) / Math.abs(sine);
  }

  /** Returns the distance, at least `min`, from which this branch lies beside or beyond the link to a sibling. */
  distanceToClearLink(other: FanBranch, min: number): number {
    let distance = this.distanceToClearRay(other);
    if (distance <= min) return min;
    for (let side = 0; side < HULL_SIDES; side++) {
      const rate = alongNormal(this.x, this.y, side);
      if (rate <= 0) continue;
      const linkExtent = Math.max(0, other.#offsetAlong(side));
      distance = Math.min(distance, (linkExtent + this.#extents[side ^ OPPOSITE]) / rate);
    }
    return Math.max(distance, min);
  }

  /** Returns the factor for both distances, at least `min`, at which this branch clears the link to a sibling. */
  scaleToClearLink(other: FanBranch, min: number): number {
    let scale = this.distanceToClearRay(other) / this.distance;
    if (scale <= min) return min;
    if (this.distance <= other.distance) return scale;
    for (let side = 0; side < HULL_SIDES; side++) {
      const beyondLink = this.#offsetAlong(side) - Math.max(0, other.#offsetAlong(side));
      if (beyondLink > 0) scale = Math.min(scale, this.#extents[side ^ OPPOSITE] / beyondLink);
    }
    return Math.max(scale, min);
  }

  /** Returns the factor for both distances at which the two branches just touch. */
  scaleToClearBranch(other: FanBranch): number {
    const x = other.x * other.distance - this.x * this.distance;
    const y = other.y * other.distance - this.y * this.distance;
    if (!this.#hull && !other.#hull)
      return distanceOutOfBox(x, y, this.#halfWidth + other.#halfWidth, this.#halfHeight + other.#halfHeight);
    let scale = Infinity;
    for (let side = 0; side < OPPOSITE; side++) {
      const apart = alongNormal(x, y, side);
      const facing = apart > 0 ? side : side ^ OPPOSITE;
      scale = Math.min(scale, (this.#extents[facing] + other.#extents[facing ^ OPPOSITE]) / Math.abs(apart));
    }
    return scale;
  }

  /** Returns the distance at which this branch, sliding inward, would meet a sibling's; zero if it never would. */
  distanceAtContact(other: FanBranch): number {
    const areLeaves = !this.#hull && !other.#hull;
    // Each side narrows the range of distances at which the two overlap.
    let from = 0;
    let to = Infinity;
    for (let side = 0; side < HULL_SIDES; side += areLeaves ? HULL_SIDES / 4 : 1) {
      const rate = alongNormal(this.x, this.y, side);
      const needed = areLeaves
        ? boxExtent(this.#halfWidth + other.#halfWidth, this.#halfHeight + other.#halfHeight, side)
        : other.#extents[side] + this.#extents[side ^ OPPOSITE];
      const limit = other.#offsetAlong(side) + needed;
      if (rate > 1e-9) to = Math.min(to, limit / rate);
      else if (rate < -1e-9) from = Math.max(from, limit / rate);
      else if (limit <= 1e-6) return 0;
      if (from >= to) return 0;
    }
    return this.distance < (from + to) / 2 ? 0 : Math.min(to, this.distance);
  }

  #offsetAlong(side: number): number {
    return alongNormal(this.x, this.y, side) * this.distance;
  }

  #extentToward(angle: number, x: number, y: number): number {
    const hull = this.#hull;
    const halfWidth = this.#halfWidth;
    const halfHeight = this.#halfHeight;

    if (hull) return extentToward(hull, angle, x, y) + BRANCH_MARGIN;
    return (halfWidth - NODE_MARGIN) * Math.abs(x) + (halfHeight - NODE_MARGIN) * Math.abs(y) + NODE_MARGIN;
  }
}

/** Returns the multiple of the vector (x, y) that reaches the edge of a centred box. */
function distanceOutOfBox(x: number, y: number, halfWidth: number, halfHeight: number): number {
  return Math.min(halfWidth / Math.abs(x), halfHeight / Math.abs(y));
}

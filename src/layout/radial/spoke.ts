import type { Brood, Child } from '../brood.ts';
import { boxReach, NORMAL_X, NORMAL_Y, reachToward, SIDES, STRETCH, type Outline } from '../outline.ts';

/** The room round a box, and round a whole branch. */
const MARGIN = 5;
const BRANCH_MARGIN = 11;
/** How much of a link shows, at the least. */
const LINK_LENGTH = 52;
const QUARTER = Math.PI / 2;
const OPPOSITE = SIDES / 2;

/** A child and its branch, somewhere on a ray from its parent. All is in the squeezed plane of outlines. */
export class Spoke {
  /** The angle that counts alone give it, and the one that it has. */
  planned = 0.5;
  angle = 0.5;
  x = 0.5;
  y = 0.5;
  /** How far out it is, and the least that its parent allows. */
  distance = 0.5;
  nearest = 0.5;
  /** The angle from it to the next spoke, clockwise, and how much too small that is. */
  gap = 0.5;
  tightness = 0.5;
  count = 0;
  private halfWidth = 0.5;
  private halfHeight = 0.5;
  private labelWidth = 0.5;
  private labelHeight = 0.5;
  private outline: Outline | undefined = undefined;
  /** Its outline with the margin; for a leaf, filled only if it has branches beside it. */
  private readonly reach = new Float64Array(SIDES);

  /** It keeps out beyond its neighbours' link labels as well as its own. */
  load(child: Child, before: Child, after: Child, amongBranches: boolean): void {
    this.halfWidth = child.halfWidth / STRETCH + MARGIN;
    this.halfHeight = child.halfHeight + MARGIN + child.labelHeight / 2;
    this.labelWidth = Math.max(child.labelWidth, before.labelWidth, after.labelWidth) / STRETCH;
    this.labelHeight = Math.max(child.labelHeight, before.labelHeight, after.labelHeight);
    const outline = (this.outline = child.shape?.outline);
    if (!amongBranches) return;
    for (let side = 0; side < SIDES; side++) {
      this.reach[side] = outline
        ? outline[side] + BRANCH_MARGIN
        : boxReach(this.halfWidth, this.halfHeight, side);
    }
  }

  /** Points it along its angle, and puts it at the distance that it would have with room to spare. */
  aim(parent: Brood, linkScale: number): void {
    const { angle, outline } = this;
    const x = (this.x = Math.cos(angle));
    const y = (this.y = Math.sin(angle));
    const across = Math.abs(x);
    const upright = Math.abs(y);
    const parentWidth = parent.halfWidth / STRETCH + MARGIN;
    const parentHeight = parent.halfHeight + MARGIN;
    const width = parentWidth + this.halfWidth;
    const height = parentHeight + this.halfHeight;

    const link = (LINK_LENGTH * linkScale) / Math.sqrt(3.6 * x * x + y * y);
    const rounded = 1 / Math.sqrt((x * x) / (width * width) + (y * y) / (height * height)) + link;
    let nearest = Math.max(rounded, Math.min(width / across, height / upright));
    if (this.labelWidth > 0) {
      const widest = Math.max(parentWidth, this.halfWidth) + this.labelWidth * 0.6 + MARGIN;
      const tallest = Math.max(parentHeight, this.halfHeight) + this.labelHeight + MARGIN;
      nearest = Math.max(nearest, 2 * Math.min(widest / across, tallest / upright));
    }
    this.distance = this.nearest = nearest;
    if (!outline) return;

    let clear = Infinity;
    for (let side = 0; side < SIDES; side++) {
      const rate = x * NORMAL_X[side] + y * NORMAL_Y[side];
      if (rate <= 0) continue;
      clear = Math.min(
        clear,
        (boxReach(parentWidth, parentHeight, side) + this.reach[side ^ OPPOSITE]) / rate,
      );
    }
    this.nearest = Math.max(nearest, clear);
    const girth = reachToward(outline, angle + QUARTER, -y, x) + reachToward(outline, angle - QUARTER, y, -x);
    this.distance = Math.max(this.nearest, girth * 0.5);
  }

  /** How far out it must be to stay wholly to one side of an endless ray. */
  clearOfRay(ray: Ray): number {
    const { x, y } = ray;
    if (this.x * x + this.y * y <= 0) return this.reachToward(this.angle + Math.PI, -this.x, -this.y);
    const sine = this.x * y - this.y * x;
    if (sine > 0) return this.reachToward(ray.angle + QUARTER, -y, x) / sine;
    return this.reachToward(ray.angle - QUARTER, y, -x) / Math.abs(sine);
  }

  /** How far out it must be to stay off the link to a sibling, beside it or beyond its end; at least `least`. */
  clearOfLink(other: Spoke, least: number): number {
    let clear = this.clearOfRay(other);
    if (clear <= least) return least;
    for (let side = 0; side < SIDES; side++) {
      const rate = this.x * NORMAL_X[side] + this.y * NORMAL_Y[side];
      if (rate <= 0) continue;
      const end = Math.max(0, other.x * NORMAL_X[side] + other.y * NORMAL_Y[side]) * other.distance;
      clear = Math.min(clear, (end + this.reach[side ^ OPPOSITE]) / rate);
    }
    return Math.max(clear, least);
  }

  /** By how much both distances must be multiplied for it to stay off the link to a sibling; at least `least`. */
  scaleToClearLink(other: Spoke, least: number): number {
    let scale = this.clearOfRay(other) / this.distance;
    if (scale <= least) return least;
    if (this.distance <= other.distance) return scale;
    for (let side = 0; side < SIDES; side++) {
      const own = (this.x * NORMAL_X[side] + this.y * NORMAL_Y[side]) * this.distance;
      const end = Math.max(0, other.x * NORMAL_X[side] + other.y * NORMAL_Y[side]) * other.distance;
      if (own > end) scale = Math.min(scale, this.reach[side ^ OPPOSITE] / (own - end));
    }
    return Math.max(scale, least);
  }

  /** By how much both distances must be multiplied for the two branches just to clear each other. */
  scaleToClear(other: Spoke): number {
    const x = other.x * other.distance - this.x * this.distance;
    const y = other.y * other.distance - this.y * this.distance;
    if (!this.outline && !other.outline) {
      return Math.min(
        (this.halfWidth + other.halfWidth) / Math.abs(x),
        (this.halfHeight + other.halfHeight) / Math.abs(y),
      );
    }
    let scale = Infinity;
    for (let side = 0; side < OPPOSITE; side++) {
      const apart = x * NORMAL_X[side] + y * NORMAL_Y[side];
      const facing = apart > 0 ? side : side ^ OPPOSITE;
      scale = Math.min(scale, (this.reach[facing] + other.reach[facing ^ OPPOSITE]) / Math.abs(apart));
    }
    return scale;
  }

  /** The distance at which it would meet a sibling's branch if it slid inward; zero if it never would. */
  stopAt(other: Spoke): number {
    const leaves = !this.outline && !other.outline;
    let from = 0;
    let to = Infinity;
    for (let side = 0; side < SIDES; side += leaves ? SIDES / 4 : 1) {
      const rate = this.x * NORMAL_X[side] + this.y * NORMAL_Y[side];
      const room = leaves
        ? boxReach(this.halfWidth + other.halfWidth, this.halfHeight + other.halfHeight, side)
        : other.reach[side] + this.reach[side ^ OPPOSITE];
      const limit = (other.x * NORMAL_X[side] + other.y * NORMAL_Y[side]) * other.distance + room;
      if (rate > 1e-9) to = Math.min(to, limit / rate);
      else if (rate < -1e-9) from = Math.max(from, limit / rate);
      else if (limit <= 1e-6) return 0;
      if (from >= to) return 0;
    }
    return this.distance < (from + to) / 2 ? 0 : Math.min(to, this.distance);
  }

  private reachToward(angle: number, x: number, y: number): number {
    if (this.outline) return reachToward(this.outline, angle, x, y) + BRANCH_MARGIN;
    return (this.halfWidth - MARGIN) * Math.abs(x) + (this.halfHeight - MARGIN) * Math.abs(y) + MARGIN;
  }
}

export interface Ray {
  angle: number;
  x: number;
  y: number;
}

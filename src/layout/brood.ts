import type { Id } from '../world/records.ts';
import type { Contour } from './contour.ts';
import { boxOf, boxRound, type Box, type Outline } from './outline.ts';
import type { Stance } from './stance.ts';

/** How a branch is arranged in one stance, had none of its nodes been placed by hand. */
export interface Shape {
  readonly stance: Stance;
  /** The stance of each child. */
  readonly stances: Stance[];
  /** x, y and z of each child. */
  offsets: number[];
  /** In 3D, as the default camera sees it. */
  outline: Outline;
  /** In 3D, the radius of a ball round its top node that holds it. */
  radius: number;
  /** Of a one-sided `sides` or a `tree`, in 2D. */
  contour: Contour | undefined;
  /** Of the same in 3D: a cylinder that starts at its top node and holds it. */
  cylinder: { readonly radius: number; readonly length: number } | undefined;
  /** The last round of edits that used it, and the node's next shape in the cache. */
  used: number;
  next: Shape | undefined;
}

/** One child while its family is arranged. The objects are used again for every family. */
export class Child {
  id: Id = 0;
  count = 0;
  halfWidth = 0.5;
  halfHeight = 0.5;
  labelWidth = 0.5;
  labelHeight = 0.5;
  /** None for a leaf. */
  shape: Shape | undefined = undefined;
  heading = 0;
  lean = 0;
  x = 0.5;
  y = 0.5;
  z = 0.5;

  box(): Box {
    return this.shape ? boxOf(this.shape.outline) : boxRound(this.halfWidth, this.halfHeight);
  }

  radius(): number {
    return this.shape?.radius ?? Math.sqrt(this.halfWidth ** 2 + this.halfHeight ** 2);
  }
}

/** A node, and its children as the first `size` of `children`. */
export class Brood extends Child {
  size = 0;
  readonly children: Child[] = [];
}

/** One layout's way with one family. */
export interface Arranger {
  /** Sets each child's heading and lean, from counts alone: their shapes depend on it. */
  direct(brood: Brood): void;
  /** Sets each child's offset, now that sizes and shapes are known. */
  arrange(brood: Brood, shape: Shape): void;
}

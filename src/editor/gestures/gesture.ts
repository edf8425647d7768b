import type { Point } from '../../render/camera.ts';

/** A mouse, pen or finger on the screen. */
export interface Pointer extends Readonly<Point> {
  readonly id: number;
  readonly isTouch: boolean;
  /** As in the DOM: 0 is the main button, 1 the middle and 2 the right. */
  readonly button: number;
  /** Shift, Ctrl or Cmd is held. */
  readonly extendsSelection: boolean;
  /** Ctrl or Cmd is held. */
  readonly isModHeld?: boolean;
  readonly isAltHeld: boolean;
  readonly time: number;
}

/** One drag in progress. Its edits are one undo step, which `cancel` reverts. */
export interface Gesture {
  /** Whether the view pans while the pointer is at its edge. */
  readonly pansAtEdge?: boolean;
  move(to: Pointer): void;
  /** Called many times a second, so also while the pointer rests. */
  wait?(at: Pointer): void;
  end?(at: Pointer): void;
  cancel?(): void;
}

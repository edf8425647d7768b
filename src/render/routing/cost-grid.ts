import type { Box } from './obstacles.ts';

/** Right, down, left and up. */
export const HEADINGS = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
] as const;

/** `line` is the y of a level step, or the x of an upright one. */
type StepCost = (dx: number, dy: number, length: number, line: number) => number;

/** Upright lines at `xs` and level ones at `ys`, with an extra cost for each step from one crossing to the next. */
export class CostGrid {
  readonly xs: readonly number[];
  readonly ys: readonly number[];
  readonly costs: Float32Array;

  constructor(xs: readonly number[], ys: readonly number[]) {
    this.xs = xs;
    this.ys = ys;
    this.costs = new Float32Array(4 * xs.length * ys.length);
  }

  indexOf(column: number, row: number, heading: number): number {
    return 4 * (row * this.xs.length + column) + heading;
  }

  /** Adds a cost to each step that comes within `margin` of a box. */
  charge(box: Box, margin: number, costOf: StepCost): void {
    const { xs, ys, costs } = this;
    const [left, right] = linesWithin(xs, box.x, box.halfWidth + margin);
    const [top, bottom] = linesWithin(ys, box.y, box.halfHeight + margin);
    for (let row = top; row < bottom; row++) {
      for (let column = Math.max(1, left); column <= right && column < xs.length; column++) {
        const length = xs[column] - xs[column - 1];
        costs[this.indexOf(column - 1, row, 0)] += costOf(1, 0, length, ys[row]);
        costs[this.indexOf(column, row, 2)] += costOf(-1, 0, length, ys[row]);
      }
    }
    for (let column = left; column < right; column++) {
      for (let row = Math.max(1, top); row <= bottom && row < ys.length; row++) {
        const length = ys[row] - ys[row - 1];
        costs[this.indexOf(column, row - 1, 1)] += costOf(0, 1, length, xs[column]);
        costs[this.indexOf(column, row, 3)] += costOf(0, -1, length, xs[column]);
      }
    }
  }
}

/** Returns the index of the first line that is less than `half` from the centre, and that of the first line beyond. */
function linesWithin(lines: readonly number[], centre: number, half: number): [start: number, end: number] {
  return [
    lines.findLastIndex((line) => line <= centre - half) + 1,
    lines.findLastIndex((line) => line < centre + half) + 1,
  ];
}

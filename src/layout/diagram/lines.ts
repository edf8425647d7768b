import { BLOCK_GAP, reachAfter, reachBefore, type Axis, type Block } from './block.ts';

/** Two lengths count as meant to be equal if the longer, with SLACK added to both, is at most this many times the other. */
const SIMILAR_RATIO = 2;
const SLACK = 30;

/** Asks for a least distance from the centre of one block to that of another, which is on a later line. */
export interface Separation {
  readonly from: number;
  readonly to: number;
  readonly distance: number;
}

/**
 * The columns or the rows of a diagram, in order, with each block's centre on one of them. Only the steps from line to
 * line ever change, so blocks keep their order, and a longer step never brings two blocks closer. Steps are whole units.
 */
export class Lines {
  /** By block: the index of its line. */
  readonly lineOf: number[] = [];
  readonly #steps: number[];
  /** By step: the length at which the blocks of its two lines would just touch. */
  readonly #touchingSteps: number[];

  /** `groups` holds the indexes of the blocks on each line. A line starts at their mean, and `minStep` from the last. */
  constructor(blocks: readonly Block[], axis: Axis, groups: readonly (readonly number[])[], minStep: number) {
    groups.forEach((group, line) => group.forEach((index) => (this.lineOf[index] = line)));
    const places = groups.map((group) => Math.round(meanOf(group.map((index) => blocks[index][axis]))));
    const reachOf = (line: number, reach: typeof reachAfter): number =>
      groups[line].reduce((most, index) => Math.max(most, reach(blocks[index], axis)), 0);
    this.#steps = places.slice(1).map((place, line) => Math.max(minStep, place - places[line]));
    this.#touchingSteps = this.#steps.map(
      (_, line) => reachOf(line, reachAfter) + reachOf(line + 1, reachBefore),
    );
  }

  /** Returns each block's coordinate, with the first line at 0. */
  coordinates(): number[] {
    const places = [0];
    for (const step of this.#steps) places.push(places.at(-1)! + step);
    return this.lineOf.map((line) => places[line]);
  }

  /** Lengthens the steps between two blocks in proportion, until they are far enough apart. */
  separate({ from, to, distance }: Separation): void {
    const [first, last] = [this.lineOf[from], this.lineOf[to]];
    const steps = this.#steps.slice(first, last);
    const present = steps.reduce((sum, step) => sum + step, 0);
    if (present >= distance) return;
    let [reached, added] = [0, 0];
    steps.forEach((step, index) => {
      reached += step;
      const more = Math.round(((distance - present) * reached) / present) - added;
      this.#steps[first + index] += more;
      added += more;
    });
  }

  /**
   * Makes similar gaps between lines equal: to their mean, or to the widest so that no step shrinks. Where the blocks
   * of two lines interlock there is no gap to see, and the steps themselves are made equal. After `widest`, doing
   * either again changes nothing.
   */
  even(to: 'mean' | 'widest', minStep: number): void {
    const steps = this.#steps;
    for (const isClear of [false, true]) {
      const base = (line: number): number => (isClear ? this.#touchingSteps[line] : 0);
      const lengthOf = (line: number): number => steps[line] - base(line);
      const lines = [...steps.keys()]
        .filter((line) => steps[line] - this.#touchingSteps[line] >= BLOCK_GAP === isClear)
        .sort((a, b) => lengthOf(b) - lengthOf(a));
      for (let start = 0, end = 0; start < lines.length; start = end) {
        const widest = lengthOf(lines[start]);
        while (end < lines.length && (lengthOf(lines[end]) + SLACK) * SIMILAR_RATIO >= widest + SLACK) end++;
        const similar = lines.slice(start, end);
        const length = to === 'widest' ? widest : Math.round(meanOf(similar.map(lengthOf)));
        for (const line of similar) steps[line] = Math.max(minStep, base(line) + length);
      }
    }
  }
}

export function meanOf(numbers: readonly number[]): number {
  return numbers.reduce((sum, number) => sum + number, 0) / numbers.length;
}

/**
 * Groups the indexes of blocks whose centres are nearly in line, in ascending order. Neighbours within `tolerance` are
 * joined, the nearest first, while a group spans at most twice that.
 */
export function groupIntoLines(blocks: readonly Block[], axis: Axis, tolerance: number): number[][] {
  const order = [...blocks.keys()].sort((a, b) => blocks[a][axis] - blocks[b][axis]);
  const places = order.map((index) => Math.round(blocks[index][axis]));
  const stepAfter = (at: number): number => places[at + 1] - places[at];
  /** At each end of a group: where its other end is. */
  const otherEnd = [...order.keys()];
  const joints = otherEnd.slice(0, -1).filter((at) => stepAfter(at) <= tolerance);
  for (const at of joints.sort((a, b) => stepAfter(a) - stepAfter(b))) {
    const [first, last] = [otherEnd[at], otherEnd[at + 1]];
    if (places[last] - places[first] <= 2 * tolerance) [otherEnd[first], otherEnd[last]] = [last, first];
  }
  const groups: number[][] = [];
  for (let at = 0; at < order.length; at = otherEnd[at] + 1) groups.push(order.slice(at, otherEnd[at] + 1));
  return groups;
}

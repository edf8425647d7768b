import { compose, type Change } from '../world/change.ts';
import type { Id } from '../world/records.ts';
import type { TextLines } from '../world/text/text-lines.ts';
import type { Draft } from '../editor/state.ts';

/** What a step restores besides the records. */
export interface Moment {
  readonly selection: readonly Id[];
  /** The text as it was typed, where that is not how the writer would put it. */
  readonly typed: TextLines | undefined;
  readonly draft: Draft | undefined;
}

export interface Step {
  readonly label: string;
  readonly change: Change;
  readonly before: Moment;
  readonly after: Moment;
  /** Edits in a row with the same one become one step. */
  readonly merge: object | undefined;
}

const MOST_STEPS = 1000;
/** Roughly in bytes. The newest step is kept whatever it weighs. */
const MOST_WEIGHT = 64_000_000;

function weightOf({ change, after }: Step): number {
  return change.size * 200 + (after.typed?.weight ?? 0) + (after.draft?.lines.weight ?? 0);
}

/** One history for the canvas and the text pane. */
export class History {
  #done: Step[] = [];
  #undone: Step[] = [];
  /** What the newest step pushed out, in case it is cancelled. */
  #displaced: Step[] = [];
  #weight = 0;

  get undoLabel(): string | undefined {
    return this.#done.at(-1)?.label;
  }

  get redoLabel(): string | undefined {
    return this.#undone.at(-1)?.label;
  }

  record(step: Step): void {
    const last = this.#undone.length === 0 ? this.#takeIfMerging(step.merge) : undefined;
    if (!last) [this.#displaced, this.#undone] = [this.#undone, []];
    this.#push(last ? { ...last, change: compose(last.change, step.change), after: step.after } : step);
    while (this.#done.length > MOST_STEPS || (this.#weight > MOST_WEIGHT && this.#done.length > 1)) {
      this.#weight -= weightOf(this.#done[0]);
      this.#done.shift();
    }
  }

  undo(): Step | undefined {
    const step = this.#pop();
    if (step) this.#undone.push(step);
    return step;
  }

  redo(): Step | undefined {
    const step = this.#undone.pop();
    if (step) this.#push({ ...step, merge: undefined });
    return step;
  }

  /** Takes out the newest step if it is this gesture's, as if it had never been. */
  cancel(merge: object): Step | undefined {
    const step = this.#undone.length === 0 ? this.#takeIfMerging(merge) : undefined;
    if (step) [this.#undone, this.#displaced] = [this.#displaced, []];
    return step;
  }

  #takeIfMerging(merge: object | undefined): Step | undefined {
    return merge && this.#done.at(-1)?.merge === merge ? this.#pop() : undefined;
  }

  #push(step: Step): void {
    this.#done.push(step);
    this.#weight += weightOf(step);
  }

  #pop(): Step | undefined {
    const step = this.#done.pop();
    if (step) this.#weight -= weightOf(step);
    return step;
  }
}

import type { Problem } from '../syntax/problem.ts';
import { compose, type Change } from '../world/change.ts';
import type { Id } from '../world/records.ts';
import type { TextLines } from '../world/text/text-lines.ts';

/** Typed text that does not parse. The world keeps its last good state until the draft is fixed or discarded. */
export interface Draft {
  readonly lines: TextLines;
  readonly problem: Problem;
}

/** The part of a document's text that does not follow from its records. */
export interface TextState {
  /** See `WorldText.verbatim`. */
  readonly verbatim: TextLines | undefined;
  readonly draft: Draft | undefined;
}

/** What undo and redo restore besides the records. */
export interface Snapshot extends TextState {
  readonly selection: readonly Id[] | undefined;
  /** See `EditOptions.view`. */
  readonly view: object | undefined;
}

/** Identifies one gesture or run of typing. Make one with `{}`: consecutive edits with the same token are one undo step. */
export type MergeToken = object;

interface Step {
  readonly label: string;
  readonly change: Change;
  readonly before: Snapshot;
  readonly after: Snapshot;

  readonly merge: MergeToken | undefined;
}

const MAX_STEPS = 1000;
/** The newest step is kept even if it alone is larger. */
const MAX_BYTES = 64_000_000;
const BYTES_PER_RECORD = 200;

function estimateBytes({ change, after }: Step): number {
  return (
    change.size * BYTES_PER_RECORD +
    (after.verbatim?.unsharedBytes ?? 0) +
    (after.draft?.lines.unsharedBytes ?? 0)
  );
}

/** The undo and redo stacks, shared by edits on the map and in the text. WorldDocument applies the steps. */
export class History {
  #done: Step[] = [];
  #undone: Step[] = [];
  /** The redo stack as it was before the newest step, which `cancel` brings back. */
  #undoneBeforeNewest: Step[] = [];
  #bytes = 0;

  get undoLabel(): string | undefined {
    return this.#done.at(-1)?.label;
  }

  get redoLabel(): string | undefined {
    return this.#undone.at(-1)?.label;
  }

  record(step: Step): void {
    const last = this.#popIfMerging(step.merge);
    if (!last) [this.#undoneBeforeNewest, this.#undone] = [this.#undone, []];
    this.#push(last ? { ...last, change: compose(last.change, step.change), after: step.after } : step);
    while (this.#done.length > MAX_STEPS || (this.#bytes > MAX_BYTES && this.#done.length > 1)) {
      this.#bytes -= estimateBytes(this.#done[0]);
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

  /** Removes and returns the newest step if it has this token, as if it had never been recorded. */
  cancel(merge: MergeToken): Step | undefined {
    const step = this.#popIfMerging(merge);
    if (step) [this.#undone, this.#undoneBeforeNewest] = [this.#undoneBeforeNewest, []];
    return step;
  }

  #popIfMerging(merge: MergeToken | undefined): Step | undefined {
    return merge && this.#undone.length === 0 && this.#done.at(-1)?.merge === merge ? this.#pop() : undefined;
  }

  #push(step: Step): void {
    this.#done.push(step);
    this.#bytes += estimateBytes(step);
  }

  #pop(): Step | undefined {
    const step = this.#done.pop();
    if (step) this.#bytes -= estimateBytes(step);
    return step;
  }
}

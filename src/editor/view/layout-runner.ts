import type { StoreApi } from 'zustand/vanilla';
import { runToEnd, type Coroutine } from '../../scheduler/coroutine.ts';
import { runInSlices } from '../../scheduler/slices.ts';
import type { EditorState } from '../state.ts';

/** Nearly every edit is laid out within this time, and so before the next frame. */
const SYNCHRONOUS_MS = 8;

/**
 * Runs the layout that follows a change. A long one, as when a large branch unfolds, goes on between frames: nodes
 * stay where they were meanwhile, input is taken, and a further change replaces the work.
 */
export class LayoutRunner {
  /** Off in a headless editor, which has no frames to keep up and lays everything out at once. */
  mayYield = false;
  /** Reverts the change that is being laid out, for the Cancel button. */
  revert: (() => void) | undefined;
  readonly #store: StoreApi<EditorState>;
  #running: AbortController | undefined;
  #callbacks: (() => void)[] = [];
  #isShowingProgress = false;

  constructor(store: StoreApi<EditorState>) {
    this.#store = store;
  }

  get isBusy(): boolean {
    return this.#running !== undefined;
  }

  run(layout: Coroutine<void>): void {
    const start = performance.now();
    this.#running?.abort();
    if (!this.mayYield) runToEnd(layout);
    while (!layout.next().done) {
      if (performance.now() - start > SYNCHRONOUS_MS) return void this.#continueInSlices(layout);
    }
    this.#finish();
  }

  /** Calls back once every node has its position, which may be at once. */
  whenDone(callback: () => void): void {
    if (this.#running) this.#callbacks.push(callback);
    else callback();
  }

  async #continueInSlices(layout: Coroutine<void>): Promise<void> {
    const running = (this.#running = new AbortController());
    const showProgress = (fraction: number): void => {
      this.#isShowingProgress = true;
      this.#store.setState({ progress: { label: 'Laying out', fraction, revert: this.revert } });
    };
    await new Promise((resolve) => setTimeout(resolve));
    await runInSlices(layout, showProgress, running.signal);
    if (!running.signal.aborted) this.#finish();
  }

  #finish(): void {
    this.#running = undefined;
    if (this.#isShowingProgress) this.#store.setState({ progress: undefined });
    this.#isShowingProgress = false;
    for (const callback of this.#callbacks.splice(0)) callback();
  }
}

import type { StoreApi } from 'zustand/vanilla';
import { runToEnd, type Coroutine } from '../../scheduler/coroutine.ts';
import { runInSlices } from '../../scheduler/slices.ts';
import type { EditorState } from '../state.ts';

/** Nearly every edit is laid out within this, and so before anything is drawn. */
const AT_ONCE_MS = 8;

/**
 * Runs the layout that follows a change. When that is long, as when a large branch unfolds or turns, it goes on
 * between frames: nodes stay where they were meanwhile, input is taken, and a further change takes over.
 */
export class Placer {
  /** Without a page there is nothing to keep alive, and all is done at once. */
  mayWait = false;
  /** What Cancel does: it takes back the change that is being laid out. */
  takeBack: (() => void) | undefined;
  readonly #store: StoreApi<EditorState>;
  #running: AbortController | undefined;
  #waiting: (() => void)[] = [];
  #isReporting = false;

  constructor(store: StoreApi<EditorState>) {
    this.#store = store;
  }

  get isBusy(): boolean {
    return this.#running !== undefined;
  }

  run(work: Coroutine<void>): void {
    const start = performance.now();
    this.#running?.abort();
    if (!this.mayWait) runToEnd(work);
    while (!work.next().done) {
      if (performance.now() - start > AT_ONCE_MS) return void this.#goOn(work);
    }
    this.#end();
  }

  /** Calls back, now or later, when every node has its place. */
  whenPlaced(action: () => void): void {
    if (this.#running) this.#waiting.push(action);
    else action();
  }

  async #goOn(work: Coroutine<void>): Promise<void> {
    const running = (this.#running = new AbortController());

    const report = (fraction: number): void => {
      this.#isReporting = true;
      this.#store.setState({ progress: { label: 'Laying out', fraction, takeBack: this.takeBack } });
    };
    await new Promise((resolve) => setTimeout(resolve));
    await runInSlices(work, report, running.signal);
    if (!running.signal.aborted) this.#end();
  }

  #end(): void {
    this.#running = undefined;
    if (this.#isReporting) this.#store.setState({ progress: undefined });
    this.#isReporting = false;
    for (const action of this.#waiting.splice(0)) action();
  }
}

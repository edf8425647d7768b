import type { WebResult } from '../../layout/web/job.ts';
import type { Editor } from '../editor.ts';
import { acceptWebResults } from './web-results.ts';

export type WebMessage = { readonly fraction: number } | { readonly results: WebResult[] };

/** Forces wait for a pause in the edits, so that nodes do not move during a drag or typing. A flow keeps up with them. */
const PAUSE_MS = 180;
/** Work that an edit has outdated is left to finish if it is younger than this, since a new worker is slow to start. */
const PATIENCE_MS = 250;

/** Solves the editor's webs and flows in a worker whenever they are stale. Returns a function that stops it. */
export function startWebLayoutSolver(editor: Editor): () => void {
  const { layoutModel, layoutRunner, viewport, store } = editor;
  let worker: Worker | undefined;
  let isWorking = false;
  let startedAt = 0;
  let timer: number | undefined;
  let isReporting = false;
  let isFollowing = true;

  const finish = (): void => {
    if (isReporting) store.setState({ progress: undefined });
    isReporting = isWorking = false;
  };

  const abandon = (): void => {
    worker?.terminate();
    worker = undefined;
    finish();
  };

  const stop = (): void => {
    clearTimeout(timer);
    abandon();
    viewport.awaitFlow(false);
  };

  const createWorker = (): Worker => {
    const created = new Worker(new URL('./web.worker.ts', import.meta.url), { type: 'module' });
    created.onmessage = ({ data }: MessageEvent<WebMessage>) => {
      if ('results' in data) {
        finish();
        acceptWebResults(editor, data.results);
        // A result may be outdated, or change an outer web, which must then be solved again.
        return schedule();
      }
      isReporting = true;
      store.setState({ progress: { label: 'Laying out', fraction: data.fraction, cancel: stop } });
    };
    created.onerror = () => {
      stop();
      editor.refuse('The layout could not be worked out, so its nodes stay as they are.');
    };
    return created;
  };

  const solve = (): void => {
    const isHeld = editor.state.typing && !layoutModel.placement.hasOutdatedFlow;
    if (layoutRunner.isBusy || isHeld || viewport.overlay.isDragging) return solveAfter(PAUSE_MS);
    if (isWorking) abandon();
    const jobs = layoutModel.placement.createWebJobs();
    viewport.awaitFlow(jobs.some(({ flow }) => flow));
    if (jobs.length === 0) return;
    [isWorking, startedAt] = [true, performance.now()];
    (worker ??= createWorker()).postMessage(jobs);
  };

  const solveAfter = (delay: number): void => {
    clearTimeout(timer);
    timer = window.setTimeout(solve, delay);
  };

  const schedule = (): void => {
    if (!isFollowing) return;
    // Which webs are outdated is known only once the layout has caught up.
    if (layoutRunner.isBusy) return layoutRunner.whenDone(schedule);
    const { hasOutdatedFlow } = layoutModel.placement;
    viewport.awaitFlow(hasOutdatedFlow);
    if (hasOutdatedFlow) return solveAfter(isWorking ? startedAt + PATIENCE_MS - performance.now() : 0);
    if (isWorking) abandon();
    solveAfter(PAUSE_MS);
  };

  solve();
  const unsubscribe = store.subscribe((now, before) => {
    if (now.revision !== before.revision || now.dimensions !== before.dimensions) schedule();
  });
  return () => {
    isFollowing = false;
    unsubscribe();
    stop();
  };
}

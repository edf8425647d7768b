import type { WebResult } from '../../layout/web/job.ts';
import type { Editor } from '../editor.ts';
import { anchorSelection } from './anchor.ts';

export type WebMessage = { readonly fraction: number } | { readonly results: WebResult[] };

/** Solving waits for a pause in the edits, so that nodes do not move during a drag or typing. */
const PAUSE_MS = 180;
const REFIT_MS = 400;

/** Solves the editor's web (force-directed) layouts in a worker whenever they are stale. Returns a function that stops it. */
export function startWebLayoutSolver(editor: Editor): () => void {
  const { layoutModel, viewport, store } = editor;
  let worker: Worker | undefined;
  let timer: number | undefined;
  let isReporting = false;

  const stop = (): void => {
    clearTimeout(timer);
    worker?.terminate();
    worker = undefined;
    if (isReporting) store.setState({ progress: undefined });
    isReporting = false;
  };

  const accept = (results: readonly WebResult[]): void => {
    const restore = anchorSelection(editor);
    for (const result of results) layoutModel.placement.acceptWebResult(result);
    // A solved web that is inside another changes the outer one, which must then be solved again.
    schedule();
    // If the camera is still fitted to the provisional positions, it is fitted to the solved ones.
    if (viewport.refit(REFIT_MS)) viewport.animateLayoutChange(undefined, undefined, REFIT_MS);
    else restore();
  };

  const solve = (): void => {
    if (editor.layoutRunner.isBusy || editor.state.typing || viewport.overlay.isDragging) return schedule();
    const jobs = layoutModel.placement.createWebJobs();
    if (jobs.length === 0) return;
    worker = new Worker(new URL('./web.worker.ts', import.meta.url), { type: 'module' });
    worker.onmessage = ({ data }: MessageEvent<WebMessage>) => {
      if ('results' in data) {
        stop();
        return accept(data.results);
      }
      isReporting = true;
      store.setState({ progress: { label: 'Laying out the web', fraction: data.fraction, cancel: stop } });
    };
    worker.onerror = () => {
      stop();
      editor.refuse('The web layout could not be worked out, so its nodes stay as they are.');
    };
    worker.postMessage(jobs);
  };

  const schedule = (): void => {
    stop();
    timer = window.setTimeout(solve, PAUSE_MS);
  };

  solve();
  const unsubscribe = store.subscribe((now, before) => {
    if (now.revision !== before.revision || now.dimensions !== before.dimensions) schedule();
  });
  return () => {
    unsubscribe();
    stop();
  };
}

import { nextTask, type Coroutine } from './coroutine.ts';

/** Well under the 50 ms at which a task counts as long, so that one step can run over. */
const SLICE_MS = 24;

/** Progress is reported only after this long, since showing it would slow down a short wait. */
const QUIET_MS = 500;
/** And then no more often than this, since each report repaints the page. */
const REPORT_MS = 100;

/**
 * Runs long work in slices, between input and frames. A worker would not help: posting a million records costs more
 * than making them. Resolves to undefined if it was aborted.
 */
export async function runInSlices<Result>(
  work: Coroutine<Result>,
  onProgress: (fraction: number) => void,
  signal?: AbortSignal,
): Promise<Result | undefined> {
  const start = performance.now();
  let nextReport = start + QUIET_MS;
  for (let sliceEnd = start + SLICE_MS; !signal?.aborted;) {
    const step = work.next();
    if (step.done) return step.value;
    if (performance.now() < sliceEnd) continue;
    if (performance.now() > nextReport) {
      onProgress(step.value);
      nextReport = performance.now() + REPORT_MS;
    }
    await nextTask();
    sliceEnd = performance.now() + SLICE_MS;
  }
  return undefined;
}

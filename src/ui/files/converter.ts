/** Converts files in a worker, so that the page stays responsive and the user can cancel. */
import type { WriteResult } from '../../formats/read-write.ts';
import type { App } from '../app/app.ts';
import type { ConvertedFile, Job, Reply, WriteJob } from './converter.worker.ts';
import { ConversionError } from './conversion-error.ts';

/** Both methods reject with a ConversionError. `label` and `fraction` are shown as progress if the work is slow. */
export interface Converter {
  read(file: File, label: string, fraction?: number): Promise<ConvertedFile>;
  write(job: WriteJob, label: string): Promise<WriteResult>;
}

const PROGRESS_DELAY_MS = 200;
const WORKER_FAILED =
  'The work stopped before its end. There may be too little memory for it, or no connection to load its code.';

/** Runs `work` with a worker of its own. If the user cancels, resolves to undefined and `work`'s calls never settle. */
export async function withConverter<Result>(
  app: App,
  work: (converter: Converter) => Promise<Result>,
): Promise<Result | undefined> {
  let worker: Worker | undefined;
  let cancel: () => void;
  const cancelled = new Promise<undefined>((resolve) => (cancel = () => resolve(undefined)));
  let progress = { label: '', fraction: NaN };
  let isProgressShown = false;
  let isFinished = false;
  const showProgress = (): void => {
    isProgressShown = true;
    app.store.setState({ progress: { ...progress, cancel } });
  };
  const timer = setTimeout(showProgress, PROGRESS_DELAY_MS);

  // A fraction of NaN means that the progress is unknown.
  const run = <Value>(job: Job, label: string, fraction = NaN): Promise<Value> =>
    new Promise((resolve, reject) => {
      if (isFinished) return;
      progress = { label, fraction };
      if (isProgressShown) showProgress();
      worker ??= new Worker(new URL('./converter.worker.ts', import.meta.url), { type: 'module' });
      worker.onmessage = ({ data }: MessageEvent<Reply>) =>
        'failure' in data ? reject(new ConversionError(data.failure)) : resolve(data.result as Value);
      worker.onerror = () => {
        worker?.terminate();
        worker = undefined;
        reject(new ConversionError({ lines: [WORKER_FAILED] }));
      };
      worker.postMessage(job);
    });
  try {
    return await Promise.race([cancelled, work({ read: run, write: run })]);
  } finally {
    isFinished = true;
    clearTimeout(timer);
    worker?.terminate();
    if (isProgressShown) app.store.setState({ progress: undefined });
  }
}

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

/** A worker that starts with its first job. Replies come in the order of the jobs. */
export class ConverterWorker {
  #worker: Worker | undefined;
  readonly #waiting: ((reply: Reply) => void)[] = [];

  /** Rejects with a ConversionError, and never settles if the worker is stopped first. */
  run<Value>(job: Job): Promise<Value> {
    return new Promise((resolve, reject) => {
      this.#waiting.push((reply) =>
        'failure' in reply ? reject(new ConversionError(reply.failure)) : resolve(reply.result as Value),
      );
      (this.#worker ??= this.#start()).postMessage(job);
    });
  }

  stop(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#waiting.length = 0;
  }

  #start(): Worker {
    const worker = new Worker(new URL('./converter.worker.ts', import.meta.url), { type: 'module' });
    worker.onmessage = ({ data }: MessageEvent<Reply>) => this.#waiting.shift()?.(data);
    worker.onerror = () => {
      for (const settle of this.#waiting) settle({ failure: { lines: [WORKER_FAILED] } });
      this.stop();
    };
    return worker;
  }
}

/** Runs `work` with a worker of its own. If the user cancels, resolves to undefined and `work`'s calls never settle. */
export async function withConverter<Result>(
  app: App,
  work: (converter: Converter) => Promise<Result>,
): Promise<Result | undefined> {
  const worker = new ConverterWorker();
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
      worker.run<Value>(job).then(resolve, reject);
    });
  try {
    return await Promise.race([cancelled, work({ read: run, write: run })]);
  } finally {
    isFinished = true;
    clearTimeout(timer);
    worker.stop();
    if (isProgressShown) app.store.setState({ progress: undefined });
  }
}

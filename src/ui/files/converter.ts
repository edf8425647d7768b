/** Reads and writes files in a worker, so that the page goes on and the user can cancel. */
import type { WriteResult } from '../../formats/read-write.ts';
import type { App } from '../app/app.ts';
import type { ConvertedFile, Job, Reply, WriteJob } from './converter.worker.ts';
import { ConversionError } from './conversion-error.ts';

export interface Converter {
  /** Each rejects with a FileFailure. `label` and `fraction` are shown if the work takes long enough to notice. */
  read(file: File, label: string, fraction?: number): Promise<ConvertedFile>;
  write(job: WriteJob, label: string): Promise<WriteResult>;
}

const NOTICED_MS = 200;
const STOPPED =
  'The work stopped before its end. There may be too little memory for it, or no connection to load its code.';

/** Undefined if the user cancelled, in which case `work` is left waiting and does no more. */
export async function withConverter<Result>(
  app: App,
  work: (converter: Converter) => Promise<Result>,
): Promise<Result | undefined> {
  let worker: Worker | undefined;
  let cancel: () => void;
  const cancelled = new Promise<undefined>((resolve) => (cancel = () => resolve(undefined)));
  let step = { label: '', fraction: NaN };
  let isShown = false;
  let isOver = false;
  const show = (): void => {
    isShown = true;
    app.store.setState({ progress: { ...step, cancel } });
  };
  const timer = setTimeout(show, NOTICED_MS);

  const run = <Answer>(job: Job, label: string, fraction = NaN): Promise<Answer> =>
    new Promise((resolve, reject) => {
      if (isOver) return;
      step = { label, fraction };
      if (isShown) show();
      worker ??= new Worker(new URL('./converter.worker.ts', import.meta.url), { type: 'module' });
      worker.onmessage = ({ data }: MessageEvent<Reply>) =>
        'failure' in data ? reject(new ConversionError(data.failure)) : resolve(data.answer as Answer);
      worker.onerror = () => {
        worker?.terminate();
        worker = undefined;
        reject(new ConversionError({ lines: [STOPPED] }));
      };
      worker.postMessage(job);
    });
  try {
    return await Promise.race([cancelled, work({ read: run, write: run })]);
  } finally {
    isOver = true;
    clearTimeout(timer);
    worker?.terminate();
    if (isShown) app.store.setState({ progress: undefined });
  }
}

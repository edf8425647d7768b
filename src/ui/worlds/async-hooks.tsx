/** Hooks for the asynchronous work of dialogs: loading what they show, and running what the user asks for. */
import { useEffect, useState, type ReactNode } from 'react';
import { messageOf } from '../../util/errors.ts';

interface AsyncValue<Value> {
  readonly value?: Value;
  readonly error?: string;
}

/** Calls `load`, and again when it or `reloadKey` changes. The previous result stays until the next arrives. */
export function useAsyncValue<Value>(
  load: (signal: AbortSignal) => Promise<Value>,
  reloadKey = 0,
): AsyncValue<Value> {
  const [result, setResult] = useState<AsyncValue<Value>>({});
  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    load(signal).then(
      (value) => signal.aborted || setResult({ value }),
      (error: unknown) => signal.aborted || setResult({ error: messageOf(error) }),
    );
    return () => controller.abort();
  }, [load, reloadKey]);
  return result;
}

interface TaskResult {
  readonly text: string;
  readonly isError?: boolean;
}

/** Runs a task, and shows the message that it resolves to or the reason why it failed. */
export type RunTask = (task: () => Promise<TaskResult | string | void>) => void;

/** The dialog renders `resultMessage`. It can use `finishedCount` as a reload key, since a task may change its data. */
export function useDialogTasks(): { run: RunTask; finishedCount: number; resultMessage: ReactNode } {
  const [result, setResult] = useState<TaskResult>();
  const [finishedCount, setFinishedCount] = useState(0);
  const run: RunTask = async (task) => {
    setResult(undefined);
    const outcome = await task().catch((error: unknown) => ({ text: messageOf(error), isError: true }));
    setResult(typeof outcome === 'string' ? { text: outcome } : (outcome ?? undefined));
    setFinishedCount((count) => count + 1);
  };
  const resultMessage = (
    <div aria-live="polite">
      {result && <p className={`task-result ${result.isError ? 'error' : ''}`}>{result.text}</p>}
    </div>
  );
  return { run, finishedCount, resultMessage };
}

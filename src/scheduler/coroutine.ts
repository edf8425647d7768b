/** Long work that pauses every few milliseconds and yields its progress, from 0 to 1. */
export type Coroutine<Result> = Generator<number, Result, void>;

export function runToEnd<Result>(work: Coroutine<Result>): Result {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

/** Runs work as one part of a larger coroutine, and maps its progress to the range `from` to `to`. */
export function* withProgressRange<Result>(
  from: number,
  to: number,
  work: Coroutine<Result>,
): Coroutine<Result> {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
    yield from + (to - from) * step.value;
  }
}

/** Ends the current task, so that long work does not hold up input. Hidden tabs throttle timers, but not messages. */
export function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

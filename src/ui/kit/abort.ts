import { useEffect, type DependencyList } from 'react';

/** Runs an effect whenever `deps` change, and aborts its signal where `useEffect` would clean up. */
export function useAbortableEffect(deps: DependencyList, effect: (signal: AbortSignal) => void): void {
  useEffect(() => {
    const controller = new AbortController();
    effect(controller.signal);
    return () => controller.abort();
  }, deps); // oxlint-disable-line react-hooks/exhaustive-deps -- The caller lists the dependencies.
}

export function onAbort(signal: AbortSignal, ...cleanups: readonly (() => void)[]): void {
  for (const cleanup of cleanups) signal.addEventListener('abort', () => cleanup());
}

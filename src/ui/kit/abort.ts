import { useEffect, type DependencyList } from 'react';

/** Like `useEffect`, but cleans up by aborting the signal that it passes to the effect. */
export function useAbortableEffect(effect: (signal: AbortSignal) => void, deps: DependencyList): void {
  useEffect(() => {
    const controller = new AbortController();
    effect(controller.signal);
    return () => controller.abort();
  }, deps); // oxlint-disable-line react-hooks/exhaustive-deps -- The caller lists the dependencies.
}

export function onAbort(signal: AbortSignal, ...cleanups: readonly (() => void)[]): void {
  for (const cleanup of cleanups) signal.addEventListener('abort', () => cleanup());
}

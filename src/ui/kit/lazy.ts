/** Using lazy modules from React, and loading them ahead of need. */
import { createElement, useEffect, useState, type ComponentType, type ReactNode } from 'react';
import { lazyModule, type LazyModule } from '../../scheduler/lazy-module.ts';

/** Undefined until the module has loaded. A failure is thrown to the nearest error boundary. */
export function useLazyModule<Module>(lazy: LazyModule<Module>): Module | undefined {
  const [outcome, setOutcome] = useState<{ readonly error?: unknown }>();
  const isMissing = lazy.loaded === undefined;
  useEffect(() => {
    if (isMissing)
      lazy.load().then(
        () => setOutcome({}),
        (error: unknown) => setOutcome({ error }),
      );
  }, [lazy, isMissing]);
  if (outcome && 'error' in outcome) throw outcome.error;
  return lazy.loaded;
}

/** Renders nothing until it has loaded. React's `lazy` is not used because Suspense delays by up to 300 ms. */
export function lazyComponent<Props extends object>(
  importModule: () => Promise<{ default: ComponentType<Props> }>,
): ComponentType<Props> {
  const lazy = lazyModule(importModule);
  return function Lazy(props: Props): ReactNode {
    const module = useLazyModule(lazy);
    return module && createElement(module.default, props);
  };
}

/** Loads modules at the first sign of a user, so that neither the first paint nor their first use has to wait. */
export function prefetchOnFirstInput(...modules: readonly Pick<LazyModule<unknown>, 'load'>[]): void {
  const controller = new AbortController();
  const prefetch = (): void => {
    controller.abort();
    // A failure is reported when the module is needed.
    void Promise.allSettled(modules.map((module) => module.load()));
  };
  for (const type of ['pointermove', 'pointerdown', 'keydown', 'dragenter', 'change', 'blur'])
    addEventListener(type, prefetch, { capture: true, signal: controller.signal });
}

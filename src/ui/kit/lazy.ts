/** Loads code on first use. Not for code that a key press needs, since the following keys would not wait for it. */
import { createElement, useEffect, useState, type ComponentType, type ReactNode } from 'react';

export interface LazyModule<Module> {
  /** For callers that cannot wait. Undefined until `load` has succeeded. */
  readonly loaded: Module | undefined;
  load(): Promise<Module>;
}

export function lazyModule<Module>(importModule: () => Promise<Module>): LazyModule<Module> {
  const lazy = {
    loaded: undefined as Module | undefined,
    load: async (): Promise<Module> => (lazy.loaded ??= await importModule()),
  };
  return lazy;
}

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
export function prefetchOnFirstInput(...modules: readonly LazyModule<unknown>[]): void {
  const controller = new AbortController();
  const prefetch = (): void => {
    controller.abort();
    // A failure is reported when the module is needed.
    void Promise.allSettled(modules.map((module) => module.load()));
  };
  for (const type of ['pointerover', 'pointerdown', 'keydown', 'dragenter', 'change', 'blur'])
    addEventListener(type, prefetch, { capture: true, signal: controller.signal });
}

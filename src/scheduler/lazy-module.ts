/** Loads code on first use. Not for code that a key press needs, since the following keys would not wait for it. */

export interface LazyModule<Module> {
  /** For callers that cannot wait. Undefined until `load` has succeeded. */
  readonly loaded: Module | undefined;
  load(): Promise<Module>;
  /** For a program that has imported the module anyway, and cannot wait. */
  provide(module: Module): void;
}

export function lazyModule<Module>(importModule: () => Promise<Module>): LazyModule<Module> {
  const lazy = {
    loaded: undefined as Module | undefined,
    load: async (): Promise<Module> => (lazy.loaded ??= await importModule()),
    provide: (module: Module): void => void (lazy.loaded = module),
  };
  return lazy;
}

/**
 * Markup and maths for code that cannot wait. The parser and the typesetter load on first use, and until then a text has
 * no blocks and TeX no formula. Whoever measured such a text does so again after `onLibraryLoad`.
 */
import { lazyModule, type LazyModule } from '../scheduler/lazy-module.ts';
import type { Coroutine } from '../scheduler/coroutine.ts';
import { runInSlices } from '../scheduler/slices.ts';
import { cached } from '../util/cached.ts';
import type { Formula, TexError } from './maths/formula.ts';
import { wordsOf, type TextBlock } from './runs.ts';

type LoadListener = (error?: unknown) => void;

const MAX_CACHE_SIZE = 20_000;
const listeners = new Set<LoadListener>();
const requested = new Set<LazyModule<unknown>>();
const parsed = new Map<string, readonly TextBlock[]>();
const formulas = new Map<string, Formula | TexError>();
/** While `postponements` are in force, the formulas that were asked for are only collected. */
const postponed = new Map<string, readonly [tex: string, isDisplay: boolean]>();
let postponements = 0;

export const PARSER = lazyModule(() => import('./parse.ts'));
export const TYPESETTER = lazyModule(() => import('./maths/typeset.ts'));

/** Calls back when a library that was missed has loaded, or with the reason why it has not. */
export function onLibraryLoad(listener: LoadListener): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

function tell(error?: unknown): void {
  for (const listener of listeners) listener(error);
}

function getOrRequest<Module>(library: LazyModule<Module>): Module | undefined {
  if (!library.loaded && !requested.has(library)) {
    requested.add(library);
    library.load().then(() => tell(), tell);
  }
  return library.loaded;
}

export function blocksOf(markup: string): readonly TextBlock[] | undefined {
  return cached(parsed, markup, () => getOrRequest(PARSER)?.parseMarkup(markup), MAX_CACHE_SIZE);
}

/** Returns the words without their marks, or the markup itself until the parser has loaded. */
export function wordsOfMarkup(markup: string): string {
  const blocks = blocksOf(markup);
  return blocks ? wordsOf(blocks) : markup;
}

export function formulaOf(tex: string, isDisplay: boolean): Formula | TexError | undefined {
  const key = `${isDisplay} ${tex}`;
  return cached(
    formulas,
    key,
    () => {
      if (postponements === 0) return getOrRequest(TYPESETTER)?.typeset(tex, isDisplay);
      postponed.set(key, [tex, isDisplay]);
      return undefined;
    },
    MAX_CACHE_SIZE,
  );
}

/** Typesets nothing until the returned function is called, which then catches up in slices. */
export function postponeFormulas(): () => Promise<void> {
  postponements++;
  function* catchUp({ typeset }: NonNullable<typeof TYPESETTER.loaded>): Coroutine<void> {
    for (const [key, [tex, isDisplay]] of postponed) {
      cached(formulas, key, () => typeset(tex, isDisplay), MAX_CACHE_SIZE);
      postponed.delete(key);
      yield NaN;
    }
  }
  return async () => {
    const hadWork = postponed.size > 0;
    let failure: unknown;
    try {
      if (hadWork) await runInSlices(catchUp(await TYPESETTER.load()), () => undefined);
    } catch (error) {
      failure = error;
    }
    postponements--;
    if (hadWork) tell(failure);
  };
}

/** Whether this markup may look different once more has loaded. */
export function awaitsLibrary(markup: string): boolean {
  return !PARSER.loaded || ((!TYPESETTER.loaded || postponements > 0) && markup.includes('$'));
}

/** Loads what a world's `.qtd` text seems to need, so that it is drawn right the first time. */
export async function loadLibrariesFor(text: string, { withMaths = true } = {}): Promise<void> {
  if (!/\bmarkup"?:/.test(text)) return;
  const hasMaths = withMaths && /\$\$|\$[^\s$](?:[^$\n]*[^\s$])?\$/.test(text);
  // A failure is reported when the library is missed.
  await Promise.allSettled([PARSER.load(), hasMaths && TYPESETTER.load()]);
}

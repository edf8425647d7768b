/**
 * Markup and maths for code that cannot wait. The parser and the typesetter load on first use, and until then a text has
 * no blocks and TeX no formula. Whoever measured such a text does so again after `onLibraryLoad`.
 */
import { lazyModule, type LazyModule } from '../scheduler/lazy-module.ts';
import { cached } from '../util/cached.ts';
import type { Formula, TexError } from './maths/formula.ts';
import { wordsOf, type TextBlock } from './runs.ts';

type LoadListener = (error?: unknown) => void;

const MATHS = /\$\$|\$[^\s$](?:[^$\n]*[^\s$])?\$/;
const MAX_CACHE_SIZE = 20_000;
const listeners = new Set<LoadListener>();
const requested = new Set<LazyModule<unknown>>();
const parsed = new Map<string, readonly TextBlock[]>();
const formulas = new Map<string, Formula | TexError>();
/** While `postponements` are in force, nothing is typeset, and the markup that has formulas is only collected. */
const postponed = new Set<string>();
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
  return formulaBy(() => (postponements === 0 ? getOrRequest(TYPESETTER) : undefined), tex, isDisplay);
}

function formulaBy(
  getTypesetter: () => typeof TYPESETTER.loaded,
  tex: string,
  isDisplay: boolean,
): Formula | TexError | undefined {
  return cached(
    formulas,
    `${isDisplay} ${tex}`,
    () => getTypesetter()?.typeset(tex, isDisplay),
    MAX_CACHE_SIZE,
  );
}

/** Typesets nothing until the returned function is called. That catches up, and waits for `whenFree` before each step. */
export function postponeFormulas(): (whenFree: () => Promise<void>) => Promise<void> {
  postponements++;
  return async (whenFree) => {
    const hadWork = postponed.size > 0;
    let failure: unknown;
    try {
      for (const markup of postponed) {
        await whenFree();
        const typesetter = await TYPESETTER.load();
        for (const { text, maths } of blocksOf(markup)?.flatMap(({ runs }) => runs) ?? [])
          if (maths) formulaBy(() => typesetter, text, maths === 'display');
        postponed.delete(markup);
      }
    } catch (error) {
      failure = error;
    }
    postponements--;
    if (hadWork) tell(failure);
  };
}

/** While formulas are put off, keeps markup that seems to have one for the catching up. Returns whether it did. */
export function postponeIfMaths(markup: string): boolean {
  if (postponements === 0 || !MATHS.test(markup)) return false;
  postponed.add(markup);
  return true;
}

/** Whether this markup may look different once more has loaded. */
export function awaitsLibrary(markup: string): boolean {
  return !PARSER.loaded || ((!TYPESETTER.loaded || postponements > 0) && markup.includes('$'));
}

/** Loads what a world's `.qtd` text seems to need, so that it is drawn right the first time. */
export async function loadLibrariesFor(text: string, { withMaths = true } = {}): Promise<void> {
  if (!/\bmarkup"?:/.test(text)) return;
  const hasMaths = withMaths && MATHS.test(text);
  // A failure is reported when the library is missed.
  await Promise.allSettled([PARSER.load(), hasMaths && TYPESETTER.load()]);
}

import type { Saver } from './saver.ts';

/** The parts of `window` that storage listens to. */
export type Page = EventTarget & { readonly document: EventTarget & { readonly visibilityState: string } };

/**
 * Flushes the saver when the page is hidden or closed, syncs it when the page is shown again, and warns before the user
 * leaves edits that could not be saved. `recordTyping` runs before each flush. Returns a function that stops watching.
 */
export function watchPage(saver: Saver, recordTyping: () => void, page: Page = window): () => void {
  const listeners = new AbortController();
  const options = { signal: listeners.signal };
  const flush = (): void => {
    try {
      recordTyping();
    } finally {
      saver.saveBeforeUnload();
    }
  };
  const handleVisibility = (): void =>
    page.document.visibilityState === 'hidden' ? flush() : saver.requestSync();
  const handleUnload = (event: Event): void => {
    if (saver.getState().status === 'failed') event.preventDefault();
    flush();
  };
  page.document.addEventListener('visibilitychange', handleVisibility, options);
  page.addEventListener('pagehide', flush, options);
  page.addEventListener('pageshow', () => saver.requestSync(), options);
  page.addEventListener('beforeunload', handleUnload, options);
  return () => listeners.abort();
}

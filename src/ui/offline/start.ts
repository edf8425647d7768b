import type { App } from '../app/app.ts';
import { lazyModule } from '../kit/lazy.ts';

const UPDATES = lazyModule(() => import('./updates.ts'));

/** For browsers that cannot tell when they are idle, and for a page that never is. */
const LONGEST_WAIT_MS = 3000;

/** Storing the whole build must not compete with opening, so it waits for a world, and then for a quiet moment. */
export function startOffline(app: App): void {
  if (!import.meta.env.PROD || !('serviceWorker' in navigator)) return;
  const start = (): void =>
    void UPDATES.load().then(
      ({ registerServiceWorker }) => registerServiceWorker(app),
      () => undefined,
    );
  const startWhenIdle = (): void => {
    if ('requestIdleCallback' in globalThis) requestIdleCallback(start, { timeout: LONGEST_WAIT_MS });
    else setTimeout(start, LONGEST_WAIT_MS);
  };
  const unsubscribe = app.store.subscribe(() => {
    if (!app.editor) return;
    unsubscribe();
    // A frame's callbacks run before it is painted, so the second frame follows the first paint.
    requestAnimationFrame(() => requestAnimationFrame(startWhenIdle));
  });
}

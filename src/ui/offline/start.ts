import { lazyModule } from '../../scheduler/lazy-module.ts';
import type { App } from '../app/app.ts';

const UPDATES_MODULE = lazyModule(() => import('./updates.ts'));

/** For browsers that cannot tell when they are idle, and for a page that never is. */
const MAX_IDLE_WAIT_MS = 3000;

/** Registers the service worker once a world is drawn and the page is idle, so that caching does not slow the start. */
export function startOffline(app: App): void {
  if (!import.meta.env.PROD || !('serviceWorker' in navigator)) return;
  const start = (): void =>
    void UPDATES_MODULE.load().then(
      ({ registerServiceWorker }) => registerServiceWorker(app),
      () => undefined,
    );
  const startWhenIdle = (): void => {
    if ('requestIdleCallback' in globalThis) requestIdleCallback(start, { timeout: MAX_IDLE_WAIT_MS });
    else setTimeout(start, MAX_IDLE_WAIT_MS);
  };
  const unsubscribe = app.store.subscribe(() => {
    if (!app.editor) return;
    unsubscribe();
    // A frame's callbacks run before it is painted, so the second frame follows the first paint.
    requestAnimationFrame(() => requestAnimationFrame(startWhenIdle));
  });
}

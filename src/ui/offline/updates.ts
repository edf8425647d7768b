/** Installs the service worker, and offers each later build once it is cached. */
import type { App } from '../app/app.ts';
import { saveNow } from '../worlds/leaving.ts';
import type { WorkerMessage } from './service-worker.ts';

const TOPIC = 'update';

function send(worker: ServiceWorker | null, message: WorkerMessage): void {
  worker?.postMessage(message);
}

/** Resolves to true when the worker waitForState the state, or to false if the browser discards it first. */
function waitForState(worker: ServiceWorker, state: ServiceWorkerState): Promise<boolean> {
  return new Promise((resolve) =>
    worker.addEventListener('statechange', () => {
      if (worker.state === state || worker.state === 'redundant') resolve(worker.state === state);
    }),
  );
}

async function applyUpdate(app: App, registration: ServiceWorkerRegistration): Promise<void> {
  const { waiting } = registration;
  if (waiting) {
    send(waiting, 'take over');
    await waitForState(waiting, 'activated');
  }
  // Saving comes last, so that no edit can fall between it and the reload.
  if (await saveNow(app)) return location.reload();
  app.notifications.banner({
    topic: TOPIC,
    isError: true,
    title: 'Thinker has not updated',
    text: 'Your latest edits are not saved, and reloading would lose them. Export the world, or try again once it is saved.',
    actions: [{ label: 'Try again', keepsOpen: true, run: () => applyUpdate(app, registration) }],
  });
}

export async function registerServiceWorker(app: App): Promise<void> {
  const workers = navigator.serviceWorker;
  // Registering fails in some private windows, and with no network. The app then runs without a worker.
  const registration = await workers.register('sw.js').catch(() => undefined);
  if (!registration) return;

  const offerUpdate = (): void =>
    app.notifications.banner({
      topic: TOPIC,
      title: 'A new version of Thinker is ready',
      text: 'Updating saves your world and reloads the page.',
      actions: [{ label: 'Update', keepsOpen: true, run: () => applyUpdate(app, registration) }],
    });
  const offerWhenCached = async (): Promise<void> => {
    const { installing, active } = registration;
    // With no active worker this is the first install, which caches the running build and is no update.
    if (installing && active && (await waitForState(installing, 'installed'))) offerUpdate();
  };
  if (registration.waiting && registration.active) offerUpdate();
  void offerWhenCached();
  registration.addEventListener('updatefound', () => void offerWhenCached());
  // An installed app may stay open for weeks, and browsers look for a new worker only when a page loads.
  document.addEventListener('visibilitychange', () => {
    if (!document.hidden && navigator.onLine) registration.update().catch(() => undefined);
  });

  const script = document.querySelector<HTMLScriptElement>('script[type=module]');
  if (script) send(workers.controller, { running: script.src });
}

/** Installs the service worker, and offers each later build once all of it is stored. */
import type { App } from '../app/app.ts';
import { saveNow } from '../worlds/leaving.ts';
import type { WorkerMessage } from './service-worker.ts';

const TOPIC = 'update';

function send(worker: ServiceWorker | null, message: WorkerMessage): void {
  worker?.postMessage(message);
}

/** Resolves when a worker has come to that state, or to false when it has been discarded. */
function reaches(worker: ServiceWorker, state: ServiceWorkerState): Promise<boolean> {
  return new Promise((resolve) =>
    worker.addEventListener('statechange', () => {
      if (worker.state === state || worker.state === 'redundant') resolve(worker.state === state);
    }),
  );
}

async function update(app: App, registration: ServiceWorkerRegistration): Promise<void> {
  const { waiting } = registration;
  if (waiting) {
    send(waiting, 'take over');
    await reaches(waiting, 'activated');
  }
  // Saving comes last, so that no edit can fall between it and the reload.
  if (await saveNow(app)) return location.reload();
  app.notifications.banner({
    topic: TOPIC,
    isError: true,
    title: 'Thinker has not updated',
    text: 'Your latest edits are not saved, and reloading would lose them. Export the world, or try again once it is saved.',
    actions: [{ label: 'Try again', keepsOpen: true, run: () => update(app, registration) }],
  });
}

export async function registerServiceWorker(app: App): Promise<void> {
  const workers = navigator.serviceWorker;
  // It is refused in some private windows, and with no network. The app then simply goes on without it.
  const registration = await workers.register('sw.js').catch(() => undefined);
  if (!registration) return;

  const offer = (): void =>
    app.notifications.banner({
      topic: TOPIC,
      title: 'A new version of Thinker is ready',
      text: 'Updating saves your world and reloads the page.',
      actions: [{ label: 'Update', keepsOpen: true, run: () => update(app, registration) }],
    });
  const offerWhenStored = async (): Promise<void> => {
    const { installing, active } = registration;
    // The first worker holds the very build that is running.
    if (installing && active && (await reaches(installing, 'installed'))) offer();
  };
  if (registration.waiting && registration.active) offer();
  void offerWhenStored();
  registration.addEventListener('updatefound', () => void offerWhenStored());
  // An installed app may stay open for weeks, and browsers look for a new worker only when a page loads.
  document.addEventListener('visibilitychange', () => {
    if (!document.hidden && navigator.onLine) registration.update().catch(() => undefined);
  });

  const script = document.querySelector<HTMLScriptElement>('script[type=module]');
  if (script) send(workers.controller, { running: script.src });
}

/**
 * Caches one whole build and serves it offline. An earlier build's cache stays until no tab can be running that build,
 * since such a tab may still ask for a module that it has not loaded.
 */

/** The build script prepends this constant: a hash of all the build's files, and their paths. */
declare const BUILD: { readonly version: string; readonly files: readonly string[] };

/**
 * `take over` activates a waiting worker. A page that has started sends the URL of its script as `running`. Pages and
 * workers of different builds exchange these, so they must not change.
 */
export type WorkerMessage = 'take over' | { readonly running: string };

interface ExtendableEvent {
  waitUntil(work: Promise<unknown>): void;
}

interface WorkerEvents {
  install: ExtendableEvent;
  activate: ExtendableEvent;
  message: ExtendableEvent & { readonly data: WorkerMessage };
  fetch: { readonly request: Request; respondWith(response: Promise<Response>): void };
}

/** TypeScript's own types for workers cannot be in one project with those for pages. */
declare const self: {
  readonly registration: ServiceWorkerRegistration;
  readonly clients: {
    claim(): Promise<void>;
    matchAll(options: { includeUncontrolled: true }): Promise<readonly { readonly url: string }[]>;
  };
  skipWaiting(): Promise<void>;
  addEventListener<Name extends keyof WorkerEvents>(
    name: Name,
    listener: (event: WorkerEvents[Name]) => void,
  ): void;
};

const { scope } = self.registration;
/** Copies of the app under other paths share the origin's caches. */
const CACHE_PREFIX = `thinker ${scope} `;
const CACHE_NAME = CACHE_PREFIX + BUILD.version;
const PAGE_URL = `${scope}index.html`;
/** File names in this folder contain a hash of their content, so any build's copy will do. */
const ASSETS_URL = `${scope}assets/`;
const BUILD_URLS = BUILD.files.map((file) => new URL(file, scope).href);

async function download(url: string): Promise<Response> {
  const isHashed = url.startsWith(ASSETS_URL);
  const cached = isHashed ? await caches.match(url) : undefined;
  const response = cached ?? (await fetch(url, { cache: isHashed ? 'default' : 'no-cache' }));
  if (!response.ok) throw new Error(`${url} answered ${response.status}`);
  // Some hosts redirect index.html, and a browser will not navigate to a response marked as redirected.
  return new Response(await response.blob(), { headers: response.headers });
}

async function cacheBuild(): Promise<void> {
  const responses = await Promise.all(BUILD_URLS.map(download));
  const cache = await caches.open(CACHE_NAME);
  await Promise.all(responses.map((response, index) => cache.put(BUILD_URLS[index], response)));
}

/** Does nothing unless the only tab runs this build, and no newer build is being installed. */
async function deleteOtherBuilds(running: string): Promise<void> {
  const pages = await self.clients.matchAll({ includeUncontrolled: true });
  const names = await caches.keys();
  const isOnlyTab = pages.filter(({ url }) => url.startsWith(scope)).length === 1;
  if (
    !isOnlyTab ||
    !BUILD_URLS.includes(running) ||
    self.registration.installing ||
    self.registration.waiting
  )
    return;
  const others = names.filter((name) => name.startsWith(CACHE_PREFIX) && name !== CACHE_NAME);
  await Promise.all(others.map((name) => caches.delete(name)));
}

async function respond(request: Request, url: string): Promise<Response> {
  const cacheName = url.startsWith(ASSETS_URL) ? undefined : CACHE_NAME;
  return (await caches.match(url, { cacheName, ignoreVary: true })) ?? fetch(request);
}

self.addEventListener('install', (event) => event.waitUntil(cacheBuild()));
self.addEventListener('activate', (event) => event.waitUntil(self.clients.claim()));
self.addEventListener('message', (event) =>
  event.waitUntil(event.data === 'take over' ? self.skipWaiting() : deleteOtherBuilds(event.data.running)),
);
self.addEventListener('fetch', (event) => {
  const [address] = event.request.url.split(/[?#]/);
  const url = address === scope ? PAGE_URL : address;
  if (event.request.method === 'GET' && (url.startsWith(ASSETS_URL) || BUILD_URLS.includes(url)))
    event.respondWith(respond(event.request, url));
});

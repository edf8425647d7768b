/** Reads, writes and blocks the app's IndexedDB database from outside the app. */
import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';

/** The keys and values of each object store. */
type Dump = Record<string, [key: unknown[], value: unknown][]>;

/** A database as the first release stored it. */
export const VERSION_1_DATABASE: Dump = JSON.parse(
  readFileSync('src/storage/compatibility/fixtures/storage-version-1.json', 'utf8'),
);

/** Goes to a page that has the app's origin, and so its database, but does not run the app. */
export async function goToBlankPage(page: Page) {
  await page.route('**/blank', (route) =>
    route.fulfill({ contentType: 'text/html', body: '<link rel="icon" href="data:,">' }),
  );
  await page.goto('./blank');
}

export function readDatabase(page: Page): Promise<Dump> {
  return page.evaluate(async () => {
    const done = <Result>(request: IDBRequest<Result>) =>
      new Promise<Result>((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await done(indexedDB.open('thinker'));
    const dump: Dump = {};
    for (const name of database.objectStoreNames) {
      const store = database.transaction(name).objectStore(name);
      const [keys, values] = await Promise.all([done(store.getAllKeys()), done(store.getAll())]);
      dump[name] = keys.map((key, index) => [key as unknown[], values[index]]);
    }
    database.close();
    return dump;
  });
}

/** Adds or replaces records, and creates the database if there is none. */
export function writeDatabase(page: Page, records: Dump) {
  return page.evaluate(async (dump) => {
    const request = indexedDB.open('thinker');
    request.onupgradeneeded = () =>
      Object.keys(dump).forEach((name) => request.result.createObjectStore(name));
    await new Promise((resolve) => (request.onsuccess = resolve));
    const transaction = request.result.transaction(Object.keys(dump), 'readwrite');
    for (const [name, entries] of Object.entries(dump))
      for (const [key, value] of entries) transaction.objectStore(name).put(value, key as IDBValidKey);
    await new Promise((resolve) => (transaction.oncomplete = resolve));
    request.result.close();
  }, records);
}

/** Keeps a transaction open, so that every write of a world waits. Returns the function that ends the wait. */
export async function holdWrites(page: Page) {
  const hold = await page.evaluateHandle(async () => {
    const request = indexedDB.open('thinker');
    await new Promise((resolve) => (request.onsuccess = resolve));
    const store = request.result.transaction('worlds', 'readwrite').objectStore('worlds');
    const state = { isHeld: true };
    const keepBusy = () => {
      if (state.isHeld) store.get(['nothing']).onsuccess = keepBusy;
    };
    keepBusy();
    request.result.close();
    return state;
  });
  return () => hold.evaluate((state) => void (state.isHeld = false));
}

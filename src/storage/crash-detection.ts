/**
 * Detects a world that crashed or hung its tab while loading, so that it can open in safe mode next time. The loading
 * tab writes the time to a localStorage item, its *heartbeat*, for as long as it is responsive. A heartbeat that has
 * stopped changing was left by a crash or a hang. localStorage is used because a hung tab cannot hold it locked.
 */
import { systemClock, type Clock } from './clock.ts';
import { LocalStorageMap, type LocalStorage } from './local-storage.ts';
import type { Page } from './watch-page.ts';

const HEARTBEAT_PREFIX = 'thinker:opening:';
const HEARTBEAT_INTERVAL = 500;
const MAX_HEARTBEAT_AGE = 4000;
/** A user who leaves the page after waiting this long has given up on a hang. */
const MAX_LOAD_TIME = 60_000;
/** Stored in place of a time. */
const CRASHED = 'crashed';

/** Each defaults to the browser's own; tests pass substitutes. */
interface Services {
  readonly clock?: Clock;
  readonly page?: Page;
  readonly localStorage?: LocalStorage;
}

export interface LoadMonitor {
  /** Call when the world has been drawn, or the load is cancelled. */
  finish(): void;
  reportCrash(): void;
}

/** Call before `monitorLoad`. If the heartbeat is recent, waits to see whether another tab is still renewing it. */
export async function didLastLoadCrash(worldId: string, services: Services = {}): Promise<boolean> {
  const { clock = systemClock, localStorage } = services;
  const heartbeats = new LocalStorageMap(HEARTBEAT_PREFIX, localStorage);
  const first = heartbeats.get(worldId);
  if (first === undefined || first === CRASHED) return first === CRASHED;
  const pollInterval = HEARTBEAT_INTERVAL / 2;
  for (let age = Math.max(0, clock.now() - Number(first)); age < MAX_HEARTBEAT_AGE; age += pollInterval) {
    await new Promise<void>((resolve) => clock.after(pollInterval, resolve));
    const latest = heartbeats.get(worldId);
    if (latest !== first) return latest === CRASHED;
  }
  return true;
}

/**
 * Starts the heartbeat, for a load that is not in safe mode. Await something, such as `repository.open`, between this and
 * parsing, so that the browser has passed the first heartbeat on before the page can crash.
 */
export function monitorLoad(worldId: string, services: Services = {}): LoadMonitor {
  const { clock = systemClock, page = window, localStorage } = services;
  const heartbeats = new LocalStorageMap(HEARTBEAT_PREFIX, localStorage);
  const listeners = new AbortController();
  const { signal } = listeners;
  let visibleTime = 0;

  const isHidden = (): boolean => page.document.visibilityState === 'hidden';
  const renew = (): void => {
    // A hidden tab does not draw, and the browser may freeze or discard it whatever world it holds.
    if (isHidden() && visibleTime < MAX_LOAD_TIME) heartbeats.delete(worldId);
    else heartbeats.set(worldId, String(clock.now()));
  };
  const tick = (): void => {
    if (!isHidden()) visibleTime += HEARTBEAT_INTERVAL;
    renew();
    cancelTick = clock.after(HEARTBEAT_INTERVAL, tick);
  };
  const stop = (hasCrashed: boolean): void => {
    if (signal.aborted) return;
    listeners.abort();
    cancelTick();
    if (hasCrashed) heartbeats.set(worldId, CRASHED);
    else heartbeats.delete(worldId);
  };

  heartbeats.set(worldId, String(clock.now()));
  let cancelTick = clock.after(HEARTBEAT_INTERVAL, tick);
  page.document.addEventListener('visibilitychange', renew, { signal });
  page.addEventListener('pagehide', () => stop(visibleTime >= MAX_LOAD_TIME), { signal });
  return { finish: () => stop(false), reportCrash: () => stop(true) };
}

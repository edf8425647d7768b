import { promisifyRequest, type UseStore } from 'idb-keyval';
import type { Clock } from './clock.ts';
import { StorageFailure, toStorageFailure } from './failure.ts';

const DATABASE_NAME = 'thinker';
export const RECOVERY_STORE = 'unsent';
/** Each store locks separately, so writing a large version does not delay a save, nor a save a closing page. */
const STORE_NAMES = ['worlds', 'versions', RECOVERY_STORE];
/** Storage that has not answered for this many milliseconds counts as blocked. */
export const STORAGE_TIMEOUT = 10_000;

type Work<Result> = (store: IDBObjectStore) => Result | PromiseLike<Result>;

/**
 * The IndexedDB connection, with a function for each object store in the form that idb-keyval takes. Each call is one
 * transaction of strict durability, and resolves only once that has completed. Transactions start in the order of the
 * calls, and synchronously while the connection is open.
 */
export class Database {
  readonly worlds: UseStore = (mode, work) => this.#transact(['worlds'], mode, work);
  readonly versions: UseStore = (mode, work) => this.#transact(['versions'], mode, work);
  readonly recovery: UseStore = (mode, work) => this.#transact([RECOVERY_STORE], mode, work);
  /** Passes the `worlds` store, in a transaction that covers the recovery store too. */
  readonly worldsAndRecovery: UseStore = (mode, work) =>
    this.#transact(['worlds', RECOVERY_STORE], mode, work);
  readonly #clock: Clock;
  readonly #factory: IDBFactory | undefined;
  #connection: IDBDatabase | undefined;
  #connecting: Promise<IDBDatabase> | undefined;

  constructor(clock: Clock, factory?: IDBFactory) {
    this.#clock = clock;
    this.#factory = factory;
  }

  async #transact<Result>(names: string[], mode: IDBTransactionMode, work: Work<Result>): Promise<Result> {
    const begin = (connection: IDBDatabase): IDBObjectStore => {
      if (!names.every((name) => connection.objectStoreNames.contains(name)))
        throw new StorageFailure('newer');
      return connection.transaction(names, mode, { durability: 'strict' }).objectStore(names[0]);
    };
    let store: IDBObjectStore | undefined;
    try {
      store = this.#connection && begin(this.#connection);
    } catch {
      // Browsers can close a connection without firing an event.
      this.#disconnect();
    }
    try {
      return await runTransaction(store ?? begin(await this.#connect()), work);
    } catch (error) {
      const failure = toStorageFailure(error);
      // Safari reports a lost connection as an unknown error, and works again only after reconnecting.
      if (failure.cause === 'unknown' || failure.cause === 'closed') this.#disconnect();
      throw failure;
    }
  }

  async #connect(): Promise<IDBDatabase> {
    try {
      this.#connecting ??= openDatabase(this.#factory ?? globalThis.indexedDB, this.#clock);
      const connection = await this.#connecting;
      connection.onversionchange = () => connection.close();
      return (this.#connection = connection);
    } finally {
      this.#connecting = undefined;
    }
  }

  #disconnect(): void {
    this.#connection?.close();
    this.#connection = undefined;
  }
}

function openDatabase(factory: IDBFactory | undefined, clock: Clock): Promise<IDBDatabase> {
  return new Promise((resolve, reject) => {
    if (!factory) throw new StorageFailure('unavailable');
    // Asking for no version lets this release read from a database that a later one has upgraded.
    const request = factory.open(DATABASE_NAME);
    request.onupgradeneeded = () => STORE_NAMES.forEach((name) => request.result.createObjectStore(name));
    const cancelTimeout = clock.after(STORAGE_TIMEOUT, () => {
      request.onsuccess = () => request.result.close();
      reject(new StorageFailure('blocked'));
    });
    void promisifyRequest(request).then(resolve, reject).finally(cancelTimeout);
  });
}

/** Resolves to the result of `work` once the store's transaction has completed. Aborts it if `work` throws. */
async function runTransaction<Result>(store: IDBObjectStore, work: Work<Result>): Promise<Result> {
  const { transaction } = store;
  const didComplete = new Promise<boolean>((resolve) => {
    transaction.addEventListener('complete', () => resolve(true));
    transaction.addEventListener('abort', () => resolve(false));
  });
  let result: Result;
  try {
    result = await work(store);
  } catch (error) {
    try {
      transaction.abort();
    } catch {
      // The transaction had already ended. Its own error is the cause, and what `work` threw only a consequence.
      await didComplete;
      throw transaction.error ?? error;
    }
    throw error;
  }
  if (!(await didComplete)) throw transaction.error;
  return result;
}

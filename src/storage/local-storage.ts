import { tryOrUndefined } from './failure.ts';

export type LocalStorage = Pick<Storage, 'getItem' | 'setItem' | 'removeItem' | 'key' | 'length'>;

/** The localStorage items whose keys start with a prefix. Where localStorage is blocked or full, items go unstored. */
export class LocalStorageMap {
  readonly #prefix: string;
  readonly #storage: LocalStorage | undefined;

  constructor(prefix: string, storage?: LocalStorage) {
    this.#prefix = prefix;
    this.#storage = storage;
  }

  get(key: string): string | undefined {
    return this.#try((storage) => storage.getItem(this.#prefix + key)) ?? undefined;
  }

  set(key: string, value: string): void {
    this.#try((storage) => storage.setItem(this.#prefix + key, value));
  }

  delete(key: string): void {
    this.#try((storage) => storage.removeItem(this.#prefix + key));
  }

  keys(): string[] {
    const keys = this.#try((storage) => Array.from({ length: storage.length }, (_, at) => storage.key(at)));
    const prefix = this.#prefix;
    return (keys ?? []).flatMap((key) => (key?.startsWith(prefix) ? key.slice(prefix.length) : []));
  }

  #try<Result>(access: (storage: LocalStorage) => Result): Result | undefined {
    return tryOrUndefined(() => access(this.#storage ?? window.localStorage));
  }
}

import { del, get, set } from 'idb-keyval';
import { checksum } from './checksum.ts';
import type { WorldRepository } from './repository.ts';

type Access = { mode: 'readwrite' };

/** The permission calls are Chromium's, and are missing from the DOM's types. */
export type FileHandle = Pick<FileSystemFileHandle, 'name' | 'getFile' | 'createWritable'> & {
  requestPermission?(access: Access): Promise<PermissionState>;
};

export type FileTrouble =
  /** The file is left as it is. Keep `text` somewhere, and `acknowledge` it, before writing again. */
  | { readonly status: 'changed-outside'; readonly text: string }
  | { readonly status: 'denied' | 'gone' | 'failed'; readonly message: string };

interface Tie {
  readonly handle: FileHandle;
  /** Of the file's text when Thinker last read or wrote it. */
  readonly checksum: string;
}

/** A world's file on disk. It keeps working while storage fails, which is when it is needed most. */
export class TiedFile {
  readonly #repository: WorldRepository;
  readonly #key: IDBValidKey;
  readonly #handle: FileHandle;
  #checksum: string;
  #queue: Promise<unknown> = Promise.resolve();

  /** `seenText` is what `File.text()` gave when the file was opened; without it, its present text may be replaced. */
  static async tie(
    repository: WorldRepository,
    worldId: string,
    handle: FileHandle,
    seenText?: string,
  ): Promise<TiedFile> {
    const file = new TiedFile(repository, worldId, { handle, checksum: '' });
    await file.acknowledge(seenText ?? (await (await handle.getFile()).text()));
    return file;
  }

  static async find(repository: WorldRepository, worldId: string): Promise<TiedFile | undefined> {
    const tie = await get<Tie>(['file', worldId], repository.database.worlds);
    return tie?.handle && new TiedFile(repository, worldId, tie);
  }

  private constructor(repository: WorldRepository, worldId: string, tie: Tie) {
    this.#repository = repository;
    this.#key = ['file', worldId];
    this.#handle = tie.handle;
    this.#checksum = tie.checksum;
  }

  get name(): string {
    return this.#handle.name;
  }

  /** Never prompts, so after a reload it is `denied` until the first `write`. */
  check(): Promise<{ status: 'unchanged' } | FileTrouble> {
    return this.#inTurn(async () => (await this.#outsideChange()) ?? { status: 'unchanged' as const });
  }

  /** May ask for permission, so call it on a key press or a click. */
  write(text: string): Promise<{ status: 'written' } | FileTrouble> {
    return this.#inTurn(async () => {
      const permission = (await this.#handle.requestPermission?.({ mode: 'readwrite' })) ?? 'granted';
      if (permission !== 'granted') throw new DOMException('Not granted', 'NotAllowedError');
      // The text goes to a swap file until `close`, so the check can come at the last moment.
      const writable = await this.#handle.createWritable();
      let isClosed = false;
      try {
        await writable.write(text);
        const change = await this.#outsideChange();
        if (change && change.text !== text) return change;
        await writable.close();
        isClosed = true;
      } finally {
        if (!isClosed) await writable.abort().catch(() => undefined);
      }
      // Reading a file back drops a byte order mark, and mends lone surrogates.
      await this.acknowledge(await new Blob([text]).text());
      return { status: 'written' as const };
    });
  }

  /** Allows the next write to replace this text, and no other. */
  async acknowledge(text: string): Promise<void> {
    this.#checksum = checksum(text);
    const tie: Tie = { handle: this.#handle, checksum: this.#checksum };
    // If this fails, the next session sees an outside change and asks, which is the safe side.
    await set(this.#key, tie, this.#repository.database.worlds).catch(() => undefined);
  }

  untie(): Promise<void> {
    return del(this.#key, this.#repository.database.worlds);
  }

  async #outsideChange(): Promise<{ status: 'changed-outside'; text: string } | undefined> {
    const text = await (await this.#handle.getFile()).text();
    const found = checksum(text);
    if (found === this.#checksum) return undefined;
    // Another tab on the same world may have written it.
    const stored = await get<Tie>(this.#key, this.#repository.database.worlds).catch(() => undefined);
    return found === stored?.checksum ? undefined : { status: 'changed-outside', text };
  }

  #inTurn<Result>(work: () => Promise<Result>): Promise<Result | FileTrouble> {
    const turn = this.#queue.then(work).catch((error: unknown) => describe(error, this.name));
    this.#queue = turn;
    return turn;
  }
}

function describe(error: unknown, file: string): FileTrouble {
  const { name, message } = error instanceof Error ? error : new Error(String(error));
  if (name === 'NotFoundError') return { status: 'gone', message: `${file} has been moved or deleted.` };
  if (name === 'NotAllowedError' || name === 'SecurityError') {
    return { status: 'denied', message: `Thinker has no permission to use ${file}.` };
  }
  return { status: 'failed', message: `${file} could not be used: ${message}` };
}

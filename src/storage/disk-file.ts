import { del, get, set } from 'idb-keyval';
import { checksum } from './checksum.ts';
import { KIND } from './records.ts';
import type { WorldRepository } from './repository.ts';

/** `requestPermission` is only in Chromium, and is missing from the DOM's types. */
export type FileHandle = Pick<FileSystemFileHandle, 'name' | 'getFile' | 'createWritable'> & {
  requestPermission?(options: { mode: 'readwrite' }): Promise<PermissionState>;
};

/** Another program has changed the file. It is not overwritten until this `text` is passed to `acknowledge`. */
type OutsideChange = { readonly status: 'changed-outside'; readonly text: string };

export type FileProblem =
  OutsideChange | { readonly status: 'denied' | 'gone' | 'failed'; readonly message: string };

/** Stored: the field names must never change. */
interface FileRecord {
  readonly handle: FileHandle;
  /** The checksum of the file's text when Thinker last read or wrote it. */
  readonly checksum: string;
}

/** The file on disk that a world is saved to. It keeps working while the browser's storage fails. */
export class DiskFile {
  readonly #repository: WorldRepository;
  readonly #key: IDBValidKey;
  readonly #handle: FileHandle;
  #checksum: string;
  #queue: Promise<unknown> = Promise.resolve();

  /** Makes this the world's file. Whatever the file holds now may be overwritten. */
  static async attach(repository: WorldRepository, worldId: string, handle: FileHandle): Promise<DiskFile> {
    const file = new DiskFile(repository, worldId, { handle, checksum: '' });
    await file.acknowledge(await (await handle.getFile()).text());
    return file;
  }

  static async find(repository: WorldRepository, worldId: string): Promise<DiskFile | undefined> {
    const record = await get<FileRecord>([KIND.diskFile, worldId], repository.database.worlds);
    return record?.handle && new DiskFile(repository, worldId, record);
  }

  private constructor(repository: WorldRepository, worldId: string, record: FileRecord) {
    this.#repository = repository;
    this.#key = [KIND.diskFile, worldId];
    this.#handle = record.handle;
    this.#checksum = record.checksum;
  }

  get name(): string {
    return this.#handle.name;
  }

  /** Looks for an outside change. Never asks for permission, so after a reload it gives `denied` until the first `write`. */
  check(): Promise<{ status: 'unchanged' } | FileProblem> {
    return this.#enqueue(async () => (await this.#findOutsideChange()) ?? { status: 'unchanged' as const });
  }

  /** May ask for permission, so call it on a key press or a click. */
  write(text: string): Promise<{ status: 'written' } | FileProblem> {
    return this.#enqueue(async () => {
      const permission = (await this.#handle.requestPermission?.({ mode: 'readwrite' })) ?? 'granted';
      if (permission !== 'granted') throw new DOMException('Not granted', 'NotAllowedError');
      // The text goes to a swap file until `close`, so the check for outside changes can come at the last moment.
      const writable = await this.#handle.createWritable();
      let isClosed = false;
      try {
        await writable.write(text);
        const change = await this.#findOutsideChange();
        if (change && change.text !== text) return change;
        await writable.close();
        isClosed = true;
      } finally {
        if (!isClosed) await writable.abort().catch(() => undefined);
      }
      // A Blob gives the text as it will be read back: with no byte order mark, and with lone surrogates replaced.
      await this.acknowledge(await new Blob([text]).text());
      return { status: 'written' as const };
    });
  }

  /** Allows the next write to overwrite the file if it holds exactly this text. */
  async acknowledge(text: string): Promise<void> {
    this.#checksum = checksum(text);
    const record: FileRecord = { handle: this.#handle, checksum: this.#checksum };
    // If this fails, the next session sees an outside change and asks the user, which loses nothing.
    await set(this.#key, record, this.#repository.database.worlds).catch(() => undefined);
  }

  detach(): Promise<void> {
    return del(this.#key, this.#repository.database.worlds);
  }

  async #findOutsideChange(): Promise<OutsideChange | undefined> {
    const text = await (await this.#handle.getFile()).text();
    const found = checksum(text);
    if (found === this.#checksum) return undefined;
    // Another tab on the same world may have written the file.
    const stored = await get<FileRecord>(this.#key, this.#repository.database.worlds).catch(() => undefined);
    return found === stored?.checksum ? undefined : { status: 'changed-outside', text };
  }

  /** Runs `work` after all earlier work, and turns an error into a `FileProblem`. */
  #enqueue<Result>(work: () => Promise<Result>): Promise<Result | FileProblem> {
    return (this.#queue = this.#queue.then(work).catch((error: unknown) => toFileProblem(error, this.name)));
  }
}

function toFileProblem(error: unknown, file: string): FileProblem {
  const { name, message } = error instanceof Error ? error : new Error(String(error));
  if (name === 'NotFoundError') return { status: 'gone', message: `${file} has been moved or deleted.` };
  if (name === 'NotAllowedError' || name === 'SecurityError') {
    return { status: 'denied', message: `Thinker has no permission to use ${file}.` };
  }
  return { status: 'failed', message: `${file} could not be used: ${message}` };
}

/**
 * Keeps one open world stored. The host records each edit, which goes into a `WorkingCopy` in memory at once and is
 * written shortly after. The saver runs one job at a time: a *write*, or a *sync*, which looks for a later stored revision
 * and rebases onto it (see rebase.ts). A write that is refused as stale leads to a sync, and then to another write. A
 * write that fails is retried at growing intervals, and the state shows the failure until one succeeds.
 */
import { lazyModule } from '../scheduler/lazy-module.ts';
import type { LinePatch } from '../syntax/line-patch.ts';
import { joinChunks } from './chunked-text.ts';
import { MINUTE } from './clock.ts';
import { STORAGE_TIMEOUT } from './database.ts';
import { catchFailure, StorageFailure, toStorageFailure, type FailureCause } from './failure.ts';
import { rebase, type RebaseHost } from './rebase.ts';
import type { OpenedWorld, WorldRepository } from './repository.ts';
import { readMetadata, readStoredWorld, type StoredWorld } from './stored-world.ts';
import { addVersion } from './versions.ts';
import { WorkingCopy } from './working-copy.ts';

const MERGE_MODULE = lazyModule(() => import('./merge.ts'));

export type SaveState =
  | { readonly status: 'saved' | 'saving' }
  | { readonly status: 'failed'; readonly cause: FailureCause; readonly message: string };

/** Something that the user should be told. */
export type SaverEvent =
  /** This tab's text is now the new world `id`, which the URL should name. The world `from` is left as it was. */
  | Readonly<{ kind: 'copied'; id: string; from: string; why: 'conflict' | FailureCause }>
  /** A closed tab's last edits conflicted with this world, and are kept as the new world `id`. */
  | Readonly<{ kind: 'recovered'; id: string }>
  /** The world was in the bin, and an edit in this tab took it out. */
  | Readonly<{ kind: 'unbinned' }>;

/** What a saver needs from whatever is editing the world. */
export interface SaverHost extends RebaseHost {
  /** Returns the whole text. Called only if recorded patches do not fit. */
  getText(): string;
  /** Records edits that are typed but not yet applied, so that another tab's text does not replace them. */
  recordTyping?(): void;
  onEvent(event: SaverEvent): void;
}

const WRITE_DELAY = 100;
const MIN_RETRY_DELAY = 500;
const MAX_RETRY_DELAY = 15_000;
const AUTOMATIC_VERSION_INTERVAL = 10 * MINUTE;
const SAVED: SaveState = { status: 'saved' };
const SAVING: SaveState = { status: 'saving' };

export class Saver {
  readonly #repository: WorldRepository;
  readonly #host: SaverHost;
  readonly #copy: WorkingCopy;
  readonly #listeners = new Set<() => void>();
  readonly #unsubscribe: () => void;
  #state = SAVED;
  #failure: SaveState | undefined;
  #retryDelay = MIN_RETRY_DELAY;
  #cancelWriteTimer: (() => void) | undefined;
  #runningJob: Promise<void> | undefined;
  #isWriteDue = false;
  #isSyncDue = false;
  /** Whether storage is known to have moved on from the working copy's base. */
  #isStale = false;
  /** While this is set, the host's edits only repeat the text that it was given, and are not recorded. */
  #isRebasing = false;
  #isStopped = false;
  #lastVersionTime = -Infinity;

  /** Takes the result of a successful `repository.open`, so a world that failed to load can never be overwritten. */
  static forOpenedWorld(repository: WorldRepository, world: OpenedWorld, host: SaverHost): Saver {
    const saver = new Saver(repository, new WorkingCopy(repository, world), host);
    // Another tab may have saved while the host was loading the text.
    saver.requestSync();
    return saver;
  }

  /** The world has its id at once, and lives in memory for as long as storage fails. */
  static forNewWorld(repository: WorldRepository, text: string, title: string, host: SaverHost): Saver {
    const saver = new Saver(repository, new WorkingCopy(repository, { text, title }), host);
    saver.requestWrite();
    return saver;
  }

  private constructor(repository: WorldRepository, copy: WorkingCopy, host: SaverHost) {
    this.#repository = repository;
    this.#copy = copy;
    this.#host = host;
    this.#unsubscribe = repository.subscribe(({ id, writer }) => {
      if (id === copy.id && writer !== copy.writer) this.requestSync();
    });
    if (copy.base.revision > 0) void repository.setLastOpenedId(copy.id);
  }

  /** The world's id. It changes with a `copied` event. */
  get id(): string {
    return this.#copy.id;
  }

  get title(): string {
    return this.#copy.title;
  }

  /** This and `subscribe` can be passed to React's `useSyncExternalStore`. */
  readonly getState = (): SaveState => this.#state;

  readonly subscribe = (listener: () => void): (() => void) => {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  };

  /** Returns the text with every recorded edit. It does not ask the host, so it works after the editor has crashed. */
  getText(): string {
    return joinChunks(this.#copy.chunks);
  }

  recordEdit(patches: readonly LinePatch[], title: string): void {
    if (this.#isRebasing) return;
    if (!this.#copy.patch(patches)) this.#copy.setText(this.#host.getText());
    this.#copy.setTitle(title);
    this.#handleChange();
  }

  /** Takes the Text panel's text while it has errors, and undefined once it has none. */
  recordDraft(text: string | undefined): void {
    this.#copy.setDraft(text);
    this.#handleChange();
  }

  /** Keeps the present text as a version. Call it before recording a bulk change. Resolves to whether it was stored. */
  addBulkVersion(label: string): Promise<boolean> {
    const { id, chunks, title } = this.#copy;
    return addVersion(this.#repository, id, chunks, { kind: 'bulk', label, title }).then(
      () => true,
      () => false,
    );
  }

  addNamedVersion(label: string): Promise<void> {
    const { id, chunks, title } = this.#copy;
    return addVersion(this.#repository, id, chunks, { kind: 'named', label, title });
  }

  /** Synchronously commits all that is unsaved, for a page that is being hidden or closed. */
  saveBeforeUnload(): void {
    if (this.#isStopped || !this.#copy.needsWrite) return;
    // If this fails, the write that follows fails too, and reports it.
    this.#copy.writeRecoveryRecord(this.#isStale).catch(() => undefined);
    this.requestWrite();
  }

  /** Starts a write without the usual delay. A world that has gone from storage is saved as a new one. */
  requestWrite(): void {
    this.#cancelWriteTimer?.();
    this.#cancelWriteTimer = undefined;
    this.#isWriteDue = true;
    this.#startNextJob();
  }

  /** Starts to look for other tabs' saves. */
  requestSync(): void {
    this.#isSyncDue = true;
    this.#startNextJob();
  }

  /** Writes without the usual delay, and resolves to whether everything is saved. */
  async save(): Promise<boolean> {
    do {
      if (this.#copy.needsWrite) this.requestWrite();
      while (this.#runningJob) await this.#runningJob;
    } while (this.#state === SAVING && !this.#isStopped);
    return this.#state === SAVED;
  }

  /** Stops for good, and drops whatever is unsaved. Call `save` first. */
  stop(): void {
    this.#isStopped = true;
    this.#cancelWriteTimer?.();
    this.#unsubscribe();
    this.#repository.fallbacks.delete(this.#copy.writer);
  }

  #handleChange(): void {
    if (this.#copy.needsWrite) this.#scheduleWrite(WRITE_DELAY);
    this.#updateState();
  }

  /** A timer that is already set is not restarted, so that steady typing cannot postpone a write. */
  #scheduleWrite(delay: number): void {
    if (!this.#isStopped)
      this.#cancelWriteTimer ??= this.#repository.clock.after(delay, () => this.requestWrite());
  }

  #updateState(): void {
    const state = this.#failure ?? (this.#copy.needsWrite ? SAVING : SAVED);
    if (JSON.stringify(state) === JSON.stringify(this.#state)) return;
    this.#state = state;
    for (const listener of this.#listeners) callSafely(listener);
  }

  #fail({ cause, message }: StorageFailure): void {
    this.#failure = { status: 'failed', cause, message };
    this.#updateState();
  }

  #emit(event: SaverEvent): void {
    callSafely(() => this.#host.onEvent(event));
  }

  #startNextJob(): void {
    if (this.#runningJob || this.#isStopped || !(this.#isWriteDue || this.#isSyncDue)) return;
    this.#runningJob = this.#runJob().finally(() => {
      this.#runningJob = undefined;
      this.#updateState();
      this.#startNextJob();
    });
    this.#updateState();
  }

  async #runJob(): Promise<void> {
    const isWrite = this.#isWriteDue && (this.#copy.needsWrite || this.#failure !== undefined);
    const isSync = !isWrite && this.#isSyncDue;
    this.#isWriteDue = false;
    if (isSync) this.#isSyncDue = false;
    const reportTimeout = (): void => {
      if (this.#copy.needsWrite) this.#fail(new StorageFailure('blocked'));
      cancelTimeout = this.#repository.clock.after(STORAGE_TIMEOUT, reportTimeout);
    };
    let cancelTimeout = this.#repository.clock.after(STORAGE_TIMEOUT, reportTimeout);
    try {
      if (isWrite) await this.#write();
      if (isSync) await this.#sync({ isWriteRefused: false });
    } catch (error) {
      if (!this.#copy.needsWrite && !isWrite) return;
      this.#fail(toStorageFailure(error));
      this.#scheduleWrite(this.#retryDelay);
      this.#retryDelay = Math.min(2 * this.#retryDelay, MAX_RETRY_DELAY);
    } finally {
      cancelTimeout();
    }
  }

  async #write(): Promise<void> {
    const { id, base, isEdited } = this.#copy;
    const outcome = await this.#copy.write();
    if (outcome === 'refused') {
      await this.#sync({ isWriteRefused: true });
      this.#isWriteDue = true;
      return;
    }
    this.#failure = undefined;
    this.#retryDelay = MIN_RETRY_DELAY;
    if (outcome === 'restored-from-bin') this.#emit({ kind: 'unbinned' });
    const now = this.#repository.clock.now();
    if (base.revision === 0) void this.#repository.setLastOpenedId(id);
    else if (isEdited && Math.abs(now - this.#lastVersionTime) >= AUTOMATIC_VERSION_INTERVAL) {
      this.#lastVersionTime = now;
      const details = { kind: 'automatic', label: '', title: base.title } as const;
      // The edit is already safe, and the next interval tries again.
      addVersion(this.#repository, id, base.chunks, details).catch(() => undefined);
    }
  }

  /** After a refused write this always rebases or forks, so that the next write can succeed. */
  async #sync({ isWriteRefused }: { isWriteRefused: boolean }): Promise<void> {
    const copy = this.#copy;
    const { id, base } = copy;
    if (!isWriteRefused && base.revision === 0) return;
    this.#isStale ||= isWriteRefused;
    for (const world of isWriteRefused ? [] : await this.#repository.recoverUnsavedEdits()) {
      if (world.copyOf === id) this.#emit({ kind: 'recovered', id: world.id });
    }
    const { database } = this.#repository;
    const readIfChanged = async (store: IDBObjectStore): Promise<StoredWorld | undefined> =>
      (await readMetadata(store, id)).revision === base.revision ? undefined : readStoredWorld(store, id);
    const stored = await database.worlds('readonly', (store) => catchFailure(readIfChanged(store)));
    if (stored && !this.#isStopped) {
      this.#isStale = true;
      const isUnreadable = stored instanceof StorageFailure;
      if (isUnreadable || !(await this.#rebase(stored))) {
        // With nothing new to keep, making a copy unasked would only undo a deletion.
        if (!isWriteRefused && !copy.isEdited) return isUnreadable ? this.#fail(stored) : undefined;
        copy.fork();
        this.#isWriteDue = true;
        this.#emit({ kind: 'copied', id: copy.id, from: id, why: isUnreadable ? stored.cause : 'conflict' });
      }
    }
    this.#isStale = false;
    if (!copy.needsWrite) this.#failure = undefined;
  }

  async #rebase(stored: StoredWorld): Promise<boolean> {
    const recordTyping = (): void => callSafely(() => this.#host.recordTyping?.());
    recordTyping();
    const merge = this.#copy.isEdited ? await MERGE_MODULE.load().catch(() => undefined) : undefined;
    if (this.#isStopped) return true;
    // The user may have typed while the module was loading.
    recordTyping();
    this.#isRebasing = true;
    const isRebased = rebase(this.#copy, stored, this.#host, merge?.mergeTexts);
    this.#isRebasing = false;
    if (isRebased && this.#copy.needsWrite) this.#isWriteDue = true;
    return isRebased;
  }
}

/** Logs an error instead of throwing it: a crash in the interface must not stop saving. */
function callSafely(call: () => void): void {
  try {
    call();
  } catch (error) {
    console.error(error);
  }
}

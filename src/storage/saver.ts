import type { LinePatch } from '../syntax/line-patch.ts';
import { MINUTE } from './clock.ts';
import { PATIENCE } from './database.ts';
import { asFailure, StorageFailure, type FailureCause } from './failure.ts';
import { joinStored } from './join-stored.ts';
import type { WorldRepository, OpenedWorld } from './repository.ts';
import { joinPieces } from './pieces.ts';
import { orDataFault, readHead, readWorld, type StoredWorld } from './stored-world.ts';
import { addVersion } from './versions.ts';
import { WorkingCopy } from './working-copy.ts';

export type SaveState =
  | { readonly status: 'saved' | 'saving' }
  | { readonly status: 'failed'; readonly cause: FailureCause; readonly message: string };

export type SaverNotice =
  /** This tab's text is now the new world `id`, and `from` is left as it was. Change the URL, and tell the user. */
  | {
      readonly kind: 'copied';
      readonly id: string;
      readonly from: string;
      readonly why: 'conflict' | FailureCause;
    }
  /** A closed tab's last edits conflicted with this world, and are kept as the new world `id`. */
  | { readonly kind: 'recovered'; readonly id: string }
  /** The world was in the bin, and an edit here took it out. */
  | { readonly kind: 'unbinned' };

export interface SaverHost {
  /** The whole text. Asked for only if recorded patches do not fit. */
  text(): string;
  /** Records what is typed but held back, so that another tab's text is merged with it and not replaced by it. */
  settle?(): void;
  /** Whether a merged text parses. */
  accepts(text: string): boolean;
  /** Shows another tab's text, or a merge with it. Later patches must build on this text; throw to refuse it. */
  replaceText(text: string, title: string, how: 'followed' | 'merged'): void;
  notify(notice: SaverNotice): void;
}

const WRITE_DELAY = 100;
const FIRST_RETRY = 500;
const LONGEST_RETRY = 15_000;
const VERSION_INTERVAL = 10 * MINUTE;
const SAVED: SaveState = { status: 'saved' };
const SAVING: SaveState = { status: 'saving' };

/** Keeps one open world stored. It does one thing at a time: a write, or catching up with another tab. */
export class Saver {
  readonly #repository: WorldRepository;
  readonly #host: SaverHost;
  readonly #copy: WorkingCopy;
  readonly #listeners = new Set<() => void>();
  readonly #unsubscribe: () => void;
  #state = SAVED;
  #failure: SaveState | undefined;
  #retryDelay = FIRST_RETRY;
  #cancelTimer: (() => void) | undefined;
  #running: Promise<void> | undefined;
  #isWriteDue = false;
  #isCheckDue = false;
  #isBehind = false;
  #isReplacing = false;
  #isStopped = false;
  #lastVersionTime = -Infinity;

  /** Only a successful `library.open` gives what this needs, so a failed load can never be written over. */
  static forOpenedWorld(repository: WorldRepository, world: OpenedWorld, host: SaverHost): Saver {
    const saver = new Saver(repository, new WorkingCopy(repository, world), host);
    // Another tab may have saved while the host was loading the text.
    saver.check();
    return saver;
  }

  /** The world has its id at once, and lives in memory for as long as storage fails. */
  static forNewWorld(repository: WorldRepository, text: string, title: string, host: SaverHost): Saver {
    const saver = new Saver(repository, new WorkingCopy(repository, { text, title }), host);
    saver.retry();
    return saver;
  }

  private constructor(repository: WorldRepository, copy: WorkingCopy, host: SaverHost) {
    this.#repository = repository;
    this.#copy = copy;
    this.#host = host;
    this.#unsubscribe = repository.subscribe(({ id, writer }) => {
      if (id === copy.id && writer !== copy.writer) this.check();
    });
    if (copy.base.revision > 0) void repository.rememberOpened(copy.id);
  }

  /** Changes with a `copied` notice. */
  get id(): string {
    return this.#copy.id;
  }

  get title(): string {
    return this.#copy.title;
  }

  /** With `subscribe`, fit for `useSyncExternalStore`. */
  readonly getState = (): SaveState => this.#state;

  readonly subscribe = (listener: () => void): (() => void) => {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  };

  /** The text with every recorded edit. It needs no editor, so a download works after a crash there. */
  text(): string {
    return joinPieces(this.#copy.pieces);
  }

  record(patches: readonly LinePatch[], title: string): void {
    if (this.#isReplacing) return;
    if (!this.#copy.patch(patches)) this.#copy.setText(this.#host.text());
    this.#copy.setTitle(title);
    this.#changed();
  }

  /** The text pane's text while it has errors, and undefined once it has none. */
  recordDraft(text: string | undefined): void {
    this.#copy.setDraft(text);
    this.#changed();
  }

  /** Call before a bulk change: it captures the state at once and writes later. Resolves to whether that worked. */
  markVersion(reason: string): Promise<boolean> {
    const { id, pieces, title } = this.#copy;
    return addVersion(this.#repository, id, pieces, { kind: 'bulk', label: reason, title }).then(
      () => true,
      () => false,
    );
  }

  nameVersion(name: string): Promise<void> {
    const { id, pieces, title } = this.#copy;
    return addVersion(this.#repository, id, pieces, { kind: 'named', label: name, title });
  }

  /** For a page that is hidden or left: synchronously commits all that is unsaved. */
  flush(): void {
    if (this.#isStopped || !this.#copy.needsWrite) return;
    // The write that follows meets the same fault, and reports it.
    this.#copy.leave(this.#isBehind).catch(() => undefined);
    this.retry();
  }

  /** Writes without waiting. A world that has gone from storage is saved as a new one. */
  retry(): void {
    this.#cancelTimer?.();
    this.#cancelTimer = undefined;
    this.#isWriteDue = true;
    this.#run();
  }

  /** Looks for other tabs' saves. */
  check(): void {
    this.#isCheckDue = true;
    this.#run();
  }

  /** Writes without waiting, and resolves to whether all is saved. */
  async save(): Promise<boolean> {
    do {
      if (this.#copy.needsWrite) this.retry();
      while (this.#running) await this.#running;
    } while (this.#state === SAVING && !this.#isStopped);
    return this.#state === SAVED;
  }

  /** Saves and stops. If edits could not be saved it carries on, and resolves to false: ask before `abandon`. */
  async close(): Promise<boolean> {
    await this.save();
    if (this.#copy.needsWrite) return false;
    this.abandon();
    return true;
  }

  /** Stops, whatever is unsaved. */
  abandon(): void {
    this.#isStopped = true;
    this.#cancelTimer?.();
    this.#unsubscribe();
    this.#repository.spares.remove(this.#copy.writer);
  }

  #changed(): void {
    if (this.#copy.needsWrite) this.#writeAfter(WRITE_DELAY);
    this.#publish();
  }

  /** A timer that is set is never put back, so that steady typing cannot hold off a write. */
  #writeAfter(delay: number): void {
    if (!this.#isStopped) this.#cancelTimer ??= this.#repository.clock.after(delay, () => this.retry());
  }

  #publish(): void {
    const state = this.#failure ?? (this.#copy.needsWrite ? SAVING : SAVED);
    if (JSON.stringify(state) === JSON.stringify(this.#state)) return;
    this.#state = state;
    for (const listener of this.#listeners) guarded(listener);
  }

  #fail({ cause, message }: StorageFailure): void {
    this.#failure = { status: 'failed', cause, message };
    this.#publish();
  }

  #run(): void {
    if (this.#running || this.#isStopped || !(this.#isWriteDue || this.#isCheckDue)) return;
    this.#running = this.#step().finally(() => {
      this.#running = undefined;
      this.#publish();
      this.#run();
    });
    this.#publish();
  }

  async #step(): Promise<void> {
    const isWrite = this.#isWriteDue && (this.#copy.needsWrite || this.#failure !== undefined);
    const isCheck = !isWrite && this.#isCheckDue;
    this.#isWriteDue = false;
    if (isCheck) this.#isCheckDue = false;
    const watch = (): void => {
      if (this.#copy.needsWrite) this.#fail(new StorageFailure('blocked'));
      cancelWatch = this.#repository.clock.after(PATIENCE, watch);
    };
    let cancelWatch = this.#repository.clock.after(PATIENCE, watch);
    try {
      if (isWrite) await this.#write();
      if (isCheck) await this.#catchUp(false);
    } catch (error) {
      if (!this.#copy.needsWrite && !isWrite) return;
      this.#fail(asFailure(error));
      this.#writeAfter(this.#retryDelay);
      this.#retryDelay = Math.min(2 * this.#retryDelay, LONGEST_RETRY);
    } finally {
      cancelWatch();
    }
  }

  async #write(): Promise<void> {
    const { id, base, isEdited } = this.#copy;
    const outcome = await this.#copy.write();
    if (outcome === 'refused') {
      await this.#catchUp(true);
      this.#isWriteDue = true;
      return;
    }
    this.#failure = undefined;
    this.#retryDelay = FIRST_RETRY;
    if (outcome === 'unbinned') guarded(() => this.#host.notify({ kind: 'unbinned' }));
    const now = this.#repository.clock.now();
    if (base.revision === 0) void this.#repository.rememberOpened(id);
    else if (isEdited && Math.abs(now - this.#lastVersionTime) >= VERSION_INTERVAL) {
      this.#lastVersionTime = now;
      const about = { kind: 'automatic', label: '', title: base.title } as const;
      // The edit is safe without it, and the next interval tries again.
      addVersion(this.#repository, id, base.pieces, about).catch(() => undefined);
    }
  }

  /** `mustWrite`: a write was refused, and this has to clear the way for the next. */
  async #catchUp(mustWrite: boolean): Promise<void> {
    const copy = this.#copy;
    if (!mustWrite && copy.base.revision === 0) return;
    this.#isBehind ||= mustWrite;
    for (const { id, copyOf } of mustWrite ? [] : await this.#repository.settle()) {
      if (copyOf === copy.id) guarded(() => this.#host.notify({ kind: 'recovered', id }));
    }
    const theirs = await this.#repository.database.worlds('readonly', (store) =>
      orDataFault(readIfNewer(store, copy.id, copy.base.revision)),
    );
    if (theirs && !this.#isStopped) {
      this.#isBehind = true;
      const isJoined = !(theirs instanceof StorageFailure) && (await this.#join(theirs));
      const fault = theirs instanceof StorageFailure ? theirs : undefined;
      if (!isJoined && !mustWrite && !copy.isEdited) {
        // With nothing new to keep, making a copy unasked would only undo a deletion.
        if (fault) this.#fail(fault);
        return;
      }
      if (!isJoined) {
        const from = copy.id;
        copy.becomeNewWorld();
        this.#isWriteDue = true;
        guarded(() =>
          this.#host.notify({ kind: 'copied', id: copy.id, from, why: fault?.cause ?? 'conflict' }),
        );
      }
    }
    this.#isBehind = false;
    if (!copy.needsWrite) this.#failure = undefined;
  }

  async #join(theirs: StoredWorld): Promise<boolean> {
    const settle = (): void => guarded(() => this.#host.settle?.());
    settle();
    const merging = this.#copy.isEdited ? await import('./merge.ts').catch(() => undefined) : undefined;
    if (this.#isStopped) return true;
    settle();
    this.#isReplacing = true;
    const isJoined = joinStored(this.#copy, theirs, this.#host, merging?.mergeTexts);
    this.#isReplacing = false;
    if (isJoined && this.#copy.needsWrite) this.#isWriteDue = true;
    return isJoined;
  }
}

async function readIfNewer(
  store: IDBObjectStore,
  id: string,
  known: number,
): Promise<StoredWorld | undefined> {
  return (await readHead(store, id)).revision === known ? undefined : readWorld(store, id);
}

/** A crash in a panel must not take saving down with it. */
function guarded(call: () => void): void {
  try {
    call();
  } catch (error) {
    console.error(error);
  }
}

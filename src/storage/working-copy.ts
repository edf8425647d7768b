import { diffLines, type LinePatch } from '../syntax/line-patch.ts';
import { randomId } from './checksum.ts';
import { countCharacters, countLines, joinChunks, patchChunks, splitIntoChunks } from './chunked-text.ts';
import type { ChunkedText } from './chunked-text.ts';
import { writeDraft, type DraftChange } from './draft.ts';
import { catchFailure, StorageFailure } from './failure.ts';
import { KIND } from './records.ts';
import { createRecoveryRecord, fitsInFallback, writeReceipt } from './recovery.ts';
import type { OpenedWorld, WorldRepository } from './repository.ts';
import { readMetadata, writeRevision, type StoredWorld } from './stored-world.ts';

/** The stored state that a tab's edits build on. Revision 0 means that nothing is stored yet. */
type Base = Omit<StoredWorld, 'metadata'> & { readonly revision: number; readonly title: string };

const NOTHING_STORED: Base = { revision: 0, title: '', chunks: splitIntoChunks(''), snapshotHashes: [] };

function toBase({ metadata: { revision, title }, chunks, snapshotHashes }: StoredWorld): Base {
  return { revision, title, chunks, snapshotHashes };
}

/** One tab's text, title and draft of a world, how they differ from what is stored, and the transactions that store them. */
export class WorkingCopy {
  /** Identifies this opening of the world in the revisions, drafts and recovery records that it writes. */
  readonly writer = randomId();
  id: string;
  title: string;
  chunks: ChunkedText;
  base: Base;
  readonly #repository: WorldRepository;
  #unsavedPatches: LinePatch[] = [];
  /** Comparing with the stored title would miss a title that is changed back while it is being written. */
  #unsavedTitleChanges = 0;
  #copyOf: string | undefined;
  /** Compared with `#storedDraft` by identity, so that a change made during a write still counts as unsaved. */
  #draft: DraftChange;
  #storedDraft: DraftChange | undefined;
  /** The sequence numbers of the last recovery record, and of the last that a write has replaced by a receipt. */
  #recoverySequence = 0;
  #receiptSequence = 0;

  constructor(repository: WorldRepository, world: OpenedWorld | { text: string; title: string }) {
    const opened = 'stored' in world ? world : undefined;
    this.#repository = repository;
    this.id = opened?.id ?? randomId();
    this.title = world.title;
    this.chunks = opened?.stored.chunks ?? splitIntoChunks(world.text);
    this.base = opened ? toBase(opened.stored) : NOTHING_STORED;
    this.#draft = this.#storedDraft = { text: opened?.draft?.text, replaces: opened?.draft?.writer };
  }

  /** Whether the text or the title is unsaved. */
  get isEdited(): boolean {
    return this.#unsavedPatches.length > 0 || this.#unsavedTitleChanges > 0 || this.base.revision === 0;
  }

  get needsWrite(): boolean {
    const hasRecoveryRecord = this.#recoverySequence !== this.#receiptSequence;
    return this.isEdited || this.#draft !== this.#storedDraft || hasRecoveryRecord;
  }

  /** Returns false, having changed nothing, if the patches do not fit the text. */
  patch(patches: readonly LinePatch[]): boolean {
    const chunks = patchChunks(this.chunks, patches);
    if (!chunks) return false;
    // Patches may delete every line, but later patches count an empty text as one line, and so must the journal.
    const clearAll = [{ from: 0, to: countLines(this.chunks), lines: [''] }];
    for (const patch of countCharacters(chunks) === 0 ? clearAll : patches) this.#unsavedPatches.push(patch);
    this.chunks = chunks;
    return true;
  }

  setText(text: string): void {
    this.patch(diffLines(joinChunks(this.chunks), text));
  }

  setTitle(title: string): void {
    if (title !== this.title) this.#unsavedTitleChanges++;
    this.title = title;
  }

  setDraft(text: string | undefined): void {
    if (text !== this.#draft.text) this.#draft = { ...this.#draft, text };
  }

  /** Drops this tab's edits, and takes a later stored state as the base. */
  resetTo(world: StoredWorld): void {
    this.base = toBase(world);
    this.chunks = world.chunks;
    this.title = world.metadata.title;
    this.#unsavedPatches = [];
    this.#unsavedTitleChanges = 0;
  }

  /** Takes a new id, so that the next write makes a new world and leaves the stored one as it is. */
  fork(): void {
    this.#copyOf = this.id;
    this.id = randomId();
    this.base = NOTHING_STORED;
    this.#storedDraft = undefined;
  }

  /**
   * Writes what is unsaved in one transaction, which is refused unless the stored revision is the base's. Edits made
   * meanwhile stay unsaved. Only one write may run at a time.
   */
  async write(): Promise<'written' | 'restored-from-bin' | 'refused'> {
    const { id, title, chunks, base, writer, isEdited } = this;
    const patches = this.#unsavedPatches.slice();
    const draft = this.#draft;
    const titleChanges = this.#unsavedTitleChanges;
    const sequence = this.#recoverySequence;
    const hasRecoveryRecord = sequence !== this.#receiptSequence;
    const time = this.#repository.clock.now();
    const update = { title, chunks, patches, writer, time, copyOf: this.#copyOf };
    const { worlds, worldsAndRecovery } = this.#repository.database;
    const written = await (hasRecoveryRecord ? worldsAndRecovery : worlds)('readwrite', async (store) => {
      const found = await catchFailure(readMetadata(store, id));
      if (found instanceof StorageFailure && found.cause !== 'missing') return undefined;
      const metadata = found instanceof StorageFailure ? undefined : found;
      if ((metadata?.revision ?? 0) !== base.revision) return undefined;
      const { revision, snapshotHashes = base.snapshotHashes } = isEdited
        ? await writeRevision(store, id, metadata, update)
        : base;
      if (draft !== this.#storedDraft) writeDraft(store, id, draft, { revision, writer, time });
      if (hasRecoveryRecord) await writeReceipt(store, writer, { sequence, time });
      return { revision, snapshotHashes, wasInBin: metadata?.binned };
    });
    if (!written) return 'refused';
    this.base = { revision: written.revision, title, chunks, snapshotHashes: written.snapshotHashes };
    this.#unsavedPatches = this.#unsavedPatches.slice(patches.length);
    this.#unsavedTitleChanges -= titleChanges;
    this.#storedDraft = draft;
    this.#receiptSequence = sequence;
    if (hasRecoveryRecord && sequence === this.#recoverySequence) this.#repository.fallbacks.delete(writer);
    if (isEdited) this.#repository.broadcast({ id, writer });
    return isEdited && written.wasInBin ? 'restored-from-bin' : 'written';
  }

  /**
   * Commits what is unsaved without waiting for a callback, so that it outlives the page (see recovery.ts). If the base
   * may be stale, the record holds the whole text, because the snapshot's chunks may have been deleted.
   */
  writeRecoveryRecord(mayBeStale: boolean): Promise<void> {
    const { id, title, chunks, base, writer, isEdited } = this;
    const { clock, database, fallbacks } = this.#repository;
    const draft = this.#draft === this.#storedDraft ? undefined : this.#draft;
    const sequence = ++this.#recoverySequence;
    const state = { id, title, revision: base.revision, time: clock.now(), copyOf: this.#copyOf, isEdited };
    const reusableHashes = mayBeStale ? [] : base.snapshotHashes;
    const record = createRecoveryRecord({ ...state, draft, sequence }, chunks, reusableHashes);
    if (fitsInFallback(record)) fallbacks.set(writer, JSON.stringify(record));
    return database.recovery('readwrite', (store) => {
      store.put(record, [KIND.recovery, writer]);
      store.transaction.commit();
    });
  }
}

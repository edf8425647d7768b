/**
 * Keeps the unsaved edits of a page that is closing. Such a page gets no more callbacks, so it cannot check the world's
 * revision and then write. It commits its state as a *recovery record* instead, and the next tab to read the repository
 * makes the check and applies the record. If the page lives on, its own next write deletes the record.
 *
 * A transaction that is still waiting for a lock is lost with its page, so the records have an object store of their
 * own. Some browsers lock the whole database even so, so a *fallback* copy goes into localStorage, which never waits.
 * A *receipt* notes each writer's last record that was dealt with, so that no record is applied twice.
 */
import { randomId } from './checksum.ts';
import { countCharacters, joinChunks, TextChunk, type ChunkedText, type Hashes } from './chunked-text.ts';
import { DAY } from './clock.ts';
import { RECOVERY_STORE } from './database.ts';
import { writeDraft, type DraftChange } from './draft.ts';
import { catchFailure, StorageFailure, tryOrUndefined } from './failure.ts';
import { keyRange, KIND, readEntries, readValue, seal, tryUnseal, type Sealed } from './records.ts';
import { readStoredWorld, writeRevision } from './stored-world.ts';
import { LOST_LINES_COMMENT } from './unchecked-world.ts';

export const FALLBACK_PREFIX = 'thinker:unsent:';
/** Well within the five million characters that browsers allow in localStorage. */
const MAX_FALLBACK_LENGTH = 2_000_000;
/** A record holds the whole of a text up to this length, and so relies on no chunk that another tab could delete. */
const MAX_SELF_CONTAINED_LENGTH = 1_000_000;
/** A receipt must outlive its fallback, which the next tab to read the repository deletes. */
const RECEIPT_LIFETIME = 30 * DAY;

/** Stored, like `Receipt` and `RecoveryRecord`: the field names must never change. */
interface UnsavedState {
  /** The world's id. */
  readonly id: string;
  /** The revision that the edits build on; 0 for a world that was never stored. */
  readonly revision: number;
  readonly title: string;
  readonly time: number;
  readonly copyOf?: string;
  /** False if only the draft has changed. */
  readonly isEdited: boolean;
  readonly draft?: DraftChange;
  /** Numbers one writer's records from 1. Absent in storage means 1. */
  readonly sequence: number;
  readonly pieces: Hashes;
}

type Receipt = Pick<UnsavedState, 'sequence' | 'time'>;

/** A sealed `UnsavedState`, with the text of each chunk, or null for a chunk to take from the world's snapshot. */
type RecoveryRecord = Sealed & { readonly texts: readonly (string | null)[] };

/** The world that received recovered edits. `copyOf` is set if they conflicted with that world and became a new one. */
export interface RecoveredWorld {
  readonly id: string;
  readonly copyOf?: string;
}

export function createRecoveryRecord(
  state: Omit<UnsavedState, 'pieces'>,
  chunks: ChunkedText,
  snapshotHashes: Hashes,
): RecoveryRecord {
  const omitted = new Set(countCharacters(chunks) > MAX_SELF_CONTAINED_LENGTH ? snapshotHashes : []);
  return {
    ...seal({ ...state, pieces: chunks.map((chunk) => chunk.hash) } satisfies UnsavedState),
    texts: chunks.map((chunk) => (omitted.has(chunk.hash) ? null : chunk.text)),
  };
}

export function fitsInFallback({ texts }: RecoveryRecord): boolean {
  return texts.reduce((sum, text) => sum + (text?.length ?? 0), 0) <= MAX_FALLBACK_LENGTH;
}

/** Replaces a writer's record by a receipt, and deletes expired receipts. `store` comes from `worldsAndRecovery`. */
export async function writeReceipt(store: IDBObjectStore, writer: string, receipt: Receipt): Promise<void> {
  const recoveryStore = store.transaction.objectStore(RECOVERY_STORE);
  for (const { key, value } of await readEntries(recoveryStore, keyRange(KIND.receipt))) {
    const age = receipt.time - (tryUnseal<Receipt>(value)?.time ?? Infinity);
    if (age > RECEIPT_LIFETIME) recoveryStore.delete(key);
  }
  recoveryStore.delete([KIND.recovery, writer]);
  recoveryStore.put(seal(receipt), [KIND.receipt, writer]);
}

/**
 * Applies a writer's record or its fallback, whichever is later. `store` comes from `worldsAndRecovery`. Rejects if there
 * is a fallback and neither can be read, so that the caller keeps the fallback: it may be from a newer version.
 */
export async function applyRecoveryRecord(
  store: IDBObjectStore,
  writer: string,
  fallbackJson: string | undefined,
): Promise<RecoveredWorld | undefined> {
  const recoveryStore = store.transaction.objectStore(RECOVERY_STORE);
  const primary = unsealRecord(await readValue(recoveryStore, [KIND.recovery, writer]));
  const fallback = unsealRecord(fallbackJson && tryOrUndefined(() => JSON.parse(fallbackJson)));
  const state = fallback && fallback.sequence > (primary?.sequence ?? 0) ? fallback : primary;
  if (!state && fallbackJson !== undefined) throw new StorageFailure('damaged');
  if (!state) return undefined;
  const receipt = tryUnseal<Receipt>(await readValue(recoveryStore, [KIND.receipt, writer]));
  if (state.sequence <= (receipt?.sequence ?? 0)) {
    recoveryStore.delete([KIND.recovery, writer]);
    return undefined;
  }
  const chunks: TextChunk[] = [];
  for (const [index, hash] of state.pieces.entries()) {
    const text = state.texts[index] ?? (await readValue(store, [KIND.chunk, state.id, hash]));
    chunks.push(new TextChunk(typeof text === 'string' ? text : LOST_LINES_COMMENT));
  }
  const { id, revision } = await writeRecoveredText(store, writer, state, chunks);
  if (state.draft) writeDraft(store, id, state.draft, { revision, writer, time: state.time });
  await writeReceipt(store, writer, { sequence: state.sequence, time: state.time });
  return id === state.id ? { id } : { id, copyOf: state.id };
}

function unsealRecord(stored: unknown): (UnsavedState & { texts: readonly unknown[] }) | undefined {
  const state = tryUnseal<UnsavedState>(stored);
  const { texts }: Partial<RecoveryRecord> = stored ?? {};
  return state && Array.isArray(texts) ? { ...state, sequence: state.sequence ?? 1, texts } : undefined;
}

/** Writes the text as its world's next revision or, if that world has changed or either text is damaged, as a new world. */
async function writeRecoveredText(
  store: IDBObjectStore,
  writer: string,
  state: UnsavedState,
  chunks: ChunkedText,
): Promise<{ id: string; revision: number }> {
  const { id, title, time, revision } = state;
  const update = { title, chunks, writer, time };
  const world = await catchFailure(readStoredWorld(store, id));
  if (world instanceof StorageFailure) {
    const isNew = world.cause === 'missing' && revision === 0;
    if (isNew) return writeRevision(store, id, undefined, { ...update, copyOf: state.copyOf });
  } else if (!state.isEdited) {
    return { id, revision };
  } else if (chunks.every((chunk, index) => chunk.hash === state.pieces[index])) {
    const { metadata } = world;
    const isAlreadySaved = metadata.title === title && joinChunks(world.chunks) === joinChunks(chunks);
    if (isAlreadySaved) return { id, revision: metadata.revision };
    // A revision by the same writer is older than this record, because a later write would have deleted the record.
    const isNext = metadata.revision === revision || metadata.writer === writer;
    if (isNext) return writeRevision(store, id, metadata, update);
  }
  return writeRevision(store, randomId(), undefined, { ...update, copyOf: id });
}

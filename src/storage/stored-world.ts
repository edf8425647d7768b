/**
 * Reads and writes one world inside the caller's transaction. Its text is stored as a snapshot, which is a list of
 * chunks, and a journal of the patches made since. A save usually adds one journal entry. When the journal is full, the
 * save compacts it instead: it writes the chunks that have changed and a new snapshot, and empties the journal.
 */
import type { LinePatch } from '../syntax/line-patch.ts';
import { countCharacters, countLines, patchChunks, TextChunk } from './chunked-text.ts';
import type { ChunkedText, Hashes } from './chunked-text.ts';
import { StorageFailure } from './failure.ts';
import { createDamageFailure, keyRange, KIND, readEntries, readValue, seal, unseal } from './records.ts';

const MAX_JOURNAL_ENTRIES = 200;
const MAX_JOURNAL_SIZE = 262_144;
/** Hashing this many chunks takes a few milliseconds. The page gets a turn between batches. */
const CHUNKS_PER_BATCH = 16;

/** A stored record, like `Snapshot` and `JournalEntry`: the field names must never change. */
export interface WorldMetadata {
  readonly title: string;
  readonly created: number;
  readonly modified: number;
  /** Whether the world is in the bin. */
  readonly binned: boolean;
  /** Starts at 1, and rises by one with each saved change of text or title. */
  readonly revision: number;
  /** The id of the writer (see `WorkingCopy.writer`) that made this revision. */
  readonly writer: string;
  /** The length of the text, in characters. */
  readonly size: number;
  /** How many lines have been written over the world's life. The backup reminder measures work by it. */
  readonly changedLines: number;
  readonly journalEntries: number;
  readonly journalSize: number;
  /** If this world was made to keep edits that could not be saved to another, the id of that other world. */
  readonly copyOf?: string;
}

interface Snapshot {
  readonly revision: number;
  readonly pieces: Hashes;
}

interface JournalEntry {
  readonly revision: number;
  readonly patches: readonly LinePatch[];
}

export interface StoredWorld {
  readonly metadata: WorldMetadata;
  /** The text, with the journal applied. */
  readonly chunks: ChunkedText;
  readonly snapshotHashes: Hashes;
}

interface WorldUpdate extends Pick<WorldMetadata, 'title' | 'writer' | 'copyOf'> {
  readonly chunks: ChunkedText;
  /** The patches that turn the stored text into `chunks`. Without them, a new snapshot is written. */
  readonly patches?: readonly LinePatch[];
  readonly time: number;
}

export async function readMetadata(store: IDBObjectStore, id: string): Promise<WorldMetadata> {
  const stored = await readValue(store, [KIND.metadata, id]);
  if (stored === undefined && (await readValue(store, [KIND.snapshot, id])) === undefined) {
    throw new StorageFailure('missing');
  }
  return unseal<WorldMetadata>(stored, 'The world’s head record');
}

async function readSnapshot(store: IDBObjectStore, id: string): Promise<Snapshot> {
  return unseal<Snapshot>(await readValue(store, [KIND.snapshot, id]), 'The list of pieces');
}

export async function readStoredWorld(store: IDBObjectStore, id: string): Promise<StoredWorld> {
  const metadata = await readMetadata(store, id);
  const snapshot = await readSnapshot(store, id);
  const records = await readEntries(store, keyRange(KIND.journal, id));
  const journal = records.map(({ key, value }) => unseal<JournalEntry>(value, `Edit ${key[2]}`));
  const isComplete =
    snapshot.revision + journal.length === metadata.revision &&
    journal.every((entry, index) => entry.revision === snapshot.revision + index + 1);
  if (!isComplete) throw new StorageFailure('damaged', 'The journal of edits is incomplete.');
  const patches = journal.flatMap((entry) => entry.patches);
  const chunks = patchChunks(await readChunks(store, id, snapshot.pieces), patches);
  if (!chunks || countCharacters(chunks) !== metadata.size) {
    throw new StorageFailure('damaged', 'The journal of edits does not fit the text.');
  }
  return { metadata, chunks, snapshotHashes: snapshot.pieces };
}

/** Writes the revision after `previous`, or a new world. Returns `snapshotHashes` only if it wrote a snapshot. */
export async function writeRevision(
  store: IDBObjectStore,
  id: string,
  previous: WorldMetadata | undefined,
  { title, chunks, patches, writer, time, copyOf }: WorldUpdate,
): Promise<{ id: string; revision: number; snapshotHashes?: Hashes }> {
  const revision = (previous?.revision ?? 0) + 1;
  let journalEntries = (previous?.journalEntries ?? 0) + 1;
  let journalSize = previous?.journalSize ?? 0;
  let changedLines = previous ? previous.changedLines + (patches ? 0 : 1) : countLines(chunks);
  for (const { from, to, lines } of patches ?? []) {
    // As JSON, a patch takes about 30 characters, and each line 3 more than its length.
    journalSize += lines.reduce((sum, line) => sum + line.length + 3, 30);
    if (previous) changedLines += Math.max(to - from, lines.length);
  }
  let snapshotHashes: string[] | undefined;
  if (previous && patches && journalEntries <= MAX_JOURNAL_ENTRIES && journalSize <= MAX_JOURNAL_SIZE) {
    store.put(seal({ revision, patches } satisfies JournalEntry), [KIND.journal, id, revision]);
  } else {
    const oldHashes = new Set(previous && (await readSnapshot(store, id)).pieces);
    snapshotHashes = await writeChunks(store, id, chunks, oldHashes);
    for (const hash of snapshotHashes) oldHashes.delete(hash);
    for (const hash of oldHashes) store.delete([KIND.chunk, id, hash]);
    store.delete(keyRange(KIND.journal, id));
    store.put(seal({ revision, pieces: snapshotHashes } satisfies Snapshot), [KIND.snapshot, id]);
    journalEntries = journalSize = 0;
  }
  const metadata: WorldMetadata = {
    title,
    created: previous?.created ?? time,
    modified: time,
    binned: false,
    revision,
    writer,
    size: countCharacters(chunks),
    changedLines,
    journalEntries,
    journalSize,
    copyOf: previous ? previous.copyOf : copyOf,
  };
  store.put(seal(metadata), [KIND.metadata, id]);
  return { id, revision, snapshotHashes };
}

/** Throws if a chunk is missing or does not match its hash. */
export async function readChunks(store: IDBObjectStore, id: string, hashes: Hashes): Promise<TextChunk[]> {
  const chunks: TextChunk[] = [];
  while (chunks.length < hashes.length) {
    const batch = hashes.slice(chunks.length, chunks.length + CHUNKS_PER_BATCH);
    for (const text of await Promise.all(batch.map((hash) => readValue(store, [KIND.chunk, id, hash])))) {
      const chunk = typeof text === 'string' ? new TextChunk(text) : undefined;
      if (!chunk || chunk.hash !== hashes[chunks.length]) {
        throw createDamageFailure(`Piece ${chunks.length + 1} of ${hashes.length}`, text);
      }
      chunks.push(chunk);
    }
  }
  return chunks;
}

/** Writes the chunks that are not in `storedHashes`, and returns the hashes of all. */
export async function writeChunks(
  store: IDBObjectStore,
  id: string,
  chunks: ChunkedText,
  storedHashes: ReadonlySet<string>,
): Promise<string[]> {
  for (const [index, chunk] of chunks.entries()) {
    if (!storedHashes.has(chunk.hash)) store.put(chunk.text, [KIND.chunk, id, chunk.hash]);
    // Waiting for a dummy read gives the page a turn. Waiting for a timer would let the transaction commit.
    if ((index + 1) % CHUNKS_PER_BATCH === 0) await readValue(store, ['pause']);
  }
  return chunks.map((chunk) => chunk.hash);
}

/**
 * Earlier states of a world that the user can go back to. A world's versions share chunks with each other, but not with
 * the world itself, so damage to the world leaves them whole.
 */
import { randomId } from './checksum.ts';
import {
  countCharacters,
  getChunkLength,
  joinChunks,
  type ChunkedText,
  type Hashes,
} from './chunked-text.ts';
import { DAY, HOUR } from './clock.ts';
import { keyRange, KIND, readEntries, readKeys, readValue, seal, tryUnseal, unseal } from './records.ts';
import type { WorldRepository } from './repository.ts';
import { readChunks, writeChunks } from './stored-world.ts';

/** Stored, as part of `VersionRecord`: the field names must never change. */
export interface WorldVersion {
  readonly id: string;
  /** A `bulk` version holds the state before a bulk change. An `unreadable` one can only be deleted. */
  readonly kind: 'automatic' | 'bulk' | 'named' | 'unreadable';
  /** The user's name for a named version, or the change that a bulk version came before. */
  readonly label: string;
  readonly title: string;
  readonly time: number;
  /** In characters. */
  readonly size: number;
}

interface VersionRecord extends WorldVersion {
  /** Orders versions even when the clock stands still or is put back. */
  readonly sequence: number;
  readonly pieces: Hashes;
}

const MAX_UNNAMED_VERSIONS = 100;
/** A world's unnamed versions may take this many characters, or three times its largest version if that is more. */
const MIN_SIZE_BUDGET = 20_000_000;
const UNREADABLE = { kind: 'unreadable', label: '', title: '', time: 0, size: 0, sequence: 0 } as const;

/** The newest comes first. */
export function listVersions({ database }: WorldRepository, worldId: string): Promise<WorldVersion[]> {
  return database.versions('readonly', (store) => readRecords(store, worldId));
}

/** Returns the version's text. */
export function readVersion({ database }: WorldRepository, worldId: string, id: string): Promise<string> {
  return database.versions('readonly', async (store) => {
    const record = unseal<VersionRecord>(await readValue(store, [KIND.version, worldId, id]), 'The version');
    return joinChunks(await readChunks(store, worldId, record.pieces));
  });
}

export function deleteVersion({ database }: WorldRepository, worldId: string, id: string): Promise<void> {
  return database.versions('readwrite', async (store) => {
    const records = await readRecords(store, worldId);
    const kept = records.filter((record) => record.id !== id);
    keepOnly(store, worldId, records, kept);
  });
}

/** Also deletes the versions that have expired. Skips an automatic version whose text equals the newest version's. */
export function addVersion(
  { database, clock }: WorldRepository,
  worldId: string,
  chunks: ChunkedText,
  details: Pick<WorldVersion, 'kind' | 'label' | 'title'>,
): Promise<void> {
  const time = clock.now();
  return database.versions('readwrite', async (store) => {
    const older = await readRecords(store, worldId);
    const storedHashes = new Set((await readKeys(store, keyRange(KIND.chunk, worldId))).map((key) => key[2]));
    const hashes = await writeChunks(store, worldId, chunks, storedHashes);
    if (details.kind === 'automatic' && older[0]?.pieces.join() === hashes.join()) return;
    const sequence = (older[0]?.sequence ?? 0) + 1;
    const size = countCharacters(chunks);
    const record: VersionRecord = { ...details, id: randomId(), time, size, sequence, pieces: hashes };
    store.put(seal(record), [KIND.version, worldId, record.id]);
    const records = [record, ...older];
    keepOnly(store, worldId, records, selectRetained(records, time));
  });
}

async function readRecords(store: IDBObjectStore, worldId: string): Promise<VersionRecord[]> {
  return (await readEntries(store, keyRange(KIND.version, worldId)))
    .map(({ key, value }) => tryUnseal<VersionRecord>(value) ?? { ...UNREADABLE, id: key[2], pieces: [] })
    .sort((a, b) => b.sequence - a.sequence);
}

/** Deletes the other versions, and the chunks that only they use. */
function keepOnly(store: IDBObjectStore, worldId: string, all: VersionRecord[], kept: VersionRecord[]): void {
  const dropped = all.filter((record) => !kept.includes(record));
  for (const { id } of dropped) store.delete([KIND.version, worldId, id]);
  const keptHashes = new Set(kept.flatMap((record) => record.pieces));
  for (const hash of new Set(dropped.flatMap((record) => record.pieces))) {
    if (!keptHashes.has(hash)) store.delete([KIND.chunk, worldId, hash]);
  }
}

/** Given versions from the newest to the oldest, returns the named ones, and each period's newest within the limits. */
function selectRetained(records: VersionRecord[], now: number): VersionRecord[] {
  const periods = new Set<string>();
  const countedHashes = new Set<string>();
  let budget = Math.max(MIN_SIZE_BUDGET, 3 * records.reduce((max, { size }) => Math.max(max, size), 0));
  return records.filter((record) => {
    if (record.kind === 'named' || record.kind === 'unreadable') return true;
    const period = getPeriodKey(record, now);
    if (periods.has(period)) return false;
    periods.add(period);
    for (const hash of record.pieces) {
      if (!countedHashes.has(hash)) budget -= getChunkLength(hash);
      countedHashes.add(hash);
    }
    return periods.size <= MAX_UNNAMED_VERSIONS && budget >= 0;
  });
}

/** A recent version is a period of its own. Older versions share an hour, then a day, then a week. */
function getPeriodKey({ id, kind, time }: WorldVersion, now: number): string {
  const age = now - time;
  if (age < (kind === 'bulk' ? 7 * DAY : HOUR)) return id;
  const length = age < DAY ? HOUR : age < 30 * DAY ? DAY : 7 * DAY;
  return `${length} ${Math.floor(time / length)}`;
}

import { randomId } from './checksum.ts';
import { DAY, HOUR } from './clock.ts';
import type { WorldRepository } from './repository.ts';
import { joinPieces, lengthInName, textLength, type Pieces } from './pieces.ts';
import {
  read,
  readEntries,
  readKeys,
  readPieces,
  seal,
  tryUnseal,
  under,
  unseal,
  writePieces,
} from './records.ts';

export interface Version {
  readonly id: string;
  /** A `bulk` version holds the state before a bulk change. An `unreadable` one can only be deleted. */
  readonly kind: 'automatic' | 'bulk' | 'named' | 'unreadable';
  /** The user's name for it, or the reason for a bulk one. */
  readonly label: string;
  readonly title: string;
  readonly time: number;
  /** In characters. */
  readonly size: number;
}

interface VersionRecord extends Version {
  /** Orders versions even when the clock stands still or is put back. */
  readonly sequence: number;
  readonly pieces: readonly string[];
}

const MOST_UNNAMED = 100;
/** The characters that a world's unnamed versions may take: this many, or three times its text if that is more. */
const LEAST_ROOM = 20_000_000;

/** The newest comes first. */
export async function listVersions(repository: WorldRepository, worldId: string): Promise<Version[]> {
  const records = await repository.database.versions('readonly', (store) => readRecords(store, worldId));
  return records.map(({ id, kind, label, title, time, size }) => ({ id, kind, label, title, time, size }));
}

export function readVersion(
  repository: WorldRepository,
  worldId: string,
  versionId: string,
): Promise<string> {
  return repository.database.versions('readonly', async (store) => {
    const { pieces } = unseal<VersionRecord>(
      await read(store, ['version', worldId, versionId]),
      'The version',
    );
    return joinPieces(await readPieces(store, worldId, pieces));
  });
}

export function deleteVersion(
  repository: WorldRepository,
  worldId: string,
  versionId: string,
): Promise<void> {
  return repository.database.versions('readwrite', async (store) => {
    const records = await readRecords(store, worldId);
    const kept = records.filter((record) => record.id !== versionId);
    keepOnly(store, worldId, records, kept);
  });
}

/** Versions share their pieces with each other, but not with the world, so that damage to it spares them. */
export function addVersion(
  repository: WorldRepository,
  worldId: string,
  text: Pieces,
  about: Pick<Version, 'kind' | 'label' | 'title'>,
): Promise<void> {
  const time = repository.clock.now();
  return repository.database.versions('readwrite', async (store) => {
    const older = await readRecords(store, worldId);
    const present = new Set((await readKeys(store, under('piece', worldId))).map((key) => key[2]));
    const pieces = await writePieces(store, worldId, text, present);
    if (about.kind === 'automatic' && older[0]?.pieces.join() === pieces.join()) return;
    const sequence = (older[0]?.sequence ?? 0) + 1;
    const record: VersionRecord = {
      ...about,
      id: randomId(),
      time,
      size: textLength(text),
      sequence,
      pieces,
    };
    store.put(seal(record), ['version', worldId, record.id]);
    const records = [record, ...older];
    keepOnly(store, worldId, records, thin(records, time));
  });
}

async function readRecords(store: IDBObjectStore, worldId: string): Promise<VersionRecord[]> {
  const blank = {
    kind: 'unreadable',
    label: '',
    title: '',
    time: 0,
    size: 0,
    sequence: 0,
    pieces: [],
  } as const;
  return (await readEntries(store, under('version', worldId)))
    .map(({ key, value }) => tryUnseal<VersionRecord>(value) ?? { ...blank, id: key[2] })
    .sort((a, b) => b.sequence - a.sequence);
}

function keepOnly(store: IDBObjectStore, worldId: string, all: VersionRecord[], kept: VersionRecord[]): void {
  const spared = new Set(kept.flatMap((record) => record.pieces));
  for (const record of all.filter((each) => !kept.includes(each))) {
    store.delete(['version', worldId, record.id]);
    for (const name of record.pieces) {
      if (!spared.has(name)) store.delete(['piece', worldId, name]);
      spared.add(name);
    }
  }
}

/** Given the newest first, returns those to keep. */
function thin(records: VersionRecord[], now: number): VersionRecord[] {
  const periods = new Set<string>();
  const counted = new Set<string>();
  let room = Math.max(LEAST_ROOM, 3 * records.reduce((most, { size }) => Math.max(most, size), 0));
  let count = 0;
  return records.filter((record) => {
    if (record.kind === 'named' || record.kind === 'unreadable') return true;
    const period = periodOf(record, now);
    if (periods.has(period)) return false;
    periods.add(period);
    for (const name of record.pieces) {
      if (!counted.has(name)) room -= lengthInName(name);
      counted.add(name);
    }
    return ++count <= MOST_UNNAMED && room >= 0;
  });
}

/** One version is kept for each period, and periods lengthen with age. */
function periodOf({ id, kind, time }: Version, now: number): string {
  const age = now - time;
  if (age < (kind === 'bulk' ? 7 * DAY : HOUR)) return id;
  const length = age < DAY ? HOUR : age < 30 * DAY ? DAY : 7 * DAY;
  return `${length} ${Math.floor(time / length)}`;
}

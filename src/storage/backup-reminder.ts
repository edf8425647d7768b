import { get, update } from 'idb-keyval';
import { DAY } from './clock.ts';
import type { WorldRepository, WorldSummary } from './repository.ts';
import { seal, tryUnseal } from './records.ts';

const KEY = ['backup'];
const SNOOZE_DURATION = 7 * DAY;
/** A reminder is due once this many lines have changed, and the last backup is this old. */
const THRESHOLDS = [
  { lines: 300, age: DAY },
  { lines: 30, age: 14 * DAY },
];

/** Stored: the field names must never change. */
interface BackupRecord {
  readonly time?: number;
  readonly snoozedUntil?: number;
  /** Each world's `changedLines` at the last backup, by id. */
  readonly lines?: Readonly<Record<string, number>>;
}

export interface BackupStatus {
  readonly lastBackup: number | undefined;
  /** This and `changedWorlds` count since the last backup, and leave out worlds in the bin. */
  readonly changedLines: number;
  readonly changedWorlds: number;
  readonly shouldRemind: boolean;
}

export async function getBackupStatus(repository: WorldRepository): Promise<BackupStatus> {
  const record = tryUnseal<BackupRecord>(await get(KEY, repository.database.worlds)) ?? {};
  const changed = (await repository.list())
    .filter((world) => !world.isInBin)
    .map(({ id, created, changedLines }) => ({ created, lines: changedLines - (record.lines?.[id] ?? 0) }))
    .filter(({ lines }) => lines > 0);
  const changedLines = changed.reduce((sum, { lines }) => sum + lines, 0);
  const now = repository.clock.now();
  const since = record.time ?? changed.reduce((first, { created }) => Math.min(first, created), now);
  const isDue = THRESHOLDS.some(({ lines, age }) => changedLines >= lines && now - since >= age);
  const shouldRemind = isDue && now >= (record.snoozedUntil ?? 0);
  return { lastBackup: record.time, changedLines, changedWorlds: changed.length, shouldRemind };
}

export function snoozeBackupReminder(repository: WorldRepository): Promise<void> {
  return updateRecord(repository, { snoozedUntil: repository.clock.now() + SNOOZE_DURATION });
}

export function recordBackup(repository: WorldRepository, worlds: readonly WorldSummary[]): Promise<void> {
  const lines = Object.fromEntries(worlds.map(({ id, changedLines }) => [id, changedLines]));
  return updateRecord(repository, { time: repository.clock.now(), snoozedUntil: 0, lines });
}

function updateRecord({ database }: WorldRepository, fields: BackupRecord): Promise<void> {
  return update(KEY, (old) => seal({ ...tryUnseal<BackupRecord>(old), ...fields }), database.worlds);
}

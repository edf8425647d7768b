import { get, update } from 'idb-keyval';
import { DAY } from './clock.ts';
import type { WorldRepository, WorldSummary } from './repository.ts';
import { seal, tryUnseal } from './records.ts';

const KEY = ['backup'];
const SNOOZE = 7 * DAY;
/** The more has changed, the sooner the reminder comes. */
const THRESHOLDS = [
  { lines: 300, age: DAY },
  { lines: 30, age: 14 * DAY },
];

interface BackupRecord {
  readonly time?: number;
  readonly snoozedUntil?: number;
  /** Each world's `changedLines` at the time. */
  readonly lines?: Readonly<Record<string, number>>;
}

export interface BackupStatus {
  readonly lastBackup: number | undefined;
  /** Since the last backup, outside the bin. */
  readonly changedLines: number;
  readonly changedWorlds: number;
  readonly shouldRemind: boolean;
}

export async function backupStatus(repository: WorldRepository): Promise<BackupStatus> {
  const record = tryUnseal<BackupRecord>(await get(KEY, repository.database.worlds)) ?? {};
  const changed = (await repository.list())
    .map(({ id, binned, created, changedLines }) => ({
      binned,
      created,
      lines: changedLines - (record.lines?.[id] ?? 0),
    }))
    .filter(({ binned, lines }) => !binned && lines > 0);
  const changedLines = changed.reduce((sum, { lines }) => sum + lines, 0);
  const now = repository.clock.now();
  const since = record.time ?? changed.reduce((first, { created }) => Math.min(first, created), now);
  const isDue = THRESHOLDS.some(({ lines, age }) => changedLines >= lines && now - since >= age);
  const shouldRemind = isDue && now >= (record.snoozedUntil ?? 0);
  return { lastBackup: record.time, changedLines, changedWorlds: changed.length, shouldRemind };
}

export function snoozeBackupReminder(repository: WorldRepository): Promise<void> {
  return amend(repository, { snoozedUntil: repository.clock.now() + SNOOZE });
}

export function recordBackup(repository: WorldRepository, worlds: readonly WorldSummary[]): Promise<void> {
  const lines = Object.fromEntries(worlds.map(({ id, changedLines }) => [id, changedLines]));
  return amend(repository, { time: repository.clock.now(), snoozedUntil: 0, lines });
}

function amend(repository: WorldRepository, change: BackupRecord): Promise<void> {
  return update(
    KEY,
    (old) => seal({ ...tryUnseal<BackupRecord>(old), ...change }),
    repository.database.worlds,
  );
}

import { runInSlices } from '../../scheduler/slices.ts';
import { getBackupStatus, snoozeBackupReminder } from '../../storage/backup-reminder.ts';
import { makeBackup, restoreBackup, type RestoredFile } from '../../storage/backup.ts';
import { requestPersistence } from '../../storage/persistence.ts';
import type { App } from '../app/app.ts';
import { download } from '../kit/download.ts';
import { saveNow } from './leaving.ts';
import { readTitleInSteps } from '../../world/text/title.ts';
import { formatTimeAgo, pluralize } from './display-text.ts';

const TOPIC = 'backup';
const MAX_FILES_LISTED = 12;

/** The result of making or restoring a backup, in words for the user. */
export interface BackupReport {
  readonly title: string;
  readonly text: string;
  readonly isError: boolean;
}

export async function downloadBackup(app: App): Promise<BackupReport> {
  void requestPersistence();
  const isSaved = await saveNow(app);
  const backup = await makeBackup(app.repository);
  // Swedish dates are YYYY-MM-DD, in local time.
  const name = `Thinker backup ${new Date().toLocaleDateString('sv')}.zip`;
  download(backup.zip, name, 'application/zip');
  // This fails when storage is full, which only makes the next reminder come early.
  await backup.markDone().catch(() => undefined);
  app.notifications.dismiss(({ topic }) => topic === TOPIC);
  const problems = backup.problems.map(({ file, message }) => `${message} What could be read is in ${file}.`);
  if (!isSaved) problems.push('The open world’s unsaved edits are not in it. Download that world as well.');
  return {
    title: `Backed up ${pluralize(backup.worldCount, 'world')}`,
    text: [`Keep “${name}” somewhere safe.`, ...problems].join('\n'),
    isError: problems.length > 0,
  };
}

/** Calls `downloadBackup`, and shows the result in a banner. */
export async function backUp(app: App): Promise<void> {
  app.notifications.banner({ topic: TOPIC, ...(await downloadBackup(app)) });
}

/** Adds the zip's worlds to the repository, and replaces none. Rejects if the zip cannot be read. */
export async function importBackup(app: App, zip: Blob): Promise<BackupReport> {
  const getTitle = async (text: string, name: string): Promise<string> =>
    (await runInSlices(readTitleInSteps(text, name), () => undefined)) ?? name;
  const files = await restoreBackup(app.repository, zip, getTitle);
  const countFiles = (wanted: RestoredFile['outcome']): number =>
    files.filter(({ outcome }) => outcome === wanted).length;
  const [restored, duplicates] = [countFiles('restored'), countFiles('duplicate')];
  if (restored + duplicates + countFiles('failed') === 0)
    throw new Error('This zip file holds no .qtd files.');
  const skipped = files.flatMap((file) =>
    'message' in file ? `${file.file} was left out. ${file.message}` : [],
  );
  const lines = [
    'No world was replaced.',
    duplicates > 0 && `${pluralize(duplicates, 'world')} ${duplicates === 1 ? 'was' : 'were'} here already.`,
    ...skipped.slice(0, MAX_FILES_LISTED),
    skipped.length > MAX_FILES_LISTED &&
      `So were ${pluralize(skipped.length - MAX_FILES_LISTED, 'other file')}.`,
  ];
  return {
    title: `Restored ${pluralize(restored, 'world')}`,
    text: lines.filter(Boolean).join('\n'),
    isError: countFiles('failed') > 0,
  };
}

/** Calls `importBackup`, and shows the result in a banner. */
export async function restoreFromZip(app: App, zip: Blob): Promise<void> {
  const actions = [{ label: 'Show the worlds', run: () => app.command('worlds').run() }];
  app.notifications.banner({ topic: TOPIC, ...(await importBackup(app, zip)), actions });
}

export async function showBackupReminderIfDue(app: App): Promise<void> {
  const status = await getBackupStatus(app.repository).catch(() => undefined);
  if (!status?.shouldRemind) return;
  const since =
    status.lastBackup === undefined
      ? ', and you have no backup yet'
      : ` since you backed up ${formatTimeAgo(status.lastBackup)}`;
  app.notifications.banner({
    topic: TOPIC,
    title: 'Time for a backup?',
    text: `${pluralize(status.changedWorlds, 'world')} changed${since}. A browser can clear its storage, so only a file is safe.`,
    actions: [
      { label: 'Back up now', run: () => backUp(app) },
      { label: 'Not this week', run: () => snoozeBackupReminder(app.repository) },
    ],
  });
}

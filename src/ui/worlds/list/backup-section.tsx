import { ShieldAlert, ShieldCheck } from 'lucide-react';
import { useCallback, useRef, type ReactNode } from 'react';
import { getBackupStatus, type BackupStatus } from '../../../storage/backup-reminder.ts';
import { checkPersistence, requestPersistence, type Persistence } from '../../../storage/persistence.ts';
import { useApp } from '../../app/context.ts';
import { FileInput } from '../../files/file-input.tsx';
import { Button } from '../../kit/button.tsx';
import { useAsyncValue, type RunTask } from '../async-hooks.tsx';
import { downloadBackup, importBackup, type BackupReport } from '../backups.ts';
import { formatTimeAgo, pluralize } from '../display-text.ts';

const PERSISTENCE_MESSAGES: Readonly<Record<Persistence, string>> = {
  persistent: 'This browser has agreed to keep your worlds, even when space runs low.',
  evictable: 'This browser may remove your worlds when space runs low.',
  unsupported: 'This browser does not say whether it will keep your worlds.',
};

const loadPersistence = (): Promise<Persistence> => checkPersistence();

function describeStatus({ lastBackup, changedWorlds }: BackupStatus): string {
  if (lastBackup === undefined) return 'No backup yet.';
  const changed = changedWorlds === 0 ? 'nothing' : pluralize(changedWorlds, 'world');
  return `Backed up ${formatTimeAgo(lastBackup)}; ${changed} changed since.`;
}

async function askForPersistence(): Promise<string | void> {
  if ((await requestPersistence()) === 'persistent') return;
  return 'The browser said no. It may agree once Thinker is installed or bookmarked. Until then, keep a backup.';
}

/** Says whether the browser will keep the stored worlds, and offers to make or restore a backup. */
export function BackupSection({ run, reloadKey }: { run: RunTask; reloadKey: number }): ReactNode {
  const app = useApp();
  const loadStatus = useCallback(() => getBackupStatus(app.repository), [app]);
  const persistence = useAsyncValue(loadPersistence, reloadKey).value;
  const status = useAsyncValue(loadStatus, reloadKey).value;
  const input = useRef<HTMLInputElement>(null);
  const showReport = (pending: Promise<BackupReport>): void =>
    run(() => pending.then(({ title, text, isError }) => ({ text: `${title}. ${text}`, isError })));
  const Shield = persistence === 'persistent' ? ShieldCheck : ShieldAlert;
  return (
    <section className="backups" aria-label="Backups">
      <Shield size={18} className={persistence} aria-hidden />
      <p>
        {persistence && PERSISTENCE_MESSAGES[persistence]} {status && describeStatus(status)}
      </p>
      <div className="backups-actions">
        <Button label="Back up" variant="outlined" onClick={() => showReport(downloadBackup(app))} />
        <Button label="Restore a backup" variant="outlined" onClick={() => input.current?.click()} />
        {persistence === 'evictable' && (
          <Button label="Ask it to keep them" variant="outlined" onClick={() => run(askForPersistence)} />
        )}
      </div>
      <FileInput
        ref={input}
        accept=".zip,application/zip"
        aria-label="Backup file"
        onPick={([zip]) => showReport(importBackup(app, zip))}
      />
    </section>
  );
}

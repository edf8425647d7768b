import { ShieldAlert, ShieldCheck } from 'lucide-react';
import { useCallback, useRef, type ReactNode } from 'react';
import { getBackupStatus, type BackupStatus } from '../../../storage/backup-reminder.ts';
import { checkPersistence, requestPersistence, type Persistence } from '../../../storage/persistence.ts';
import { useApp } from '../../app/context.ts';
import { Button } from '../../kit/button.tsx';
import { importBackup, downloadBackup, type BackupReport } from '../backups.ts';
import type { Act } from '../async-hooks.tsx';
import { useAnswer } from '../use-answer.ts';
import { formatTimeAgo, pluralize } from '../display-text.ts';

const PERSISTENCE: Readonly<Record<Persistence, string>> = {
  persistent: 'This browser has agreed to keep your worlds, even when space runs low.',
  evictable: 'This browser may remove your worlds when space runs low.',
  unsupported: 'This browser does not say whether it will keep your worlds.',
};

const askPersistence = (): Promise<Persistence> => checkPersistence();

function describe({ lastBackup, changedWorlds }: BackupStatus): string {
  if (lastBackup === undefined) return 'No backup yet.';
  const changed = changedWorlds === 0 ? 'nothing' : pluralize(changedWorlds, 'world');
  return `Backed up ${formatTimeAgo(lastBackup)}; ${changed} changed since.`;
}

async function askToKeep(): Promise<string | void> {
  if ((await requestPersistence()) === 'persistent') return;
  return 'The browser said no. It may agree once Thinker is installed or bookmarked. Until then, keep a backup.';
}

/** Whether the browser will keep the library, and backing it up. */
export function BackupSection({ act, round }: { readonly act: Act; readonly round: number }): ReactNode {
  const app = useApp();
  const askBackupStatus = useCallback(() => getBackupStatus(app.repository), [app]);
  const persistence = useAnswer(askPersistence, round).value;
  const status = useAnswer(askBackupStatus, round).value;
  const input = useRef<HTMLInputElement>(null);
  const report = (making: Promise<BackupReport>): void =>
    act(() => making.then(({ title, text, isError }) => ({ text: `${title}. ${text}`, isError })));
  const Shield = persistence === 'persistent' ? ShieldCheck : ShieldAlert;
  return (
    <section className="safekeeping" aria-label="Backups">
      <Shield size={18} className={persistence} aria-hidden />
      <p>
        {persistence && PERSISTENCE[persistence]} {status && describe(status)}
      </p>
      <div className="safekeeping-actions">
        <Button label="Back up" look="outlined" onClick={() => report(downloadBackup(app))} />
        <Button label="Restore a backup" look="outlined" onClick={() => input.current?.click()} />
        {persistence === 'evictable' && (
          <Button label="Ask it to keep them" look="outlined" onClick={() => act(askToKeep)} />
        )}
      </div>
      <input
        ref={input}
        type="file"
        accept=".zip,application/zip"
        aria-label="Backup file"
        className="unseen"
        tabIndex={-1}
        onChange={({ target }) => {
          if (target.files?.[0]) report(importBackup(app, target.files[0]));
          target.value = '';
        }}
      />
    </section>
  );
}

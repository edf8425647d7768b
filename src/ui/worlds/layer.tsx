import { useEffect, type ReactNode } from 'react';
import { Guard } from '../kit/guard.tsx';
import { onDemand } from '../kit/lazy.ts';
import { closeDialog, useDialogs } from './dialogs.ts';
import { LeavingDialog, NewsStack } from '../notifications/banners.tsx';
import { announce } from './news.ts';
import { saverOf, useSession } from './session.ts';

const LibraryDialog = onDemand(() => import('./list/worlds-dialog.tsx'));
const NewDialog = onDemand(() => import('./new-dialog.tsx'));
const VersionsDialog = onDemand(() => import('./versions/versions-dialog.tsx'));
const NoWorld = onDemand(() => import('./no-world.tsx'));
const SafeMode = onDemand(() => import('./safe-mode/safe-mode.tsx'));

/** What is not urgent waits until the map has had the page to itself for this long. */
const QUIET_MS = 2500;

export function WorldsLayer(): ReactNode {
  const { session, textSession, isStarting } = useSession();
  const open = useDialogs((state) => state.open);
  useChores();
  return (
    <>
      {!session && !isStarting && (
        <Guard name="This page" className="card stage-note">
          {textSession ? <SafeMode session={textSession} /> : <NoWorld />}
        </Guard>
      )}
      <NewsStack />
      {open && (
        <Guard name="The dialog" onCrash={reportDialogCrash}>
          {open === 'library' && <LibraryDialog />}
          {open === 'new' && <NewDialog />}
          {open === 'versions' && <VersionsDialog />}
        </Guard>
      )}
      <LeavingDialog />
    </>
  );
}

function reportDialogCrash(): void {
  closeDialog();
  const text = 'Saving and export still work. Reloading the page may mend it.';
  announce({ topic: 'failure', isTrouble: true, title: 'That could not be shown', text });
}

/** The backup reminder, and looking for outside changes to a tied file. If these cannot load, they can wait. */
function useChores(): void {
  const saver = useSession(saverOf);
  useEffect(() => {
    const remind = (): void => void import('./backups.ts').then((it) => it.remindOfBackup(), ignore);
    const timer = setTimeout(remind, QUIET_MS);
    return () => clearTimeout(timer);
  }, []);
  useEffect(() => {
    if (!saver || !('showSaveFilePicker' in window)) return undefined;
    const look = (): void => void import('./file-saving.ts').then((it) => it.lookAtTiedFile(), ignore);
    const timer = setTimeout(look, QUIET_MS);
    addEventListener('focus', look);
    return () => {
      clearTimeout(timer);
      removeEventListener('focus', look);
    };
  }, [saver]);
}

function ignore(): void {}

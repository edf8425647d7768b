import { useEffect, type ReactNode } from 'react';
import type { App } from '../app/app.ts';
import { useApp, useAppState } from '../app/context.ts';
import { closeDialog } from '../app/panels.ts';
import { Guard } from '../kit/guard.tsx';
import { lazyComponent } from '../kit/lazy.ts';
import { Banner, Banners } from '../notifications/banners.tsx';
import { BACKUP_MODULE, SAVE_TO_FILE_MODULE } from './commands.ts';
import { downloadOpenWorld } from './downloads.ts';
import { UnsavedWorldDialog } from './unsaved-world-dialog.tsx';
import { useSaveState } from './session-hooks.ts';

const WorldsDialog = lazyComponent(() => import('./list/worlds-dialog.tsx'));
const NewDialog = lazyComponent(() => import('./new-world-dialog.tsx'));
const VersionsDialog = lazyComponent(() => import('./versions/versions-dialog.tsx'));
const NoWorld = lazyComponent(() => import('./no-world.tsx'));
const SafeMode = lazyComponent(() => import('./safe-mode/safe-mode.tsx'));

/** What is not urgent waits until the map has had the page to itself for this long. */
const QUIET_MS = 2500;

export function WorldsLayer(): ReactNode {
  const app = useApp();
  const { session, isStarting, dialog: open } = useAppState((state) => state);
  useBackgroundChecks(app);
  return (
    <>
      {session?.mode !== 'map' && !isStarting && (
        <Guard name="This page" className="card stage-note">
          {session ? <SafeMode session={session} /> : <NoWorld />}
        </Guard>
      )}
      <Banners>
        <SaveFailure />
      </Banners>
      {open && (
        <Guard name="The dialog" onCrash={() => reportDialogCrash(app)}>
          {open === 'worlds' && <WorldsDialog />}
          {open === 'new world' && <NewDialog />}
          {open === 'versions' && <VersionsDialog />}
        </Guard>
      )}
      <UnsavedWorldDialog />
    </>
  );
}

/** It cannot be dismissed, and goes when saving works again. */
function SaveFailure(): ReactNode {
  const app = useApp();
  const state = useSaveState();
  if (state?.status !== 'failed') return null;
  const text = `${state.message} Your work is still in this tab: keep it open, or download the world.`;
  const actions = [
    { label: 'Try again', run: () => app.saver?.requestWrite() },
    { label: 'Download', run: () => downloadOpenWorld(app) },
  ];
  return <Banner isError title="This world is not saved" text={text} actions={actions} />;
}

function reportDialogCrash(app: App): void {
  closeDialog(app);
  const text = 'Saving and export still work. Reloading the page may mend it.';
  app.notifications.banner({ topic: 'failure', isError: true, title: 'That could not be shown', text });
}

/** The backup reminder, and looking for outside changes to a tied file. If these cannot load, they can wait. */
function useBackgroundChecks(app: App): void {
  const saver = useAppState((state) => state.session?.saver);
  useEffect(() => {
    const remind = (): void =>
      void BACKUP_MODULE.load().then((it) => it.showBackupReminderIfDue(app), ignore);
    const timer = setTimeout(remind, QUIET_MS);
    return () => clearTimeout(timer);
  }, [app]);
  useEffect(() => {
    if (!saver || !('showSaveFilePicker' in window)) return undefined;
    const look = (): void => void SAVE_TO_FILE_MODULE.load().then((it) => it.checkDiskFile(app), ignore);
    const timer = setTimeout(look, QUIET_MS);
    addEventListener('focus', look);
    return () => {
      clearTimeout(timer);
      removeEventListener('focus', look);
    };
  }, [app, saver]);
}

function ignore(): void {}

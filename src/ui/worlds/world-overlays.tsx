import { useEffect, type ReactNode } from 'react';
import type { App } from '../app/app.ts';
import { useApp, useAppState } from '../app/context.ts';
import { closeDialog } from '../app/panels.ts';
import { ErrorBoundary } from '../kit/error-boundary.tsx';
import { lazyComponent } from '../kit/lazy.ts';
import { Banner, Banners } from '../notifications/banners.tsx';
import { BACKUP_MODULE, SAVE_TO_FILE_MODULE } from './commands.ts';
import { downloadOpenWorld } from './downloads.ts';
import { UnsavedWorldDialog } from './unsaved-world-dialog.tsx';
import { useSaveState } from './session-hooks.ts';

const WorldsDialog = lazyComponent(() => import('./list/worlds-dialog.tsx'));
const NewWorldDialog = lazyComponent(() => import('./new-world-dialog.tsx'));
const VersionsDialog = lazyComponent(() => import('./versions/versions-dialog.tsx'));
const PictureDialog = lazyComponent(() => import('../files/picture-dialog.tsx'));
const TableDialog = lazyComponent(() => import('../files/tables/table-dialog.tsx'));
const NoWorld = lazyComponent(() => import('./no-world.tsx'));
const SafeMode = lazyComponent(() => import('./safe-mode/safe-mode.tsx'));

/** Background checks wait this long, so as not to compete with opening a world. */
const BACKGROUND_DELAY_MS = 2500;

/** The banners, the dialogs about worlds, and what replaces the map in safe mode or with no world open. */
export function WorldOverlays(): ReactNode {
  const app = useApp();
  const { session, isStarting, dialog, tableImport } = useAppState((state) => state);
  useBackgroundChecks(app);
  return (
    <>
      {session?.mode !== 'map' && !isStarting && (
        <ErrorBoundary name="This page" className="card map-message">
          {session ? <SafeMode session={session} /> : <NoWorld />}
        </ErrorBoundary>
      )}
      <Banners>
        <SaveFailureBanner />
      </Banners>
      {(dialog ?? tableImport) && (
        <ErrorBoundary name="The dialog" onCrash={() => reportDialogCrash(app)}>
          {dialog === 'worlds' && <WorldsDialog />}
          {dialog === 'new world' && <NewWorldDialog />}
          {dialog === 'versions' && <VersionsDialog />}
          {dialog === 'picture' && session?.editor && <PictureDialog />}
          {tableImport && <TableDialog request={tableImport} />}
        </ErrorBoundary>
      )}
      <UnsavedWorldDialog />
    </>
  );
}

/** This banner cannot be dismissed. It goes when saving works again. */
function SaveFailureBanner(): ReactNode {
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
  app.store.setState({ tableImport: undefined });
  const text = 'Saving and export still work. Reloading the page may fix it.';
  app.notifications.banner({ topic: 'failure', isError: true, title: 'That could not be shown', text });
}

/** Checks whether a backup is due, and whether the world's file has changed on disk. A failure to load is ignored. */
function useBackgroundChecks(app: App): void {
  const saver = useAppState((state) => state.session?.saver);
  useEffect(() => {
    const remind = (): void =>
      void BACKUP_MODULE.load().then((module) => module.showBackupReminderIfDue(app), ignore);
    const timer = setTimeout(remind, BACKGROUND_DELAY_MS);
    return () => clearTimeout(timer);
  }, [app]);
  useEffect(() => {
    if (!saver || !('showSaveFilePicker' in window)) return undefined;
    const check = (): void =>
      void SAVE_TO_FILE_MODULE.load().then((module) => module.checkDiskFile(app), ignore);
    const timer = setTimeout(check, BACKGROUND_DELAY_MS);
    addEventListener('focus', check);
    return () => {
      clearTimeout(timer);
      removeEventListener('focus', check);
    };
  }, [app, saver]);
}

function ignore(): void {}

/** The banners that tell the user what happened to a stored world. */
import type { NotificationAction } from '../../editor/notifications.ts';
import type { AutosaveNotice } from '../../storage/autosave.ts';
import type { StorageFailure } from '../../storage/failure.ts';
import { listVersions, readVersion } from '../../storage/versions.ts';
import type { App } from '../app/app.ts';
import { unreadableWorldActions } from './downloads.ts';

const OPEN_FAILURE = { topic: 'opening', isError: true, isAboutOpenWorld: true };

/** Opens a copy of the newest readable version. Versions are stored apart, so they may outlive a damaged world. */
async function openLastVersion(app: App, id: string): Promise<void> {
  for (const version of await listVersions(app.repository, id)) {
    const text = await readVersion(app.repository, id, version.id).catch(() => undefined);
    if (text !== undefined) return app.address.visit(await app.repository.create(text, version.title));
  }
  throw new Error('This world has no version that can be read.');
}

export function showOpenFailure(app: App, id: string, failure: StorageFailure, retry: () => unknown): void {
  const { cause, message } = failure;
  const show = (title: string, text: string, actions?: NotificationAction[]): void =>
    app.notifications.banner({ ...OPEN_FAILURE, title, text, actions });
  const downloads = unreadableWorldActions(app, id).map((action) => ({ ...action, keepsOpen: true }));
  if (cause === 'missing') {
    const text =
      'It may have been deleted, or made in another browser. A world’s address works only where the world is stored.';
    show('There is no such world in this browser', text);
  } else if (cause === 'damaged') {
    show('This world is damaged', `${message} It has been left exactly as it is.`, [
      ...downloads,
      { label: 'Open a copy of its last version', keepsOpen: true, run: () => openLastVersion(app, id) },
    ]);
  } else if (cause === 'newer') {
    const text = `${message} It has been left exactly as it is. Reload the page to look for an update.`;
    show('This world needs a newer Thinker', text, downloads);
  } else show('The world was not opened', message, [{ label: 'Try again', run: retry }]);
}

export function showBinBanner(app: App, id: string): void {
  app.notifications.banner({
    topic: 'bin',
    isAboutOpenWorld: true,
    title: 'This world is in the bin',
    text: 'Editing it brings it back.',
    actions: [{ label: 'Restore', run: () => app.repository.restoreFromBin(id) }],
  });
}

export function showSaveNotice(app: App, notice: AutosaveNotice): void {
  const { notifications, address } = app;
  switch (notice.kind) {
    case 'draft outdated':
      return notifications.banner({
        topic: 'draft',
        isAboutOpenWorld: true,
        title: 'This world has changed since your draft',
        text: 'Fixing the draft replaces those changes, which are then kept under Versions. Discarding it keeps them.',
      });
    case 'draft resolved':
      return notifications.dismiss(({ topic }) => topic === 'draft');
    case 'recovered':
      return notifications.banner({
        topic: `recovered ${notice.id}`,
        title: 'Edits from a closed tab were recovered',
        text: 'This world had changed by then, so they are kept as a separate world.',
        actions: [{ label: 'Open that world', run: () => address.visit(notice.id) }],
      });
    case 'unbinned':
      return notifications.banner({
        topic: 'bin',
        isAboutOpenWorld: true,
        title: 'This world is out of the bin',
        text: 'It was in the bin, and your edit brought it back.',
      });
    case 'copied':
      app.store.setState({ diskFile: undefined });
      address.setWorld(notice.id, 'replace');
      if (notice.why !== 'conflict') {
        const text =
          notice.why === 'missing'
            ? 'The stored world had been deleted, so all that was in this tab is kept as a new one.'
            : 'The stored world can no longer be read, and is left as it is. All that was in this tab is kept as a new one.';
        return notifications.banner({ topic: 'copied', title: 'Your work is now a new world', text });
      }
      return notifications.banner({
        topic: 'copied',
        title: 'Another tab changed the same part',
        text: 'Both are kept. This tab carries on in a copy with your edits, and the original has the other tab’s.',
        actions: [{ label: 'Open the original', run: () => address.visit(notice.from) }],
      });
  }
}

import type { StorageFailure } from '../../storage/failure.ts';
import { repository } from './library.ts';
import { listVersions, readVersion } from '../../storage/versions.ts';
import { visit } from '../app/address.ts';
import { downloadSalvage } from './downloads.ts';
import { announce, type NewsAction } from './news.ts';

/** For a world that cannot be read. Neither changes what is stored. */
function salvageActions(id: string): NewsAction[] {
  return [
    { label: 'Download what can be read', stays: true, run: () => downloadSalvage(id, 'text') },
    { label: 'Download the raw records', stays: true, run: () => downloadSalvage(id, 'records') },
  ];
}

/** Versions are stored apart from their world, and so may have been spared. */
async function openLastVersion(id: string): Promise<void> {
  for (const version of await listVersions(repository, id)) {
    const text = await readVersion(repository, id, version.id).catch(() => undefined);
    if (text !== undefined) return visit(await repository.create(text, version.title));
  }
  throw new Error('This world has no version that can be read.');
}

export function announceUnopened(id: string, { cause, message }: StorageFailure, retry: () => unknown): void {
  const common = { topic: 'opening', isTrouble: true, isAboutOpenWorld: true };
  if (cause === 'missing') {
    const text =
      'It may have been deleted, or made in another browser. A world’s address works only where the world is stored.';
    announce({ ...common, title: 'There is no such world in this browser', text });
  } else if (cause === 'damaged') {
    const text = `${message} It has been left exactly as it is.`;
    const actions = [
      ...salvageActions(id),
      { label: 'Open a copy of its last version', stays: true, run: () => openLastVersion(id) },
    ];
    announce({ ...common, title: 'This world is damaged', text, actions });
  } else if (cause === 'newer') {
    const text = `${message} It has been left exactly as it is. Reload the page to look for an update.`;
    announce({ ...common, title: 'This world needs a newer Thinker', text, actions: salvageActions(id) });
  } else {
    const actions = [{ label: 'Try again', run: retry }];
    announce({ ...common, title: 'The world was not opened', text: message, actions });
  }
}

export function announceBinned(id: string): void {
  announce({
    topic: 'bin',
    isAboutOpenWorld: true,
    title: 'This world is in the bin',
    text: 'Editing it brings it back.',
    actions: [{ label: 'Restore', run: () => repository.restore(id) }],
  });
}

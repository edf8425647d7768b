import type { SaverNotice } from '../../storage/saver.ts';
import { showAddress, visit } from '../app/address.ts';
import { announce } from './news.ts';

export function announceRecovery(id: string): void {
  announce({
    topic: `recovered ${id}`,
    title: 'Edits from a closed tab were recovered',
    text: 'This world had changed by then, so they are kept as a separate world.',
    actions: [{ label: 'Open that world', run: () => visit(id) }],
  });
}

export function hearSaver(notice: SaverNotice): void {
  if (notice.kind === 'recovered') return announceRecovery(notice.id);
  if (notice.kind === 'unbinned') {
    return announce({
      topic: 'bin',
      isAboutOpenWorld: true,
      title: 'This world is out of the bin',
      text: 'It was in the bin, and your edit brought it back.',
    });
  }
  const { id, from, why } = notice;
  showAddress(id, 'replace');
  if (why === 'conflict') {
    return announce({
      topic: 'copied',
      title: 'Another tab changed the same part',
      text: 'Both are kept. This tab carries on in a copy with your edits, and the original has the other tab’s.',
      actions: [{ label: 'Open the original', run: () => visit(from) }],
    });
  }
  announce({
    topic: 'copied',
    title: 'Your work is now a new world',
    text:
      why === 'missing'
        ? 'The stored world had been deleted, so all that was in this tab is kept as a new one.'
        : 'The stored world can no longer be read, and is left as it is. All that was in this tab is kept as a new one.',
  });
}

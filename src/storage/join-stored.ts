import { mergeTexts } from './merge.ts';
import { joinPieces } from './pieces.ts';
import type { SaverHost } from './saver.ts';
import type { StoredWorld } from './stored-world.ts';
import type { WorkingCopy } from './working-copy.ts';

/**
 * Moves a tab and its editor onto a later stored state, keeping the tab's own edits. False, and nothing changes, if
 * that cannot be done safely. It is synchronous so that no edit can slip in between.
 */
export function joinStored(
  copy: WorkingCopy,
  theirs: StoredWorld,
  host: SaverHost,
  merge: typeof mergeTexts | undefined,
): boolean {
  const mine = joinPieces(copy.pieces);
  const stored = joinPieces(theirs.pieces);
  // This happens when someone else has taken in what this tab flushed.
  const isOwnEarlierState = theirs.head.writer === copy.writer;
  const title = isOwnEarlierState || copy.title !== copy.base.title ? copy.title : theirs.head.title;
  let text: string | undefined = isOwnEarlierState ? mine : stored;
  try {
    if (copy.isEdited && text !== mine) {
      text = merge?.(joinPieces(copy.base.pieces), mine, stored);
      if (text === undefined || !host.accepts(text)) return false;
    }
    if (text !== mine || title !== copy.title)
      host.replaceText(text, title, copy.isEdited ? 'merged' : 'followed');
  } catch {
    return false;
  }
  copy.resetTo(theirs);
  if (text !== stored) copy.setText(text);
  copy.setTitle(title);
  return true;
}

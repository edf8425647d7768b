/**
 * How tabs share a world. They take no lock: each write checks that the stored revision is the one that its edits build
 * on, and each tab broadcasts its writes. A tab that hears of a later revision, or whose write is refused, *rebases* onto
 * that revision. With no edits of its own it just shows the stored text. Otherwise it merges the two texts (merge.ts)
 * and saves the result. If they cannot be merged, the saver keeps this tab's text as a new world, so neither is lost.
 */
import { joinChunks } from './chunked-text.ts';
import type { mergeTexts } from './merge.ts';
import type { StoredWorld } from './stored-world.ts';
import type { WorkingCopy } from './working-copy.ts';

type Merge = typeof mergeTexts;

export interface RebaseHost {
  /** Whether a merged text parses. */
  canParse(text: string): boolean;
  /** Shows another tab's text, or a merge with it. Later patches must build on this text; throw to refuse it. */
  replaceText(text: string, title: string, how: 'followed' | 'merged'): void;
}

/**
 * Returns false, having changed nothing, if the texts conflict or the host refuses the result. It is synchronous so that
 * no edit can come in between; the caller loads `merge` beforehand if there are edits to merge.
 */
export function rebase(copy: WorkingCopy, stored: StoredWorld, host: RebaseHost, merge?: Merge): boolean {
  const mine = joinChunks(copy.chunks);
  const theirs = joinChunks(stored.chunks);
  // This happens when another tab has applied this tab's recovery record.
  const isOwnEarlierState = stored.metadata.writer === copy.writer;
  const title = isOwnEarlierState || copy.title !== copy.base.title ? copy.title : stored.metadata.title;
  let text: string | undefined = isOwnEarlierState ? mine : theirs;
  try {
    if (copy.isEdited && text !== mine) {
      text = merge?.(joinChunks(copy.base.chunks), mine, theirs);
      if (text === undefined || !host.canParse(text)) return false;
    }
    if (text !== mine || title !== copy.title)
      host.replaceText(text, title, copy.isEdited ? 'merged' : 'followed');
  } catch {
    return false;
  }
  copy.resetTo(stored);
  if (text !== theirs) copy.setText(text);
  copy.setTitle(title);
  return true;
}

import { captionBlocks } from '../../editor/actions/formatted-captions.ts';
import type { Editor } from '../../editor/editor.ts';
import { textOf } from '../../syntax/data.ts';
import type { Id } from '../../world/records.ts';
import { toSafeUrl } from '../../util/safe-url.ts';

/** Returns an entity's `url`, or else the first link in its caption. */
export function addressOf(editor: Editor, id: Id): string | undefined {
  const url = editor.layoutModel.appearance.property(id, 'url');
  if (url !== undefined) return textOf(url);
  const runs = captionBlocks(editor, id)?.flatMap((block) => block.runs);
  return runs?.find(({ link }) => link !== undefined)?.link;
}

/** Opens an address of an entity in a new tab. */
export function openUrl(editor: Editor, id: Id, text = addressOf(editor, id) ?? ''): void {
  const url = toSafeUrl(text);
  if (url) open(url, '_blank', 'noopener,noreferrer');
  else editor.refuse(`Only http, https and mailto links open, and this is “${text.slice(0, 80)}”.`);
}

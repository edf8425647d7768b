import type { Editor } from '../../editor/editor.ts';
import { textOf } from '../../syntax/data.ts';
import type { Id } from '../../world/records.ts';
import { toSafeUrl } from '../../util/safe-url.ts';

/** Opens a node's `url` property in a new tab. */
export function openUrl(editor: Editor, node: Id): void {
  const text = textOf(editor.evaluator.get(node, 'url'));
  const url = toSafeUrl(text);
  if (url) open(url, '_blank', 'noopener,noreferrer');
  else editor.refuse(`Only http, https and mailto links open, and this is “${text.slice(0, 80)}”.`);
}

/** The command that copies a link with the whole world in its fragment. See storage/copy-link.ts. */
import type { Command } from '../../editor/commands/command.ts';
import type { Editor } from '../../editor/editor.ts';
import { encodeCopyLink, MAX_LINK_TEXT_BYTES } from '../../storage/copy-link.ts';

const TOO_LARGE = 'This world is too large for a link. Export it, and send the file instead.';
const NO_CLIPBOARD =
  'The browser did not let Thinker use the clipboard. Export the world, and send the file.';
/** No node is written in fewer bytes, so a huge world is refused without being written out. */
const MIN_BYTES_PER_NODE = 2;

/** Resolves to undefined if the world is too large. */
async function createLink(editor: Editor): Promise<string | undefined> {
  editor.doc.applyPendingEdit();
  if (editor.world.nodeCount * MIN_BYTES_PER_NODE > MAX_LINK_TEXT_BYTES) return undefined;
  const fragment = await encodeCopyLink(editor.doc.text.whole());
  return fragment && location.origin + location.pathname + fragment;
}

async function copyLink(editor: Editor): Promise<void> {
  const link = createLink(editor);
  try {
    // Safari allows writing to the clipboard only during the click, so the clipboard is given a promise.
    const content = link.then((url) =>
      url === undefined ? Promise.reject(new Error(TOO_LARGE)) : new Blob([url], { type: 'text/plain' }),
    );
    content.catch(() => undefined);
    await navigator.clipboard.write([new ClipboardItem({ 'text/plain': content })]);
  } catch {
    return void editor.refuse((await link) === undefined ? TOO_LARGE : NO_CLIPBOARD);
  }
  const isLocal = ['127.0.0.1', 'localhost'].includes(location.hostname);
  editor.notifications.toast(
    isLocal
      ? 'Link copied. It opens a copy of this world on any computer that is running Thinker.'
      : 'Link copied. Whoever opens it gets a copy of this world.',
  );
}

export const COPY_LINK_COMMAND: Command = {
  id: 'copy-link',
  label: 'Copy link',
  group: 'World',
  run: (editor) => void copyLink(editor),
};

/** The clipboard without a clipboard event, as from a menu. */
import type { Clip } from '../../editor/clipboard/clip.ts';
import { copy, cut } from '../../editor/clipboard/copy.ts';
import type { Editor } from '../../editor/editor.ts';
import { pasting } from './parts.ts';

const TYPES = { text: 'text/plain', html: 'text/html' } as const;

/** Stands in for the clipboard where the browser keeps it from the page. */
let lastClip: Clip | undefined;

async function write(flavours: readonly (readonly [string, string])[]): Promise<void> {
  const blobs = flavours.map(([type, content]) => [type, new Blob([content], { type })] as const);
  await navigator.clipboard.write([new ClipboardItem(Object.fromEntries(blobs))]);
}

/** `data` is a clipboard event's, while that lasts. */
export function toClipboard(editor: Editor, how: 'copy' | 'cut', data: DataTransfer | null = null): void {
  const clip = how === 'cut' ? cut(editor) : copy(editor);
  if (!clip) return;
  lastClip = clip;
  const flavours: [string, string][] = [[TYPES.text, clip.text]];
  if (clip.html !== '') flavours.push([TYPES.html, clip.html]);
  if (data) for (const [type, content] of flavours) data.setData(type, content);
  else
    write(flavours).catch(() =>
      editor.notifications.toast('The browser kept this from the clipboard. Paste in Thinker’s menu still has it.'),
    );
}

async function read(): Promise<Clip> {
  const items = await navigator.clipboard.read();
  const contentOf = async (type: string): Promise<string> =>
    (await items.find(({ types }) => types.includes(type))?.getType(type))?.text() ?? '';
  return { text: await contentOf(TYPES.text), html: await contentOf(TYPES.html) };
}

export async function pasteFromClipboard(editor: Editor): Promise<void> {
  const clip = await read().catch(() => lastClip);
  if (clip) pasting.use(({ paste }) => paste(editor, clip));
  else
    editor.refuse(
      'The browser did not let Thinker read the clipboard. Allow it, or paste with the keyboard.',
    );
}

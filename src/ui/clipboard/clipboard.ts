/** Connects the editor's copy and paste to the system clipboard, by clipboard events and by commands. */
import type { ClipboardContent } from '../../editor/clipboard/content.ts';
import { copy, cut } from '../../editor/clipboard/copy.ts';
import { duplicate } from '../../editor/clipboard/insert.ts';
import { needsReaders, paste } from '../../editor/clipboard/paste.ts';
import { copyStyle, pasteStyle } from '../../editor/clipboard/style.ts';
import { isAnyEntity, isStyled, isWorldEntity, onActive } from '../../editor/commands/active-entity.ts';
import type { Command } from '../../editor/commands/command.ts';
import type { Editor } from '../../editor/editor.ts';
import { lazyModule } from '../../scheduler/lazy-module.ts';
import type { App } from '../app/app.ts';
import { outlineTreeOf } from '../app/focus.ts';
import { pasteCellIntoField } from './cell-paste.ts';

/** The part of the readers that most pastes from other programs wait for. */
export const HTML_LIST_READER = lazyModule(() => import('../../formats/markup/html-list.ts'));
/** The readers of all formats are too large for the first load, and a plain outline needs none. */
const PASTE_READERS = lazyModule(() => import('./paste-readers.ts'));

const MEDIA_TYPES = { text: 'text/plain', html: 'text/html' } as const;

/** Writes to a clipboard event's `data` if given, or else by the Clipboard API, which the browser may deny. */
function writeClipboard(app: App, editor: Editor, action: 'copy' | 'cut', data?: DataTransfer | null): void {
  const clip = action === 'cut' ? cut(editor) : copy(editor);
  if (!clip) return;
  app.lastClip = clip;
  const contents: [string, string][] = [[MEDIA_TYPES.text, clip.text]];
  if (clip.html !== '') contents.push([MEDIA_TYPES.html, clip.html]);
  if (data) return contents.forEach(([type, content]) => data.setData(type, content));
  const blobs = contents.map(([type, content]) => [type, new Blob([content], { type })] as const);
  (async () => navigator.clipboard.write([new ClipboardItem(Object.fromEntries(blobs))]))().catch(() =>
    app.notifications.toast('The browser blocked the clipboard. You can still use Paste in Thinker’s menu.'),
  );
}

async function readClipboard(): Promise<ClipboardContent> {
  const items = await navigator.clipboard.read();
  const contentOf = async (type: string): Promise<string> =>
    (await items.find(({ types }) => types.includes(type))?.getType(type))?.text() ?? '';
  return { text: await contentOf(MEDIA_TYPES.text), html: await contentOf(MEDIA_TYPES.html) };
}

function pasteClip(app: App, editor: Editor, clip: ClipboardContent): void {
  const { loaded } = PASTE_READERS;
  if (loaded || !needsReaders(clip)) return paste(editor, clip, loaded?.createPasteReaders(app));
  app.attempt('Nothing was pasted', async () => {
    const { createPasteReaders } = await PASTE_READERS.load();
    if (app.editor === editor) paste(editor, clip, createPasteReaders(app));
  });
}

async function pasteFromMenu(app: App, editor: Editor): Promise<void> {
  const clip = await readClipboard().catch(() => app.lastClip);
  if (clip) pasteClip(app, editor, clip);
  else
    editor.refuse(
      'The browser did not let Thinker read the clipboard. Allow it, or paste with the keyboard.',
    );
}

export function listenToClipboard(app: App): void {
  /** Returns the editor if the event is meant for its selection, and not for text that is being typed. */
  const editorFor = (event: Event): Editor | undefined => {
    const { editor, isMapFocused, state } = app;
    const isOutlineFocused = document.activeElement === outlineTreeOf(app);
    const isHandledElsewhere =
      event.defaultPrevented || editor?.state.typing !== undefined || state.isPresenting;
    return !isHandledElsewhere && (isMapFocused || isOutlineFocused) ? editor : undefined;
  };
  for (const action of ['copy', 'cut'] as const) {
    document.addEventListener(action, (event) => {
      const editor = editorFor(event);
      if (!editor) return;
      event.preventDefault();
      writeClipboard(app, editor, action, event.clipboardData);
    });
    // Unless this is cancelled, Safari offers neither action while no text is selected.
    document.addEventListener(`before${action}`, (event) => editorFor(event) && event.preventDefault());
  }
  document.addEventListener('paste', (event) => {
    const editor = editorFor(event);
    const data = event.clipboardData;
    if (!editor || !data) return pasteCellIntoField(event);
    const clip = { text: data.getData(MEDIA_TYPES.text), html: data.getData(MEDIA_TYPES.html) };
    // Pasted files have their own listeners.
    if (clip.text === '' && data.files.length > 0) return;
    event.preventDefault();
    pasteClip(app, editor, clip);
  });
}

export function clipboardCommands(app: App): Command[] {
  const native = { group: 'Edit', isKeyNative: true } as const;
  const write = (action: 'copy' | 'cut'): Pick<Command, 'applies' | 'run'> =>
    onActive(isAnyEntity, (editor) => writeClipboard(app, editor, action));
  const run = (editor: Editor): void => void pasteFromMenu(app, editor);
  return [
    { ...native, id: 'copy', label: 'Copy', keys: ['Mod+C'], ...write('copy') },
    { ...native, id: 'cut', label: 'Cut', keys: ['Mod+X'], ...write('cut') },
    { ...native, id: 'paste', label: 'Paste', keys: ['Mod+V'], run },
    {
      id: 'duplicate',
      label: 'Duplicate',
      group: 'Edit',
      keys: ['Mod+D'],
      ...onActive(isWorldEntity, duplicate),
    },
    {
      id: 'copy-style',
      label: 'Copy style',
      group: 'Edit',
      keys: ['Mod+Alt+C'],
      ...onActive(isStyled, (editor, id) => {
        app.copiedStyle = copyStyle(editor, id);
        app.notifications.toast('Style copied.');
      }),
    },
    {
      id: 'paste-style',
      label: 'Paste style',
      group: 'Edit',
      keys: ['Mod+Alt+V'],
      ...onActive(isStyled, (editor) =>
        app.copiedStyle
          ? pasteStyle(editor, app.copiedStyle)
          : editor.refuse('Use Copy style on a node or link first.'),
      ),
    },
  ];
}

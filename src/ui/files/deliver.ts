import type { Editor } from '../../editor/editor.ts';
import { formatOfFileName, stemOf, type FormatInfo } from '../../formats/names.ts';
import { safeStem } from '../../storage/file-names.ts';
import { captionOf } from '../../world/records.ts';
import { useApp } from '../app/panels.ts';
import { download } from '../kit/download.ts';
import { useSession } from '../worlds/session.ts';

const DRAFT_LEFT_OUT =
  'What is typed in the Text panel has an error, so this is the world as it was before that.';

export function settledText(editor: Editor): string {
  try {
    editor.doc.flush();
  } catch (error) {
    // The saver hears of an edit before layout can fail on it, so its text is still whole.
    reportError(error);
  }
  return useSession.getState().session?.saver.text() ?? editor.doc.text.whole();
}

/** Downloads an export under the world's name, and shows the notes on what it could not carry. */
export function deliver(
  { world, state }: Editor,
  content: BlobPart,
  { extensions, mediaType }: Pick<FormatInfo, 'extensions' | 'mediaType'>,
  notes: readonly string[] = [],
): void {
  const title = captionOf(world.title);
  // Plain data is called after its file, extension and all.
  const stem = world.top.form !== 'world' && formatOfFileName(title) ? stemOf(title) : title;
  const fileName = `${safeStem(stem)}.${extensions[0]}`;
  // Some browsers add .txt to the name of any file that is called plain text.
  download(content, fileName, mediaType === 'text/plain' ? 'application/octet-stream' : mediaType);
  const lines = (state.draft ? [DRAFT_LEFT_OUT] : []).concat(notes);
  const report = { kind: 'report', title: `Exported ${fileName}`, lines } as const;
  if (lines.length > 0) useApp.setState({ message: report });
  else if (useApp.getState().message?.title.startsWith('Exported ')) useApp.setState({ message: undefined });
}

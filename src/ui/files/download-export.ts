import type { Editor } from '../../editor/editor.ts';
import { formatOfFileName, stemOf, type FormatInfo } from '../../formats/format-table.ts';
import { toFileStem } from '../../storage/file-names.ts';
import { storedWords } from '../../meta/caption-words.ts';
import type { App } from '../app/app.ts';
import { download } from '../kit/download.ts';

const DRAFT_LEFT_OUT =
  'What is typed in the Text panel has an error, so this is the world as it was before that.';

/** Returns the world's text, including what is still being typed. It works even if the editor has crashed. */
export function getLatestText(app: App, editor: Editor): string {
  try {
    editor.doc.applyPendingEdit();
  } catch (error) {
    // The saver records an edit before the layout can fail on it, so the saver's text is still complete.
    reportError(error);
  }
  return app.saver?.getText() ?? editor.doc.text.whole();
}

/** Downloads an export under the world's title, and reports `notes`, which say what the export left out. */
export function downloadExport(
  app: App,
  { world, state }: Editor,
  content: BlobPart,
  { extensions, mediaType, writtenAs }: Pick<FormatInfo, 'extensions' | 'mediaType' | 'writtenAs'>,
  notes: readonly string[] = [],
): void {
  const title = storedWords(world, world.title.value, world.title.props);
  // The title of plain data is the name of its file, including the extension.
  const stem = world.top.form !== 'world' && formatOfFileName(title) ? stemOf(title) : title;
  const fileName = `${toFileStem(stem)}.${writtenAs ?? extensions[0]}`;
  // Some browsers add .txt to the name of any file that has the type text/plain.
  download(content, fileName, mediaType === 'text/plain' ? 'application/octet-stream' : mediaType);
  const lines = (state.draft ? [DRAFT_LEFT_OUT] : []).concat(notes);
  if (lines.length === 0) return app.notifications.dismiss(({ topic }) => topic === 'export');
  const text = lines.join('\n');
  app.notifications.show({ kind: 'report', topic: 'export', title: `Exported ${fileName}`, text });
}

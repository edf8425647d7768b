import type { Editor } from '../../editor/editor.ts';
import { formatOfFileName, stemOf, type FormatInfo } from '../../formats/format-table.ts';
import { toFileStem } from '../../storage/file-names.ts';
import { captionOf } from '../../world/records.ts';
import type { App } from '../app/app.ts';
import { download } from '../kit/download.ts';

const DRAFT_LEFT_OUT =
  'What is typed in the Text panel has an error, so this is the world as it was before that.';

export function getLatestText(app: App, editor: Editor): string {
  try {
    editor.doc.flush();
  } catch (error) {
    // The saver hears of an edit before layout can fail on it, so its text is still whole.
    reportError(error);
  }
  return app.saver?.getText() ?? editor.doc.text.whole();
}

/** Downloads an export under the world's name, and shows the notes on what it could not carry. */
export function downloadExport(
  app: App,
  { world, state }: Editor,
  content: BlobPart,
  { extensions, mediaType }: Pick<FormatInfo, 'extensions' | 'mediaType'>,
  notes: readonly string[] = [],
): void {
  const title = captionOf(world.title);
  // Plain data is called after its file, extension and all.
  const stem = world.top.form !== 'world' && formatOfFileName(title) ? stemOf(title) : title;
  const fileName = `${toFileStem(stem)}.${extensions[0]}`;
  // Some browsers add .txt to the name of any file that is called plain text.
  download(content, fileName, mediaType === 'text/plain' ? 'application/octet-stream' : mediaType);
  const lines = (state.draft ? [DRAFT_LEFT_OUT] : []).concat(notes);

  if (lines.length > 0)
    app.notifications.show({
      kind: 'report',
      topic: 'export',
      title: `Exported ${fileName}`,
      text: lines.join('\n'),
    });
  else app.notifications.dismiss(({ topic }) => topic === 'export');
}

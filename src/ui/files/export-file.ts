import type { Editor } from '../../editor/editor.ts';
import type { FormatInfo } from '../../formats/format-table.ts';
import type { WriteResult } from '../../formats/read-write.ts';
import { summarizeWarnings } from '../../formats/warning-summary.ts';
import { captionOf } from '../../world/records.ts';
import type { App } from '../app/app.ts';
import { withConverter } from './converter.ts';
import { downloadExport, getLatestText } from './download-export.ts';

/** Returns undefined if the user cancels. */
export function writeInWorker(
  app: App,
  editor: Editor,
  format: Pick<FormatInfo, 'name' | 'label'>,
): Promise<WriteResult | undefined> {
  const job = { text: getLatestText(app, editor), format: format.name, name: captionOf(editor.world.title) };
  return withConverter(app, (converter) => converter.write(job, `Exporting as ${format.label}`));
}

export async function exportAs(app: App, editor: Editor, format: FormatInfo): Promise<void> {
  const written = await writeInWorker(app, editor, format);
  if (written) downloadExport(app, editor, written.bytes, format, summarizeWarnings(written.warnings));
}

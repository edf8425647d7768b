import type { Editor } from '../../editor/editor.ts';
import type { FormatInfo } from '../../formats/format-table.ts';
import { Report } from '../../formats/report.ts';
import { reportHiddenNodes } from '../../formats/svg/export-frame.ts';
import { frameToSvg } from '../../formats/svg/write.ts';
import { summarizeWarnings } from '../../formats/warning-summary.ts';
import { LIGHT } from '../../theme/theme.ts';
import { captionOf, NO_ID } from '../../world/records.ts';
import type { App } from '../app/app.ts';
import { withConverter } from './converter.ts';
import { deliver, settledText } from './deliver.ts';
import { frameOfAll } from './export-frames.ts';
import { pngOfView, pngOfWorld } from './png.ts';

const PNG = { extensions: ['png'], mediaType: 'image/png' };

export async function exportAs(app: App, editor: Editor, format: FormatInfo): Promise<void> {
  editor.doc.flush();
  const report = new Report();
  if (format.name === 'svg') {
    const frame = frameOfAll(editor, LIGHT);
    if (frame) {
      reportHiddenNodes(editor.layoutModel, report);
      return deliver(app, editor, frameToSvg(frame, report), format, summarizeWarnings(report.warnings));
    }
    const { visibility, dimensions } = editor.state;
    if (
      dimensions === 3 ||
      visibility.focus !== NO_ID ||
      visibility.filter ||
      visibility.foldOverrides.size > 0
    ) {
      report.warn({ message: 'So many nodes are drawn as the world opens: in 2D, with no focus or filter' });
    }
  }
  const job = { text: settledText(app, editor), format: format.name, name: captionOf(editor.world.title) };
  const written = await withConverter(app, (converter) =>
    converter.write(job, `Exporting as ${format.label}`),
  );
  if (written)
    deliver(app, editor, written.bytes, format, summarizeWarnings(report.warnings.concat(written.warnings)));
}

export async function exportPng(app: App, editor: Editor, part: 'world' | 'view'): Promise<void> {
  editor.doc.flush();
  const report = new Report();
  const png = await (part === 'world' ? pngOfWorld : pngOfView)(editor, report);
  deliver(app, editor, png, PNG, summarizeWarnings(report.warnings));
}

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
import { downloadExport, getLatestText } from './download-export.ts';
import { createFullFrame } from './export-frames.ts';
import { renderViewPng, renderWorldPng } from './png.ts';

const PNG = { extensions: ['png'], mediaType: 'image/png' };

export async function exportAs(app: App, editor: Editor, format: FormatInfo): Promise<void> {
  editor.doc.flush();
  const report = new Report();
  // An SVG is drawn from the map as it is shown. With too many nodes for that, the worker lays the world out afresh.
  if (format.name === 'svg') {
    const frame = createFullFrame(editor, LIGHT);
    if (frame) {
      reportHiddenNodes(editor.layoutModel, report);
      return downloadExport(
        app,
        editor,
        frameToSvg(frame, report),
        format,
        summarizeWarnings(report.warnings),
      );
    }
    const { visibility, dimensions } = editor.state;
    const hidesNodes = visibility.focus !== NO_ID || visibility.filter || visibility.foldOverrides.size > 0;
    if (dimensions === 3 || hidesNodes)
      report.warn({ message: 'So many nodes are drawn as the world opens: in 2D, with no focus or filter' });
  }
  const job = { text: getLatestText(app, editor), format: format.name, name: captionOf(editor.world.title) };
  const written = await withConverter(app, ({ write }) => write(job, `Exporting as ${format.label}`));
  if (!written) return;
  const notes = summarizeWarnings(report.warnings.concat(written.warnings));
  downloadExport(app, editor, written.bytes, format, notes);
}

export async function exportPng(app: App, editor: Editor, part: 'world' | 'view'): Promise<void> {
  editor.doc.flush();
  const report = new Report();
  const png = await (part === 'world' ? renderWorldPng : renderViewPng)(editor, report);
  downloadExport(app, editor, png, PNG, summarizeWarnings(report.warnings));
}

import type { Editor } from '../../editor/editor.ts';
import type { FormatInfo } from '../../formats/format-table.ts';
import { Report } from '../../formats/report.ts';
import { reportHiddenNodes } from '../../formats/svg/export-frame.ts';
import { frameToSvg } from '../../formats/svg/write.ts';
import { summarizeWarnings } from '../../formats/warning-summary.ts';
import { captionOf, NO_ID } from '../../world/records.ts';
import type { App } from '../app/app.ts';
import { withConverter } from './converter.ts';
import { downloadExport, getLatestText } from './download-export.ts';
import { createFullFrame } from './export-frames.ts';
import { renderViewPng, renderWorldPng } from './png.ts';

const PNG = { extensions: ['png'], mediaType: 'image/png' };

export async function exportAs(app: App, editor: Editor, format: FormatInfo): Promise<void> {
  editor.doc.applyPendingEdit();
  const report = new Report();
  const svg = format.name === 'svg' ? tryRenderSvg(editor, report) : undefined;
  if (svg) return downloadExport(app, editor, svg, format, summarizeWarnings(report.warnings));
  const job = { text: getLatestText(app, editor), format: format.name, name: captionOf(editor.world.title) };
  const label = `Exporting as ${format.label}`;
  const written = await withConverter(app, (converter) => converter.write(job, label));
  if (!written) return;
  const notes = summarizeWarnings(report.warnings.concat(written.warnings));
  downloadExport(app, editor, written.bytes, format, notes);
}

/** Draws the map as it is shown. Returns undefined if it has too many nodes: the worker then lays it out afresh. */
function tryRenderSvg(editor: Editor, report: Report): string | undefined {
  const frame = createFullFrame(editor, editor.layoutModel.appearance.theme.palettes.light);
  const { focus, filter, foldOverrides } = editor.state.visibility;
  if (frame) reportHiddenNodes(editor.layoutModel, report);
  else if (editor.state.dimensions === 3 || focus !== NO_ID || filter || foldOverrides.size > 0)
    report.warn({ message: 'So many nodes are drawn as the world opens: in 2D, with no focus or filter' });
  return frame && frameToSvg(frame, report);
}

export async function exportPng(app: App, editor: Editor, part: 'world' | 'view'): Promise<void> {
  editor.doc.applyPendingEdit();
  const report = new Report();
  const png = await (part === 'world' ? renderWorldPng : renderViewPng)(editor, report);
  downloadExport(app, editor, png, PNG, summarizeWarnings(report.warnings));
}

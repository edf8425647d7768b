import type { Editor } from '../../editor/editor.ts';
import type { FormatInfo } from '../../formats/names.ts';
import { Report } from '../../formats/report.ts';
import { reportUnshown } from '../../formats/svg/whole-frame.ts';
import { svgOfFrame } from '../../formats/svg/write.ts';
import { LIGHT } from '../../theme/theme.ts';
import { captionOf, NO_ID } from '../../world/records.ts';
import { withConverter } from './converter.ts';
import { deliver, settledText } from './deliver.ts';
import { frameOfAll } from './export-frames.ts';
import { pngOfView, pngOfWorld } from './png.ts';
import { warningLines } from '../../formats/warning-lines.ts';

const PNG = { extensions: ['png'], mediaType: 'image/png' };

export async function exportAs(editor: Editor, format: FormatInfo): Promise<void> {
  editor.doc.flush();
  const report = new Report();
  if (format.name === 'svg') {
    const frame = frameOfAll(editor, LIGHT);
    if (frame) {
      reportUnshown(editor.layoutModel, report);
      return deliver(editor, svgOfFrame(frame, report), format, warningLines(report.warnings));
    }
    const { visibility, dimensions } = editor.state;
    if (dimensions === 3 || visibility.focus !== NO_ID || visibility.filter || visibility.folds.size > 0) {
      report.warn({ message: 'So many nodes are drawn as the world opens: in 2D, with no focus or filter' });
    }
  }
  const job = { text: settledText(editor), format: format.name, name: captionOf(editor.world.title) };
  const written = await withConverter((converter) => converter.write(job, `Exporting as ${format.label}`));
  if (written) deliver(editor, written.bytes, format, warningLines(report.warnings.concat(written.warnings)));
}

export async function exportPng(editor: Editor, part: 'world' | 'view'): Promise<void> {
  editor.doc.flush();
  const report = new Report();
  const png = await (part === 'world' ? pngOfWorld : pngOfView)(editor, report);
  deliver(editor, png, PNG, warningLines(report.warnings));
}

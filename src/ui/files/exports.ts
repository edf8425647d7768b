import type { Editor } from '../../editor/editor.ts';
import { FORMATS } from '../../formats/format-table.ts';
import type { App } from '../app/app.ts';
import { lazyModule } from '../kit/lazy.ts';
import { downloadExport, getLatestText } from './download-export.ts';

interface Export {
  readonly id: string;
  readonly label: string;
  readonly extension: string;
  readonly isImage?: boolean;
  readonly run: (app: App, editor: Editor) => void;
}

const EXPORT_MODULE = lazyModule(() => import('./export-file.ts'));
const FAILURE_TITLE = 'Nothing was exported';

const FILES = FORMATS.map((format): Export => ({
  id: format.name,
  label: format.label,
  extension: format.extensions[0],
  isImage: format.isImage,
  run(app, editor) {
    // Thinker text is the way out when all else has failed, so it needs nothing that is loaded later.
    if (format.name === 'qtd') downloadExport(app, editor, getLatestText(app, editor), format);
    else app.attempt(FAILURE_TITLE, async () => (await EXPORT_MODULE.load()).exportAs(app, editor, format));
  },
}));

const PNGS = (['world', 'view'] as const).map((part): Export => ({
  id: `png-${part}`,
  label: part === 'world' ? 'PNG of the whole world' : 'PNG of this view',
  extension: 'png',
  run: (app, editor) =>
    app.attempt(FAILURE_TITLE, async () => (await EXPORT_MODULE.load()).exportPng(app, editor, part)),
}));

/** In the groups of the Export menu. */
export const EXPORT_GROUPS: readonly (readonly Export[])[] = [
  FILES.slice(0, 1),
  FILES.slice(1).filter(({ isImage }) => !isImage),
  [...FILES.filter(({ isImage }) => isImage), ...PNGS],
];

export const PRINTING = lazyModule(() => import('./print-sheet.ts'));

/** Makes any printing of the page, the browser's own command too, a printing of the whole map. */
export function listenForPrinting(app: App): void {
  app.listen('beforeprint', () => PRINTING.loaded?.addPrintSheet(app));
}

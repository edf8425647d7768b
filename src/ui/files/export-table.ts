/** Lists the exports for the Export menu and the commands. The code that makes them is loaded on first use. */
import type { Editor } from '../../editor/editor.ts';
import { FORMATS } from '../../formats/format-table.ts';
import { lazyModule } from '../../scheduler/lazy-module.ts';
import type { App } from '../app/app.ts';
import { downloadExport, getLatestText } from './download-export.ts';

interface Export {
  readonly id: string;
  readonly label: string;
  /** The file extension, with its dot. */
  readonly hint: string;
  readonly isImage?: boolean;
  readonly run: (app: App, editor: Editor) => void;
}

const EXPORT_MODULE = lazyModule(() => import('./export-file.ts'));
const FAILURE_TITLE = 'Nothing was exported';

const FORMAT_EXPORTS = FORMATS.map((format): Export => ({
  id: format.name,
  label: format.label,
  hint: `.${format.extensions[0]}`,
  isImage: format.isImage,
  run(app, editor) {
    // A `.qtd` export must work when all else has failed, so it loads no code.
    if (format.name === 'qtd') downloadExport(app, editor, getLatestText(app, editor), format);
    else app.attempt(FAILURE_TITLE, async () => (await EXPORT_MODULE.load()).exportAs(app, editor, format));
  },
}));

const PNG_EXPORTS = (['world', 'view'] as const).map((part): Export => ({
  id: `png-${part}`,
  label: part === 'world' ? 'PNG of the whole world' : 'PNG of this view',
  hint: '.png',
  run: (app, editor) =>
    app.attempt(FAILURE_TITLE, async () => (await EXPORT_MODULE.load()).exportPng(app, editor, part)),
}));

/** Thinker's own format, then the other documents, then images. */
export const EXPORT_GROUPS: readonly (readonly Export[])[] = [
  FORMAT_EXPORTS.filter(({ id }) => id === 'qtd'),
  FORMAT_EXPORTS.filter(({ id, isImage }) => id !== 'qtd' && !isImage),
  [...FORMAT_EXPORTS.filter(({ isImage }) => isImage), ...PNG_EXPORTS],
];

export const PRINT_MODULE = lazyModule(() => import('./print-sheet.ts'));

/** Makes printing, even by the browser's own command, print the whole map. The event cannot wait for code to load. */
export function listenForPrinting(app: App): void {
  app.listen('beforeprint', () => PRINT_MODULE.loaded?.addPrintSheet(app));
}

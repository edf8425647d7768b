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
  /** Whether it opens a dialog first. */
  readonly hasDialog?: boolean;
  readonly run: (app: App, editor: Editor) => void;
}

interface ExportGroup {
  readonly heading?: string;
  readonly exports: readonly Export[];
}

const EXPORT_MODULE = lazyModule(() => import('./export-file.ts'));
export const EXPORT_FAILURE = 'Nothing was exported';

const FORMAT_EXPORTS = FORMATS.filter(({ isImage, isReadOnly }) => !isImage && !isReadOnly).map(
  (format): Export => ({
    id: format.name,
    label: format.label,
    hint: `.${format.writtenAs ?? format.name}`,
    run(app, editor) {
      // A `.qtd` export must work when all else has failed, so it loads no code.
      if (format.name === 'qtd') downloadExport(app, editor, getLatestText(app, editor), format);
      else
        app.attempt(EXPORT_FAILURE, async () => (await EXPORT_MODULE.load()).exportAs(app, editor, format));
    },
  }),
);

const PICTURE_EXPORTS = (['png', 'svg'] as const).map((format): Export => ({
  id: format,
  label: `${format.toUpperCase()} picture`,
  hint: `.${format}`,
  hasDialog: true,
  run: (app) =>
    app.store.setState({ dialog: 'picture', pictureOptions: { ...app.state.pictureOptions, format } }),
}));

const OUTLINES = ['md', 'opml', 'txt'];
const GRAPHS = ['dot', 'flowchart', 'graphml'];
const DATA = ['csv', 'json', 'cson'];
const exportsOf = (ids: readonly string[]): Export[] =>
  ids.flatMap((id) => FORMAT_EXPORTS.filter((each) => each.id === id));

/** In the order of the Export menu. Printing follows the pictures. A format that is not named here counts as a map. */
export const EXPORT_GROUPS: readonly ExportGroup[] = [
  { exports: exportsOf(['qtd']) },
  { exports: PICTURE_EXPORTS },
  {
    heading: 'Maps for other tools',
    exports: FORMAT_EXPORTS.filter(({ id }) => !['qtd', ...OUTLINES, ...GRAPHS, ...DATA].includes(id)),
  },
  { heading: 'Outlines', exports: exportsOf(OUTLINES) },
  { heading: 'Graphs', exports: exportsOf(GRAPHS) },
  { heading: 'Data', exports: exportsOf(DATA) },
];

export const PRINT_MODULE = lazyModule(() => import('./print-sheet.ts'));

/** Makes printing, even by the browser's own command, print the whole map. The event cannot wait for code to load. */
export function listenForPrinting(app: App): void {
  app.listen('beforeprint', () => PRINT_MODULE.loaded?.addPrintSheet(app));
}

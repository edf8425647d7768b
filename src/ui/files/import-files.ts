import { decodeText } from '../../formats/decoding/decode.ts';
import { checkFileSize, mayBeXmlOrJson } from '../../formats/file-checks.ts';
import { formatOfFileName } from '../../formats/format-table.ts';
import { Report, type Warning } from '../../formats/report.ts';
import { lazyModule } from '../../scheduler/lazy-module.ts';
import { structureWarnings } from '../../world/text/warnings.ts';
import { isZip } from '../../zip/signature.ts';
import type { App } from '../app/app.ts';
import { BACKUP_MODULE } from '../worlds/commands.ts';
import { createWorld } from '../worlds/opening.ts';
import { describeError, type ErrorDescription } from './conversion-error.ts';
import { withConverter, type Converter } from './converter.ts';
import type { ConvertedFile } from './converter.worker.ts';
import { createImportReport, type ImportResult } from './import-report.ts';

const ZIP_SIGNATURE_LENGTH = 4;

/** Makes each file a world of its own, opens the first, and shows a report. A lone table waits in its dialog. */
export async function importAsWorlds(app: App, files: readonly File[]): Promise<void> {
  app.notifications.dismiss(({ kind }) => kind === 'report');
  const qtdResults = files.length === 1 ? await tryOpenQtd(app, files[0]) : undefined;
  const results = qtdResults ?? (await convertAndAdd(app, files));
  const report = results.length > 0 && createImportReport(results);
  if (report) app.notifications.show(report);
}

export async function openAndFocus(
  app: App,
  text: string,
  name: string,
  isConverted = false,
): Promise<boolean> {
  const isShown = await createWorld(app, text, name, { isConverted });
  if (isShown) app.focusMap();
  return isShown;
}

/**
 * The fast path for a `.qtd` file, which is parsed once, as it opens, and needs no worker. Resolves to undefined if the
 * file is in another format, and to no results if the user cancelled.
 */
async function tryOpenQtd(app: App, file: File): Promise<ImportResult[] | undefined> {
  const { name } = file;
  if (formatOfFileName(name) !== 'qtd') return undefined;
  let text: string | undefined;
  try {
    if (await checkSizeAndDetectZip(file)) return undefined;
    const report = new Report();
    text = decodeText(new Uint8Array(await file.arrayBuffer()), report);
    if (mayBeXmlOrJson(text)) return undefined;
    if (!(await openAndFocus(app, text, name))) return [];
    return [{ name, warnings: (await findWarningsWithLines(app, file)) ?? report.warnings }];
  } catch (error) {
    return [{ name, failure: describeError(error, () => text) }];
  }
}

/** Line numbers take a second parse, so they are found only if the world just opened has warnings. */
async function findWarningsWithLines(app: App, file: File): Promise<readonly Warning[] | undefined> {
  const world = app.editor?.world;
  if (!world || structureWarnings(world).length === 0) return undefined;
  const reading = withConverter(app, (converter) => converter.read(file, `Checking ${file.name}`));
  return (await reading.catch(() => undefined))?.warnings;
}

/** Resolves to whether the file is a zip. Rejects if the file, zip or not, is too large to read. */
async function checkSizeAndDetectZip(file: File): Promise<boolean> {
  const start = new Uint8Array(await file.slice(0, ZIP_SIGNATURE_LENGTH).arrayBuffer());
  checkFileSize(start, file.size);
  return isZip(start);
}

const BACKUP_READER = lazyModule(() => import('../../storage/backup.ts'));

type FileContent = ConvertedFile | 'backup' | { readonly failure: ErrorDescription };

async function readFiles(files: readonly File[], converter: Converter): Promise<FileContent[]> {
  const contents: FileContent[] = [];
  for (const [index, file] of files.entries()) {
    const fraction = files.length > 1 ? index / files.length : undefined;
    try {
      if ((await checkSizeAndDetectZip(file)) && (await (await BACKUP_READER.load()).isBackup(file)))
        contents.push('backup');
      else contents.push(await converter.read(file, `Reading ${file.name}`, fraction));
    } catch (error) {
      contents.push({ failure: describeError(error) });
    }
  }
  return contents;
}

/** No world is added until every file has been read, so that cancelling changes nothing. */
async function convertAndAdd(app: App, files: readonly File[]): Promise<ImportResult[]> {
  const contents = (await withConverter(app, (converter) => readFiles(files, converter))) ?? [];
  const [first] = contents;
  if (files.length === 1 && typeof first === 'object' && 'tableFormat' in first && first.tableFormat) {
    app.store.setState({
      tableImport: { file: files[0], format: first.tableFormat, guessed: first },
      dialog: undefined,
    });
    return [];
  }
  const results: ImportResult[] = [];
  let hasOpenedWorld = false;
  for (const [index, content] of contents.entries()) {
    const { name } = files[index];
    try {
      if (content === 'backup') await (await BACKUP_MODULE.load()).restoreFromZip(app, files[index]);
      else if ('failure' in content) results.push({ name, ...content });
      else {
        if (hasOpenedWorld) await app.repository.create(content.text, content.title);
        else if (!(await openAndFocus(app, content.text, name, true))) return [];
        hasOpenedWorld = true;
        results.push({ name, warnings: content.warnings });
      }
    } catch (error) {
      results.push({ name, failure: describeError(error) });
    }
  }
  return results;
}

import { decodeText } from '../../formats/decoding/decode.ts';
import { checkFileSize, mayBeXmlOrJson } from '../../formats/file-checks.ts';
import { formatOfFileName } from '../../formats/format-table.ts';
import { Report, type Warning } from '../../formats/report.ts';
import { structureWarnings } from '../../world/text/warnings.ts';
import { isZip } from '../../zip/signature.ts';
import type { App } from '../app/app.ts';
import { lazyModule } from '../kit/lazy.ts';
import { BACKUP_MODULE } from '../worlds/commands.ts';
import { createWorld } from '../worlds/opening.ts';
import { withConverter, type Converter } from './converter.ts';
import type { ConvertedFile } from './converter.worker.ts';
import { describeError } from './conversion-error.ts';
import { createImportReport, type ImportResult } from './import-report.ts';

const ZIP = lazyModule(() => import('../../zip/zip.ts'));
const ZIP_MARK_LENGTH = 4;

/** Each file becomes a world of its own, and the first is opened. */
export async function readAndOpen(app: App, files: readonly File[]): Promise<void> {
  app.notifications.dismiss(({ kind }) => kind === 'report');
  const quick = files.length === 1 ? await openThinkerText(app, files[0]) : 'foreign';
  const outcomes = quick === 'foreign' ? await convertAndAdd(app, files) : quick;
  const report = outcomes.length > 0 && createImportReport(outcomes);
  if (report) app.notifications.show(report);
}

async function open(app: App, text: string, name: string): Promise<boolean> {
  const isShown = await createWorld(app, text, name);
  if (isShown) app.focusMap();
  return isShown;
}

/** Thinker's own text is parsed once, as it opens, and needs neither the worker nor the readers. */
async function openThinkerText(app: App, file: File): Promise<ImportResult[] | 'foreign'> {
  const { name } = file;
  if (formatOfFileName(name) !== 'qtd') return 'foreign';
  let text: string | undefined;
  try {
    if (await isAcceptableZip(file)) return 'foreign';
    const report = new Report();
    text = decodeText(new Uint8Array(await file.arrayBuffer()), report);
    if (mayBeXmlOrJson(text)) return 'foreign';
    if (!(await open(app, text, name))) return [];
    return [{ name, warnings: (await warningsWithLines(app, file)) ?? report.warnings }];
  } catch (error) {
    return [{ name, failure: describeError(error, () => text) }];
  }
}

/** Finding their lines takes a second reading, so that is done only if the world just opened has any. */
async function warningsWithLines(app: App, file: File): Promise<readonly Warning[] | undefined> {
  const world = app.editor?.world;
  if (!world || structureWarnings(world).length === 0) return undefined;
  const reading = withConverter(app, (converter) => converter.read(file, `Checking ${file.name}`));
  return (await reading.catch(() => undefined))?.warnings;
}

/** Throws if the file, zip or not, is too large to be read. */
async function isAcceptableZip(file: File): Promise<boolean> {
  const start = new Uint8Array(await file.slice(0, ZIP_MARK_LENGTH).arrayBuffer());
  checkFileSize(start, file.size);
  return isZip(start);
}

async function isBackup(zip: File): Promise<boolean> {
  const { listZip } = await ZIP.load();
  try {
    const names = listZip(new Uint8Array(await zip.arrayBuffer())).map(({ name }) => name);
    return (
      names.some((name) => /\.qtd$/i.test(name)) &&
      !names.some((name) => /(^|\/)content\.(json|xml)$/.test(name))
    );
  } catch {
    // The XMind reader says what is wrong with it.
    return false;
  }
}

type Reading = { readonly file: File } & (
  { readonly content: ConvertedFile | 'backup' } | { readonly error: unknown }
);

async function readAll(files: readonly File[], converter: Converter): Promise<Reading[]> {
  const readings: Reading[] = [];
  for (const [index, file] of files.entries()) {
    const fraction = files.length > 1 ? index / files.length : undefined;
    try {
      const holdsWorlds = (await isAcceptableZip(file)) && (await isBackup(file));
      const content = holdsWorlds ? 'backup' : await converter.read(file, `Reading ${file.name}`, fraction);
      readings.push({ file, content });
    } catch (error) {
      readings.push({ file, error });
    }
  }
  return readings;
}

/** Nothing is added until all are read, so that cancelling changes nothing. */
async function convertAndAdd(app: App, files: readonly File[]): Promise<ImportResult[]> {
  const readings = (await withConverter(app, (converter) => readAll(files, converter))) ?? [];
  const outcomes: ImportResult[] = [];
  let isOneOpen = false;
  for (const reading of readings) {
    const { name } = reading.file;
    try {
      if ('error' in reading) throw reading.error;
      const { content, file } = reading;
      if (content === 'backup') {
        await (await BACKUP_MODULE.load()).restoreFromZip(app, file);
        continue;
      }
      if (isOneOpen) await app.repository.create(content.text, content.title);
      else if (!(await open(app, content.text, name))) return [];
      isOneOpen = true;
      outcomes.push({ name, warnings: content.warnings });
    } catch (error) {
      outcomes.push({ name, failure: describeError(error) });
    }
  }
  return outcomes;
}

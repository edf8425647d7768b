/** Reads one sheet of an Excel workbook (Office Open XML). */
import { quote } from '../../meta/messages.ts';
import { openZip, type ZipFiles } from '../archive.ts';
import type { Source } from '../codec.ts';
import { FormatError } from '../errors.ts';
import { Report, type Warning } from '../report.ts';
import { countFilled, type Sheet } from '../tables/grid.ts';
import type { TableChoices } from '../tables/options.ts';
import { findNamed, listSome } from '../tables/table.ts';
import { readCells } from './cells.ts';
import { readStyles } from './number-formats.ts';
import { decodeCellText, walkPart } from './parts.ts';

export const WORKBOOK_PATH = 'xl/workbook.xml';

/** A sheet with no more rows than this, in one column, may be only the workbook's cover. */
const MAX_COVER_ROWS = 20;

interface ListedSheet {
  readonly name: string;
  readonly path: string;
  readonly isHidden: boolean;
}

/** Unless one is chosen, reads the first sheet that is shown and holds a table, or else the first with any cells. */
export function readWorkbook({ bytes }: Source, report: Report, choices: TableChoices): Sheet {
  const { sheet: wanted, decimal = '.' } = choices;
  const zip = openZip(bytes);
  const parts = readRelationships(zip);
  const pathOf = (type: string): string | undefined =>
    [...parts.values()].find((part) => part.type === type)?.path;
  const sheets: ListedSheet[] = [];
  let is1904 = false;
  const isWorkbook = walkPart(zip, WORKBOOK_PATH, {
    open(element, attributes) {
      const { name = '', state = 'visible', date1904 } = attributes;
      if (element === 'workbookPr') is1904 ||= date1904 === '1' || date1904 === 'true';
      const id = element === 'sheet' ? Object.keys(attributes).find((key) => key.endsWith(':id')) : undefined;
      const part = id === undefined ? undefined : parts.get(attributes[id]);
      if (part?.type === 'worksheet') sheets.push({ name, path: part.path, isHidden: state !== 'visible' });
    },
  });
  if (!isWorkbook) throw new FormatError('This zip archive is not an Excel workbook');
  if (sheets.length === 0) throw new FormatError('The workbook lists no sheet of cells');

  const names = sheets.map(({ name }) => name);
  const workbook = {
    zip,
    is1904,
    decimal,
    strings: readStrings(zip, pathOf('sharedStrings')),
    formats: readStyles(zip, pathOf('styles')),
  };
  const candidates =
    wanted === undefined
      ? sheets.toSorted((a, b) => Number(a.isHidden) - Number(b.isHidden))
      : [sheets[findNamed(names, wanted, 'sheet')]];
  const tried = new Set<string>();
  let chosen: (Sheet & { readonly warnings: readonly Warning[] }) | undefined;
  for (const { name, path, isHidden } of candidates) {
    if (tried.has(path) || (chosen && isHidden)) continue;
    tried.add(path);
    const sheetReport = new Report();
    const cells = readCells(workbook, path, sheetReport);
    const isTable = cells.grid.filter((row) => countFilled(row) > 1).length > 1;
    const isEnough = isTable || cells.grid.length > MAX_COVER_ROWS;
    if (chosen ? isTable : cells.grid.length > 0 || wanted !== undefined)
      chosen = { ...cells, name, names, decimal, warnings: sheetReport.warnings };
    if (isEnough && chosen?.name === name) break;
  }
  if (!chosen) throw new FormatError('The workbook is empty');
  const { warnings, ...sheet } = chosen;
  const others = listSome(names.filter((name) => name !== sheet.name).map(quote), 8);
  if (others && wanted === undefined)
    report.warn({ message: `Read the sheet ${quote(sheet.name!)}, and not ${others}` });
  for (const warning of warnings) report.warn(warning);
  return sheet;
}

/** The workbook's other files, by the ids that it refers to them with. */
function readRelationships(zip: ZipFiles): Map<string | undefined, { type: string; path: string }> {
  const parts = new Map<string | undefined, { type: string; path: string }>();
  walkPart(zip, 'xl/_rels/workbook.xml.rels', {
    open(_, { Id: id, Type: type = '', Target: target = '' }) {
      const path = target.startsWith('/') ? target.slice(1) : `xl/${target.replace(/^\.\//, '')}`;
      parts.set(id, { type: type.slice(type.lastIndexOf('/') + 1), path });
    },
  });
  return parts;
}

/** A string's runs are joined, and its phonetic guide (`rPh`) is left out. */
function readStrings(zip: ZipFiles, path: string | undefined): string[] {
  const strings: string[] = [];
  let runs = '';
  walkPart(zip, path, {
    close(name, text, parent) {
      if (name === 't' && parent !== 'rPh') runs += text;
      if (name !== 'si') return;
      strings.push(decodeCellText(runs));
      runs = '';
    },
  });
  return strings;
}

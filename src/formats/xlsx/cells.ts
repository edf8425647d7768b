/** Reads the cells of a worksheet as the texts of a grid. */
import type { DecimalMark } from '../../meta/written-numbers.ts';
import type { ZipFiles } from '../archive.ts';
import { FormatError } from '../errors.ts';
import type { Report } from '../report.ts';
import { checkGridSize, type Sheet } from '../tables/grid.ts';
import { formatNumber, type NumberFormat } from './number-formats.ts';
import { decodeCellText, walkPart, type Attributes } from './parts.ts';

interface Workbook {
  readonly zip: ZipFiles;
  readonly strings: readonly string[];
  readonly formats: readonly NumberFormat[];
  /** Whether its dates count from 1904. */
  readonly is1904: boolean;
  /** The mark of the numbers that were typed as text. Real numbers are given it too. */
  readonly decimal: DecimalMark;
}

type Rows = (string[] | undefined)[];

/** What a sheet may hold besides its cells, by element. */
const OTHER_CONTENT: ReadonlyMap<string, string> = new Map([
  ['hyperlink', 'links on cells'],
  ['drawing', 'sheets’ charts and pictures'],
  ['legacyDrawing', 'sheets’ comments'],
]);

/** Reads an address such as `C7` as indexes. */
function parseAddress(address = ''): { row: number; column: number } | undefined {
  const [, letters, digits] = /^([A-Z]{1,3})([1-9]\d{0,6})$/.exec(address) ?? [];
  if (!letters) return undefined;
  let column = 0;
  for (const letter of letters) column = column * 26 + letter.charCodeAt(0) - 64;
  return { row: Number(digits) - 1, column: column - 1 };
}

/** A formula gives the value that was last saved with it. Hidden rows and columns are read too. */
export function readCells(workbook: Workbook, path: string, report: Report): Pick<Sheet, 'grid' | 'signs'> {
  const rows: Rows = [];
  const signs = new Map<number, string>();
  const merges: string[] = [];
  let [row, column, cellCount] = [-1, -1, 0];
  let cell: Attributes = {};
  let content: string | undefined;
  let isFormula = false;

  const put = (y: number, x: number, text: string): void => {
    const cells = (rows[y] ??= []);
    checkGridSize(y, x + 1, (cellCount += Math.max(1, x + 1 - cells.length)));
    while (cells.length < x) cells.push('');
    cells[x] = text;
  };
  const textOfCell = (value: string): string => {
    const { t: type = 'n', s: style } = cell;
    if (type === 's') return workbook.strings[Number(value)] ?? throwDamaged(path);
    if (type === 'b') return value === '1' ? 'true' : 'false';
    if (type === 'd') return value.replace(/T00:00:00(?:\.0+)?Z?$/, '');
    if (type !== 'n' || !Number.isFinite(Number(value))) return decodeCellText(value);
    const format: NumberFormat | undefined = workbook.formats[Number(style ?? 0)];
    const text = formatNumber(Number(value), format, workbook.is1904).replace('.', workbook.decimal);
    const currency = format?.currency;
    if (currency && !signs.has(column)) signs.set(column, currency);
    return currency && currency !== signs.get(column) ? `${text} ${currency}` : text;
  };

  const isThere = walkPart(workbook.zip, path, {
    open(name, attributes, parent) {
      if (name === 'c') {
        [cell, content, isFormula] = [attributes, undefined, false];
        column = parseAddress(attributes.r)?.column ?? column + 1;
      } else if (name === 'row' && parent === 'sheetData') {
        [row, column] = [/^[1-9]\d*$/.test(attributes.r ?? '') ? Number(attributes.r) - 1 : row + 1, -1];
      } else if (name === 'f') isFormula = true;
      else if (name === 'mergeCell') merges.push(attributes.ref ?? '');
      else if (OTHER_CONTENT.has(name)) report.skipped(OTHER_CONTENT.get(name)!);
    },
    close(name, text, parent) {
      if (name === 'v' || (name === 't' && parent !== 'rPh')) content = (content ?? '') + text;
      if (name !== 'c') return;
      if (isFormula && !content && cell.t !== 'str')
        report.skipped('formulas that were saved without a value');
      else if (isFormula) report.changed('formulas, read as their values');
      const shown = content && textOfCell(content);
      if (shown) put(Math.max(0, row), column, shown);
    },
  });
  if (!isThere) throw new FormatError(`The workbook lacks its sheet ${path}`);

  // Words that span rows stand in each of them. A number does not, or it would be counted again.
  for (const range of merges) {
    const [from, to] = range.split(':').map(parseAddress);
    const text = from && rows[from.row]?.[from.column];
    if (!from || !to || !text || /^-?[\d.,]+%?$/.test(text)) continue;
    for (let y = from.row + 1; y <= to.row && y < rows.length; y++) {
      if (rows[y]) put(y, from.column, text);
      else checkGridSize(0, 0, ++cellCount);
    }
  }
  return { grid: Array.from(rows, (cells) => cells ?? []), signs };
}

function throwDamaged(path: string): never {
  throw new FormatError(`${path} in the workbook refers to a text that is missing`);
}

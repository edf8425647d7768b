/** Reads the cells of each column as numbers, truth values or texts, judging the column as a whole. */
import { knownProperty } from '../../meta/appearance-properties.ts';
import { quote } from '../../meta/messages.ts';
import { readWrittenNumber, type DecimalMark, type WrittenNumber } from '../../meta/written-numbers.ts';
import { EMPTY_ARRAY, textOf, type Data, type Entry } from '../../syntax/data.ts';
import type { Report } from '../report.ts';
import { isReservedKey } from '../topics/own-properties.ts';
import type { Sheet } from './grid.ts';
import { wordsOf } from './headers.ts';
import { warnOfRows, type Table } from './table.ts';

/** A column whose cells become properties. */
export interface PropertyColumn {
  readonly header: string;
  /** Whether Thinker gives the header a meaning, so that the values go under `attributes`. */
  readonly isAttribute: boolean;
  /** Whether all of its values are numbers. */
  readonly isNumeric: boolean;
  readonly sign?: string;
}

export interface ValueColumn extends PropertyColumn {
  /** By row. */
  readonly values: readonly (Data | undefined)[];
}

const CODE_HEADER = /\b(?:(?:tele)?phone|tel|fax|zip|postal|postcode|isbn|iban)(?: code| number| no)?$/;
const MISSING = /^(?:[-–—]|#?n\/?a|nan|null)$/i;
const TRUTH = /^(?:true|false)$/i;
const PLAIN_INTEGER = /^(?:0|[1-9]\d{0,14})$/;
/** So few digits, with no zero at the end, are written again just as they stand. */
const PLAIN_DECIMAL = /^(?:0|[1-9]\d{0,8})\.\d{0,4}[1-9]$/;
const ONE_MARK_BEFORE_THREE = /^\D*[1-9]\d{0,2}[.,]\d{3}\D*$/;
/** Where these currencies stand before the number, a comma is never the decimal mark. */
const ENGLISH_MONEY = /[$£¥₹]\d{1,3},\d{3}\b/;
const SAMPLE_SIZE = 500;
const MAX_NUMBER_LENGTH = 400;
/** This many cells with a mark are enough to tell which mark is the decimal one. */
const MAX_VOTES = 500;
/** Prices and percentages recur, so this many of a column's numbers are read only once. */
const MAX_KNOWN = 30_000;

/** The name by which formulas and `units` know a column's property. */
export function propertyNameOf({ header, isAttribute }: PropertyColumn): string {
  return isAttribute ? `attributes.${header}` : header;
}

export function propertiesOfRow(columns: readonly ValueColumn[], row: number): readonly Entry[] {
  const props: Entry[] = [];
  let attributes: Entry[] | undefined;
  for (const { header, isAttribute, values } of columns) {
    const value = values[row];
    if (value !== undefined) (isAttribute ? (attributes ??= []) : props).push({ key: header, value });
  }
  if (attributes) props.push({ key: 'attributes', value: { kind: 'record', entries: attributes } });
  return props.length > 0 ? props : EMPTY_ARRAY;
}

interface ValueSettings extends Pick<Sheet, 'decimal' | 'likelyDecimal' | 'signs'> {
  readonly owner: 'node' | 'link';
  /** A column that stays text whatever it holds. */
  readonly verbatim?: number;
  readonly report: Report;
}

export function readColumns(
  table: Table,
  indexes: readonly number[],
  settings: ValueSettings,
): ValueColumn[] {
  const { owner, verbatim, report, signs } = settings;
  const columns = indexes.map((index) => {
    const cells = table.rows.map((row) => row[index]);
    const isCode = index === verbatim || CODE_HEADER.test(wordsOf(table.headers[index]));
    const mayBeNumbers =
      !isCode && !isPlainlyText(cells) && !cells.some((cell) => cell[0] === '0' && /^0\d+$/.test(cell));
    return { index, cells, votes: mayBeNumbers ? countVotes(cells) : undefined };
  });
  const balance = columns.reduce((sum, { votes }) => sum + (votes?.balance ?? 0), 0);
  const usualMark = markOf(balance) ?? settings.likelyDecimal ?? '.';

  return columns.map(({ index, cells, votes }) => {
    const header = table.headers[index];
    const decimal = settings.decimal ?? markOf(votes?.balance ?? 0) ?? usualMark;
    const numbers = votes && readNumbers(table, header, cells, decimal, report);
    if (numbers && !settings.decimal && votes.balance === 0 && votes.doubtful) {
      const [taken, other] = decimal === '.' ? ['point', 'comma'] : ['comma', 'point'];
      const example = `in ${quote(votes.doubtful)} the ${votes.doubtful.includes(decimal) ? `${taken} is the decimal mark` : `${other} parts thousands`}`;
      report.warn({ message: `The numbers in ${quote(header)} could be read two ways. Here, ${example}` });
    }
    const values = numbers?.values ?? readWords(cells);
    const isAttribute = hasMeaning(owner, header, values);
    const sign = numbers && (numbers.sign ?? signs?.get(table.gridColumns[index]));
    return { header, isAttribute, isNumeric: numbers?.isNumeric ?? false, sign, values };
  });
}

/** On a node, a name of appearance, such as `side`, has its meaning only with a value that fits. */
function hasMeaning(owner: 'node' | 'link', header: string, values: readonly (Data | undefined)[]): boolean {
  if (isReservedKey(owner, header)) return true;
  if (owner === 'link') return header === 'units' || !!knownProperty(owner, header);
  const fits = (value: Data | undefined): boolean =>
    value !== undefined && !!knownProperty(owner, header, value);
  return !!knownProperty(owner, header) && values.some(fits);
}

/** Spares a long column of words from being read cell by cell, by looking at cells from all over it. */
function isPlainlyText(cells: readonly string[]): boolean {
  const step = Math.floor(cells.length / SAMPLE_SIZE);
  if (step < 2) return false;
  const sample = Array.from({ length: SAMPLE_SIZE }, (_, at) => cells[at * step + (at % step)]);
  const texts = sample.filter(
    (cell) => cell && !MISSING.test(cell) && !readNumber(cell, '.') && !readNumber(cell, ','),
  );
  return texts.length > 0.9 * SAMPLE_SIZE;
}

function markOf(balance: number): DecimalMark | undefined {
  return balance === 0 ? undefined : balance > 0 ? '.' : ',';
}

/** `balance` counts the cells that need a decimal point, less those that need a comma. `doubtful` allows both. */
function countVotes(cells: readonly string[]): { balance: number; doubtful?: string } {
  let [balance, votes] = [0, 0];
  let doubtful: string | undefined;
  for (const cell of cells) {
    if (cell.length > MAX_NUMBER_LENGTH || !/[.,]\d/.test(cell)) continue;
    if (doubtful && ONE_MARK_BEFORE_THREE.test(cell)) continue;
    const withPoint = readWrittenNumber(cell, '.');
    const withComma = ENGLISH_MONEY.test(cell) ? undefined : readWrittenNumber(cell, ',');
    if (withPoint && withComma && textOf(withPoint.value) !== textOf(withComma.value)) doubtful ??= cell;
    else {
      balance += withPoint ? 1 : withComma ? -1 : 0;
      if (++votes === MAX_VOTES) break;
    }
  }
  return { balance, doubtful };
}

function readNumber(cell: string, decimal: DecimalMark): WrittenNumber | undefined {
  if (cell.length > MAX_NUMBER_LENGTH || !/\d/.test(cell)) return undefined;
  // A plus before a few digits is a rise. Before many, it starts a telephone number.
  return readWrittenNumber(/^\+\d[\d.,]{0,6}\s?%?$/.test(cell) ? cell.slice(1) : cell, decimal);
}

/** Returns undefined unless at least half of the cells are numbers. The first sign is that of the column. */
function readNumbers(
  { rowNumbers }: Table,
  header: string,
  cells: readonly string[],
  decimal: DecimalMark,
  report: Report,
): Pick<ValueColumn, 'values' | 'sign' | 'isNumeric'> | undefined {
  const [missing, texts, otherSigns]: number[][] = [[], [], []];
  const values: (Data | undefined)[] = [];
  let sign: string | undefined;
  let numberCount = 0;
  const known = new Map<string, WrittenNumber>();
  for (let row = 0; row < cells.length && texts.length <= cells.length / 2; row++) {
    const cell = cells[row];
    let value: Data | undefined;
    if (PLAIN_INTEGER.test(cell) || (decimal === '.' && PLAIN_DECIMAL.test(cell))) value = Number(cell);
    else if (cell) {
      const number = known.get(cell) ?? readNumber(cell, decimal);
      if (number && known.size < MAX_KNOWN) known.set(cell, number);
      sign ??= number?.sign;
      if (number && (number.sign ?? sign) === sign) value = number.value;
      else if (MISSING.test(cell)) missing.push(rowNumbers[row]);
      else {
        (number ? otherSigns : texts).push(rowNumbers[row]);
        value = cell;
      }
    }
    if (value !== undefined && typeof value !== 'string') numberCount++;
    values.push(value);
  }
  if (numberCount === 0 || numberCount + otherSigns.length < texts.length) return undefined;
  warnOfRows(report, texts, `Not a number in ${quote(header)}, so kept as text`);
  warnOfRows(report, otherSigns, `Another sign than ${sign} in ${quote(header)}, so kept as text`);
  warnOfRows(report, missing, `Marked as missing in ${quote(header)}, so left empty`);
  return { values, sign, isNumeric: texts.length + otherSigns.length === 0 };
}

function readWords(cells: readonly string[]): (Data | undefined)[] {
  const isTruth = cells.every((cell) => !cell || TRUTH.test(cell));
  return cells.map((cell) => (!cell ? undefined : isTruth ? cell.toLowerCase() === 'true' : cell));
}

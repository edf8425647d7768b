/** Reads numbers as people and spreadsheets write them: `1,250`, `1.250,50`, `1 250`, `$450`, `450 €`, `(300)` and `12%`. */
import { parseJsonNumber, type Numeral } from '../syntax/data.ts';

export type DecimalMark = '.' | ',';

export interface WrittenNumber {
  readonly value: number | Numeral;
  /** Its currency or per cent sign, for the title's `units`. `12%` is 12. */
  readonly sign?: string;
}

const PARTS =
  /^([-−]?)(\p{Lu}{0,3}\p{Sc})?\s?([-−]?)([.,]?\d(?:[\d.,'’\s]*\d)?)\s?(\p{Lu}{0,3}\p{Sc}|[%‰])?$/u;
/** Groups of three, or of two before the last as in India, all parted by one mark. */
const GROUPED = /^[1-9]\d{0,2}(\D)(?:(?:\d{3}\1)*|(?:\d{2}\1)+)\d{3}$/;

/** Returns undefined for any other text. A code with leading zeros, or a telephone number with a plus, is no number. */
export function readWrittenNumber(text: string, decimal: DecimalMark = '.'): WrittenNumber | undefined {
  const trimmed = text.trim();
  const plain =
    decimal === '.' || !trimmed.includes('.') ? parseJsonNumber(trimmed.replace(decimal, '.')) : undefined;
  if (plain !== undefined) return { value: plain };
  // Accountants put a negative amount in brackets, with its currency inside or before them.
  const parts = PARTS.exec(trimmed.replace(/^(\p{Sc}?)\s?\((.*)\)$/u, '-$1$2'));
  if (!parts) return undefined;
  const [, minus, before, innerMinus, digits, after] = parts;
  const [whole, fraction, ...more] = digits.split(decimal);
  if ((minus && innerMinus) || (before && after) || more.length > 0 || digits.includes('\n'))
    return undefined;
  const integer = GROUPED.test(whole) ? whole.replace(/\D/g, '') : whole || '0';
  if (/\D/.test(integer)) return undefined;
  const value = parseJsonNumber(
    `${minus || innerMinus ? '-' : ''}${integer}${fraction ? `.${fraction}` : ''}`,
  );
  const sign = before ?? after;
  return value === undefined ? undefined : sign ? { value, sign } : { value };
}

/** Turns a cell's number into the text that says what it means: a date, a percentage, a code or a plain number. */
import type { ZipFiles } from '../archive.ts';
import { walkPart } from './parts.ts';

export interface NumberFormat {
  readonly kind: 'number' | 'percent' | 'date' | 'time' | 'duration';
  readonly currency?: string;
  /** For a code, such as a postcode: how many digits it is padded to with zeros. */
  readonly digits?: number;
}

const PLAIN: NumberFormat = { kind: 'number' };
const SECONDS_PER_DAY = 86_400;
/** The last day of the year 9999. */
const MAX_DAY = 2_958_465;

/** The formats that a workbook uses without listing them (ECMA-376 part 1, 18.8.30). */
function builtInFormat(id: number): NumberFormat {
  const isIn = (first: number, last: number): boolean => id >= first && id <= last;
  if (isIn(9, 10)) return { kind: 'percent' };
  if (id === 46) return { kind: 'duration' };
  if (isIn(18, 21) || isIn(32, 33) || isIn(45, 47)) return { kind: 'time' };
  return isIn(14, 22) || isIn(27, 36) || isIn(50, 58) ? { kind: 'date' } : PLAIN;
}

function parseFormat(code: string): NumberFormat {
  const [positive] = code.slice(0, 255).split(';');
  const bare = positive.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general/gi, '');
  if (/\[[hms]+\]/i.test(bare)) return { kind: 'duration' };
  if (/[yd]/i.test(bare) || (/m/i.test(bare) && !/[hs]/i.test(bare))) return { kind: 'date' };
  if (/[hs]/i.test(bare)) return { kind: 'time' };
  if (bare.includes('%')) return { kind: 'percent' };
  if (/^00+$/.test(bare)) return { kind: 'number', digits: bare.length };
  const currency =
    /\[\$([^\]-]{1,8})/.exec(positive)?.[1] ??
    /\p{Lu}{0,3}\p{Sc}/u.exec(positive.replace(/\[[^\]]*\]|_./g, ''))?.[0];
  return currency ? { kind: 'number', currency } : PLAIN;
}

/** Returns the format of each cell style, by the style's index. */
export function readStyles(zip: ZipFiles, path: string | undefined): NumberFormat[] {
  const custom = new Map<number, NumberFormat>();
  const ids: number[] = [];
  walkPart(zip, path, {
    open(name, { numFmtId = '0', formatCode = '' }, parent) {
      if (name === 'numFmt' && parent === 'numFmts') custom.set(Number(numFmtId), parseFormat(formatCode));
      else if (name === 'xf' && parent === 'cellXfs') ids.push(Number(numFmtId));
    },
  });
  return ids.map((id) => custom.get(id) ?? builtInFormat(id));
}

/** Numbers get a decimal point, and the fifteen digits that a spreadsheet shows at most. */
export function formatNumber(value: number, { kind, digits }: NumberFormat = PLAIN, is1904 = false): string {
  const rounded = (number: number): string =>
    String(Number.isSafeInteger(number) ? number : Number(number.toPrecision(15)));
  if (kind === 'percent') return `${rounded(value * 100)}%`;
  if (digits && Number.isInteger(value) && value >= 0) return String(value).padStart(digits, '0');
  if (kind === 'number' || value < 0 || value > MAX_DAY) return rounded(value);
  const seconds = Math.round(value * SECONDS_PER_DAY);
  // Excel counts a 29 February 1900, which never was.
  const epoch = is1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, value < 60 ? 31 : 30);
  const [date, clock] = new Date(epoch + seconds * 1000).toISOString().split(/[T.]/);
  const time = clock.replace(/:00$/, '');
  if (kind === 'duration') return `${Math.floor(seconds / 3600)}${time.slice(2)}`;
  if (kind === 'time' && value < 1) return time;
  return time === '00:00' ? date : `${date}T${time}`;
}

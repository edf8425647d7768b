/** Scans CSON's tokens: white space, comments, keys and scalars. Nothing is ever evaluated. */
import { parseJsonNumber, type Scalar } from '../../syntax/data.ts';
import type { ReadError } from '../../syntax/problem.ts';
import { errorAt } from '../errors.ts';
import type { Report } from '../report.ts';

const SPACES = /[ \t]*/y;
const COMMENT = /#[^\n]*/y;
const WORD = /[\p{ID_Start}$_][\p{ID_Continue}$]*/uy;
const NUMBER = /0b[01]+|0o[0-7]+|0x[\da-fA-F]+|-?(?:(?:0|[1-9]\d*)(?:\.\d+)?|\.\d+)(?:[eE][+-]?\d+)?/y;
const REGEX_FLAGS = /[a-z]*/y;
const ESCAPES: Partial<Record<string, string>> = { n: '\n', r: '\r', t: '\t', f: '\f', b: '\b' };

export class Scanner {
  readonly text: string;
  readonly report: Report;
  /** The offset of the next character. */
  at = 0;

  constructor(text: string, report: Report) {
    this.text = text;
    this.report = report;
  }

  get next(): string | undefined {
    return this.text[this.at];
  }

  error(cause: string, advice?: string, offset = this.at): ReadError {
    return errorAt(this.text, offset, cause, advice);
  }

  /** Skips spaces, and then `character` if it is next. Returns whether it was. */
  takeCharacter(character: string): boolean {
    this.#take(SPACES);
    if (this.next !== character) return false;
    this.at++;
    return true;
  }

  /** Skips white space and comments. If that reaches a new line, returns the line's indentation. */
  skipBlank(): string | undefined {
    let indent: string | undefined;
    this.#take(SPACES);
    for (this.#take(COMMENT); this.next === '\n'; this.#take(COMMENT)) {
      this.at++;
      indent = this.#take(SPACES);
    }
    return indent;
  }

  /** Whether a key and its colon come next on this line. */
  isAtKey(): boolean {
    const start = this.at;
    const isKey = this.readKey() !== undefined && this.takeCharacter(':');
    this.at = start;
    return isKey;
  }

  readKey(): string | undefined {
    return this.#readString() ?? this.#take(WORD) ?? this.#take(NUMBER);
  }

  readScalar(): Scalar {
    const start = this.at;
    const text = this.#readString() ?? this.#readRegex();
    if (text !== undefined) return text;
    const number = this.#take(NUMBER);
    if (number !== undefined) {
      if (/[\w.]/.test(this.next ?? ''))
        throw this.error('This is not a number that CSON knows', 'put it in quotes if it is text', start);
      const decimal = /^0[box]/.test(number) ? BigInt(number).toString() : number.replace(/(?<!\d)\./, '0.');
      return parseJsonNumber(decimal) ?? Number(decimal);
    }
    const word = this.#take(WORD);
    if (word === 'true' || word === 'false') return word === 'true';
    if (word === 'null') return null;
    if (word !== undefined) throw this.error(`“${word}” is not a value`, 'put text in quotes', start);
    if (!this.next) throw this.error('The text ends where a value should be');
    throw this.error(`A value should be here, not “${this.next}”`);
  }

  #readString(): string | undefined {
    const quote = this.next;
    if (quote !== '"' && quote !== "'") return undefined;
    const isBlock = this.text.startsWith(quote.repeat(3), this.at);
    const raw = this.#readDelimited(isBlock ? quote.repeat(3) : quote, 'string');
    if (!raw.includes('\n')) return unescape(raw);
    // A backslash at the end of a line joins it to the next.
    const joined = raw.replace(/\\(?:\n\s*|[^])/g, (escape) => (escape[1] === '\n' ? '' : escape));
    return unescape(isBlock ? dedent(joined) : joinLines(joined));
  }

  /** A regular expression is read as its text, slashes and flags included. */
  #readRegex(): string | undefined {
    if (this.next !== '/') return undefined;
    const start = this.at;
    if (this.text.startsWith('///', start)) this.#readDelimited('///', 'regular expression');
    else {
      const { text } = this;
      let isInClass = false;
      for (this.at++; text[this.at] !== '/' || isInClass; this.at += text[this.at] === '\\' ? 2 : 1) {
        const next = text[this.at] ?? '\n';
        if (next === '\n') throw this.error('This regular expression is never closed', undefined, start);
        if (next === '[' || next === ']') isInClass = next === '[';
      }
      this.at++;
    }
    this.#take(REGEX_FLAGS);
    return this.text.slice(start, this.at);
  }

  #readDelimited(delimiter: string, what: string): string {
    const { text } = this;
    const from = this.at + delimiter.length;
    let to = from;
    while (text[to] !== delimiter[0] || !text.startsWith(delimiter, to)) {
      if (to >= text.length) throw this.error(`This ${what} is never closed`, `end it with ${delimiter}`);
      to += text[to] === '\\' ? 2 : 1;
    }
    this.at = to + delimiter.length;
    return text.slice(from, to);
  }

  #take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    if (!pattern.test(this.text)) return undefined;
    const start = this.at;
    this.at = pattern.lastIndex;
    return this.text.slice(start, this.at);
  }
}

function unescape(raw: string): string {
  if (!raw.includes('\\')) return raw;
  return raw.replace(/\\(u[\da-fA-F]{4}|[^])/g, (_, code: string) =>
    code.length > 1 ? String.fromCharCode(parseInt(code.slice(1), 16)) : (ESCAPES[code] ?? code),
  );
}

/** In a plain string, a line end and the white space around it are one space. */
function joinLines(raw: string): string {
  const lines = raw.split('\n');
  if (lines.length === 1) return raw;
  const [first, last] = [lines[0].trimEnd(), lines[lines.length - 1].trimStart()];
  return [first, ...lines.slice(1, -1).map((line) => line.trim()), last].filter(Boolean).join(' ');
}

/** A block string loses a blank first and last line, and the indentation that its lines share. */
function dedent(raw: string): string {
  const lines = raw.split('\n');
  const startsBlank = lines[0].trim() === '';
  let shared: string | undefined;
  for (const line of lines.slice(1)) {
    if (line.trim() === '') continue;
    shared ??= line.slice(0, line.length - line.trimStart().length);
    let length = 0;
    while (length < shared.length && line[length] === shared[length]) length++;
    shared = shared.slice(0, length);
  }
  const margin = shared ?? '';
  const dedented = lines.map((line, index) =>
    index > 0 && line.startsWith(margin) ? line.slice(margin.length) : line,
  );
  return dedented
    .slice(startsBlank ? 1 : 0, lines[lines.length - 1].trim() === '' ? -1 : undefined)
    .join('\n');
}

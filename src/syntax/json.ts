/** Parses and writes JSON as `Data`. `JSON.parse` would reorder keys, round numbers and say little about errors. */
import { checkTextSize, DATA_TOO_DEEP, MAX_DATA_DEPTH } from './limits.ts';
import { BACKSLASH, QUOTE, scanQuoted, withoutByteOrderMark } from './characters.ts';
import { isBlock, scalarFromInput, textOf, type Block, type Data, type Entry } from './data.ts';
import { TextBuilder } from './line-output.ts';
import { truncate } from './parse-errors.ts';
import { ReadError, type Problem } from './problem.ts';

/** A trailing comma is ignored, and a repeated key keeps its last value. Each gives a warning. */
export function parseJson(text: string, warn?: (problem: Problem) => void): Data {
  checkTextSize(text);
  return new JsonParser(withoutByteOrderMark(text), warn).read();
}

interface OpenBlock {
  readonly closer: ']' | '}';
  readonly entries: Entry[];
  readonly line: number;
  /** The index of each key, built once the block has more than MAX_LINEAR_SEARCH entries. */
  indexes: Map<string | null, number> | undefined;
}

const MAX_LINEAR_SEARCH = 8;
const MAX_KEYS_IN_WARNING = 5;
const WORD = /[\w.+-]+/y;

class JsonParser {
  readonly #text: string;
  readonly #warn: ((problem: Problem) => void) | undefined;
  readonly #open: OpenBlock[] = [];
  #at = 0;
  #line = 1;
  #lineStart = 0;

  constructor(text: string, warn: ((problem: Problem) => void) | undefined) {
    this.#text = text;
    this.#warn = warn;
  }

  read(): Data {
    const root = this.#startValue();
    for (let block = this.#open.at(-1); block; block = this.#open.at(-1)) {
      if (!this.#hasMore(block)) {
        this.#at++;
        this.#open.pop();
      } else if (this.#open.length > MAX_DATA_DEPTH) this.#fail(DATA_TOO_DEEP);
      else if (block.closer === ']') block.entries.push({ key: null, value: this.#startValue() });
      else this.#readProperty(block);
    }
    if (this.#peek() !== undefined) this.#fail('There is more after the end of the data', 'remove it');
    return root;
  }

  /** Whether the block has another entry. Advances past the comma before it, or else up to the closing bracket. */
  #hasMore({ closer, entries }: OpenBlock): boolean {
    const next = this.#peek();
    if (next === closer) return false;
    if (entries.length === 0) return true;
    if (next !== ',') this.#failExpecting(`a comma or \`${closer}\``);
    const [line, column] = [this.#line, ++this.#at - this.#lineStart];
    if (this.#peek() !== closer) return true;
    this.#warn?.({ line, column, cause: `JSON allows no comma before \`${closer}\``, mend: 'remove it' });
    return false;
  }

  #readProperty(block: OpenBlock): void {
    if (this.#peek() !== '"') this.#failExpecting('a key in double quotes');
    const column = this.#at - this.#lineStart + 1;
    const key = this.#readString();
    const { entries } = block;
    if (entries.length > MAX_LINEAR_SEARCH)
      block.indexes ??= new Map(entries.map((entry, index) => [entry.key, index]));
    const earlier = block.indexes
      ? (block.indexes.get(key) ?? -1)
      : entries.findIndex((entry) => entry.key === key);
    if (earlier < 0) block.indexes?.set(key, entries.length);
    else {
      const cause = `The key “${truncate(key)}” is given twice, and only its last value is kept`;
      this.#warn?.({ line: this.#line, column, cause });
    }
    if (this.#peek() !== ':') this.#failExpecting('a colon');
    this.#at++;
    entries[earlier < 0 ? entries.length : earlier] = { key, value: this.#startValue() };
  }

  /** Reads a scalar, or opens a block whose entries are still to come. */
  #startValue(): Data {
    const first = this.#peek();
    if (first === '"') return this.#readString();
    if (first === '[' || first === '{') {
      const entries: Entry[] = [];
      this.#open.push({ closer: first === '[' ? ']' : '}', entries, line: this.#line, indexes: undefined });
      this.#at++;
      return { kind: first === '[' ? 'list' : 'record', entries };
    }
    const word = this.#peekWord();
    const value = scalarFromInput(word);
    if (typeof value === 'string') this.#failExpecting('a value', word && 'put text in double quotes');
    this.#at += word.length;
    return value;
  }

  #readString(): string {
    const text = this.#text;
    const start = this.#at;
    this.#at = scanQuoted(text, start, text.length);
    const stop = text.charCodeAt(this.#at);
    if (stop === QUOTE) return JSON.parse(text.slice(start, ++this.#at)) as string;
    if (stop === BACKSLASH) this.#fail('JSON has no such escape', 'write `\\\\` for a backslash');
    if (this.#at < text.length && stop !== 0x0a && stop !== 0x0d) {
      const escape = JSON.stringify(text[this.#at]).slice(1, -1);
      this.#fail('A string cannot hold a control character', `write \`${escape}\``);
    }
    this.#at = start;
    this.#fail('This string is not closed on its line', 'end it with `"`, and write a line break as `\\n`');
  }

  #peekWord(): string {
    WORD.lastIndex = this.#at;
    return WORD.exec(this.#text)?.[0] ?? '';
  }

  /** Skips white space, and returns the next character without consuming it. */
  #peek(): string | undefined {
    const text = this.#text;
    for (; this.#at < text.length; this.#at++) {
      const code = text.charCodeAt(this.#at);
      if (code === 0x0a || (code === 0x0d && text[this.#at + 1] !== '\n')) {
        this.#line++;
        this.#lineStart = this.#at + 1;
      } else if (code !== 0x20 && code !== 0x09 && code !== 0x0d) return text[this.#at];
    }
    return undefined;
  }

  #failExpecting(wanted: string, mend?: string): never {
    const code = this.#text.codePointAt(this.#at);
    if (code !== undefined) {
      const found = truncate(this.#peekWord() || String.fromCodePoint(code));
      this.#fail(`Expected ${wanted} but found \`${found}\``, mend || undefined);
    }
    const block = this.#open.at(-1);
    const advice = block && `close what line ${block.line} opens with \`${block.closer}\``;
    this.#fail(`Expected ${wanted} but the text ends`, advice);
  }

  #fail(cause: string, mend?: string): never {
    throw new ReadError({ line: this.#line, column: this.#at - this.#lineStart + 1, cause, mend });
  }
}

/** JSON cannot hold a list's keyed properties: they are left out, with one warning for them all. */
export function writeJson(data: Data, warn?: (message: string) => void): string {
  const output = new TextBuilder('  ');
  const omittedKeys = new Set<string>();
  const open: { readonly entries: readonly Entry[]; readonly closing: string; done: number }[] = [];
  const start = (prefix: string, value: Data, comma: string): void => {
    if (!isBlock(value)) return output.add(open.length, prefix, jsonScalar(value) + comma);
    const entries = jsonEntries(value, omittedKeys);
    const [opener, closer] = value.kind === 'list' ? '[]' : '{}';
    output.add(open.length, prefix, entries.length > 0 ? opener : opener + closer + comma);
    if (entries.length > 0) open.push({ entries, closing: closer + comma, done: 0 });
  };
  start('', data, '');
  for (let block = open.at(-1); block; block = open.at(-1)) {
    if (block.done === block.entries.length) {
      open.pop();
      output.add(open.length, '', block.closing);
    } else {
      const { key, value } = block.entries[block.done++];
      const comma = block.done < block.entries.length ? ',' : '';
      start(key === null ? '' : `${JSON.stringify(key)}: `, value, comma);
    }
  }
  const keys = [...omittedKeys].slice(0, MAX_KEYS_IN_WARNING).map((key) => `“${truncate(key)}”`);
  const more = omittedKeys.size - keys.length;
  const list = keys.join(', ') + (more > 0 ? ` and ${more} more` : '');
  if (list) warn?.(`JSON cannot hold the keyed properties of a list, so it leaves out ${list}.`);
  return output.text();
}

function jsonScalar(value: Data): string {
  return typeof value === 'object' ? textOf(value) : JSON.stringify(value);
}

function jsonEntries({ kind, entries }: Block, omittedKeys: Set<string>): readonly Entry[] {
  if (kind === 'record') return entries;
  for (const { key } of entries) if (key !== null) omittedKeys.add(key);
  return entries.filter(({ key }) => key === null);
}

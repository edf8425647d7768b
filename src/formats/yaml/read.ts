/** Converts YAML to data. The `yaml` package parses; aliases, merges and repeated keys are handled here, in linear time. */
import {
  isAlias,
  isMap,
  isNode,
  isPair,
  isScalar,
  isSeq,
  parseAllDocuments,
  type Alias,
  type Node,
  type Pair,
  type Scalar,
} from 'yaml';
import {
  isBlock,
  isRecordBlock,
  itemsOf,
  listOf,
  parseJsonNumber,
  type Data,
  type Entry,
} from '../../syntax/data.ts';
import { DATA_TOO_DEEP, MAX_DATA_DEPTH } from '../../syntax/limits.ts';
import { errorAt, noTopicsError, tooLargeError } from '../errors.ts';
import type { Report } from '../report.ts';

/** The parser needs about a hundred times a text's size in memory. */
const MAX_YAML_LENGTH = 16 * 1024 * 1024;
/** What all aliases together may add, in characters. A value counts as at least `VALUE_SIZE`. */
const MAX_EXPANSION = 2 * MAX_YAML_LENGTH;
const VALUE_SIZE = 32;
const CORE_TAG = /^tag:yaml\.org,2002:(?:map|seq|str|null|bool|int|float|timestamp|merge)$|^!$/;

/** Several documents become a list. */
export function readYaml(text: string, report: Report): Data {
  if (text.length > MAX_YAML_LENGTH) throw tooLargeError('The YAML text', MAX_YAML_LENGTH);
  const options = {
    uniqueKeys: false,
    merge: false,
    intAsBigInt: true,
    prettyErrors: false,
    resolveKnownTags: false,
  };
  const values: Data[] = [];
  const converter = new Converter(text, report);
  for (const document of parseAllDocuments(text, options)) {
    const [error] = document.errors;
    if (error) {
      const cause =
        error.code === 'RESOURCE_EXHAUSTION' ? 'The YAML is nested too deeply to be read' : error.message;
      throw errorAt(text, error.pos[0], cause);
    }
    countComments(document, report);
    const { contents } = document;
    const isBlank = !contents || (isScalar(contents) && contents.range[0] === contents.range[1]);
    if (!isBlank) values.push(converter.convert(contents));
  }
  if (values.length === 0) throw noTopicsError('YAML file', 'value');
  if (values.length === 1) return values[0];
  report.changed('YAML documents, made the items of one list', values.length);
  return listOf(values);
}

function countComments(
  { comment, commentBefore }: Pick<Node, 'comment' | 'commentBefore'>,
  report: Report,
): void {
  for (const lines of [comment, commentBefore])
    if (lines) report.skipped('comments', lines.split('\n').length);
}

/** The value of an anchor, with its size and depth when written out in full. */
type Anchored = { readonly value: Data; readonly size: number; readonly depth: number };

class Converter {
  readonly #text: string;
  readonly #report: Report;
  /** An anchor has no value while its own content is being read. */
  readonly #anchors = new Map<string, Anchored | undefined>();
  #size = 0;
  #expansion = 0;
  #deepest = 0;

  constructor(text: string, report: Report) {
    this.#text = text;
    this.#report = report;
  }

  /** Recurses no deeper than the parser did, with fewer calls for each level. */
  convert(node: unknown, level = 0): Data {
    if (isPair(node)) return this.#convertPairs([node], level);
    if (!isNode(node)) return null;
    countComments(node, this.#report);
    if (isAlias(node)) return this.#expand(node, level);
    if (node.tag && !CORE_TAG.test(node.tag)) this.#report.skipped('YAML tags, whose values are kept');
    if (node.anchor) this.#anchors.set(node.anchor, undefined);
    const [sizeBefore, deepestBefore] = [this.#size, this.#deepest];
    this.#size += VALUE_SIZE + (isScalar(node) ? (node.source?.length ?? 0) : 0);
    this.#deepest = level;
    const value = isMap(node)
      ? this.#convertPairs(node.items, level)
      : isSeq(node)
        ? listOf(node.items.map((item) => this.convert(item, level + 1)))
        : this.#convertScalar(node);
    if (node.anchor)
      this.#anchors.set(node.anchor, { value, size: this.#size - sizeBefore, depth: this.#deepest - level });
    this.#deepest = Math.max(this.#deepest, deepestBefore);
    return value;
  }

  #expand(alias: Alias, level: number): Data {
    const anchored = this.#anchors.get(alias.source);
    if (!anchored) {
      const cause = this.#anchors.has(alias.source) ? 'is inside its own anchor' : 'has no anchor before it';
      throw this.#errorAt(alias, `The alias *${alias.source} ${cause}`);
    }
    this.#size += anchored.size;
    this.#expansion += anchored.size;
    this.#deepest = Math.max(this.#deepest, level + anchored.depth);
    if (this.#expansion > MAX_EXPANSION)
      throw this.#errorAt(alias, 'The aliases repeat too much data to be written out');
    if (this.#deepest > MAX_DATA_DEPTH) throw this.#errorAt(alias, DATA_TOO_DEEP);
    this.#report.changed('YAML aliases, made copies');
    return anchored.value;
  }

  /** A record's own keys take precedence over merged ones, and an earlier merge over a later one. */
  #convertPairs(pairs: readonly Pair[], level: number): Data {
    const values = new Map<string | null, Data>();
    const ownKeys = new Set<string>();
    for (const pair of pairs) {
      const key = this.#convertKey(pair.key, level + 1);
      const value = this.convert(pair.value, level + 1);
      if (key === '<<' && isScalar(pair.key) && pair.key.type === 'PLAIN') {
        for (const merged of isBlock(value) && value.kind === 'list' ? itemsOf(value) : [value]) {
          if (!isRecordBlock(merged))
            throw this.#errorAt(pair.key, 'Only a mapping, or a list of them, can be merged');
          for (const entry of merged.entries) if (!values.has(entry.key)) values.set(entry.key, entry.value);
        }
      } else if (ownKeys.has(key)) throw this.#errorAt(pair.key, `The key “${key}” is given twice`);
      else {
        ownKeys.add(key);
        values.set(key, value);
      }
    }
    return { kind: 'record', entries: Array.from(values, ([key, value]): Entry => ({ key, value })) };
  }

  /** Any key but a text becomes the text that it was typed as. */
  #convertKey(node: unknown, level: number): string {
    const key = this.convert(node, level);
    if (typeof key === 'string') return key;
    if (isBlock(key)) this.#report.changed('keys that are lists or mappings, made texts');
    if (isAlias(node) && !isBlock(key)) return typeof key === 'object' && key ? key.spelling : String(key);
    return isNode(node) && node.range ? this.#text.slice(node.range[0], node.range[1]).trim() : '';
  }

  /** A number keeps its spelling and all of its digits. A date stays the text that it was typed as. */
  #convertScalar({ value, source = '' }: Scalar): Data {
    if (value === null || typeof value === 'string' || typeof value === 'boolean') return value;
    if (typeof value !== 'number' && typeof value !== 'bigint') return source;
    const decimal = source
      .replace(/^\+/, '')
      .replace(/^(-?)\./, '$10.')
      .replace(/\.(?=e|$)/i, '.0');
    const number = /^[-+]?0\d/.test(source)
      ? undefined
      : (parseJsonNumber(decimal) ?? parseJsonNumber(String(value)));
    if (number === undefined)
      this.#report.changed('numbers with leading zeros, .inf and .nan, kept as texts');
    return number ?? source;
  }

  #errorAt(node: unknown, cause: string): Error {
    return errorAt(this.#text, isNode(node) ? (node.range?.[0] ?? 0) : 0, cause);
  }
}

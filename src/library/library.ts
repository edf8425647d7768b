/**
 * What the package exports. Its declarations are published alone, so no exported type may refer to another file.
 */
import { readFile, writeFile } from '../formats/formats.ts';
import { FORMAT_INFOS } from '../formats/names.ts';
import { Evaluator } from '../meta/evaluator.ts';
import { dataOfDocument, documentOfData } from '../syntax/long-form.ts';
import * as plain from '../syntax/plain.ts';
import { worldFromDocument } from '../world/text/load.ts';

/** Plain data. A world is its long form: a record with `_value` and `_links`, or a list of them. */
export type Value = string | number | boolean | null | Value[] | { [key: string]: Value };

export type Format =
  'qtd' | 'json' | 'cson' | 'mm' | 'xmind' | 'opml' | 'md' | 'canvas' | 'mmd' | 'txt' | 'svg';

/** Something that could not be carried over, or was changed or mended. Lines and columns count from one. */
export interface Warning {
  readonly message: string;
  readonly line?: number;
  readonly column?: number;
}

export interface ReadOptions {
  /** By default it is told from the content and the file's name. */
  readonly format?: Format;
  /** Its extension is a hint, and its stem is the title of a map that has none. */
  readonly fileName?: string;
  /** Such as `windows-1251`, for bytes that have no byte-order mark. */
  readonly encoding?: string;
}

/** Reads Thinker's text. Throws an error that names the line, the column and the cause. */
export function parse(text: string): Value {
  if (typeof text !== 'string')
    throw new TypeError('parse takes a string: for the bytes of a file, use read');
  return plain.parse(text);
}

/** Writes a record or a list as Thinker's text. Throws a TypeError for what data cannot hold, such as `undefined`. */
export function stringify(value: unknown): string {
  return plain.stringify(value);
}

/** Reads the content of a file in any format. */
export function read(
  content: string | Uint8Array,
  options: ReadOptions = {},
): { value: Value; warnings: Warning[] } {
  if (options.format !== undefined) checkFormat(options.format);
  const isText = typeof content === 'string';
  if (!isText && !ArrayBuffer.isView(content)) throw new TypeError('read takes a string or a Uint8Array');
  // The byte-order mark outranks an encoding that the text declares, which no longer applies to a string.
  const bytes = isText ? new TextEncoder().encode(content.replace(/^\uFEFF?/, '\uFEFF')) : content;
  const { document, warnings } = readFile(bytes, options);
  return { value: plain.toPlain(dataOfDocument(document)), warnings };
}

/** Writes the content of a file. Every format but `xmind` is text in UTF-8. */
export function write(value: unknown, format: Format): { bytes: Uint8Array; warnings: Warning[] } {
  checkFormat(format);
  return writeFile(documentOfData(plain.fromPlain(value)), format);
}

/**
 * Gives a function that tells what a property of the node or link with some `_id` ends up as, after meta links,
 * prototypes and defaults. It answers for the world as it was when this was called, and throws for an unknown `_id`.
 */
export function resolver(world: unknown): (id: string, property: string) => Value | undefined {
  const records = worldFromDocument(documentOfData(plain.fromPlain(world)));
  const evaluator = new Evaluator(records);
  return (id, property) => {
    const entity = records.named(id);
    if (entity === undefined) throw new Error(`Nothing has the _id “${id}”`);
    const value = evaluator.get(entity, property);
    return value === undefined ? undefined : plain.toPlain(value);
  };
}

function checkFormat(format: string): void {
  const names: string[] = FORMAT_INFOS.map(({ name }) => name);
  if (!names.includes(format))
    throw new TypeError(`“${format}” is no format: use one of ${names.join(', ')}`);
}

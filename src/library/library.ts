// The package's JavaScript API. The comments on exports are published with the types.
import { WorldDocument } from '../document/world-document.ts';
import { readFile, writeFile, type ReadOptions } from '../formats/read-write.ts';
import { FORMAT_NAMES, type FormatName } from '../formats/format-table.ts';
import type { Warning } from '../formats/report.ts';
import { TABLE_SHAPES, type TableOptions } from '../formats/tables/options.ts';
import { TYPESETTER } from '../markup/libraries.ts';
import * as typesetter from '../markup/maths/typeset.ts';
import type { Plain } from '../syntax/data.ts';
import { dataFromSyntaxTree, syntaxTreeFromData } from '../syntax/long-form.ts';
import * as plain from '../syntax/plain.ts';
import { worldFromSyntaxTree } from '../world/text/load.ts';

export type { FormatName as Format, Plain as Value, ReadOptions, TableOptions, Warning };
export type { World, WorldLink, WorldNode } from './long-form.ts';

/** Reads Thinker's text as a `World` or other plain data. Throws an error that names the line, column and cause. */
export function parse(text: string): Plain {
  if (typeof text !== 'string')
    throw new TypeError('parse takes a string: for the bytes of a file, use read');
  return plain.parse(text);
}

/** Writes a record or a list as Thinker's text. Throws a TypeError for what data cannot hold, such as `undefined`. */
export function stringify(value: unknown): string {
  return plain.stringify(value);
}

/** Reads the content of a file, in any format but `svg`, as a `World` or other plain data. */
export function read(
  content: string | Uint8Array,
  options: ReadOptions = {},
): { value: Plain; warnings: Warning[] } {
  if (options.format !== undefined) checkFormat(options.format);
  if (options.table) checkTableOptions(options.table);
  const isText = typeof content === 'string';
  if (!isText && !ArrayBuffer.isView(content)) throw new TypeError('read takes a string or a Uint8Array');
  // A string is already decoded. The byte-order mark makes the reader ignore any encoding that the text declares.
  const bytes = isText ? new TextEncoder().encode(content.replace(/^\uFEFF?/, '\uFEFF')) : content;
  const { tree: parsed, warnings } = readFile(bytes, isText ? { ...options, encoding: undefined } : options);
  return { value: plain.toPlain(dataFromSyntaxTree(parsed)), warnings: warnings.map(toPublicWarning) };
}

/** Returns the content of a file. Every format but `xmind` is text in UTF-8. Throws for a format that is only read. */
export function write(value: unknown, format: FormatName): { bytes: Uint8Array; warnings: Warning[] } {
  checkFormat(format);
  // This function returns at once, so it cannot load the typesetter as the app does.
  TYPESETTER.provide(typesetter);
  const { bytes, warnings } = writeFile(syntaxTreeFromData(plain.fromPlain(value)), format);
  return { bytes, warnings: warnings.map(toPublicWarning) };
}

/**
 * Returns a function that computes a property of the node or link with a given `_id`, applying meta links, prototypes
 * and defaults. That function throws for an unknown `_id`, and does not see later changes to `world`.
 */
export function resolver(world: unknown): (id: string, property: string) => Plain | undefined {
  const doc = new WorldDocument(worldFromSyntaxTree(syntaxTreeFromData(plain.fromPlain(world))));
  return (name, property) => {
    const id = doc.world.resolveName(name);
    if (id === undefined) throw new Error(`Nothing has the _id “${name}”`);
    const value = doc.evaluator.get(id, property);
    return value === undefined ? undefined : plain.toPlain(value);
  };
}

/** Drops the fields that only the app uses. */
function toPublicWarning({ message, line, column }: Warning): Warning {
  return { message, ...(line !== undefined && { line }), ...(column !== undefined && { column }) };
}

function checkFormat(format: FormatName): void {
  if (!FORMAT_NAMES.includes(format))
    throw new TypeError(`“${format}” is no format: use one of ${FORMAT_NAMES.join(', ')}`);
}

function checkTableOptions({ shape, decimal, groupBy = [] }: TableOptions): void {
  if (shape !== undefined && !TABLE_SHAPES.includes(shape))
    throw new TypeError(`“${shape}” is no shape: use one of ${TABLE_SHAPES.join(', ')}`);
  if (decimal !== undefined && decimal !== '.' && decimal !== ',')
    throw new TypeError(`“${String(decimal)}” is no decimal mark: use a point or a comma`);
  if (!Array.isArray(groupBy)) throw new TypeError('groupBy takes an array of headers');
}

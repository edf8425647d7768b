/** Reads and writes files in any format. The page, the command and the library all use these two functions. */
import type { SyntaxTree } from '../syntax/syntax-tree.ts';
import { MAX_TEXT_BYTES } from '../syntax/limits.ts';
import { isZip } from '../zip/signature.ts';
import type { Codec } from './codec.ts';
import { decodeText } from './decoding/decode.ts';
import { detectFormat, detectZipFormat } from './detect.ts';
import { FormatError, tooLargeError } from './errors.ts';
import { refuseBySignature } from './foreign/refuse.ts';
import { isZipFormat, stemOf, type FormatName } from './format-table.ts';
import { CODECS } from './registry.ts';
import { Report, type Warning } from './report.ts';
import type { TableOptions } from './tables/options.ts';
import { ReadContext } from './topics/read-context.ts';

export interface ReadOptions {
  /** The extension helps to detect the format, and the stem is the title of a map that has none. */
  readonly fileName?: string;
  /** Skips detection, and lets an outline or a map be empty. */
  readonly format?: FormatName;
  /** Such as `windows-1251`, for a text that has no byte-order mark. */
  readonly encoding?: string;
  readonly table?: TableOptions;
}

export interface ReadResult {
  readonly tree: SyntaxTree;
  readonly format: FormatName;
  readonly warnings: Warning[];
  /** The source of a QTD file, decoded and with LF line ends. */
  readonly text?: string;
}

export interface WriteResult {
  readonly bytes: Uint8Array<ArrayBuffer>;
  readonly warnings: Warning[];
}

/** Throws a ReadError for a fault that has a place in the text, and a FormatError for any other. */
export function readFile(bytes: Uint8Array, options: ReadOptions = {}): ReadResult {
  const { fileName = '', encoding } = options;
  const report = new Report();
  const isArchive = options.format ? isZipFormat(options.format) : isZip(bytes);
  if (!isArchive) refuseBySignature(bytes, fileName);
  const text = isArchive ? '' : decodeText(bytes, report, encoding);
  const format =
    options.format ?? (isArchive ? detectZipFormat(bytes, fileName) : detectFormat(text, fileName, report));
  const { read } = getCodec(format);
  if (!read) throw new FormatError(`Thinker writes ${format} but does not read it`);
  const title = stemOf(fileName) || undefined;
  const parsed = read({ bytes, text }, new ReadContext(report, title, options.table, !!options.format));
  return { tree: parsed, format, warnings: report.warnings, ...(format === 'qtd' && { text }) };
}

/** `name` is the title for plain data. Throws a FormatError if the file would be too large to open again. */
export function writeFile(
  parsed: SyntaxTree,
  format: FormatName,
  { name }: { readonly name?: string } = {},
): WriteResult {
  const report = new Report();
  const { write } = getCodec(format);
  if (!write) throw new FormatError(`Thinker reads ${format} but does not write it`);
  try {
    const content = write(parsed, report, name);
    const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
    if (isZipFormat(format) || bytes.length <= MAX_TEXT_BYTES) return { bytes, warnings: report.warnings };
  } catch (error) {
    // Only the message tells a string that outgrew the JavaScript engine from other RangeErrors.
    if (!(error instanceof RangeError && /string length|allocation size/i.test(error.message))) throw error;
  }
  throw tooLargeError(`As ${format}, the text`, MAX_TEXT_BYTES);
}

function getCodec(format: FormatName): Codec {
  const codec = CODECS.find(({ name }) => name === format);
  if (!codec) throw new Error(`The format ${format} has no codec.ts`);
  return codec;
}

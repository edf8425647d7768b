import { createReadStream } from 'node:fs';
import { readFile, type ReadResult } from '../formats/read-write.ts';
import { stemOf } from '../formats/format-table.ts';
import { checkFileSize } from '../formats/file-checks.ts';
import { isTableFormat } from '../formats/tables/options.ts';
import { parseFormatOption, parseTableOptions, TABLE_OPTIONS, type Options } from './arguments.ts';
import { withFileErrors } from './errors.ts';
import type { Terminal } from './terminal.ts';

/** As a file's name, this stands for standard input or output. */
export const STANDARD_STREAM = '-';

interface Input extends ReadResult {
  /** The file's name in messages. */
  readonly source: string;
  /** The file's name without folder or extension, which is the title of plain data. */
  readonly stem: string | undefined;
}

export async function readInput(path: string, options: Options, terminal: Terminal): Promise<Input> {
  const format = parseFormatOption(options.from);
  const table = parseTableOptions(options);
  const fileName = path === STANDARD_STREAM ? undefined : path;
  const source = fileName ?? '<stdin>';
  const result = await withFileErrors(source, async () => {
    const stream =
      fileName === undefined ? terminal.stdin() : createReadStream(fileName, { highWaterMark: 1 << 20 });
    return readFile(await readToEnd(stream), { fileName, format, encoding: options.encoding, table });
  });
  const unused = isTableFormat(result.format) ? [] : TABLE_OPTIONS.filter((name) => name in options);
  for (const name of unused)
    result.warnings.push({ message: `--${name} is for tables, and this file was read as ${result.format}` });
  return { ...result, source, stem: fileName && stemOf(fileName) };
}

/** Throws as soon as the size limit is passed, since a stream may never end. */
async function readToEnd(stream: AsyncIterable<Uint8Array>): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of stream) {
    chunks.push(chunk);
    size += chunk.length;
    checkFileSize(chunks[0], size);
  }
  return Buffer.concat(chunks);
}

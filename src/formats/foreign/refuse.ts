/** Refuses files in formats that are not read, by the format's name where that can be told. */
import { FormatError } from '../errors.ts';
import { extensionOf } from '../format-table.ts';
import { FOREIGN_FORMATS, SOURCE_CODE, type ForeignFormat } from './foreign-formats.ts';

/** Enough for the mark of a tar archive. */
const SIGNATURE_LENGTH = 264;
const CODE_SIGN =
  /^(?:#!\/|<\?php|#include\s*[<"]|package [\w.]+;$|using [\w.]+;$|from [\w.]+ import \w|import .+ from ['"]|def \w+\(.*\):$)|\) ?\{$/;
const COMMENT = /^\s*(?:\/[/*]|\*\/?(?: |$)|# )/;
const MIN_CODE_LINES = 3;

export function refusalOf({ name, advice }: ForeignFormat): FormatError {
  return new FormatError(`This is ${name}, which Thinker does not read. ${advice}`);
}

export function findByContent(
  sign: 'signature' | 'xml' | 'json' | 'text',
  start: string,
): ForeignFormat | undefined {
  return FOREIGN_FORMATS.find((format) => format[sign]?.test(start));
}

export function findByExtension(fileName: string): ForeignFormat | undefined {
  const extension = extensionOf(fileName);
  return FOREIGN_FORMATS.find(({ extensions }) => extensions?.split(' ').includes(extension));
}

/** Throws if the bytes start as those of a known binary format do. */
export function refuseBySignature(bytes: Uint8Array, fileName: string): void {
  const format = findByContent('signature', String.fromCharCode(...bytes.subarray(0, SIGNATURE_LENGTH)));
  // Word, Excel and Visio share a signature, so only the extension tells them apart.
  if (format) throw refusalOf((format.extensions ? undefined : findByExtension(fileName)) ?? format);
}

/** `marks` are the names of an archive's files, and the content of its `mimetype`. */
export function findByZipEntries(marks: readonly string[]): ForeignFormat | undefined {
  return FOREIGN_FORMATS.find(({ zipEntry }) => zipEntry && marks.some((mark) => zipEntry.test(mark)));
}

/** A guess, for a text whose name says nothing. `minSigns` lines that only code has are enough, wherever they stand. */
export function findSourceCode(head: string, minSigns = MIN_CODE_LINES): ForeignFormat | undefined {
  const lines = head.split('\n').filter((line) => line.trim() !== '');
  const count = (pattern: RegExp): number => lines.filter((line) => pattern.test(line.trimEnd())).length;
  const hasStatements = count(/[;{}]$/) >= Math.max(MIN_CODE_LINES, lines.length / 2) && count(/\{$/) > 0;
  // Notes may quote a line or two of code, but do not start with one.
  const first = lines.find((line) => !COMMENT.test(line)) ?? '';
  const hasSigns = CODE_SIGN.test(first.trimEnd()) || count(CODE_SIGN) >= minSigns;
  return hasStatements || hasSigns ? SOURCE_CODE : undefined;
}

/** Checks that need no reader, so that the page can open Thinker text without loading any. */
import { MAX_TEXT_BYTES } from '../syntax/limits.ts';
import { isZip } from '../zip/signature.ts';
import { tooLargeError } from './errors.ts';

/** The limit on a zip file, both packed and unpacked. */
export const MAX_ARCHIVE_BYTES = 256 * 1024 * 1024;

/** Throws a FormatError if a file is too large. Its first bytes tell whether the limit for zip or for text applies. */
export function checkFileSize(firstBytes: Uint8Array, size: number): void {
  const limit = isZip(firstBytes) ? MAX_ARCHIVE_BYTES : MAX_TEXT_BYTES;
  if (size > limit) throw tooLargeError('The file', limit);
}

/** If this is false for the text of a `.qtd` file, detection is sure to choose QTD. */
export function mayBeXmlOrJson(text: string): boolean {
  return /^\s*[<[{]/.test(text);
}

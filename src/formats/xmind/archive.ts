import { listZip, ZipError } from '../../zip/zip.ts';
import { FormatError, tooLargeError } from '../errors.ts';
import { MAX_ARCHIVE_BYTES } from '../file-checks.ts';

const IGNORED_FOLDER = /(?:^|\/)(?:Revisions|Thumbnails|__MACOSX)\//;
const CONTENT_FILE = /(?<=^|\/)content\.(?:json|xml)$/;

/** Unpacks the file at a path from the workbook's folder. Returns undefined if there is none. */
export type Archive = (path: string) => Uint8Array | undefined;

/** Opens the zip file of an XMind workbook. */
export function openArchive(bytes: Uint8Array): Archive {
  const entries = withFormatErrors(() => listZip(bytes));
  const totalSize = entries.reduce((sum, { size, packedSize }) => sum + Math.max(size, packedSize), 0);
  if (totalSize > MAX_ARCHIVE_BYTES) throw tooLargeError('Unpacked, the archive', MAX_ARCHIVE_BYTES);
  const byPath = new Map(entries.map((entry) => [entry.name.replaceAll('\\', '/'), entry]));
  // A workbook that was zipped by hand may be inside a folder.
  const contents = [...byPath.keys()].filter((path) => CONTENT_FILE.test(path) && !IGNORED_FOLDER.test(path));
  const folder = contents.sort((a, b) => a.length - b.length)[0]?.replace(CONTENT_FILE, '') ?? '';
  return (path) => withFormatErrors(() => byPath.get(folder + path)?.unpackSync(), path);
}

function withFormatErrors<Result>(read: () => Result, path?: string): Result {
  try {
    return read();
  } catch (cause) {
    if (!(cause instanceof ZipError)) throw cause;
    if (cause.kind === 'too many files') throw new FormatError(cause.message);
    if (cause.kind === 'bad checksum')
      throw new FormatError(`${path} in the archive is damaged: its checksum is wrong`);
    throw new FormatError('The zip archive is damaged, encrypted or cut short', { cause });
  }
}

import { listZip, ZipError } from '../zip/zip.ts';
import { FormatError, tooLargeError } from './errors.ts';
import { MAX_ARCHIVE_BYTES } from './file-checks.ts';

export interface ZipFiles {
  /** With `/` between folders. */
  readonly names: readonly string[];
  /** Returns undefined if there is no such file. */
  readonly unpack: (path: string) => Uint8Array | undefined;
}

/** Opens the zip file of any format. Damage, and a size past the limit, are FormatErrors. */
export function openZip(bytes: Uint8Array): ZipFiles {
  const entries = withFormatErrors(() => listZip(bytes));
  const totalSize = entries.reduce((sum, { size, packedSize }) => sum + Math.max(size, packedSize), 0);
  if (totalSize > MAX_ARCHIVE_BYTES) throw tooLargeError('Unpacked, the archive', MAX_ARCHIVE_BYTES);
  const byPath = new Map(entries.map((entry) => [entry.name.replaceAll('\\', '/'), entry]));
  return {
    names: [...byPath.keys()],
    unpack: (path) => withFormatErrors(() => byPath.get(path)?.unpackSync(), path),
  };
}

function withFormatErrors<Result>(read: () => Result, path?: string): Result {
  try {
    return read();
  } catch (cause) {
    if (!(cause instanceof ZipError)) throw cause;
    if (cause.kind === 'too many files') throw new FormatError(cause.message);
    if (cause.kind === 'bad checksum')
      throw new FormatError(
        `${path} in the archive is damaged: its checksum is wrong. Get another copy of the file`,
      );
    throw new FormatError('The zip archive is damaged, encrypted or cut short', { cause });
  }
}

import { Inflate, Zip, ZipDeflate, ZipPassThrough } from 'fflate';
import { nextTask, runToEnd, type Coroutine } from '../scheduler/coroutine.ts';

/** How many bytes are packed, and unpacked, between two pauses. */
const PACK_SLICE = 131_072;
const UNPACK_SLICE = 32_768;
const MAX_FILES = 200_000;
const SIGNATURES = { entry: 0x02014b50, end: 0x06054b50, zip64Locator: 0x07064b50 };
/** Compression methods. */
const STORED = 0;
const DEFLATED = 8;

/** Builds a zip file a slice at a time, so that the page stays responsive. */
export class ZipWriter {
  readonly #chunks: Uint8Array<ArrayBuffer>[] = [];
  readonly #zip = new Zip((error, chunk) => {
    if (error) throw error;
    this.#chunks.push(chunk as Uint8Array<ArrayBuffer>);
  });

  async add(name: string, text: string): Promise<void> {
    const file = new ZipDeflate(name);
    this.#zip.add(file);
    const bytes = new TextEncoder().encode(text);
    for (let start = 0; start < bytes.length; start += PACK_SLICE) {
      file.push(bytes.subarray(start, start + PACK_SLICE));
      await nextTask();
    }
    file.push(new Uint8Array(), true);
  }

  finish(): Blob {
    this.#zip.end();
    return new Blob(this.#chunks, { type: 'application/zip' });
  }
}

const MESSAGES = {
  'not a zip': 'This is not a zip file, or it is damaged or cut short.',
  'too many files': `The archive holds more than ${MAX_FILES} files`,
  encrypted: 'It is encrypted.',
  'unknown method': 'It is packed in a way that Thinker cannot read.',
  'bad data': 'It is damaged.',
  'bad checksum': 'It is damaged.',
};

/** Why an archive, or one file in it, cannot be read. The message is for the user. */
export class ZipError extends Error {
  readonly kind: keyof typeof MESSAGES;

  constructor(kind: keyof typeof MESSAGES, cause?: unknown) {
    super(MESSAGES[kind], { cause });
    this.kind = kind;
  }
}

export interface ZipEntry {
  readonly name: string;
  /** The unpacked size that the archive declares. Unpacking never returns more. */
  readonly size: number;
  readonly packedSize: number;
  /** Pauses between slices, so that the page stays responsive. */
  unpack(): Promise<Uint8Array>;
  unpackSync(): Uint8Array;
}

/**
 * Lists an archive's files without unpacking any. fflate's own reader checks no CRC and fails as a whole, whereas here
 * each file is checked and fails alone. The byte offsets are those of the zip specification (APPNOTE.TXT, 4.3).
 */
export function listZip(zip: Uint8Array): ZipEntry[] {
  const view = new DataView(zip.buffer, zip.byteOffset, zip.length);
  const uint16 = (at: number): number => view.getUint16(at, true);
  const uint32 = (at: number): number => view.getUint32(at, true);
  const uint64 = (at: number): number => Number(view.getBigUint64(at, true));
  const decoder = new TextDecoder();

  const readEntry = (at: number): ZipEntry => {
    if (uint32(at) !== SIGNATURES.entry) throw new ZipError('not a zip');
    const nameEnd = at + 46 + uint16(at + 28);
    // Values that do not fit in 32 bits follow one another in the extra field whose id is 1.
    let extra = nameEnd;
    while (extra < nameEnd + uint16(at + 30) && uint16(extra) !== 1) extra += 4 + uint16(extra + 2);
    let wideCount = 0;
    const [size, packedSize, header] = [24, 20, 42].map((field) =>
      uint32(at + field) === 0xffffffff ? uint64(extra + 4 + 8 * wideCount++) : uint32(at + field),
    );
    function* unpackEntry(): Coroutine<Uint8Array> {
      const [method, crc] = [uint16(at + 10), uint32(at + 16)];
      if (uint16(at + 8) & 1) throw new ZipError('encrypted');
      if (method !== STORED && method !== DEFLATED) throw new ZipError('unknown method');
      try {
        const start = header + 30 + uint16(header + 26) + uint16(header + 28);
        return yield* unpackChecked(zip.subarray(start, start + packedSize), { method, size, crc });
      } catch (error) {
        throw error instanceof ZipError ? error : new ZipError('bad data', error);
      }
    }
    const unpack = (): Promise<Uint8Array> => runInTasks(unpackEntry());
    const name = decoder.decode(zip.subarray(at + 46, nameEnd));
    return { name, size, packedSize, unpack, unpackSync: () => runToEnd(unpackEntry()) };
  };

  try {
    // The end record has 22 bytes, and a comment may follow it. Reading outside the file throws.
    let end = zip.length - 22;
    while (uint32(end) !== SIGNATURES.end) end--;
    const end64 = end >= 20 && uint32(end - 20) === SIGNATURES.zip64Locator ? uint64(end - 12) : undefined;
    const count = end64 === undefined ? uint16(end + 10) : uint64(end64 + 32);
    const entries: ZipEntry[] = [];
    for (let at = end64 === undefined ? uint32(end + 16) : uint64(end64 + 48); entries.length < count;) {
      if (entries.push(readEntry(at)) > MAX_FILES) throw new ZipError('too many files');
      at += 46 + uint16(at + 28) + uint16(at + 30) + uint16(at + 32);
    }
    return entries;
  } catch (error) {
    throw error instanceof ZipError ? error : new ZipError('not a zip', error);
  }
}

/** How a file is packed, and what unpacking must give. */
type Packing = { method: number; size: number; crc: number };

function* unpackChecked(packed: Uint8Array, { method, size, crc }: Packing): Coroutine<Uint8Array> {
  const bytes = new Uint8Array(size);
  let filled = 0;
  // This is fflate's only public way to compute a CRC.
  const checksum = new ZipPassThrough('');
  checksum.ondata = () => undefined;
  const append = (chunk: Uint8Array, isLast: boolean): void => {
    bytes.set(chunk, filled); // Throws past the declared size.
    filled += chunk.length;
    checksum.push(chunk, isLast);
  };
  const sink = method === DEFLATED ? new Inflate(append) : { push: append };
  for (let start = 0; start < packed.length; start += UNPACK_SLICE) {
    sink.push(packed.subarray(start, start + UNPACK_SLICE), start + UNPACK_SLICE >= packed.length);
    yield start / packed.length;
  }
  if (filled !== size || checksum.crc >>> 0 !== crc) throw new ZipError('bad checksum');
  return bytes;
}

async function runInTasks<Result>(work: Coroutine<Result>): Promise<Result> {
  for (let step = work.next(); ; step = work.next()) {
    if (step.done) return step.value;
    await nextTask();
  }
}

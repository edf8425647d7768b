import { Inflate, Zip, ZipDeflate, ZipPassThrough } from 'fflate';
import { nextTask } from '../scheduler/coroutine.ts';

/** Bytes that are compressed in one task. */
const SLICE = 131_072;
const PACKED_SLICE = 32_768;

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
    for (let start = 0; start < bytes.length; start += SLICE) {
      file.push(bytes.subarray(start, start + SLICE));
      await nextTask();
    }
    file.push(new Uint8Array(), true);
  }

  finish(): Blob {
    this.#zip.end();
    return new Blob(this.#chunks, { type: 'application/zip' });
  }
}

export interface ZipEntry {
  readonly name: string;
  /** Unpacked, as the zip file declares it. `unpack` never returns more. */
  readonly size: number;
  unpack(): Promise<Uint8Array>;
}

const DIRECTORY_END = 0x06054b50;
const DIRECTORY_ENTRY = 0x02014b50;
const DEFLATED = 8;

/** fflate's own reader checks no CRC and fails as a whole, whereas here each file is checked and fails alone. */
export function listZip(zip: Uint8Array): ZipEntry[] {
  const view = new DataView(zip.buffer, zip.byteOffset, zip.length);
  const short = (at: number): number => view.getUint16(at, true);
  const long = (at: number): number => view.getUint32(at, true);
  const unreadable = new Error('This is not a zip file, or it is damaged or cut short.');
  let end = zip.length - 22;
  while (end >= 0 && long(end) !== DIRECTORY_END) end--;
  if (end < 0) throw unreadable;
  const entries: ZipEntry[] = [];
  for (let next = long(end + 16); entries.length < short(end + 10);) {
    const at = next;
    if (at + 46 > end || long(at) !== DIRECTORY_ENTRY) throw unreadable;
    next += 46 + short(at + 28) + short(at + 30) + short(at + 32);
    const size = long(at + 24);
    const unpack = async (): Promise<Uint8Array> => {
      const method = short(at + 10);
      if (short(at + 8) & 1) throw new Error('It is encrypted.');
      if (method !== 0 && method !== DEFLATED)
        throw new Error('It is packed in a way that Thinker cannot read.');
      try {
        const header = long(at + 42);
        const start = header + 30 + short(header + 26) + short(header + 28);
        return await unpackChecked(zip.subarray(start, start + long(at + 20)), method, size, long(at + 16));
      } catch (cause) {
        throw new Error('It is damaged.', { cause });
      }
    };
    entries.push({
      name: new TextDecoder().decode(zip.subarray(at + 46, at + 46 + short(at + 28))),
      size,
      unpack,
    });
  }
  return entries;
}

async function unpackChecked(
  packed: Uint8Array,
  method: number,
  size: number,
  crc: number,
): Promise<Uint8Array> {
  const bytes = new Uint8Array(size);
  let filled = 0;
  // This is fflate's only public way to a CRC.
  const summer = new ZipPassThrough('');
  summer.ondata = () => undefined;
  const take = (chunk: Uint8Array, isLast: boolean): void => {
    bytes.set(chunk, filled); // Throws past the declared size.
    filled += chunk.length;
    summer.push(chunk, isLast);
  };
  const inflater = new Inflate(take);
  for (let start = 0; start < packed.length; start += PACKED_SLICE) {
    const slice = packed.subarray(start, start + PACKED_SLICE);
    const isLast = start + PACKED_SLICE >= packed.length;
    if (method === DEFLATED) inflater.push(slice, isLast);
    else take(slice, isLast);
    await nextTask();
  }
  if (filled !== size || summer.crc >>> 0 !== crc) throw new Error('The checksum differs.');
  return bytes;
}

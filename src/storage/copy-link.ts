/**
 * A copy of a world in a URL fragment: `#copy=1.` and then its text as UTF-8, compressed in zlib format, in base64url.
 * Links that were shared must always open, so a different encoding needs a new version number.
 */
const KEY = 'copy';
const VERSION = '1';
/** Longer addresses fail in some browsers. */
export const MAX_LINK_LENGTH = 64_000;
/** A limit on the decompressed text, which could otherwise be a thousand times the size of the link. */
export const MAX_LINK_TEXT_BYTES = 4 * 2 ** 20;

const DAMAGED =
  'This link is damaged, or was cut short on its way. Ask for it again, or for the world as a file.';
const NEWER = 'This link was made by a newer Thinker. Update Thinker, then open it again.';
const TOO_LARGE = `This link unpacks to more than the limit of ${MAX_LINK_TEXT_BYTES / 2 ** 20} MB.`;

/** Returns the fragment with its `#`, or undefined if the text is too large for a link. */
export async function encodeCopyLink(text: string): Promise<string | undefined> {
  const plain = new Blob([text]);
  if (plain.size > MAX_LINK_TEXT_BYTES) return undefined;
  const compressed = await readStream(
    plain.stream().pipeThrough(new CompressionStream('deflate')),
    (MAX_LINK_LENGTH * 3) / 4,
  );
  if (!compressed) return undefined;
  const base64 = btoa(Array.from(compressed, (byte) => String.fromCharCode(byte)).join(''));
  return `#${KEY}=${VERSION}.${base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`;
}

/** Returns the text, or undefined if this is no copy link. Rejects with a message for the user if it cannot be read. */
export async function decodeCopyLink(hash: string): Promise<string | undefined> {
  const value = new URLSearchParams(hash.replace(/^#/, '')).get(KEY);
  if (value === null) return undefined;
  // What follows the data, such as a sentence's full stop, is ignored.
  const [, version, data] = /^(\d+)\.([\w-]*)/.exec(value) ?? [];
  if (version !== VERSION) throw new Error(Number(version) > Number(VERSION) ? NEWER : DAMAGED);
  const bytes = await decompress(data).catch((cause: unknown) => {
    throw new Error(DAMAGED, { cause });
  });
  if (!bytes) throw new Error(TOO_LARGE);
  return new TextDecoder().decode(bytes);
}

async function decompress(base64url: string): Promise<Uint8Array | undefined> {
  const binary = atob(base64url.replaceAll('-', '+').replaceAll('_', '/'));
  // Fed in small chunks, because each chunk is decompressed whole before the limit can be checked.
  const chunks = (binary.match(/.{1,1024}/gs) ?? []).values();
  const compressed = new ReadableStream<BufferSource>({
    pull(controller) {
      const { done, value } = chunks.next();
      if (done) controller.close();
      else controller.enqueue(Uint8Array.from(value, (character) => character.charCodeAt(0)));
    },
  });
  return readStream(compressed.pipeThrough(new DecompressionStream('deflate')), MAX_LINK_TEXT_BYTES);
}

/** Returns all the stream's bytes, or undefined as soon as there are more than the limit. */
async function readStream(
  stream: ReadableStream<Uint8Array<ArrayBuffer>>,
  limit: number,
): Promise<Uint8Array | undefined> {
  const reader = stream.getReader();
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    size += next.value.length;
    if (size > limit) return reader.cancel().then(() => undefined);
    chunks.push(next.value);
  }
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}

/** Converts embedded images between the files of an archive and `data:` URLs. */
import { strFromU8, strToU8 } from 'fflate';
import type { Archive } from './archive.ts';

/** Recognised by their first bytes, since the names in an archive are not reliable. */
const IMAGE_TYPES: readonly { start: RegExp; mediaType: string; extension: string }[] = [
  { start: /^.PNG/, mediaType: 'image/png', extension: 'png' },
  { start: /^\xff\xd8\xff/, mediaType: 'image/jpeg', extension: 'jpg' },
  { start: /^GIF8/, mediaType: 'image/gif', extension: 'gif' },
  { start: /^RIFF[^]{4}WEBP/, mediaType: 'image/webp', extension: 'webp' },
  { start: /^[^]{4}ftypavif/, mediaType: 'image/avif', extension: 'avif' },
  { start: /^BM/, mediaType: 'image/bmp', extension: 'bmp' },
  { start: /^\p{Cc}{4}[^]\p{Cc}/u, mediaType: 'image/x-icon', extension: 'ico' },
  { start: /<svg[\s>]/, mediaType: 'image/svg+xml', extension: 'svg' },
];

function detectImageType(bytes: Uint8Array): (typeof IMAGE_TYPES)[number] | undefined {
  const head = strFromU8(bytes.subarray(0, 2048), true);
  return IMAGE_TYPES.find(({ start }) => start.test(head));
}

/** Returns undefined unless the bytes are an image that browsers show. */
export function encodeImageUrl(bytes: Uint8Array): string | undefined {
  const type = detectImageType(bytes);
  return type && `data:${type.mediaType};base64,${btoa(strFromU8(bytes, true))}`;
}

/** Returns undefined if the URL is malformed or holds no known type of image. */
export function decodeImageUrl(dataUrl: string): { bytes: Uint8Array; extension: string } | undefined {
  const comma = dataUrl.indexOf(',');
  const content = dataUrl.slice(comma + 1);
  try {
    const isBase64 = dataUrl.slice(0, comma).endsWith(';base64');
    const bytes = isBase64 ? strToU8(atob(content), true) : strToU8(decodeURIComponent(content));
    const type = detectImageType(bytes);
    return type && { bytes, extension: type.extension };
  } catch {
    return undefined;
  }
}

/** Returns the `data:` URL of an image in the archive, or undefined if it is missing or of an unknown type. */
export type ImageLoader = (path: string) => string | undefined;

export function createImageLoader(archive: Archive): ImageLoader {
  const cache = new Map<string, string | undefined>();
  return (path) => {
    if (!cache.has(path)) {
      const bytes = archive(path);
      cache.set(path, bytes && encodeImageUrl(bytes));
    }
    return cache.get(path);
  };
}

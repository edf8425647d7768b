/** Converts embedded images between the files of an archive and `data:` URLs. */
import { strFromU8, strToU8 } from 'fflate';

/** Recognised by their first bytes, since the names in an archive are not reliable. */
const KINDS: readonly { start: RegExp; mediaType: string; extension: string }[] = [
  { start: /^.PNG/, mediaType: 'image/png', extension: 'png' },
  { start: /^\xff\xd8\xff/, mediaType: 'image/jpeg', extension: 'jpg' },
  { start: /^GIF8/, mediaType: 'image/gif', extension: 'gif' },
  { start: /^RIFF[^]{4}WEBP/, mediaType: 'image/webp', extension: 'webp' },
  { start: /^[^]{4}ftypavif/, mediaType: 'image/avif', extension: 'avif' },
  { start: /^BM/, mediaType: 'image/bmp', extension: 'bmp' },
  { start: /^\p{Cc}{4}[^]\p{Cc}/u, mediaType: 'image/x-icon', extension: 'ico' },
  { start: /<svg[\s>]/, mediaType: 'image/svg+xml', extension: 'svg' },
];

function kindOf(bytes: Uint8Array): (typeof KINDS)[number] | undefined {
  const head = strFromU8(bytes.subarray(0, 2048), true);
  return KINDS.find(({ start }) => start.test(head));
}

/** Returns undefined unless the bytes are an image that browsers show. */
export function dataUrlOf(bytes: Uint8Array): string | undefined {
  const kind = kindOf(bytes);
  return kind && `data:${kind.mediaType};base64,${btoa(strFromU8(bytes, true))}`;
}

/** Returns undefined if the URL is malformed or holds no known type of image. */
export function pictureFileOf(dataUrl: string): { bytes: Uint8Array; extension: string } | undefined {
  const comma = dataUrl.indexOf(',');
  const content = dataUrl.slice(comma + 1);
  try {
    const isBase64 = dataUrl.slice(0, comma).endsWith(';base64');
    const bytes = isBase64 ? strToU8(atob(content), true) : strToU8(decodeURIComponent(content));
    const kind = kindOf(bytes);
    return kind && { bytes, extension: kind.extension };
  } catch {
    return undefined;
  }
}

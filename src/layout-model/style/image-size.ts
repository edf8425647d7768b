type Size = { readonly width: number; readonly height: number };

const FALLBACK_SIZE: Size = { width: 160, height: 120 };
/** In characters: enough base64 to get past a photograph's metadata. */
const HEADER_LENGTH = 200_000;

/** Reads an image's size from the header in its `data:` URL, so that layout needs no decoding and no browser. */
export function readImageSize(url: string): Size {
  try {
    const start = url.indexOf(',') + 1;
    const body = url.slice(start, start + HEADER_LENGTH);
    const size = parseHeader(
      url.slice(0, start).endsWith(';base64,') ? atob(body) : decodeURIComponent(body),
    );
    return size && size.width > 0 && size.height > 0 ? size : FALLBACK_SIZE;
  } catch {
    return FALLBACK_SIZE;
  }
}

/** Knows PNG, GIF, BMP, WebP, JPEG and SVG. `bytes` holds one byte in each character. */
function parseHeader(bytes: string): Size | undefined {
  const bigEndian = (at: number): number => bytes.charCodeAt(at) * 256 + bytes.charCodeAt(at + 1);
  const littleEndian = (at: number): number => bytes.charCodeAt(at) + bytes.charCodeAt(at + 1) * 256;
  if (bytes.startsWith('PNG', 1)) return { width: bigEndian(18), height: bigEndian(22) };
  if (bytes.startsWith('GIF')) return { width: littleEndian(6), height: littleEndian(8) };
  if (bytes.startsWith('BM')) return { width: littleEndian(18), height: littleEndian(22) };
  if (bytes.startsWith('WEBPVP8X', 8)) return { width: littleEndian(24) + 1, height: littleEndian(27) + 1 };
  if (bytes.startsWith('WEBPVP8 ', 8))
    return { width: littleEndian(26) & 0x3fff, height: littleEndian(28) & 0x3fff };
  if (bytes.startsWith('WEBPVP8L', 8)) {
    const bits = littleEndian(21) | (littleEndian(23) << 16);
    return { width: (bits & 0x3fff) + 1, height: ((bits >> 14) & 0x3fff) + 1 };
  }
  // A JPEG is a chain of segments, each a marker and a length. The size is in the start-of-frame segment.
  if (bigEndian(0) === 0xffd8) {
    for (let at = 2; at < bytes.length; at += 2 + bigEndian(at + 2)) {
      const isFrameHeader = bigEndian(at) >= 0xffc0 && bigEndian(at) <= 0xffc2;
      if (isFrameHeader) return { width: bigEndian(at + 7), height: bigEndian(at + 5) };
    }
    return undefined;
  }
  const root = /<svg[^>]*>/.exec(bytes)?.[0] ?? '';
  const length = (name: string): number =>
    Number(new RegExp(`\\s${name}=["']([\\d.]+)(?:px)?["']`).exec(root)?.[1]);
  if (length('width') && length('height')) return { width: length('width'), height: length('height') };
  const viewBox = /viewBox=["']\s*([^"']*)/.exec(root)?.[1].split(/[\s,]+/);
  return viewBox && { width: Number(viewBox[2]), height: Number(viewBox[3]) };
}

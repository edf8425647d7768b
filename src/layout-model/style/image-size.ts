interface Size {
  readonly width: number;
  readonly height: number;
}

const UNKNOWN: Size = { width: 160, height: 120 };
/** Enough base64 to get past a photograph's metadata. */
const HEADER_LENGTH = 200_000;

/** Reads a `data:` picture's size from its header, so that layout need not wait for decoding, or for a browser. */
export function imageSize(url: string): Size {
  try {
    const start = url.indexOf(',') + 1;
    const body = url.slice(start, start + HEADER_LENGTH);
    const size = sizeIn(url.slice(0, start).endsWith(';base64,') ? atob(body) : decodeURIComponent(body));
    return size && size.width > 0 && size.height > 0 ? size : UNKNOWN;
  } catch {
    return UNKNOWN;
  }
}

function sizeIn(bytes: string): Size | undefined {
  const big = (at: number): number => bytes.charCodeAt(at) * 256 + bytes.charCodeAt(at + 1);
  const little = (at: number): number => bytes.charCodeAt(at) + bytes.charCodeAt(at + 1) * 256;
  if (bytes.startsWith('PNG', 1)) return { width: big(18), height: big(22) };
  if (bytes.startsWith('GIF')) return { width: little(6), height: little(8) };
  if (bytes.startsWith('BM')) return { width: little(18), height: little(22) };
  if (bytes.startsWith('WEBPVP8X', 8)) return { width: little(24) + 1, height: little(27) + 1 };
  if (bytes.startsWith('WEBPVP8 ', 8)) return { width: little(26) & 0x3fff, height: little(28) & 0x3fff };
  if (bytes.startsWith('WEBPVP8L', 8)) {
    const bits = little(21) | (little(23) << 16);
    return { width: (bits & 0x3fff) + 1, height: ((bits >> 14) & 0x3fff) + 1 };
  }
  if (big(0) === 0xffd8) {
    for (let at = 2; at < bytes.length; at += 2 + big(at + 2)) {
      const isFrameHeader = big(at) >= 0xffc0 && big(at) <= 0xffc2;
      if (isFrameHeader) return { width: big(at + 7), height: big(at + 5) };
    }
    return undefined;
  }
  const root = /<svg[^>]*>/.exec(bytes)?.[0] ?? '';
  const length = (name: string): number =>
    Number(new RegExp(`\\s${name}=["']([\\d.]+)(?:px)?["']`).exec(root)?.[1]);
  if (length('width') && length('height')) return { width: length('width'), height: length('height') };
  const viewBox = /viewBox=["']([^"']*)/
    .exec(root)?.[1]
    .trim()
    .split(/[\s,]+/);
  return viewBox && { width: Number(viewBox[2]), height: Number(viewBox[3]) };
}

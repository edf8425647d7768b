/** A 64-bit hash of the UTF-16 code units, as 16 hexadecimal digits. Checksums are stored, so it must never change. */
export function checksum(text: string): string {
  let high = 0x243f6a88;
  let low = 0x13198a2e;
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    high = Math.imul(high ^ unit, 0x9e3779b1);
    high ^= high >>> 15;
    low = Math.imul(low ^ unit, 0x85ebca77);
    low = (low ^ (low >>> 13)) + high;
  }
  return toHex(high) + toHex(low);
}

/** Does not use `crypto.randomUUID`, which is missing on plain HTTP. */
export function randomId(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(2)), toHex).join('');
}

function toHex(word: number): string {
  return (word >>> 0).toString(16).padStart(8, '0');
}

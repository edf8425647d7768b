/** The limits of the format, how they are measured, and the messages for passing them. */
import { ReadError } from './problem.ts';

export const MAX_TEXT_BYTES = 128 * 1024 * 1024;
export const MAX_NODES = 2_000_000;
export const MAX_NODE_DEPTH = 2_000;
/** The long form takes three levels for each node, and the deepest node may still have properties. */
export const MAX_DATA_DEPTH = 3 * MAX_NODE_DEPTH + 500;

const withCommas = (limit: number): string => String(limit).replace(/\B(?=(\d{3})+$)/g, ',');

export const TOO_MANY_NODES = `A world can hold at most ${withCommas(MAX_NODES)} nodes`;
export const NODES_TOO_DEEP = `A world can be at most ${withCommas(MAX_NODE_DEPTH)} nodes deep`;
export const DATA_TOO_DEEP = `Data can be at most ${withCommas(MAX_DATA_DEPTH)} levels deep`;

/**
 * A top-level node is at level 1. A link is one level below its source and shares that level with its child, so links
 * on links count too. A link may be one level deeper than a node, so that the deepest node can have references.
 */
export function isTooDeep(kind: 'node' | 'link', level: number): boolean {
  return level > (kind === 'node' ? MAX_NODE_DEPTH : MAX_NODE_DEPTH + 1);
}

const NON_ASCII = /[\u0080-\uffff]/;

export function utf8Length(text: string): number {
  let bytes = text.length;
  if (!NON_ASCII.test(text)) return bytes;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    // Each half of a surrogate pair stands for two of its four bytes.
    if (code >= 0x80) bytes += code < 0x800 || (code >= 0xd800 && code <= 0xdfff) ? 1 : 2;
  }
  return bytes;
}

export function checkTextSize(text: string): void {
  // One UTF-16 code unit takes one to three bytes, so most texts need no count.
  if (text.length * 3 <= MAX_TEXT_BYTES) return;
  if (text.length <= MAX_TEXT_BYTES && utf8Length(text) <= MAX_TEXT_BYTES) return;
  const cause = `The text is larger than the limit of ${MAX_TEXT_BYTES / 1024 / 1024} MB`;
  throw new ReadError({ line: 1, column: 1, cause });
}

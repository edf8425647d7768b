/** Text held as chunks of whole lines, so that patching, storing or keeping a copy costs only the chunks that changed. */
import type { LinePatch } from '../syntax/line-patch.ts';
import { checksum } from './checksum.ts';

const CHUNK_LENGTH = 32_768;
/** `splice` takes the new lines as arguments, and too many would overflow the stack. */
const MAX_SPLICED_LINES = 1000;

/** Some whole lines of a text, without the last line's line feed. */
export class TextChunk {
  readonly text: string;
  readonly lineCount: number;
  #hash: string | undefined;

  constructor(text: string) {
    this.text = text;
    this.lineCount = 1;
    for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) this.lineCount++;
  }

  /** `<length>-<checksum>`. A chunk is stored under its hash, which also shows on reading whether it is damaged. */
  get hash(): string {
    return (this.#hash ??= `${this.text.length}-${checksum(this.text)}`);
  }
}

/** Has at least one chunk. */
export type ChunkedText = readonly TextChunk[];

/** The hashes of a text's chunks, in order. Stored records call this list `pieces`. */
export type Hashes = readonly string[];

export function splitIntoChunks(text: string): TextChunk[] {
  const chunks: TextChunk[] = [];
  let start = 0;
  // Splitting only above twice the usual length keeps a slowly growing chunk from producing tiny ones.
  while (text.length - start > 2 * CHUNK_LENGTH) {
    let end = text.lastIndexOf('\n', start + CHUNK_LENGTH);
    if (end < start) end = text.indexOf('\n', start);
    if (end < 0) break;
    chunks.push(new TextChunk(text.slice(start, end)));
    start = end + 1;
  }
  chunks.push(new TextChunk(text.slice(start)));
  return chunks;
}

export const joinChunks = (chunks: ChunkedText): string => chunks.map((chunk) => chunk.text).join('\n');

export const getChunkLength = (hash: string): number => Number.parseInt(hash, 10);

export function countCharacters(chunks: ChunkedText): number {
  return chunks.reduce((sum, chunk) => sum + chunk.text.length + 1, -1);
}

export function countLines(chunks: ChunkedText): number {
  return chunks.reduce((sum, chunk) => sum + chunk.lineCount, 0);
}

/** An untouched chunk, or the lines of a patched one, which stay split until the last patch is applied. */
type Part = TextChunk | string[];

const countPartLines = (part: Part): number => (part instanceof TextChunk ? part.lineCount : part.length);
const toLines = (part: Part): string[] => (part instanceof TextChunk ? part.text.split('\n') : part);

/** Returns the patched text, which shares its untouched chunks, or undefined if a patch does not fit. */
export function patchChunks(chunks: ChunkedText, patches: Iterable<LinePatch>): ChunkedText | undefined {
  const parts: Part[] = [...chunks];
  let lineCount = countLines(chunks);
  // The part in which a patch starts, and that part's first line. Each search goes on from the patch before.
  let first = 0;
  let firstStart = 0;
  for (const { from, to, lines } of patches) {
    if (!(from >= 0 && from <= to && to <= lineCount) || lines.some((line) => line.includes('\n'))) return;
    while (from < firstStart) firstStart -= countPartLines(parts[--first]);
    while (first < parts.length - 1 && from >= firstStart + countPartLines(parts[first]))
      firstStart += countPartLines(parts[first++]);
    let last = first;
    let lastStart = firstStart;
    while (to > lastStart + countPartLines(parts[last])) lastStart += countPartLines(parts[last++]);
    const firstLines = toLines(parts[first]);
    if (last === first && lines.length <= MAX_SPLICED_LINES) {
      firstLines.splice(from - firstStart, to - from, ...lines);
      parts[first] = firstLines;
    } else {
      const rest = (last === first ? firstLines : toLines(parts[last])).slice(to - lastStart);
      parts.splice(first, last - first + 1, firstLines.slice(0, from - firstStart).concat(lines, rest));
    }
    lineCount += lines.length - (to - from);
  }
  if (lineCount === 0) return splitIntoChunks('');
  return parts.flatMap((part) =>
    part instanceof TextChunk ? part : part.length ? splitIntoChunks(part.join('\n')) : [],
  );
}

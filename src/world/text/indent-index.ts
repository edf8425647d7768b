import { MAX_NODE_DEPTH, MAX_TEXT_BYTES, utf8Length } from '../../syntax/limits.ts';
import { HASH, skipSpaces } from '../../syntax/characters.ts';
import type { Chunk, TextLines } from './text-lines.ts';

/** The width of a blank line or a comment. It is the largest Int32, so that such a line ends no block. */
export const NO_WIDTH = 2 ** 31 - 1;

/** A CR, a byte order mark, or what may be a key of the long form, even if quoted or spelled with escapes. */
const NEEDS_FULL_PARSE = /[\r\ufeff]|\b_(?:value|label|meta|target|links)"?\s*:|\\u00[5-7]/;

interface ChunkIndex {
  /** The offset of each line, followed by the chunk's length. */
  readonly starts: Int32Array;
  readonly widths: Int32Array;
  readonly minWidth: number;
  readonly bytes: number;
  readonly needsFullParse: boolean;
}

const cache = new WeakMap<Chunk, ChunkIndex>();

function indexChunk(chunk: Chunk): ChunkIndex {
  const cached = cache.get(chunk);
  if (cached) return cached;
  const { text, lineCount } = chunk;
  const starts = new Int32Array(lineCount + 1);
  const widths = new Int32Array(lineCount).fill(NO_WIDTH);
  let [minWidth, maxWidth] = [NO_WIDTH, 0];
  for (let line = 0; line < lineCount; line++) {
    const end = text.indexOf('\n', starts[line]);
    const content = skipSpaces(text, starts[line], end);
    starts[line + 1] = end + 1;
    if (content === end || text.charCodeAt(content) === HASH) continue;
    widths[line] = content - starts[line];
    minWidth = Math.min(minWidth, widths[line]);
    maxWidth = Math.max(maxWidth, widths[line]);
  }
  const needsFullParse = maxWidth >= MAX_NODE_DEPTH || NEEDS_FULL_PARSE.test(text);
  const chunkIndex = { starts, widths, minWidth, bytes: utf8Length(text), needsFullParse };
  cache.set(chunk, chunkIndex);
  return chunkIndex;
}

/** Gives a text's lines and the width of their indentation. Texts that share a chunk share its index. */
export class IndentIndex {
  readonly lineCount: number;
  readonly #text: TextLines;
  readonly #chunkIndexes: readonly ChunkIndex[];

  constructor(text: TextLines) {
    this.lineCount = text.count;
    this.#text = text;
    this.#chunkIndexes = text.chunks.map(indexChunk);
  }

  /** Whether excerpts parse as the whole would: the text is all shorthand, and within the limits of size and depth. */
  get allowsExcerpts(): boolean {
    const bytes = this.#chunkIndexes.reduce((sum, chunkIndex) => sum + chunkIndex.bytes, 0);
    return bytes <= MAX_TEXT_BYTES && !this.#chunkIndexes.some(({ needsFullParse }) => needsFullParse);
  }

  line(line: number): string {
    const index = this.#text.chunkAt(line);
    const at = line - this.#text.firstLines[index];
    const { starts } = this.#chunkIndexes[index];
    return this.#text.chunks[index].text.slice(starts[at], starts[at + 1] - 1);
  }

  width(line: number): number {
    const index = this.#text.chunkAt(line);
    return this.#chunkIndexes[index].widths[line - this.#text.firstLines[index]];
  }

  /** Returns the first later line that is not nested in `line`, or the number of lines if there is none. */
  nextOutside(line: number): number {
    const { firstLines } = this.#text;
    const width = this.width(line);
    for (let index = this.#text.chunkAt(line); index < this.#chunkIndexes.length; index++) {
      const { minWidth, widths } = this.#chunkIndexes[index];
      if (minWidth > width) continue;
      for (let at = Math.max(0, line + 1 - firstLines[index]); at < widths.length; at++) {
        if (widths[at] <= width) return firstLines[index] + at;
      }
    }
    return this.lineCount;
  }
}

import type { LinePatch } from '../../syntax/line-patch.ts';

const CHUNK_LENGTH = 8192;

/** A run of whole lines, each with its LF. */
export interface Chunk {
  readonly text: string;
  readonly lineCount: number;
}

/** An immutable text, stored in chunks. An edited version shares most chunks, so it is cheap to keep and compare. */
export class TextLines {
  readonly chunks: readonly Chunk[];
  /** The number of each chunk's first line, followed by the number of lines. */
  readonly firstLines: readonly number[];
  /** Roughly how much memory this version adds to the version that it was made from. */
  readonly unsharedBytes: number;

  private constructor(chunks: readonly Chunk[], unsharedLength: number) {
    const firstLines = [0];
    chunks.forEach(({ lineCount }, index) => firstLines.push(firstLines[index] + lineCount));
    this.chunks = chunks;
    this.firstLines = firstLines;
    // Each version also has its own two arrays, at about 16 bytes a chunk.
    this.unsharedBytes = unsharedLength + 16 * chunks.length;
  }

  static of(text: string): TextLines {
    // Only the last line needs an LF added. The other lines are sliced, which does not copy the text.
    const lastStart = text.lastIndexOf('\n') + 1;
    const lastLine = splitIntoChunks(`${text.slice(lastStart)}\n`);
    return new TextLines(splitIntoChunks(text.slice(0, lastStart)).concat(lastLine), text.length);
  }

  /** The number of lines, as `text.split('\n')` counts them. */
  get count(): number {
    return this.firstLines[this.chunks.length];
  }

  /** Joins with `+` and not `join`, so that the engine copies nothing until the result is read. */
  toString(): string {
    const last = this.chunks.length - 1;
    return this.chunks.reduce((all, { text }, index) => all + (index < last ? text : text.slice(0, -1)), '');
  }

  /** Returns the index of the chunk that holds a line. */
  chunkAt(line: number): number {
    let [low, high] = [0, this.chunks.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >>> 1;
      if (this.firstLines[middle] <= line) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** The patches must be in text order. Untouched chunks are reused; the rest is buffered and split again. */
  withPatches(patches: readonly LinePatch[]): TextLines {
    if (patches.length === 0) return this;
    const chunks: Chunk[] = [];
    let buffer = '';
    let unsharedLength = 0;
    const flush = (): void => {
      for (const chunk of splitIntoChunks(buffer)) chunks.push(chunk);
      unsharedLength += buffer.length;
      buffer = '';
    };
    let [index, line, offset] = [0, 0, 0];
    const advanceTo = (end: number, isKept: boolean): void => {
      while (line < end) {
        const chunk = this.chunks[index];
        const [start, next] = [offset, this.firstLines[index + 1]];
        if (next <= end) [index, line, offset] = [index + 1, next, 0];
        else for (; line < end; line++) offset = chunk.text.indexOf('\n', offset) + 1;
        if (!isKept) continue;
        const fitsInBuffer = buffer !== '' && buffer.length + chunk.text.length <= CHUNK_LENGTH;
        if (start > 0 || offset > 0 || fitsInBuffer) buffer += chunk.text.slice(start, offset || undefined);
        else {
          flush();
          chunks.push(chunk);
        }
      }
    };
    for (const { from, to, lines } of toOriginalLines(patches)) {
      advanceTo(from, true);
      advanceTo(to, false);
      if (lines.length > 0) buffer += `${lines.join('\n')}\n`;
    }
    advanceTo(this.count, true);
    flush();
    return new TextLines(chunks, unsharedLength);
  }

  withText(text: string): TextLines {
    return this.withPatches(this.patchesTo(TextLines.of(text)));
  }

  /** Returns the patches that turn this text into the other: at most one for each gap between shared chunks. */
  patchesTo(other: TextLines): LinePatch[] {
    if (other === this) return [];
    const patches: LinePatch[] = [];
    const otherIndexes = new Map(other.chunks.map((chunk, index) => [chunk, index]));
    let [start, otherStart] = [0, 0];
    for (let end = 0; end <= this.chunks.length; end++) {
      const otherEnd = end < this.chunks.length ? otherIndexes.get(this.chunks[end]) : other.chunks.length;
      if (otherEnd === undefined) continue;
      const [before, after] = [this.#join(start, end), other.#join(otherStart, otherEnd)];
      if (before !== after) patches.push(diffRuns(before, after, other.firstLines[otherStart]));
      [start, otherStart] = [end + 1, otherEnd + 1];
    }
    return patches;
  }

  equals(other: TextLines): boolean {
    const lengthOf = ({ chunks }: TextLines): number =>
      chunks.reduce((sum, { text }) => sum + text.length, 0);
    if (lengthOf(this) !== lengthOf(other)) return false;
    // Where lines repeat, a shared chunk may stand at another place, and two patches then undo each other.
    const { length } = this.patchesTo(other);
    return length < 2 ? length === 0 : this.toString() === other.toString();
  }

  #join(start: number, end: number): string {
    return this.chunks.slice(start, end).reduce((all, { text }) => all + text, '');
  }
}

/** Renumbers patches, which must be in text order, so that all count the lines of the unpatched text. */
export function toOriginalLines(patches: readonly LinePatch[]): LinePatch[] {
  let growth = 0;
  return patches.map(({ from, to, lines }) => {
    const patch = { from: from - growth, to: to - growth, lines };
    growth += lines.length - (to - from);
    return patch;
  });
}

/** A very long line, such as an image's, gets a chunk to itself, so that an edit beside it does not copy it. */
function splitIntoChunks(lines: string): Chunk[] {
  const chunks: Chunk[] = [];
  for (let start = 0, end = lines.length; start < lines.length; start = end, end = lines.length) {
    if (end - start > 2 * CHUNK_LENGTH) end = lines.lastIndexOf('\n', start + CHUNK_LENGTH) + 1;
    if (end <= start) end = lines.indexOf('\n', start) + 1;
    const text = lines.slice(start, end);
    chunks.push({ text, lineCount: countLines(text) });
  }
  return chunks;
}

function countLines(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

/** Finds how far two texts are equal by comparing ever shorter slices, which is far faster than by characters. */
function commonLength(maxLength: number, isEqual: (from: number, to: number) => boolean): number {
  let length = 0;
  for (let step = CHUNK_LENGTH; step >= 1; step /= 2) {
    while (length + step <= maxLength && isEqual(length, length + step)) length += step;
  }
  return length;
}

/** Returns the patch between two runs of whole lines that start at `firstLine`. */
function diffRuns(before: string, after: string, firstLine: number): LinePatch {
  const shortest = Math.min(before.length, after.length);
  const same = commonLength(shortest, (from, to) => before.slice(from, to) === after.slice(from, to));
  const head = before.slice(0, same).lastIndexOf('\n') + 1;
  const isTailEqual = (from: number, to: number): boolean =>
    before.slice(-to, before.length - from) === after.slice(-to, after.length - from);
  let tail = commonLength(shortest - head, isTailEqual);
  const isAtLineStart = (text: string): boolean => text.length === tail || text.at(-tail - 1) === '\n';
  if (!isAtLineStart(before) || !isAtLineStart(after))
    tail = before.length - before.indexOf('\n', before.length - tail) - 1;
  const from = firstLine + countLines(before.slice(0, head));
  const to = from + countLines(before.slice(head, before.length - tail));
  const lines = after.slice(head, after.length - tail).split('\n');
  return { from, to, lines: lines.slice(0, -1) };
}

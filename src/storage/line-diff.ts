import { diffArrays } from 'diff';

type Lines = readonly string[];

/** `removed` started at line `before` of the old text, and `added` starts at line `after` of the new, counted from zero. */
export interface Hunk {
  readonly before: number;
  readonly after: number;
  readonly removed: Lines;
  readonly added: Lines;
}

/** The time for a minimal diff grows with the square of the number of edits. */
const MAX_MINIMAL_EDITS = 400;

/**
 * Returns a minimal diff if there are few changes. Otherwise it works like patience diff: lines that occur once in each
 * text anchor the two, and the ranges between anchors are compared separately. A range that still differs too much
 * becomes a single hunk.
 */
export function findHunks(oldLines: Lines, newLines: Lines): Hunk[] {
  const minimal = diffMinimally(oldLines, newLines, 0, 0);
  if (minimal) return minimal;
  const hunks: Hunk[] = [];
  let before = 0;
  let after = 0;
  for (const [oldAt, newAt] of [...findAnchors(oldLines, newLines), [oldLines.length, newLines.length]]) {
    if (oldAt > before || newAt > after) {
      const removed = oldLines.slice(before, oldAt);
      const added = newLines.slice(after, newAt);
      hunks.push(...(diffMinimally(removed, added, before, after) ?? [{ before, after, removed, added }]));
    }
    before = oldAt + 1;
    after = newAt + 1;
  }
  return hunks;
}

/** Undefined if the lines differ too much. `before` and `after` are the line numbers at which the two lists start. */
function diffMinimally(oldLines: Lines, newLines: Lines, before: number, after: number): Hunk[] | undefined {
  const parts = diffArrays(oldLines as string[], newLines as string[], { maxEditLength: MAX_MINIMAL_EDITS });
  if (!parts) return undefined;
  const hunks: Hunk[] = [];
  let current: { before: number; after: number; removed: string[]; added: string[] } | undefined;
  for (const { added, removed, value } of parts) {
    if (added || removed) {
      if (!current) hunks.push((current = { before, after, removed: [], added: [] }));
      const side = added ? 'added' : 'removed';
      current[side] = current[side].concat(value);
    } else current = undefined;
    if (!added) before += value.length;
    if (!removed) after += value.length;
  }
  return hunks;
}

/** Returns the most lines that are unique in both texts and in the same order in both, as pairs of line numbers. */
function findAnchors(oldLines: Lines, newLines: Lines): [number, number][] {
  const newNumbers = numberUniqueLines(newLines);
  const pairs: [number, number][] = [];
  for (const [line, oldAt] of numberUniqueLines(oldLines)) {
    const newAt = newNumbers.get(line) ?? -1;
    if (oldAt >= 0 && newAt >= 0) pairs.push([oldAt, newAt]);
  }
  // Longest increasing subsequence: `tails[n]` is the pair that ends the best sequence of n + 1 pairs so far.
  const tails: number[] = [];
  const predecessors = pairs.map(([, newAt], index) => {
    let low = 0;
    for (let high = tails.length; low < high;) {
      const middle = (low + high) >> 1;
      if (pairs[tails[middle]][1] < newAt) low = middle + 1;
      else high = middle;
    }
    tails[low] = index;
    return low > 0 ? tails[low - 1] : -1;
  });
  const anchors: [number, number][] = [];
  for (let index = tails.at(-1) ?? -1; index >= 0; index = predecessors[index]) anchors.push(pairs[index]);
  return anchors.reverse();
}

/** Maps each line to its number, or to -1 if it is repeated. */
function numberUniqueLines(lines: Lines): Map<string, number> {
  const numbers = new Map<string, number>();
  lines.forEach((line, index) => numbers.set(line, numbers.has(line) ? -1 : index));
  return numbers;
}

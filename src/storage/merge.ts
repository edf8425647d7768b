import { findHunks, type Hunk } from './line-diff.ts';

/**
 * A three-way merge of indented text. Returns undefined for a conflict: when a change on one side overlaps or adjoins
 * a change on the other, or lies among the lines that are indented under it.
 */
export function mergeTexts(base: string, mine: string, theirs: string): string | undefined {
  const lines = base.split('\n');
  const hunks = [mine, theirs]
    .flatMap((text, side) => findHunks(lines, text.split('\n')).map((hunk) => ({ hunk, side })))
    .sort((a, b) => a.hunk.before - b.hunk.before);
  const affectedEndBySide = [-1, -1];
  const merged: (readonly string[])[] = [];
  let nextLine = 0;
  for (const { hunk, side } of hunks) {
    if (hunk.before <= affectedEndBySide[1 - side]) return undefined;
    affectedEndBySide[side] = Math.max(affectedEndBySide[side], findAffectedEnd(lines, hunk));
    merged.push(lines.slice(nextLine, hunk.before), hunk.added);
    nextLine = hunk.before + hunk.removed.length;
  }
  return [...merged, lines.slice(nextLine)].flat().join('\n');
}

/** Returns the first line after a hunk that is not indented under any line that the hunk adds or removes. */
function findAffectedEnd(lines: readonly string[], { before, removed, added }: Hunk): number {
  const minIndent = removed.concat(added).reduce((min, line) => Math.min(min, getIndent(line)), Infinity);
  let end = before + removed.length;
  while (end < lines.length && (getIndent(lines[end]) > minIndent || getIndent(lines[end]) === Infinity))
    end++;
  return end;
}

/** Infinity for blank lines and comments, because they never end a block. */
function getIndent(line: string): number {
  const indent = line.search(/\S/);
  return indent < 0 || line[indent] === '#' ? Infinity : indent;
}

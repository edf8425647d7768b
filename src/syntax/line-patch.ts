import { countCommonEnds } from '../util/arrays.ts';

/**
 * Replaces lines `from` up to but not including `to`, counted from zero in `text.split('\n')`.
 * In a list of patches, each applies to the result of the previous patch.
 */
export interface LinePatch {
  readonly from: number;
  readonly to: number;
  readonly lines: readonly string[];
}

/** More arguments than this could overflow the stack in `splice`. */
const MAX_SPREAD_ARGUMENTS = 10_000;

export function applyPatches(text: string, patches: Iterable<LinePatch>): string {
  let all = text.split('\n');
  for (const { from, to, lines } of patches) {
    if (lines.length <= MAX_SPREAD_ARGUMENTS) all.splice(from, to - from, ...lines);
    else all = all.slice(0, from).concat(lines, all.slice(to));
  }
  return all.join('\n');
}

/** Returns one patch from the first line that differs to the last, or no patch if the texts are equal. */
export function diffLines(before: string, after: string): LinePatch[] {
  if (before === after) return [];
  const [oldLines, newLines] = [before.split('\n'), after.split('\n')];
  const [head, tail] = countCommonEnds(oldLines, newLines);
  return [{ from: head, to: oldLines.length - tail, lines: newLines.slice(head, newLines.length - tail) }];
}

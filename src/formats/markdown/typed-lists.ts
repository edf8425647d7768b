/** Lists as people type and copy them, which CommonMark would take for paragraphs. */
import type { ItemNumber } from '../markup/list-numbers.ts';
import type { Report } from '../report.ts';
import { findNumberedLines, type Line } from '../text-outline/numbers.ts';

/** A bullet, number or heading's mark with no-break spaces round it, as a copy from a web page has. */
const LINE_START = /^[ \t\u00a0]*(?:[-*+]|#{1,6}|\d{1,3}[.)])[ \u00a0]/;
const FENCE = /^\s*(?:[-*+] +)?(?:```|~~~|\$\$(?!.*\$\$))/;
const ITEM_INDENT = 4;

/** Rewrites such lines as list items, in place. Returns the numbers that they had, by the lines' indexes. */
export function rewriteTypedLists(lines: string[], report: Report): Map<number, ItemNumber> {
  let isFenced = false;
  const prose = lines.map((source, index): Line => {
    if (FENCE.test(source)) isFenced = !isFenced;
    if (isFenced) return { indent: 0, content: '' };
    const line = source.includes('\u00a0')
      ? source.replace(LINE_START, (start) => start.replaceAll('\u00a0', ' '))
      : source;
    if (line !== source) report.repaired('no-break spaces at the starts of items');
    lines[index] = line;
    const content = line.trimStart();
    return { indent: line.length - content.length, content };
  });
  const numbered = findNumberedLines(prose);
  if (![...numbered.values()].some(({ list }) => list.depth > 0 && !/^1[.)]$/.test(list.kind)))
    return new Map();
  let margin = 0;
  for (const [index, { list, length }] of numbered) {
    if (list.depth === 0) margin = list.indent;
    lines[index] = `${' '.repeat(margin + ITEM_INDENT * list.depth)}- ${prose[index].content.slice(length)}`;
  }
  return numbered;
}

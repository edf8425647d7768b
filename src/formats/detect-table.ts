import { splitCells } from './tables/delimited.ts';
import { isFigure, isUsualHeader } from './tables/headers.ts';
import { NUMBER } from './text-outline/numbers.ts';

const SAMPLE_LINES = 50;
const MIN_ROWS = 3;
const OUTLINE_LINE = /^(?:\s|[-*+•>] )/;

/**
 * Returns the separator of a table whose name does not say that it is one. Each row must have as many cells as a header
 * of words. Indentation, bullets, a list's numbers, or a space after a comma tell of an outline or of prose.
 */
export function detectSeparator(head: string): string | undefined {
  const lines = head
    .split('\n', SAMPLE_LINES + 1)
    .slice(0, SAMPLE_LINES)
    .filter((line) => line.trim() !== '');
  if (lines.length < MIN_ROWS || NUMBER.test(lines[0]) || lines.some((line) => OUTLINE_LINE.test(line)))
    return undefined;
  return ['\t', ',', ';'].find((separator) => {
    const rows = splitCells(lines.join('\n'), separator);
    const [header] = rows;
    const hasHeader =
      header.length > 1 &&
      header.every((cell) => /^\p{L}/u.test(cell) && !cell.includes(': ')) &&
      !lines[0].includes(`${separator} `);
    // The sample may end inside its last row.
    const whole = lines.length === SAMPLE_LINES ? rows.slice(0, -1) : rows;
    return hasHeader && whole.every((row) => row.length === header.length) && showsColumns(whole);
  });
}

/** Any list may have a comma or a tab between the words of each line, so a table must also have usual headers or figures. */
function showsColumns([header, ...body]: readonly (readonly string[])[]): boolean {
  const hasFigures = (_: string, column: number): boolean =>
    body.filter((row) => isFigure(row[column].trim())).length > body.length / 2;
  return header.filter(isUsualHeader).length >= 2 || header.some(hasFigures);
}

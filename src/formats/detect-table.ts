import { splitCells } from './tables/delimited.ts';
import { NUMBER } from './text-outline/numbers.ts';

const SAMPLE_LINES = 50;
const MIN_ROWS = 3;

/**
 * Returns the separator of a table whose name does not say that it is one. Each row must have as many cells as a header
 * of words. Indentation, a list's numbers, or a space after a comma tell of an outline or of prose.
 */
export function detectSeparator(head: string): string | undefined {
  const lines = head
    .split('\n', SAMPLE_LINES + 1)
    .slice(0, SAMPLE_LINES)
    .filter((line) => line.trim() !== '');
  if (lines.length < MIN_ROWS || NUMBER.test(lines[0]) || lines.some((line) => line.startsWith(' ')))
    return undefined;
  return ['\t', ',', ';'].find((separator) => {
    const rows = splitCells(lines.join('\n'), separator);
    const [header] = rows;
    const hasHeader =
      header.length > 1 &&
      header.every((cell) => /^\p{L}/u.test(cell)) &&
      !lines[0].includes(`${separator} `);
    // The sample may end inside its last row.
    const whole = lines.length === SAMPLE_LINES ? rows.slice(0, -1) : rows;
    return hasHeader && whole.every((row) => row.length === header.length);
  });
}

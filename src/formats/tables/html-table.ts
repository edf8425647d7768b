import { isBlockTag, parseHtml } from '../markup/html.ts';
import { checkGridSize, type Grid } from './grid.ts';

/** The largest span that HTML allows a cell across. */
const MAX_SPAN = 1000;

/** Reads HTML that is one table and no more. A cell that spans rows is repeated in each. */
export function gridOfHtml(html: string): Grid | undefined {
  if (!/<t[dh][\s>]/i.test(html)) return undefined;
  const rows: string[][] = [];
  let [rowIndex, column, cellCount, tableCount] = [-1, 0, 0, 0];
  let cell: { text: string; across: number; down: number } | undefined;
  let isInCaption = false;
  let hasOtherContent = false;
  const spanOf = (value?: string): number => Math.min(MAX_SPAN, Math.max(1, parseInt(value ?? '') || 1));
  parseHtml(html, {
    onopentag(name, { colspan, rowspan }) {
      if (name === 'table') tableCount++;
      else if (name === 'caption') isInCaption = true;
      else if (name === 'tr') [rowIndex, column] = [rowIndex + 1, 0];
      else if (name === 'td' || name === 'th') {
        rowIndex = Math.max(0, rowIndex);
        cell = { text: '', across: spanOf(colspan), down: spanOf(rowspan) };
      } else if (cell && (name === 'br' || (isBlockTag(name) && /\S/.test(cell.text.slice(-2)))))
        cell.text += '\n';
    },
    ontext(text) {
      if (cell) cell.text += text.replace(/[ \t\r\n]+/g, ' ');
      else if (isInCaption) rows[(rowIndex = 0)] = [((rows[0]?.[0] ?? '') + text).trimStart()];
      else hasOtherContent ||= /\S/.test(text);
    },
    onclosetag(name) {
      if (name === 'caption') isInCaption = false;
      if (!cell || (name !== 'td' && name !== 'th')) return;
      const { across, down } = cell;
      const lines = cell.text.split('\n').map((line) => line.trim());
      const text = lines.join('\n').trim();
      while (rows[rowIndex]?.[column] !== undefined) column++;
      checkGridSize(rowIndex, column + across, (cellCount += (across + column) * (down - 1) + across));
      for (let y = 0; y < down; y++)
        for (let x = 0; x < across; x++) (rows[rowIndex + y] ??= [])[column + x] = x === 0 ? text : '';
      cell = undefined;
    },
  });
  if (hasOtherContent || tableCount > 1) return undefined;
  return Array.from({ length: rowIndex + 1 }, (_, at) =>
    Array.from(rows[at] ?? [], (text: string | undefined) => text ?? ''),
  );
}

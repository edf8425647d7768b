import { describe, expect, it } from 'vitest';
import { writeSyntaxTree } from '../../syntax/write.ts';
import { lines } from '../testing/files.ts';
import { branchesOfGrid, gridOfClipboard } from './paste.ts';

function pasted(text: string, html = ''): string {
  const { nodes } = branchesOfGrid(gridOfClipboard({ text, html })!);
  return writeSyntaxTree({ kind: 'world', nodes, formatting: { indent: ' ', compact: true } });
}

describe('pasted cells', () => {
  const LEVELS = 'Fruit\tApple\tGala\r\n\t\tFuji\r\n\tPear\tBosc\r\nVeg\tLeek\t\r\n';
  const htmlOf = (text: string): string =>
    `<table>${text.replace(/(.*)\r\n/g, (_, row: string) => `<tr><td>${row.replaceAll('\t', '</td><td>')}</td></tr>`)}</table>`;

  it.each(['', htmlOf(LEVELS)])('nest as levels', (html) => {
    expect(pasted(LEVELS, html)).toBe(
      lines('Fruit', ' > Apple', '  > Gala', '  > Fuji', ' > Pear', '  > Bosc', 'Veg', ' > Leek'),
    );
  });

  it.each(['', '<table><tr><td>First<br>second</td></tr><tr><td>Other</td></tr></table>'])(
    'keep a cell of two lines whole',
    (html) => {
      expect(gridOfClipboard({ text: '"First\nsecond"\r\nOther\r\n', html })).toEqual([
        ['First\nsecond'],
        ['Other'],
      ]);
    },
  );

  it('take properties and units from a header', () => {
    const text = 'Item\tCost\r\nFlights\t$900\r\nHotel\t$1,200\r\n';
    expect(pasted(text)).toBe(lines('Flights', ' Cost: 900', 'Hotel', ' Cost: 1200'));
    expect(branchesOfGrid(gridOfClipboard({ text, html: '' })!)).toMatchObject({
      units: [['Cost', '$']],
      guess: 'Read 2 rows as a flat list, named by “Item”',
    });
  });

  it('lose no row that may be data', () => {
    expect(pasted('Apple\tRed\nPear\tGreen')).toBe(
      lines('Apple', ' Column B: Red', 'Pear', ' Column B: Green'),
    );
    expect(pasted('Name\tCost\tDate')).toBe(lines('Name', 'Cost', 'Date'));
  });

  it('repeat a cell that spans rows', () => {
    const html = '<table><tr><td rowspan=2>A<td colspan=2>B<td>C<tr><td>D</table>';
    expect(gridOfClipboard({ text: '', html })).toEqual([
      ['A', 'B', '', 'C'],
      ['A', 'D'],
    ]);
  });

  it.each([
    ['an outline', 'Fruit\n\tApple\n\t\tGala\nVeg', ''],
    ['lines', 'One\nTwo', ''],
    ['one cell', 'One\r\n', '<table><tr><td>One</td></tr></table>'],
    ['a word processor’s list', '•\tOne\n•\tTwo', ''],
    ['a numbered list', '1.\tOne\n2.\tTwo', ''],
    ['a page with a table in it', 'Hello\nA\nB', '<p>Hello</p><table><tr><td>A<tr><td>B</table>'],
  ])('are not %s', (_, text, html) => expect(gridOfClipboard({ text, html })).toBeUndefined());
});

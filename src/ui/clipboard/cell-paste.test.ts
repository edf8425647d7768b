import { expect, it } from 'vitest';
import { textOfOneCell } from './cell-paste.ts';

it.each([
  ['450\r\n', '450'],
  ['Hotel\n', 'Hotel'],
  ['"two\nlines, ""quoted"""\r\n', 'two\nlines, "quoted"'],
  ['"A quotation"\r\n', '"A quotation"'],
  ['words', undefined],
  ['a\nb\n', undefined],
  ['a\tb\r\n', undefined],
])('pastes %j into a field as %j', (text, cell) => {
  expect(textOfOneCell(text, '')).toBe(cell);
});

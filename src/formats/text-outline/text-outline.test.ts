import { expect, it } from 'vitest';
import { readHtmlList } from '../markup/html-list.ts';
import { exported, lines } from '../testing/files.ts';
import { WORD_LIST } from '../testing/samples.ts';
import { readTextOutline, writeTextOutline } from './text-outline.ts';

it.each([
  'a\n\tb\n\t\tc\n\td\n',
  '  a\r\n\r\n      b  \r\n          c\r\n    d',
  '- a\n  * b\n    1. c\n  • d',
  'a\n- b\n\t- c\n- d',
  'a\n├── b\n│   └── c\n└── d',
])('reads the outline %j', (text) => {
  expect(writeTextOutline(readTextOutline(text))).toBe('a\n\tb\n\t\tc\n\td\n');
});

it('takes only real bullets for bullets', () => {
  expect(readTextOutline('-5 °C\n*star*\n2024. A year\n3.14').map(({ text }) => text)).toEqual([
    '-5 °C',
    '*star*',
    '2024. A year',
    '3.14',
  ]);
});

it('reports the texts that a line cannot hold', () => {
  expect(exported('"two\\n lines"\n', 'txt')).toMatchObject({
    text: 'two lines\n',
    warnings: ['Changed: texts put on one line, or trimmed (1)'],
  });
});

it.each([
  ['a web page', '<ul>\n<li>Fruit\n<ol><li><b>Red</b>\n apples</ol></ul><script>run()</script>'],
  [
    'a list directly in a list',
    '<b><ul><li aria-level="1"><p><span>Fruit</span></p></li><ul><li><p>Red apples</p></li></ul></ul></b>',
  ],
  [
    'flat lists with levels',
    '<ul><li data-aria-level="1">Fruit</li></ul><ul><li data-aria-level="2">Red apples</li></ul>',
  ],
  ['a heading', '<h2>Fruit</h2>\n<ul><li>Red apples</li></ul>'],
  ['a paragraph', '<p>Fruit</p><ul><li>Red apples</li></ul>'],
  ['Word', WORD_LIST],
])('reads HTML from %s', (_, html) => {
  expect(writeTextOutline(readHtmlList(html))).toBe(lines('Fruit', '\tRed apples'));
});

it('reads links and tick boxes in HTML, and nothing where there is no list', () => {
  const html =
    '<ul><li><input type="checkbox" checked> <a href="https://example.com">R&amp;D</a><br>now</li></ul>';
  expect(readHtmlList(html)).toEqual([
    { text: 'R&D\nnow', children: [], url: 'https://example.com', done: true },
  ]);
  expect(readHtmlList('<p>Only words</p>')).toEqual([]);
});

it.each([':', '| a', '> a', '# a', '{}'])(
  'gives %j a bullet, so that the file is not taken for another format',
  (text) => {
    expect(writeTextOutline([{ text, children: [] }])).toBe(`- ${text}\n`);
  },
);

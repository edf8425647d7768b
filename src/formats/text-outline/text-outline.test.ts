import { expect, it } from 'vitest';
import { readHtmlList } from '../markup/html-list.ts';
import { exported, imported, lines } from '../testing/files.ts';
import { WORD_LIST } from '../testing/samples.ts';
import { readTextOutline, writeTextOutline } from './text-outline.ts';

it.each([
  'a\n\tb\n\t\tc\n\td\n',
  '  a\r\n\r\n      b  \r\n          c\r\n    d',
  '- a\n  * b\n    7. c\n  • d',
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
  ['a web page', '<ul>\n<li>Fruit\n<ul><li><span>Red</span>\n apples</ul></ul><script>run()</script>'],
  [
    'a list directly in a list',
    '<b style="font-weight:normal"><ul><li aria-level="1"><p><span>Fruit</span></p></li><ul><li><p>Red apples</p></li></ul></ul></b>',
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
    '<ul><li><input type="checkbox" checked> <a href="https://example.com">R&amp;D<br>now</a></li></ul>';
  expect(readHtmlList(html)).toEqual([
    { text: 'R&D\nnow', children: [], url: 'https://example.com', done: true },
  ]);
  expect(readHtmlList('<p>Only words</p>')).toEqual([]);
});

it('keeps the formatting and the numbers of a pasted list, but not the look of its page', () => {
  const html = `<b style="font-weight:normal"><h2 style="font-weight:700">Steps</h2><ol type="a" style="color:#eee">
    <li><span style="font-weight:700">Mix</span> <a href="https://example.com">well</a></li><li>2*3</li></ol></b>`;
  expect(readHtmlList(html)).toEqual([
    {
      text: 'Steps',
      numbering: 'a',
      children: [
        { text: '**Mix** [well](https://example.com)', markup: 'markdown', children: [] },
        { text: '2*3', children: [] },
      ],
    },
  ]);
});

it('reads the numbers that Word writes as text', () => {
  expect(readHtmlList(WORD_LIST.replace('>o<', '>a.<'))[0].numbering).toBe('a');
});

it('reads and writes numbered lines, and reports numbers that `numbering` cannot give', () => {
  const qtd = lines('r', ' numbering: "1"', ' > a', ' > b');
  expect(exported(qtd, 'txt').text).toBe(lines('r', '\t1. a', '\t2. b'));
  expect(imported(lines('r', '1. a', '2) b'), 'a.txt')).toEqual({ qtd, warnings: [] });
  expect(imported(lines('r', '4. a'), 'a.txt').warnings.join()).toContain('lists that start late');
});

it.each([':', '| a', '> a', '# a', '{}'])(
  'gives %j a bullet, so that the file is not taken for another format',
  (text) => {
    expect(writeTextOutline([{ text, children: [] }])).toBe(`- ${text}\n`);
  },
);

it('keeps the lines of code, and the cells of a row apart, below a pasted heading', () => {
  const html =
    '<h1>T</h1><pre><div>if a:\n  <b>b</b>\n</div></pre><table><tr><td>c</td><td>d</td></tr></table>';
  expect(readHtmlList(html)[0].children.map(({ text }) => text)).toEqual(['```\nif a:\n  b\n```', 'c d']);
});

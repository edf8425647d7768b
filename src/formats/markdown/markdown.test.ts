import { expect, it } from 'vitest';
import { exported, imported, lines, PIXEL } from '../testing/files.ts';

const read = (...source: string[]): string => imported(lines(...source), 'notes.md').qtd;

it('nests headings and lists, and keeps other blocks as notes', () => {
  const qtd = read(
    'Before',
    '',
    'Title',
    '=====',
    '',
    'Some *prose*.',
    '',
    '### Skipped level',
    '',
    '1. one',
    '   ```sh',
    '   # not a heading',
    '   ```',
    '   * [x] two',
    '',
    '> - quoted',
    '',
    '| a |',
    '|---|',
    '## Back',
  );
  // prettier-ignore
  expect(qtd).toBe(lines(
    'Title',
    ' note:', '  | Before', '  |', '  | Some *prose*.',
    ' > Skipped level',
    '  numbering: "1"',
    '  note:', '   | > - quoted', '   |', '   | | a |', '   | |---|',
    '  > one',
    '   note:', '    | ```sh', '    | # not a heading', '    | ```',
    '   > two',
    '    done: true',
    ' > Back',
  ));
});

it("takes a missing title from the front matter, or else the file's name", () => {
  expect(read('---', 'title: "Plan"', '---', '## a', '## b')).toBe('Plan\n > a\n > b\n');
  expect(read('- a', '- b')).toBe('notes\n > a\n > b\n');
  expect(read('## a', '- b')).toBe('a\n > b\n');
});

it('makes markup of formatting and links', () => {
  expect(
    read('# **A** `b*c` [d][e] <a href="f">g</a> List<T> &amp; \\*', '', '[e]: https://example.com'),
  ).toBe(
    lines(
      '**A** `b*c` [d](https://example.com) [g](f) List\\<T> & \\*',
      ' markup: markdown',
      ' note: [e]: https://example.com',
    ),
  );
});

it('obeys fold comments, and passes over others', () => {
  const qtd = read(
    '# r',
    '- a <!-- markmap: foldAll -->',
    '  - b',
    '    - c',
    '<!-- - old',
    '  - older -->',
    '- `<!-- d -->`',
  );
  expect(qtd).toBe(
    lines(
      'r',
      ' > a',
      '  folded: true',
      '  > b',
      '   folded: true',
      '   > c',
      ' > `<!-- d -->`',
      '  markup: markdown',
    ),
  );
});

it('reads an item that is a code block, and items below an HTML tag', () => {
  const qtd = read(
    '# r',
    '- ```py',
    '  x = 1',
    '  ```',
    '- <figure>',
    '  <figcaption>Cat</figcaption>',
    '</figure>',
    '- after',
  );
  expect(qtd).toBe(lines('r', ' > "```py\\nx = 1\\n```"', '  markup: markdown', ' > Cat', ' > after'));
});

it('writes headings, then lists', () => {
  expect(exported('r\n > a\n  note: Words.\n  > b\n   > c\n', 'md').text).toBe(
    lines('# r', '', '## a', '', 'Words.', '', '- b', '  - c'),
  );
});

it('refuses a list past the greatest depth', () => {
  expect(() => read(`${'- '.repeat(2100)}a`)).toThrow('2,000 nodes deep');
});

it('keeps notes and siblings in an outline that is too deep to parse at once', () => {
  const levels = Array.from({ length: 250 }, (_, depth) => ' '.repeat(depth + 1));
  const down = levels.flatMap((indent) => [`${indent}> a`, `${indent} note: on ${indent.length}`]);
  const qtd = lines('r', ...down, ...levels.toReversed().map((indent) => `${indent}> b`));
  expect(imported(exported(qtd, 'md').bytes, 'a.md').qtd).toBe(qtd);
});

it.each([
  ['$5 or $6, a == b, snake_case', ' > $5 or $6, a == b, snake_case'],
  ['[all of it](https://example.com)', ' > all of it\n  url: https://example.com'],
  ['==a== ~~b~~ $x_1^2$', ' > ==a== ~~b~~ $x_1^2$\n  markup: markdown'],
  ['<b>a</b> H<sub>2</sub>O', ' > **a** H₂O\n  markup: markdown'],
  ['see [this](javascript:run())', ' > see this'],
])('sets markup on %j only if it has formatting', (item, node) => {
  expect(read('# r', `- ${item}`)).toBe(lines('r', node));
});

it('escapes the marks that markmap adds to Markdown, but not in code, formulas or addresses', () => {
  const line = (node: string): string => exported(node, 'md').text.trim();
  expect(line('x^2+y^2 ++i++ H~2~O')).toBe(String.raw`# x\^2+y\^2 \+\+i\+\+ H\~2\~O`);
  expect(line('a^b `c++` $d^2$ [e](f++)\n markup: markdown')).toBe('# a\\^b `c++` $d^2$ [e](f++)');
});

it('keeps a note’s tags, marks and pictures from being obeyed, outside its code', () => {
  const note = 'Vec<String> x^2^ ~a~ ~~b~~ ![p](a.png) `<i>` <https://example.com>\n\n```\n<b>^\n```';
  const qtd = imported(`r\n note: ${JSON.stringify(note)}`, 'a.qtd').qtd;
  const { text } = exported(qtd, 'md');
  expect(text).toContain('Vec&lt;String> x\\^2\\^ \\~a\\~ ~~b~~ &#33;[p](a.png) `<i>` <https://example.com>');
  expect(text).toContain('> <b>^\n');
  expect(imported(text, 'a.md').qtd).toBe(qtd);
});

it.each([
  ['From 5 $ to 6 $, or $x$', String.raw`From 5 \$ to 6 \$, or $x$`],
  ['Only $5', 'Only $5'],
])('keeps the dollars of the note %j from making a new formula', (note, written) => {
  const qtd = lines('r', ` note: ${note}`);
  const { text } = exported(qtd, 'md');
  expect(text).toBe(lines('# r', '', written));
  expect(imported(text, 'a.md').qtd).toBe(qtd);
});

it('keeps markup, numbers and the sizes of pictures through a round trip', () => {
  // prettier-ignore
  const qtd = lines(
    'r', ' numbering: "1"', ' _images:', `  picture 1: data:image/png;base64,${PIXEL}`,
    ' > "**a**\\n$x^2$ [b](c)"', '  markup: markdown', '  url: https://example.com',
    '  > "```py\\nx = 1\\n\\ny\\n```"', '   markup: markdown',
    ' > pictured', '  image: picture 1', '  image width: 80',
  );
  const { text, warnings } = exported(qtd, 'md');
  expect(text).toContain('\n1. **a**<br>$x^2$ [b](c) [🔗](https://example.com)\n   - ```py\n');
  expect({ ...imported(text, 'a.md'), lost: warnings }).toEqual({ qtd, warnings: [], lost: [] });
});

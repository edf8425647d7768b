import { expect, it } from 'vitest';
import { imported, lines } from '../testing/files.ts';

const read = (...text: string[]) => imported(lines(...text), 'a.org');

it('reads a headline’s state, priority, marks, tags, dates and properties', () => {
  const { qtd, warnings } = read(
    '#+TODO: NEXT(n) | OK',
    '* OK [#B] *a* /b/ =c= $x*y*z$ [[https://example.org][d]]   :t:u:',
    'DEADLINE: <2026-03-02 Mon 10:00>',
    ':PROPERTIES:',
    ':cost: 12',
    ':END:',
    ':LOGBOOK:',
    'CLOCK: [2026-03-02 Mon 10:00]',
    ':END:',
  );
  // prettier-ignore
  expect(qtd).toBe(lines(
    '**a** *b* `c` $x*y*z$ [d](https://example.org)', ' markup: markdown', ' done: true', ' tags:', '  : t', '  : u',
    ' icons:', '  : priority-2', ' state: OK', ' deadline: 2026-03-02 10:00', ' cost: 12',
  ));
  expect(warnings).toEqual(['Not carried over: logbooks (1)']);
});

it('makes Markdown of lists, blocks, tables and formulas', () => {
  const body = [
    '+ [X] a/b/c',
    '#+begin_src js',
    ',* x',
    '#+end_src',
    '| a | b |',
    '|---+---|',
    '\\[',
    '- y_1',
    '\\]',
  ];
  const note = ['- [x] a/b/c', '```js', '* x', '```', '| a | b |', '|---|---|', '$$', '- y_1', '$$'];
  expect(read('* T', ...body).qtd).toBe(lines('T', ' note:', ...note.map((line) => `  | ${line}`)));
});

it('makes cross links of links to headlines, under the document’s title', () => {
  expect(read('#+title: T', '* a', '[[*b][see]] [[gone]]', '* b').qtd).toBe(
    lines('T', ' > a', '  note: see gone', '  links to: gone', '  > @_b', ' > b', '  _id: _b'),
  );
});

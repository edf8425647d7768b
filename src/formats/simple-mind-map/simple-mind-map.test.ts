import { expect, it } from 'vitest';
import { imported, lines, PIXEL } from '../testing/files.ts';

const node = (data: object, ...children: object[]) => ({ data, children });
const read = (root: object) =>
  imported(JSON.stringify({ layout: 'logicalStructure', root, theme: {} }), 'a.smm');

it('reads summaries, frames and lines', () => {
  const outerFrame = { groupId: 'g', text: 'Both', strokeColor: '#00aa00' };
  const root = node(
    { text: 'T', generalization: [{ text: 'Sum', range: [0, 1] }] },
    node({ text: 'a', outerFrame, associativeLineTargets: ['c'], associativeLineText: { c: 'why' } }),
    node({ text: 'b', outerFrame }),
    node({ text: 'c', uid: 'c', generalization: { text: 'Own' } }),
  );
  // prettier-ignore
  expect(read(root).qtd).toBe(lines(
    'T', ' layout: right',
    ' > a', '  boundary:', '   label: Both', '   color: #00aa00', '   spans: 2', '  - why', '   > @_c',
    ' > b', ' -', '  summary: 2', '  > Sum',
    ' > c', '  _id: _c', ' -', '  summary: 1', '  > Own',
  ));
});

it('reads rich text with formulas, icons, tags and pictures that are kept apart', () => {
  const { qtd, warnings } = read(
    node({
      text: '<p><strong>a</strong> <span class="ql-formula" data-value="x^2"><span class="katex">x2</span></span></p>',
      richText: true,
      icon: ['priority_1', 'progress_8', 'sign_3'],
      tag: ['t', { text: 'u' }],
      image: 'key',
      imgMap: { key: `data:image/png;base64,${PIXEL}` },
      borderColor: 'red',
    }),
  );
  expect(qtd).toMatch(/^\*\*a\*\* \$x\^2\$\n/);
  expect(qtd).toContain(
    lines(
      ' done: true',
      ' image: picture 1',
      ' tags:',
      '  : t',
      '  : u',
      ' icons:',
      '  : priority-1',
      '  : sign_3',
    ),
  );
  expect(warnings).toEqual([
    'Changed: icons that Thinker lacks, kept by their names (1)',
    'Not carried over: borders (1)',
  ]);
});

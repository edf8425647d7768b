import { expect, it } from 'vitest';
import { imported, lines, PIXEL } from '../testing/files.ts';

it('reads what a topic holds, and reports the rest', () => {
  const data = {
    text: 'a',
    expandState: 'collapse',
    note: 'A *note*',
    hyperlink: 'https://example.org',
    image: `data:image/png;base64,${PIXEL}`,
    imageSize: { width: 40, height: 40 },
    priority: 2,
    progress: 5,
    resource: ['Ann'],
    background: '#ffcc00',
    'font-weight': 'bold',
    layout_right_offset: { x: 1, y: 2 },
  };
  const root = {
    data: { text: 'T' },
    children: [{ data, children: [{ data: { text: 'b', progress: 9 } }] }],
  };
  const { qtd, warnings } = imported(
    JSON.stringify({ root, template: 'structure', theme: 'snow' }),
    'a.json',
  );
  expect(qtd).toMatch(/^T\n layout: tree\n _images:/);
  // prettier-ignore
  expect(qtd).toContain(lines(
    ' > **a**', '  markup: markdown', '  color: #ffcc00', '  folded: true', '  url: https://example.org', '  image: picture 1',
    '  image width: 40', '  tags:', '   : Ann', '  icons:', '   : priority-2', '   : task-half', '  note: A *note*',
    '  > b', '   done: true',
  ));
  expect(warnings).toEqual([
    'Not carried over: places of topics that were moved by hand (1)',
    'Not carried over: the theme (1)',
  ]);
});

it('reads the old files that are their own root', () => {
  expect(imported('{"data": {"text": "T"}, "children": [{"data": {"text": "a"}}]}', 'a.km').qtd).toBe(
    'T\n > a\n',
  );
});

import { expect, it } from 'vitest';
import { diagramBlocksOf } from '../../layout-model/diagram-source.ts';
import { findClosePairs } from '../../layout/diagram/block.ts';
import { Evaluator } from '../../meta/evaluator.ts';
import { readWorld } from '../../world/text/load.ts';
import { layOutWorld } from '../lay-out-world.ts';
import { readFile, writeFile } from '../read-write.ts';
import { bytesOf, exported, imported, lines, treeOf } from '../testing/files.ts';

interface Card {
  id: string;
  text: string;
  x: number;
  y: number;
  width: number;
  height: number;
}

const card = (id: string, x: number, y: number, rest: object): object => ({
  id,
  x,
  y,
  width: 200,
  height: 100,
  type: 'text',
  ...rest,
});

it('keeps where cards stand from each other, and every edge', () => {
  const nodes = [
    card('a', 0, 0, { text: '# Plan\n\n- **one**\n- [two](https://example.com)', color: '1' }),
    card('b', 400, 300, { type: 'file', file: 'notes/Log.md', subpath: '#May', styleAttributes: {} }),
    card('c', 0, 600, { type: 'group', label: 'Later' }),
  ];
  const edges = [
    { id: '1', fromNode: 'a', toNode: 'b', label: 'see', toEnd: 'none' },
    { id: '2', fromNode: 'a', toNode: 'b' },
    { id: '3', fromNode: 'c', toNode: 'c', fromEnd: 'arrow' },
    { id: '4', fromNode: 'a', toNode: 'deleted' },
  ];
  const { qtd, warnings } = imported(
    `\ufeff${JSON.stringify({ nodes, edges }).replace(/]}$/, ',]}')}`,
    'Board.canvas',
  );
  // prettier-ignore
  expect(qtd).toBe(lines(
    'Board',
    '"# Plan\\n\\n- **one**\\n- [two](https://example.com)"',
    ' markup: markdown', ' shape: box', ' position:', '  x: -200', '  y: -140', ' color: #e5484d33',
    ' text width: 166', ' text align: left',
    ' - see', '  arrow: none', '  line: solid', '  > @_log',
    ' -', '  line: solid', '  > @_log',
    'Log.md',
    ' _id: _log', ' shape: box', ' position:', '  x: 200', '  y: -440', ' color: #8a8f9814', ' file: notes/Log.md#May',
    'Later',
    ' _id: _later', ' shape: group', ' position:', '  x: -200', '  y: -740', ' color: #8a8f9814',
    ' -', '  arrow: both', '  line: solid', '  > @_later',
  ));
  expect(warnings.join()).toMatch(/comma.*previews of files and web pages \(1\).*two topics \(1\)/);
});

it('moves cards apart whose texts need more room than they had', () => {
  const text = 'A sentence that is much longer than its small card. '.repeat(6);
  const nodes = [0, 1, 2, 3].map((n) => card(`c${n}`, (n % 2) * 210, (n >> 1) * 110, { text }));
  const world = readWorld(imported(JSON.stringify({ nodes }), 'a.canvas').qtd);
  const blocks = diagramBlocksOf(layOutWorld(world, new Evaluator(world), []), world.top.nodes);
  expect([...findClosePairs(blocks, 10)]).toEqual([]);
  const [, a, b, c] = blocks;
  expect([a.y === b.y, a.x === c.x, a.x < b.x, a.y > c.y]).toEqual([true, true, true, true]);
});

it('refuses an empty file, and reports a position that is no number', () => {
  expect(() => imported('', 'New.canvas')).toThrow('The file is empty');
  const file = JSON.stringify({ nodes: [card('a', 0, 0, { x: 'n/a' })] });
  expect(imported(file, 'a.canvas').warnings[0]).toContain('not numbers, taken as 0 (1)');
});

it.each(['{}', '{"nodes":[],"edges":[]}'])('refuses the empty canvas %j', (text) => {
  expect(() => imported(text, 'New.canvas')).toThrow('This canvas has no card');
});

it('writes whole-numbered cards that do not overlap, folded ones too', () => {
  const { text } = exported(
    `r\n > a\n  folded: true\n${'  > hidden leaf\n'.repeat(9)} > b\nFree\n`,
    'canvas',
  );
  const { nodes } = JSON.parse(text) as { nodes: Card[] };
  expect(nodes).toHaveLength(13);
  for (const one of nodes) {
    expect([one.x, one.y, one.width, one.height].every(Number.isInteger)).toBe(true);
    const touched = nodes.filter(
      ({ x, y, width, height }) =>
        x < one.x + one.width && one.x < x + width && y < one.y + one.height && one.y < y + height,
    );
    expect(touched).toEqual([one]);
  }
});

it('reads back its own positions, branches and labels', () => {
  // prettier-ignore
  const qtd = lines(
    'r',
    ' - first', '  > a', '   position:', '    x: 300', '    y: 40',
    '   > b', '    position:', '     x: 150', '     y: -80', '    - back', '     > @_free',
    'Free', ' _id: _free', ' position:', '  x: 0', '  y: -500',
  );
  expect(imported(exported(qtd, 'canvas').bytes, 'a.canvas')).toEqual({ qtd, warnings: [] });
});

it('keeps as an edge a branch that editing has made into a loop', () => {
  const nodes = ['thinker-title', 'a', 'b'].map((id) => card(id, 0, 0, { text: id }));
  const edges = ['ab', 'ba'].map(([fromNode, toNode]) => ({
    id: `thinker-branch-${toNode}`,
    fromNode,
    toNode,
  }));
  expect(imported(JSON.stringify({ nodes, edges }), 'a.canvas').qtd.match(/> .*/g)).toEqual(['> b', '> @_a']);
});

it('puts each card in the smallest group that it lies in, and writes the groups round their cards again', () => {
  const nodes = [
    card('a', 100, 100, { text: 'a' }),
    card('outer', 0, 0, { type: 'group', label: 'Outer', width: 900, height: 600 }),
    card('inner', 50, 50, { type: 'group', label: 'Inner', width: 300, height: 200 }),
    card('b', 500, 400, { text: 'b', color: '4' }),
    card('c', 800, 100, { text: 'c' }),
  ];
  const read = (content: string | Uint8Array) => readFile(bytesOf(content), { fileName: 'T.canvas' });
  const { tree, warnings } = read(JSON.stringify({ nodes }));
  expect(treeOf(tree).join(' ')).toBe('0,T 0,Outer 1,Inner 2,a 1,b 0,c');
  const written = writeFile(tree, 'canvas');
  expect([...warnings, ...written.warnings]).toEqual([]);
  const { nodes: cards, edges } = JSON.parse(new TextDecoder().decode(written.bytes));
  expect(edges).toEqual([]);
  expect(cards.map(({ color }: { color?: string }) => color ?? '').join('')).toBe('4');
  expect(cards[3]).toMatchObject({ text: 'a', width: 200 });
  expect(treeOf(read(written.bytes).tree)).toEqual(treeOf(tree));
});

it.each([
  [
    '__init__ is 50%% of\n# a [[b]]\n- $5',
    '',
    '\\_\\_init\\_\\_ is 50\\%\\% of\n\\# a \\[\\[b\\]\\]\n\\- \\$5',
  ],
  [
    '# a\n- **b**\n  1. $c$\n```js\n<d>\n\n```\n==e==',
    ' markup: markdown\n',
    '# a\n- **b**\n\t1. $c$\n```js\n<d>\n\n```\n==e==',
  ],
  ['**a** b', ' markup: markdown\n url: https://example.com\n', '[**a** b](https://example.com)'],
  [
    '[a](https://a.example) b',
    ' markup: markdown\n url: https://b.example\n',
    '[a](https://a.example) b [](https://b.example)',
  ],
])('writes the text %j so that it reads the same', (text, properties, markdown) => {
  const { qtd } = imported(`${JSON.stringify(text)}\n${properties}`, 'a.qtd');
  const written = exported(qtd, 'canvas');
  expect(JSON.parse(written.text).nodes[0].text).toBe(markdown);
  expect(imported(written.bytes, 'a.canvas')).toEqual({ qtd, warnings: [] });
});

it.each([
  ['1. Plan', '1. Plan\n shape'],
  ['## Plan', '**Plan**\n markup'],
  ['$$\n- x\n$$', '$$- x$$\n markup'],
  ['```\nnever closed', '"```\\nnever closed\\n```"\n markup'],
])('reads the card %j', (text, start) => {
  const { qtd } = imported(JSON.stringify({ nodes: [card('a', 0, 0, { text })] }), 'T.canvas');
  expect(qtd).toContain(`T\n${start}`);
});

it('reports a card that was far taller than its text', () => {
  const nodes = [card('a', 0, 0, { text: 'a', height: 600 }), card('b', 300, 0, { text: 'b' })];
  expect(imported(JSON.stringify({ nodes }), 'a.canvas').warnings).toEqual([
    'Changed: tall cards, made to fit their text (1)',
  ]);
});

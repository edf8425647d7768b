import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { diagramBlocksOf } from '../../layout-model/diagram-source.ts';
import { findClosePairs } from '../../layout/diagram/block.ts';
import { Evaluator } from '../../meta/evaluator.ts';
import { readWorld } from '../../world/text/load.ts';
import { layOutWorld } from '../lay-out-world.ts';
import { exported, imported, lines, PIXEL, zipOf } from '../testing/files.ts';

function read(rootTopic: object, sheet: object = {}): ReturnType<typeof imported> {
  return imported(zipOf({ 'content.json': JSON.stringify([{ rootTopic, ...sheet }]) }), 'a.xmind');
}

function written(qtd: string): { rootTopic: object; theme?: object } {
  return JSON.parse(strFromU8(unzipSync(exported(qtd, 'xmind').bytes)['content.json']))[0];
}

function topic(title: string, fields: object = {}, ...attached: object[]): object {
  return {
    id: title,
    title,
    ...fields,
    children: { attached, ...(fields as { children?: object }).children },
  };
}

const styled = (properties: object): object => ({ style: { properties } });
const [a, b, c] = ['a', 'b', 'c'].map((title) => topic(title));

it.each([
  ['markup', ' > a **b** *c* ~~d~~ ==e== `f` [g](https://example.com)\n  markup: markdown'],
  ['a bold text', ' > **a \\* b**\n  markup: markdown'],
  ['an equation', ' > "Energy\\n$$E = mc^2$$"\n  markup: markdown'],
  ['literal marks', ' > __init__ costs $5 or $6'],
  ['the look of text', ' > a\n  font: serif\n  text width: 220\n  text align: right'],
  [
    'shapes',
    ['line', 'diamond', 'hexagon', 'text', 'bubble'].map((shape) => ` > a\n  shape: ${shape}`).join('\n'),
  ],
  ['a faint colour', ' > a\n  color: #558ed533'],
  ['icons', ' > a\n  done: false\n  icons:\n   : priority-2\n   : task-half\n   : 💡'],
  ['numbering', ' numbering: "1.1"\n > a\n  > b\n   > c\n    > d\n     > e'],
  ['numbering of one level', ' numbering: A\n > a\n  numbering: "1"\n  > b\n   > c'],
  [
    'a boundary',
    ' > a\n  > b\n   boundary:\n    label: Both\n    color: #ff0000\n    spans: 2\n  > c\n  > d',
  ],
  ['a boundary on the title', ' boundary: true'],
  ['summaries', ' > a\n  > b\n  > c\n  -\n   summary: 1\n   > s\n    > t\n  -\n   summary: 3\n   > u\n  > d'],
  [
    'layouts',
    ['right', 'left', 'tree', 'up', 'list', 'timeline', 'fishbone']
      .map((name) => ` > a\n  layout: ${name}\n  > b`)
      .join('\n'),
  ],
  ['a theme', ' theme: sketch\n > a'],
  ['branch lines', ' -\n  line: dotted\n  width: 3\n  route: elbow\n  > a'],
  ['a cross link', ' > a\n  -\n   line: solid\n   width: 2\n   route: straight\n   > @_b\n > b\n  _id: _b'],
  ['a free node', 'Free\n position:\n  x: 400\n  y: -300'],
  [
    'a picture’s size',
    ` _images:\n  picture 1: data:image/png;base64,${PIXEL}\n > a\n  image: picture 1\n  image width: 90`,
  ],
])('keeps %s on the way out and in', (_, part) => {
  const { qtd } = imported(lines('T', part), 'a.qtd');
  const { bytes, warnings } = exported(qtd, 'xmind');
  expect({ ...imported(bytes, 'a.xmind'), lost: warnings }).toEqual({ qtd, warnings: [], lost: [] });
});

it.each([
  [' > a $x$ b\n  markup: markdown', 'formulas inside texts'],
  [' > a\n  text direction: rtl', 'directions of texts'],
  [' > a\n  shape: group\n  > b', 'groups'],
  [' layout: web', 'layouts that XMind lacks'],
  [' numbering: i\n > a', 'Roman'],
  [' > a\n  position:\n   x: 300', 'positions of nodes in branches'],
  [' > a\n  icons:\n   : 🦩', 'icons that XMind does not have'],
  [' -\n  route: elbow\n  > a\n > b', 'differ between siblings'],
  [' -\n  summary: 2\n  > a', 'summaries of no topics'],
  [' > a\n  side: left\n  boundary:\n   spans: 2\n > b\n  side: right', 'across two sides'],
])('reports what XMind cannot show of %j', (part, things) => {
  expect(exported(lines('T', part), 'xmind').warnings).toEqual([expect.stringContaining(things)]);
});

it('gets a formula inside a text back, unless the title was edited in XMind', () => {
  const qtd = 'a $x$ b\n markup: markdown\n';
  const { rootTopic } = written(qtd);
  expect(rootTopic).toMatchObject({ title: 'a $x$ b' });
  expect(read(rootTopic).qtd).toBe(qtd);
  expect(read({ ...rootTopic, title: 'c' }).qtd).toBe('c\n');
});

describe('boundaries and summaries', () => {
  it('are written as ranges of the attached children', () => {
    const qtd = 'T\n layout: right\n > a\n -\n  summary: 1\n  > s\n > b\n  boundary:\n   spans: 9\n > c\n';
    expect(written(qtd).rootTopic).toMatchObject({
      structureClass: 'org.xmind.ui.logic.right',
      boundaries: [{ range: '(1,2)' }],
      summaries: [{ range: '(0,0)' }],
      children: { attached: [{ title: 'a' }, { title: 'b' }, { title: 'c' }], summary: [{ title: 's' }] },
    });
  });

  it('lose no topic or label to a bad range', () => {
    const fields = {
      structureClass: 'org.xmind.ui.logic.right',
      children: { summary: [topic('s')] },
      summaries: [{ topicId: 's', range: 'x' }],
      boundaries: [{ range: '(1,1)', title: 'One' }, { range: '(1,7)', title: 'Two' }, { range: '(5,6)' }],
    };
    expect(read(topic('T', fields, a, b, c))).toEqual({
      qtd: 'T\n layout: right\n > a\n > b\n  boundary:\n   label:\n    | Two\n    | One\n   spans: 2\n > c\n > s\n',
      warnings: [
        'Changed: summaries of no topics, made ordinary children (1)',
        'Mended: boundaries and summaries that went past the last topic (1)',
        'Changed: boundaries that start at the same topic, joined into one (1)',
        'Not carried over: boundaries round no topics (1)',
      ],
    });
  });
});

it('reads an equation in place of its picture, and leaves an unformatted title literal', () => {
  const equation = {
    image: { src: 'xap:resources/missing.png', isMathJaxImage: true },
    extensions: [{ provider: 'org.xmind.ui.mathJax', content: { content: 'p = mv' } }],
  };
  const plain = topic('a_*b*', { attributedTitle: [{ text: 'a_' }, { text: '*b*' }] });
  const stale = topic('new', { attributedTitle: [{ text: 'old', 'fo:font-weight': 'bold' }] });
  expect(read(topic('', equation, plain, stale))).toEqual({
    qtd: '$$p = mv$$\n markup: markdown\n > a_*b*\n > new\n',
    warnings: [],
  });
});

it('numbers as far down as XMind does', () => {
  const numbering = (format: string): object => ({
    numbering: { numberFormat: `org.xmind.numbering.${format}` },
  });
  const tiered = topic('T', numbering('arabic'), topic('a', {}, b));
  expect(read(tiered).qtd).toBe('T\n numbering: "1.1"\n > a\n  > b\n');
  const stopped = topic('T', numbering('arabic'), topic('a', numbering('none'), b));
  expect(read(stopped).qtd).toBe('T\n numbering: "1"\n > a\n  > b\n');
  const mark = {
    extensions: [{ provider: 'org.xmind.ui.numbering', content: { pattern: 'alphabet-lowercase' } }],
  };
  expect(read(topic('T', {}, topic('a', mark)))).toEqual({ qtd: 'T\n numbering: a\n > a\n', warnings: [] });
});

it('gives a themed sheet the nearest theme, and its main topics their colours', () => {
  const theme = {
    map: { properties: { 'multi-line-colors': '#cc0000 #0000cc' } },
    centralTopic: { properties: { 'svg:fill': '#006600', 'fo:color': '#ffffff' } },
    mainTopic: { properties: { 'svg:fill': '#eeeeee' } },
    subTopic: { properties: { 'fo:color': '#ffffff' } },
  };
  const filled = topic('c', styled({ 'svg:fill': '#ffff00' }));
  // prettier-ignore
  expect(read(topic('T', {}, a, topic('b', {}, filled, topic('d'))), { theme })).toEqual({
    qtd: lines(
      'T', ' theme: classic', ' shape: box', ' color: #006600',
      ' > a', '  shape: box', '  color: #cc000033',
      ' > b', '  shape: box', '  color: #0000cc33',
      '  > c', '   shape: box', '   color: #ffff00',
      '  > d',
    ),
    warnings: [],
  });
});

it.each([
  [styled({ 'fo:font-size': '19pt' }), 'font sizes'],
  [styled({ 'fo:text-decoration': 'underline' }), 'underlines'],
  [styled({ 'border-line-pattern': 'dash' }), 'styles of borders'],
  [styled({ 'shape-class': 'org.xmind.topicShape.cloud' }), 'shapes that Thinker lacks'],
  [{ structureClass: 'org.xmind.ui.spreadsheet' }, 'structures that Thinker lacks'],
  [{ markers: [{ markerId: 'my-own' }] }, 'markers that Thinker lacks'],
  [{ attributedTitle: [{ text: 'T', 'fo:color': '#ff0000' }] }, 'colours and sizes of words'],
])('reports what it cannot draw of %j', (fields, things) => {
  expect(read(topic('T', fields, a)).warnings).toEqual([expect.stringContaining(things)]);
});

it('scales a topic by its font size', () => {
  const radiusAt = (size: string): number => {
    const { qtd, warnings } = read(topic('T', {}, topic('a', styled({ 'fo:font-size': size }))));
    expect(warnings).toEqual([]);
    return Number(/radius: (.+)/.exec(qtd)![1]);
  };
  expect(radiusAt('40pt') / radiusAt('20pt')).toBeCloseTo(2, 1);
});

it('moves a floating topic off the nodes that now stand in its place', () => {
  const detached = [
    topic('on', { position: { x: 0, y: 5 } }),
    topic('far', { position: { x: -500, y: -300 } }, b),
  ];
  const { qtd } = read(topic('T', { children: { detached } }, a));
  expect(qtd).toContain('far\n layout: left\n position:\n  x: -500\n  y: 300\n');
  const world = readWorld(qtd);
  const blocks = diagramBlocksOf(layOutWorld(world, new Evaluator(world), []), world.top.nodes);
  expect([...findClosePairs(blocks, 10)]).toEqual([]);
});

import { expect, it } from 'vitest';
import { errorOf, read as readAs } from '../graphs/testing/graphs.ts';
import { isFlowchart } from './header.ts';

const read = (body: string): ReturnType<typeof readAs> => readAs(`flowchart LR\n${body}`, 'flowchart');

it.each([
  ['box', ['', '[x]', '[[x]]', '[(x)]', '[/x/]', '[\\x/]', '>x]', ' ["x"]', '@{ shape: cyl, label: "x" }']],
  ['bubble', ['(x)', '([x])', '@{\n  shape: stadium\n  label: x\n}']],
  ['circle', ['((x))', '(((x)))', '@{ shape: dbl-circ }']],
  ['diamond', ['{x}', '@{ shape: decision }']],
  ['hexagon', ['{{x}}']],
  ['text', ['[x]@{ shape: text }']],
])('reads the shapes that become a %s', (shape, forms) => {
  for (const form of forms)
    expect(
      read(`x${form}`).nodes.map((node) => [node.text, node.shape ?? 'bubble']),
      form,
    ).toEqual([['x', shape]]);
});

it.each([
  ['-->', { arrow: 'to', line: 'solid' }],
  [' ---- ', { arrow: 'none' }],
  ['<-->', { arrow: 'both' }],
  [' o--o ', { arrow: 'both' }],
  ['--x', { arrow: 'to' }],
  ['-..->', { arrow: 'to', line: 'dotted' }],
  ['===', { arrow: 'none', width: 3.5 }],
  ['~~~', { opacity: 0 }],
  ['-- so-so -->', { label: 'so-so', arrow: 'to' }],
  [' -- "x --> y" --- ', { label: 'x --> y', arrow: 'none' }],
  ['-. v1.2 .->', { label: 'v1.2', line: 'dotted' }],
  [' <== a=b ==> ', { label: 'a=b', arrow: 'both', width: 3.5 }],
  ['--> |"a|b"| ', { label: 'a|b' }],
  ['\n  e1@-->\n  ', { arrow: 'to' }],
])('reads the link %j', (link, edge) => {
  const { pairs, edges } = read(`a${link}b`);
  expect([pairs, edges]).toMatchObject([['a>b'], [edge]]);
});

it('reads chains, lists and odd ids', () => {
  expect(read('a & b --> c-1 & d.e --> é; / --- endless %% note').pairs).toEqual([
    'a>c-1',
    'a>d.e',
    'b>c-1',
    'b>d.e',
    'c-1>é',
    'd.e>é',
    '/>endless',
  ]);
});

it.each([
  ['["#quot;a#quot; #35; &amp; (b)"]', { text: '"a" # & (b)' }],
  ['[a <br/> b\\nc]', { text: 'a\nb\nc' }],
  ['["`**a**\n   b`"]', { text: '**a**\nb', markup: 'markdown' }],
  ['[List<T> *a* `b`]', { text: 'List<T> *a* `b`' }],
  ['["$$a \\neq b$$"]', { text: '$a \\neq b$', markup: 'markdown' }],
  ['[fa:fa-unheard Go]', { text: 'Go', icons: ['fa fa-unheard'] }],
  [
    '@{ icon: "aws:s3", label: "a}b", cost: 3 }',
    {
      text: 'a}b',
      attributes: [
        ['icon', 'aws:s3'],
        ['cost', 3],
      ],
    },
  ],
])('reads the label %j', (label, node) => expect(read(`x${label}`).nodes).toMatchObject([node]));

it('puts a node into the first subgraph to end that names it, and links to subgraphs', () => {
  const { nodes, byId, pairs } = read(
    'z --> two\nsubgraph one [One]\n a\n subgraph Two words\n a --> b\n end\nend\nsubgraph two\n b --> c\nend\nstyle subGraph0 fill:red',
  );
  expect(nodes.map(({ text }) => text)).toEqual(['z', 'two', 'One']);
  expect(['one', 'subGraph0', 'two'].map((id) => byId[id].children.map(({ text }) => text))).toEqual([
    ['Two words'],
    ['a', 'b'],
    ['c'],
  ]);
  expect([byId.subGraph0.color, pairs.sort()]).toEqual(['#ff0000', ['a>b', 'b>c', 'z>two']]);
});

it('loses no subgraph to two that name each other', () => {
  expect(Object.keys(read('subgraph a\n b\nend\nsubgraph b\n a\nend').byId)).toEqual(['a', 'b']);
});

it('applies the default class, then classes, then styles', () => {
  const { nodes, edges, warnings } = read(`a:::hot --> b e@--> c --> d
    classDef default fill:#00f; classDef hot,warm fill:rgb(255, 0, 0),font-size:9px
    class b,c warm
    class e warm
    style c fill:#fee,stroke:#f00,color:#333
    e@{ animate: true }
    linkStyle default stroke:green
    linkStyle 0,2 stroke-width:4px,stroke-dasharray: 5 5`);
  expect(nodes.map(({ color }) => color)).toEqual(['#ff0000', '#ff0000', '#ff000033', '#0000ff']);
  expect(edges).toMatchObject([
    { color: '#008000', width: 4, line: 'dashed' },
    { line: 'solid' },
    { width: 4 },
  ]);
  expect(warnings).toEqual([
    'Not carried over: fonts and their sizes (1)',
    'Not carried over: settings of Mermaid’s drawing (1)',
  ]);
});

it('reports a colour that it cannot read', () => {
  expect(read('style a fill:var(--x),stroke:none').warnings).toEqual([
    'Not carried over: colours that are unknown (1)',
  ]);
});

it('keeps addresses and tooltips, but no scripts', () => {
  const { nodes, warnings } = read(
    'a & b & c\nclick a href "https://a.example/;x" "Tip" _blank\nclick b call go("x") "Go"\nclick c "javascript:x"',
  );
  expect(nodes.map(({ url, note }) => [url, note])).toEqual([
    ['https://a.example/;x', 'Tip'],
    [undefined, 'Go'],
    [undefined, undefined],
  ]);
  expect(warnings).toEqual([
    'Not carried over: clicks that run a script (1)',
    'Not carried over: links that could run a script (1)',
  ]);
});

it('reads a fence with front matter', () => {
  const { title, direction, warnings } = readAs(
    '```mermaid\n---\ntitle: "A: b"\n---\ngraph TD;\naccDescr { Why }\na\n```\nMore',
    'flowchart',
  );
  expect([title.text, title.note, direction, warnings]).toEqual([
    'A: b',
    'Why',
    'down',
    ['What follows the diagram is left out'],
  ]);
});

it.each([
  ['a[one --> b[two]', /^Line 2, column 2: .*This \[ is not closed/],
  ['a -->', /^Line 2, column 6: .*A node should follow here, but the file ends/],
  ['a -- b\nc --> d', /^Line 2, column 3: .*no end/],
  ['a --> end', /^Line 2, column 7: .*A node should follow/],
  ['two words', /^Line 2, column 5: .*A link or the end of the line/],
  ['subgraph a\nb', /^Line 2, column 1: .*never closed/],
  ['a\nend', /^Line 3, column 1: .*no subgraph/],
  ['a@{ label: [ }', /^Line 2, column 2: .*YAML/],
])('names the place of the mistake in %j', (body, error) =>
  expect(errorOf(`graph LR\n${body}`, 'flowchart')).toMatch(error),
);

it('refuses a chart past the limits', () => {
  const names = Array.from({ length: 2000 }, (_, index) => index).join(' & ');
  expect(() => read(`${names} --> ${names}`)).toThrow('at most 2,000,000 edges');
  expect(() => read(`${names} -->|${'x'.repeat(100_000)}| a`)).toThrow('characters');
  expect(() => read('subgraph a\n'.repeat(100_000))).toThrow('deep');
});

it('tells a flowchart from an outline', () => {
  const charts = [
    'graph TD\n a',
    '%% a\nflowchart\n a --> b',
    'graph LR;a-->b',
    'flowchart LR\n accTitle: a\n b',
    '```mermaid\ngraph\n a',
  ];
  const others = [
    'graph\n  nodes\n  edges',
    'flowchart\n > a --> b',
    'graph LR\n layout: web',
    'graph theory\n a --> b',
    'flowchart TD ideas\n  a',
    'graph { a -- b }',
  ];
  expect([...charts, ...others].filter(isFlowchart)).toEqual(charts);
});

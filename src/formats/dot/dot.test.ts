import { expect, it } from 'vitest';
import { formatHex, parseColor } from '../../meta/color.ts';
import { errorOf, read as readAs } from '../graphs/testing/graphs.ts';
import { readColor } from './colors.ts';
import { isDot } from './read.ts';

const read = (text: string): ReturnType<typeof readAs> => readAs(text, 'dot');
const textOf = (attributes: string): string => read(`digraph G { n [${attributes}] }`).nodes[0].text;

it('joins lists, subgraphs and chains, and ignores ports', () => {
  const { pairs, warnings } = read(
    'DiGraph { a -> {b c} -> d; e, f -> subgraph s { g -> h }; a:p:n -> "a" + "":q }',
  );
  expect(pairs.sort()).toEqual(['a>a', 'a>b', 'a>c', 'b>d', 'c>d', 'e>g', 'e>h', 'f>g', 'f>h', 'g>h']);
  expect(warnings).toEqual(['Not carried over: ports at the ends of links (2)']);
});

it('applies defaults to what is made later in their scope', () => {
  const { byId, edges } = read(
    'digraph { a; node [shape=box]; { node [shape=diamond] edge [style=dashed] a -> b } c -> b }',
  );
  expect(['a', 'b', 'c'].map((id) => byId[id].shape ?? 'bubble')).toEqual(['bubble', 'diamond', 'box']);
  expect(edges.map(({ line }) => line)).toEqual(['dashed', 'solid']);
});

it('puts a node into the innermost part of the first cluster that names it', () => {
  const { nodes, byId, pairs } = read(`digraph { compound=true; a
    subgraph cluster_x { label=X; a; b; { subgraph y { label=Y; b; cluster=true } } }
    subgraph cluster_z { label=Z; a; c } c -> a [lhead=cluster_x] }`);
  expect(nodes.map(({ text }) => text)).toEqual(['X', 'Z']);
  expect(['x', 'y', 'z'].map((id) => byId[id].children.map(({ text }) => text))).toEqual([
    ['a', 'Y'],
    ['b'],
    ['c'],
  ]);
  expect(pairs).toEqual(['c>x']);
});

it('merges the edges of a strict graph', () => {
  const { edges, isDirected } = read('strict graph { a -- b [label=x]; b -- a [style=dotted] }');
  expect([isDirected, edges]).toMatchObject([false, [{ label: 'x', line: 'dotted', arrow: 'none' }]]);
});

it.each([
  [String.raw`label="\N of \G\nb\lc\r"`, 'n of G\nb\nc'],
  [String.raw`label="\"a\" \\n &lt;&eacute;"`, '"a" \\n <é'],
  ['label="a\\\nb"', 'ab'],
  [String.raw`shape=record label="{<p> a|{b| |c\|d}|e}"`, 'a\nb | c|d\ne'],
  ['label=<<TABLE><TR><TD>a</TD><TD>&amp; b</TD></TR><TR><TD><B>c</B></TD></TR></TABLE>>', 'a & b\n**c**'],
  ['shape=point', ''],
])('reads %s as text', (attributes, text) => expect(textOf(attributes)).toBe(text));

it.each([
  ['0.5 1 1', '#00ffff'],
  ['0,1,.5', '#800000'],
  ['green', '#00ff00'],
  ['/svg/green', '#008000'],
  ['Grey28', '#474747'],
  ['IndianRed3', '#cd5555'],
  ['light blue', '#add8e6'],
])('reads the colour %s', (name, hex) => expect(formatHex(parseColor(readColor(name)!)!)).toBe(hex));

it('leaves black and white to the theme, and draws an outline as a tint', () => {
  const { nodes, warnings } = read(
    'digraph { a [color=red]; node [style=filled]; b [color=red]; c [fillcolor=white, color=black]; d [fillcolor="/blues9/3"] }',
  );
  expect(nodes.map(({ color }) => color)).toEqual(['#ff000033', '#ff0000', undefined, '#d3d3d3']);
  expect(warnings).toEqual(['Not carried over: colours that are unknown, or of a Brewer scheme (1)']);
});

it('reads the looks and data of edges', () => {
  const { edges } = read(
    'digraph { a -> b [dir=back, penwidth=2, weight=3, cost=".5", zip=007]; a -> b [style=invis]; a -> b [arrowhead=none] }',
  );
  expect(edges).toMatchObject([
    {
      arrow: 'from',
      width: 3,
      attributes: [
        ['weight', 3],
        ['cost', 0.5],
        ['zip', '007'],
      ],
    },
    { opacity: 0 },
    { arrow: 'none' },
  ]);
});

it('keeps positions, and takes its title from the label, the name or the file', () => {
  const [a, b] = read('graph { a [pos="0,0!"]; b [pos="300,-200"] }').nodes.map(({ position }) => position!);
  expect([b.x - a.x, b.y - a.y]).toEqual([300, -200]);
  const titles = ['deps { label="All" a }', 'deps { a }', 'G { a }'].map(
    (rest) => read(`digraph ${rest}`).title.text,
  );
  expect(titles).toEqual(['All', 'deps', 'Untitled']);
});

it('takes a no-break space for a space', () => {
  expect(read('digraph\u00a0{ é\u00a0->\u00a0é }').pairs).toEqual(['é>é']);
});

it('reports a second graph', () => {
  expect(read('graph { a } graph { b }').warnings).toEqual([
    'Only the first graph is read, and what follows it is left out',
  ]);
});

it.each([
  ['digraph {\n a -> ;\n}', /^Line 2, column 7: .*The name of a node should follow here, not “;”/],
  ['digraph {\n a -- b }', /^Line 2, column 4: .*are written ->/],
  ['digraph {\n a [label="x] }', /^Line 2, column 11: .*never closed/],
  ['digraph {\n a -> b', /^Line 1, column 9: .*never closed/],
  ['digraph { a -> node }', /^Line 1, column 16: .*in quotes/],
  ['digraph { a -> 2nd }', /^Line 1, column 16: .*in quotes/],
  ['digraph { a /* b }', /^Line 1, column 13: .*never closed/],
])('names the place of the mistake in %j', (text, error) => expect(errorOf(text, 'dot')).toMatch(error));

it('refuses an empty graph, and one past the limits', () => {
  const names = `{${Array.from({ length: 2000 }, (_, index) => index).join(' ')}}`;
  expect(() => read('digraph {}')).toThrow('has no node');
  expect(() => read(`digraph { ${names} -> ${names} }`)).toThrow('at most 2,000,000 edges');
  expect(() => read(`digraph { node [label=${'x'.repeat(100_000)}] ${names} }`)).toThrow('characters');
  expect(() => read(`digraph ${'{'.repeat(100_000)}`)).toThrow('deep');
});

it('tells DOT from an outline', () => {
  const graphs = [
    '// a\nstrict digraph "a b"\n{',
    '/* a */ graph{a--b}',
    'graph G {\n a\n}',
    '```dot\ndigraph { a }\n```',
  ];
  const others = [
    'graph\n > a',
    'Graph theory\n  Trees',
    'Graph theory {draft}\n  Trees',
    'digraph "a',
    'graphs { a }',
  ];
  expect([...graphs, ...others].filter(isDot)).toEqual(graphs);
});

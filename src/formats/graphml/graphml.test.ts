import { expect, it } from 'vitest';
import { errorOf, read as readAs } from '../graphs/testing/graphs.ts';

const wrap = (body: string, keys = ''): string =>
  `<graphml>${keys}<graph edgedefault="undirected">\n${body}</graph></graphml>`;
const read = (body: string, keys = ''): ReturnType<typeof readAs> => readAs(wrap(body, keys), 'graphml');
const key = (name: string, type: string, inside = ''): string =>
  `<key id="${name}" for="node" attr.name="${name}" attr.type="${type}">${inside}</key>`;
const data = (values: Record<string, string>): string =>
  Object.entries(values)
    .map(([id, value]) => `<data key="${id}">${value}</data>`)
    .join('');

it('reads data by its declared type, with defaults', () => {
  const keys =
    key('name', 'string') +
    key('code', 'string') +
    key('size', 'double', '<default>1.0</default>') +
    key('ok', 'boolean');
  const { nodes, warnings } = read(
    `<node id="a">${data({ name: 'A', code: '12', ok: 'True' })}</node><node id="b">${data({ size: '-0x1.8p+1' })}</node><node id="c">${data({ size: 'big' })}</node>`,
    keys,
  );
  expect(nodes.map(({ text, attributes = [] }) => [text, Object.fromEntries(attributes)])).toEqual([
    ['A', { code: '12', ok: true, size: 1 }],
    ['b', { size: -3 }],
    ['c', { size: 'big' }],
  ]);
  expect(warnings).toEqual(['Changed: values that are not of their declared type, kept as text (1)']);
});

it('reads Gephi’s colours and positions', () => {
  const keys = Array.from('rgbxy', (name) => key(name, 'float')).join('');
  const [a, b] = read(
    `<node id="a">${data({ r: '255', g: '0', b: '0', x: '0', y: '0' })}</node><node id="b">${data({ x: '0', y: '500' })}</node>`,
    keys,
  ).nodes;
  expect([a.color, a.attributes, b.position!.y - a.position!.y]).toEqual(['#ff0000', undefined, 500]);
});

it('reads nested graphs and mixed edges, and reports what it mends or leaves', () => {
  const { byId, edges, pairs, warnings } = read(
    '<edge source="g" target="x"/><node id="g"><graph><node id="a"/><edge source="a" target="g" directed="true"/></graph></node><hyperedge/>',
  );
  expect([byId.g.shape, byId.g.children, pairs]).toEqual(['group', [byId.a], ['a>g', 'g>x']]);
  expect(edges.map(({ arrow }) => arrow)).toEqual(['to', 'none']);
  expect(warnings).toEqual(['Not carried over: hyperedges (1)', 'Mended: nodes that only edges mention (1)']);
});

it('reads yEd’s graphics, and the open look of a group', () => {
  const group = (label: string): string => `<y:GroupNode><y:NodeLabel>${label}</y:NodeLabel></y:GroupNode>`;
  const { byId, edges } = read(
    `<node id="g" yfiles.foldertype="folder"><data key="y"><y:ProxyAutoBoundsNode><y:Realizers active="1">${group('Open') + group('Folder 1')}</y:Realizers></y:ProxyAutoBoundsNode></data></node>
    <node id="a"><data key="y"><y:GenericNode configuration="com.yworks.flowchart.decision"><y:Fill color="#FFCC00"/>
      <y:NodeLabel>&lt;html>&lt;b>Go&lt;/b><y:LabelModel/></y:NodeLabel><y:NodeLabel visible="false">no</y:NodeLabel></y:GenericNode></data></node>
    <edge source="a" target="g"><data key="y"><y:ArcEdge><y:LineStyle color="#FF0000" type="dashed" width="2.0"/>
      <y:Arrows source="standard" target="none"/><y:EdgeLabel>yes</y:EdgeLabel></y:ArcEdge></data></edge>`,
    '<key id="y"/>',
  );
  expect([byId.g.text, byId.a]).toMatchObject([
    'Open',
    { text: '**Go**', shape: 'diamond', color: '#ffcc00' },
  ]);
  expect(edges).toMatchObject([{ label: 'yes', arrow: 'from', line: 'dashed', width: 3, color: '#ff0000' }]);
});

it.each([
  [wrap('<node id="a"/><node id="a"/>'), /^Line 2, column 15: .*Another node has the id “a”/],
  [wrap('<edge source="a"/>'), /^Line 2, column 1: .*no target/],
  ['<graphml/>', /^Line 1, column 1: .*<graph>/],
])('names the place of the mistake in %j', (text, error) => expect(errorOf(text, 'graphml')).toMatch(error));

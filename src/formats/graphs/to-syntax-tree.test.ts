import { expect, it } from 'vitest';
import { lookUp } from '../../syntax/data.ts';
import { writeSyntaxTree } from '../../syntax/write.ts';
import { Report } from '../report.ts';
import { lines, referencesOf } from '../testing/files.ts';
import type { Graph, GraphNode } from './graph.ts';
import { graphOf } from './testing/graphs.ts';
import { graphToSyntaxTree } from './to-syntax-tree.ts';

const nodeOf = (id: string, more?: Partial<GraphNode>): GraphNode => ({
  id,
  text: id,
  children: [],
  ...more,
});
const convert = (graph: Partial<Graph>): ReturnType<typeof graphToSyntaxTree> =>
  graphToSyntaxTree(
    { title: { text: 'T', children: [] }, nodes: [], edges: [], isDirected: true, ...graph },
    new Report(),
  );

it('says once what most nodes and edges share, and keeps data apart from Thinker’s own properties', () => {
  const a = nodeOf('a', {
    shape: 'box',
    attributes: [
      ['cost', 3],
      ['code', '12'],
      ['radius', 'big'],
    ],
  });
  const [b, c] = [nodeOf('self', { shape: 'box' }), nodeOf('c1', { text: 'C' })];
  const edges = [
    { from: a, to: b, label: 'to' },
    { from: c, to: c, line: 'dashed' as const },
  ];
  expect(writeSyntaxTree(convert({ nodes: [a, b, c], edges }))).toBe(
    lines(
      'T\n layout: flow\n shape: text\n protometa:\n  node:\n   shape: box\n  link:\n   line: solid',
      'a\n cost: 3\n code: "12"\n attributes:\n  radius: big\n - to\n  > @_self',
      'self\n _id: _self',
      'C\n _id: c1\n shape: bubble\n -\n  line: dashed\n  > @c1',
    ),
  );
});

it('chooses a web for an undirected or dense graph', () => {
  const nodes = Array.from('abcdefghij', (id) => nodeOf(id));
  const edges = nodes.flatMap((from) => nodes.map((to) => ({ from, to })));
  const graphs: Partial<Graph>[] = [{}, { direction: 'down' }, { isDirected: false }, { edges }];
  const layouts = graphs.map((graph) => lookUp(convert({ nodes, ...graph }).nodes[0].props, 'layout'));
  expect(layouts).toEqual(['flow', 'flow down', 'web', 'web']);
});

it('scales positions in small units until the nodes have room, and keeps their arrangement', () => {
  const nodes = [
    [0, 0],
    [0.1, 0],
    [0, -0.1],
  ].map(([x, y], index) => nodeOf(`n${index}`, { position: { x, y } }));
  const [corner, right, below] = graphOf(convert({ nodes })).nodes.map(({ position }) => position!);
  expect([right.y, below.x]).toEqual([corner.y, corner.x]);
  expect(Math.min(right.x - corner.x, corner.y - below.y)).toBeGreaterThan(60);
  expect(corner.y).toBeLessThan(0);
});

it('takes 100,000 edges from one node, to nodes with one id', () => {
  const hub = nodeOf('hub');
  const others = Array.from({ length: 100_000 }, () => nodeOf('same'));
  const tree = convert({ nodes: [hub, ...others], edges: others.map((to) => ({ from: hub, to })) });
  expect(new Set(referencesOf(tree).map(({ target }) => target)).size).toBe(100_000);
});

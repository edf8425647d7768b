/** Real graphs from other tools. They are not ours to commit, so THINKER_CORPUS names their folder. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import type { SyntaxTree } from '../../syntax/syntax-tree.ts';
import { worldFromSyntaxTree } from '../../world/text/load.ts';
import { structureWarnings } from '../../world/text/warnings.ts';
import { readFile, writeFile } from '../read-write.ts';
import { allNodes, isGroup } from './graph.ts';
import {
  drawWithGraphviz,
  drawWithMermaid,
  GRAPH_FORMATS,
  graphOf,
  hasGraphviz,
  textsShown,
  withoutSpaces,
  wordsOfNode,
} from './testing/graphs.ts';

interface Entry {
  file: string;
  format: string;
  nodes: number;
  edges: number;
  groups: number;
  texts: string[];
  directed?: boolean;
  edgesToGroups?: number;
}

const folder = process.env.THINKER_CORPUS ?? '';
const manifest: Entry[] = folder ? JSON.parse(readFileSync(join(folder, 'manifest-more.json'), 'utf8')) : [];
const entries = manifest.filter(({ format }) => GRAPH_FORMATS.some((each) => each === format));
const load = (file: string): Buffer => readFileSync(join(folder, file));
const treeOf = (file: string): SyntaxTree => readFile(load(file), { fileName: file }).tree;

/** What all three formats carry. */
function outlineOf(tree: SyntaxTree): unknown {
  const { title, nodes, edges } = graphOf(tree);
  const all = allNodes(nodes);
  return {
    title: title.text,
    nodes: all.map((node) => [wordsOfNode(node), node.shape ?? 'bubble', node.color, node.children.length]),
    edges: edges.map(({ from, to, label, arrow, line, color, width }) => [
      all.indexOf(from),
      all.indexOf(to),
      label,
      arrow,
      line,
      color,
      width,
    ]),
  };
}

describe.skipIf(!folder)('the graphs in THINKER_CORPUS', () => {
  it('are there', () => expect(entries).not.toEqual([]));

  describe.each(entries)('$file', ({ file, ...facts }) => {
    it('gives its facts, with any name or none', () => {
      for (const fileName of [file, 'pasted.txt', ''])
        expect(readFile(load(file), { fileName }).format).toBe(facts.format);
      const tree = treeOf(file);
      const { nodes, edges, isDirected, hasHeading } = graphOf(tree);
      const all = allNodes(nodes);
      const groups = all.filter(isGroup).length;
      expect({
        nodes: all.length - groups,
        groups,
        edges: edges.length,
        edgesToGroups: edges.filter(({ to }) => isGroup(to)).length,
      }).toMatchObject({
        nodes: facts.nodes,
        groups: facts.groups,
        edges: facts.edges,
        ...(facts.edgesToGroups && { edgesToGroups: facts.edgesToGroups }),
      });
      expect(all.map(wordsOfNode)).toEqual(expect.arrayContaining(facts.texts));
      expect([hasHeading, isDirected]).toEqual([true, facts.directed ?? isDirected]);
      expect(tree.kind === 'world' && structureWarnings(worldFromSyntaxTree(tree))).toEqual([]);
    });

    it.each(GRAPH_FORMATS)('reads back from %s as the same graph', (format) => {
      const tree = treeOf(file);
      expect(outlineOf(readFile(writeFile(tree, format).bytes).tree)).toEqual(outlineOf(tree));
    });

    for (const [format, draw] of [
      ['dot', drawWithGraphviz],
      ['flowchart', drawWithMermaid],
    ] as const) {
      it.skipIf(format === 'dot' && !hasGraphviz)(
        `is drawn from our ${format} with the same texts`,
        async () => {
          const tree = treeOf(file);
          const texts = allNodes(graphOf(tree).nodes)
            .filter((node) => !isGroup(node))
            .map(wordsOfNode);
          const svg = await draw(new TextDecoder().decode(writeFile(tree, format).bytes));
          expect(textsShown(svg, 'node')).toEqual(texts.map(withoutSpaces).sort());
        },
      );
    }
  });
});

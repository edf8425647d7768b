import { spawnSync } from 'node:child_process';
import { render } from 'mermaid';
import { markupToWords } from '../../../markup/parse.ts';
import { ReadError } from '../../../syntax/problem.ts';
import type { SyntaxTree } from '../../../syntax/syntax-tree.ts';
import { worldFromSyntaxTree } from '../../../world/text/load.ts';
import type { FormatName } from '../../format-table.ts';
import { parseXml, type XmlElement } from '../../markup/xml.ts';
import { readFile } from '../../read-write.ts';
import { Report } from '../../report.ts';
import { bytesOf } from '../../testing/files.ts';
import { worldToGraph } from '../from-world.ts';
import { allNodes, type Graph, type GraphNode } from '../graph.ts';

export const GRAPH_FORMATS = ['dot', 'flowchart', 'graphml'] as const;
export const hasGraphviz = spawnSync('dot', ['-V']).status === 0;

/** Returns the graph that a world shows, with the protometa applied. */
export function graphOf(tree: SyntaxTree): Graph {
  if (tree.kind !== 'world') throw new Error('This is no world');
  const properties = ['note', 'position', 'icons', 'text align', 'radius'] as const;
  return worldToGraph(worldFromSyntaxTree(tree), { properties, hasData: true }, new Report());
}

export function wordsOfNode({ text, markup }: GraphNode): string {
  return markup ? markupToWords(text) : text;
}

/** A text read as a world. `nodes` are by their ids, or else by their texts, and `pairs` name the edges' ends likewise. */
export function read(
  text: string,
  format: FormatName,
): Graph & { byId: Record<string, GraphNode>; pairs: string[]; warnings: string[] } {
  const { tree, warnings } = readFile(bytesOf(text), { format });
  const graph = graphOf(tree);
  const nameOf = ({ id, text: words }: GraphNode): string => id || words;
  return {
    ...graph,
    byId: Object.fromEntries(allNodes(graph.nodes).map((node) => [nameOf(node), node])),
    pairs: graph.edges.map(({ from, to }) => `${nameOf(from)}>${nameOf(to)}`),
    warnings: warnings.map(({ message }) => message),
  };
}

export function errorOf(text: string, format: FormatName): string {
  try {
    readFile(bytesOf(text), { format });
  } catch (error) {
    if (error instanceof ReadError) return error.message;
    throw error;
  }
  return 'no error';
}

/** Returns the SVG that Graphviz draws. Throws if it complains. */
export function drawWithGraphviz(dot: string): string {
  const { status, stdout, stderr } = spawnSync('dot', ['-Tsvg'], { input: dot, encoding: 'utf8' });
  if (status !== 0 || /error|warning/i.test(stderr)) throw new Error(stderr);
  return stdout;
}

export async function drawWithMermaid(flowchart: string): Promise<string> {
  return (await render('chart', flowchart)).svg;
}

/** Returns the text that an SVG shows in each of its groups of a class. Tools wrap lines, so white space is left out. */
export function textsShown(svg: string, className: string): string[] {
  // Each piece of text becomes an element, since the parser does not keep the order of text and elements.
  const root = parseXml(svg.replace(/>([^<>]+)<(?=\/?(?:tspan|text))/g, '><words>$1</words><'), new Report());
  const wordsIn = ({ name, text, children }: XmlElement): string =>
    name === 'words' ? text : children.map(wordsIn).join('');
  const find = (element: XmlElement): string[] =>
    element.attributes.get('class')?.split(' ').includes(className)
      ? [withoutSpaces(wordsIn(element))]
      : element.children.flatMap(find);
  return find(root).sort();
}

export function withoutSpaces(text: string): string {
  return text.replace(/\s/g, '');
}

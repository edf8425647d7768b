/** Writes GraphML: typed data for tools that analyse graphs, and graphics for yEd. */
import { numberOf, textOf, type Data } from '../../syntax/data.ts';
import { cached } from '../../util/cached.ts';
import { toDataName } from '../graphs/attributes.ts';
import { paintOf } from '../graphs/colors.ts';
import { allNodes, arrowOfEdge, isGroup, walkNodes, type Attribute, type Graph } from '../graphs/graph.ts';
import { assignIds } from '../graphs/names.ts';
import { escapeMarkup, openTag } from '../markup/escape.ts';
import type { Report } from '../report.ts';
import type { Topic } from '../topics/topic.ts';
import { hasMeaning, OWN_KEY_ID } from './vocabulary.ts';
import { writeEdgeGraphics, writeNodeGraphics } from './yed.ts';

type Domain = 'graph' | 'node' | 'edge';
type Fields = Readonly<Record<string, Data | undefined>>;

interface Key {
  readonly id: string;
  readonly domain: Domain;
  readonly name: string;
  /** Of the values written so far. */
  readonly types: Set<string>;
}

const ROOT =
  '<graphml xmlns="http://graphml.graphdrawing.org/xmlns" xmlns:y="http://www.yworks.com/xml/graphml">';

export function writeGraphml(graph: Graph, report: Report): string {
  const ids = assignIds(allNodes(graph.nodes), (name) => name.replace(/[^\p{L}\p{N}_.:-]+/gu, '_'), report);
  const edgeDefault = `edgedefault="${graph.isDirected ? 'directed' : 'undirected'}"`;
  const keys = new Map<string, Key>();
  const body: string[] = [];
  const add = (depth: number, line: string): void => void body.push('  '.repeat(depth + 1) + line);
  const addData = (
    depth: number,
    domain: Domain,
    fields: Fields,
    attributes: readonly Attribute[] = [],
  ): void => {
    const data = attributes.map(([name, value]) => [toDataName(name, hasMeaning), value] as const);
    for (const [name, value] of [...Object.entries(fields), ...data]) {
      if (value === undefined) continue;
      const id = domain === 'node' && name === 'label' ? OWN_KEY_ID : `d${keys.size}`;
      const key = cached(keys, `${domain} ${name}`, (): Key => ({ id, domain, name, types: new Set() }));
      key.types.add(typeOf(value));
      add(depth, `<data key="${key.id}">${escapeMarkup(textOf(value))}</data>`);
    }
  };

  add(0, `<graph id="G" ${edgeDefault}>`);
  addData(
    1,
    'graph',
    { ...fieldsOf(graph.title), thinker_direction: graph.direction },
    graph.title.attributes,
  );
  walkNodes(
    graph.nodes,
    (node, depth) => {
      const { position, opacity, radius } = node;
      const at = 2 * depth + 1;
      add(at, `<node id="${ids.get(node)}"${isGroup(node) ? ' yfiles.foldertype="group"' : ''}>`);
      const look = {
        color: paintOf(node).stroke,
        ...position,
        thinker_opacity: opacity,
        thinker_radius: radius,
      };
      addData(at + 1, 'node', { ...fieldsOf(node), ...look }, node.attributes);
      add(at + 1, `<data key="node-graphics">${writeNodeGraphics(node, report)}</data>`);
      if (isGroup(node)) add(at + 1, `<graph id="${ids.get(node)}:" ${edgeDefault}>`);
    },
    (node, depth) => {
      if (isGroup(node)) add(2 * depth + 2, '</graph>');
      add(2 * depth + 1, '</node>');
    },
  );
  for (const edge of graph.edges) {
    const { label, markup, color, opacity } = edge;
    add(1, `<edge source="${ids.get(edge.from)}" target="${ids.get(edge.to)}">`);
    addData(2, 'edge', { label, thinker_markup: markup, color, thinker_opacity: opacity }, edge.attributes);
    add(2, `<data key="edge-graphics">${writeEdgeGraphics(edge, arrowOfEdge(edge, graph))}</data>`);
    add(1, '</edge>');
  }
  add(0, '</graph>');

  const head = [
    '<?xml version="1.0" encoding="UTF-8"?>',
    ROOT,
    ...Array.from(keys.values(), (key) => `  ${declare(key, report)}`),
    '  <key id="node-graphics" for="node" yfiles.type="nodegraphics"/>',
    '  <key id="edge-graphics" for="edge" yfiles.type="edgegraphics"/>',
  ];
  return `${head.concat(body).join('\n')}\n</graphml>\n`;
}

function fieldsOf({ text, markup, note, url }: Topic): Fields {
  return { label: text, thinker_markup: markup, description: note, url };
}

function typeOf(value: Data): string {
  if (typeof value === 'boolean') return 'boolean';
  if (numberOf(value) === undefined) return 'string';
  return /^-?\d{1,18}$/.test(textOf(value)) ? 'long' : 'double';
}

function declare({ id, domain, name, types }: Key, report: Report): string {
  if (types.has('double')) types.delete('long');
  if (types.size > 1) report.changed('properties with values of several types, written as text');
  const type = types.size > 1 ? 'string' : [...types][0];
  return `${openTag('key', Object.entries({ id, for: domain, 'attr.name': name, 'attr.type': type }))}/>`;
}

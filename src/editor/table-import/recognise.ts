/** Tells whether a world was made from a table, and with which choices, by looking at some of its nodes. */
import type { TableChoices } from '../../formats/tables/options.ts';
import type { TableReading } from '../../formats/tables/read-table.ts';
import { entriesOf } from '../../meta/paths.ts';
import { lookUp, textOf } from '../../syntax/data.ts';
import type { NodeData } from '../../syntax/syntax-tree.ts';
import { childrenOf, parentNodeOf } from '../../world/tree.ts';
import type { World } from '../../world/world.ts';
import { listNodes, wordsOfNode } from './match.ts';

/** A node without children, as plain data for a worker. */
export interface SampleNode {
  readonly text: string;
  /** The texts of its nearest ancestors, the outermost first. */
  readonly ancestors: readonly string[];
  readonly values: ReadonlyMap<string, string>;
}

const SAMPLE_SIZE = 200;
const MAX_ANCESTORS = 8;

/** Takes leaves from all over the world. */
export function sampleWorld(world: World): SampleNode[] {
  if (world.top.form !== 'world') return [];
  const all = listNodes(world).filter((id) => id !== world.title.id && childrenOf(world, id).length === 0);
  const step = Math.max(1, all.length / SAMPLE_SIZE);
  return Array.from({ length: Math.min(all.length, SAMPLE_SIZE) }, (_, index) => {
    const id = all[Math.floor(index * step)];
    const ancestors: string[] = [];
    for (
      let at = parentNodeOf(world, id);
      at >= 0 && ancestors.length < MAX_ANCESTORS;
      at = parentNodeOf(world, at)
    )
      ancestors.unshift(wordsOfNode(world, at));
    const { props } = world.node(id);
    const entries = [...props, ...entriesOf(lookUp(props, 'attributes'))];
    return {
      text: wordsOfNode(world, id),
      ancestors,
      values: new Map(entries.map(({ key, value }) => [key ?? '', textOf(value)])),
    };
  });
}

/** Returns the choices that would give the sampled world, or undefined if too few of its nodes are in the table. */
export function recogniseWorld(
  sample: readonly SampleNode[],
  { tree, table, plan }: TableReading,
): TableChoices | undefined {
  const { headers, rows } = table;
  const isEnough = (found: number): boolean => found > 0 && found >= Math.min(sample.length, rows.length) / 3;
  const sampledTexts = new Set(sample.map(({ text }) => text));
  const nodesAmong = (texts: Iterable<string>): SampleNode[] => {
    const shared = new Set<string>();
    for (const text of texts) if (sampledTexts.has(text)) shared.add(text);
    return sample.filter(({ text }) => shared.has(text));
  };
  const asGuessed = nodesAmong(allNodesOf(tree.nodes).map(({ value }) => textOf(value)));
  // The export of a grouped world has rows for the groups, so grouping it again would double them.
  if (plan.shape === 'parent' && isEnough(asGuessed.length) && hasSameParents(asGuessed, tree.nodes))
    return {};
  // A column that names the nodes is not among their properties.
  const byColumn = headers.map((header, column) =>
    nodesAmong(rows.map((cells) => cells[column])).filter(({ values }) => !values.has(header)),
  );
  const text = byColumn.reduce(
    (best, { length }, column) => (length > byColumn[best].length ? column : best),
    Math.max(0, plan.text),
  );
  const nodes = byColumn[text];
  const groupBy = findGroups(nodes, headers);
  if (plan.shape !== 'flat' && groupBy.length === 0 && asGuessed.length >= nodes.length)
    return isEnough(asGuessed.length) ? {} : undefined;
  if (!isEnough(nodes.length)) return undefined;
  const keys = [text, ...groupBy.map((header) => headers.indexOf(header))];
  const shape = groupBy.length > 0 ? 'flat' : plan.shape;
  return {
    shape,
    text: headers[text],
    groupBy: shape === 'flat' ? groupBy : undefined,
    only: findFilter(nodes, table, keys),
  };
}

function childNodesOf({ links }: NodeData): NodeData[] {
  return links.flatMap(({ target }) => (typeof target === 'string' ? [] : target));
}

function allNodesOf(roots: readonly NodeData[]): NodeData[] {
  const nodes = [...roots];
  for (const node of nodes) for (const child of childNodesOf(node)) nodes.push(child);
  return nodes;
}

/** Whether most of the nodes have the parent in the table that they have in the world. */
function hasSameParents(nodes: readonly SampleNode[], roots: readonly NodeData[]): boolean {
  const pairs = new Set<string>();
  for (const parent of allNodesOf(roots))
    for (const { value } of childNodesOf(parent)) pairs.add(`${textOf(parent.value)}\n${textOf(value)}`);
  return (
    nodes.filter(({ text, ancestors }) => pairs.has(`${ancestors.at(-1)}\n${text}`)).length > nodes.length / 2
  );
}

/** The columns whose values most nodes have as the texts of their ancestors, the outermost first. */
function findGroups(nodes: readonly SampleNode[], headers: readonly string[]): string[] {
  const levels = new Map<number, string>();
  for (const header of headers) {
    const heights = nodes.flatMap(({ ancestors, values }) => {
      const index = values.has(header) ? ancestors.lastIndexOf(values.get(header)!) : -1;
      return index < 0 ? [] : ancestors.length - index;
    });
    const height = heights.sort((a, b) => a - b)[heights.length >> 1];
    if (heights.length > nodes.length / 2 && !levels.has(height)) levels.set(height, header);
  }
  return [...levels].sort(([a], [b]) => b - a).map(([, header]) => header);
}

/** Finds a value that all the nodes share, and without which the rows would repeat one another's `keys`. */
function findFilter(
  nodes: readonly SampleNode[],
  { headers, rows }: TableReading['table'],
  keys: readonly number[],
): TableChoices['only'] {
  const countDistinct = (some: typeof rows): number =>
    new Set(some.map((cells) => keys.map((key) => cells[key]).join('\n'))).size;
  if (nodes.length < 2 || countDistinct(rows) > rows.length / 1.5) return undefined;
  for (const [index, column] of headers.entries()) {
    const value = nodes[0].values.get(column);
    if (value === undefined || nodes.some(({ values }) => values.get(column) !== value)) continue;
    const kept = rows.filter((cells) => cells[index] === value);
    if (kept.length > 0 && countDistinct(kept) === kept.length) return { column, value };
  }
  return undefined;
}

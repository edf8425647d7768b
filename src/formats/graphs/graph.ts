/**
 * The model that graph formats and edge lists are read into and written from. to-syntax-tree.ts makes a world of a graph,
 * and from-world.ts does the reverse.
 */
import type { Data } from '../../syntax/data.ts';
import { walk, type Topic, type TopicLinkFields } from '../topics/topic.ts';

/** A property of the user's own. Its value is stored as it is, so a reader makes numbers of what are numbers. */
export type Attribute = [name: string, value: Data];

export interface GraphNode extends Topic {
  /** Its name in the file, or its `_id` in the world. It may be empty. */
  id: string;
  /** The members of a group, whose `shape` is `group`. Other nodes have none. */
  children: GraphNode[];
  /** Of its centre, from the graph's origin and not from its group, with y up. A group needs none. */
  position?: { x: number; y: number };
  opacity?: number;
}

/** Without a `line` it is solid. Without an `arrow` it has one at `to`, if the graph is directed. */
export interface GraphEdge extends Omit<TopicLinkFields, 'summary'> {
  readonly from: GraphNode;
  readonly to: GraphNode;
  /** Set only if the label has formatting. */
  markup?: 'markdown';
  opacity?: number;
  attributes?: Attribute[];
}

export type Direction = 'right' | 'down' | 'left' | 'up';

export interface Graph {
  /** The heading above the graph, with the graph's own data. It has no children. */
  readonly title: Topic;
  /** For a writer: the title is only a heading. If not, it is the first node too, and `title` merely names the graph. */
  readonly hasHeading?: boolean;
  /** The nodes and groups that are in no group. */
  readonly nodes: readonly GraphNode[];
  readonly edges: readonly GraphEdge[];
  readonly isDirected: boolean;
  /** The way that the edges of a directed graph run. The default is `right`. */
  readonly direction?: Direction;
  /** The file asks for a layout that has no layers. */
  readonly isWeb?: boolean;
  /** The positions are in world units, and leave room for the nodes. Others are spread out until they do. */
  readonly hasExactPositions?: boolean;
}

export function isGroup({ shape }: GraphNode): boolean {
  return shape === 'group';
}

/** Visits nodes depth first, without recursion. `leave` is called after a group's members. */
export function walkNodes(
  nodes: readonly GraphNode[],
  enter: (node: GraphNode, depth: number, group: GraphNode | undefined) => void,
  leave?: (node: GraphNode, depth: number) => void,
): void {
  walk(
    nodes,
    ({ topic, depth, parent }) => enter(topic as GraphNode, depth, parent as GraphNode | undefined),
    leave && (({ topic, depth }) => leave(topic as GraphNode, depth)),
  );
}

/** Returns every node and group, each group before its members. */
export function allNodes(nodes: readonly GraphNode[]): GraphNode[] {
  const all: GraphNode[] = [];
  walkNodes(nodes, (node) => all.push(node));
  return all;
}

/** Puts each node into its group, in order, and returns those that are in none. */
export function nestNodes(
  nodes: Iterable<GraphNode>,
  groups: ReadonlyMap<GraphNode, GraphNode>,
): GraphNode[] {
  const top: GraphNode[] = [];
  for (const node of nodes) (groups.get(node)?.children ?? top).push(node);
  return top;
}

export function arrowOfEdge({ arrow }: GraphEdge, { isDirected }: Graph): NonNullable<GraphEdge['arrow']> {
  return arrow ?? (isDirected ? 'to' : 'none');
}

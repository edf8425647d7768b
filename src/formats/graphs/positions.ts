/** Converts the positions in a graph's file to those of its world. */
import type { BBox } from 'rbush';
import { clamp } from '../../util/math.ts';
import { unionOf } from '../boxes.ts';
import { spreadCards } from '../canvas/spread-cards.ts';
import type { Topic } from '../topics/topic.ts';
import { HEADING_WIDTH } from './defaults.ts';
import { walkNodes, type Graph, type GraphNode } from './graph.ts';
import { findScale } from './scale.ts';

type Point = { x: number; y: number };

/** In world units: from the title's centre down to that of the highest node, and further for each group round it. */
const TITLE_GAP = 110;
const GROUP_HEADER = 50;
/** Parting the nodes that still overlap takes a layout, so a larger graph is only scaled. */
const MAX_PARTED = { nodes: 300, edges: 1000 };
/** In world units. */
const MAX_COORDINATE = 1e12;

/** Returns each placed node's offset from its group, or else from the title, which stands centred above them all. */
export function findOffsets(graph: Graph, nodes: readonly GraphNode[]): Map<GraphNode, Point> {
  const offsets = new Map<GraphNode, Point>();
  if (!nodes.some(({ position }) => position)) return offsets;
  const scale = graph.hasExactPositions ? 1 : findScale(nodes);
  const scaled = (length: number): number => clamp(length * scale, -MAX_COORDINATE, MAX_COORDINATE);
  const centres = new Map<GraphNode, Point>();
  /** By depth: the box round the centres of the nodes that have been left at that depth. */
  const boxes: (BBox | undefined)[] = [];
  walkNodes(
    graph.nodes,
    (_, depth) => (boxes[depth + 1] = undefined),
    (node, depth) => {
      const own = node.position && { x: scaled(node.position.x), y: scaled(node.position.y) };
      const members = boxes[depth + 1];
      const box = members
        ? { ...members, maxY: members.maxY + GROUP_HEADER }
        : own && { minX: own.x, maxX: own.x, minY: own.y, maxY: own.y };
      if (!box) return;
      centres.set(node, {
        x: Math.round((box.minX + box.maxX) / 2),
        y: Math.round((box.minY + box.maxY) / 2),
      });
      boxes[depth] = unionOf(box, boxes[depth]);
    },
  );
  const { minX, maxX, maxY } = boxes[0]!;
  const title = { x: Math.round((minX + maxX) / 2), y: Math.round(maxY) + TITLE_GAP };
  walkNodes(graph.nodes, (node, _, group) => {
    const [own, origin] = [centres.get(node), group ? centres.get(group) : title];
    if (own && origin) offsets.set(node, { x: own.x - origin.x, y: own.y - origin.y });
  });
  const isSmall = nodes.length <= MAX_PARTED.nodes && graph.edges.length <= MAX_PARTED.edges;
  if (!graph.hasExactPositions && isSmall && offsets.size === nodes.length) partNodes(graph, offsets);
  return offsets;
}

/** Changes the offsets where nodes would overlap, or leave no room for a label. */
function partNodes(graph: Graph, offsets: ReadonlyMap<GraphNode, Point>): void {
  const topics = new Map<GraphNode, Topic & { id: string }>();
  walkNodes(graph.nodes, (node, _, group) => {
    const topic = { ...node, id: String(topics.size), position: offsets.get(node), children: [] };
    topics.set(node, topic);
    if (group) topics.get(group)!.children.push(topic);
  });
  const title = { text: graph.title.text, shape: 'text', textWidth: HEADING_WIDTH, children: [] };
  spreadCards({
    roots: [title, ...graph.nodes.map((node) => topics.get(node)!)],
    crossLinks: graph.edges
      .filter(({ label }) => label)
      .map(({ from, to, label }) => ({ from: topics.get(from)!.id, to: topics.get(to)!.id, label })),
  });
}

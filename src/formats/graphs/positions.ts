/** Converts the positions in a graph's file to those of its world. */
import type { BBox } from 'rbush';
import { unionOf } from '../boxes.ts';
import { walkNodes, type Graph, type GraphNode } from './graph.ts';

type Point = { x: number; y: number };

/** In world units: from the title's centre down to that of the highest node, and further for each group round it. */
const TITLE_GAP = 110;
const GROUP_HEADER = 50;

/** Returns each placed node's offset from its group, or else from the title, which stands centred above them all. */
export function findOffsets(graph: Graph, nodes: readonly GraphNode[]): Map<GraphNode, Point> {
  const offsets = new Map<GraphNode, Point>();
  if (!nodes.some(({ position }) => position)) return offsets;
  const centres = new Map<GraphNode, Point>();
  /** By depth: the box round the centres of the nodes that have been left at that depth. */
  const boxes: (BBox | undefined)[] = [];
  walkNodes(
    graph.nodes,
    (_, depth) => (boxes[depth + 1] = undefined),
    (node, depth) => {
      const { position: own } = node;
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
  return offsets;
}

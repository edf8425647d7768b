/**
 * A ranked part as layers of vertices. Even layers hold the nodes, and odd ones the labels. A link is a chain with a
 * vertex in every layer between its ends, so that it has a lane of its own there.
 */
import type { Box } from '../geometry.ts';
import { isWithin, type FlowEdge, type FlowEnd, type FlowGroup, type FlowNode, type Part } from './graph.ts';
import { boxWithLoops, labelBeside } from './labels.ts';

export interface Vertex {
  /** Counts through all layers. */
  readonly index: number;
  readonly layer: number;
  readonly group: FlowGroup | undefined;
  readonly node: FlowNode | undefined;
  /** The room that it takes, from its centre. */
  readonly box: Box;
  readonly ins: Segment[];
  readonly outs: Segment[];
  /** Its place in its layer. */
  order: number;
  y: number;
}

/** The piece of a chain between two layers. A port is how far from its vertex's centre it is attached. */
export interface Segment {
  readonly tail: Vertex;
  readonly head: Vertex;
  readonly chain: Chain;
  tailPort: number;
  headPort: number;
}

/** It runs with the flow, from `start` to `end`, whichever way its link points. At a group it runs on to a member. */
export interface Chain {
  readonly edge: FlowEdge;
  readonly start: FlowEnd;
  readonly end: FlowEnd;
  readonly labelLayer: number;
  readonly segments: Segment[];
}

export interface Layering {
  readonly part: Part;
  readonly vertices: readonly Vertex[];
  readonly layers: Vertex[][];
  readonly chains: readonly Chain[];
}

/** If the chains of a part would have more vertices than this, its longest links get none. */
const MAX_LANES = 40_000;
const POINT: Box = { left: 0, bottom: 0, right: 0, top: 0 };

const firstLayerOf = (end: FlowEnd): number => (end.kind === 'node' ? 2 * end.rank : end.firstLayer);
const lastLayerOf = (end: FlowEnd): number => (end.kind === 'node' ? 2 * end.rank : end.lastLayer);

export function buildLayers(part: Part): Layering {
  const vertices: Vertex[] = [];
  const layers: Vertex[][] = [];
  const add = (layer: number, group: FlowGroup | undefined, box: Box, node?: FlowNode): Vertex => {
    while (layers.length <= layer) layers.push([]);
    const order = layers[layer].length;
    const vertex = { index: vertices.length, layer, group, node, box, ins: [], outs: [], order, y: 0 };
    vertices.push(vertex);
    layers[layer].push(vertex);
    return vertex;
  };
  const byNode = new Map(
    part.nodes.map((node) => [node, add(2 * node.rank, node.group, boxWithLoops(node, part.isDown), node)]),
  );
  for (const group of part.groups) {
    group.firstLayer = 2 * group.nodes.reduce((least, { rank }) => Math.min(least, rank), Infinity);
    group.lastLayer = 2 * group.nodes.reduce((most, { rank }) => Math.max(most, rank), 0);
  }
  const vertexAt = (end: FlowEnd, layer: number): Vertex => {
    const nodes = end.kind === 'node' ? [end] : end.nodes.filter(({ rank }) => 2 * rank === layer);
    return byNode.get(nodes[(nodes.length - 1) >> 1])!;
  };

  const chains = listChains(part.edges);
  for (const chain of chains) {
    const { edge, start, end, labelLayer, segments } = chain;
    const last = vertexAt(end, firstLayerOf(end));
    for (let tail = vertexAt(start, lastLayerOf(start)); tail !== last;) {
      const layer = tail.layer + 1;
      const box = layer === labelLayer && edge.labelSize.x > 0 ? labelBeside(edge, part.isDown) : POINT;
      const head = layer === last.layer ? last : add(layer, groupOfLane(chain, layer), box);
      const segment = { tail, head, chain, tailPort: 0, headPort: 0 };
      for (const list of [segments, tail.outs, head.ins]) list.push(segment);
      tail = head;
    }
  }

  // A group needs a place in each layer that it spans, or others would not keep out of it there.
  const held = new Map(part.groups.map((group) => [group, new Set<number>()]));
  for (const { group, layer } of vertices) if (group) held.get(group)!.add(layer);
  for (const group of part.groups.toReversed()) {
    for (let layer = group.firstLayer; layer <= group.lastLayer; layer++) {
      if (!held.get(group)!.has(layer)) add(layer, group, POINT);
      if (group.group) held.get(group.group)!.add(layer);
    }
  }
  return { part, vertices, layers, chains };
}

/** A link to a group that stands beside its other end gets no chain. */
function listChains(edges: readonly FlowEdge[]): Chain[] {
  const spanOf = ({ start, end }: Pick<Chain, 'start' | 'end'>): number =>
    firstLayerOf(end) - lastLayerOf(start);
  const chains = edges.flatMap((edge) => {
    const [forward, back] = [
      { start: edge.from, end: edge.to },
      { start: edge.to, end: edge.from },
    ];
    const ends = spanOf(forward) > 0 ? forward : back;
    const labelLayer = lastLayerOf(ends.start) + 2 * Math.floor((spanOf(ends) - 1) / 4) + 1;
    return spanOf(ends) > 0 ? { edge, ...ends, labelLayer, segments: [] } : [];
  });
  let lanes = 0;
  const tooLong = Int32Array.from(chains, spanOf)
    .sort()
    .find((span) => (lanes += span - 1) > MAX_LANES && span > 2);
  return chains.filter((chain) => spanOf(chain) < (tooLong ?? Infinity));
}

/** A chain stays in the groups of its start for as long as they last, and enters those of its end when they begin. */
function groupOfLane({ start, end }: Chain, layer: number): FlowGroup | undefined {
  let [left, entered] = [start.group, end.group];
  while (left && left.lastLayer < layer) left = left.group;
  while (entered && entered.firstLayer > layer) entered = entered.group;
  return isWithin(entered, left) ? entered : left;
}

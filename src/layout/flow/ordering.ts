/** Orders each layer so that few links cross, and the members of a group stand together. */
import type { Coroutine } from '../../scheduler/coroutine.ts';
import { clamp } from '../../util/math.ts';
import { orderByDagre } from './dagre-order.ts';
import type { FlowGroup } from './graph.ts';
import type { Layering, Segment, Vertex } from './layers.ts';

type Side = 'ins' | 'outs';
/** The first and the last place that each group has in a layer. */
type Ranges = ReadonlyMap<FlowGroup, readonly [number, number]>;

/** Sweeps end after so many that brought no gain, and in a large part once they have visited so many vertices. */
const MAX_IDLE_SWEEPS = 4;
const MAX_VISITS = 120_000;
const MAX_SWAP_PASSES = 4;
/** A vertex with more links on one side is not tried in its neighbour's place. */
const MAX_SWAP_DEGREE = 40;
/** A link through a group that it has nothing to do with counts as so many crossings. */
const GROUP_CROSSING = 6;

const across = (segment: Segment, side: Side): Vertex => (side === 'ins' ? segment.tail : segment.head);

/**
 * Tries several first orders, and improves each. The document's own comes first, and another is taken only if it has
 * fewer crossings, so that a tree keeps its order and most edits keep the drawing.
 */
export function* orderLayers(layering: Layering): Coroutine<void> {
  const { layers } = layering;
  let best = { crossings: Infinity, layers: [...layers] };
  const starts = [
    () => searchOrder(layering, 'outs'),
    () => searchOrder(layering, 'ins'),
    () => orderByDagre(layering),
  ];
  for (const [index, start] of starts.entries()) {
    const keys = best.crossings > 0 ? start() : undefined;
    if (!keys) continue;
    const groupKeys = meanKeysOfGroups(layering, keys);
    layers.forEach((layer, at) => (layers[at] = sortLayer(layer, keys, groupKeys)));
    let least = Infinity;
    for (let sweep = 0, idle = 0; idle <= MAX_IDLE_SWEEPS; sweep++, idle++) {
      swapNeighbours(layers);
      const crossings = countCrossings(layers);
      if (crossings < best.crossings) best = { crossings, layers: layers.map((layer) => [...layer]) };
      if (crossings < least) [least, idle] = [crossings, 0];
      if (crossings === 0 || sweep * layering.vertices.length > MAX_VISITS) break;
      sortByNeighbours(layers, sweep % 2 === 0 ? 'ins' : 'outs', keys, groupKeys);
      yield index / starts.length;
    }
  }
  best.layers.forEach((layer, at) => (layers[at] = numbered(layer)));
}

/** Returns by vertex when a depth-first search reaches it, from those that have no links on the other side. */
function searchOrder({ vertices }: Layering, side: Side): Float64Array {
  const keys = new Float64Array(vertices.length);
  const stack = vertices.filter((vertex) => vertex[side === 'ins' ? 'outs' : 'ins'].length === 0).reverse();
  for (let count = 0, vertex = stack.pop(); vertex; vertex = stack.pop()) {
    if (keys[vertex.index] > 0) continue;
    keys[vertex.index] = ++count;
    for (const segment of vertex[side].toReversed()) stack.push(across(segment, side));
  }
  return keys;
}

function meanKeysOfGroups({ part, vertices }: Layering, keys: Float64Array): Map<FlowGroup, number> {
  const sums = new Map(part.groups.map((group) => [group, 0]));
  for (const { node, index } of vertices)
    for (let at = node?.group; at; at = at.group) sums.set(at, sums.get(at)! + keys[index] / at.nodes.length);
  // No two are equal, so that they have the same order in every layer.
  return new Map([...sums].sort((a, b) => a[1] - b[1]).map(([group], rank) => [group, rank]));
}

function numbered(layer: Vertex[]): Vertex[] {
  layer.forEach((vertex, order) => (vertex.order = order));
  return layer;
}

function rangesOf(layer: readonly Vertex[]): Ranges {
  const ranges = new Map<FlowGroup, [number, number]>();
  for (const { group, order } of layer)
    for (let at = group; at; at = at.group) ranges.set(at, [ranges.get(at)?.[0] ?? order, order]);
  return ranges;
}

/**
 * Sorts by key, with each group at the mean of its members, but within its range, so that the links beside it stay on their
 * side. Groups keep the order of `groupKeys` among themselves.
 */
function sortLayer(
  layer: readonly Vertex[],
  keys: Float64Array,
  groupKeys: ReadonlyMap<FlowGroup, number>,
  ranges?: Ranges,
  depth = 0,
): Vertex[] {
  const items: { key: number; members: Vertex[]; group?: FlowGroup }[] = [];
  const byGroup = new Map<FlowGroup, (typeof items)[number]>();
  for (const vertex of layer) {
    let { group } = vertex;
    while (group && group.depth > depth + 1) group = group.group;
    if (group?.depth !== depth + 1) group = undefined;
    let item = group && byGroup.get(group);
    if (!item) items.push((item = { key: 0, members: [], group }));
    if (group) byGroup.set(group, item);
    item.key += (keys[vertex.index] - item.key) / item.members.push(vertex);
  }
  for (const [group, item] of byGroup) {
    const range = ranges?.get(group);
    if (range) item.key = clamp(item.key, ...range);
  }
  const groups = [...byGroup].sort(([a], [b]) => groupKeys.get(b)! - groupKeys.get(a)!);
  const sorted: Vertex[] = [];
  for (const { group, members } of items.sort((a, b) => a.key - b.key))
    for (const vertex of group
      ? sortLayer(groups.pop()![1].members, keys, groupKeys, ranges, depth + 1)
      : members)
      sorted.push(vertex);
  return numbered(sorted);
}

/** One sweep of the barycentre method. A vertex with no link on that side stays behind the one before it. */
function sortByNeighbours(
  layers: Vertex[][],
  side: Side,
  keys: Float64Array,
  groupKeys: ReadonlyMap<FlowGroup, number>,
): void {
  for (let step = 1; step < layers.length; step++) {
    const at = side === 'ins' ? step : layers.length - 1 - step;
    let key = -1;
    for (const vertex of layers[at]) {
      const segments = vertex[side];
      if (segments.length > 0)
        key = segments.reduce((sum, segment) => sum + across(segment, side).order, 0) / segments.length;
      keys[vertex.index] = key;
    }
    layers[at] = sortLayer(layers[at], keys, groupKeys, rangesOf(layers[side === 'ins' ? at - 1 : at + 1]));
  }
}

/** Exchanges neighbours in the same group wherever that saves crossings. */
function swapNeighbours(layers: readonly Vertex[][]): void {
  const gainOn = (side: Side, first: Vertex, second: Vertex): number => {
    let gain = 0;
    for (const a of first[side])
      for (const b of second[side]) gain += Math.sign(across(a, side).order - across(b, side).order);
    return gain;
  };
  const isHub = ({ ins, outs }: Vertex): boolean => Math.max(ins.length, outs.length) > MAX_SWAP_DEGREE;
  for (let pass = 0, hasSwapped = true; hasSwapped && pass < MAX_SWAP_PASSES; pass++) {
    hasSwapped = false;
    for (const layer of layers) {
      for (let order = 1; order < layer.length; order++) {
        const [first, second] = [layer[order - 1], layer[order]];
        if (first.group !== second.group || isHub(first) || isHub(second)) continue;
        if (gainOn('ins', first, second) + gainOn('outs', first, second) <= 0) continue;
        layer[(second.order = order - 1)] = second;
        layer[(first.order = order)] = first;
        hasSwapped = true;
      }
    }
  }
}

/** Counts with a Fenwick tree over each next layer. */
function countCrossings(layers: readonly (readonly Vertex[])[]): number {
  let crossings = 0;
  for (let at = 1; at < layers.length; at++) {
    const size = layers[at].length;
    const counts = new Int32Array(size + 1);
    for (const { outs } of layers[at - 1]) {
      for (const { head } of outs)
        for (let slot = size - head.order - 1; slot > 0; slot -= slot & -slot) crossings += counts[slot];
      for (const { head } of outs)
        for (let slot = size - head.order; slot <= size; slot += slot & -slot) counts[slot]++;
    }
    crossings += GROUP_CROSSING * countGroupCrossings(layers[at - 1], layers[at]);
  }
  return crossings;
}

function countGroupCrossings(layer: readonly Vertex[], next: readonly Vertex[]): number {
  const sideOf = ({ order }: Vertex, [first, last]: readonly [number, number]): number =>
    order < first ? -1 : Number(order > last);
  const nextRanges = rangesOf(next);
  let crossings = 0;
  for (const [group, range] of rangesOf(layer)) {
    const nextRange = nextRanges.get(group);
    if (!nextRange) continue;
    for (const { outs } of layer)
      for (const { tail, head } of outs) if (sideOf(tail, range) * sideOf(head, nextRange) < 0) crossings++;
  }
  return crossings;
}

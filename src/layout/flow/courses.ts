/** Gives the links of placed layers their courses: straight through each band, with a turn where they change lanes. */
import { lerp } from '../../util/math.ts';
import type { Vector2 } from '../making-way/occupancy.ts';
import type { Band } from './along.ts';
import { frameOf, type FlowEnd } from './graph.ts';
import { labelOffsetOf, loopsOf } from './labels.ts';
import type { Chain, Layering, Vertex } from './layers.ts';

/** A change of lane between two bands. An elbow crosses over at `share` of the way. */
interface Turn {
  readonly from: Vector2;
  readonly to: Vector2;
  /** The layer that it leaves. */
  readonly layer: number;
  share: number;
}

/** The straight piece before a node, in which an arrowhead stands square to it. */
const LEAD = 7;
/** More turns than this in one gap are not kept apart. */
const MAX_SPREAD_TURNS = 150;

export function assignCourses({ part, layers, chains }: Layering, bands: readonly Band[]): void {
  const { isDown } = part;
  const labels = layers.map((layer) => layer.filter(({ node, box }) => !node && box.right > 0));
  const turnsOfChains = chains.map((chain) => turnsOf(chain, bands, labels));
  const gaps = layers.map((): Turn[] => []);
  for (const turn of turnsOfChains.flat()) if (turn.from.y !== turn.to.y) gaps[turn.layer].push(turn);
  for (const turns of gaps) if (turns.length <= MAX_SPREAD_TURNS) spreadTurns(turns);

  chains.forEach(({ edge, start, end, labelLayer }, index) => {
    const turns = turnsOfChains[index];
    const points: Vector2[] = [{ x: xOf(start, 'right'), y: turns[0].from.y }];
    const runTo = (to: Vector2): void => {
      const from = points[points.length - 1];
      if (from.x !== to.x)
        points.push(...[1 / 3, 2 / 3].map((t) => ({ x: lerp(from.x, to.x, t), y: to.y })), to);
    };
    for (const { from, to, share } of turns) {
      if (Math.abs(from.y - to.y) < 0.01) continue;
      runTo(from);
      const x = lerp(from.x, to.x, share);
      points.push({ x, y: from.y }, { x, y: to.y }, to);
    }
    runTo({ x: xOf(end, 'left'), y: turns[turns.length - 1].to.y });
    const x = bands[labelLayer].middle;
    const dot = { x, y: turns.findLast(({ layer }) => layer < labelLayer)!.to.y };
    const label = { x, y: dot.y + labelOffsetOf(edge, isDown) };
    edge.course = { points: edge.from === start ? points : points.reverse(), dot, label };
  });

  for (const node of part.nodes) {
    const moved = ({ x, y }: Vector2): Vector2 => ({ x: node.x + x, y: node.y + y });
    loopsOf(node, isDown).forEach(({ points, dot, label }, index) => {
      node.loops[index].course = { points: points.map(moved), dot: moved(dot), label: moved(label) };
    });
  }
}

/** A course ends in the middle of a node, or just within a frame, and is cut at the outline when it is drawn. */
function xOf(end: FlowEnd, side: 'left' | 'right'): number {
  return end.kind === 'node' ? end.x : (end.room[side] + frameOf(end)[side]) / 2;
}

/** Returns a turn for each gap, even where the chain goes straight on. It skips a layer of labels if none is in its way. */
function turnsOf(
  { segments }: Chain,
  bands: readonly Band[],
  labels: readonly (readonly Vertex[])[],
): Turn[] {
  const vertices = [segments[0].tail, ...segments.map(({ head }) => head)];
  const last = segments.length;
  const ys = vertices.map(({ y }) => y);
  ys[0] += segments[0].tailPort;
  ys[last] += segments[last - 1].headPort;

  const turns: Turn[] = [];
  const addTurn = (from: number, to: number): void => {
    const [{ layer }, next] = [vertices[from], vertices[to].layer];
    turns.push({
      from: { x: bands[layer].end + (layer % 2 === 0 ? LEAD : 0), y: ys[from] },
      to: { x: bands[next].start - (next % 2 === 0 ? LEAD : 0), y: ys[to] },
      layer,
      share: 0.5,
    });
  };
  for (let step = 1; step < last; step += 2) {
    const { layer, box } = vertices[step];
    const [low, high] = [Math.min(ys[step - 1], ys[step + 1]), Math.max(ys[step - 1], ys[step + 1])];
    if (box.right === 0 && !hasLabelBetween(labels[layer], low, high)) addTurn(step - 1, step + 1);
    else for (const from of [step - 1, step]) addTurn(from, from + 1);
  }
  return turns;
}

/** The labels are in order, so the first one that ends beyond `low` is found by bisection. */
function hasLabelBetween(labels: readonly Vertex[], low: number, high: number): boolean {
  let [first, end] = [0, labels.length];
  while (first < end) {
    const middle = (first + end) >> 1;
    if (labels[middle].y + labels[middle].box.top < low) first = middle + 1;
    else end = middle;
  }
  return first < labels.length && labels[first].y + labels[first].box.bottom <= high;
}

/** Gives turns that run side by side a track each. Of two that go the same way, the one in front turns first. */
function spreadTurns(turns: Turn[]): void {
  const signOf = ({ from, to }: Turn): number => Math.sign(to.y - from.y);
  const overlap = (a: Turn, b: Turn): boolean =>
    Math.min(a.from.y, a.to.y) <= Math.max(b.from.y, b.to.y) &&
    Math.min(b.from.y, b.to.y) <= Math.max(a.from.y, a.to.y);
  turns.sort((a, b) => signOf(a) - signOf(b) || signOf(a) * (b.from.y - a.from.y));
  // The longest run of overlapping turns that leads up to each one.
  const depthsIn = (list: readonly Turn[]): number[] => {
    const depths: number[] = [];
    for (const turn of list)
      depths.push(
        depths.reduce((most, depth, at) => (overlap(list[at], turn) ? Math.max(most, depth + 1) : most), 0),
      );
    return depths;
  };
  const [before, after] = [depthsIn(turns), depthsIn(turns.toReversed()).reverse()];
  turns.forEach((turn, at) => (turn.share = (before[at] + 1) / (before[at] + after[at] + 2)));
}

/** Places ordered layers across the flow: links as straight and short as they can be, and each fork in the middle of its prongs. */
import { isWithin, type FlowGroup } from './graph.ts';
import type { Layering, Segment, Vertex } from './layers.ts';
import { LineProblem } from './simplex.ts';

/** Between two nodes or frames, and between a lane and anything else. */
const GAP = { nodes: 26, lane: 16 };
/** Between the links on one side of a node, and the share of that side which they may take. */
const PORTS = { gap: 13, share: 0.62 };
/** How much it counts that a segment is straight: one of a long or a short link in a fan, in its middle, alone at its node, or between lanes. */
const WEIGHT = { long: 1, short: 2, middle: 5, alone: 8, lane: 10, frame: 2 };
/** Forks are centred on where their prongs were, so that takes a few rounds, if the part is small enough. */
const CENTRING = { rounds: 4, maxVertices: 2500 };

/** Sets `y` of the vertices, the ports of the segments, and the `bottom` and `top` of each group's room. */
export function placeAcross(layering: Layering): void {
  const { part, vertices } = layering;
  for (const vertex of vertices) assignPorts(vertex);
  // A group has two variables: the two sides of its room.
  const sides = new Map(part.groups.map((group, index) => [group, vertices.length + 2 * index]));
  const rounds = vertices.length <= CENTRING.maxVertices ? CENTRING.rounds : 1;
  let positions: Float64Array | undefined;
  for (let round = 0; round < rounds; round++) {
    const problem = new LineProblem(vertices.length + 2 * sides.size);
    for (const layer of layering.layers) separateLayer(problem, layer, sides);
    for (const [group, side] of sides) {
      problem.separate(side, side + 1, part.isDown ? group.title.y : 0);
      problem.pull(side, side + 1, 0, WEIGHT.frame);
    }
    for (const vertex of vertices) {
      for (const segment of vertex.outs) {
        straighten(problem, segment, round > 0);
        if (part.isDown) passTitles(problem, segment, sides);
      }
    }
    positions = problem.solve(positions);
    for (const vertex of vertices) vertex.y = positions[vertex.index];
    for (const [group, side] of sides)
      group.room = { ...group.room, bottom: positions[side], top: positions[side + 1] };
  }
}

/** Spreads a node's links over its sides, in the order in which they leave. */
function assignPorts({ node, ins, outs }: Vertex): void {
  if (!node) return;
  ins.sort((a, b) => a.tail.order - b.tail.order);
  outs.sort((a, b) => a.head.order - b.head.order);
  const room = 2 * Math.min(-node.box.bottom, node.box.top) * PORTS.share;
  const spread = (segments: readonly Segment[], port: 'headPort' | 'tailPort'): void =>
    segments.forEach((segment, index, { length }) => {
      segment[port] = (index - (length - 1) / 2) * Math.min(PORTS.gap, room / Math.max(1, length - 1));
    });
  spread(ins, 'headPort');
  spread(outs, 'tailPort');
}

/** Keeps the vertices of a layer in order, and within the sides of their groups. */
function separateLayer(
  problem: LineProblem,
  layer: readonly Vertex[],
  sides: ReadonlyMap<FlowGroup, number>,
): void {
  /** What came last: its variable, how far it reaches beyond that, and the gap that it asks for. */
  let last: { variable: number; reach: number; gap: number } | undefined;
  const follow = (variable: number, reach: number, gap: number): void => {
    if (last) problem.separate(last.variable, variable, last.reach + Math.min(last.gap, gap) + reach);
  };
  let open: FlowGroup | undefined;
  const leaveFor = (group: FlowGroup | undefined): void => {
    for (; open && !isWithin(group, open); open = open.group) {
      follow(sides.get(open)! + 1, 0, 0);
      last = { variable: sides.get(open)! + 1, reach: open.padding.top, gap: GAP.nodes };
    }
  };
  for (const { index, group, node, box } of layer) {
    leaveFor(group);
    const entered: FlowGroup[] = [];
    for (let at = group; at && at !== open; at = at.group) entered.unshift(at);
    for (const inner of entered) {
      follow(sides.get(inner)!, -inner.padding.bottom, GAP.nodes);
      last = { variable: sides.get(inner)!, reach: 0, gap: 0 };
    }
    open = group;
    const gap = node ? GAP.nodes : GAP.lane;
    follow(index, -box.bottom, gap);
    last = { variable: index, reach: box.top, gap };
  }
  leaveFor(undefined);
}

function straighten(problem: LineProblem, segment: Segment, centresForks: boolean): void {
  const { tail, head, tailPort, headPort } = segment;
  const fan = tail.node ? tail.outs : head.ins;
  const middle = [fan[(fan.length - 1) >> 1], fan[fan.length >> 1]];
  let [length, weight] = [
    tailPort - headPort,
    segment.chain.segments.length > 2 ? WEIGHT.long : WEIGHT.short,
  ];
  if (!tail.node && !head.node) weight = WEIGHT.lane;
  else if (fan.length === 1) weight = WEIGHT.alone;
  else if (middle.includes(segment) && middle.every((prong) => isProng(prong, tail.node !== undefined))) {
    weight = WEIGHT.middle;
    const [first, second] = middle.map((prong) => (tail.node ? prong.head : prong.tail).y);
    const half = (segment === middle[0] ? first - second : second - first) / 2;
    if (centresForks) length = tail.node ? half : -half;
  }
  problem.pull(tail.index, head.index, length, weight);
}

/** Whether a segment's link leads to a node of the next rank that has no other link on that side. */
function isProng({ chain: { segments } }: Segment, isOut: boolean): boolean {
  return segments.length === 2 && (isOut ? segments[1].head.ins : segments[0].tail.outs).length === 1;
}

/** In a flow that runs down, a link enters a group through the side that has its title, so it keeps to the right of that. */
function passTitles(
  problem: LineProblem,
  { head, headPort, chain }: Segment,
  sides: ReadonlyMap<FlowGroup, number>,
): void {
  for (let group = head.group; group?.firstLayer === head.layer; group = group.group) {
    if (group.title.y > 0 && isWithin(chain.end.group, group))
      problem.separate(sides.get(group)!, head.index, group.title.y + GAP.lane / 2 - headPort);
  }
}

/** Gives each node a rank, so that links run forward and are short, and groups are compact. */
import { cached } from '../../util/cached.ts';
import { withoutCycles, type Arc } from './cycles.ts';
import { isWithin, type FlowEnd, type FlowGroup, type FlowNode, type Part } from './graph.ts';
import { LineProblem } from './simplex.ts';

/** A link to a group stands for links to at most so many of its first members. */
const MAX_STAND_INS = 8;
const LINK_WEIGHT = 2;
const GROUP_WEIGHT = 3;

export function assignRanks(part: Part): void {
  const { nodes, groups } = part;
  const indexes = new Map<FlowEnd, number>(nodes.map((node, index) => [node, index]));
  groups.forEach((group, index) => indexes.set(group, nodes.length + 2 * index));
  const arcs: Arc[] = [];
  const [exitsOf, entriesOf] = [createStandIns(part, 'from'), createStandIns(part, 'to')];
  for (const { from, to } of part.edges)
    for (const tail of exitsOf(from))
      for (const head of entriesOf(to)) if (head !== tail) arcs.push([tail, head]);

  const problem = new LineProblem(nodes.length + 2 * groups.length);
  for (const arc of withoutCycles(nodes, arcs)) {
    const [tail, head] = arc.map((node) => indexes.get(node)!);
    problem.separate(tail, head, 1);
    problem.pull(tail, head, 0, LINK_WEIGHT);
  }
  // A group has two variables: its first rank and its last.
  for (const [end, first] of indexes) {
    const last = end.kind === 'group' ? first + 1 : first;
    if (end.kind === 'group') problem.pull(first, last, 0, GROUP_WEIGHT);
    if (!end.group) continue;
    problem.separate(indexes.get(end.group)!, first, 0);
    problem.separate(last, indexes.get(end.group)! + 1, 0);
  }
  const ranks = problem.solve().slice(0, nodes.length);
  const used = new Map([...new Set(ranks.toSorted())].map((rank, index) => [rank, index]));
  nodes.forEach((node, index) => (node.rank = used.get(ranks[index])!));
}

/** Returns the nodes that stand for one end of a link. For a group, they are that end of no link within it. */
function createStandIns({ edges }: Part, end: 'from' | 'to'): (of: FlowEnd) => readonly FlowNode[] {
  const known = new Map<FlowGroup, FlowNode[]>();
  const find = (group: FlowGroup): FlowNode[] => {
    const inner = edges.filter(({ from, to }) => isWithin(from.group, group) && isWithin(to.group, group));
    const linked = new Set(inner.map((edge) => edge[end]));
    const open = group.nodes.filter((node) => !linked.has(node));
    return (open.length > 0 ? open : group.nodes).slice(0, MAX_STAND_INS);
  };
  return (of) => (of.kind === 'node' ? [of] : cached(known, of, () => find(of)));
}

import type { FlowEnd, FlowNode } from './graph.ts';

export type Arc = readonly [tail: FlowNode, head: FlowNode];

/**
 * Returns the arcs with some turned round, so that they form no cycle. Those that lead back in a depth-first search are
 * turned. The search takes a group as one node, so that a cycle is cut where it returns to a group, which stays compact.
 */
export function withoutCycles(nodes: readonly FlowNode[], arcs: readonly Arc[]): Arc[] {
  const components = strongComponents(nodes, arcs);
  const lifted = arcs.map(liftToSiblings);
  const ends = new Set<FlowEnd>();
  for (const node of nodes) for (let at: FlowEnd | undefined = node; at; at = at.group) ends.add(at);
  const heads = new Set(lifted.map(([, head]) => head));
  const starts = [...[...ends].filter((end) => !heads.has(end)), ...ends];
  const finishes = new Map([...search(starts, lifted).keys()].map((end, time) => [end, time]));
  return arcs.map(([tail, head], index) => {
    const [from, to] = lifted[index];
    const leadsBack =
      components.get(tail) === components.get(head) && finishes.get(to)! > finishes.get(from)!;
    return leadsBack ? [head, tail] : [tail, head];
  });
}

/** Returns the nodes or groups that hold an arc's ends and are in the same group themselves. */
function liftToSiblings(arc: Arc): [FlowEnd, FlowEnd] {
  let [tail, head]: readonly FlowEnd[] = arc;
  while (tail.group !== head.group) {
    if ((tail.group?.depth ?? 0) > (head.group?.depth ?? 0)) tail = tail.group!;
    else head = head.group!;
  }
  return [tail, head];
}

/** Kosaraju's algorithm. Nodes that lie on a cycle together get the same node. */
function strongComponents(nodes: readonly FlowNode[], arcs: readonly Arc[]): Map<FlowNode, FlowNode> {
  const reversed = arcs.map(([tail, head]): Arc => [head, tail]);
  return search([...search(nodes, arcs).keys()].reverse(), reversed);
}

/** Searches depth first. Returns the items in the order in which they were finished, each with the start that led to it. */
function search<Item>(starts: readonly Item[], arcs: readonly (readonly [Item, Item])[]): Map<Item, Item> {
  const untried = new Map(starts.map((item): [Item, Item[]] => [item, []]));
  for (const [tail, head] of arcs.toReversed()) untried.get(tail)!.push(head);
  const [seen, finished] = [new Set<Item>(), new Map<Item, Item>()];
  for (const start of starts) {
    for (const path = seen.has(start) ? [] : [start]; path.length > 0;) {
      seen.add(path[path.length - 1]);
      const next = untried.get(path[path.length - 1])!.pop();
      if (next === undefined) finished.set(path.pop()!, start);
      else if (!seen.has(next)) path.push(next);
    }
  }
  return finished;
}

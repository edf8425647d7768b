/** Finds groups of vertices that are linked more among themselves than with the rest, by the Louvain method. */

/** By vertex: the weight of its links with each neighbour. A link is listed at both of its ends. */
export type Graph = readonly ReadonlyMap<number, number>[];

const MAX_SWEEPS = 12;

export function degreesOf(graph: Graph): number[] {
  return graph.map((links) => [...links.values()].reduce((sum, weight) => sum + weight, 0));
}

export function addWeight(links: Map<number, number>, to: number, weight: number): void {
  links.set(to, (links.get(to) ?? 0) + weight);
}

/** Returns each vertex's community, numbered from 0. Nothing is random, so the same graph gives the same result. */
export function findCommunities(graph: Graph): number[] {
  const communities = joinNeighbours(graph);
  const count = new Set(communities).size;
  if (count === graph.length) return communities;
  // Each community becomes one vertex, and those are grouped in turn.
  const coarse = Array.from({ length: count }, () => new Map<number, number>());
  graph.forEach((links, from) =>
    links.forEach((weight, to) => addWeight(coarse[communities[from]], communities[to], weight)),
  );
  const merged = findCommunities(coarse);
  return communities.map((community) => merged[community]);
}

/** Moves each vertex to the neighbouring community that raises the modularity most, until none moves. */
function joinNeighbours(graph: Graph): number[] {
  const degrees = degreesOf(graph);
  const total = degrees.reduce((sum, degree) => sum + degree, 0);
  const communities = graph.map((_, vertex) => vertex);
  const communityDegrees = [...degrees];
  const weights = new Map<number, number>();
  for (let sweep = 0, hasMoved = true; hasMoved && sweep < MAX_SWEEPS; sweep++) {
    hasMoved = false;
    for (const [vertex, links] of graph.entries()) {
      const own = communities[vertex];
      weights.clear();
      for (const [other, weight] of links)
        if (other !== vertex) addWeight(weights, communities[other], weight);
      communityDegrees[own] -= degrees[vertex];
      const gainIn = (community: number): number =>
        (weights.get(community) ?? 0) * total - communityDegrees[community] * degrees[vertex];
      let best = own;
      for (const community of weights.keys()) if (gainIn(community) > gainIn(best)) best = community;
      communityDegrees[best] += degrees[vertex];
      communities[vertex] = best;
      hasMoved ||= best !== own;
    }
  }
  const numbers = new Map([...new Set(communities)].map((community, number) => [community, number]));
  return communities.map((community) => numbers.get(community)!);
}

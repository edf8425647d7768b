import { nameOf, NO_ID, type Id } from '../../world/records.ts';
import { targetOf } from '../../world/tree.ts';
import type { ShownWorld } from '../shown/shown-tree.ts';
import { addWeight, degreesOf, findCommunities, type Graph } from './communities.ts';

const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** The roots of a world, and the cross links between their branches. Folds, focus and filter make no difference to it. */
export class Network {
  /** In the world's order. A root's index here is its vertex. */
  readonly roots: readonly Id[];
  readonly #model: ShownWorld;
  readonly #graph: Graph;
  readonly #degrees: readonly number[];
  /** By root, best connected first: its place in that order. */
  readonly #ranks: ReadonlyMap<Id, number>;
  readonly #linkedCount: number;
  #colors: { readonly count: number; readonly byRoot: ReadonlyMap<Id, number> } | undefined;

  constructor(model: ShownWorld) {
    this.#model = model;
    this.roots = model.world.top.nodes;
    this.#graph = graphOf(model);
    const degrees = (this.#degrees = degreesOf(this.#graph));
    this.#linkedCount = degrees.filter((degree) => degree > 0).length;
    // Roots with no links lie in rows, in the world's order. The first of them in rank must not be neighbours.
    const scatter = (vertex: number): number => (degrees[vertex] === 0 ? (vertex * GOLDEN_RATIO) % 1 : 0);
    const order = [...this.roots.keys()].sort((a, b) => degrees[b] - degrees[a] || scatter(a) - scatter(b));
    this.#ranks = new Map(order.map((vertex, rank) => [this.roots[vertex], rank]));
  }

  /** Returns 0 for the root with the most links, 1 for the next, and so on. */
  rankOf(root: Id): number {
    return this.#ranks.get(root) ?? Infinity;
  }

  /** Whether a root is linked with another. */
  isLinked(root: Id): boolean {
    return this.rankOf(root) < this.#linkedCount;
  }

  /** Returns which of `count` colours a root's community has, or undefined if the root is linked with no other. */
  colorIndexOf(root: Id, count: number): number | undefined {
    if (this.#colors?.count !== count) this.#colors = { count, byRoot: this.#colorCommunities(count) };
    return this.#colors.byRoot.get(root);
  }

  /**
   * A community asks for a colour by the name of its best-connected root, so that it keeps it while others come and go.
   * If that colour is in more use than another, it takes the next that is not.
   */
  #colorCommunities(count: number): Map<Id, number> {
    const communities = findCommunities(this.#graph);
    const vertices = new Map(this.roots.map((root, vertex) => [root, vertex]));
    const colors = new Map<number, number>();
    const taken = new Set<number>();
    const byRoot = new Map<Id, number>();
    for (const root of this.#ranks.keys()) {
      const vertex = vertices.get(root)!;
      if (this.#degrees[vertex] === 0) break;
      let color = colors.get(communities[vertex]);
      if (color === undefined) {
        if (taken.size === count) taken.clear();
        color = hashOf(nameOf(this.#model.world.node(root)) ?? '') % count;
        while (taken.has(color)) color = (color + 1) % count;
        taken.add(color);
        colors.set(communities[vertex], color);
      }
      byRoot.set(root, color);
    }
    return byRoot;
  }
}

function graphOf({ world, tree }: ShownWorld): Graph {
  const graph = world.top.nodes.map(() => new Map<number, number>());
  const vertices = new Map(world.top.nodes.map((root, vertex) => [root, vertex]));
  const vertexOf = (id: Id): number => {
    const path: Id[] = [];
    let at = id;
    for (; at !== NO_ID && !vertices.has(at); at = tree.nodeAbove(at)) path.push(at);
    const vertex = vertices.get(at) ?? 0;
    for (const below of path) vertices.set(below, vertex);
    return vertex;
  };
  // Sorted, so that the result does not depend on the order in which the links were made.
  const pairs: [number, number][] = [];
  for (const id of world.references) {
    const link = world.link(id);
    const target = link.meta ? undefined : targetOf(world, link);
    if (target !== undefined) pairs.push([vertexOf(link.owner), vertexOf(target)]);
  }
  for (const [from, to] of pairs.sort((a, b) => a[0] - b[0] || a[1] - b[1])) {
    if (from === to) continue;
    addWeight(graph[from], to, 1);
    addWeight(graph[to], from, 1);
  }
  return graph;
}

function hashOf(text: string): number {
  return text.split('').reduce((hash, unit) => (hash * 31 + unit.charCodeAt(0)) % 65_521, 0);
}

/**
 * Divides a flow into what can be laid out apart. A group that no link crosses is a scope of its own, and a plain box in
 * the scope round it. The bodies of each scope fall into connected parts.
 */
import type { FlowInput } from '../web/job.ts';

/** Stands for the scope that holds everything. */
export const OUTERMOST = -1;
/** A deeper group is a scope even if links cross it. Those then end at its frame, and get no route. */
const MAX_OPEN_DEPTH = 12;

/** A link by its index, with the bodies of its scope at which it ends. */
export type ScopedLink = Readonly<Record<'link' | 'from' | 'to', number>>;

/** The bodies come in their order, so groups before their members. */
export interface ScopedPart {
  readonly bodies: number[];
  readonly links: ScopedLink[];
}

export class Scopes {
  /** By body: the innermost group round it, and the innermost scope. */
  readonly groups: Int32Array;
  readonly scopes: Int32Array;
  /** The groups that links cross. */
  readonly open = new Set<number>();
  /** By scope. */
  readonly parts = new Map<number, ScopedPart[]>();

  constructor(parents: Int32Array, { groups: isGroup, links }: FlowInput) {
    const groups = (this.groups = new Int32Array(parents.length));
    const depths = new Int32Array(parents.length);
    parents.forEach((parent, body) => {
      groups[body] = parent < 0 || isGroup[parent] ? parent : groups[parent];
      depths[body] = groups[body] < 0 ? 0 : depths[groups[body]] + 1;
    });
    const shallow = new Int32Array(parents.length);
    groups.forEach((group, body) => (shallow[body] = depths[body] > MAX_OPEN_DEPTH ? shallow[group] : body));

    const scoped = links.flatMap((ends, link) => {
      const isNear = groups[ends.from] === groups[ends.to];
      const [from, to] = [ends.from, ends.to].map((body) => (isNear ? body : shallow[body]));
      const crossed: number[] = [];
      let [a, b] = [from, to];
      while (groups[a] !== groups[b]) {
        if (depths[a] > depths[b]) crossed.push((a = groups[a]));
        else crossed.push((b = groups[b]));
      }
      // A link between a group and what it holds has no direction in the flow.
      if (a === b && ends.from !== ends.to) return [];
      for (const group of crossed) this.open.add(group);
      return { link, from, to };
    });
    const scopes = (this.scopes = new Int32Array(parents.length));
    groups.forEach((group, body) => (scopes[body] = this.open.has(group) ? scopes[group] : group));
    this.#findParts(scoped);
  }

  #findParts(links: readonly ScopedLink[]): void {
    const leaders = this.groups.map((_, body) => body);
    const leaderOf = (body: number): number => {
      let at = body;
      while (leaders[at] !== at) at = leaders[at] = leaders[leaders[at]];
      return at;
    };
    const join = (a: number, b: number): void => void (leaders[leaderOf(a)] = leaderOf(b));
    for (const { from, to } of links) join(from, to);
    this.groups.forEach((group, body) => this.open.has(group) && join(body, group));

    const byLeader = new Map<number, ScopedPart>();
    this.scopes.forEach((scope, body) => {
      let part = byLeader.get(leaderOf(body));
      if (!part) {
        byLeader.set(leaderOf(body), (part = { bodies: [], links: [] }));
        if (!this.parts.get(scope)?.push(part)) this.parts.set(scope, [part]);
      }
      part.bodies.push(body);
    });
    for (const link of links) byLeader.get(leaderOf(link.from))!.links.push(link);
  }
}

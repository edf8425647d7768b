/** Lists the links of a flow for its solver. */
import { TOP, type Id } from '../../world/records.ts';
import type { Forest } from '../forest.ts';
import type { CrossLink, PlacementSource } from '../source.ts';
import type { FlowInput, FlowLink } from '../web/job.ts';

/**
 * `ids` are the nodes of the flow's bodies. A link into a body that stands for several nodes counts as a link to that
 * body, and is drawn as in other layouts.
 */
export function flowInputOf(
  source: PlacementSource,
  forest: Forest,
  ids: readonly Id[],
  crossLinks: readonly CrossLink[],
): FlowInput {
  const layout = forest.layoutOf(ids[0]);
  const isMember = (id: Id): boolean => forest.layoutOf(id) === layout;
  const bodies = new Map(ids.map((id, body) => [id, body]));
  const bodyOf = (id: Id): number | undefined => {
    for (let at = id; at !== TOP; at = forest.parents[at]) {
      const cluster = forest.clusterAround(at);
      const first = cluster && forest.childrenOf(forest.parents[at])[cluster.first];
      const body = bodies.get(at) ?? bodies.get(first ?? TOP);
      if (body !== undefined) return body;
    }
    return undefined;
  };
  const isPlain = (id: Id): boolean =>
    bodies.has(id) && (isMember(id) || forest.branchSize[id] === 1 || forest.isGroup(id));

  const links: (FlowLink & { readonly order: number })[] = [];
  const add = ({ id, from: start, to: end, order, labelWidth, labelHeight }: CrossLink): void => {
    const [from, to] = [bodyOf(start), bodyOf(end)];
    const route = isPlain(start) && isPlain(end) ? { id, from: start, to: end } : undefined;
    if (from === undefined || to === undefined || (from === to && !route)) return;
    links.push({ from, to, labelWidth, labelHeight, route, order });
  };
  for (const id of ids.slice(1)) {
    const parent = forest.parents[id];
    if (parent === TOP || forest.isGroup(parent)) continue;
    const [labelWidth, labelHeight] = [source.labelWidth(id), source.labelHeight(id)];
    add({ id, from: parent, to: id, order: -1, labelWidth, labelHeight });
  }
  crossLinks.forEach(add);
  // Cross links come in the order in which they were made, on which the result must not depend.
  links.sort(
    (a, b) =>
      a.from - b.from ||
      a.order - b.order ||
      a.to - b.to ||
      a.labelWidth - b.labelWidth ||
      a.labelHeight - b.labelHeight,
  );
  return {
    isDown: layout.linkAxis === 'vertical',
    groups: Uint8Array.from(ids, (id) => Number(isMember(id) && forest.isGroup(id))),
    links,
  };
}

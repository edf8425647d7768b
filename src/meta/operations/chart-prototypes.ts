/**
 * Finds, adds and removes charts. A chart is one prototype, applied to a branch's top node and all below it, to all of a
 * world's nodes, or to all its links. Edits must run inside `world.transact()`.
 */
import { addNode, addReference, removeBranch } from '../../world/edits.ts';
import { isChildLink, type Id, type LinkRecord } from '../../world/records.ts';
import { referencesTo, targetOf } from '../../world/tree.ts';
import type { World } from '../../world/world.ts';
import { driversOf, isMetaLink, settingOf } from '../keywords.ts';
import { hasChildren } from '../scopes.ts';

export type ChartScope = 'descendants' | 'nodes' | 'links';

/** What a chart covers. `top` is its branch's top node, or the title. */
export interface ChartTarget {
  readonly top: Id;
  readonly scope: ChartScope;
  /** Absent until the chart has been added. */
  readonly prototype?: Id;
}

export interface Chart extends ChartTarget {
  readonly prototype: Id;
}

const CHART_TEXT = 'Chart';
const LINK_CHART_TEXT = 'Chart of links';

/** The chart that a `like` link applies, if it does. A renamed one is known by being the top node's own prototype too. */
function chartOf(world: World, link: LinkRecord): Chart | undefined {
  const scope = isMetaLink(link, 'like') ? settingOf(link, 'apply') : undefined;
  if (!isChildLink(link) || (scope !== 'descendants' && scope !== 'nodes' && scope !== 'links'))
    return undefined;
  const chart = { top: link.owner, scope, prototype: link.target } as const;
  if (scope !== 'descendants') return link.owner === world.title.id ? chart : undefined;
  const isOwn = (like: Id): boolean => targetOf(world, world.link(like)) === link.target;
  return world.node(link.target).value === CHART_TEXT || driversOf(world, link.owner, 'like').some(isOwn)
    ? chart
    : undefined;
}

/** In the order of their making. */
export function allCharts(world: World): Chart[] {
  const charts: Chart[] = [];
  for (const id of world.metaLinks) {
    const chart = world.link(id).label === 'like' ? chartOf(world, world.link(id)) : undefined;
    if (chart) charts.push(chart);
  }
  return charts.sort((a, b) => a.prototype - b.prototype);
}

/** The chart of nodes that starts at this node, or the one that would be made there. The title's takes in free nodes. */
export function nodeChartAt(world: World, top: Id): ChartTarget {
  const found = allCharts(world).find((chart) => chart.top === top && chart.scope !== 'links');
  return (
    found ?? { top, scope: top === world.title.id && world.top.nodes.length > 1 ? 'nodes' : 'descendants' }
  );
}

export function linkChartOf(world: World): ChartTarget {
  return allCharts(world).find(({ scope }) => scope === 'links') ?? { top: world.title.id, scope: 'links' };
}

/** Returns the chart, which is added if there is none. */
export function ensurePrototype(world: World, { top, scope, prototype }: ChartTarget): Chart {
  if (prototype !== undefined) return { top, scope, prototype };
  const props = [{ key: 'apply', value: scope }];
  const added = addNode(world, top, scope === 'links' ? LINK_CHART_TEXT : CHART_TEXT, {
    meta: true,
    label: 'like',
    props,
  });
  // A title without children is only a heading, and has no total.
  if (scope !== 'links' && hasChildren(world, world.entity(top)))
    addReference(world, top, added, { meta: true, label: 'like' });
  return { top, scope, prototype: added };
}

export function removeChart(world: World, { top, prototype }: Pick<Chart, 'top' | 'prototype'>): void {
  for (const link of referencesTo(world, prototype))
    if (world.link(link).owner === top) removeBranch(world, link);
  removeBranch(world, prototype);
}

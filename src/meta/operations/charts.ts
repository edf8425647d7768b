/** Sizes, colours, totals or labels nodes and links by a property. Edits must run inside `world.transact()`. */
import { lookUp, numberOf } from '../../syntax/data.ts';
import { Refusal } from '../../world/change.ts';
import { setProperty } from '../../world/edits.ts';
import type { Id } from '../../world/records.ts';
import type { World } from '../../world/world.ts';
import { Evaluator } from '../evaluator.ts';
import { setFormula } from '../formula/build.ts';
import { printProperty } from '../formula/print.ts';
import { quote } from '../messages.ts';
import { entitiesInScope, hasChildren } from '../scopes.ts';
import {
  ensurePrototype,
  linkChartOf,
  nodeChartAt,
  removeChart,
  type Chart,
  type ChartTarget,
} from './chart-prototypes.ts';
import { LINK_COUNT, totalledPropertyOf, totalNames } from './chartable.ts';
import { describeNonNumber, storeWrittenNumbers } from './non-numbers.ts';
import { unplug } from './plug.ts';
import { scalesOf, setScale, type Scale } from './scales.ts';

/** A grey tint, for the nodes that lack the property that colours the others. */
const NO_VALUE_COLOR = '#64748b30';

/** Returns the prototype of the chart of nodes that starts at this node, which is added if there is none. */
export function ensureChart(world: World, top: Id): Id {
  return ensurePrototype(world, nodeChartAt(world, top)).prototype;
}

/** Like `ensureChart`, for the chart of all links. */
export function ensureLinkChart(world: World): Id {
  return ensurePrototype(world, linkChartOf(world)).prototype;
}

export function sizeBy(world: World, top: Id, property: string): void {
  showAs(world, prepareNumbers(world, nodeChartAt(world, top), property, 'radius'), 'radius', property);
}

export function sizeLinksBy(world: World, property: string): void {
  showAs(world, prepareNumbers(world, linkChartOf(world), property, 'width'), 'width', property);
}

/** Colours nodes along a ramp for numbers, and with one colour for each value otherwise. */
export function colorBy(world: World, top: Id, property: string): void {
  color(world, nodeChartAt(world, top), property);
}

export function colorLinksBy(world: World, property: string): void {
  color(world, linkChartOf(world), property);
}

function color(world: World, target: ChartTarget, property: string): void {
  const { chart, nonNumber } = prepare(world, target, property, 'color');
  showAs(world, chart, nonNumber === undefined ? 'ramp' : 'categories', property);
  // A branch's own colour would pass for one of the scale's.
  if (chart.scope !== 'links' && lookUp(world.node(chart.prototype).props, 'color') === undefined)
    setProperty(world, chart.prototype, 'color', NO_VALUE_COLOR);
}

/** Shows a property under each node's text, in place of what was shown there. Without one, shows nothing. */
export function showProperty(world: World, top: Id, property?: string): void {
  const target = nodeChartAt(world, top);
  const chart =
    property === undefined ? ensurePrototype(world, target) : prepare(world, target, property).chart;
  for (const scale of dropTotals(world, chart)) showAs(world, chart, scale.kind, scale.name);
  if (property !== undefined)
    return setFormula(world, chart.prototype, 'value', `self.${printProperty(property)}`);
  unplug(world, chart.prototype, 'value');
  const { links, props } = world.node(chart.prototype);
  if (links.length === 0 && props.every(({ key }) => key === '_id')) removeChart(world, chart);
}

/** Shows on each node its own number plus all those below it. Sizes and colours by that number follow the totals. */
export function showTotals(world: World, top: Id, property: string): void {
  const chart = prepareNumbers(world, nodeChartAt(world, top), property);
  const following = scalesOf(world, chart).filter(({ name }) => name === property);
  const earlier = totalledPropertyOf(world, chart.prototype) === property ? [] : dropTotals(world, chart);
  const { total, own } = totalNames(property);
  const [key, totalKey, ownKey] = [property, total, own].map(printProperty);
  // The stored zero is what a node without the number falls back to.
  setProperty(world, chart.prototype, own, 0);
  setFormula(world, chart.prototype, own, `self.${key}`);
  // Adding the children's totals would pass over one that is in error, and give a total that is too small.
  const sum = `self.${ownKey} + sum(descendants.${key})`;
  setFormula(world, chart.prototype, total, `if(count(descendants.${key}) > 0, ${sum}, self.${key})`);
  setFormula(world, chart.prototype, 'value', `self.${totalKey}`);
  for (const { kind, name } of [...following, ...earlier]) showAs(world, chart, kind, name);
}

/** Removes a chart's totals. Returns the scales that showed them, with the name of the property that was totalled. */
function dropTotals(world: World, chart: Chart): Scale[] {
  const property = totalledPropertyOf(world, chart.prototype);
  if (property === undefined) return [];
  const { total, own } = totalNames(property);
  const scales = scalesOf(world, chart).flatMap((scale) =>
    scale.name === total ? { ...scale, name: property } : [],
  );
  for (const name of [total, own]) unplug(world, chart.prototype, name);
  setProperty(world, chart.prototype, own, undefined);
  return scales;
}

/** Sets a scale of a property or, if the chart has totals of it, of those. */
function showAs(world: World, chart: Chart, kind: Scale['kind'], property: string): void {
  const { total, own } = totalNames(property);
  const keys = chart.scope === 'links' ? [] : new Evaluator(world).propertyNames(chart.top);
  const isTotal =
    kind !== 'categories' &&
    ((keys.includes(total) && keys.includes(own)) || totalledPropertyOf(world, chart.prototype) === property);
  setScale(world, chart, {
    kind,
    name: isTotal ? total : property,
    includesTop: isTotal && keys.includes(total),
    averages: kind === 'ramp' && !isTotal && hasBareGroups(world, chart, property),
  });
}

/** Whether a branch has groups, and only its leaves have the property. Folded, it would show none of their colours. */
function hasBareGroups(world: World, { top, scope }: Chart, property: string): boolean {
  if (scope !== 'descendants') return false;
  const evaluator = new Evaluator(world);
  const groups = [...entitiesInScope(world, top, scope)].filter((id) => hasChildren(world, world.entity(id)));
  return groups.length > 0 && [top, ...groups].every((id) => evaluator.get(id, property) === undefined);
}

function prepareNumbers(world: World, target: ChartTarget, property: string, driven?: string): Chart {
  const { chart, nonNumber } = prepare(world, target, property, driven);
  if (nonNumber === undefined) return chart;
  throw new Refusal(describeNonNumber(world, new Evaluator(world), nonNumber, property), nonNumber);
}

/**
 * Makes sure of the chart, and turns texts such as `$450` into numbers. Also returns the first entity whose value is no
 * number. Throws a Refusal if the property cannot be charted.
 */
function prepare(
  world: World,
  target: ChartTarget,
  property: string,
  driven?: string,
): { chart: Chart; nonNumber?: Id } {
  if (property === driven || property === 'value')
    throw new Refusal(`${quote(property)} cannot be charted by itself.`);
  const members = [...entitiesInScope(world, target.top, target.scope)];
  if (members.length === 0)
    throw new Refusal(
      target.scope === 'links' ? 'There are no links.' : 'A chart needs a node with children.',
    );
  // A fresh evaluator, since the caller's has not seen the earlier edits of the open transaction.
  const evaluator = new Evaluator(world);
  const holders = members.filter((id) => evaluator.get(id, property) !== undefined);
  const others = holders.filter((id) => numberOf(evaluator.get(id, property)) === undefined);
  const isLinkCount = holders.length === 0 && property === LINK_COUNT && target.scope !== 'links';
  if (holders.length === 0 && !isLinkCount)
    throw new Refusal(
      `No ${target.scope === 'links' ? 'link' : 'node in this branch'} has ${quote(property)}.`,
    );
  const nonNumber = storeWrittenNumbers(world, others, property);
  const chart = ensurePrototype(world, target);
  if (isLinkCount) setFormula(world, chart.prototype, LINK_COUNT, 'count(connections)');
  return { chart, nonNumber };
}

/**
 * Charts that size, colour or total a branch by a property. A chart is one prototype, applied to the branch's top node
 * and all below it, and each edit here sets some of its formulas. Edits must run inside `world.transact()`.
 */
import { numberOf } from '../../syntax/data.ts';
import { Refusal } from '../../world/change.ts';
import { addNode, addReference, removeBranch, setProperty } from '../../world/edits.ts';
import { ensureName } from '../../world/names.ts';
import { captionOf, isChildLink, type Id } from '../../world/records.ts';
import { childrenOf, referencesTo, targetOf } from '../../world/tree.ts';
import type { World } from '../../world/world.ts';
import { Evaluator } from '../evaluator.ts';
import { setFormula } from '../formula/build.ts';
import { flatten, readExpression } from '../formula/expression.ts';
import { printFormula, printProperty, printReference } from '../formula/print.ts';
import { driverOf, driversOf, isMetaLink, settingOf } from '../keywords.ts';
import { describeValue, quote } from '../messages.ts';
import { nodesInScope } from '../scopes.ts';
import { totalNames } from './chartable.ts';
import { unplug } from './plug.ts';

const CHART_TEXT = 'Chart';
const MIN_RADIUS = 24;
const MAX_RADIUS = 70;
const LOW_COLOR = '#fde68a';
const HIGH_COLOR = '#dc2626';

/** What a chart shows: a property, or its total if the branch has totals of it. */
interface Measure {
  readonly name: string;
  readonly isTotal: boolean;
}

/** The formula for each property that a chart can scale. `top` is a printed reference to the branch's top node. */
const SCALE_FORMULAS = {
  /** The area grows evenly with the value, from that of the smallest bubble at zero. */
  radius(top: string, { name, isTotal }: Measure): string {
    const key = printProperty(name);
    const greatest = `max(0, ${isTotal ? `${top}.${key}, ` : ''}${top}.descendants.${key})`;
    return `min(${MAX_RADIUS}, sqrt(scale(max(0, self.${key}), 0, ${greatest}, ${MIN_RADIUS} ^ 2, ${MAX_RADIUS} ^ 2)))`;
  },
  /** The `if` keeps a branch that has lost its last value from being an error. */
  color(top: string, { name }: Measure): string {
    const [own, all] = ['self', `${top}.descendants`].map((start) => `${start}.${printProperty(name)}`);
    const fraction = `if(count(${all}) > 0, scale(${own}, min(${all}), max(${all}), 0, 1), ${own})`;
    return `mix(${fraction}, ${LOW_COLOR}, ${HIGH_COLOR})`;
  },
};

type Scaled = keyof typeof SCALE_FORMULAS;

/** Sizes the bubbles of a branch by a number. */
export function sizeBy(world: World, branch: Id, property: string): void {
  const problem = checkNumeric(world, branch, property, 'radius');
  if (problem !== undefined) throw new Refusal(problem);
  setScale(world, branch, 'radius', property);
}

/** Colours a branch along a ramp for numbers, and with one colour for each value otherwise. */
export function colorBy(world: World, branch: Id, property: string): void {
  if (checkNumeric(world, branch, property, 'color') === undefined)
    setScale(world, branch, 'color', property);
  else setFormula(world, ensureChart(world, branch), 'color', `category(self.${printProperty(property)})`);
}

/** Shows on each node its own number plus all those below it. Sizes and colours by that number follow the totals. */
export function showTotals(world: World, branch: Id, property: string): void {
  const problem = checkNumeric(world, branch, property, 'value');
  if (problem !== undefined) throw new Refusal(problem);
  const chart = ensureChart(world, branch);
  const valueLink = driverOf(world, chart, 'value');
  const shown = valueLink === undefined ? undefined : settingOf(world.link(valueLink), 'read');
  const earlier = shown?.match(/^total (.*)$/s)?.[1];
  const scales = [property, earlier ?? []].flat().flatMap((name) => findScales(world, branch, name));
  if (earlier !== undefined && earlier !== property) {
    for (const name of Object.values(totalNames(earlier))) unplug(world, chart, name);
    setProperty(world, chart, totalNames(earlier).own, undefined);
  }
  const { total, own } = totalNames(property);
  const [key, totalKey, ownKey] = [property, total, own].map(printProperty);
  // The stored zero is what a node without the number falls back to.
  setProperty(world, chart, own, 0);
  setFormula(world, chart, own, `self.${key}`);
  const sum = `self.${ownKey} + sum(children.${totalKey})`;
  setFormula(world, chart, total, `if(count(children.${totalKey}) > 0, ${sum}, self.${key})`);
  setFormula(world, chart, 'value', `self.${totalKey}`);
  for (const { driven, name } of scales) setScale(world, branch, driven, name);
}

/** Returns why a property's values are not all numbers, if they are not. Throws a Refusal if it cannot be charted. */
function checkNumeric(world: World, branch: Id, property: string, driven: string): string | undefined {
  if (property === driven || property === 'value')
    throw new Refusal(`${quote(property)} cannot be charted by itself.`);
  if (childrenOf(world, branch).length === 0) throw new Refusal('A chart needs a node with children.');
  // A fresh evaluator, since the caller's has not seen the earlier edits of the open transaction.
  const evaluator = new Evaluator(world);
  let isFound = false;
  for (const node of nodesInScope(world, branch, 'descendants')) {
    const value = evaluator.get(node, property);
    if (value === undefined) continue;
    isFound = true;
    if (numberOf(value) !== undefined) continue;
    return `This needs numbers, but the ${property} of ${quote(captionOf(world.entity(node)))} is ${describeValue(value)}.`;
  }
  if (!isFound) throw new Refusal(`No node in this branch has ${quote(property)}.`);
  return undefined;
}

function setScale(world: World, branch: Id, driven: Scaled, property: string): void {
  const { total, own } = totalNames(property);
  const keys = new Evaluator(world).propertyNames(branch);
  const isTotal = keys.includes(total) && keys.includes(own);
  const measure = { name: isTotal ? total : property, isTotal };
  const formula = SCALE_FORMULAS[driven](printReference(ensureName(world, branch)), measure);
  setFormula(world, ensureChart(world, branch), driven, formula);
}

/** The chart's scales that show a property or its total, except those whose formula the user has edited. */
function findScales(world: World, branch: Id, name: string): { driven: Scaled; name: string }[] {
  const chart = ensureChart(world, branch);
  const measures = [
    { name, isTotal: false },
    { name: totalNames(name).total, isTotal: true },
  ];
  return (['radius', 'color'] as const).flatMap((driven) => {
    const link = driverOf(world, chart, driven);
    if (link === undefined) return [];
    const top = flatten(readExpression(world, link)).find(({ over }) => over === 'descendants')?.target;
    if (top?.kind !== 'reference') return [];
    const formulas = measures.map((measure) => SCALE_FORMULAS[driven](printReference(top.name), measure));
    return formulas.includes(printFormula(world, link)) ? [{ driven, name }] : [];
  });
}

/** The prototype of the chart that starts at this node, if one does. */
export function findChart(world: World, branch: Id): Id | undefined {
  for (const link of world.entity(branch).links.map((id) => world.link(id))) {
    const isApplied = isMetaLink(link, 'like') && settingOf(link, 'apply') === 'descendants';
    if (isApplied && isChildLink(link) && isChart(world, branch, link.target)) return link.target;
  }
  return undefined;
}

export function removeChart(world: World, branch: Id): void {
  const chart = findChart(world, branch);
  if (chart === undefined) return;
  for (const link of referencesTo(world, chart))
    if (world.link(link).owner === branch) removeBranch(world, link);
  removeBranch(world, chart);
}

/** Returns the prototype of the branch's chart, which is added if there is none. */
function ensureChart(world: World, branch: Id): Id {
  const found = findChart(world, branch);
  if (found !== undefined) return found;
  const props = [{ key: 'apply', value: 'descendants' }];
  const chart = addNode(world, branch, CHART_TEXT, { meta: true, label: 'like', props });
  addReference(world, branch, chart, { meta: true, label: 'like' });
  return chart;
}

/** A renamed chart is recognised by being the top node's own prototype too. */
function isChart(world: World, branch: Id, prototype: Id): boolean {
  const ofTop = driversOf(world, branch, 'like').map((link) => targetOf(world, world.link(link)));
  return ofTop.includes(prototype) || world.node(prototype).value === CHART_TEXT;
}

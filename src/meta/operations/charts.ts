/**
 * One step to a chart. A branch has one prototype, which serves its top node and all below it; each step sets some of
 * the prototype's formulas. Each runs inside `world.transact()`.
 */
import { numberOf } from '../../syntax/data.ts';
import { Refusal } from '../../world/change.ts';
import { addNode, addReference, removeBranch, setProperty } from '../../world/edits.ts';
import { nameFor } from '../../world/names.ts';
import { captionOf, type Id } from '../../world/records.ts';
import { childrenOf, referencesTo, targetOf } from '../../world/tree.ts';
import type { World } from '../../world/world.ts';
import { Evaluator } from '../evaluator.ts';
import { setFormula } from '../formula/build.ts';
import { expressionOf, flatten } from '../formula/expression.ts';
import { formulaOf, propertyText, referenceText } from '../formula/print.ts';
import { driversOf, isMetaLink, settingOf } from '../keywords.ts';
import { nodesIn } from '../scopes.ts';
import { describeValue, quote } from '../words.ts';
import { totalNames } from './chartable.ts';
import { unplug } from './plug.ts';

const CHART_TEXT = 'Chart';
const SMALLEST = 24;
const LARGEST = 70;
const COLOR_OF_LEAST = '#fde68a';
const COLOR_OF_MOST = '#dc2626';

/** What a chart shows: a property, or its total if the branch has totals of it. */
interface Measure {
  readonly name: string;
  readonly isTotal: boolean;
}

/** The formulas for what can follow a number. `top` is the branch's top node, as a line refers to it. */
const SCALES = {
  /** The area grows evenly with the value, from that of the smallest bubble at zero. */
  radius(top: string, { name, isTotal }: Measure): string {
    const key = propertyText(name);
    const greatest = `max(0, ${isTotal ? `${top}.${key}, ` : ''}${top}.descendants.${key})`;
    return `min(${LARGEST}, sqrt(scale(max(0, self.${key}), 0, ${greatest}, ${SMALLEST} ^ 2, ${LARGEST} ^ 2)))`;
  },
  /** The `if` keeps a branch that has lost its last value from being an error. */
  color(top: string, { name }: Measure): string {
    const [own, all] = ['self', `${top}.descendants`].map((start) => `${start}.${propertyText(name)}`);
    const share = `if(count(${all}) > 0, scale(${own}, min(${all}), max(${all}), 0, 1), ${own})`;
    return `mix(${share}, ${COLOR_OF_LEAST}, ${COLOR_OF_MOST})`;
  },
};

/** Sizes the bubbles of a branch by a number. */
export function sizeBy(world: World, branch: Id, property: string): void {
  const problem = survey(world, branch, property, 'radius');
  if (problem !== undefined) throw new Refusal(problem);
  setScale(world, branch, 'radius', property);
}

/** Colours a branch along a ramp for numbers, and with one colour for each value otherwise. */
export function colourBy(world: World, branch: Id, property: string): void {
  if (survey(world, branch, property, 'color') === undefined) setScale(world, branch, 'color', property);
  else setFormula(world, chartOf(world, branch), 'color', `category(self.${propertyText(property)})`);
}

/** Shows on each node its own number plus all those below it. Sizes and colours by that number follow the totals. */
export function totalOf(world: World, branch: Id, property: string): void {
  const problem = survey(world, branch, property, 'value');
  if (problem !== undefined) throw new Refusal(problem);
  const chart = chartOf(world, branch);
  const earlier = readBy(world, chart, 'value')?.match(/^total (.*)$/s)?.[1];
  const followers = [property, earlier].flatMap((name) =>
    name === undefined ? [] : scalesOf(world, branch, name),
  );
  if (earlier !== undefined && earlier !== property) {
    for (const name of Object.values(totalNames(earlier))) unplug(world, chart, name);
    setProperty(world, chart, totalNames(earlier).own, undefined);
  }
  const { total, own } = totalNames(property);
  const [key, totalKey, ownKey] = [property, total, own].map(propertyText);
  // The stored zero is what a node without the number falls back to.
  setProperty(world, chart, own, 0);
  setFormula(world, chart, own, `self.${key}`);
  const sum = `self.${ownKey} + sum(children.${totalKey})`;
  setFormula(world, chart, total, `if(count(children.${totalKey}) > 0, ${sum}, self.${key})`);
  setFormula(world, chart, 'value', `self.${totalKey}`);
  for (const { driven, name } of followers) setScale(world, branch, driven, name);
}

/** Refuses what cannot be charted at all, and returns why it cannot be charted as numbers, if it cannot. */
function survey(world: World, branch: Id, property: string, driven: string): string | undefined {
  if (property === driven || property === 'value')
    throw new Refusal(`${quote(property)} cannot be charted by itself.`);
  if (childrenOf(world, branch).length === 0) throw new Refusal('A chart needs a node with children.');
  const evaluator = evaluatorOfNow(world);
  let isFound = false;
  for (const node of nodesIn(world, branch, 'descendants')) {
    const value = evaluator.get(node, property);
    if (value === undefined) continue;
    isFound = true;
    if (numberOf(value) !== undefined) continue;
    return `This needs numbers, but the ${property} of ${quote(captionOf(world.entity(node)))} is ${describeValue(value)}.`;
  }
  if (!isFound) throw new Refusal(`No node in this branch has ${quote(property)}.`);
  return undefined;
}

/** The caller's own evaluator has not seen the earlier steps of the open transaction. */
function evaluatorOfNow(world: World): Evaluator {
  return new Evaluator(world);
}

function setScale(world: World, branch: Id, driven: keyof typeof SCALES, property: string): void {
  const { total, own } = totalNames(property);
  const keys = evaluatorOfNow(world).keysOf(branch);
  const isTotal = keys.includes(total) && keys.includes(own);
  const line = SCALES[driven](referenceText(nameFor(world, branch)), {
    name: isTotal ? total : property,
    isTotal,
  });
  setFormula(world, chartOf(world, branch), driven, line);
}

/** The chart's scales that follow a property or its total, but for those that the user has changed. */
function scalesOf(world: World, branch: Id, name: string): { driven: keyof typeof SCALES; name: string }[] {
  const chart = chartOf(world, branch);
  const measures = [
    { name, isTotal: false },
    { name: totalNames(name).total, isTotal: true },
  ];
  return (['radius', 'color'] as const).flatMap((driven) => {
    const link = driversOf(world, chart, driven).at(-1);
    if (link === undefined) return [];
    const top = flatten(expressionOf(world, link)).find(({ over }) => over === 'descendants')?.target;
    if (top?.kind !== 'reference') return [];
    const lines = measures.map((measure) => SCALES[driven](referenceText(top.name), measure));
    return lines.includes(formulaOf(world, link)) ? [{ driven, name }] : [];
  });
}

function readBy(world: World, owner: Id, driven: string): string | undefined {
  const link = driversOf(world, owner, driven).at(-1);
  return link === undefined ? undefined : settingOf(world.link(link), 'read');
}

/** The prototype of the chart that starts at this node, if one does. */
export function findChart(world: World, branch: Id): Id | undefined {
  for (const link of world.entity(branch).links.map((id) => world.link(id))) {
    const isApplied = isMetaLink(link, 'like') && settingOf(link, 'apply') === 'descendants';
    if (isApplied && typeof link.target === 'number' && isChart(world, branch, link.target))
      return link.target;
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

/** The branch's prototype, made if there is none. */
function chartOf(world: World, branch: Id): Id {
  const found = findChart(world, branch);
  if (found !== undefined) return found;
  const props = [{ key: 'apply', value: 'descendants' }];
  const chart = addNode(world, branch, CHART_TEXT, { meta: true, label: 'like', props });
  addReference(world, branch, chart, { meta: true, label: 'like' });
  return chart;
}

/** A chart that has been renamed is still known by serving the top node too. */
function isChart(world: World, branch: Id, prototype: Id): boolean {
  const servesTop = driversOf(world, branch, 'like').some(
    (link) => targetOf(world, world.link(link)) === prototype,
  );
  return servesTop || world.node(prototype).value === CHART_TEXT;
}

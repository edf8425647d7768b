import { isBlock, isRecordBlock, numberOf } from '../../syntax/data.ts';
import type { Id } from '../../world/records.ts';
import type { World } from '../../world/world.ts';
import { knownPropertyOf } from '../appearance-properties.ts';
import type { Evaluator } from '../evaluator.ts';
import { driverOf, settingOf } from '../keywords.ts';
import { entitiesInScope } from '../scopes.ts';
import { readWrittenNumber } from '../written-numbers.ts';
import type { ChartTarget } from './chart-prototypes.ts';

interface ChartableProperty {
  readonly name: string;
  /** Whether most values are numbers, stored or written out, so that it is meant for sizes and totals. */
  readonly numeric: boolean;
  /** How many of the nodes sampled have the property. */
  readonly count: number;
}

/** Enough to find the names in use, and few enough to search as a menu opens. */
const MAX_SAMPLED = 5000;
/** The property that a chart adds to count each node's cross links. */
export const LINK_COUNT = 'link count';

/** The names under which a chart keeps a node's total, and the part of it that is the node's own. */
export function totalNames(property: string): { total: string; own: string } {
  return { total: `total ${property}`, own: `own ${property}` };
}

/** The property that a chart shows under each node's text. */
export function shownPropertyOf(world: World, prototype: Id): string | undefined {
  const link = driverOf(world, prototype, 'value');
  return link === undefined ? undefined : settingOf(world.link(link), 'read');
}

/** The property whose totals a chart shows. */
export function totalledPropertyOf(world: World, prototype: Id): string | undefined {
  const property = shownPropertyOf(world, prototype)?.match(/^total (.*)$/s)?.[1];
  return property !== undefined && driverOf(world, prototype, totalNames(property).own) !== undefined
    ? property
    : undefined;
}

/** Whether a chart of totals gave an entity this property, only to work with. */
export function isChartHelper(evaluator: Evaluator, id: Id, name: string): boolean {
  const property = /^(?:own|total) (.*)$/s.exec(name)?.[1];
  return (
    property !== undefined &&
    evaluator.resolve(id, totalNames(property).own)?.source === 'prototype' &&
    evaluator.resolve(id, name)?.source !== 'stored'
  );
}

/** An import keeps under `attributes` the columns whose names mean something in Thinker. */
function attributeNames(evaluator: Evaluator, id: Id): string[] {
  const record = evaluator.get(id, 'attributes');
  return isRecordBlock(record)
    ? record.entries.flatMap(({ key }) => (key === null ? [] : `attributes.${key}`))
    : [];
}

/** The properties that a chart could show, the commonest first. */
export function chartableProperties(
  world: World,
  evaluator: Evaluator,
  { top, scope }: ChartTarget,
): ChartableProperty[] {
  const found = new Map<string, { numbers: number; count: number }>();
  let sampled = 0;
  for (const id of entitiesInScope(world, top, scope)) {
    if (evaluator.hasOnlyDefaults(id)) continue;
    if (++sampled > MAX_SAMPLED) break;
    for (const name of [...evaluator.propertyNames(id), ...attributeNames(evaluator, id)]) {
      const value = name === 'value' ? undefined : evaluator.get(id, name);
      if (value === undefined || isBlock(value) || isChartHelper(evaluator, id, name)) continue;
      if (name !== 'done' && knownPropertyOf(world, id, name, value)) continue;
      const isNumber =
        numberOf(value) !== undefined || (typeof value === 'string' && !!readWrittenNumber(value));
      const { numbers = 0, count = 0 } = found.get(name) ?? {};
      found.set(name, { numbers: numbers + Number(isNumber), count: count + 1 });
    }
  }
  const properties = Array.from(found, ([name, { numbers, count }]) => ({
    name,
    numeric: 2 * numbers >= count,
    count,
  }));
  const hasCrossLinks = (): boolean => [...world.references].some((id) => !world.link(id).meta);
  if (scope !== 'links' && !found.has(LINK_COUNT) && hasCrossLinks())
    properties.push({ name: LINK_COUNT, numeric: true, count: 0 });
  return properties.sort((a, b) => b.count - a.count);
}

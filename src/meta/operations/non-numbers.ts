/** Values that should be numbers and are not: finding them, naming them, and mending those that are only written out. */
import { lookUp, numberOf } from '../../syntax/data.ts';
import { setProperty } from '../../world/edits.ts';
import { captionOf, type Id } from '../../world/records.ts';
import { targetOf } from '../../world/tree.ts';
import type { World } from '../../world/world.ts';
import type { Evaluator } from '../evaluator.ts';
import { describeValue, quote } from '../messages.ts';
import { entitiesInScope } from '../scopes.ts';
import { storedSignOf } from '../units.ts';
import { readWrittenNumber, type WrittenNumber } from '../written-numbers.ts';
import { allCharts } from './chart-prototypes.ts';
import { totalledPropertyOf } from './chartable.ts';
import { scalesOf } from './scales.ts';
import { canStoreUnits, storeUnit } from './units.ts';

/**
 * If these entities all store a written number, with no sign but the property's, stores the numbers instead, inside an
 * edit. Otherwise changes nothing, and returns the first that does not.
 */
export function storeWrittenNumbers(world: World, ids: readonly Id[], property: string): Id | undefined {
  const unit = storedSignOf(world, property);
  let sign = unit;
  const numbers = new Map<Id, WrittenNumber['value']>();
  for (const id of ids) {
    const stored = lookUp(world.entity(id).props, property);
    const number = typeof stored === 'string' ? readWrittenNumber(stored) : undefined;
    sign ??= canStoreUnits(world) ? number?.sign : undefined;
    if (!number || (number.sign !== undefined && number.sign !== sign)) return id;
    numbers.set(id, number.value);
  }
  for (const [id, value] of numbers) setProperty(world, id, property, value);
  if (sign !== unit) storeUnit(world, property, sign!);
  return undefined;
}

/** An entity, and the property of it that is no number. */
export interface NonNumber {
  readonly id: Id;
  readonly property: string;
}

/** Returns a value that keeps one of the world's charts from showing its sizes, colours or totals. */
export function findNonNumberInCharts(world: World, evaluator: Evaluator): NonNumber | undefined {
  for (const chart of allCharts(world)) {
    const scaled = scalesOf(world, chart).flatMap(({ kind, name }) => (kind === 'categories' ? [] : name));
    const totalled = totalledPropertyOf(world, chart.prototype) ?? [];
    for (const property of [totalled, scaled].flat()) {
      if (evaluator.collect(chart.top, chart.scope, property)?.firstNonNumber === undefined) continue;
      for (const id of entitiesInScope(world, chart.top, chart.scope)) {
        const value = evaluator.get(id, property);
        if (value !== undefined && numberOf(value) === undefined) return { id, property };
      }
    }
  }
  return undefined;
}

/** Returns the stored text that an entity's error complains of, if one of its inputs has it. */
export function findNonNumberBehind(
  world: World,
  evaluator: Evaluator,
  owner: Id,
  message: string,
): NonNumber | undefined {
  for (const id of [owner, ...evaluator.dependencies(owner)]) {
    for (const { key, value } of world.entity(id).props)
      if (
        key !== null &&
        typeof value === 'string' &&
        message.endsWith(`a number, not ${describeValue(value)}.`)
      )
        return { id, property: key };
  }
  return undefined;
}

export function describeNonNumber(world: World, evaluator: Evaluator, id: Id, property: string): string {
  const value = evaluator.get(id, property) ?? '';
  const unit = storedSignOf(world, property);
  const hasOtherSign = typeof value === 'string' && readWrittenNumber(value)?.sign !== undefined;
  const fault = hasOtherSign && unit ? `not a number in ${unit}` : 'not a number';
  return `The ${property} of ${nameFor(world, id)} is ${describeValue(value)}, which is ${fault}.`;
}

function nameFor(world: World, id: Id): string {
  const entity = world.entity(id);
  if (entity.kind === 'node') return quote(captionOf(entity));
  const [from, to] = [entity.owner, targetOf(world, entity) ?? entity.owner].map((end) =>
    quote(captionOf(world.entity(end))),
  );
  return `the link from ${from} to ${to}`;
}

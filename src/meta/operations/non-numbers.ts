/** Values that should be numbers and are not: finding them, naming them, and mending those that are only written out. */
import { lookUp, numberOf } from '../../syntax/data.ts';
import { setProperty } from '../../world/edits.ts';
import { captionOf, type Id } from '../../world/records.ts';
import { targetOf } from '../../world/tree.ts';
import type { World } from '../../world/world.ts';
import type { Evaluator } from '../evaluator.ts';
import { describeValue, quote } from '../messages.ts';
import { storedSignOf } from '../units.ts';
import { readWrittenNumber, type WrittenNumber } from '../written-numbers.ts';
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

export function isNonNumber(evaluator: Evaluator, id: Id, property: string): boolean {
  const value = evaluator.get(id, property);
  return value !== undefined && numberOf(value) === undefined;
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

/** Traces a driven value back to where it is stored or computed, so that editing the value can edit its source. */
import { lookUp, numberOf } from '../../syntax/data.ts';
import { setCaption, setProperties } from '../../world/edits.ts';
import { captionOf, type Id } from '../../world/records.ts';
import { parentOf, targetOf } from '../../world/tree.ts';
import type { World } from '../../world/world.ts';
import type { Evaluator } from '../evaluator.ts';
import { settingOf } from '../keywords.ts';
import { withPath } from '../paths.ts';

interface StoredValue {
  readonly id: Id;
  /** The stored property that holds the value, which may be dotted. Without one, it is the node's text. */
  readonly property?: string;
}

interface ValueTrace {
  /** Where the value is stored, if it comes from there through no function. */
  readonly stored?: StoredValue;
  /** The last meta link that the value could be followed through. */
  readonly driver?: Id;
}

export function traceValue(world: World, evaluator: Evaluator, id: Id, property: string): ValueTrace {
  let [at, name] = [id, property];
  let driver: Id | undefined;
  for (let resolved = evaluator.resolve(at, name); resolved; resolved = evaluator.resolve(at, name)) {
    const next = resolved.source === 'driven' ? resolved.from : resolved.prototypeLink;
    if (next === undefined) {
      const isCall = name === 'value' && evaluator.isFunction(at);
      if (isCall || (resolved.source !== 'stored' && resolved.source !== 'prototype')) break;
      return { driver, stored: name === 'value' ? { id: at } : { id: resolved.from ?? at, property: name } };
    }
    driver = next;
    const link = world.link(driver);
    if (captionOf(link) !== name || settingOf(link, 'over') !== undefined) break;
    if (link.target !== 'self') at = targetOf(world, link) ?? parentOf(world, at);
    const read = settingOf(link, 'read');
    if (read === 'value') {
      if (lookUp(world.entity(at).props, read) === undefined) break;
      return { driver, stored: { id: at, property: read } };
    }
    name = read ?? 'value';
  }
  return { driver };
}

/** Returns `undefined` unless the property is driven, and a stored number reaches it through no function. */
export function findSourceNumber(
  world: World,
  evaluator: Evaluator,
  id: Id,
  property: string,
): StoredValue | undefined {
  if (numberOf(evaluator.get(id, property)) === undefined) return undefined;
  const { stored, driver } = traceValue(world, evaluator, id, property);
  return driver === undefined ? undefined : stored;
}

/** Sets the stored number that drives a property, inside a transaction. Returns false if there is none. */
export function setSourceNumber(
  world: World,
  evaluator: Evaluator,
  owner: Id,
  name: string,
  number: number,
): boolean {
  const source = findSourceNumber(world, evaluator, owner, name);
  if (!source) return false;
  const { id, property } = source;
  if (property === undefined) setCaption(world, id, number);
  else setProperties(world, id, withPath(world.entity(id).props, property, number));
  return true;
}

/** Traces a driven number back to where it is stored, so that dragging the driven value can edit its source. */
import { lookUp, numberOf } from '../../syntax/data.ts';
import { setCaption, setProperties } from '../../world/edits.ts';
import { captionOf, type Id } from '../../world/records.ts';
import { parentOf, targetOf } from '../../world/tree.ts';
import type { World } from '../../world/world.ts';
import type { Evaluator } from '../evaluator.ts';
import { settingOf } from '../keywords.ts';
import { withPath } from '../paths.ts';

interface SourceNumber {
  readonly id: Id;
  /** The stored property that holds the number, which may be dotted. Without one, it is the node's text. */
  readonly property?: string;
}

/** Returns `undefined` unless the property is driven, and a stored number reaches it through no function. */
export function findSourceNumber(
  world: World,
  evaluator: Evaluator,
  id: Id,
  property: string,
): SourceNumber | undefined {
  let [at, name] = [id, property];
  let resolved = evaluator.resolve(at, name);
  if (numberOf(resolved?.value) === undefined) return undefined;
  for (let isStart = true; resolved; isStart = false) {
    const driver = resolved.source === 'driven' ? resolved.from : resolved.prototypeLink;
    if (driver === undefined) {
      if (isStart || (resolved.source !== 'stored' && resolved.source !== 'prototype')) return undefined;
      return name === 'value' ? { id: at } : { id: resolved.from ?? at, property: name };
    }
    const link = world.link(driver);
    if (captionOf(link) !== name) return undefined;
    if (link.target !== 'self') at = targetOf(world, link) ?? parentOf(world, at);
    const read = settingOf(link, 'read');
    if (read === 'value') {
      return lookUp(world.entity(at).props, read) === undefined ? undefined : { id: at, property: read };
    }
    name = read ?? 'value';
    resolved = evaluator.resolve(at, name);
  }
  return undefined;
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

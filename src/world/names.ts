/**
 * A reference needs an `_id` to name. Those that Thinker makes start with an underscore, which tells them from
 * the user's own even after a reload, so that they can go again with their last reference.
 */
import { withProperty } from '../syntax/data.ts';
import { captionOf, isReservedName, nameOf, type Id } from './records.ts';
import type { World } from './world.ts';

const LONGEST_STEM = 24;

export function isMadeName(name: string): boolean {
  return name.startsWith('_');
}

/** A name like `wanted` that nothing bears or refers to. `counts` spares the search when many are wanted. */
export function freeName(world: World, wanted: string, counts = new Map<string, number>()): string {
  const isTaken = (name: string): boolean =>
    isReservedName(name) || world.bearers(name).size > 0 || world.referrers(name).size > 0;
  let name = wanted;
  let count = counts.get(wanted) ?? 2;
  while (isTaken(name)) name = `${wanted}-${count++}`;
  counts.set(wanted, count);
  return name;
}

/** The name by which a reference reaches it. It is given one if it has none that does. */
export function nameFor(world: World, id: Id): string {
  const entity = world.entity(id);
  const own = nameOf(entity);
  if (own !== undefined && !isReservedName(own) && world.named(own) === id) return own;
  const words = captionOf(entity)
    .toLowerCase()
    .match(/[\p{L}\p{M}\p{N}]+/gu) ?? [entity.kind];
  const stem = Array.from(words.slice(0, 3).join('-')).slice(0, LONGEST_STEM).join('');
  const name = freeName(world, own ?? `_${stem}`);
  world.put({ ...entity, props: withProperty(entity.props, '_id', name) });
  return name;
}

export function dropUnusedName(world: World, name: string): void {
  const id = isMadeName(name) && world.referrers(name).size === 0 ? world.named(name) : undefined;
  if (id === undefined) return;
  const entity = world.entity(id);
  world.put({ ...entity, props: withProperty(entity.props, '_id', undefined) });
}

/**
 * A reference needs its target to have a name (`_id`), so one is generated where there is none. Generated names start
 * with an underscore. That tells them from the user's names even after a reload, so they can be removed with their last
 * reference.
 */
import { withProperty } from '../syntax/data.ts';
import { captionOf, isReservedName, nameOf, type Id } from './records.ts';
import type { World } from './world.ts';

const MAX_STEM_LENGTH = 24;

export function isGeneratedName(name: string): boolean {
  return name.startsWith('_');
}

/** Returns `wanted`, with a suffix such as `-2` if it is in use. Calls that share `counts` skip the suffixes tried. */
export function findUnusedName(world: World, wanted: string, counts = new Map<string, number>()): string {
  const isTaken = (name: string): boolean =>
    isReservedName(name) || world.idsNamed(name).size > 0 || world.referrers(name).size > 0;
  let name = wanted;
  let count = counts.get(wanted) ?? 2;
  while (isTaken(name)) name = `${wanted}-${count++}`;
  counts.set(wanted, count);
  return name;
}

/** Returns a name that resolves to the entity, and first stores one if the entity has none that does. */
export function ensureName(world: World, id: Id): string {
  const entity = world.entity(id);
  const own = nameOf(entity);
  if (own !== undefined && !isReservedName(own) && world.resolveName(own) === id) return own;
  const words = captionOf(entity)
    .toLowerCase()
    .match(/[\p{L}\p{M}\p{N}]+/gu) ?? [entity.kind];
  const stem = Array.from(words.slice(0, 3).join('-')).slice(0, MAX_STEM_LENGTH).join('');
  const name = findUnusedName(world, own ?? `_${stem}`);
  world.put({ ...entity, props: withProperty(entity.props, '_id', name) });
  return name;
}

/** Removes a generated name that nothing refers to any longer. */
export function dropUnusedName(world: World, name: string): void {
  const id = isGeneratedName(name) && world.referrers(name).size === 0 ? world.resolveName(name) : undefined;
  if (id === undefined) return;
  const entity = world.entity(id);
  world.put({ ...entity, props: withProperty(entity.props, '_id', undefined) });
}

/** Queries on a world's tree. */
import { EMPTY_ARRAY } from '../syntax/data.ts';
import { isReservedName, nameOf, NO_ID, TOP } from './records.ts';
import type { Id, LinkRecord, Entity } from './records.ts';
import type { World } from './world.ts';

export function findEntity(world: World, id: Id): Entity | undefined {
  const record = world.get(id);
  return record?.kind === 'top' ? undefined : record;
}

/** Returns the link from a node's parent. A top-level node has none. */
export function parentLinkOf(world: World, node: Id): LinkRecord | undefined {
  const { owner } = world.node(node);
  return owner === TOP ? undefined : world.link(owner);
}

/** Returns a link's source, or the source of a node's parent link. For a top-level node, NO_ID. */
export function parentOf(world: World, id: Id): Id {
  const entity = world.entity(id);
  if (entity.kind === 'link') return entity.owner;
  return entity.owner === TOP ? NO_ID : world.link(entity.owner).owner;
}

/** Returns the nearest ancestor that is a node and not a link, or NO_ID. */
export function parentNodeOf(world: World, id: Id): Id {
  let at = world.entity(id).owner;
  while (at !== TOP && world.entity(at).kind === 'link') at = world.entity(at).owner;
  return at === TOP ? NO_ID : at;
}

/** Returns the targets of an entity's hierarchical links, leaving out meta links. */
export function childrenOf(world: World, id: Id): Id[] {
  const children: Id[] = [];
  for (const linkId of world.entity(id).links) {
    const { meta, target } = world.link(linkId);
    if (!meta && typeof target === 'number') children.push(target);
  }
  return children;
}

/** Returns undefined for a broken reference, and for `@self` and `@parent`, which have no fixed target. */
export function targetOf(world: World, { target }: LinkRecord): Id | undefined {
  if (typeof target === 'number') return target;
  return isReservedName(target) ? undefined : world.resolveName(target);
}

/** Returns the ids of the associative links that point at an entity. */
export function referencesTo(world: World, id: Id): readonly Id[] {
  const name = nameOf(world.entity(id));
  if (name === undefined || isReservedName(name) || world.resolveName(name) !== id) return EMPTY_ARRAY;
  return [...world.referrers(name)];
}

/** Whether `id` is `ancestor` or is in its branch. */
export function isWithin(world: World, id: Id, ancestor: Id): boolean {
  let at = id;
  while (at !== ancestor && at !== TOP) at = world.entity(at).owner;
  return at === ancestor;
}

/** Yields an entity and all that it owns, at any depth, in text order. From TOP, yields every entity. */
export function* branchOf(world: World, id: Id): Generator<Entity> {
  const pending = [id];
  for (let at = pending.pop(); at !== undefined; at = pending.pop()) {
    if (at !== TOP) yield world.entity(at);
    const owned = world.ownedBy(at);
    for (let index = owned.length - 1; index >= 0; index--) pending.push(owned[index]);
  }
}

/** Returns the ids that are not in the branch of another of them, in text order. */
export function outermost(world: World, ids: Iterable<Id>): Id[] {
  return world.sortInTextOrder(ids, 'outermost');
}

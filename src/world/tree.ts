/** Questions about a world's shape. */
import { NOTHING } from '../syntax/data.ts';
import { isReservedName, nameOf, NO_ID, TOP } from './records.ts';
import type { Id, LinkRecord, Entity } from './records.ts';
import type { World } from './world.ts';

export function findEntity(world: World, id: Id): Entity | undefined {
  const record = world.get(id);
  return record?.kind === 'top' ? undefined : record;
}

/** The link that a node hangs from; a top-level node has none. */
export function linkAbove(world: World, node: Id): LinkRecord | undefined {
  const { owner } = world.node(node);
  return owner === TOP ? undefined : world.link(owner);
}

/** The node or link that a node hangs from, or a link's source. NO_ID at the top. */
export function parentOf(world: World, id: Id): Id {
  const entity = world.entity(id);
  if (entity.kind === 'link') return entity.owner;
  return entity.owner === TOP ? NO_ID : world.link(entity.owner).owner;
}

/** The nearest node above, passing over links on links. NO_ID at the top. */
export function nodeAbove(world: World, id: Id): Id {
  let at = world.entity(id).owner;
  while (at !== TOP && world.entity(at).kind === 'link') at = world.entity(at).owner;
  return at === TOP ? NO_ID : at;
}

/** The targets of its hierarchical links, but for meta links. */
export function childrenOf(world: World, id: Id): Id[] {
  const children: Id[] = [];
  for (const linkId of world.entity(id).links) {
    const { meta, target } = world.link(linkId);
    if (!meta && typeof target === 'number') children.push(target);
  }
  return children;
}

/** What a link points at. A reference to nothing has no target, and `@self` and `@parent` have no fixed one. */
export function targetOf(world: World, { target }: LinkRecord): Id | undefined {
  if (typeof target === 'number') return target;
  return isReservedName(target) ? undefined : world.named(target);
}

/** The associative links that point at it. */
export function referencesTo(world: World, id: Id): readonly Id[] {
  const name = nameOf(world.entity(id));
  if (name === undefined || isReservedName(name) || world.named(name) !== id) return NOTHING;
  return [...world.referrers(name)];
}

/** Whether `id` is `ancestor` or is held by it, however deep. */
export function isWithin(world: World, id: Id, ancestor: Id): boolean {
  let at = id;
  while (at !== ancestor && at !== TOP) at = world.entity(at).owner;
  return at === ancestor;
}

/** A node or link and all that it holds, in the document's order. From TOP, every node and link. */
export function* branchOf(world: World, id: Id): Generator<Entity> {
  const waiting = [id];
  for (let at = waiting.pop(); at !== undefined; at = waiting.pop()) {
    if (at !== TOP) yield world.entity(at);
    const held = world.held(at);
    for (let index = held.length - 1; index >= 0; index--) waiting.push(held[index]);
  }
}

/** Those of the ids that none of the others holds, in the document's order. */
export function outermost(world: World, ids: Iterable<Id>): Id[] {
  return world.inOrder(ids, 'outermost');
}

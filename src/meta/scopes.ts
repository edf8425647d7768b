import { NO_ID, type Id, type Entity } from '../world/records.ts';
import { childrenOf, parentOf, referencesTo } from '../world/tree.ts';
import type { World } from '../world/world.ts';
import type { Scope } from './keywords.ts';

/** The nodes or links that a scope covers, the nearest first. */
export function* entitiesInScope(world: World, id: Id, scope: Scope): Generator<Id> {
  if (scope === 'siblings') {
    const parent = parentOf(world, id);
    return yield* parent === NO_ID ? world.top.nodes : childrenOf(world, parent);
  }
  if (scope === 'connections') return yield* connectionsOf(world, id);
  if (scope === 'links') return yield* ordinaryLinks(world);
  const queue = scope === 'nodes' ? [...world.top.nodes] : childrenOf(world, id);
  for (const node of queue) {
    const children = scope === 'children' ? [] : childrenOf(world, node);
    if ((scope !== 'leaves' || children.length === 0) && node !== world.title.id) yield node;
    for (const child of children) queue.push(child);
  }
}

/** The cross links that start or end at an entity. A loop counts once. */
function connectionsOf(world: World, id: Id): Id[] {
  const outgoing = world.entity(id).links.filter((link) => world.references.has(link));
  return [...new Set([...outgoing, ...referencesTo(world, id)])].filter((link) => !world.link(link).meta);
}

function* ordinaryLinks(world: World): Generator<Id> {
  const sources = [...world.top.nodes];
  for (const source of sources) {
    for (const id of world.entity(source).links) {
      const { meta, target, links } = world.link(id);
      if (meta) continue;
      yield id;
      if (links.length > 0) sources.push(id);
      if (typeof target === 'number') sources.push(target);
    }
  }
}

export function hasChildren(world: World, { links }: Entity): boolean {
  return links.some((id) => !world.link(id).meta && typeof world.link(id).target === 'number');
}

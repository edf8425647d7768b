import { isTooDeep, MAX_NODES, NODES_TOO_DEEP, TOO_MANY_NODES } from '../syntax/limits.ts';
import { Refusal, type Change } from './change.ts';
import { TOP, type Id, type Entity } from './records.ts';
import type { World } from './world.ts';

/**
 * Throws a Refusal if an applied change leaves a world too large or too deep to be opened again. Only entities that
 * were added or moved are checked, and the branch of a moved entity only if it is now deeper.
 */
export function checkLimits(world: World, change: Change): void {
  if (world.nodeCount > MAX_NODES) throw new Refusal(`${TOO_MANY_NODES}.`);
  const levelNow = createLevelFinder((id) => world.entity(id));
  const levelBefore = createLevelFinder((id) => (change.get(id)?.before ?? world.entity(id)) as Entity);
  const hasNewOwner = (id: Id): boolean => {
    const { before, after } = change.get(id) ?? {};
    return !!after && after.kind !== 'top' && (before as Entity | undefined)?.owner !== after.owner;
  };
  for (const [root, { before }] of change) {
    if (!hasNewOwner(root) || (before && levelNow(root) <= levelBefore(root))) continue;
    const pending: [Entity, number][] = [[world.entity(root), levelNow(root)]];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const [{ id, kind }, level] = next;
      if (isTooDeep(kind, level)) throw new Refusal(`${NODES_TOO_DEEP}.`);
      for (const ownedId of world.ownedBy(id)) {
        const owned = world.entity(ownedId);
        if (!hasNewOwner(ownedId)) pending.push([owned, level + levelsBelowOwner(owned)]);
      }
    }
  }
}

function levelsBelowOwner({ kind, owner }: Entity): number {
  return kind === 'link' || owner === TOP ? 1 : 0;
}

/** Returns a function from id to level. It caches levels, so that a large change walks each path to TOP once. */
function createLevelFinder(entityOf: (id: Id) => Entity): (id: Id) => number {
  const levels = new Map<Id, number>([[TOP, 0]]);
  return (id) => {
    const path: Entity[] = [];
    let at = id;
    while (!levels.has(at)) {
      const entity = entityOf(at);
      path.push(entity);
      at = entity.owner;
    }
    let level = levels.get(at)!;
    for (const entity of path.reverse()) levels.set(entity.id, (level += levelsBelowOwner(entity)));
    return level;
  };
}

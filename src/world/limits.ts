import { isTooDeep, NODES_TOO_DEEP, TOO_MANY_NODES } from '../syntax/bounds.ts';
import { MAX_NODES } from '../syntax/limits.ts';
import { Refusal, type Change } from './change.ts';
import { TOP, type Id, type Entity } from './records.ts';
import type { World } from './world.ts';

/**
 * Throws a Refusal if a change that has been applied leaves a world that could not be opened again. It looks at
 * what was added or moved, and into a moved branch only if that went deeper.
 */
export function checkLimits(world: World, change: Change): void {
  if (world.nodeCount > MAX_NODES) throw new Refusal(`${TOO_MANY_NODES}.`);
  const levelNow = levelFinder((id) => world.entity(id));
  const levelBefore = levelFinder((id) => (change.get(id)?.before ?? world.entity(id)) as Entity);
  const isPlaced = (id: Id): boolean => {
    const { before, after } = change.get(id) ?? {};
    return (
      after !== undefined && after.kind !== 'top' && (before as Entity | undefined)?.owner !== after.owner
    );
  };
  for (const [root, { before }] of change) {
    if (!isPlaced(root) || (before && levelNow(root) <= levelBefore(root))) continue;
    const waiting: [Entity, number][] = [[world.entity(root), levelNow(root)]];
    for (let next = waiting.pop(); next; next = waiting.pop()) {
      const [{ id, kind }, level] = next;
      if (isTooDeep(kind, level)) throw new Refusal(`${NODES_TOO_DEEP}.`);
      for (const heldId of world.held(id)) {
        const held = world.entity(heldId);
        if (!isPlaced(heldId)) waiting.push([held, level + stepTo(held)]);
      }
    }
  }
}

function stepTo({ kind, owner }: Entity): number {
  return kind === 'link' || owner === TOP ? 1 : 0;
}

/** Remembers the levels that it passes, so that a large change walks each path to the top once. */
function levelFinder(entityOf: (id: Id) => Entity): (id: Id) => number {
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
    for (const entity of path.reverse()) levels.set(entity.id, (level += stepTo(entity)));
    return level;
  };
}

import { TOP } from '../records.ts';
import { branchOf } from '../tree.ts';
import type { World } from '../world.ts';

/** Lists records that their owner does not list, that are owned twice, or that cannot be reached from TOP. */
export function findIntegrityErrors(world: World): string[] {
  const errors: string[] = [];
  const reached = new Set([TOP]);
  for (const { id, owner } of branchOf(world, TOP)) {
    if (reached.has(id)) return [`${id} is owned twice`];
    if (!world.ownedBy(owner).includes(id)) errors.push(`${id} is not listed by its owner`);
    reached.add(id);
  }
  for (let id = 0; id < world.idLimit; id++)
    if (world.get(id) && !reached.has(id)) errors.push(`${id} is unreachable`);
  return errors;
}

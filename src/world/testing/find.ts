import { captionOf, TOP, type Id } from '../records.ts';
import { branchOf } from '../tree.ts';
import type { World } from '../world.ts';

/** The first node with this text, or link with this label. */
export function idOf(world: World, caption: string): Id {
  for (const entity of branchOf(world, TOP)) if (captionOf(entity) === caption) return entity.id;
  throw new Error(`Nothing has the caption “${caption}”`);
}

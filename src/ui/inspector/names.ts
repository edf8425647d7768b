import { captionOf, type Id, type LinkRecord } from '../../world/records.ts';
import { targetOf } from '../../world/tree.ts';
import type { World } from '../../world/world.ts';

const LONGEST_TITLE = 80;

/** What to call a node or link in one line. */
export function titleOf(world: World, id: Id): string {
  const entity = world.entity(id);
  const caption = captionOf(entity).slice(0, LONGEST_TITLE).trim();
  if (entity.kind === 'node') return caption || 'Untitled';
  return caption ? `the link “${caption}”` : 'a link';
}

export function targetTitleOf(world: World, link: LinkRecord): string {
  const target = targetOf(world, link);
  return target === undefined ? `@${link.target}` : titleOf(world, target);
}

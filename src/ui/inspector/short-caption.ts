import { captionOf, type Id, type LinkRecord } from '../../world/records.ts';
import { targetOf } from '../../world/tree.ts';
import type { World } from '../../world/world.ts';

const MAX_LENGTH = 80;

/** Returns a short text that stands for a node or link in the interface. It is never empty. */
export function shortCaptionOf(world: World, id: Id): string {
  const entity = world.entity(id);
  const caption = captionOf(entity).slice(0, MAX_LENGTH).trim();
  if (entity.kind === 'node') return caption || 'Untitled';
  return caption ? `the link “${caption}”` : 'a link';
}

/** The same for a link's target, or the reference as written if it does not resolve. */
export function targetCaptionOf(world: World, link: LinkRecord): string {
  const target = targetOf(world, link);
  return target === undefined ? `@${link.target}` : shortCaptionOf(world, target);
}

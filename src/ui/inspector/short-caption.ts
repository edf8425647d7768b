import { captionWords, type EvaluatedWorld } from '../../meta/caption-words.ts';
import { type Id, type LinkRecord } from '../../world/records.ts';
import { targetOf } from '../../world/tree.ts';

const MAX_LENGTH = 80;

/** Returns a short text that stands for a node or link in the interface. It is never empty. */
export function shortCaptionOf(source: EvaluatedWorld, id: Id): string {
  const entity = source.world.entity(id);
  const caption = captionWords(source, entity).slice(0, MAX_LENGTH).trim();
  if (entity.kind === 'node') return caption || 'Untitled';
  return caption ? `the link “${caption}”` : 'a link';
}

/** The same for a link's target, or the reference as written if it does not resolve. */
export function targetCaptionOf(source: EvaluatedWorld, link: LinkRecord): string {
  const target = targetOf(source.world, link);
  return target === undefined ? `@${link.target}` : shortCaptionOf(source, target);
}

/** Captions as people read them, which differs from `captionOf` where `markup` is set. */
import { wordsOfMarkup } from '../markup/libraries.ts';
import { captionOf, type Entity } from '../world/records.ts';
import type { World } from '../world/world.ts';
import type { Evaluator } from './evaluator.ts';

export type EvaluatedWorld = Readonly<{ world: World; evaluator: Evaluator }>;

/** A meta link's label is the name of a property, and so never markup. */
export function hasMarkup({ world, evaluator }: EvaluatedWorld, entity: Entity): boolean {
  const { id } = entity;
  if (world.top.form !== 'world' || !world.get(id) || (entity.kind === 'link' && entity.meta)) return false;
  return !evaluator.hasOnlyDefaults(id) && evaluator.get(id, 'markup') === 'markdown';
}

/** Returns a node's text or a link's label without its marks. */
export function captionWords(source: EvaluatedWorld, entity: Entity): string {
  return hasMarkup(source, entity) ? wordsOfMarkup(captionOf(entity)) : captionOf(entity);
}

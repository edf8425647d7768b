/** Captions as people read them, which differs from `captionOf` where `markup` is set. */
import { wordsOfMarkup } from '../markup/libraries.ts';
import { lookUp, textOf, type Data, type Entry } from '../syntax/data.ts';
import { captionOf, type Entity } from '../world/records.ts';
import type { World } from '../world/world.ts';
import type { Evaluator } from './evaluator.ts';
import { lookUpPath } from './paths.ts';

export type EvaluatedWorld = Readonly<{ world: World; evaluator: Evaluator }>;

/** A meta link's label is the name of a property, and so never markup. */
export function hasMarkup({ world, evaluator }: EvaluatedWorld, entity: Entity): boolean {
  const { id } = entity;
  if (world.top.form !== 'world' || !world.get(id) || (entity.kind === 'link' && entity.meta)) return false;
  return evaluator.mayBeSet(id, 'markup') && evaluator.get(id, 'markup') === 'markdown';
}

/**
 * Like `captionWords`, for a node's stored text and properties, where values cannot be computed: while a change is
 * announced, or in a copy. It knows the protometa, but no prototype or meta link.
 */
export function storedWords(world: World, caption: Data | undefined, props: readonly Entry[]): string {
  const markup = lookUp(props, 'markup') ?? lookUpPath(world.title.props, 'protometa.node.markup');
  return world.top.form === 'world' && markup === 'markdown'
    ? wordsOfMarkup(textOf(caption))
    : textOf(caption);
}

/** Returns a node's text or a link's label without its marks. */
export function captionWords(source: EvaluatedWorld, entity: Entity): string {
  return hasMarkup(source, entity) ? wordsOfMarkup(captionOf(entity)) : captionOf(entity);
}

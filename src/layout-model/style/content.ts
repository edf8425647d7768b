/** What a node holds and what a link's label says, read from their properties. */
import { isBlock, itemsOf, lookUp, numberOf, textOf, type Data } from '../../syntax/data.ts';
import { captionOf, type Id, type LinkRecord } from '../../world/records.ts';
import { targetOf } from '../../world/tree.ts';
import type { World } from '../../world/world.ts';
import { isRange } from '../shown/members.ts';
import { ROLE } from '../shown/role.ts';
import type { ShownWorld } from '../shown/shown-tree.ts';
import { readImageSize } from './image-size.ts';
import { rangeCaptionOf } from '../text/data-captions.ts';
import { iconNamesIn } from './node-icons.ts';
import type { Shape } from './shapes.ts';
import { carriedValueText, computedValueText, propertyNodeText } from './shown-values.ts';
import type { NodeContent } from './stack-parts.ts';

/** In world units. Whatever a formula gives, a node stays large enough to pick and small enough to lay out. */
export const RADIUS_RANGE = { min: 2, max: 20_000 };

/** Returns the `data:` URL of the image that the world stores under this name. No other URL is ever loaded. */
export function imageUrl(world: World, name: Data | undefined): string | undefined {
  const images = lookUp(world.title.props, '_images');
  const url = name !== undefined && isBlock(images) ? lookUp(images.entries, textOf(name)) : undefined;
  return typeof url === 'string' && url.startsWith('data:image/') ? url : undefined;
}

export function nodeContentOf(model: ShownWorld, node: Id, shape: Shape): NodeContent {
  const { world, evaluator, tree } = model;
  const role = tree.role(node);
  const member = tree.propertyNodes.member(node);
  if (member && isRange(member)) return { role, text: rangeCaptionOf(member), shape: 'bubble' };
  if (member) {
    const withPreview = member.startsFolded || tree.isFolded(node);
    return { role, text: propertyNodeText(model, member, withPreview), shape };
  }
  const text = captionOf(world.node(node));
  if (tree.isUnstyled(node)) return { role, text, shape };

  const isPrototype = role === ROLE.meta && tree.linkAbove(node)?.label === 'like';
  const get = (key: string): Data | undefined => tree.property(node, key);
  const radius = numberOf(get('radius'));
  const tags = get('tags');
  const done = get('done');
  const url = imageUrl(world, get('image'));
  const checkbox = done === undefined ? undefined : done ? 'done' : 'todo';
  return {
    role,
    text,
    shape,
    radius: radius === undefined ? radius : Math.min(RADIUS_RANGE.max, Math.max(RADIUS_RANGE.min, radius)),
    computedValue: computedValueText(model, node),
    tags: tags === undefined ? undefined : (isBlock(tags) ? itemsOf(tags) : [tags]).map(textOf),
    image: url === undefined ? undefined : { url, ...readImageSize(url) },
    leadingIcon: evaluator.isFunction(node) || isPrototype ? 'function' : checkbox,
    icons: iconNamesIn(get('icons')),
    trailingIcons: (['note', 'url'] as const).filter((key) => textOf(get(key)).trim() !== ''),
  };
}

/**
 * Returns the text drawn on a link: its label, and the `@name` of a target that is no entity. A meta link adds what
 * it reads and its present value, as in `radius ← @self.cost = 12`.
 */
export function linkTextOf(model: ShownWorld, link: LinkRecord): string {
  const label = captionOf(link);
  const reference = targetOf(model.world, link) === undefined ? `@${link.target}` : undefined;
  if (!link.meta) return reference ? `${label} ${reference}`.trim() : label;
  const steps = [reference, lookUp(link.props, 'over'), lookUp(link.props, 'read')];
  const path = steps.flatMap((step) => (step === undefined ? [] : textOf(step))).join('.');
  const value = carriedValueText(model, link);
  if (label === 'of') return path && value ? `${path} = ${value}` : path || label;
  return [label, path && `← ${path}`, value && `= ${value}`].filter(Boolean).join(' ');
}

/** What a node holds and what a link says, from their properties. */
import type { Evaluator } from '../../meta/evaluator.ts';
import { isBlock, itemsOf, lookUp, numberOf, textOf, type Data } from '../../syntax/data.ts';
import { captionOf, type Id, type LinkRecord } from '../../world/records.ts';
import { targetOf } from '../../world/tree.ts';
import type { World } from '../../world/world.ts';
import type { ShownTree } from '../shown/shown-tree.ts';
import type { IconName } from '../../theme/icons.ts';
import { imageSize } from './image-size.ts';
import { ROLE, type Content, type Shape } from './node-look.ts';
import { showValue } from './values.ts';

export interface Sources {
  readonly world: World;
  readonly evaluator: Evaluator;
  readonly tree: ShownTree;
}

/** Whatever a formula gives, a node stays large enough to pick and small enough to lay out. */
export const RADIUS_RANGE = { least: 2, most: 20_000 };

/** The `data:` URL of a stored picture. Nothing else is ever loaded. */
export function imageUrl(world: World, name: Data | undefined): string | undefined {
  const images = lookUp(world.title.props, '_images');
  const url = name !== undefined && isBlock(images) ? lookUp(images.entries, textOf(name)) : undefined;
  return typeof url === 'string' && url.startsWith('data:image/') ? url : undefined;
}

export function contentOf({ world, evaluator, tree }: Sources, node: Id): Content {
  const role = tree.role(node);
  const property = tree.properties.get(node);
  if (property)
    return {
      role,
      shape: 'box',
      text:
        property.isDefault && typeof property.value === 'number'
          ? showValue(property.value)
          : describeProperty(property.value),
    };
  const text = captionOf(world.node(node));
  if (tree.isPlain(node)) return { role, text, shape: role === ROLE.meta ? 'box' : 'bubble' };

  const isPrototype = role === ROLE.meta && tree.linkAbove(node)?.label === 'like';
  const get = (key: string): Data | undefined => evaluator.get(node, key);
  const radius = numberOf(get('radius'));
  const value = evaluator.shownValue(node);
  const tags = get('tags');
  const done = get('done');
  const url = imageUrl(world, get('image'));
  const leadingIcon: IconName | undefined =
    evaluator.isFunction(node) || isPrototype
      ? 'function'
      : done === undefined
        ? done
        : done
          ? 'done'
          : 'todo';
  return {
    role,
    text,
    shape: role === ROLE.meta ? 'box' : (get('shape') as Shape),
    radius: radius === undefined ? radius : Math.min(RADIUS_RANGE.most, Math.max(RADIUS_RANGE.least, radius)),
    detail: value === undefined ? undefined : showValue(value),
    tags: tags === undefined ? undefined : (isBlock(tags) ? itemsOf(tags) : [tags]).map(textOf),
    image: url === undefined ? undefined : { url, ...imageSize(url) },
    leadingIcon,
    trailingIcons: (['note', 'url'] as const).filter((key) => textOf(get(key)).trim() !== ''),
  };
}

function describeProperty(value: Data): string {
  if (!isBlock(value) || value.entries.length === 0) return textOf(value);
  return value.kind === 'list' ? `[ ${value.entries.length} ]` : `{ ${value.entries.length} }`;
}

/** A link's label. A meta link adds what it reads and what it carries now; a link with no end names its target. */
export function linkText({ world, evaluator }: Sources, link: LinkRecord): string {
  const label = captionOf(link);
  const hasEnd = targetOf(world, link) !== undefined;
  if (!link.meta) return hasEnd ? label : `${label} @${link.target}`.trim();
  const path = [
    hasEnd ? undefined : `@${link.target}`,
    lookUp(link.props, 'over'),
    lookUp(link.props, 'read'),
  ]
    .filter((step) => step !== undefined)
    .map(textOf)
    .join('.');
  const carried = label === 'like' ? undefined : evaluator.carried(link.id);
  const value = carried && 'value' in carried && carried.value !== undefined ? showValue(carried.value) : '';
  if (label === 'of') return path && value ? `${path} = ${value}` : path || label;
  return [label, path && `← ${path}`, value && `= ${value}`].filter(Boolean).join(' ');
}

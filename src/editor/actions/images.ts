/** Each image is stored once, in the title's `_images`, and nodes refer to it by name. Call these inside an edit. */
import { entriesOf } from '../../meta/paths.ts';
import { lookUp, textOf, type Entry } from '../../syntax/data.ts';
import type { NodeData } from '../../syntax/syntax-tree.ts';
import { removeBranches, setProperty } from '../../world/edits.ts';
import type { Id } from '../../world/records.ts';
import { branchOf, findEntity } from '../../world/tree.ts';
import type { World } from '../../world/world.ts';

/** Returns the images that a title stores, each as a name and a `data:` URL. */
export function imagesIn({ props }: Pick<NodeData, 'props'>): readonly Entry[] {
  return entriesOf(lookUp(props, '_images'));
}

function storeImages(world: World, entries: readonly Entry[]): void {
  setProperty(world, world.title.id, '_images', entries.length > 0 ? { kind: 'record', entries } : undefined);
}

/** `url` is a `data:` URL. A new image is stored as `preferredName`, with a number added if that is taken. */
export function setImage(world: World, nodes: readonly Id[], preferredName: string, url: string): void {
  const images = imagesIn(world.title);
  let name = images.find(({ value }) => value === url)?.key;
  if (typeof name !== 'string') {
    name = preferredName;
    for (let count = 2; lookUp(images, name) !== undefined; count++) name = `${preferredName} ${count}`;
    storeImages(world, [...images, { key: name, value: url }]);
  }
  withImageCleanup(world, nodes, () => nodes.forEach((node) => setProperty(world, node, 'image', name)));
}

/**
 * Runs an edit, then removes each image that one of `nodes` has stopped using, unless something else names it. The
 * world is scanned only if there is such an image.
 */
export function withImageCleanup(world: World, nodes: Iterable<Id>, edit: () => void): void {
  const imageOf = (id: Id): string => textOf(lookUp(findEntity(world, id)?.props ?? [], 'image'));
  const before: [Id, string][] = [];
  if (imagesIn(world.title).length > 0)
    for (const id of nodes) if (imageOf(id) !== '') before.push([id, imageOf(id)]);
  edit();
  const unused = new Set(before.flatMap(([id, name]) => (imageOf(id) === name ? [] : name)));
  for (let id = 1; id < world.idLimit && unused.size > 0; id++) {
    const entity = findEntity(world, id);
    if (!entity) continue;
    // A formula may get the name from a node's text, or from any property, however deep.
    if (entity.kind === 'node' && world.metaLinks.size > 0) unused.delete(textOf(entity.value));
    if (entity.props.length === 0) continue;
    const entries = entity.props.filter(({ key }) => key !== '_images');
    for (const { value } of entries) {
      unused.delete(textOf(value));
      for (const inner of entriesOf(value)) entries.push(inner);
    }
  }
  const kept = imagesIn(world.title).filter(({ key }) => !unused.has(key ?? ''));
  if (kept.length < imagesIn(world.title).length) storeImages(world, kept);
}

/** Removes branches, and the images that only they used. */
export function removeWithImages(world: World, roots: readonly Id[]): void {
  function* branchIds(): Generator<Id> {
    for (const root of roots) for (const { id } of branchOf(world, root)) yield id;
  }
  withImageCleanup(world, branchIds(), () => removeBranches(world, roots));
}

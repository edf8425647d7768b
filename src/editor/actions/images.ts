/** Pictures, each stored once in the title's `_images`. All of this runs inside a transaction. */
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

/** `url` is a `data:` URL, and `wanted` the name to give it if it is new. */
export function setImage(world: World, nodes: readonly Id[], wanted: string, url: string): void {
  const images = imagesIn(world.title);
  let name = images.find(({ value }) => value === url)?.key;
  if (typeof name !== 'string') {
    name = wanted;
    for (let count = 2; lookUp(images, name) !== undefined; count++) name = `${wanted} ${count}`;
    storeImages(world, [...images, { key: name, value: url }]);
  }
  droppingUnusedImages(world, nodes, () => nodes.forEach((node) => setProperty(world, node, 'image', name)));
}

/**
 * Runs an edit, and then removes the pictures that these nodes showed if nothing names them any more. Only an edit
 * that takes a picture from a node has to look through the world.
 */
export function droppingUnusedImages(world: World, nodes: Iterable<Id>, edit: () => void): void {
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

/** Removes branches, and the pictures that only they showed. */
export function removeWithImages(world: World, roots: readonly Id[]): void {
  function* held(): Generator<Id> {
    for (const root of roots) for (const { id } of branchOf(world, root)) yield id;
  }
  droppingUnusedImages(world, held(), () => removeBranches(world, roots));
}

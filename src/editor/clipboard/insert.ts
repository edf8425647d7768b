/**
 * Inserts copied branches into a world. They are first added under one temporary holder node. There, clashing names are
 * changed, references are pointed at the right targets and images are stored. Then they move to their parent.
 */
import { entriesOf } from '../../meta/paths.ts';
import { canStoreUnits, storeUnit } from '../../meta/operations/units.ts';
import { EMPTY_ARRAY, lookUp, textOf } from '../../syntax/data.ts';
import { MultiMap } from '../../util/multi-map.ts';
import { addToOwner, linksOrTopNodes, moveLinks, removeBranches, setProperty } from '../../world/edits.ts';
import { dropUnusedName, ensureName, findUnusedName } from '../../world/names.ts';
import { isChildLink, isReservedName, nameOf, TOP, type Entity, type Id } from '../../world/records.ts';
import { insertBranch } from '../../world/text/load.ts';
import { branchOf } from '../../world/tree.ts';
import type { World } from '../../world/world.ts';
import { bringIntoView } from '../actions/camera.ts';
import { unfoldParent } from '../actions/folding.ts';
import { setImage } from '../actions/images.ts';
import { listingOf, removableIds } from '../actions/moving.ts';
import { reveal } from '../actions/selection.ts';
import { requireNodeForm } from '../actions/world-settings.ts';
import type { Editor } from '../editor.ts';
import { asLink, type CopiedBranches, type ExternalLinks } from './content.ts';
import { copyBranches, type BranchCopy } from './copy.ts';

/** Returns the entities that may have or use a name: those with properties, and references. */
function entitiesUsingNames(world: World, root: Id): Entity[] {
  const entities: Entity[] = [];
  for (const entity of branchOf(world, root)) {
    if (entity.props.length > 0 || (entity.kind === 'link' && typeof entity.target === 'string'))
      entities.push(entity);
  }
  return entities;
}

/** Gives a new name to each entity whose name is taken. Returns a map from every old name to its present one. */
function renameClashes(world: World, entities: readonly Entity[]): Map<string, string> {
  const idsByName = new MultiMap<string, Id>();
  for (const entity of entities) {
    const name = nameOf(entity);
    if (name !== undefined && !isReservedName(name)) idsByName.add(name, entity.id);
  }
  const names = new Map<string, string>();
  const counts = new Map<string, number>();
  for (const name of idsByName.keys()) {
    const own = idsByName.get(name);
    const isTaken = world.idsNamed(name).size > own.size;
    const fresh = isTaken ? findUnusedName(world, name.replace(/(?<=.)-\d+$/, ''), counts) : name;
    names.set(name, fresh);
    if (isTaken) for (const id of own) setProperty(world, id, '_id', fresh);
  }
  return names;
}

/**
 * Points each reference and `#name` URL at the copy of its target, or else at the original. Returns the references that
 * find neither and can be dropped.
 */
function retargetReferences(
  world: World,
  entities: readonly Entity[],
  names: Map<string, string>,
  outgoing?: ExternalLinks['outgoing'],
): Id[] {
  const dangling: Id[] = [];
  // Outgoing references release their names first, so that an original can take its old name again.
  for (const entity of entities)
    if (entity.kind === 'link' && typeof entity.target === 'string' && outgoing?.has(entity.target))
      world.put({ ...world.link(entity.id), target: 'self' });
  for (const entity of entities) {
    const linkedName = names.get(/^#(.+)/.exec(textOf(lookUp(entity.props, 'url')))?.[1] ?? '');
    if (linkedName !== undefined) setProperty(world, entity.id, 'url', `#${linkedName}`);
    if (entity.kind !== 'link' || typeof entity.target !== 'string' || isReservedName(entity.target))
      continue;
    const original = outgoing?.get(entity.target);
    const hasOriginal = original !== undefined && world.get(original) !== undefined;
    const target = hasOriginal ? ensureName(world, original) : (names.get(entity.target) ?? entity.target);
    if (target !== world.link(entity.id).target) world.put({ ...world.link(entity.id), target });
    const wasBroken = outgoing?.has(entity.target) === true && original === undefined;
    if (world.idsNamed(target).size === 0 && !entity.meta && !wasBroken && entity.links.length === 0)
      dangling.push(entity.id);
  }
  return dangling;
}

/** Restores the references into the branches that a cut removed, and returns the restored entities. */
function restoreIncoming(world: World, names: Map<string, string>, externalLinks?: ExternalLinks): Entity[] {
  return (externalLinks?.incoming ?? []).flatMap(({ id, owner, link }) => {
    const isWanted = typeof link.target === 'string' && names.get(link.target) === link.target;
    if (!isWanted || world.get(id) || !world.get(owner)) return [];
    return [...branchOf(world, insertBranch(world, owner, link))];
  });
}

function addImages(world: World, entities: readonly Entity[], { images }: CopiedBranches): void {
  const idsByImage = new MultiMap<string, Id>();
  for (const { id, props } of entities) idsByImage.add(textOf(lookUp(props, 'image')), id);
  for (const { key, value } of images) {
    if (key === null || typeof value !== 'string') continue;
    const nodes = [...idsByImage.get(key)].filter((id) => world.get(id));
    // In this world the name may belong to another image, which `setImage` would then remove as unused.
    for (const node of nodes) setProperty(world, node, 'image', '');
    setImage(world, nodes, key, value);
  }
}

/** Moves the holder's branches to `parent` and removes the holder. Returns each branch's node, or a reference's link. */
function moveOutOfHolder(world: World, holder: Id, parent: Id, index?: number): Id[] {
  const links = world.node(holder).links.map((id) => world.link(id));
  const nodes = links.flatMap(({ target }) => (typeof target === 'number' ? target : []));
  for (const node of nodes) setProperty(world, node, 'position', undefined);
  if (parent === TOP) {
    for (const link of links) if (isChildLink(link)) world.put({ ...link, target: 'self' });
    for (const node of nodes) world.put({ ...world.node(node), owner: TOP });
    addToOwner(world, TOP, nodes, index);
  } else moveLinks(world, world.node(holder).links, parent, index);
  removeBranches(world, [holder]);
  return parent === TOP ? nodes : links.map(({ id, target }) => (typeof target === 'number' ? target : id));
}

interface Insertion extends BranchCopy {
  readonly label: string;
  /** A node or link, or TOP for free nodes. */
  readonly parent: Id;
  readonly index?: number;
  /** Signs for the properties that have none in this world yet. */
  readonly units?: readonly (readonly [property: string, sign: string])[];
  /** Branches that go in the same step. */
  readonly replaced?: readonly Id[];
  readonly onInserted?: (added: readonly Id[]) => void;
}

function addUnits(world: World, units: Insertion['units'] = []): void {
  if (units.length === 0 || !canStoreUnits(world)) return;
  const stored = entriesOf(lookUp(world.title.props, 'units'));
  for (const [property, sign] of units)
    if (lookUp(stored, property) === undefined) storeUnit(world, property, sign);
}

/** Inserts as one undo step, and selects what was added. */
export function insertBranches(editor: Editor, insertion: Insertion): void {
  const { label, branches, externalLinks, parent, index, replaced = [] } = insertion;
  requireNodeForm(editor, () => {
    const merge = {};
    const holderLink = asLink({ value: '', props: EMPTY_ARRAY, links: branches.links });
    let added: Id[] = [];
    let dangling: Id[] = [];
    const edit = (world: World): Id[] => {
      removeBranches(
        world,
        replaced.filter((id) => world.get(id)),
      );
      addUnits(world, insertion.units);
      const holder = insertBranch(world, TOP, holderLink);
      const entities = entitiesUsingNames(world, holder);
      const names = renameClashes(world, entities);
      const restored = restoreIncoming(world, names, externalLinks);
      dangling = retargetReferences(world, entities.concat(restored), names, externalLinks?.outgoing);
      removeBranches(world, dangling);
      for (const name of names.values()) dropUnusedName(world, name);
      addImages(world, entities, branches);
      return (added = moveOutOfHolder(world, holder, parent, index).filter((id) => world.get(id)));
    };
    if (parent !== TOP && !editor.doc.lockReason) unfoldParent(editor, parent, merge);
    if (!editor.edit(label, edit, { merge })) return editor.doc.cancel(merge);
    if (dangling.length > 0) {
      const links = dangling.length === 1 ? '1 link was' : `${dangling.length} links were`;
      editor.notifications.toast(`${links} left out, since the other end is not in this world.`);
    }
    const shownCache = new Map<Id, boolean>();
    const hidden = added.find((id) => !editor.layoutModel.tree.isShown(id, shownCache));
    if (hidden !== undefined) reveal(editor, hidden);
    shownCache.clear();
    editor.select(added.filter((id) => editor.layoutModel.tree.isShown(id, shownCache)));
    if (added.length > 0) bringIntoView(editor, added[added.length - 1]);
    insertion.onInserted?.(added);
  });
}

/** Inserts a copy of the selection just after the last of the originals. */
export function duplicate(editor: Editor): void {
  const { world } = editor;
  editor.doc.applyPendingEdit();
  const ids = removableIds(editor);
  const last = ids.at(-1);
  if (last === undefined) return;
  const { owner, listedId } = listingOf(world, last);
  const index = linksOrTopNodes(world, owner).indexOf(listedId) + 1;
  insertBranches(editor, { label: 'Duplicate', ...copyBranches(world, ids), parent: owner, index });
}

/** Putting copied branches into a world. */
import { lookUp, EMPTY_ARRAY, textOf } from '../../syntax/data.ts';
import { addToOwner, moveLinks, removeBranches, linksOrTopNodes, setProperty } from '../../world/edits.ts';
import { dropUnusedName, findUnusedName, ensureName } from '../../world/names.ts';
import { isReservedName, nameOf, TOP, type Id, type Entity } from '../../world/records.ts';
import { MultiMap } from '../../collections/multi-map.ts';
import { insertBranch } from '../../world/text/load.ts';
import { branchOf } from '../../world/tree.ts';
import type { World } from '../../world/world.ts';
import { unfoldFor } from '../actions/folding.ts';
import { setImage } from '../actions/images.ts';
import { removable, seatOf } from '../actions/moving.ts';
import { asWorld } from '../actions/plain-data.ts';
import { uncover } from '../actions/selection.ts';
import { bringIntoView } from '../actions/view.ts';
import type { Editor } from '../editor.ts';
import { bundleOf, type Bundle, type Ties } from './clip.ts';
import { gather } from './copy.ts';

/** Only what has properties or is a reference can need mending. */
function mendableIn(world: World, root: Id): Entity[] {
  const entities: Entity[] = [];
  for (const entity of branchOf(world, root)) {
    if (entity.props.length > 0 || (entity.kind === 'link' && typeof entity.target === 'string'))
      entities.push(entity);
  }
  return entities;
}

/** Gives another `_id` to those whose own is taken. Returns what every name among them has become. */
function renameClashes(world: World, entities: readonly Entity[]): Map<string, string> {
  const bearers = new MultiMap<string, Id>();
  for (const entity of entities) {
    const name = nameOf(entity);
    if (name !== undefined && !isReservedName(name)) bearers.add(name, entity.id);
  }
  const names = new Map<string, string>();
  const counts = new Map<string, number>();
  for (const name of bearers.keys()) {
    const own = bearers.get(name);
    const isTaken = world.idsNamed(name).size > own.size;
    const fresh = isTaken ? findUnusedName(world, name.replace(/(?<=.)-\d+$/, ''), counts) : name;
    names.set(name, fresh);
    if (isTaken) for (const id of own) setProperty(world, id, '_id', fresh);
  }
  return names;
}

/** Points each reference at the copy of its target, or else at the original. Returns the plain ones that find neither. */
function mendReferences(
  world: World,
  entities: readonly Entity[],
  names: Map<string, string>,
  ties?: Ties,
): Id[] {
  const stranded: Id[] = [];
  // First let go, so that an original can have its old name again.
  for (const entity of entities)
    if (entity.kind === 'link' && typeof entity.target === 'string' && ties?.outward.has(entity.target))
      world.put({ ...world.link(entity.id), target: 'self' });
  for (const entity of entities) {
    const jump = names.get(/^#(.+)/.exec(textOf(lookUp(entity.props, 'url')))?.[1] ?? '');
    if (jump !== undefined) setProperty(world, entity.id, 'url', `#${jump}`);
    if (entity.kind !== 'link' || typeof entity.target !== 'string' || isReservedName(entity.target))
      continue;
    const original = ties?.outward.get(entity.target);
    const isThere = original !== undefined && world.get(original) !== undefined;
    const target = isThere ? ensureName(world, original) : (names.get(entity.target) ?? entity.target);
    if (target !== world.link(entity.id).target) world.put({ ...world.link(entity.id), target });
    const wasLoose = ties?.outward.has(entity.target) === true && original === undefined;
    if (world.idsNamed(target).size === 0 && !entity.meta && !wasLoose && entity.links.length === 0)
      stranded.push(entity.id);
  }
  return stranded;
}

/** Puts back the links into a branch that went when it was cut. */
function restoreInward(world: World, names: Map<string, string>, ties?: Ties): Entity[] {
  return (ties?.inward ?? []).flatMap(({ id, owner, link }) => {
    const isWanted = typeof link.target === 'string' && names.get(link.target) === link.target;
    if (!isWanted || world.get(id) || !world.get(owner)) return [];
    return [...branchOf(world, insertBranch(world, owner, link))];
  });
}

function addImages(world: World, entities: readonly Entity[], { images }: Bundle): void {
  const users = new MultiMap<string, Id>();
  for (const { id, props } of entities) users.add(textOf(lookUp(props, 'image')), id);
  for (const { key, value } of images) {
    if (key === null || typeof value !== 'string') continue;
    const nodes = [...users.get(key)].filter((id) => world.get(id));
    // Here the old name may be another picture's, which must not count as let go.
    for (const node of nodes) setProperty(world, node, 'image', '');
    setImage(world, nodes, key, value);
  }
}

/** Moves what hangs from the holder to its place, and returns it: a branch by its node, and a reference by its link. */
function unpack(world: World, holder: Id, parent: Id, index?: number): Id[] {
  const links = world.node(holder).links.map((id) => world.link(id));
  const nodes = links.flatMap(({ target }) => (typeof target === 'number' ? target : []));
  for (const node of nodes) setProperty(world, node, 'position', undefined);
  if (parent === TOP) {
    for (const link of links) if (typeof link.target === 'number') world.put({ ...link, target: 'self' });
    for (const node of nodes) world.put({ ...world.node(node), owner: TOP });
    addToOwner(world, TOP, nodes, index);
  } else moveLinks(world, world.node(holder).links, parent, index);
  removeBranches(world, [holder]);
  return parent === TOP ? nodes : links.map(({ id, target }) => (typeof target === 'number' ? target : id));
}

interface Insertion {
  readonly label: string;
  readonly bundle: Bundle;
  readonly ties?: Ties;
  /** A node or link, or TOP for free nodes. */
  readonly parent: Id;
  readonly index?: number;
}

/** As one undo step, after which what was added is selected. */
export function insert(editor: Editor, { label, bundle, ties, parent, index }: Insertion): void {
  asWorld(editor, () => {
    const merge = {};
    let added: Id[] = [];
    let stranded: Id[] = [];
    const edit = (world: World): Id[] => {
      // Under one holder, any number of branches are added, mended and moved in one go.
      const [wrapped] = bundleOf([{ value: '', props: EMPTY_ARRAY, links: bundle.links }], EMPTY_ARRAY).links;
      const holder = insertBranch(world, TOP, wrapped);
      const entities = mendableIn(world, holder);
      const names = renameClashes(world, entities);
      stranded = mendReferences(world, entities.concat(restoreInward(world, names, ties)), names, ties);
      removeBranches(world, stranded);
      for (const name of names.values()) dropUnusedName(world, name);
      addImages(world, entities, bundle);
      return (added = unpack(world, holder, parent, index).filter((id) => world.get(id)));
    };
    if (parent !== TOP && !editor.doc.lockReason) unfoldFor(editor, parent, merge);
    if (!editor.edit(label, edit, { merge })) return editor.doc.cancel(merge);
    if (stranded.length > 0) {
      const links = stranded.length === 1 ? '1 link was' : `${stranded.length} links were`;
      editor.notifications.toast(`${links} left out, since the other end is not in this world.`);
    }
    const known = new Map<Id, boolean>();
    const hidden = added.find((id) => !editor.layoutModel.tree.isShown(id, known));
    if (hidden !== undefined) uncover(editor, hidden);
    known.clear();
    editor.select(added.filter((id) => editor.layoutModel.tree.isShown(id, known)));
    if (added.length > 0) bringIntoView(editor, added[added.length - 1]);
  });
}

/** The copies go just after the last of the originals. */
export function duplicate(editor: Editor): void {
  const { world } = editor;
  editor.doc.flush();
  const ids = removable(editor);
  const last = ids.at(-1);
  if (last === undefined) return;
  const { owner, seat } = seatOf(world, last);
  const index = linksOrTopNodes(world, owner).indexOf(seat) + 1;
  insert(editor, { label: 'Duplicate', ...gather(world, ids), parent: owner, index });
}

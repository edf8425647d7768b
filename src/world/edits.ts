/** The basic edits. Each runs inside `world.transact()`, and keeps records and their owners consistent. */
import { EMPTY_ARRAY, withProperty, type Data, type Entry } from '../syntax/data.ts';
import { makeNodeData } from '../syntax/syntax-tree.ts';
import { STRUCTURAL_KEYS } from '../syntax/entity-fields.ts';
import { Refusal } from './change.ts';
import { dropUnusedName, ensureName } from './names.ts';
import { makeLinkRecord, makeNodeRecord, TOP, type Id, type LinkRecord } from './records.ts';
import { isWithin, parentLinkOf, referencesTo } from './tree.ts';
import type { World } from './world.ts';

interface LinkOptions {
  readonly label?: Data;
  readonly meta?: boolean;
  readonly props?: readonly Entry[];
  /** The position among the source's links, or among the top-level nodes. The default is last. */
  readonly index?: number;
}

/** Sets a node's text or a link's label. A link with an empty label has none. */
export function setCaption(world: World, id: Id, caption: Data): void {
  const entity = world.entity(id);
  if (entity.kind === 'node') {
    if (entity.value !== caption) world.put({ ...entity, value: caption });
    return;
  }
  const label = caption === '' ? undefined : caption;
  if (entity.label !== label) world.put({ ...entity, label });
}

export function setProperties(world: World, id: Id, props: readonly Entry[]): void {
  const entity = world.entity(id);
  if (props === entity.props) return;
  for (const entry of props) {
    if (STRUCTURAL_KEYS.has(entry.key) && !entity.props.includes(entry)) {
      throw new Refusal(`The name “${entry.key}” is reserved for the map's own structure.`);
    }
  }
  world.put({ ...entity, props });
}

/** Stores a property; `undefined` removes it. */
export function setProperty(world: World, id: Id, key: string, value: Data | undefined): void {
  setProperties(world, id, withProperty(world.entity(id).props, key, value));
}

/** Adds a node under a node or link, or a top-level node under TOP, and returns its id. */
export function addNode(world: World, parent: Id, value: Data, link: LinkOptions = {}): Id {
  const id = world.newId();
  const owner = attachNode(world, id, parent, link);
  world.put(makeNodeRecord(id, owner, makeNodeData(value), EMPTY_ARRAY));
  return id;
}

/** Adds an associative link to a node, a link or a name, and returns its id. */
export function addReference(world: World, source: Id, target: Id | string, link: LinkOptions = {}): Id {
  return addLink(world, source, typeof target === 'string' ? target : ensureName(world, target), link);
}

/** Moves a node with its branch. Its parent link moves along, or is removed if the new parent is TOP. */
export function moveNode(world: World, id: Id, parent: Id, index?: number): void {
  if (isWithin(world, parent, id)) throw new Refusal('A node cannot go under itself.');
  if (id === world.title.id) throw new Refusal('The title stays at the centre of its world.');
  const link = parentLinkOf(world, id);
  if (link && parent !== TOP) return moveLink(world, link.id, parent, index);
  detachNode(world, id);
  world.put({ ...world.node(id), owner: attachNode(world, id, parent, { index }) });
}

/** Gives a link another source, or another position among its source's links. */
export function moveLink(world: World, id: Id, source: Id, index?: number): void {
  moveLinks(world, [id], source, index);
}

/** `index` counts among the source's links without the moved links. */
export function moveLinks(world: World, ids: readonly Id[], source: Id, index?: number): void {
  const moving = new Set(ids);
  for (let at = source; at !== TOP; at = world.entity(at).owner)
    if (moving.has(at)) throw new Refusal('A link cannot start from something in its own branch.');
  removeFromOwners(world, moving);
  addToOwner(world, source, ids, index);
  for (const id of ids) world.put({ ...world.link(id), owner: source });
}

/**
 * Removes a node with its parent link and its branch, or a link with its branch, and the associative links into what is
 * removed. Meta links into it stay, so that they can report the missing target.
 */
export function removeBranch(world: World, id: Id): void {
  removeBranches(world, [id]);
}

export function removeBranches(world: World, ids: readonly Id[]): void {
  if (ids.includes(world.title.id)) throw new Refusal('The title cannot be deleted, but it can be renamed.');
  const removed = new Set<Id>();
  const referencedNames = new Set<string>();
  const pending = ids.map((id) => {
    const { kind, owner } = world.entity(id);
    return kind === 'node' && owner !== TOP ? owner : id;
  });
  for (let id = pending.pop(); id !== undefined; id = pending.pop()) {
    if (removed.has(id)) continue;
    removed.add(id);
    const entity = world.entity(id);
    for (const owned of world.ownedBy(id)) pending.push(owned);
    for (const link of referencesTo(world, id)) if (!world.link(link).meta) pending.push(link);
    if (entity.kind === 'link' && typeof entity.target === 'string') referencedNames.add(entity.target);
  }
  removeFromOwners(world, new Set([...removed].filter((id) => !removed.has(world.entity(id).owner))));
  for (const id of removed) world.remove(id);
  for (const name of referencedNames) dropUnusedName(world, name);
}

/** Detaches a node from its owner, and removes its parent link. The caller must give the node a new owner. */
export function detachNode(world: World, node: Id): void {
  const link = parentLinkOf(world, node);
  if (!link) return removeFromOwners(world, new Set([node]));
  // Once the link is a reference, removing it leaves the node's branch alone.
  world.put({ ...link, target: 'self' });
  removeBranch(world, link.id);
}

/** Inserts ids among an owner's links or the top-level nodes, where the title stays first. Does not set `owner`. */
export function addToOwner(world: World, owner: Id, ids: Id | readonly Id[], index = Infinity): void {
  const list = linksOrTopNodes(world, owner);
  const at = owner === TOP ? Math.max(1, index) : index;
  setLinksOrTopNodes(world, owner, list.slice(0, at).concat(ids, list.slice(at)));
}

/** Returns the ids of an entity's links, or for TOP those of the top-level nodes. */
export function linksOrTopNodes(world: World, owner: Id): readonly Id[] {
  return owner === TOP ? world.top.nodes : world.entity(owner).links;
}

export function setLinksOrTopNodes(world: World, owner: Id, list: readonly Id[]): void {
  world.put(owner === TOP ? { ...world.top, nodes: list } : { ...world.entity(owner), links: list });
}

/** The inverse of `addToOwner`. Copies each owner's list once, however many ids leave it. */
function removeFromOwners(world: World, ids: ReadonlySet<Id>): void {
  for (const owner of new Set(Array.from(ids, (id) => world.entity(id).owner))) {
    const remaining = linksOrTopNodes(world, owner).filter((id) => !ids.has(id));
    setLinksOrTopNodes(world, owner, remaining);
  }
}

/** Adds a link from the parent to a node, or lists the node under TOP. Returns the node's new owner. */
function attachNode(world: World, node: Id, parent: Id, link: LinkOptions): Id {
  if (parent !== TOP) return addLink(world, parent, node, link);
  addToOwner(world, TOP, node, link.index);
  return TOP;
}

function addLink(world: World, source: Id, target: LinkRecord['target'], options: LinkOptions): Id {
  const id = world.newId();
  const { label, meta = false, props = EMPTY_ARRAY } = options;
  world.put(
    makeLinkRecord(id, source, { label, meta, props, links: EMPTY_ARRAY, target }, EMPTY_ARRAY, target),
  );
  addToOwner(world, source, id, options.index);
  return id;
}

/** The edits that keep a world's tree whole. Each runs inside `world.transact()`. */
import { NOTHING, withProperty, type Data, type Entry } from '../syntax/data.ts';
import { Refusal } from './change.ts';
import { dropUnusedName, nameFor } from './names.ts';
import { TOP, type Id, type LinkRecord } from './records.ts';
import { isWithin, linkAbove, referencesTo } from './tree.ts';
import type { World } from './world.ts';

interface LinkOptions {
  readonly label?: Data;
  readonly meta?: boolean;
  readonly props?: readonly Entry[];
  /** Its place among the source's links, or among the top-level nodes. The default is last. */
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

const STRUCTURAL_KEYS: ReadonlySet<string> = new Set(['_value', '_label', '_meta', '_target', '_links']);

export function setProperties(world: World, id: Id, props: readonly Entry[]): void {
  const entity = world.entity(id);
  if (props === entity.props) return;
  for (const entry of props) {
    if (entry.key !== null && STRUCTURAL_KEYS.has(entry.key) && !entity.props.includes(entry)) {
      throw new Refusal(`The name “${entry.key}” is reserved for the map's own structure.`);
    }
  }
  world.put({ ...entity, props });
}

/** Stores a property; `undefined` removes it. */
export function setProperty(world: World, id: Id, key: string, value: Data | undefined): void {
  setProperties(world, id, withProperty(world.entity(id).props, key, value));
}

/** Adds a node under a node or link, or a free one under TOP, and returns its id. */
export function addNode(world: World, parent: Id, value: Data, link: LinkOptions = {}): Id {
  const id = world.newId();
  const owner = hang(world, id, parent, link);
  world.put({ kind: 'node', id, owner, value, props: NOTHING, links: NOTHING, comments: undefined });
  return id;
}

/** Adds an associative link to a node, a link or a name, and returns its id. */
export function addReference(world: World, source: Id, target: Id | string, link: LinkOptions = {}): Id {
  return addLink(world, source, typeof target === 'string' ? target : nameFor(world, target), link);
}

/** Moves a node with its branch under a node or link, where it keeps its link, or under TOP, where it has none. */
export function moveNode(world: World, id: Id, parent: Id, index?: number): void {
  if (isWithin(world, parent, id)) throw new Refusal('A node cannot go under itself.');
  if (id === world.title.id) throw new Refusal('The title stays at the centre of its world.');
  const link = linkAbove(world, id);
  if (link && parent !== TOP) return moveLink(world, link.id, parent, index);
  release(world, id);
  world.put({ ...world.node(id), owner: hang(world, id, parent, { index }) });
}

/** Gives a link another source, or another place among its source's links. */
export function moveLink(world: World, id: Id, source: Id, index?: number): void {
  moveLinks(world, [id], source, index);
}

/** `index` counts among the links that the source has once these have left. */
export function moveLinks(world: World, ids: readonly Id[], source: Id, index?: number): void {
  const moving = new Set(ids);
  for (let at = source; at !== TOP; at = world.entity(at).owner)
    if (moving.has(at)) throw new Refusal('A link cannot start from something that hangs from it.');
  detach(world, moving);
  attach(world, source, ids, index);
  for (const id of ids) world.put({ ...world.link(id), owner: source });
}

/**
 * Removes a node with its link and branch, or a link with all that it holds, and the plain associative links
 * into them. Meta links into them stay, so that they can report the missing target.
 */
export function removeBranch(world: World, id: Id): void {
  removeBranches(world, [id]);
}

export function removeBranches(world: World, ids: readonly Id[]): void {
  if (ids.includes(world.title.id)) throw new Refusal('The title cannot be deleted, but it can be renamed.');
  const doomed = new Set<Id>();
  const namesLetGo = new Set<string>();
  const waiting = ids.map((id) => {
    const { kind, owner } = world.entity(id);
    return kind === 'node' && owner !== TOP ? owner : id;
  });
  for (let id = waiting.pop(); id !== undefined; id = waiting.pop()) {
    if (doomed.has(id)) continue;
    doomed.add(id);
    const entity = world.entity(id);
    for (const held of world.held(id)) waiting.push(held);
    for (const link of referencesTo(world, id)) if (!world.link(link).meta) waiting.push(link);
    if (entity.kind === 'link' && typeof entity.target === 'string') namesLetGo.add(entity.target);
  }
  detach(world, new Set([...doomed].filter((id) => !doomed.has(world.entity(id).owner))));
  for (const id of doomed) world.remove(id);
  for (const name of namesLetGo) dropUnusedName(world, name);
}

/** Takes a node from where it hangs, and removes the link that held it. The caller must give it a new owner. */
export function release(world: World, node: Id): void {
  const link = linkAbove(world, node);
  if (!link) return detach(world, new Set([node]));
  // As a reference the link no longer holds the branch, so it can go alone.
  world.put({ ...link, target: 'self' });
  removeBranch(world, link.id);
}

/** Lists one record or several in their owner. Nothing goes before the title. */
export function attach(world: World, owner: Id, ids: Id | readonly Id[], index = Infinity): void {
  const seats = seatsOf(world, owner);
  const at = owner === TOP ? Math.max(1, index) : index;
  setSeats(world, owner, seats.slice(0, at).concat(ids, seats.slice(at)));
}

/** The links of a node or link, or the top-level nodes. */
export function seatsOf(world: World, owner: Id): readonly Id[] {
  return owner === TOP ? world.top.nodes : world.entity(owner).links;
}

export function setSeats(world: World, owner: Id, seats: readonly Id[]): void {
  world.put(owner === TOP ? { ...world.top, nodes: seats } : { ...world.entity(owner), links: seats });
}

/** Each owner's list is made again once, however many leave it. */
function detach(world: World, ids: ReadonlySet<Id>): void {
  for (const owner of new Set(Array.from(ids, (id) => world.entity(id).owner))) {
    const staying = seatsOf(world, owner).filter((id) => !ids.has(id));
    setSeats(world, owner, staying);
  }
}

/** Makes a place for a node, and returns the owner that it must name. */
function hang(world: World, node: Id, parent: Id, link: LinkOptions): Id {
  if (parent !== TOP) return addLink(world, parent, node, link);
  attach(world, TOP, node, link.index);
  return TOP;
}

function addLink(world: World, source: Id, target: LinkRecord['target'], options: LinkOptions): Id {
  const id = world.newId();
  world.put({
    kind: 'link',
    id,
    owner: source,
    label: options.label,
    meta: options.meta ?? false,
    props: options.props ?? NOTHING,
    links: NOTHING,
    target,
    comments: undefined,
    referenceComments: undefined,
  });
  attach(world, source, id, options.index);
  return id;
}

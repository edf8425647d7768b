/** Edits that change a link's kind or ends. Each runs inside `world.transact()`, and none removes a node. */
import { isBare } from '../syntax/entity-fields.ts';
import { Refusal } from './change.ts';
import { addToOwner, moveLink, detachNode } from './edits.ts';
import { dropUnusedName, ensureName } from './names.ts';
import { TOP, type Id, type LinkRecord } from './records.ts';
import { isWithin, parentLinkOf, targetOf } from './tree.ts';
import type { World } from './world.ts';

function requireTarget(world: World, link: LinkRecord): Id {
  const target = targetOf(world, link);
  if (target === undefined)
    throw new Refusal(`This link points at “@${link.target}”, which is not a node or link.`);
  return target;
}

/** The link's child becomes a top-level node, and the link refers to it by name. */
export function makeAssociative(world: World, id: Id): void {
  const { target } = world.link(id);
  if (typeof target === 'string') return;
  world.put({ ...world.node(target), owner: TOP });
  addToOwner(world, TOP, target);
  world.put({ ...world.link(id), target: ensureName(world, target) });
}

/** Call before moving a node away. Unless its parent link is bare, that link stays behind as an associative link. */
export function preserveParentLink(world: World, node: Id): void {
  const link = parentLinkOf(world, node);
  if (link && !isBare(link)) makeAssociative(world, link.id);
}

/** The link's target becomes its child. For the target's former parent link, see `preserveParentLink`. */
export function makeHierarchical(world: World, id: Id): void {
  const link = world.link(id);
  if (typeof link.target === 'number') return;
  const node = requireTarget(world, link);
  if (world.entity(node).kind === 'link')
    throw new Refusal('Only a node can be a child, and this points at a link.');
  if (isWithin(world, id, node)) throw new Refusal('That would put a node under itself.');
  if (node === world.title.id) throw new Refusal('The title cannot go under another node.');
  preserveParentLink(world, node);
  detachNode(world, node);
  world.put({ ...world.link(id), target: node });
  world.put({ ...world.node(node), owner: id });
  dropUnusedName(world, link.target);
}

/** A hierarchical link's old child becomes a top-level node, and the new target, if a node, becomes its child. */
export function retarget(world: World, id: Id, target: Id): void {
  const link = world.link(id);
  if (targetOf(world, link) === target) return;
  if (target === id) throw new Refusal('A link cannot point at itself.');
  makeAssociative(world, id);
  const oldName = String(world.link(id).target);
  const name = ensureName(world, target);
  world.put({ ...world.link(id), target: name });
  dropUnusedName(world, oldName);
  if (typeof link.target === 'number' && world.entity(target).kind === 'node') makeHierarchical(world, id);
}

/** Swaps a link's ends. If it is hierarchical, the child takes its parent's place, and the parent goes under it. */
export function reverseLink(world: World, id: Id): void {
  const link = world.link(id);
  const target = requireTarget(world, link);
  if (typeof link.target === 'string') {
    moveLink(world, id, target);
    const name = ensureName(world, link.owner);
    world.put({ ...world.link(id), target: name });
    return dropUnusedName(world, link.target);
  }
  const parent = world.entity(link.owner);
  if (parent.kind === 'link')
    throw new Refusal('A link cannot become a child. Make this a cross link first.');
  if (parent.id === world.title.id) {
    throw new Refusal('The title cannot go under another node. Make this a cross link first.');
  }
  const { top } = world;
  if (parent.owner === TOP)
    world.put({ ...top, nodes: top.nodes.with(top.nodes.indexOf(parent.id), target) });
  else world.put({ ...world.link(parent.owner), target });
  const child = world.node(target);
  world.put({ ...child, owner: parent.owner, links: [...child.links, id] });
  world.put({ ...parent, owner: id, links: parent.links.filter((other) => other !== id) });
  world.put({ ...link, owner: target, target: parent.id });
}

export function setMeta(world: World, id: Id, meta: boolean): void {
  if (world.link(id).meta !== meta) world.put({ ...world.link(id), meta });
}

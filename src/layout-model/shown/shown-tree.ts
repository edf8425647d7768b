import type { Evaluator } from '../../meta/evaluator.ts';
import { NOTHING } from '../../syntax/data.ts';
import { NO_ID, TOP, type Id, type LinkRecord, type Entity } from '../../world/records.ts';
import { findEntity } from '../../world/tree.ts';
import type { World } from '../../world/world.ts';
import { ROLE, type Role } from '../style/node-look.ts';
import { withRoomFor } from '../../collections/typed-arrays.ts';
import { DEFAULT_VISIBILITY, type Visibility } from './visibility.ts';
import { PropertyNodes } from './property-nodes.ts';

/**
 * The forest of nodes that is on the map, after folds, focus and filter, with property nodes added. A node that
 * hangs from a link counts as a child of the nearest node above, since only nodes have places of their own.
 */
export class ShownTree {
  readonly properties: PropertyNodes;
  visibility: Visibility = DEFAULT_VISIBILITY;
  readonly #world: World;
  readonly #evaluator: Evaluator;
  #children = new Map<Id, readonly Id[]>();
  #roles = new Uint8Array();

  constructor(world: World, evaluator: Evaluator) {
    this.#world = world;
    this.#evaluator = evaluator;
    this.properties = new PropertyNodes(world);
  }

  /** Every id that `find` knows is below this. */
get idLimit(): number { return this.properties.idLimit; }

/** A node or link of the world, or a stand-in for a property. */
  find(id: Id): Entity | undefined {
    return findEntity(this.#world, id) ?? this.properties.record(id);
  }

  entity(id: Id): Entity {
    return this.find(id) ?? this.#world.entity(id);
  }

  linkAbove(node: Id): LinkRecord | undefined {
    const link = this.find(this.entity(node).owner);
    return link?.kind === 'link' ? link : undefined;
  }

  /** The nearest node above a node or link, focus or no focus. */
  nodeAbove(id: Id): Id {
    let above = this.find(this.entity(id).owner);
    while (above?.kind === 'link') above = this.find(above.owner);
    return above?.id ?? NO_ID;
  }

  /** The node itself, or the one that a link hangs from. */
  nodeAt(id: Id): Id {
    return this.entity(id).kind === 'node' ? id : this.nodeAbove(id);
  }

  roots(): readonly Id[] {
    if (this.visibility.focus !== NO_ID) return [this.visibility.focus];
    const { nodes } = this.#world.top;
    return this.visibility.filter ? nodes.filter((id, index) => index === 0 || this.#passes(id)) : nodes;
  }

  parent(node: Id): Id {
    return node === this.visibility.focus ? NO_ID : this.nodeAbove(node);
  }

  children(node: Id): readonly Id[] {
    const isLeaf = findEntity(this.#world, node)?.links.length === 0;
    if (isLeaf && this.visibility.openProperties.size === 0 && this.#world.top.form === 'world')
      return NOTHING;
    let children = this.#children.get(node);
    if (!children) {
      children = this.isFolded(node) ? NOTHING : this.#collect(node);
      this.#children.set(node, children);
    }
    return children;
  }

  /** A filter shows its hits through any fold. */
  isFolded(node: Id, ignoringFilter = false): boolean {
    if (this.visibility.filter && !ignoringFilter) return false;
    const chosen = this.visibility.folds.get(node);
    if (chosen !== undefined || this.isPlain(node)) return chosen ?? false;
    return this.#evaluator.get(node, 'folded') === true;
  }

  /** Whether nothing styles it. The keys of a plain data file are data, even one called `color`. */
  isPlain(id: Id): boolean {
    return this.#world.top.form !== 'world' || !this.#world.get(id) || this.#evaluator.isPlain(id);
  }

  /** Meta links wait behind their owner's ƒ mark, but a formula that is out is out whole. A prototype has a mark of its own. */
  showsMetaOf(id: Id): boolean {
    if (this.visibility.openMeta.has(id)) return true;
    const node = this.nodeAt(id);
    return this.role(node) === ROLE.meta && this.linkAbove(node)?.label !== 'like';
  }

  /** `known` spares the walk to the top when many are asked about. */
  isShown(id: Id, known = new Map<Id, boolean>()): boolean {
    const path: Id[] = [];
    let shown = known.get(id);
    for (let at = id; shown === undefined; shown ??= known.get(at)) {
      path.push(at);
      const entity = this.find(at);
      if (!entity) shown = false;
      else if (at === this.visibility.focus) shown = true;
      else if (this.#isHiddenByOwner(entity)) shown = false;
      else if (entity.owner === TOP) shown = this.visibility.focus === NO_ID;
      else at = entity.owner;
    }
    for (const passed of path) known.set(passed, shown);
    return shown;
  }

  /** It, or else the nearest node above that is shown. NO_ID if there is none. */
  nearestShown(id: Id): Id {
    const known = new Map<Id, boolean>();
    let at = id;
    while (at !== NO_ID && !this.isShown(at, known)) at = this.nodeAbove(at);
    return at;
  }

  role(node: Id): Role {
    if (this.#roles[node]) return this.#roles[node] as Role;
    this.#roles = withRoomFor(this.#roles, this.idLimit);
    const unknown: Id[] = [];
    for (let at = node; at !== NO_ID && !this.#roles[at]; at = this.nodeAbove(at)) unknown.push(at);
    for (const id of unknown.reverse()) this.#roles[id] = this.#roleUnderKnownParent(id);
    return this.#roles[node] as Role;
  }

  forget(node: Id): void {
    this.#children.delete(node);
    if (node < this.#roles.length) this.#roles[node] = 0;
  }

  forgetAll(): void {
    this.#children = new Map();
    this.#roles.fill(0);
  }

  #roleUnderKnownParent(node: Id): Role {
    if (!this.#world.get(node)) return ROLE.property;
    let above = this.find(this.entity(node).owner);
    if (!above) return node === this.#world.top.nodes[0] ? ROLE.title : ROLE.main;
    let isUnderLink = false;
    while (above.kind === 'link') {
      if (above.meta) return ROLE.meta;
      above = this.entity(above.owner);
      isUnderLink ||= above.kind === 'link';
    }
    const parentRole = this.#roles[above.id];
    if (parentRole === ROLE.meta) return ROLE.meta;
    return isUnderLink ? ROLE.deep : (Math.min(parentRole + 1, ROLE.deep) as Role);
  }

  #passes(node: Id): boolean {
    const { filter } = this.visibility;
    return !filter || node >= filter.newFrom || filter.keep.has(node) || !this.#world.get(node);
  }

  #isHiddenByOwner(entity: Entity): boolean {
    if (entity.kind === 'link') {
      if (entity.meta && !this.showsMetaOf(entity.owner)) return true;
      return typeof entity.target === 'number' && !this.#isChildShown(entity.target);
    }
    return entity.owner === TOP && entity.id !== this.#world.top.nodes[0] && !this.#passes(entity.id);
  }

  #isChildShown(node: Id): boolean {
    return this.#passes(node) && !this.isFolded(this.nodeAbove(node));
  }

  #collect(node: Id): Id[] {
    const children: Id[] = [];
    const holders = [node];
    for (const holder of holders) {
      for (const linkId of findEntity(this.#world, holder)?.links ?? NOTHING) {
        const link = this.#world.link(linkId);
        if (link.meta && !this.showsMetaOf(holder)) continue;
        if (typeof link.target === 'number') {
          if (!this.#passes(link.target)) continue;
          children.push(link.target);
        }
        if (link.links.length > 0 || this.visibility.openProperties.has(linkId)) holders.push(linkId);
      }
      for (const property of this.properties.under(holder)) children.push(property.id);
    }
    return children;
  }
}

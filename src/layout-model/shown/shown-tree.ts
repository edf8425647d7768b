import type { Evaluator } from '../../meta/evaluator.ts';
import { EMPTY_ARRAY, type Data } from '../../syntax/data.ts';
import { ensureCapacity } from '../../util/typed-arrays.ts';
import { isChildLink, NO_ID, TOP, type Entity, type Id, type LinkRecord } from '../../world/records.ts';
import { findEntity } from '../../world/tree.ts';
import type { World } from '../../world/world.ts';
import { PropertyNodes } from './property-nodes.ts';
import { ROLE, type Role } from './role.ts';
import { DEFAULT_VISIBILITY, type Visibility } from './visibility.ts';

/** A world with its values and the part of it that is shown. */
export interface ShownWorld {
  readonly world: World;
  readonly evaluator: Evaluator;
  readonly tree: ShownTree;
}

/**
 * The forest of nodes that is on the map after folds, focus and filter, with property nodes added. A node that hangs
 * from a link on a link counts as a child of the nearest node above, since only nodes are laid out.
 */
export class ShownTree {
  readonly propertyNodes: PropertyNodes;
  visibility: Visibility = DEFAULT_VISIBILITY;
  readonly #world: World;
  readonly #evaluator: Evaluator;
  #children = new Map<Id, readonly Id[]>();
  /** By id; 0 until computed. */
  #roles = new Uint8Array();
  /** The nodes that were groups when their roles were computed. */
  readonly #groups = new Set<Id>();

  constructor(world: World, evaluator: Evaluator) {
    this.#world = world;
    this.#evaluator = evaluator;
    this.propertyNodes = new PropertyNodes(world);
  }

  /** Every id that `find` knows is below this. */
  get idLimit(): number {
    return this.propertyNodes.idLimit;
  }

  /** Returns an entity of the world, or the record of a property node, of a range, or of the link to either. */
  find(id: Id): Entity | undefined {
    return findEntity(this.#world, id) ?? this.propertyNodes.record(id);
  }

  entity(id: Id): Entity {
    return this.find(id) ?? this.#world.entity(id);
  }

  linkAbove(node: Id): LinkRecord | undefined {
    const link = this.find(this.entity(node).owner);
    return link?.kind === 'link' ? link : undefined;
  }

  /** Returns the nearest node above an entity, even beyond the focus, or NO_ID. */
  nodeAbove(id: Id): Id {
    let above = this.find(this.entity(id).owner);
    while (above?.kind === 'link') above = this.find(above.owner);
    return above?.id ?? NO_ID;
  }

  /** Returns a node itself or, for a link, the nearest node above it. */
  nearestNode(id: Id): Id {
    return this.entity(id).kind === 'node' ? id : this.nodeAbove(id);
  }

  roots(): readonly Id[] {
    const { focus, filter } = this.visibility;
    if (focus !== NO_ID) return [focus];
    const { nodes } = this.#world.top;
    return filter ? nodes.filter((id, index) => index === 0 || this.#passesFilter(id)) : nodes;
  }

  /** Returns NO_ID for a root, which the focus is. */
  parent(node: Id): Id {
    return node === this.visibility.focus ? NO_ID : this.nodeAbove(node);
  }

  children(node: Id): readonly Id[] {
    const isLeaf = findEntity(this.#world, node)?.links.length === 0;
    if (isLeaf && this.visibility.propertiesShownFor.size === 0 && this.#world.top.form === 'world')
      return EMPTY_ARRAY;
    let children = this.#children.get(node);
    if (!children) {
      children = this.isFolded(node) ? EMPTY_ARRAY : this.#collectChildren(node);
      this.#children.set(node, children);
    }
    return children;
  }

  /** While there is a filter nothing counts as folded, so that all its matches show. */
  isFolded(node: Id, ignoringFilter = false): boolean {
    if (this.visibility.filter && !ignoringFilter) return false;
    const override = this.visibility.foldOverrides.get(node);
    if (override !== undefined) return override;
    if (!this.maySet(node, 'folded')) return this.propertyNodes.member(node)?.startsFolded ?? false;
    return this.#evaluator.get(node, 'folded') === true;
  }

  /** Whether no property styles an entity. The keys of a plain data file are data, even one called `color`. */
  isUnstyled(id: Id): boolean {
    return this.#world.top.form !== 'world' || !this.#world.get(id) || this.#evaluator.hasOnlyData(id);
  }

  /** Returns a property's evaluated value, or undefined where the caller's default for drawing applies. */
  property(id: Id, key: string): Data | undefined {
    return this.maySet(id, key) ? this.#evaluator.get(id, key) : undefined;
  }

  /** False if only its built-in default could give an entity this property. It is far quicker than evaluating it. */
  maySet(id: Id, key: string): boolean {
    return this.#world.top.form === 'world' && !!this.#world.get(id) && this.#evaluator.mayBeSet(id, key);
  }

  /**
   * Whether an entity's meta links are shown, and not collapsed into its ƒ badge. A formula that is shown is shown whole,
   * so its nodes have no badges; a prototype (the target of `like`) has its own.
   */
  showsMetaLinksOf(id: Id): boolean {
    if (this.visibility.metaLinksShownFor.has(id)) return true;
    const node = this.nearestNode(id);
    return this.role(node) === ROLE.meta && this.linkAbove(node)?.label !== 'like';
  }

  /** Callers that ask about many entities share one `cache`, so that each ancestor is visited once. */
  isShown(id: Id, cache = new Map<Id, boolean>()): boolean {
    const path: Id[] = [];
    let shown = cache.get(id);
    for (let at = id; shown === undefined; shown ??= cache.get(at)) {
      path.push(at);
      const entity = this.find(at);
      if (!entity) shown = false;
      else if (at === this.visibility.focus) shown = true;
      else if (this.#isHiddenByOwner(entity)) shown = false;
      else if (entity.owner === TOP) shown = this.visibility.focus === NO_ID;
      else at = entity.owner;
    }
    for (const visited of path) cache.set(visited, shown);
    return shown;
  }

  /** Returns the entity if it is shown, or else the nearest shown node above it, or NO_ID. */
  nearestShown(id: Id): Id {
    const cache = new Map<Id, boolean>();
    let at = id;
    while (at !== NO_ID && !this.isShown(at, cache)) at = this.nodeAbove(at);
    return at;
  }

  role(node: Id): Role {
    if (this.#roles[node]) return this.#roles[node] as Role;
    this.#roles = ensureCapacity(this.#roles, this.idLimit);
    const unknown: Id[] = [];
    for (let at = node; at !== NO_ID && !this.#roles[at]; at = this.nodeAbove(at)) unknown.push(at);
    for (const id of unknown.reverse()) {
      this.#roles[id] = this.#computeRole(id);
      if (this.isGroup(id)) this.#groups.add(id);
    }
    return this.#roles[node] as Role;
  }

  /** Whether a node has the shape `group` and something to hold, folded or not. */
  isGroup(node: Id): boolean {
    const record = this.#world.get(node);
    if (record?.kind !== 'node' || record.links.length === 0 || !this.maySet(node, 'shape')) return false;
    return this.#evaluator.get(node, 'shape') === 'group';
  }

  /** False if no node that has been laid out is a group. */
  get mayHaveGroups(): boolean {
    return this.#groups.size > 0;
  }

  /** Whether a node has become a group, or stopped being one, since the roles in its branch were computed. */
  hasChangedAsGroup(node: Id): boolean {
    return this.#roles[node] > 0 && this.#groups.has(node) !== this.isGroup(node);
  }

  invalidate(node: Id): void {
    this.#children.delete(node);
    this.#groups.delete(node);
    if (node < this.#roles.length) this.#roles[node] = 0;
  }

  invalidateAll(): void {
    this.#children = new Map();
    this.#groups.clear();
    this.#roles.fill(0);
  }

  /** The roles of the node's ancestors must be known. */
  #computeRole(node: Id): Role {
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
    if (isUnderLink) return ROLE.deep;
    const isMember = this.#groups.has(above.id) && parentRole !== ROLE.title;
    return (isMember ? parentRole : Math.min(parentRole + 1, ROLE.deep)) as Role;
  }

  #passesFilter(node: Id): boolean {
    const { filter } = this.visibility;
    return !filter || node >= filter.firstNewId || filter.keptIds.has(node) || !this.#world.get(node);
  }

  #isHiddenByOwner(entity: Entity): boolean {
    if (entity.kind === 'link') {
      if (entity.meta && !this.showsMetaLinksOf(entity.owner)) return true;
      return isChildLink(entity) && !this.#isChildShown(entity.target);
    }
    return entity.owner === TOP && entity.id !== this.#world.top.nodes[0] && !this.#passesFilter(entity.id);
  }

  #isChildShown(node: Id): boolean {
    return this.#passesFilter(node) && !this.isFolded(this.nodeAbove(node));
  }

  #collectChildren(node: Id): Id[] {
    const children: Id[] = [];
    const owners = [node];
    for (const owner of owners) {
      for (const linkId of findEntity(this.#world, owner)?.links ?? EMPTY_ARRAY) {
        const link = this.#world.link(linkId);
        if (link.meta && !this.showsMetaLinksOf(owner)) continue;
        if (isChildLink(link)) {
          if (!this.#passesFilter(link.target)) continue;
          children.push(link.target);
        }
        if (link.links.length > 0 || this.visibility.propertiesShownFor.has(linkId)) owners.push(linkId);
      }
      for (const member of this.propertyNodes.shownUnder(owner)) children.push(member.id);
    }
    return children;
  }
}

import { isBlock, EMPTY_ARRAY, type Data, type Entry } from '../../syntax/data.ts';
import type { Id, Entity } from '../../world/records.ts';
import type { World } from '../../world/world.ts';

/** A step into nested data: a key of a record, or an index among the items of a list. */
export type PathStep = string | number;

/** A property shown as a node, which holds its value, under a link labelled with its key. */
export interface PropertyNode {
  id: Id;
  link: Id;
  /** The entity of the world that has the property. */
  readonly owner: Id;
  readonly parent: PropertyNode | undefined;
  readonly step: PathStep;
  value: Data;
  /** Whether the value is not stored, but comes from a default, a prototype or a meta link. */
  isDefault: boolean;
  children: Children | undefined;
}

type Children = Map<PathStep, PropertyNode>;

/** Returns the steps from the owner's properties down to a property node. */
export function pathOf(node: PropertyNode): PathStep[] {
  const path: PathStep[] = [];
  for (let at: PropertyNode | undefined = node; at; at = at.parent) path.push(at.step);
  return path.reverse();
}

/** Returns the path step of each entry. */
export function stepsOf(entries: readonly Entry[]): PathStep[] {
  let items = 0;
  return entries.map(({ key }) => key ?? items++);
}

/** How many records the world can gain before the property nodes' ids have to move out of its way. */
const ID_GAP = 4096;

/**
 * All property nodes. They are no part of the world, but have ids a little above the world's, so that layout, picking
 * and selection can treat them as nodes and index arrays by id. A property node keeps its id while its path exists,
 * or until `avoidWorldIds` shifts it.
 */
export class PropertyNodes {
  readonly #world: World;
  readonly #byOwner = new Map<Id, Children>();
  readonly #byId = new Map<Id, PropertyNode>();
  #firstId: Id;
  #nextId: Id;

  constructor(world: World) {
    this.#world = world;
    this.#firstId = this.#nextId = world.idLimit + ID_GAP;
  }

  /** Every id of the world and of a property node is below this. */
  get idLimit(): number {
    return this.#nextId > this.#firstId ? this.#nextId : this.#world.idLimit;
  }

  /** If the world's ids have reached the property nodes', shifts those up and returns the mapping from old to new. */
  avoidWorldIds(): ((id: Id) => Id) | undefined {
    const first = this.#firstId;
    if (this.#world.idLimit <= first) return undefined;
    const shift = this.#world.idLimit + ID_GAP - first;
    const nodes = new Set(this.#byId.values());
    this.#byId.clear();
    for (const node of nodes) this.#byId.set((node.id += shift), node).set((node.link += shift), node);
    const hadIds = this.#nextId > first;
    this.#firstId += shift;
    this.#nextId += shift;
    return hadIds ? (id) => (id >= first ? id + shift : id) : undefined;
  }

  /** Takes the id of a property node or of its link. */
  get(id: Id): PropertyNode | undefined {
    return this.#byId.get(id);
  }

  /** Returns the property nodes directly under an entity or under another property node. */
  childrenOf(id: Id): Iterable<PropertyNode> {
    return (this.#byOwner.get(id) ?? this.#byId.get(id)?.children)?.values() ?? EMPTY_ARRAY;
  }

  find(owner: Id, path: readonly PathStep[]): PropertyNode | undefined {
    let node = this.#byOwner.get(owner)?.get(path[0]);
    for (const step of path.slice(1)) node = node?.children?.get(step);
    return node;
  }

  /** Returns a property node, or its link, as if it were a record of the world. */
  record(id: Id): Entity | undefined {
    const node = this.#byId.get(id);
    if (!node) return undefined;
    const common = { id, props: EMPTY_ARRAY, links: EMPTY_ARRAY, comments: undefined };
    if (id === node.id) return { kind: 'node', owner: node.link, value: node.value, ...common };
    const label = typeof node.step === 'string' ? node.step : undefined;
    const owner = node.parent?.id ?? node.owner;
    const target = node.id;
    return { kind: 'link', owner, label, meta: false, target, referenceComments: undefined, ...common };
  }

  /** Makes an owner's property nodes match its properties, and returns the ids of the new and changed ones. */
  show(owner: Id, stored: readonly Entry[], defaults: readonly Entry[]): Id[] {
    const changed: PropertyNode[] = [];
    const reconcile = (entries: readonly Entry[], old?: Children, parent?: PropertyNode): Children => {
      const children: Children = new Map();
      let items = 0;
      entries.forEach(({ key, value }, index) => {
        const step = key ?? items++;
        const isDefault = parent ? parent.isDefault : index >= stored.length;
        const existing = old?.get(step);
        const node = existing ?? this.#create(owner, parent, step);
        if (!existing || node.value !== value || node.isDefault !== isDefault) changed.push(node);
        children.set(step, Object.assign(node, { value, isDefault }));
      });
      for (const [step, node] of old ?? EMPTY_ARRAY) if (!children.has(step)) this.#remove([node]);
      return children;
    };
    this.#byOwner.set(owner, reconcile([...stored, ...defaults], this.#byOwner.get(owner)));
    // `reconcile` appends to `changed`, so this loop goes on down through nested data.
    for (const node of changed) {
      const entries = isBlock(node.value) ? node.value.entries : EMPTY_ARRAY;
      if (node.children || entries.length > 0) node.children = reconcile(entries, node.children, node);
    }
    return changed.map((node) => node.id);
  }

  hide(owner: Id): void {
    this.#remove([...this.childrenOf(owner)]);
    this.#byOwner.delete(owner);
  }

  #create(owner: Id, parent: PropertyNode | undefined, step: PathStep): PropertyNode {
    const [link, id] = [this.#nextId++, this.#nextId++];
    const node = { id, link, owner, parent, step, value: null, isDefault: false, children: undefined };
    this.#byId.set(id, node).set(link, node);
    return node;
  }

  #remove(nodes: PropertyNode[]): void {
    for (let node = nodes.pop(); node; node = nodes.pop()) {
      this.#byId.delete(node.id);
      this.#byId.delete(node.link);
      for (const child of node.children?.values() ?? EMPTY_ARRAY) nodes.push(child);
    }
  }
}

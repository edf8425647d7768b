import { isBlock, NOTHING, type Data, type Entry } from '../../syntax/data.ts';
import type { Id, Entity } from '../../world/records.ts';
import type { World } from '../../world/world.ts';

/** A key, or an index among a list's items. */
export type PathStep = string | number;

/** What a property node, and the link that carries its key, stand for. */
export interface PropertyNode {
  id: Id;
 link: Id;
  /** The real node or link whose property this is. */
  readonly owner: Id;
  readonly parent: PropertyNode | undefined;
  readonly step: PathStep;
  value: Data;
  /** Not stored: the value comes from a default, a prototype or a meta link. */
  isDefault: boolean;
  children: Children | undefined;
}

type Children = Map<PathStep, PropertyNode>;

export function pathOf(node: PropertyNode): PathStep[] {
  const path: PathStep[] = [];
  for (let at: PropertyNode | undefined = node; at; at = at.parent) path.push(at.step);
  return path.reverse();
}

/** The step that leads to each entry. */
export function stepsOf(entries: readonly Entry[]): PathStep[] {
  let items = 0;
  return entries.map(({ key }) => key ?? items++);
}

/** How many records the world can gain before the property nodes' ids have to move out of its way. */
const ID_GAP = 4096;

/**
 * The nodes that show properties on the map. They are no part of the world, but have ids in the same range, a little
 * above the world's, so that layout, picking and selection can treat them as nodes and keep arrays by id. A property
 * node keeps its id while its path exists, or until `makeWayForWorld` moves it.
 */
export class PropertyNodes {
  readonly #world: World;
  readonly #opened = new Map<Id, Children>();
  readonly #byId = new Map<Id, PropertyNode>();

  #firstId: Id;
#nextId: Id;

constructor(world: World) { this.#world = world; this.#firstId = this.#nextId = world.idLimit + ID_GAP; }

/** Every id of the world and of a property node is below this. */
get idLimit(): number { return this.#nextId > this.#firstId ? this.#nextId : this.#world.idLimit; }

/** If the world's ids have reached these, moves these up, and returns the mapping from old ids to new. */
makeWayForWorld(): ((id: Id) => Id) | undefined {
  const first = this.#firstId;
  if (this.#world.idLimit <= first) return undefined;
  const shift = this.#world.idLimit + ID_GAP - first;
  const nodes = new Set(this.#byId.values());
  this.#byId.clear();
  for (const node of nodes) this.#byId.set((node.id += shift), node).set((node.link += shift), node);
  const wasUsed = this.#nextId > first;
  this.#firstId += shift;
  this.#nextId += shift;
  return wasUsed ? (id) => (id >= first ? id + shift : id) : undefined;
}

  /** By the id of the node or of its link. */
  get(id: Id): PropertyNode | undefined {
    return this.#byId.get(id);
  }

  /** Those directly under a real node or link, or under another property node. */
  under(id: Id): Iterable<PropertyNode> {
    return (this.#opened.get(id) ?? this.#byId.get(id)?.children)?.values() ?? NOTHING;
  }

  find(owner: Id, path: readonly PathStep[]): PropertyNode | undefined {
    let node = this.#opened.get(owner)?.get(path[0]);
    for (const step of path.slice(1)) node = node?.children?.get(step);
    return node;
  }

  /** Shaped as a record of the world. */
  record(id: Id): Entity | undefined {
    const node = this.#byId.get(id);
    if (!node) return undefined;
    const rest = { id, props: NOTHING, links: NOTHING, comments: undefined };
    if (id === node.id) return { kind: 'node', owner: node.link, value: node.value, ...rest };
    const label = typeof node.step === 'string' ? node.step : undefined;
    const owner = node.parent?.id ?? node.owner;
    return {
      kind: 'link',
      owner,
      label,
      meta: false,
      target: node.id,
      referenceComments: undefined,
      ...rest,
    };
  }

  /** Brings an owner's stand-ins in line with its properties, and returns those that are new or changed. */
  show(owner: Id, stored: readonly Entry[], defaults: readonly Entry[]): Id[] {
    const changed: PropertyNode[] = [];
    const match = (
      old: Children | undefined,
      parent: PropertyNode | undefined,
      all: readonly Entry[],
    ): Children => {
      const children: Children = new Map();
      let items = 0;
      all.forEach(({ key, value }, index) => {
        const step = key ?? items++;
        const isDefault = parent ? parent.isDefault : index >= stored.length;
        const known = old?.get(step);
        const node = known ?? this.#create(owner, parent, step);
        if (!known || node.value !== value || node.isDefault !== isDefault) changed.push(node);
        children.set(step, Object.assign(node, { value, isDefault }));
      });
      for (const [step, node] of old ?? NOTHING) if (!children.has(step)) this.#forget([node]);
      return children;
    };
    this.#opened.set(owner, match(this.#opened.get(owner), undefined, [...stored, ...defaults]));
    for (const node of changed) {
      const entries = isBlock(node.value) ? node.value.entries : NOTHING;
      if (node.children || entries.length > 0) node.children = match(node.children, node, entries);
    }
    return changed.map((node) => node.id);
  }

  hide(owner: Id): void {
    this.#forget([...this.under(owner)]);
    this.#opened.delete(owner);
  }

  #create(owner: Id, parent: PropertyNode | undefined, step: PathStep): PropertyNode {
    const [link, id] = [this.#nextId++, this.#nextId++];
    const node = { id, link, owner, parent, step, value: null, isDefault: false, children: undefined };
    this.#byId.set(id, node).set(link, node);
    return node;
  }

  #forget(nodes: PropertyNode[]): void {
    for (let node = nodes.pop(); node; node = nodes.pop()) {
      this.#byId.delete(node.id);
      this.#byId.delete(node.link);
      for (const child of node.children?.values() ?? NOTHING) nodes.push(child);
    }
  }
}

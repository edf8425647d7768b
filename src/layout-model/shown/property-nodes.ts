import { isBlock, EMPTY_ARRAY, type Block, type Data, type Entry } from '../../syntax/data.ts';
import type { Id, Entity } from '../../world/records.ts';
import type { World } from '../../world/world.ts';
import { membersOf, isRange, type Range, type Member, type PropertyNode, type PathStep } from './members.ts';
import { MAX_UNFOLDED_VALUES, unfoldFirstLevels } from './first-folds.ts';
import { regroup, SHORTEST_SPAN, type RangeFactory } from './ranges.ts';

/** The property nodes directly under an entity or another property node. */
type Level = Pick<PropertyNode, 'children' | 'ranges'>;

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
 * or until `avoidWorldIds` shifts it. A list's item that holds other values takes its id along when its index changes.
 */
export class PropertyNodes {
  readonly #world: World;
  readonly #byOwner = new Map<Id, Level & { isLarge: boolean }>();
  readonly #byId = new Map<Id, Member>();
  /** The ids of removed items, by their values, so that undo brings one back selected and folded as it was. */
  #removedIds = new WeakMap<Block, Id>();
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
    this.#removedIds = new WeakMap();
    for (const node of nodes) this.#byId.set((node.id += shift), node).set((node.link += shift), node);
    const hadIds = this.#nextId > first;
    this.#firstId += shift;
    this.#nextId += shift;
    return hadIds ? (id) => (id >= first ? id + shift : id) : undefined;
  }

  /** Takes the id of a property node, of a range, or of the link to either. */
  member(id: Id): Member | undefined {
    return this.#byId.get(id);
  }

  /** Takes the id of a property node or of its link. */
  get(id: Id): PropertyNode | undefined {
    const member = this.#byId.get(id);
    return member && !isRange(member) ? member : undefined;
  }

  /** Takes the id of a range or of its link. */
  range(id: Id): Range | undefined {
    const member = this.#byId.get(id);
    return member && isRange(member) ? member : undefined;
  }

  /** Returns the property nodes directly under an entity or under another property node, as the data has them. */
  childrenOf(id: Id): Iterable<PropertyNode> {
    return (this.#byOwner.get(id) ?? this.get(id))?.children?.values() ?? EMPTY_ARRAY;
  }

  /** Like `childrenOf`, but as the map has them, with many values in ranges. It also takes a range. */
  shownUnder(id: Id): readonly Member[] {
    const member = this.#byId.get(id);
    return member ? membersOf(member) : (this.#byOwner.get(id)?.ranges ?? [...this.childrenOf(id)]);
  }

  /** Whether an entity's properties are so many that they started folded. */
  isLarge(owner: Id): boolean {
    return this.#byOwner.get(owner)?.isLarge ?? false;
  }

  find(owner: Id, path: readonly PathStep[]): PropertyNode | undefined {
    let node = this.#byOwner.get(owner)?.children?.get(path[0]);
    for (const step of path.slice(1)) node = node?.children?.get(step);
    return node;
  }

  /** Returns a property node, a range or the link to either, as if it were a record of the world. */
  record(id: Id): Entity | undefined {
    const node = this.#byId.get(id);
    if (!node) return undefined;
    const common = { id, props: EMPTY_ARRAY, links: EMPTY_ARRAY, comments: undefined };
    if (id === node.id)
      return { kind: 'node', owner: node.link, value: isRange(node) ? '' : node.value, ...common };
    const label = !isRange(node) && typeof node.step === 'string' ? node.step : undefined;
    const owner = (node.range ?? node.parent)?.id ?? node.owner;
    const target = node.id;
    return { kind: 'link', owner, label, meta: false, target, referenceComments: undefined, ...common };
  }

  /** Makes an owner's property nodes match its properties, and returns the ids of the new and changed ones and ranges. */
  show(owner: Id, stored: readonly Entry[], defaults: readonly Entry[]): Id[] {
    const firstNewId = this.#nextId;
    const isNew = ({ id }: Member): boolean => id >= firstNewId;
    const changed: PropertyNode[] = [];
    const changedRanges: Range[] = [];
    const reconcile = (level: Level, entries: readonly Entry[], parent?: PropertyNode): void => {
      const old = level.children && this.#followShiftedItems(level.children, entries);
      const children: Children = new Map();
      let items = 0;
      entries.forEach(({ key, value }, index) => {
        const step = key ?? items++;
        const isDefault = parent ? parent.isDefault : index >= stored.length;
        const existing = old?.get(step);
        const node = existing ?? this.#create(owner, parent, step, value);
        if (!existing || node.value !== value || node.isDefault !== isDefault) changed.push(node);
        children.set(step, Object.assign(node, { value, isDefault }));
      });
      for (const [step, node] of old ?? EMPTY_ARRAY) if (!children.has(step)) this.#remove([node]);
      level.children = children;
      if (!level.ranges && children.size <= SHORTEST_SPAN) return;
      const create: RangeFactory = (range) => this.#register({ ...range, ...this.#takeIds(), owner, parent });
      const grouping = regroup([...children.values()], level.ranges, create, isNew);
      level.ranges = grouping.outermost;
      for (const range of grouping.changed) changedRanges.push(range);
      for (const range of grouping.unused) this.#unregister(range);
    };
    const top = this.#byOwner.get(owner) ?? { children: undefined, ranges: undefined, isLarge: false };
    this.#byOwner.set(owner, top);
    reconcile(top, [...stored, ...defaults]);
    // `reconcile` appends to `changed`, so this loop goes on down through nested data.
    for (const node of changed) {
      const entries = isBlock(node.value) ? node.value.entries : EMPTY_ARRAY;
      if (node.children || entries.length > 0) reconcile(node, entries, node);
      else node.startsFolded = false;
    }
    // Only new nodes are folded, so that an edit never hides what the user is looking at.
    const created = changed.filter(isNew);
    top.isLarge ||= created.length > MAX_UNFOLDED_VALUES;
    if (top.isLarge) for (const node of created) node.startsFolded = node.children !== undefined;
    if (created.length > MAX_UNFOLDED_VALUES) unfoldFirstLevels(this.shownUnder(owner), isNew);
    return [...changed, ...changedRanges].map((node) => node.id);
  }

  hide(owner: Id): void {
    this.#remove([...this.shownUnder(owner)]);
    this.#byOwner.delete(owner);
  }

  /** If items were inserted or removed, returns the old nodes by the steps that they have now. */
  #followShiftedItems(old: Children, entries: readonly Entry[]): Children {
    const shift = entries.length - old.size;
    if (shift === 0 || entries.some(({ key }) => key !== null)) return old;
    const items = [...old.values()];
    if (items.some(({ step }) => typeof step === 'string')) return old;
    const isShifted = (index: number): boolean =>
      isBlock(items[index].value) && items[index].value === entries[index + shift]?.value;
    let first = items.length;
    while (first > 0 && isShifted(first - 1)) first--;
    this.#remove(items.slice(Math.max(0, first + shift), first));
    for (const item of items.slice(first)) item.step = Number(item.step) + shift;
    const kept = items.filter((_, index) => index >= first || index < first + shift);
    return new Map(kept.map((item) => [item.step, item]));
  }

  #create(owner: Id, parent: PropertyNode | undefined, step: PathStep, value: Data): PropertyNode {
    const oldId = parent && isBlock(value) ? this.#removedIds.get(value) : undefined;
    const isRestored = oldId !== undefined && !this.#byId.has(oldId);
    const { id, link } = isRestored ? { id: oldId, link: oldId - 1 } : this.#takeIds();
    return this.#register({
      id,
      link,
      owner,
      parent,
      step,
      value,
      isDefault: false,
      children: undefined,
      ranges: undefined,
      range: undefined,
      startsFolded: isRestored && this.isLarge(owner),
    });
  }

  #takeIds(): { link: Id; id: Id } {
    return { link: this.#nextId++, id: this.#nextId++ };
  }

  #register<Registered extends Member>(member: Registered): Registered {
    this.#byId.set(member.id, member).set(member.link, member);
    return member;
  }

  #unregister({ id, link }: Member): void {
    this.#byId.delete(id);
    this.#byId.delete(link);
  }

  #remove(members: Member[]): void {
    for (const member of members) {
      this.#unregister(member);
      if (!isRange(member) && isBlock(member.value)) this.#removedIds.set(member.value, member.id);
      for (const below of membersOf(member)) members.push(below);
    }
  }
}

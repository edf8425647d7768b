import { MultiMap } from '../util/multi-map.ts';
import { EMPTY_ARRAY } from '../syntax/data.ts';
import { addToChange, invert, type Change, type RecordChange } from './change.ts';
import { nameOf, ownedIdsOf, TOP } from './records.ts';
import type { Entity, Id, LinkRecord, NodeRecord, TopRecord, WorldRecord } from './records.ts';

/** The records by id. They are immutable, but the table changes in place, so an edit costs only what it touches. */
export class World {
  readonly #records: (WorldRecord | undefined)[];
  readonly #idsByName = new MultiMap<string, Id>();
  readonly #referrers = new MultiMap<string, Id>();
  readonly #references = new Set<Id>();
  readonly #metaLinks = new Set<Id>();
  /** Caches `resolveName` for duplicate names. Every write clears it, because the order may have changed. */
  readonly #firstIdByName = new Map<string, Id>();
  #nodeCount = 0;
  #openChange: Map<Id, RecordChange> | undefined;

  /** Takes ownership of an array of records, indexed by id. */
  constructor(records: (WorldRecord | undefined)[]) {
    this.#records = records;
    for (const record of records) this.#index(record, 'add');
  }

  get top(): TopRecord {
    return this.#records[TOP] as TopRecord;
  }

  /** The first top-level node. */
  get title(): NodeRecord {
    return this.node(this.top.nodes[0]);
  }

  /** Every id is below this. */
  get idLimit(): number {
    return this.#records.length;
  }

  get nodeCount(): number {
    return this.#nodeCount;
  }

  /** The ids of all associative links. */
  get references(): ReadonlySet<Id> {
    return this.#references;
  }

  get metaLinks(): ReadonlySet<Id> {
    return this.#metaLinks;
  }

  get(id: Id): WorldRecord | undefined {
    return this.#records[id];
  }

  entity(id: Id): Entity {
    const record = this.#records[id];
    if (record === undefined || record.kind === 'top') throw new Error(`No node or link has the id ${id}`);
    return record;
  }

  node(id: Id): NodeRecord {
    const record = this.#records[id];
    if (record?.kind !== 'node') throw new Error(`No node has the id ${id}`);
    return record;
  }

  link(id: Id): LinkRecord {
    const record = this.#records[id];
    if (record?.kind !== 'link') throw new Error(`No link has the id ${id}`);
    return record;
  }

  /** Every `_id` in use. */
  names(): Iterable<string> {
    return this.#idsByName.keys();
  }

  /** Returns the ids of all entities with this `_id`. More than one is a mistake in the text. */
  idsNamed(name: string): ReadonlySet<Id> {
    return this.#idsByName.get(name);
  }

  /** Returns the id of the entity that a reference to this name points at: the first in the text with that `_id`. */
  resolveName(name: string): Id | undefined {
    const ids = this.#idsByName.get(name);
    if (ids.size < 2) return ids.values().next().value;
    if (!this.#firstIdByName.has(name)) this.#firstIdByName.set(name, this.sortInTextOrder(ids)[0]);
    return this.#firstIdByName.get(name);
  }

  /** Returns the ids of the links that refer to this name. */
  referrers(name: string): ReadonlySet<Id> {
    return this.#referrers.get(name);
  }

  /** Visits only the paths from the ids up to TOP. `outermost` drops each id that is in the branch of another. */
  sortInTextOrder(ids: Iterable<Id>, which: 'all' | 'outermost' = 'all'): Id[] {
    const wanted = new Set(ids);
    const pathChildren = new MultiMap<Id, Id>();
    for (const id of wanted) {
      for (let at = id; at !== TOP;) {
        const { owner } = this.entity(at);
        if (pathChildren.get(owner).has(at)) break;
        pathChildren.add(owner, at);
        at = owner;
      }
    }
    const ordered: Id[] = [];
    const stack = [TOP];
    for (let at = stack.pop(); at !== undefined; at = stack.pop()) {
      if (wanted.has(at)) ordered.push(at);
      if (wanted.has(at) && which === 'outermost') continue;
      const below = pathChildren.get(at);
      const owned = below.size < 2 ? [...below] : this.ownedBy(at).filter((id) => below.has(id));
      for (const id of owned.reverse()) stack.push(id);
    }
    return ordered;
  }

  /** Returns the ids of the records whose owner is `id`, in text order. */
  ownedBy(id: Id): readonly Id[] {
    const record = this.#records[id];
    return record === undefined ? EMPTY_ARRAY : ownedIdsOf(record);
  }

  newId(): Id {
    return this.#records.push(undefined) - 1;
  }

  /** Runs an edit and returns what it changed. If `edit` or `check` throws, the edit is rolled back. */
  transact(edit: () => void, check?: (change: Change) => void): Change {
    if (this.#openChange) throw new Error('A transaction is already open');
    const change = new Map<Id, RecordChange>();
    this.#openChange = change;
    try {
      edit();
      check?.(change);
    } catch (error) {
      this.apply(invert(change));
      throw error;
    } finally {
      this.#openChange = undefined;
    }
    return change;
  }

  put(record: WorldRecord): void {
    this.#write(record.id, record);
  }

  remove(id: Id): void {
    this.#write(id, undefined);
  }

  /** Replays a change, for undo and redo. */
  apply(change: Change): void {
    for (const [id, { after }] of change) this.#set(id, after);
  }

  #write(id: Id, record: WorldRecord | undefined): void {
    if (!this.#openChange) throw new Error('The world changes only inside transact()');
    addToChange(this.#openChange, id, { before: this.#records[id], after: record });
    this.#set(id, record);
  }

  #set(id: Id, record: WorldRecord | undefined): void {
    if (this.#firstIdByName.size > 0) this.#firstIdByName.clear();
    this.#index(this.#records[id], 'delete');
    this.#records[id] = record;
    this.#index(record, 'add');
  }

  #index(record: WorldRecord | undefined, action: 'add' | 'delete'): void {
    if (record === undefined || record.kind === 'top') return;
    const name = nameOf(record);
    if (name !== undefined) this.#idsByName[action](name, record.id);
    if (record.kind === 'node') {
      this.#nodeCount += action === 'add' ? 1 : -1;
      return;
    }
    if (record.meta) this.#metaLinks[action](record.id);
    if (typeof record.target === 'string') {
      this.#referrers[action](record.target, record.id);
      this.#references[action](record.id);
    }
  }
}

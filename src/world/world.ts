import { NOTHING } from '../syntax/data.ts';
import { extend, invert, type Change, type RecordChange } from './change.ts';
import { nameOf, TOP } from './records.ts';
import type { Id, LinkRecord, NodeRecord, Entity, TopRecord, WorldRecord } from './records.ts';
import { SetIndex } from '../collections/set-index.ts';

/**
 * The table of records. Records are immutable, but the table changes in place, so that an edit costs what it
 * touches however large the world is.
 */
export class World {
  readonly #records: (WorldRecord | undefined)[];
  readonly #bearers = new SetIndex<string, Id>();
  readonly #referrers = new SetIndex<string, Id>();
  readonly #references = new Set<Id>();
  readonly #metaLinks = new Set<Id>();
  /** For names that several bear. Any change may reorder them. */
  readonly #firstBearers = new Map<string, Id>();
  #nodeCount = 0;
  #pending: Map<Id, RecordChange> | undefined;

  /** Takes over a table in which each record stands at its id. */
  constructor(records: (WorldRecord | undefined)[]) {
    this.#records = records;
    for (const record of records) this.#index(record, 'add');
  }

  get top(): TopRecord {
    return this.#records[TOP] as TopRecord;
  }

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

  /** Every link whose target is a reference. */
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
    return this.#bearers.keys();
  }

  /** All that have this `_id`, which should be one. */
  bearers(name: string): ReadonlySet<Id> {
    return this.#bearers.get(name);
  }

  /** What a reference to this name reaches: the first in the document. */
  named(name: string): Id | undefined {
    const bearers = this.#bearers.get(name);
    if (bearers.size < 2) return bearers.values().next().value;
    if (!this.#firstBearers.has(name)) this.#firstBearers.set(name, this.inOrder(bearers)[0]);
    return this.#firstBearers.get(name);
  }

  /** The links that refer to this name. */
  referrers(name: string): ReadonlySet<Id> {
    return this.#referrers.get(name);
  }

  /** In the document's order. Each path to the top is walked once, and each family read once. */
  inOrder(ids: Iterable<Id>, which: 'all' | 'outermost' = 'all'): Id[] {
    const wanted = new Set(ids);
    const onPaths = new SetIndex<Id, Id>();
    for (const id of wanted) {
      for (let at = id; at !== TOP;) {
        const { owner } = this.entity(at);
        if (onPaths.get(owner).has(at)) break;
        onPaths.add(owner, at);
        at = owner;
      }
    }
    const ordered: Id[] = [];
    const waiting = [TOP];
    for (let at = waiting.pop(); at !== undefined; at = waiting.pop()) {
      if (wanted.has(at)) ordered.push(at);
      if (wanted.has(at) && which === 'outermost') continue;
      const below = onPaths.get(at);
      const held = below.size < 2 ? [...below] : this.held(at).filter((id) => below.has(id));
      for (const id of held.reverse()) waiting.push(id);
    }
    return ordered;
  }

  /** The records whose owner this is, in the document's order. */
  held(id: Id): readonly Id[] {
    const record = this.#records[id];
    if (record === undefined) return NOTHING;
    if (record.kind === 'top') return record.nodes;
    const hasChild = record.kind === 'link' && typeof record.target === 'number';
    return hasChild ? [...record.links, record.target] : record.links;
  }

  newId(): Id {
    return this.#records.push(undefined) - 1;
  }

  /** Runs an edit and returns what it changed. If it or `check` throws, the world is as it was. */
  transact(edit: () => void, check?: (change: Change) => void): Change {
    if (this.#pending) throw new Error('A transaction is already open');
    const change = new Map<Id, RecordChange>();
    this.#pending = change;
    try {
      edit();
      check?.(change);
    } catch (error) {
      this.apply(invert(change));
      throw error;
    } finally {
      this.#pending = undefined;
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
    if (!this.#pending) throw new Error('The world changes only inside transact()');
    extend(this.#pending, id, this.#records[id], record);
    this.#set(id, record);
  }

  #set(id: Id, record: WorldRecord | undefined): void {
    if (this.#firstBearers.size > 0) this.#firstBearers.clear();
    this.#index(this.#records[id], 'delete');
    this.#records[id] = record;
    this.#index(record, 'add');
  }

  #index(record: WorldRecord | undefined, action: 'add' | 'delete'): void {
    if (record === undefined || record.kind === 'top') return;
    const name = nameOf(record);
    if (name !== undefined) this.#bearers[action](name, record.id);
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

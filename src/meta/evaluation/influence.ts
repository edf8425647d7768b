import { NOTHING } from '../../syntax/data.ts';
import { TOP, type Id } from '../../world/records.ts';
import { findEntity } from '../../world/tree.ts';
import { isMetaLink } from '../keywords.ts';
import { headOf } from '../paths.ts';
import type { Cell } from './cells.ts';
import type { Engine } from './engine.ts';
import type { Inheritors } from './inheritors.ts';
import { Failure } from './outcome.ts';

/** For each answer wanted: how many readers of one cell are followed, and how many things are worked out first. */
const EFFORT = 2;

/** Follows values through the cells, to find what a node or link depends on and what it feeds. */
export class Influence {
  readonly #engine: Engine;
  readonly #inheritors: Inheritors;
  /** What must be worked out before every reader has a cell. Until dependents are first asked for, that is everything. */
  #pending: Set<Id> | undefined;

  constructor(engine: Engine, inheritors: Inheritors) {
    this.#engine = engine;
    this.#inheritors = inheritors;
  }

  /** Notes what may now need a meta link that it did not need before: it was edited, or one of its links gave out. */
  update(edited: readonly Id[], altered: readonly Cell[]): void {
    if (!this.#pending) return;
    for (const id of edited) this.#pending.add(id);
    for (const { table, id, value } of altered) {
      const givesValue =
        table === this.#engine.values.drives && value !== undefined && !(value instanceof Failure);
      if (!givesValue) this.#pending.add(id);
    }
  }

  dependencies(id: Id, limit: number): Set<Id> {
    const { facts, wiring, prototypes, values, cells } = this.#engine;
    const found = new Set<Id>();
    const reached = new Set(this.#cellsOf(id));
    for (const cell of reached) {
      const { table } = cell;
      let entities: readonly Id[] = NOTHING;
      if (table === values.drives) entities = [Number(cell.variant), cell.id];
      if (table === values.calls) entities = [Number(cell.variant)];
      if (table === facts.captions || table === facts.allProperties || table === prototypes.likes)
        entities = [cell.id];
      if (table === facts.properties && this.#isStored(cell)) entities = [cell.id];
      if (table === wiring.plans)
        entities = cells.run(wiring.plans.read(cell.id)).wires.map(({ link }) => link);
      if (!addUpTo(found, entities, id, limit)) break;
      if (table !== wiring.enclosures) for (const source of cell.sources ?? NOTHING) reached.add(source);
    }
    return found;
  }

  dependents(id: Id, limit: number): Set<Id> {
    this.#workOutPending(limit * EFFORT);
    const { facts, wiring, prototypes, values, displays } = this.#engine;
    const entity = facts.world.entity(id);
    const starts = [
      facts.captions.find(id),
      facts.allProperties.find(id),
      isMetaLink(entity) ? facts.structures.find(id) : undefined,
      ...entity.props.map(({ key }) => facts.properties.find(id, headOf(key ?? ''))),
      ...this.#cellsOf(id).filter((cell) => cell.table === values.drives && cell.id === id),
    ];
    const found = new Set<Id>();
    const unused = new Set<Cell>();
    const reached = new Set(starts.filter((cell) => cell !== undefined));
    for (const cell of reached) {
      const { table } = cell;
      if (table === wiring.enclosures) continue;
      let entities: readonly Id[] = NOTHING;
      if (table === values.drives && cell.id !== id) entities = [Number(cell.variant), cell.id];
      if (table === values.calls) entities = [Number(cell.variant)];
      if (table === prototypes.likes || table === prototypes.sheets) entities = [cell.id];
      if (table === displays.outcomes && cell.variant === TOP && isMetaLink(facts.world.get(cell.id)))
        entities = [cell.id];
      const isNew = entities.some((each) => !found.has(each));
      if (isNew && !this.#isInUse(cell, unused)) continue;
      if (!addUpTo(found, entities, id, limit)) break;
      let room = limit * EFFORT;
      for (const reader of cell.readers) {
        if (room-- === 0) break;
        reached.add(reader);
      }
    }
    return found;
  }

  /** What is left over waits for the next question. Whatever is on the map has its cells already. */
  #workOutPending(most: number): void {
    const { world } = this.#engine.facts;
    if (!this.#pending) {
      this.#pending = new Set();
      for (const link of world.metaLinks) this.#pending.add(link).add(world.link(link).owner);
      for (const id of this.#inheritors.all()) this.#pending.add(id);
    }
    let room = most;
    for (const id of this.#pending) {
      if (room-- === 0) break;
      this.#pending.delete(id);
      if (findEntity(world, id)) this.#cellsOf(id);
    }
  }

  /** Works out all the values of a node or link, and returns the cells that they come from. */
  #cellsOf(id: Id): Cell[] {
    const { cells, facts, values, displays, wiring } = this.#engine;
    const seen: Cell[] = [];
    if (isMetaLink(facts.world.get(id)) || wiring.isFunction(id)) cells.run(displays.outcomes.read(id), seen);
    if (!facts.index.concerns(id)) return seen;
    for (const name of cells.run(values.properties.names(id))) {
      cells.run(
        values.properties.given(id, name, () => false),
        seen,
      );
    }
    return seen;
  }

  /** A node that lacks what is read is looked at, but gives nothing. */
  #isStored({ id, variant }: Cell): boolean {
    return this.#engine.facts.world.entity(id).props.some(({ key }) => headOf(key ?? '') === variant);
  }

  /** Whether it leads to a value that something has. A cell outlives, for one, the `like` link that called for it. */
  #isInUse(start: Cell, unused: Set<Cell>): boolean {
    const { values, prototypes, displays } = this.#engine;
    const seen = new Set<Cell>();
    const paths = [[start].values() as Iterator<Cell, undefined>];
    while (paths.length > 0) {
      const cell = paths[paths.length - 1].next().value;
      if (!cell) paths.pop();
      if (!cell || cell.state !== 'clean' || unused.has(cell) || seen.has(cell)) continue;
      const { table, id, variant } = cell;
      if (table === prototypes.sheets || (table === displays.outcomes && variant === TOP)) return true;
      if (table === values.drives && this.#cellsOf(id).includes(cell)) return true;
      seen.add(cell);
      paths.push(cell.readers[Symbol.iterator]());
    }
    for (const cell of seen) unused.add(cell);
    return false;
  }
}

/** False once the set is full. */
function addUpTo(found: Set<Id>, entities: readonly Id[], start: Id, limit: number): boolean {
  for (const entity of entities) if (entity !== start && found.size < limit) found.add(entity);
  return found.size < limit;
}

import { EMPTY_ARRAY } from '../../syntax/data.ts';
import { TOP, type Id } from '../../world/records.ts';
import { findEntity } from '../../world/tree.ts';
import { isMetaLink } from '../keywords.ts';
import { firstSegment } from '../paths.ts';
import { isValue } from '../result.ts';
import type { Engine } from './engine.ts';
import type { Inheritors } from './inheritors.ts';
import type { Cell } from './queries.ts';

/** Bounds the work per entity asked for: how many dependents of a cell are followed, and entities evaluated first. */
const WORK_PER_RESULT = 2;

/** Walks the graph of cells, to find the entities that an entity depends on, and those that depend on it. */
export class DependencyTracer {
  readonly #engine: Engine;
  readonly #inheritors: Inheritors;
  /** Entities that may lack cells, since evaluation is lazy. Filled when dependents are first asked for. */
  #unevaluated: Set<Id> | undefined;

  constructor(engine: Engine, inheritors: Inheritors) {
    this.#engine = engine;
    this.#inheritors = inheritors;
  }

  /** Notes the entities that may now use other meta links: they were edited, or a link stopped giving them a value. */
  update(edited: readonly Id[], changedCells: readonly Cell[]): void {
    if (!this.#unevaluated) return;
    for (const id of edited) this.#unevaluated.add(id);
    for (const { query, id, value } of changedCells)
      if (query !== this.#engine.interpreter.drivenValues || !isValue(value)) this.#unevaluated.add(id);
  }

  dependencies(id: Id, limit: number): Set<Id> {
    const { inputs, compiler, prototypes, interpreter, runtime } = this.#engine;
    const found = new Set<Id>();
    const reached = new Set(this.#evaluate(id));
    for (const cell of reached) {
      const { query } = cell;
      let entities: readonly Id[] = EMPTY_ARRAY;
      if (query === interpreter.drivenValues) entities = [Number(cell.key), cell.id];
      if (query === interpreter.calls) entities = [Number(cell.key)];
      if (query === inputs.captions || query === inputs.allProperties || query === prototypes.byLink)
        entities = [cell.id];
      if (query === inputs.properties && this.#isStored(cell)) entities = [cell.id];
      if (query === compiler.functions)
        entities = runtime.run(compiler.functions.read(cell.id)).args.map(({ link }) => link);
      if (!addUpTo(found, entities, id, limit)) break;
      if (query !== compiler.selfBindings)
        for (const next of cell.dependencies ?? EMPTY_ARRAY) reached.add(next);
    }
    return found;
  }

  dependents(id: Id, limit: number): Set<Id> {
    this.#catchUp(limit * WORK_PER_RESULT);
    const { inputs, compiler, prototypes, interpreter, displayed } = this.#engine;
    const entity = inputs.world.entity(id);
    const starts = [
      inputs.captions.find(id),
      inputs.allProperties.find(id),
      isMetaLink(entity) ? inputs.structures.find(id) : undefined,
      ...entity.props.map(({ key }) => inputs.properties.find(id, firstSegment(key ?? ''))),
      ...this.#evaluate(id).filter((cell) => cell.query === interpreter.drivenValues && cell.id === id),
    ];
    const found = new Set<Id>();
    const unused = new Set<Cell>();
    const reached = new Set(starts.filter((cell) => cell !== undefined));
    for (const cell of reached) {
      const { query } = cell;
      if (query === compiler.selfBindings) continue;
      let entities: readonly Id[] = EMPTY_ARRAY;
      if (query === interpreter.drivenValues && cell.id !== id) entities = [Number(cell.key), cell.id];
      if (query === interpreter.calls) entities = [Number(cell.key)];
      if (query === prototypes.byLink || query === prototypes.declarations) entities = [cell.id];
      if (query === displayed.results && cell.key === TOP && isMetaLink(inputs.world.get(cell.id)))
        entities = [cell.id];
      if (entities.some((each) => !found.has(each)) && !this.#isInUse(cell, unused)) continue;
      if (!addUpTo(found, entities, id, limit)) break;
      let budget = limit * WORK_PER_RESULT;
      for (const dependent of cell.dependents) {
        if (budget-- === 0) break;
        reached.add(dependent);
      }
    }
    return found;
  }

  /** Evaluates up to `budget` entities; the rest wait for the next call. What is on screen has its cells already. */
  #catchUp(budget: number): void {
    const { world } = this.#engine.inputs;
    if (!this.#unevaluated) {
      this.#unevaluated = new Set();
      for (const link of world.metaLinks) this.#unevaluated.add(link).add(world.link(link).owner);
      for (const id of this.#inheritors.all()) this.#unevaluated.add(id);
    }
    for (const id of this.#unevaluated) {
      if (budget-- === 0) break;
      this.#unevaluated.delete(id);
      if (findEntity(world, id)) this.#evaluate(id);
    }
  }

  /** Evaluates all the values of an entity, and returns the cells that they come from. */
  #evaluate(id: Id): Cell[] {
    const { runtime, inputs, resolver, displayed, compiler } = this.#engine;
    const cells: Cell[] = [];
    if (compiler.hasResult(id)) runtime.run(displayed.results.read(id), cells);
    if (!inputs.index.isAffected(id)) return cells;
    for (const name of runtime.run(resolver.names(id)))
      runtime.run(resolver.resolveExplicit(id, name), cells);
    return cells;
  }

  /** A node that lacks the property read has an input cell for it, but contributes no value. */
  #isStored({ id, key }: Cell): boolean {
    return this.#engine.inputs.world.entity(id).props.some((entry) => firstSegment(entry.key ?? '') === key);
  }

  /** Whether a cell still feeds some entity's value. It can outlive its use, as when a `like` link is removed. */
  #isInUse(start: Cell, unused: Set<Cell>): boolean {
    const { interpreter, prototypes, displayed } = this.#engine;
    const seen = new Set<Cell>();
    const stack = [[start].values() as Iterator<Cell, undefined>];
    while (stack.length > 0) {
      const cell = stack[stack.length - 1].next().value;
      if (!cell) stack.pop();
      if (!cell || cell.state !== 'fresh' || unused.has(cell) || seen.has(cell)) continue;
      const { query, id, key } = cell;
      if (query === prototypes.declarations || (query === displayed.results && key === TOP)) return true;
      if (query === interpreter.drivenValues && this.#evaluate(id).includes(cell)) return true;
      seen.add(cell);
      stack.push(cell.dependents[Symbol.iterator]());
    }
    for (const cell of seen) unused.add(cell);
    return false;
  }
}

/** Adds the entities other than `except`. Returns false once the set has reached the limit. */
function addUpTo(found: Set<Id>, entities: readonly Id[], except: Id, limit: number): boolean {
  for (const entity of entities) if (entity !== except && found.size < limit) found.add(entity);
  return found.size < limit;
}

import type { Data } from '../syntax/data.ts';
import { sameData } from '../syntax/plain.ts';
import { runToEnd, type Coroutine } from '../scheduler/coroutine.ts';
import type { Change } from '../world/change.ts';
import { captionOf, TOP, type Id } from '../world/records.ts';
import { branchOf, findEntity } from '../world/tree.ts';
import type { World } from '../world/world.ts';
import { Engine } from './evaluation/engine.ts';
import { protometaOf } from './evaluation/facts.ts';
import { Influence } from './evaluation/influence.ts';
import { Inheritors } from './evaluation/inheritors.ts';
import { misfitsIn, misfitsInProtometa } from './evaluation/misfits.ts';
import { dataOf, Failure, type ErrorKind, type Outcome } from './evaluation/outcome.ts';
import type { Resolved } from './evaluation/properties.ts';
import { OWN_VALUE } from './evaluation/prototypes.ts';
import { isMetaLink } from './keywords.ts';
import { quote } from './words.ts';

export type { Resolved };

interface MetaError {
  readonly kind: ErrorKind;
  readonly message: string;
}

export interface MetaWarning {
  readonly id: Id;
  readonly message: string;
}

interface Parts {
  readonly engine: Engine;
  readonly inheritors: Inheritors;
  readonly influence: Influence;
}

function partsFor(world: World): Parts {
  const engine = new Engine(world);
  const inheritors = new Inheritors(engine);
  return { engine, inheritors, influence: new Influence(engine, inheritors) };
}

const DEFAULT_LIMIT = 1000;
const goOn = (): boolean => false;

/** The values of a world's properties. It works out only what it is asked for, and keeps that up to date. */
export class Evaluator {
  readonly #world: World;
  #parts: Parts;

  constructor(world: World) {
    this.#world = world;
    this.#parts = partsFor(world);
  }

  get #engine(): Engine {
    return this.#parts.engine;
  }

  /** How many results have been worked out since the world's protometa last changed. */
  get evaluations(): number {
    return this.#engine.cells.evaluations;
  }

  /**
   * Call it after every change, before any other question. Returns the nodes and links, beyond the change's own, for
   * which an earlier answer may no longer hold; or 'all' if the world's protometa changed.
   */
  update(change: Change): ReadonlySet<Id> | 'all' {
    const { facts, cells, values } = this.#engine;
    if (!sameData(values.properties.protometa, protometaOf(this.#world))) {
      this.#parts = partsFor(this.#world);
      return 'all';
    }
    const { inputs, restructured } = facts.update(change);
    const changed = new Set(restructured);
    const altered = cells.propagate(inputs);
    for (const cell of altered) for (const id of cell.subjects) changed.add(id);
    const isConcerned = (id: Id): boolean =>
      findEntity(this.#world, id) !== undefined && facts.index.concerns(id);
    const { inheritors, influence } = this.#parts;
    const touched = [...change.keys(), ...restructured].filter(isConcerned);
    if (inputs.length > 0 || touched.length > 0) inheritors.forget(change, changed);
    inheritors.update(change, restructured, changed);
    influence.update([...restructured, ...touched], altered);
    for (const id of changed) if (!findEntity(this.#world, id)) changed.delete(id);
    return changed;
  }

  /** True if it has only built-in defaults and is no function, so that no property needs looking up. */
  isPlain(id: Id): boolean {
    const { facts, values, cells } = this.#engine;
    const { kind, props } = this.#world.entity(id);
    if (values.properties.worldDefaults[kind].length > 0) return false;
    for (const { key } of props) if (!key?.startsWith('_')) return false;
    if (!facts.index.concerns(id)) return true;
    const names = cells.run(values.properties.names(id));
    return !this.isFunction(id) && [...names].every((name) => name !== OWN_VALUE && name.startsWith('_'));
  }

  /** `undefined` where the default comes from the layout or the theme. 'value' is the node's value. */
  get(id: Id, property: string): Data | undefined {
    return this.resolve(id, property)?.value;
  }

  /** A value and where it comes from. A layout that is the parent's counts as 'built in'. */
  resolve(id: Id, property: string): Resolved | undefined {
    if (property === 'value') return this.#computedValue(id) ?? this.#text(id);
    const { facts, values, displays, cells } = this.#engine;
    const entity = this.#world.entity(id);
    const found = facts.index.concerns(id)
      ? cells.run(values.properties.own(id, property, goOn))
      : values.properties.undriven(entity, property);
    if (found && !(found instanceof Failure)) return found;
    if (property !== 'layout' || entity.kind === 'link') return undefined;
    return { value: cells.run(displays.layoutAbove(id)), source: 'built in' };
  }

  /** The names that steps 1 to 4 offer it, even where the value is absent or wrong. Reserved keys are left out. */
  keysOf(id: Id): string[] {
    const { cells, values } = this.#engine;
    return [...cells.run(values.properties.names(id))].filter((name) => !name.startsWith('_'));
  }

  /** The result to show beside a node's text: what a `value` link drives, or what a function works out. */
  shownValue(node: Id): Data | undefined {
    return this.#computedValue(node)?.value;
  }

  isFunction(node: Id): boolean {
    return this.#engine.wiring.isFunction(node);
  }

  /** Whether it is, or is part of, a prototype whose meta links are worked out only for its inheritors. */
  isTemplate(id: Id): boolean {
    const world = this.#world;
    let entity = world.entity(id);
    while (entity.kind === 'node' && isMetaLink(world.get(entity.owner))) {
      if (isMetaLink(world.get(entity.owner), 'like')) return true;
      entity = world.entity(world.link(entity.owner).owner);
    }
    return false;
  }

  /** `undefined` if it reads what is absent, or is worked out only for inheritors and fails for none. */
  carried(link: Id): { value: Data } | { error: MetaError } | undefined {
    const error = this.errorOf(link);
    if (error) return { error };
    const outcome = this.#outcome(link);
    return outcome === undefined || outcome instanceof Failure ? undefined : { value: dataOf(outcome) };
  }

  /** The error of a meta link or function node. In a prototype, it may be the error for one of the inheritors. */
  errorOf(id: Id): MetaError | undefined {
    if (!this.#hasOutcome(id)) return undefined;
    const own = this.#outcome(id);
    if (own instanceof Failure) return { kind: own.kind, message: own.message };
    const inherited = this.#parts.inheritors.failureOf(id);
    if (!inherited) return undefined;
    const { failure, inheritor } = inherited;
    const message = `For ${quote(captionOf(this.#world.entity(inheritor)))}: ${failure.message}`;
    return { kind: failure.kind, message };
  }

  /** The first error on the way to a property's value, be it that of its own meta link or of a prototype's. */
  errorFor(id: Id, property: string): MetaError | undefined {
    const { facts, cells, values } = this.#engine;
    if (!facts.index.concerns(id)) return undefined;
    const found = cells.run(
      values.properties.given(id, property === 'value' ? OWN_VALUE : property, () => true),
    );
    return found instanceof Failure ? { kind: found.kind, message: found.message } : undefined;
  }

  /** Every error and every stored value of the wrong kind, in the document's order. It visits the whole world. */
  warnings(): MetaWarning[] {
    return runToEnd(this.checking());
  }

  /** The same, with pauses. The world must not change in them. */
  *checking(): Coroutine<MetaWarning[]> {
    const world = this.#world;
    // The keys of plain data only happen to look like Thinker's own.
    if (world.top.form !== 'world') return [];
    const warnings = misfitsInProtometa(protometaOf(world)).map((message) => ({
      id: world.title.id,
      message,
    }));
    let visited = 0;
    for (const { id, kind, props, owner } of branchOf(world, TOP)) {
      if (++visited % 256 === 0) yield visited / world.idLimit;
      if (props.length > 0) for (const message of misfitsIn(kind, props)) warnings.push({ id, message });
      // The link that a function hangs from reports its error.
      const error = kind === 'node' && isMetaLink(world.get(owner)) ? undefined : this.errorOf(id);
      if (error) warnings.push({ id, message: error.message });
    }
    return warnings;
  }

  /** The nodes and links that its values depend on, however indirectly; the nearest first. */
  dependencies(id: Id, limit = DEFAULT_LIMIT): ReadonlySet<Id> {
    return this.#parts.influence.dependencies(id, limit);
  }

  /** The nodes and links that its values feed, however indirectly; the nearest first. */
  dependents(id: Id, limit = DEFAULT_LIMIT): ReadonlySet<Id> {
    return this.#parts.influence.dependents(id, limit);
  }

  #hasOutcome(id: Id): boolean {
    return isMetaLink(this.#world.get(id)) || this.isFunction(id);
  }

  #outcome(id: Id): Outcome {
    const { cells, displays } = this.#engine;
    return this.#hasOutcome(id) ? cells.run(displays.outcomes.read(id)) : undefined;
  }

  #computedValue(id: Id): Resolved | undefined {
    const { facts, cells, values } = this.#engine;
    if (!facts.index.concerns(id)) return undefined;
    const driven = cells.run(values.properties.given(id, OWN_VALUE, goOn));
    if (driven && !(driven instanceof Failure)) return driven;
    const result = this.isFunction(id) ? this.#outcome(id) : undefined;
    return result === undefined || result instanceof Failure
      ? undefined
      : { value: dataOf(result), source: 'driven' };
  }

  #text(id: Id): Resolved | undefined {
    const value = this.#engine.facts.value(id);
    return value === undefined ? undefined : { value, source: 'stored' };
  }
}

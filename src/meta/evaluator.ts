/**
 * Evaluates properties, meta links and function nodes, lazily and incrementally. In evaluation/:
 * - queries.ts is the algorithm (memoised queries and their invalidation); engine.ts puts the queries together.
 * - inputs.ts and meta-index.ts read the world, and turn a change into invalidated inputs.
 * - resolver.ts finds a property's value, with prototypes.ts for inheritance.
 * - compiler.ts reads meta links and function nodes; interpreter.ts and call.ts evaluate them.
 * - displayed-values.ts, inheritors.ts and dependency-tracer.ts find the results, errors and dependencies to show.
 */
import { runToEnd, type Coroutine } from '../scheduler/coroutine.ts';
import { EMPTY_ARRAY, lookUp, sameData, type Data } from '../syntax/data.ts';
import type { Change } from '../world/change.ts';
import { captionOf, NO_ID, TOP, type Id } from '../world/records.ts';
import { branchOf, findEntity } from '../world/tree.ts';
import type { World } from '../world/world.ts';
import { isKnownName } from './appearance-properties.ts';
import { DependencyTracer } from './evaluation/dependency-tracer.ts';
import { Engine } from './evaluation/engine.ts';
import { protometaOf } from './evaluation/inputs.ts';
import { Inheritors } from './evaluation/inheritors.ts';
import { validateProperties, validateProtometa } from './validation.ts';
import { drivenName, OWN_VALUE } from './evaluation/prototypes.ts';
import type { Resolved } from './evaluation/resolver.ts';
import { isMetaLink, type Scope } from './keywords.ts';
import { Failure, isValue, toData, type Result } from './result.ts';
import { quote } from './messages.ts';
import { ValueList } from './value-list.ts';

export type { Resolved };

type MetaError = Pick<Failure, 'kind' | 'message'>;

export interface MetaWarning {
  readonly id: Id;
  readonly message: string;
}

const MAX_TRACED_ENTITIES = 1000;

export class Evaluator {
  readonly #world: World;
  #engine!: Engine;
  #inheritors!: Inheritors;
  #tracer!: DependencyTracer;

  constructor(world: World) {
    this.#world = world;
    this.#reset();
  }

  /** How many queries have run since the world's protometa last changed. */
  get evaluations(): number {
    return this.#engine.runtime.evaluations;
  }

  /**
   * Must be called after every change, before any other method. Returns the entities, beyond the change's own, for
   * which an earlier answer may no longer hold; or 'all' if the world's protometa changed, or the prototypes that serve all of it.
   */
  update(change: Change): ReadonlySet<Id> | 'all' {
    const { inputs, runtime, resolver } = this.#engine;
    if (!sameData(resolver.protometa, protometaOf(this.#world)) || inputs.index.isOutdated(change)) {
      this.#reset();
      return 'all';
    }
    const { touched, restructured } = inputs.update(change);
    const changed = new Set(restructured);
    const cells = runtime.invalidate(touched);
    for (const { query, id, key } of cells)
      for (const entity of query.definition?.affects?.(id, key) ?? EMPTY_ARRAY) changed.add(entity);
    const isAffected = (id: Id): boolean => !!findEntity(this.#world, id) && inputs.index.isAffected(id);
    const edited = [...change.keys(), ...restructured].filter(isAffected);
    if (touched.length > 0 || edited.length > 0) this.#inheritors.invalidate(change, changed);
    this.#inheritors.update(change, restructured, changed);
    this.#tracer.update([...restructured, ...edited], cells);
    for (const id of changed) if (!findEntity(this.#world, id)) changed.delete(id);
    return changed;
  }

  /** True if an entity has only built-in defaults and is no function, so that no property needs looking up. */
  hasOnlyDefaults(id: Id): boolean {
    const { inputs, resolver, runtime } = this.#engine;
    const { kind, props } = this.#world.entity(id);
    if (resolver.worldDefaults[kind].length > 0) return false;
    for (const { key } of props) if (!key?.startsWith('_')) return false;
    if (!inputs.index.isAffected(id)) return true;
    const names = runtime.run(resolver.names(id));
    return !this.isFunction(id) && [...names].every((name) => name !== OWN_VALUE && name.startsWith('_'));
  }

  /** True if no formula or default touches an entity, and it stores only the user's own data, which changes no look. */
  hasOnlyData(id: Id): boolean {
    const { inputs, resolver } = this.#engine;
    if (inputs.index.isAffected(id)) return this.hasOnlyDefaults(id);
    const { kind, props } = this.#world.entity(id);
    for (const { key } of props) if (isKnownName(kind, key)) return false;
    return resolver.worldDefaults[kind].length === 0;
  }

  /** A quick test: false only if nothing but its built-in default can give an entity this property, which has no dot. */
  mayBeSet(id: Id, property: string): boolean {
    const { inputs, resolver } = this.#engine;
    const { kind, props } = this.#world.entity(id);
    return (
      inputs.index.isAffected(id) ||
      lookUp(props, property) !== undefined ||
      lookUp(resolver.worldDefaults[kind], property) !== undefined
    );
  }

  /** `undefined` where the default comes from the layout or the theme. The property 'value' is the node's value. */
  get(id: Id, property: string): Data | undefined {
    return this.resolve(id, property)?.value;
  }

  /** A property's value and its source. A layout inherited from the parent counts as 'built in'. */
  resolve(id: Id, property: string): Resolved | undefined {
    const { inputs, displayed, runtime } = this.#engine;
    if (property === 'value') {
      const value = inputs.value(id);
      return this.#resolveComputed(id) ?? (value === undefined ? undefined : { value, source: 'stored' });
    }
    const found = this.resolveOwn(id, property);
    if (found || property !== 'layout' || this.#world.entity(id).kind === 'link') return found;
    return { value: runtime.run(displayed.inheritedLayout(id)), source: 'built in' };
  }

  /** Like `resolve`, for any property but 'value', and with no layout from the parent. */
  resolveOwn(id: Id, property: string): Resolved | undefined {
    const { inputs, resolver, runtime } = this.#engine;
    const found = inputs.index.isAffected(id)
      ? runtime.run(resolver.resolve(id, property))
      : resolver.resolveStatic(this.#world.entity(id), property);
    return isValue(found) ? found : undefined;
  }

  /** The names that are driven, stored, inherited or in the world's protometa, valid or not; but no reserved keys. */
  propertyNames(id: Id): string[] {
    const { runtime, resolver } = this.#engine;
    return [...runtime.run(resolver.names(id))].filter((name) => !name.startsWith('_'));
  }

  /** The result to show beside a node's text: what a `value` link drives, or a function's result. */
  computedValue(node: Id): Data | undefined {
    return this.#resolveComputed(node)?.value;
  }

  /** A property's values in a scope. It is the same object for as long as they are the same. */
  collect(id: Id, over: Scope, read: string): ValueList | undefined {
    const { runtime, interpreter } = this.#engine;
    const list = runtime.run(
      interpreter.evaluateLink(
        { link: NO_ID, target: id, isNested: false, read, over, constant: undefined },
        id,
      ),
    );
    return list instanceof ValueList ? list : undefined;
  }

  isFunction(node: Id): boolean {
    return this.#engine.compiler.isFunction(node);
  }

  /** Whether a node is, or is in a formula of, a prototype whose meta links are evaluated only for inheritors. */
  isWithinInlinePrototype(id: Id): boolean {
    const world = this.#world;
    let entity = world.entity(id);
    while (entity.kind === 'node' && isMetaLink(world.get(entity.owner))) {
      if (isMetaLink(world.get(entity.owner), 'like')) return true;
      entity = world.entity(world.link(entity.owner).owner);
    }
    return false;
  }

  /** A meta link's value or error. `undefined` if it reads what is absent, or is in a template and never fails. */
  linkResult(link: Id): { value: Data } | { error: MetaError } | undefined {
    const error = this.errorOf(link);
    if (error) return { error };
    const result = this.#result(link);
    return isValue(result) ? { value: toData(result) } : undefined;
  }

  /** The error of a meta link or function node. In a prototype, it may be the error for one of the inheritors. */
  errorOf(id: Id): MetaError | undefined {
    if (!this.#engine.compiler.hasResult(id)) return undefined;
    const own = this.#result(id);
    if (own instanceof Failure) return { kind: own.kind, message: own.message };
    const inherited = this.#inheritors.failureOf(id);
    if (!inherited) return undefined;
    const { kind, message } = inherited.failure;
    return { kind, message: `For ${quote(captionOf(this.#world.entity(inherited.inheritor)))}: ${message}` };
  }

  /** The first error met in resolving a property, whether in the entity's own meta link or in a prototype's. */
  propertyError(id: Id, property: string): MetaError | undefined {
    const { inputs, runtime, resolver } = this.#engine;
    if (!inputs.index.isAffected(id)) return undefined;
    const found = runtime.run(resolver.resolveExplicit(id, drivenName(property), () => true));
    return found instanceof Failure ? { kind: found.kind, message: found.message } : undefined;
  }

  /** Every error and every stored value of the wrong kind, in the world's order. It visits the whole world. */
  warnings(): MetaWarning[] {
    return runToEnd(this.collectWarnings());
  }

  /** `warnings` as a coroutine. The world must not change while it is paused. */
  *collectWarnings(): Coroutine<MetaWarning[]> {
    const world = this.#world;
    // In a file of plain data, keys such as `color` are not Thinker's properties.
    if (world.top.form !== 'world') return [];
    const title = world.title.id;
    const warnings = validateProtometa(protometaOf(world)).map((message) => ({ id: title, message }));
    let visited = 0;
    for (const { id, kind, props, owner } of branchOf(world, TOP)) {
      if (++visited % 256 === 0) yield visited / world.idLimit;
      if (props.length > 0)
        for (const message of validateProperties(kind, props)) warnings.push({ id, message });
      // A nested function's error is reported by the link that it hangs from.
      const error = kind === 'node' && isMetaLink(world.get(owner)) ? undefined : this.errorOf(id);
      if (error) warnings.push({ id, message: error.message });
    }
    return warnings;
  }

  /** The entities that this entity's values depend on, however indirectly; the nearest first. */
  dependencies(id: Id, limit = MAX_TRACED_ENTITIES): ReadonlySet<Id> {
    return this.#tracer.dependencies(id, limit);
  }

  /** The entities whose values depend on this entity, however indirectly; the nearest first. */
  dependents(id: Id, limit = MAX_TRACED_ENTITIES): ReadonlySet<Id> {
    return this.#tracer.dependents(id, limit);
  }

  #reset(): void {
    this.#engine = new Engine(this.#world);
    this.#inheritors = new Inheritors(this.#engine);
    this.#tracer = new DependencyTracer(this.#engine, this.#inheritors);
  }

  #result(id: Id): Result {
    const { runtime, compiler, displayed } = this.#engine;
    return compiler.hasResult(id) ? runtime.run(displayed.results.read(id)) : undefined;
  }

  #resolveComputed(id: Id): Resolved | undefined {
    const { inputs, runtime, resolver } = this.#engine;
    if (!inputs.index.isAffected(id)) return undefined;
    const driven = runtime.run(resolver.resolveExplicit(id, OWN_VALUE));
    if (isValue(driven)) return driven;
    const result = this.isFunction(id) ? this.#result(id) : undefined;
    return isValue(result) ? { value: toData(result), source: 'driven' } : undefined;
  }
}

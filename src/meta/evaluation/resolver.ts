/**
 * Finds a property's value. The first of these that has a valid one wins: a meta link labelled with the property's
 * name, the stored property, a prototype (these three are “explicit”), the world's protometa, the built-in default.
 */
import { DEFAULT_LAYOUT } from '../../layout/layouts.ts';
import { isRecordBlock, lookUp, EMPTY_ARRAY, type Data, type Entry } from '../../syntax/data.ts';
import { TOP, type Entity, type Id } from '../../world/records.ts';
import { builtInDefault, validPart } from '../built-in.ts';
import { entriesOf, lookUpPath, prefixesOf, withPath } from '../paths.ts';
import { Failure, isValue, toData, type Result } from '../result.ts';
import { protometaOf, type WorldInputs } from './inputs.ts';
import { prototypeChain, type Declarations, type Prototypes } from './prototypes.ts';
import type { Computation, Query } from './queries.ts';

export interface Resolved {
  readonly value: Data;
  readonly source: 'driven' | 'stored' | 'prototype' | 'world' | 'built in';
  /** The meta link that drives the property, or the prototype that gives it. */
  readonly from?: Id;
  /** The prototype's meta link, if one drives the inherited value. */
  readonly prototypeLink?: Id;
}

/** Called for each meta link that fails. True ends the search with that failure; false tries the next source. */
type StopAt = (failure: Failure, link: Id) => boolean;

type Resolution = Computation<Resolved | Failure | undefined>;

export class PropertyResolver {
  readonly protometa: Data | undefined;
  readonly worldDefaults: Readonly<Record<Entity['kind'], readonly Entry[]>>;
  readonly #inputs: WorldInputs;
  readonly #prototypes: Prototypes;
  readonly #drivenValues: Query<Result>;

  constructor(inputs: WorldInputs, prototypes: Prototypes, drivenValues: Query<Result>) {
    this.#inputs = inputs;
    this.#prototypes = prototypes;
    this.#drivenValues = drivenValues;
    this.protometa = protometaOf(inputs.world);
    const defaults = (kind: string): readonly Entry[] => entriesOf(lookUp(entriesOf(this.protometa), kind));
    this.worldDefaults = { node: defaults('node'), link: defaults('link') };
  }

  /** The stored value or the default: all there is for an entity that no meta link affects. */
  resolveStatic(entity: Entity, name: string): Resolved | undefined {
    return this.#stored(entity, name) ?? this.#default(entity, name);
  }

  /** Tries every source, but does not inherit `layout` from the parent. */
  *resolve(id: Id, name: string, stopAt?: StopAt): Resolution {
    const entity = this.#inputs.structure(id);
    if (!this.#inputs.index.isAffected(id)) return this.resolveStatic(entity, name);
    const found = (yield* this.resolveExplicit(id, name, stopAt)) ?? this.#default(entity, name);
    if (found instanceof Failure) return found;
    const own = yield* this.#prototypes.declarations.read(id);
    if (!own.drivesFields || (found && !isRecordBlock(found.value))) return found;
    // Meta links with dotted labels, such as `position.x`, are merged into the record.
    const labels = [own, ...prototypeChain(own, name)].flatMap(({ drivers }) => [...drivers.keys()]);
    let merged = found;
    for (const label of new Set(labels.filter((each) => each.startsWith(`${name}.`)))) {
      this.#inputs.stored(id, label);
      if (lookUp(entity.props, label) !== undefined) continue;
      const field = yield* this.resolveExplicit(id, label, stopAt);
      if (field instanceof Failure) return field;
      if (!field || (field.source !== 'driven' && field.prototypeLink === undefined)) continue;
      const entries = withPath(entriesOf(merged?.value), label.slice(name.length + 1), field.value);
      merged = { ...field, value: { kind: 'record', entries } };
    }
    return merged;
  }

  /** The value that a meta link reads: like `resolve`, but a node inherits `layout` from its ancestors. */
  *read(id: Id, name: string, stopAt: StopAt): Computation<Data | Failure | undefined> {
    const isInherited = name === 'layout' && this.#inputs.structure(id).kind === 'node';
    for (let at = id; at !== TOP; at = this.#inputs.parent(at)) {
      if (isInherited && this.#inputs.structure(at).kind === 'link') continue;
      const found = yield* this.resolve(at, name, stopAt);
      if (found || !isInherited) return found instanceof Failure ? found : found?.value;
    }
    return DEFAULT_LAYOUT;
  }

  /** Tries the entity's meta links, its stored properties and its prototypes, but no defaults. */
  *resolveExplicit(id: Id, name: string, stopAt?: StopAt): Resolution {
    const entity = this.#inputs.structure(id);
    const own = yield* this.#prototypes.declarations.read(id);
    const mayDrive = (by: Declarations): boolean => !own.isInlinePrototype && by.drivers.size > 0;
    const direct =
      (mayDrive(own) && (yield* this.#driven(entity, own, name, stopAt))) || this.#stored(entity, name);
    if (direct || own.bases.length === 0) return direct;
    for (const prototype of prototypeChain(own, name)) {
      const found = mayDrive(prototype) ? yield* this.#driven(entity, prototype, name, stopAt) : undefined;
      if (found instanceof Failure) return found;
      if (found)
        return { value: found.value, source: 'prototype', from: prototype.id, prototypeLink: found.from };
      const value = validPart(entity.kind, name, lookUpPath(prototype.props, name));
      if (value !== undefined) return { value, source: 'prototype', from: prototype.id };
    }
    return undefined;
  }

  /** Every name in the entity's explicit sources and the world's protometa, whether or not it has a valid value. */
  *names(id: Id): Computation<Set<string>> {
    const entity = this.#inputs.world.entity(id);
    const names = new Set<string>();
    const add = (props: readonly Entry[], declarations?: Declarations): void => {
      for (const { key } of props) if (key !== null) names.add(key);
      for (const name of declarations?.drivers.keys() ?? EMPTY_ARRAY) names.add(name);
    };
    const own = this.#inputs.index.isAffected(id) ? yield* this.#prototypes.declarations.read(id) : undefined;
    add(entity.props, own);
    for (const prototype of prototypeChain(own)) add(prototype.props, prototype);
    add(this.worldDefaults[entity.kind]);
    return names;
  }

  #stored(entity: Entity, name: string): Resolved | undefined {
    const value = validPart(entity.kind, name, this.#inputs.stored(entity.id, name));
    return value === undefined ? undefined : { value, source: 'stored' };
  }

  #default(entity: Entity, name: string): Resolved | undefined {
    const ofWorld = validPart(entity.kind, name, lookUpPath(this.worldDefaults[entity.kind], name));
    if (ofWorld !== undefined) return { value: ofWorld, source: 'world' };
    const value = builtInDefault(entity, name);
    return value === undefined ? undefined : { value, source: 'built in' };
  }

  /** The value from the meta link labelled `name`, or else from a record that a link with a shorter label drives. */
  *#driven(entity: Entity, { drivers }: Declarations, name: string, stopAt?: StopAt): Resolution {
    for (const label of prefixesOf(name)) {
      const link = drivers.get(label);
      if (link === undefined) continue;
      const result = yield* this.#drivenValues.read(entity.id, link);
      if (result instanceof Failure && stopAt?.(result, link)) return result;
      if (!isValue(result)) continue;
      const whole = toData(result);
      const field = (): Data | undefined => lookUpPath(entriesOf(whole), name.slice(label.length + 1));
      const value = label === name ? whole : validPart(entity.kind, name, field());
      if (value !== undefined) return { value, source: 'driven', from: link };
    }
    return undefined;
  }
}

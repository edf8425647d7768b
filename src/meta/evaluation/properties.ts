/** The five steps by which a property gets its value. */
import { isBlock, lookUp, NOTHING, type Data, type Entry } from '../../syntax/data.ts';
import { TOP, type Id, type Entity } from '../../world/records.ts';
import { builtInDefault, usable } from '../built-in.ts';
import { entriesOf, lookUpPath, prefixesOf, withPath } from '../paths.ts';
import type { Steps, Table } from './cells.ts';
import { protometaOf, type Facts } from './facts.ts';
import { dataOf, Failure, type Outcome } from './outcome.ts';
import { lineageOf, type Prototypes, type Sheet } from './prototypes.ts';

export interface Resolved {
  readonly value: Data;
  readonly source: 'driven' | 'stored' | 'prototype' | 'world' | 'built in';
  /** The meta link that drives it, or the prototype that gives it. */
  readonly from?: Id;
  /** The prototype's meta link, if one worked it out. */
  readonly through?: Id;
}

/**
 * Told of each meta link that fails on the way. True ends the search with that failure, which is for a reader in the
 * same loop; anyone else gets the next step.
 */
export type Stop = (failure: Failure, link: Id) => boolean;

type Found = Resolved | Failure | undefined;

export const TOP_LAYOUT = 'radial';

export class Properties {
  readonly protometa: Data | undefined;
  readonly worldDefaults: Readonly<Record<Entity['kind'], readonly Entry[]>>;
  readonly #facts: Facts;
  readonly #prototypes: Prototypes;
  readonly #drives: Table<Outcome>;

  /** `drives` has what each meta link gives to each node or link that it is worked out for. */
  constructor(facts: Facts, prototypes: Prototypes, drives: Table<Outcome>) {
    this.#facts = facts;
    this.#prototypes = prototypes;
    this.#drives = drives;
    this.protometa = protometaOf(facts.world);
    const defaultsFor = (kind: string): readonly Entry[] =>
      entriesOf(lookUp(entriesOf(this.protometa), kind));
    this.worldDefaults = { node: defaultsFor('node'), link: defaultsFor('link') };
  }

  /** Steps 2, 4 and 5, which are all there is where no meta link is concerned. It leaves out the parent's layout. */
  undriven(entity: Entity, name: string): Resolved | undefined {
    return this.#stored(entity, name) ?? this.#default(entity, name);
  }

  /** Steps 1 to 5, but for the parent's layout. */
  *own(id: Id, name: string, stop: Stop): Steps<Found> {
    const entity = this.#facts.structure(id);
    if (!this.#facts.index.concerns(id)) return this.undriven(entity, name);
    const found = (yield* this.given(id, name, stop)) ?? this.#default(entity, name);
    if (found instanceof Failure) return found;
    const sheet = yield* this.#prototypes.sheets.read(id);
    return sheet.drivesParts ? yield* this.#withParts(entity, sheet, name, found, stop) : found;
  }

  /** Steps 1 to 5, as a meta link reads them. */
  *read(id: Id, name: string, stop: Stop): Steps<Data | Failure | undefined> {
    const isInherited = name === 'layout' && this.#facts.structure(id).kind === 'node';
    for (let at = id; at !== TOP; at = this.#facts.parent(at)) {
      if (isInherited && this.#facts.structure(at).kind === 'link') continue;
      const found = yield* this.own(at, name, stop);
      if (found || !isInherited) return found instanceof Failure ? found : found?.value;
    }
    return TOP_LAYOUT;
  }

  /** Steps 1 to 3. */
  *given(id: Id, name: string, stop: Stop): Steps<Found> {
    const entity = this.#facts.structure(id);
    const sheet = yield* this.#prototypes.sheets.read(id);
    const isDriven = (by: Sheet): boolean => !sheet.isTemplate && by.drivers.size > 0;
    const own =
      (isDriven(sheet) && (yield* this.#driven(entity, sheet, name, stop))) || this.#stored(entity, name);
    if (own || sheet.bases.length === 0) return own;
    for (const prototype of lineageOf(sheet, name)) {
      const found = isDriven(prototype) ? yield* this.#driven(entity, prototype, name, stop) : undefined;
      if (found instanceof Failure) return found;
      if (found) return { value: found.value, source: 'prototype', from: prototype.id, through: found.from };
      const value = usable(entity.kind, name, lookUpPath(prototype.props, name));
      if (value !== undefined) return { value, source: 'prototype', from: prototype.id };
    }
    return undefined;
  }

  /** Every name that steps 1 to 4 offer, whether or not it ends with a value. */
  *names(id: Id): Steps<Set<string>> {
    const entity = this.#facts.world.entity(id);
    const names = new Set<string>();
    const add = (props: readonly Entry[], sheet?: Sheet): void => {
      for (const { key } of props) if (key !== null) names.add(key);
      for (const name of sheet?.drivers.keys() ?? NOTHING) names.add(name);
    };
    const sheet = this.#facts.index.concerns(id) ? yield* this.#prototypes.sheets.read(id) : undefined;
    add(entity.props, sheet);
    for (const prototype of lineageOf(sheet)) add(prototype.props, prototype);
    add(this.worldDefaults[entity.kind]);
    return names;
  }

  #stored(entity: Entity, name: string): Resolved | undefined {
    const value = usable(entity.kind, name, this.#facts.stored(entity.id, name));
    return value === undefined ? undefined : { value, source: 'stored' };
  }

  #default(entity: Entity, name: string): Resolved | undefined {
    const ofWorld = usable(entity.kind, name, lookUpPath(this.worldDefaults[entity.kind], name));
    if (ofWorld !== undefined) return { value: ofWorld, source: 'world' };
    const value = builtInDefault(entity, name);
    return value === undefined ? undefined : { value, source: 'built in' };
  }

  /** From the link with that label, or else from inside a record that a link with a shorter label carries. */
  *#driven(entity: Entity, { drivers }: Sheet, name: string, stop: Stop): Steps<Found> {
    for (const label of prefixesOf(name)) {
      const link = drivers.get(label);
      if (link === undefined) continue;
      const outcome = yield* this.#drives.read(entity.id, link);
      if (outcome instanceof Failure) {
        if (stop(outcome, link)) return outcome;
      } else if (outcome !== undefined) {
        const whole = dataOf(outcome);
        const part = (): Data | undefined => lookUpPath(entriesOf(whole), name.slice(label.length + 1));
        const value = label === name ? whole : usable(entity.kind, name, part());
        if (value !== undefined) return { value, source: 'driven', from: link };
      }
    }
    return undefined;
  }

  /** Merges into a record the parts of it that are driven. */
  *#withParts(
    entity: Entity,
    sheet: Sheet,
    name: string,
    whole: Resolved | undefined,
    stop: Stop,
  ): Steps<Found> {
    if (whole && !(isBlock(whole.value) && whole.value.kind === 'record')) return whole;
    const sheets = [sheet, ...lineageOf(sheet, name)];
    const labels = sheets.flatMap(({ drivers }) => [...drivers.keys()]);
    let merged = whole;
    for (const label of new Set(labels.filter((each) => each.startsWith(`${name}.`)))) {
      this.#facts.stored(entity.id, label);
      if (lookUp(entity.props, label) !== undefined) continue;
      const part = yield* this.given(entity.id, label, stop);
      if (part instanceof Failure) return part;
      if (!part || (part.source !== 'driven' && part.through === undefined)) continue;
      const entries = withPath(entriesOf(merged?.value), label.slice(name.length + 1), part.value);
      merged = { ...part, value: { kind: 'record', entries } };
    }
    return merged;
  }
}

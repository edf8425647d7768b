import type { Change, RecordChange } from '../../world/change.ts';
import { captionOf, nameOf, NO_ID, TOP, type Id } from '../../world/records.ts';
import { branchOf, childrenOf, findEntity, referencesTo } from '../../world/tree.ts';
import { isMetaLink, settingOf } from '../keywords.ts';
import type { Engine } from './engine.ts';
import { placeOf } from './meta-index.ts';
import { Failure } from './outcome.ts';
import { OWN_VALUE } from './prototypes.ts';

/** Who inherits from a prototype, and for whom its meta links fail. The answers last until an edit may alter them. */
export class Inheritors {
  readonly #engine: Engine;
  /** By a prototype's meta link: the first inheritor for which it fails. */
  readonly #victims = new Map<Id, Id | undefined>();
  /** By a meta link that failed for none: those that have changed since, for which alone it may fail now. */
  readonly #unchecked = new Map<Id, Set<Id>>();
  /** The links and function nodes whose error has been looked for among inheritors. */
  readonly #asked = new Set<Id>();
  /** The `like` links to `@self` and `@parent`, which no index of names can find. */
  #relative: Map<Id | Failure, Id[]> | undefined;

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  /** Everything that some prototype serves. */
  all(): Set<Id> {
    const { world } = this.#engine.facts;
    const found = new Set<Id>();
    const descended = new Set<Id>();
    for (const link of world.metaLinks)
      if (isMetaLink(world.get(link), 'like')) this.#addServed(link, found, descended);
    return found;
  }

  /** How a meta link or function node in a prototype fails, for the first inheritor whose property it fails to drive. */
  failureOf(id: Id): { failure: Failure; inheritor: Id } | undefined {
    const { cells, wiring, displays, facts } = this.#engine;
    const { driver, self } = cells.run(wiring.enclosures.read(id));
    if (driver === NO_ID || isMetaLink(facts.world.get(driver), 'like')) return undefined;
    if (this.#likesTo(self).length === 0) return undefined;
    this.#asked.add(id);
    if (!this.#victims.has(driver)) {
      this.#victims.set(
        driver,
        this.#findVictim(self, driver, this.#unchecked.get(driver) ?? this.#of(self)),
      );
      this.#unchecked.delete(driver);
    }
    const inheritor = this.#victims.get(driver);
    if (inheritor === undefined) return undefined;
    const failure = cells.run(displays.outcomes.read(id, inheritor));
    return failure instanceof Failure ? { failure, inheritor } : undefined;
  }

  /** Forgets its answers, and adds to `changed` those that they were about. `changed` has all that the edit altered. */
  forget(change: Change, changed: Set<Id>): void {
    const isLocal = [...change.values()].every(keepsLineage);
    if (!isLocal) this.#unchecked.clear();
    for (const [driver, victim] of this.#victims) {
      if (isLocal && victim === undefined) this.#unchecked.set(driver, new Set());
    }
    for (const ids of this.#unchecked.values()) for (const id of [...change.keys(), ...changed]) ids.add(id);
    for (const id of this.#asked) changed.add(id);
    this.#asked.clear();
    this.#victims.clear();
  }

  /** Adds to `changed` the formulas of what may just have become a prototype. */
  update(change: Change, restructured: ReadonlySet<Id>, changed: Set<Id>): void {
    const { facts, prototypes } = this.#engine;
    const { world } = facts;
    if (restructured.size > 0) this.#relative = undefined;
    const links = new Set<Id>();
    for (const id of restructured) for (const link of facts.index.linksOf(id)) links.add(link);
    for (const { before, after } of change.values()) {
      const names = [before, after].map((record) =>
        record && record.kind !== 'top' ? nameOf(record) : undefined,
      );
      if (names[0] === names[1]) continue;
      for (const name of names)
        if (name !== undefined) for (const link of world.referrers(name)) links.add(link);
    }
    const likes = [...links].filter((link) => isMetaLink(world.get(link), 'like'));
    for (const target of new Set(likes.map((link) => prototypes.targetOf(link)))) {
      if (target instanceof Failure || !findEntity(world, target)) continue;
      for (const link of facts.index.linksOf(target))
        for (const { id } of branchOf(world, link)) changed.add(id);
    }
  }

  /** Those that it serves, directly or through other prototypes. */
  #of(prototype: Id): Set<Id> {
    const found = new Set([prototype]);
    const descended = new Set<Id>();
    for (const id of found) for (const link of this.#likesTo(id)) this.#addServed(link, found, descended);
    found.delete(prototype);
    return found;
  }

  /** `descended` has the nodes whose descendants are all found already. */
  #addServed(like: Id, found: Set<Id>, descended: Set<Id>): void {
    const { world } = this.#engine.facts;
    const link = world.link(like);
    const apply = settingOf(link, 'apply');
    if (apply === undefined) found.add(link.owner);
    if (apply !== 'children' && apply !== 'descendants') return;
    const parents = [link.owner];
    for (const parent of parents) {
      if (descended.has(parent)) continue;
      if (apply === 'descendants') descended.add(parent);
      for (const child of childrenOf(world, parent)) {
        found.add(child);
        if (apply === 'descendants') parents.push(child);
      }
    }
  }

  #likesTo(id: Id): Id[] {
    const { facts, prototypes } = this.#engine;
    const { world } = facts;
    const isLike = (link: Id): boolean => isMetaLink(world.get(link), 'like');
    if (!this.#relative) {
      this.#relative = new Map();
      for (const link of [...world.referrers('self'), ...world.referrers('parent')].filter(isLike)) {
        const target = prototypes.targetOf(link);
        const links = this.#relative.get(target) ?? [];
        links.push(link);
        this.#relative.set(target, links);
      }
    }
    const above = facts.linkAbove(id)?.id ?? TOP;
    return [above, ...referencesTo(world, id), ...(this.#relative.get(id) ?? [])].filter(isLike);
  }

  #findVictim(prototype: Id, driver: Id, among: Iterable<Id>): Id | undefined {
    const { cells, values, facts } = this.#engine;
    const label = captionOf(facts.world.link(driver));
    const name = label === 'value' ? OWN_VALUE : label;
    return [...among]
      .filter((id) => id !== prototype && findEntity(facts.world, id))
      .sort((a, b) => a - b)
      .find(
        (id) => cells.run(values.properties.given(id, name, (_, link) => link === driver)) instanceof Failure,
      );
  }
}

/** Whether all that was there before goes on inheriting from the same prototypes. */
function keepsLineage({ before, after }: RecordChange): boolean {
  if (isMetaLink(before) || isMetaLink(after) || before?.kind === 'top' || after?.kind === 'top')
    return false;
  const isRenamed = (before && nameOf(before)) !== (after && nameOf(after));
  return !isRenamed && (!before || !after || placeOf(before) === placeOf(after));
}

import { MultiMap } from '../../util/multi-map.ts';
import type { Change, RecordChange } from '../../world/change.ts';
import { captionOf, NO_ID, TOP, type Id } from '../../world/records.ts';
import { branchOf, childrenOf, findEntity, referencesTo } from '../../world/tree.ts';
import type { World } from '../../world/world.ts';
import { isMetaLink, settingOf } from '../keywords.ts';
import { Failure } from '../result.ts';
import { entitiesInScope } from '../scopes.ts';
import type { Engine } from './engine.ts';
import { changedNames } from './inputs.ts';
import { isReattached } from './meta-index.ts';
import { drivenName } from './prototypes.ts';

/** Finds a prototype's inheritors, and those for which its meta links fail. Answers are cached between edits. */
export class Inheritors {
  readonly #engine: Engine;
  readonly #world: World;
  /** By a prototype's meta link: the first inheritor for which it fails, if there is one. */
  readonly #firstFailing = new Map<Id, Id | undefined>();
  /** By a meta link that failed for no inheritor: the entities changed since, which alone need checking again. */
  readonly #unchecked = new Map<Id, Set<Id>>();
  /** The ids passed to `failureOf`, whose answers an edit may change. */
  readonly #queried = new Set<Id>();
  /** The `like` links to `@self` and `@parent`, by target. The world's index of names cannot find these. */
  #relativeLinks: MultiMap<Id | Failure, Id> | undefined;

  constructor(engine: Engine) {
    this.#engine = engine;
    this.#world = engine.inputs.world;
  }

  /** Every entity that has a prototype. */
  all(): Set<Id> {
    const found = new Set<Id>();
    const expanded = new Set<Id>();
    for (const link of this.#world.metaLinks)
      if (this.#isLike(link)) this.#addInheritors(link, found, expanded);
    return found;
  }

  /** How a meta link or function node in a prototype fails, for the first inheritor that it cannot drive. */
  failureOf(id: Id): { failure: Failure; inheritor: Id } | undefined {
    const { runtime, compiler, displayed } = this.#engine;
    const { driver, self } = runtime.run(compiler.selfBindings.read(id));
    if (driver === NO_ID || this.#isLike(driver) || this.#likeLinksTo(self).length === 0) return undefined;
    this.#queried.add(id);
    if (!this.#firstFailing.has(driver)) this.#firstFailing.set(driver, this.#findFailing(self, driver));
    const inheritor = this.#firstFailing.get(driver);
    if (inheritor === undefined) return undefined;
    const failure = runtime.run(displayed.results.read(id, inheritor));
    return failure instanceof Failure ? { failure, inheritor } : undefined;
  }

  /** Drops the cached failures. `changed` holds all that the edit affected, and gains the ids that were queried. */
  invalidate(change: Change, changed: Set<Id>): void {
    const isLocal = [...change.values()].every(keepsPrototypes);
    if (!isLocal) this.#unchecked.clear();
    for (const [driver, failing] of this.#firstFailing)
      if (isLocal && failing === undefined) this.#unchecked.set(driver, new Set());
    for (const ids of this.#unchecked.values()) for (const id of [...change.keys(), ...changed]) ids.add(id);
    for (const id of this.#queried) changed.add(id);
    this.#queried.clear();
    this.#firstFailing.clear();
  }

  /** Adds to `changed` the formulas of each entity that may just have become a prototype. */
  update(change: Change, restructured: ReadonlySet<Id>, changed: Set<Id>): void {
    const { inputs, prototypes } = this.#engine;
    const world = this.#world;
    if (restructured.size > 0) this.#relativeLinks = undefined;
    const links = new Set<Id>();
    for (const id of restructured) for (const link of inputs.index.linksOf(id)) links.add(link);
    for (const edit of change.values())
      for (const name of changedNames(edit)) for (const link of world.referrers(name)) links.add(link);
    for (const target of new Set([...links].filter(this.#isLike).map((link) => prototypes.targetOf(link)))) {
      if (target instanceof Failure || !findEntity(world, target)) continue;
      for (const link of inputs.index.linksOf(target))
        for (const { id } of branchOf(world, link)) changed.add(id);
    }
  }

  readonly #isLike = (link: Id): boolean => isMetaLink(this.#world.get(link), 'like');

  /** A prototype's direct and indirect inheritors, and the prototype itself. */
  #withInheritors(prototype: Id): Set<Id> {
    const found = new Set([prototype]);
    const expanded = new Set<Id>();
    for (const id of found)
      for (const link of this.#likeLinksTo(id)) this.#addInheritors(link, found, expanded);
    return found;
  }

  /** `expanded` holds the nodes whose descendants are all in `found` already. */
  #addInheritors(like: Id, found: Set<Id>, expanded: Set<Id>): void {
    const link = this.#world.link(like);
    const apply = settingOf(link, 'apply');
    if (apply === undefined) found.add(link.owner);
    if (apply === 'nodes' || apply === 'links')
      for (const id of entitiesInScope(this.#world, link.owner, apply)) found.add(id);
    if (apply !== 'children' && apply !== 'descendants') return;
    const parents = [link.owner];
    for (const parent of parents) {
      if (expanded.has(parent)) continue;
      if (apply === 'descendants') expanded.add(parent);
      for (const child of childrenOf(this.#world, parent)) {
        found.add(child);
        if (apply === 'descendants') parents.push(child);
      }
    }
  }

  #likeLinksTo(id: Id): Id[] {
    const { inputs, prototypes } = this.#engine;
    const world = this.#world;
    if (!this.#relativeLinks) {
      this.#relativeLinks = new MultiMap();
      for (const link of [...world.referrers('self'), ...world.referrers('parent')].filter(this.#isLike))
        this.#relativeLinks.add(prototypes.targetOf(link), link);
    }
    const above = inputs.linkAbove(id)?.id ?? TOP;
    return [above, ...referencesTo(world, id), ...this.#relativeLinks.get(id)].filter(this.#isLike);
  }

  #findFailing(prototype: Id, driver: Id): Id | undefined {
    const { runtime, resolver } = this.#engine;
    const name = drivenName(captionOf(this.#world.link(driver)));
    const candidates = this.#unchecked.get(driver) ?? this.#withInheritors(prototype);
    this.#unchecked.delete(driver);
    const fails = (id: Id): boolean =>
      runtime.run(resolver.resolveExplicit(id, name, (_, link) => link === driver)) instanceof Failure;
    const existing = [...candidates].filter((id) => id !== prototype && findEntity(this.#world, id));
    return existing.sort((a, b) => a - b).find(fails);
  }
}

/** Whether every entity that existed before this edit still inherits from the same prototypes. */
function keepsPrototypes(edit: RecordChange): boolean {
  const { before, after } = edit;
  if ([before, after].some((record) => isMetaLink(record) || record?.kind === 'top')) return false;
  return changedNames(edit).length === 0 && (!before || !after || !isReattached(edit));
}

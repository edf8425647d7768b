import { EMPTY_ARRAY, textOf } from '../../syntax/data.ts';
import { sameItems } from '../../util/arrays.ts';
import type { Change, RecordChange } from '../../world/change.ts';
import { isChildLink, NO_ID, TOP, type Id, type WorldRecord } from '../../world/records.ts';
import { childrenOf, findEntity } from '../../world/tree.ts';
import type { World } from '../../world/world.ts';
import { isMetaLink, settingOf, WORLD_SCOPES } from '../keywords.ts';

/** `like` links with an `apply` setting, in order of precedence. */
interface AppliedLinks {
  readonly toChildren: readonly Id[];
  readonly toDescendants: readonly Id[];
}

/** The `like` links that apply to all nodes and to all links. `title`, which is left out, is NO_ID if there are none. */
interface WorldWideLinks {
  readonly nodes: readonly Id[];
  readonly links: readonly Id[];
  readonly title: Id;
}

const NONE_APPLIED: AppliedLinks = { toChildren: EMPTY_ARRAY, toDescendants: EMPTY_ARRAY };

/** Which meta links affect which entities. It holds nothing for the parts of a world that have none. */
export class MetaIndex {
  readonly #world: World;
  readonly #links = new Map<Id, readonly Id[]>();
  readonly #appliedBy = new Map<Id, AppliedLinks>();
  /** Like `#appliedBy`, but with the links of the node's ancestors included. Filled on demand. */
  readonly #appliedBelowCache = new Map<Id, AppliedLinks>();
  /** It never changes: the evaluator starts afresh when `isOutdated`. */
  readonly #worldWide: WorldWideLinks;

  constructor(world: World) {
    this.#world = world;
    this.#worldWide = findWorldWideLinks(world);
    for (const link of world.metaLinks) {
      const { owner } = world.link(link);
      if (!this.#links.has(owner)) this.#indexOwner(owner);
    }
  }

  /** An entity's own meta links, in order. */
  linksOf(id: Id): readonly Id[] {
    return this.#links.get(id) ?? EMPTY_ARRAY;
  }

  /** The `like` links that apply to an entity: those of its ancestors, the nearest first, and then the world's. */
  appliedTo(id: Id): readonly Id[] {
    const { nodes, links, title } = this.#worldWide;
    if (links.length > 0 && this.#world.entity(id).kind === 'link')
      return this.#world.link(id).meta ? EMPTY_ARRAY : links;
    if ((this.#appliedBy.size === 0 && nodes.length === 0) || id === title) return EMPTY_ARRAY;
    return this.#appliedBelow(this.#parentOf(id)).toChildren;
  }

  /** Whether a change has altered which prototypes serve the whole world. */
  isOutdated(change: Change): boolean {
    const old = this.#worldWide;
    const title = this.#world.title.id;
    const mayMatter = ({ before, after }: RecordChange): boolean => isWorldWide(before) || isWorldWide(after);
    const isTitleEdited = change.has(TOP) || (old.title !== NO_ID && change.has(title));
    if (!isTitleEdited && ![...change.values()].some(mayMatter)) return false;
    const now = findWorldWideLinks(this.#world);
    return now.title !== old.title || !sameItems(now.nodes, old.nodes) || !sameItems(now.links, old.links);
  }

  /** False if an entity has neither meta links nor prototypes, and so only stored values and defaults. */
  isAffected(id: Id): boolean {
    return this.#links.size > 0 && (this.#links.has(id) || this.appliedTo(id).length > 0);
  }

  /** Returns the entities whose attachment, meta links or applied prototypes the change may have altered. */
  update(change: Change): Set<Id> {
    const restructured = new Set<Id>();
    const owners = new Set<Id>();
    const moved: Id[] = [];
    for (const [id, edit] of change) {
      const { before, after } = edit;
      if (this.#links.has(id)) owners.add(id);
      const isMoved = isReattached(edit);
      if (!isMoved && meaningKey(before) === meaningKey(after)) continue;
      restructured.add(id);
      for (const record of [before, after]) {
        if (record?.kind === 'node' && before && after) moved.push(id);
        if (record?.kind !== 'link') continue;
        if (record.meta) restructured.add(record.owner);
        if (record.meta) owners.add(record.owner);
        if (!isChildLink(record)) continue;
        restructured.add(record.target);
        const isNew = change.has(record.target) && !change.get(record.target)?.before;
        if (isMoved && !isNew) moved.push(record.target);
      }
    }
    // A whole branch may inherit differently once its top node has moved, or applies other prototypes.
    const branches = this.#appliedBy.size > 0 || this.#worldWide.nodes.length > 0 ? moved : [];
    for (const owner of owners) {
      const [links, applied] = [this.linksOf(owner), this.#appliedBy.get(owner) ?? NONE_APPLIED];
      this.#indexOwner(owner);
      if (!sameItems(links, this.linksOf(owner))) restructured.add(owner);
      if (!sameApplied(applied, this.#appliedBy.get(owner) ?? NONE_APPLIED)) branches.push(owner);
    }
    if (branches.length > 0) this.#appliedBelowCache.clear();
    for (const [id, { after }] of change) if (!after) this.#appliedBelowCache.delete(id);
    const reached = new Set(branches);
    for (const id of reached) {
      restructured.add(id);
      if (findEntity(this.#world, id)) for (const child of childrenOf(this.#world, id)) reached.add(child);
    }
    return restructured;
  }

  #indexOwner(owner: Id): void {
    const world = this.#world;
    const links = findEntity(world, owner)?.links.filter((link) => world.link(link).meta) ?? EMPTY_ARRAY;
    if (links.length > 0) this.#links.set(owner, links);
    else this.#links.delete(owner);
    const likes = links.filter((link) => isMetaLink(world.get(link), 'like')).reverse();
    const applyOf = (link: Id): string | undefined => settingOf(world.link(link), 'apply');
    const toChildren = likes.filter((id) => applyOf(id) === 'children' || applyOf(id) === 'descendants');
    const toDescendants = likes.filter((link) => applyOf(link) === 'descendants');
    if (toChildren.length > 0) this.#appliedBy.set(owner, { toChildren, toDescendants });
    else this.#appliedBy.delete(owner);
  }

  /** The parent as `apply` sees it: TOP for a top-level node, and NO_ID for a link or a node under a meta link. */
  #parentOf(id: Id): Id {
    const { kind, owner } = this.#world.entity(id);
    if (kind === 'link' || owner === TOP) return kind === 'link' ? NO_ID : TOP;
    const link = this.#world.link(owner);
    return link.meta ? NO_ID : link.owner;
  }

  #appliedBelow(id: Id): AppliedLinks {
    const uncached: Id[] = [];
    let at = id;
    for (; at !== NO_ID && at !== TOP && !this.#appliedBelowCache.has(at); at = this.#parentOf(at))
      uncached.push(at);
    const { nodes } = this.#worldWide;
    let applied =
      at === TOP
        ? { toChildren: nodes, toDescendants: nodes }
        : (this.#appliedBelowCache.get(at) ?? NONE_APPLIED);
    for (const ancestor of uncached.reverse()) {
      const own = this.#appliedBy.get(ancestor);
      const { toChildren, toDescendants: inherited } = applied;
      if (own) {
        applied = {
          toChildren: [...own.toChildren, ...inherited],
          toDescendants: [...own.toDescendants, ...inherited],
        };
      } else if (toChildren !== inherited) {
        applied = { toChildren: inherited, toDescendants: inherited };
      }
      this.#appliedBelowCache.set(ancestor, applied);
    }
    return applied;
  }
}

function isWorldWide(record: WorldRecord | undefined): boolean {
  const apply =
    record?.kind === 'link' && isMetaLink(record, 'like') ? settingOf(record, 'apply') : undefined;
  return apply === 'nodes' || apply === 'links';
}

/** Only the title's links count, and as with any `like` links the last comes first. */
function findWorldWideLinks(world: World): WorldWideLinks {
  const { id, links: all } = world.title;
  const likes =
    world.metaLinks.size === 0 ? [] : all.filter((link) => isWorldWide(world.get(link))).reverse();
  const [nodes, links] = WORLD_SCOPES.map((scope) =>
    likes.filter((link) => settingOf(world.link(link), 'apply') === scope),
  );
  return { nodes, links, title: likes.length > 0 ? id : NO_ID };
}

function sameApplied(a: AppliedLinks, b: AppliedLinks): boolean {
  return sameItems(a.toChildren, b.toChildren) && sameItems(a.toDescendants, b.toDescendants);
}

/** Whether a record was added or removed, has a new owner, or is a link with a new target or kind. */
export function isReattached({ before, after }: RecordChange): boolean {
  return attachmentKey(before) !== attachmentKey(after);
}

function attachmentKey(record: WorldRecord | undefined): string | number | undefined {
  if (record?.kind === 'node') return record.owner;
  if (record?.kind !== 'link') return undefined;
  return `${record.owner} ${record.meta} ${typeof record.target} ${record.target}`;
}

/** A meta link's label and `apply`, which decide what it does to its owner. */
function meaningKey(record: WorldRecord | undefined): string | undefined {
  if (record?.kind !== 'link' || !record.meta) return undefined;
  return JSON.stringify([textOf(record.label), settingOf(record, 'apply')]);
}

import { NOTHING, textOf } from '../../syntax/data.ts';
import type { Change } from '../../world/change.ts';
import { NO_ID, TOP, type Id, type WorldRecord } from '../../world/records.ts';
import { childrenOf, findEntity } from '../../world/tree.ts';
import type { World } from '../../world/world.ts';
import { isMetaLink, settingOf } from '../keywords.ts';
import { sameItems } from './outcome.ts';

/** `like` links with `apply`, the one that wins first. */
interface Applied {
  readonly toChildren: readonly Id[];
  readonly toDescendants: readonly Id[];
}

const NONE_APPLIED: Applied = { toChildren: NOTHING, toDescendants: NOTHING };

/** Which meta links concern which nodes and links. It holds nothing for the parts of a world that have none. */
export class MetaIndex {
  readonly #world: World;
  readonly #links = new Map<Id, readonly Id[]>();
  readonly #appliers = new Map<Id, Applied>();
  /** What serves the nodes below a node, its ancestors' links included. Filled on demand. */
  readonly #below = new Map<Id, Applied>();

  constructor(world: World) {
    this.#world = world;
    for (const link of world.metaLinks) {
      const { owner } = world.link(link);
      if (!this.#links.has(owner)) this.#list(owner);
    }
  }

  /** The meta links that start at it, in order. */
  linksOf(id: Id): readonly Id[] {
    return this.#links.get(id) ?? NOTHING;
  }

  /** The `like` links of its ancestors that serve it, the nearest first. */
  appliedTo(id: Id): readonly Id[] {
    return this.#appliers.size === 0 ? NOTHING : this.#appliedBelow(this.#parentOf(id)).toChildren;
  }

  /** False if its values can only be stored ones and defaults. */
  concerns(id: Id): boolean {
    return this.#links.size > 0 && (this.#links.has(id) || this.appliedTo(id).length > 0);
  }

  /** Follows a change, and returns what has a new place, new meta links or new ancestors that apply prototypes. */
  update(change: Change): Set<Id> {
    const restructured = new Set<Id>();
    const owners = new Set<Id>();
    const moved: Id[] = [];
    for (const [id, { before, after }] of change) {
      if (this.#links.has(id)) owners.add(id);
      const isMoved = placeOf(before) !== placeOf(after);
      if (!isMoved && roleOf(before) === roleOf(after)) continue;
      restructured.add(id);
      for (const record of [before, after]) {
        if (record?.kind === 'node' && before && after) moved.push(id);
        if (record?.kind !== 'link') continue;
        if (record.meta) restructured.add(record.owner);
        if (record.meta) owners.add(record.owner);
        if (typeof record.target !== 'number') continue;
        restructured.add(record.target);
        if (isMoved && !isAdded(change, record.target)) moved.push(record.target);
      }
    }
    const branches = this.#appliers.size > 0 ? moved : [];
    for (const owner of owners) {
      const [links, applied] = [this.linksOf(owner), this.#appliers.get(owner) ?? NONE_APPLIED];
      this.#list(owner);
      if (!sameItems(links, this.linksOf(owner))) restructured.add(owner);
      if (!sameApplied(applied, this.#appliers.get(owner) ?? NONE_APPLIED)) branches.push(owner);
    }
    if (branches.length > 0) this.#below.clear();
    for (const [id, { after }] of change) if (!after) this.#below.delete(id);
    const reached = new Set(branches);
    for (const id of reached) {
      restructured.add(id);
      if (findEntity(this.#world, id)) for (const child of childrenOf(this.#world, id)) reached.add(child);
    }
    return restructured;
  }

  #list(owner: Id): void {
    const world = this.#world;
    const links = findEntity(world, owner)?.links.filter((link) => world.link(link).meta) ?? NOTHING;
    if (links.length > 0) this.#links.set(owner, links);
    else this.#links.delete(owner);
    const likes = links.filter((link) => isMetaLink(world.get(link), 'like')).reverse();
    const applyOf = (link: Id): string | undefined => settingOf(world.link(link), 'apply');
    const toChildren = likes.filter(
      (link) => applyOf(link) === 'children' || applyOf(link) === 'descendants',
    );
    const toDescendants = likes.filter((link) => applyOf(link) === 'descendants');
    if (toChildren.length > 0) this.#appliers.set(owner, { toChildren, toDescendants });
    else this.#appliers.delete(owner);
  }

  /** What it is a child of. `apply` passes neither meta links nor links on links. */
  #parentOf(id: Id): Id {
    const { kind, owner } = this.#world.entity(id);
    if (kind === 'link' || owner === TOP) return NO_ID;
    const link = this.#world.link(owner);
    return link.meta ? NO_ID : link.owner;
  }

  #appliedBelow(id: Id): Applied {
    const unknown: Id[] = [];
    let at = id;
    for (; at !== NO_ID && !this.#below.has(at); at = this.#parentOf(at)) unknown.push(at);
    let applied = this.#below.get(at) ?? NONE_APPLIED;
    for (const ancestor of unknown.reverse()) {
      const own = this.#appliers.get(ancestor);
      const { toChildren, toDescendants: passing } = applied;
      if (own) {
        applied = {
          toChildren: [...own.toChildren, ...passing],
          toDescendants: [...own.toDescendants, ...passing],
        };
      } else if (toChildren !== passing) {
        applied = { toChildren: passing, toDescendants: passing };
      }
      this.#below.set(ancestor, applied);
    }
    return applied;
  }
}

function isAdded(change: Change, id: Id): boolean {
  return change.has(id) && change.get(id)?.before === undefined;
}

function sameApplied(a: Applied, b: Applied): boolean {
  return sameItems(a.toChildren, b.toChildren) && sameItems(a.toDescendants, b.toDescendants);
}

/** Differs whenever a record hangs elsewhere, or a link holds something else or holds it in another way. */
export function placeOf(record: WorldRecord | undefined): string | number | undefined {
  if (record?.kind === 'node') return record.owner;
  if (record?.kind !== 'link') return undefined;
  return `${record.owner} ${record.meta} ${typeof record.target} ${record.target}`;
}

/** Differs whenever a meta link means something else to its owner. */
function roleOf(record: WorldRecord | undefined): string | undefined {
  if (record?.kind !== 'link' || !record.meta) return undefined;
  return JSON.stringify([textOf(record.label), settingOf(record, 'apply')]);
}

/**
 * What becomes of one family's spans in an edit.
 *
 * A node that lands between two members joins them, and so does one that is added beside a selected member. A member
 * leaves when it is moved away from the rest. A node that takes a member's place, as its new parent or its old child,
 * takes its part too. Sorting keeps the members together. A summary that is moved away, or has nothing left to sum up,
 * becomes an ordinary child.
 */
import { sameData } from '../../syntax/data.ts';
import { setProperty } from '../../world/edits.ts';
import { NO_ID, type Id } from '../../world/records.ts';
import { childrenOf, findEntity, parentOf } from '../../world/tree.ts';
import type { World } from '../../world/world.ts';
import {
  childLinksOf,
  gather,
  isSummary,
  storedValue,
  writeSpans,
  type RecordSource,
  type StoredSpan,
} from './stored-spans.ts';

/** A parent's children before an edit. */
export interface OldFamily {
  readonly parent: Id;
  readonly children: readonly Id[];
  readonly spans: readonly StoredSpan[];
}

/** Call it inside an edit. Rewrites the spans, and returns the nodes that now store them. */
export function followSpans(
  world: World,
  before: RecordSource,
  family: OldFamily,
  selected: ReadonlySet<Id>,
): Iterable<Id> {
  if (!world.get(family.parent)) return [];
  const spans = family.spans.filter(
    (span) => !wasRewritten(world, before, span) && !hasMovedWhole(world, family, span),
  );
  return new SpanFollower(world, before, { ...family, spans }, selected).follow();
}

/** NO_ID for a root, or a node that is gone. */
export function parentNow(world: World, node: Id): Id {
  return findEntity(world, node) ? parentOf(world, node) : NO_ID;
}

/** Returns the child of `parent` that a node is, or is under. */
export function childAbove(world: World, parent: Id, node: Id): Id | undefined {
  let at = findEntity(world, node) ? node : NO_ID;
  while (at !== NO_ID && (world.entity(at).kind === 'link' || parentOf(world, at) !== parent))
    at = parentOf(world, at);
  return at === NO_ID ? undefined : at;
}

/** Whether the edit itself changed or removed the span's property. */
function wasRewritten(world: World, before: RecordSource, span: StoredSpan): boolean {
  const [id, key] = isSummary(span)
    ? ([before(span.owner).owner, 'summary'] as const)
    : ([span.owner, 'boundary'] as const);
  const now = findEntity(world, id);
  return now !== undefined && !sameData(storedValue(now, key), storedValue(before(id), key));
}

function hasMovedWhole(world: World, { parent }: OldFamily, { owner, members }: StoredSpan): boolean {
  const target = parentNow(world, owner);
  return (
    target !== NO_ID && target !== parent && members.every((member) => parentNow(world, member) === target)
  );
}

class SpanFollower {
  readonly #world: World;
  readonly #family: OldFamily;
  readonly #selected: ReadonlySet<Id>;
  readonly #oldIndexes: ReadonlyMap<Id, number>;
  /** The children now, in their order. */
  readonly #children: ReadonlySet<Id>;
  /** By old child that is gone: the new children that have taken its place. */
  readonly #heirs = new Map<Id, Id[]>();
  /** The children that are new to the world, and take no other's place. */
  readonly #added: Set<Id>;

  constructor(world: World, before: RecordSource, family: OldFamily, selected: ReadonlySet<Id>) {
    this.#world = world;
    this.#family = family;
    this.#selected = selected;
    this.#oldIndexes = new Map(family.children.map((child, index) => [child, index]));
    this.#children = new Set(childrenOf(world, family.parent));
    const arrivals = new Set([...this.#children].filter((child) => !this.#oldIndexes.has(child)));
    this.#added = new Set([...arrivals].filter((child) => !selected.has(child)));
    for (const child of arrivals.size > 0 ? family.children : []) {
      if (this.#children.has(child)) continue;
      const oldChildren = childLinksOf(before, child).map(({ target }) => target);
      const heirs = [childAbove(world, family.parent, child) ?? NO_ID, ...oldChildren].filter((id) =>
        arrivals.has(id),
      );
      this.#heirs.set(child, heirs);
      for (const heir of heirs) this.#added.delete(heir);
    }
  }

  follow(): Iterable<Id> {
    const spans = this.#survivingSpans();
    const summaries = new Set(spans.filter(isSummary).map(({ owner }) => owner));
    const plainOf = (ids: Iterable<Id>): Id[] => [...ids].filter((id) => !summaries.has(id));
    let order = plainOf(this.#children);

    // If the order has changed, either the selected children have moved, or all have been sorted.
    const oldSummaries = new Set(this.#family.spans.filter(isSummary).map(({ owner }) => owner));
    const stayed = order.filter((child) => this.#oldIndexes.has(child) && !oldSummaries.has(child));
    const isReordered = !this.#isInOldOrder(stayed);
    const isSorted = !this.#isInOldOrder(stayed.filter((child) => !this.#selected.has(child)));
    const hasMoved = (child: Id): boolean => isReordered && (isSorted || this.#selected.has(child));
    for (const { members } of spans.toSorted((a, b) => b.members.length - a.members.length))
      if (plainOf(members).every(hasMoved)) order = gather(order, new Set(members));

    const indexes = new Map(order.map((child, index) => [child, index]));
    /** By summary: the index in `order` of the last child that it sums up. */
    const ends = new Map<Id, number>();
    const followed = spans.map((span) => {
      const [plain, inner] = [plainOf(span.members), span.members.filter((member) => summaries.has(member))];
      if (plain.length === 0) {
        ends.set(span.owner, Math.max(...inner.map((summary) => ends.get(summary)!)));
        return span;
      }
      const anchors = plain.every(hasMoved) ? plain : plain.filter((member) => !hasMoved(member));
      const places = anchors.map((member) => indexes.get(member)!).sort((a, b) => a - b);
      const members = new Set(plain);
      const [first, last] = [
        this.#widen(order, members, places[0], -1),
        this.#widen(order, members, places.at(-1)!, 1),
      ];
      if (isSummary(span)) ends.set(span.owner, last);
      // A summary stays in the span only if what it sums up still ends there.
      const stillInside = inner.filter(
        (summary) => ends.get(summary)! >= first - 1 && ends.get(summary)! <= last,
      );
      return { ...span, members: [...order.slice(first, last + 1), ...stillInside] };
    });
    return writeSpans(this.#world, this.#family.parent, followed, [...order, ...summaries]).values();
  }

  /** Returns the spans that still have members, summaries first, with heirs in place of the nodes that are gone. */
  #survivingSpans(): StoredSpan[] {
    const world = this.#world;
    const successorsOf = (child: Id): readonly Id[] =>
      this.#children.has(child) ? [child] : (this.#heirs.get(child) ?? []);
    const movedAway = new Set<Id>();
    const membersOf = (span: StoredSpan): Id[] =>
      [...new Set(span.members.flatMap(successorsOf))].filter((id) => !movedAway.has(id));
    const summaries: StoredSpan[] = [];
    // A new parent of both a summary and an ordinary child is an ordinary child.
    const oldOwners = new Set(this.#family.spans.filter(isSummary).map(({ owner }) => owner));
    const taken = new Set(
      this.#family.children.filter((child) => !oldOwners.has(child)).flatMap(successorsOf),
    );
    for (const span of this.#family.spans.filter(isSummary)) {
      const owner = successorsOf(span.owner).at(0);
      if (owner === undefined || taken.has(owner)) continue;
      taken.add(owner);
      if (this.#wasMovedAway(span)) movedAway.add(owner);
      const members = movedAway.has(owner) ? [] : membersOf(span).filter((member) => member !== owner);
      if (members.length > 0) summaries.push({ ...span, owner, members });
      else if (owner === span.owner) setProperty(world, world.node(owner).owner, 'summary', undefined);
    }
    const owners = new Set(summaries.map(({ owner }) => owner));
    const boundaries = this.#family.spans
      .filter((span) => !isSummary(span))
      .map((span) => ({ ...span, members: membersOf(span) }));
    return [
      ...summaries,
      ...boundaries.filter(({ members }) => members.some((member) => !owners.has(member))),
    ];
  }

  /** Whether the user has put a summary elsewhere among its siblings, without what it sums up. */
  #wasMovedAway({ owner, members }: StoredSpan): boolean {
    if (
      !this.#children.has(owner) ||
      !this.#selected.has(owner) ||
      members.some((id) => this.#selected.has(id))
    )
      return false;
    const place = this.#oldIndexes.get(owner)!;
    const stayed = [...this.#children].filter((child) => this.#oldIndexes.has(child));
    const index = stayed.indexOf(owner);
    return stayed.some(
      (child, at) => !this.#selected.has(child) && at < index !== this.#oldIndexes.get(child)! < place,
    );
  }

  #isInOldOrder(children: readonly Id[]): boolean {
    const indexes = children.map((child) => this.#oldIndexes.get(child)!);
    return indexes.every((index, at) => at === 0 || indexes[at - 1] < index);
  }

  /** Goes on from an end of a span over more members, and then over the nodes that were added beside a selected one. */
  #widen(order: readonly Id[], members: ReadonlySet<Id>, from: number, step: 1 | -1): number {
    let at = from;
    while (members.has(order[at + step])) at += step;
    if (this.#selected.has(order[at])) while (this.#added.has(order[at + step])) at += step;
    return at;
  }
}

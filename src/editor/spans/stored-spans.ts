/**
 * Boundaries and summaries as lists of nodes, which stay true while siblings come and go. Files hold counts instead, so
 * an edit reads the spans of a family, changes the lists, and writes them back.
 */
import { parseBoundary } from '../../layout-model/style/boundary.ts';
import { knownProperty } from '../../meta/appearance-properties.ts';
import { isBlock, lookUp, numberOf, recordOf, sameData, withProperty, type Data } from '../../syntax/data.ts';
import { MultiMap } from '../../util/multi-map.ts';
import { setLinksOrTopNodes, setProperty } from '../../world/edits.ts';
import type { Entity, Id, LinkRecord } from '../../world/records.ts';
import { childrenOf } from '../../world/tree.ts';
import type { World } from '../../world/world.ts';

export interface StoredSpan {
  /** The summary, or the node that stores the boundary. */
  readonly owner: Id;
  /** The value of `boundary`. None for a summary. */
  readonly boundary: Data | undefined;
  /** The siblings that it spans, summaries among them. */
  readonly members: readonly Id[];
}

export function isSummary(span: StoredSpan): boolean {
  return span.boundary === undefined;
}

/** Gives an entity's record, now or before a change. */
export type RecordSource = (id: Id) => Entity;

/** Returns the stored value of `boundary` or `summary`, unless it is the user's own data. */
export function storedValue({ kind, props }: Entity, key: 'boundary' | 'summary'): Data | undefined {
  const value = props.length > 0 ? lookUp(props, key) : undefined;
  return value !== undefined && knownProperty(kind, key, value) ? value : undefined;
}

/** Returns the links to a parent's children, without meta links. */
export function childLinksOf(read: RecordSource, parent: Id): (LinkRecord & { target: Id })[] {
  const links = read(parent).links.map((id) => read(id) as LinkRecord);
  return links.filter(
    (link): link is LinkRecord & { target: Id } => !link.meta && typeof link.target === 'number',
  );
}

/**
 * Returns the summaries among a parent's children, and the boundaries round several of them, in the order of their owners.
 * One that reaches past the siblings is left out, so that edits leave it as it was written.
 */
export function readSpans(read: RecordSource, parent: Id): StoredSpan[] {
  const links = childLinksOf(read, parent);
  const spans: StoredSpan[] = [];
  const between = (from: number, to: number): Id[] => links.slice(from, to).map(({ target }) => target);
  links.forEach((link, index) => {
    const owner = link.target;
    const summary = numberOf(storedValue(link, 'summary'));
    const boundary = summary ? undefined : storedValue(read(owner), 'boundary');
    const count = parseBoundary(boundary)?.spans ?? 1;
    if (summary && summary <= index)
      spans.push({ owner, boundary: undefined, members: between(index - summary, index) });
    else if (count > 1 && index + count <= links.length)
      spans.push({ owner, boundary, members: between(index, index + count) });
  });
  return spans;
}

/** Returns a boundary's value with one field changed, or removed. Without any fields it is `true`. */
export function withBoundaryField(
  boundary: Data,
  key: 'label' | 'color' | 'spans',
  value: Data | undefined,
): Data {
  const block = isBlock(boundary) ? boundary : recordOf({});
  const entries = withProperty(block.entries, key, value);
  return entries.length > 0 ? { ...block, entries } : true;
}

/** Whether a node has no `boundary` that another would overwrite. */
export function isFreeForBoundary(world: World, node: Id): boolean {
  return (lookUp(world.node(node).props, 'boundary') ?? false) === false;
}

/**
 * Makes a parent's children match the spans: each summary goes after its last member, each boundary onto its first, and
 * the counts follow. The other children take the order of `order`, if given. The members of each span must be children,
 * and what lies between them is taken in. Returns the node that now stores each span.
 */
export function writeSpans(
  world: World,
  parent: Id,
  spans: readonly StoredSpan[],
  order: readonly Id[] = childrenOf(world, parent),
): Map<StoredSpan, Id> {
  const summaries = new Map(spans.filter(isSummary).map((span) => [span.owner, span]));
  const children = placeSummaries(order, [...summaries.values()]);
  const slots = new Set(children.map((child) => world.node(child).owner));
  const oldLinks = world.entity(parent).links;
  let next = 0;
  const links = oldLinks.map((link) => (slots.has(link) ? world.node(children[next++]).owner : link));
  if (links.some((link, index) => link !== oldLinks[index])) setLinksOrTopNodes(world, parent, links);

  const store = (id: Id, key: string, value: Data | undefined): void => {
    if (!sameData(lookUp(world.entity(id).props, key), value)) setProperty(world, id, key, value);
  };
  const indexes = new Map(children.map((child, index) => [child, index]));
  const sorted = ({ members }: StoredSpan): Id[] =>
    members.toSorted((a, b) => indexes.get(a)! - indexes.get(b)!);
  const owners = new Map<StoredSpan, Id>();
  for (const [owner, span] of summaries) {
    store(world.node(owner).owner, 'summary', indexes.get(owner)! - indexes.get(sorted(span)[0])!);
    owners.set(span, owner);
  }
  const boundaries = spans.filter((span) => !isSummary(span));
  const startsOf = (span: StoredSpan): Id[] => sorted(span).filter((member) => !summaries.has(member));
  for (const span of boundaries)
    if (world.get(span.owner) && startsOf(span)[0] !== span.owner) store(span.owner, 'boundary', undefined);
  const taken = new Set<Id>();
  for (const span of boundaries) {
    // A node has only one boundary, so one that would start at another's owner starts later.
    const owner = startsOf(span).find(
      (id) => !taken.has(id) && (id === span.owner || isFreeForBoundary(world, id)),
    );
    if (owner === undefined) continue;
    const count = indexes.get(sorted(span).at(-1)!)! - indexes.get(owner)! + 1;
    store(owner, 'boundary', withBoundaryField(span.boundary!, 'spans', count > 1 ? count : undefined));
    taken.add(owner);
    owners.set(span, owner);
  }
  return owners;
}

/** Returns the ids with the members moved up to the first of them, in their order. */
export function gather(ids: readonly Id[], members: ReadonlySet<Id>): Id[] {
  const first = Math.max(
    0,
    ids.findIndex((id) => members.has(id)),
  );
  const rest = ids.slice(first);
  return [
    ...ids.slice(0, first),
    ...rest.filter((id) => members.has(id)),
    ...rest.filter((id) => !members.has(id)),
  ];
}

/** Returns the children with each summary just after its last member, and after the summaries that it holds. */
function placeSummaries(children: readonly Id[], summaries: readonly StoredSpan[]): Id[] {
  const owners = new Set(summaries.map(({ owner }) => owner));
  const others = children.filter((child) => !owners.has(child));
  // For a summary: the indexes of the first and last of `others` that it holds, and how deep summaries nest in it.
  const extents = new Map(others.map((child, index) => [child, { first: index, last: index, depth: 0 }]));
  const following = new MultiMap<number, Id>();
  for (const { owner, members } of summaries) {
    const extent = { first: Infinity, last: 0, depth: 0 };
    for (const { first, last, depth } of members.flatMap((member) => extents.get(member) ?? [])) {
      extent.first = Math.min(extent.first, first);
      extent.last = Math.max(extent.last, last);
      extent.depth = Math.max(extent.depth, depth + 1);
    }
    extents.set(owner, extent);
    following.add(extent.last, owner);
  }
  const innerFirst = (a: Id, b: Id): number =>
    extents.get(b)!.first - extents.get(a)!.first || extents.get(a)!.depth - extents.get(b)!.depth;
  return others.flatMap((child, index) => [child, ...[...following.get(index)].sort(innerFirst)]);
}

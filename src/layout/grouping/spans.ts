/**
 * Which children of a family are held together by boundaries and summaries. Children are given by their indexes.
 * Boundaries, the braces of summaries and the frames of groups are together called enclosures.
 */

/** A boundary's size, as far as the layout needs it. The label's size is zero if there is none. */
export interface BoundarySize {
  /** How many siblings it holds, from its own node. They all exist. */
  readonly count: number;
  readonly labelWidth: number;
  readonly labelHeight: number;
}

/** How a node is grouped with its siblings or its children. */
export interface Grouping {
  readonly boundary?: BoundarySize;
  /** How many of the siblings before it the node sums up: at least one, and they all exist. */
  readonly summary?: number;
  /** Whether it is the title of a frame round its children, of which it shows at least one. */
  readonly isGroup?: boolean;
}

/** The siblings that a summary sums up, or that a boundary holds if they are several. */
export interface Span {
  /** The child that has the boundary, or is the summary. */
  readonly owner: number;
  /** None for a summary. */
  readonly boundary: BoundarySize | undefined;
  readonly first: number;
  readonly last: number;
  /** The children from `first` to `last` that are not summaries. There is at least one. */
  readonly members: readonly number[];
  /** The spans that lie wholly inside this one. */
  readonly inner: Span[];
  /** The spans that share only some children with this one. */
  readonly crossing: Span[];
}

/** A run of children that is laid out as one block: spans that share children, or one child with a boundary of its own. */
export interface Cluster {
  readonly first: number;
  readonly last: number;
  /** Each comes after those inside it. */
  readonly spans: readonly Span[];
}

/** Returns the clusters among siblings, in their order. */
export function findClusters(groupings: readonly (Grouping | undefined)[]): Cluster[] {
  const runs: { first: number; last: number; span?: Span }[] = [];
  const summaryStarts = new Map<number, number>();
  const addSpan = (owner: number, first: number, last: number, boundary?: BoundarySize): void => {
    const members: number[] = [];
    for (let index = first; index <= last; index++) if (!groupings[index]?.summary) members.push(index);
    // A summary of summaries stands beyond them, so it spans what they sum up.
    if (members.length === 0) return addSpan(owner, summaryStarts.get(first)!, last);
    if (!boundary) summaryStarts.set(owner, first);
    const span = { owner, boundary, first, last, members, inner: [], crossing: [] };
    runs.push({ first, last: endOf(span), span });
  };
  groupings.forEach((grouping, index) => {
    const { boundary, summary } = grouping ?? {};
    if (summary) addSpan(index, index - summary, index - 1);
    if (ownBoundaryOf(grouping)) runs.push({ first: index, last: index });
    else if (boundary) addSpan(index, index, index + boundary.count - 1, boundary);
  });

  const clusters: { first: number; last: number; spans: Span[] }[] = [];
  for (const { first, last, span } of runs.sort((a, b) => a.first - b.first)) {
    if (first > (clusters.at(-1)?.last ?? -1)) clusters.push({ first, last, spans: [] });
    const cluster = clusters.at(-1)!;
    cluster.last = Math.max(cluster.last, last);
    if (span) cluster.spans.push(span);
  }
  for (const { spans } of clusters) nest(spans);
  return clusters;
}

/** Returns a node's boundary if that holds its branch alone, as a summary's always does. It is then part of the branch. */
export function ownBoundaryOf(grouping: Grouping | undefined): BoundarySize | undefined {
  return grouping?.boundary?.count === 1 || grouping?.summary ? grouping.boundary : undefined;
}

/** The last child that belongs to a span: a summary itself comes after what it sums up. */
function endOf({ owner, last }: Span): number {
  return Math.max(owner, last);
}

/** Fills in `inner` and `crossing` of spans that come sorted by `first`, and sorts them from the inside out. */
function nest(spans: Span[]): void {
  const holds = (outer: Span, inner: Span): boolean =>
    inner.first >= outer.first && endOf(inner) <= outer.last;
  spans.forEach((a, index) => {
    for (let next = index + 1; next < spans.length && spans[next].first <= a.last; next++) {
      const b = spans[next];
      if (holds(a, b)) a.inner.push(b);
      else if (holds(b, a)) b.inner.push(a);
      else {
        a.crossing.push(b);
        b.crossing.push(a);
      }
    }
  });
  // Boundaries have even ranks and summaries odd ones, so that a brace comes after the boundaries that it crosses.
  const ranks = new Map<Span, number>();
  const sizeOf = (span: Span): number => endOf(span) - span.first + (span.boundary ? 0.5 : 0);
  for (const span of spans.sort((a, b) => sizeOf(a) - sizeOf(b))) {
    const innerRank = span.inner.reduce((max, inner) => Math.max(max, ranks.get(inner)!), 0);
    ranks.set(span, innerRank % 2 === (span.boundary ? 0 : 1) ? innerRank : innerRank + 1);
  }
  spans.sort((a, b) => ranks.get(a)! - ranks.get(b)!);
}

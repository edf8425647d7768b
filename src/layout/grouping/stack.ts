/** Lines up siblings in a column or a row, with room for their boundaries, and puts each summary beyond what it sums up. */
import type { LayoutNode } from '../family.ts';
import { moveBox, unionOf, type Box } from '../geometry.ts';
import { boundaryBox, BRACE, measureSpans, OPPOSITE, signOf, type Edge } from './measure.ts';
import type { BoundarySize, Cluster, Span } from './spans.ts';

/** The edge of a stack that faces away from the parent, and the edge at which its last sibling stands. */
export interface Orientation {
  readonly far: Edge;
  readonly end: Edge;
}

const SIBLING_GAP = 10;

/**
 * Sets `x` and `y` of the children from `first` to `last`, and returns the box round them and their enclosures.
 * `ownBoundaryAt` gives the boundary that holds a child's branch alone.
 */
export function stack(
  children: readonly LayoutNode[],
  { first, last, spans }: Cluster,
  { far, end }: Orientation,
  ownBoundaryAt: (child: number) => BoundarySize | undefined,
): Box {
  const [near, start] = [OPPOSITE[far], OPPOSITE[end]];
  const [out, along] = far === 'left' || far === 'right' ? (['x', 'y'] as const) : (['y', 'x'] as const);
  const [outSign, alongSign] = [signOf(far), signOf(end)];
  const branchBoxOf = (index: number): Box => {
    const [box, boundary] = [children[index].branchBox(), ownBoundaryAt(index)];
    return boundary ? boundaryBox(box, boundary) : box;
  };
  const at = (box: Box, index: number): Box => moveBox(box, children[index].x, children[index].y);
  const boxOf = (index: number): Box => at(branchBoxOf(index), index);

  // The space that each child other than a summary keeps for itself and its spans, from its centre.
  const reserved = new Map<number, Record<Edge, number>>();
  const summaries = new Set(spans.flatMap(({ boundary, owner }) => (boundary ? [] : owner)));
  for (let index = first; index <= last; index++) {
    if (summaries.has(index)) continue;
    const child = children[index];
    const box = { ...branchBoxOf(index) };
    child[out] = -box[near];
    // The label of its link lies beside the link, which the neighbours' links must leave free.
    const label = along === 'y' ? 1.5 * child.labelHeight : child.labelWidth;
    for (const edge of [start, end]) box[edge] = signOf(edge) * Math.max(signOf(edge) * box[edge], label);
    reserved.set(index, box);
  }
  const lineUp = (members: Iterable<number>): void => {
    let reached = 0;
    for (const index of members) {
      const box = reserved.get(index)!;
      children[index][along] = reached - box[start];
      reached = children[index][along] + box[end] + alongSign * SIBLING_GAP;
    }
  };
  const midpointOf = ({ members }: Span): number =>
    (children[members[0]][along] + children[members.at(-1)!][along]) / 2;

  // Later spans may part a summary's members further, so it is first placed from their midpoint.
  const fromMidpoint = new Map<Span, number>();
  for (const span of spans) {
    const { members, boundary, owner } = span;
    lineUp(members);
    const content = members.map((index) => at(reserved.get(index)!, index)).reduce(unionOf);
    let box: Box;
    if (boundary) {
      // Its label starts at the leftmost branch, which may be further right than the space that this keeps.
      const leftmost = members.at(end === 'left' ? -1 : 0)!;
      box = unionOf(boundaryBox(content, boundary), boundaryBox(boxOf(leftmost), boundary));
    } else {
      const summary = children[owner];
      const own = branchBoxOf(owner);
      const label = out === 'x' ? summary.labelWidth : summary.labelHeight;
      summary[out] = content[far] + outSign * (BRACE.gap + BRACE.depth + BRACE.stem + label) - own[near];
      summary[along] = (content[start] + content[end]) / 2;
      fromMidpoint.set(span, summary[along] - midpointOf(span));
      box = unionOf(content, at(own, owner));
    }
    const reserve = (index: number, edge: Edge, axis: 'x' | 'y'): void => {
      reserved.get(index)![edge] = box[edge] - children[index][axis];
    };
    reserve(members[0], start, along);
    reserve(members.at(-1)!, end, along);
    for (const index of members) reserve(index, far, out);
  }
  lineUp(reserved.keys());
  for (const [span, offset] of fromMidpoint) children[span.owner][along] = midpointOf(span) + offset;

  const enclosures = Array.from(measureSpans(spans, boxOf).values(), ({ box }) => box);
  return [...Array.from(reserved.keys(), boxOf), ...enclosures].reduce(unionOf);
}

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
  const branchBoxOf = (index: number): Box => enclosedBoxOf(children[index], ownBoundaryAt(index));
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
      box = enclose(content, leftOf(members.map((index) => children[index])), (held) =>
        boundaryBox(held, boundary),
      );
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

  return boxRound(children, { first, last, spans }, boxOf);
}

/**
 * A wide label makes its enclosure reach right from the left edge of what is drawn in it. The layout knows only that this
 * edge lies between that of `content` and `left`, so the result holds the enclosure for either.
 */
export function enclose(content: Box, left: number, round: (content: Box) => Box): Box {
  return unionOf(round(content), round({ ...content, left }));
}

/** Returns the left edge of the leftmost node in some placed branches. */
function leftOf(nodes: readonly LayoutNode[]): number {
  return nodes.reduce((left, node) => Math.min(left, node.x + node.branchLeft()), Infinity);
}

/** Returns the box round a branch and its own boundary, from its top node. */
export function enclosedBoxOf(node: LayoutNode, boundary: BoundarySize | undefined): Box {
  const box = node.branchBox();
  return boundary ? enclose(box, node.branchLeft(), (content) => boundaryBox(content, boundary)) : box;
}

/** Returns the box round a cluster's branches and spans. `boxOf` gives a placed child's `enclosedBoxOf`. */
export function boxRound(
  children: readonly LayoutNode[],
  { first, last, spans }: Cluster,
  boxOf: (child: number) => Box,
): Box {
  // See `enclose`.
  const fromLeftmostNode = (index: number): Box => {
    const box = boxOf(index);
    return { ...box, left: box.left + children[index].branchLeft() - children[index].branchBox().left };
  };
  const boxes = Array.from({ length: last - first + 1 }, (_, offset) => boxOf(first + offset));
  for (const measure of [boxOf, fromLeftmostNode])
    for (const { box } of measureSpans(spans, measure).values()) boxes.push(box);
  return boxes.reduce(unionOf);
}

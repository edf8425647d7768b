/**
 * The boxes of boundaries, braces and groups' frames, from the boxes of what they hold. The layout measures in world
 * units, and drawing in screen pixels by giving a `scale`. Both have y up.
 */
import { unionOf, type Box } from '../geometry.ts';
import type { BoundarySize, Span } from './spans.ts';

export type Edge = keyof Box;

export const BOUNDARY_PADDING = 9;
export const GROUP_PADDING = 14;
/** From what a summary sums up: the gap to its brace, the depth of that, and the stem from its tip to the summary. */
export const BRACE = { gap: 7, depth: 16, stem: 12 } as const;
const TITLE_GAP = 10;
/** Keeps a label clear of the rounded corners of its boundary. */
const LABEL_MARGINS = 10;

/** Returns the box round a boundary and its label, which stands on its top edge, at the left. */
export function boundaryBox(content: Box, { labelWidth, labelHeight }: BoundarySize, scale = 1): Box {
  const padding = BOUNDARY_PADDING * scale;
  return {
    left: content.left - padding,
    bottom: content.bottom - padding,
    right:
      Math.max(content.right, content.left + (labelWidth && labelWidth + LABEL_MARGINS) * scale) + padding,
    top: content.top + padding + labelHeight * scale,
  };
}

/** Returns a group's frame. Its title stands inside, at the top left. */
export function groupBox(content: Box, titleWidth: number, titleHeight: number, scale = 1): Box {
  const padding = GROUP_PADDING * scale;
  return {
    left: content.left - padding,
    bottom: content.bottom - padding,
    right: Math.max(content.right, content.left + titleWidth * scale) + padding,
    top: content.top + (TITLE_GAP + titleHeight) * scale + padding,
  };
}

export interface MeasuredSpan {
  /** The box round what it holds. For a summary, `edge` has been moved beyond the spans that cross it. */
  readonly content: Box;
  /** For a summary, the edge of `content` along which the brace runs. */
  readonly edge: Edge;
  /** With the boundary, or with the brace and the summary's branch. */
  readonly box: Box;
}

/** Measures spans that come from the inside out. `boxOf` gives the box round a child's branch. */
export function measureSpans(
  spans: readonly Span[],
  boxOf: (child: number) => Box,
  scale = 1,
): Map<Span, MeasuredSpan> {
  const measured = new Map<Span, MeasuredSpan>();
  for (const span of spans) {
    const parts = [...span.members.map(boxOf), ...span.inner.map((inner) => measured.get(inner)!.box)];
    const content = { ...parts.reduce(unionOf) };
    if (span.boundary) {
      measured.set(span, { content, edge: 'top', box: boundaryBox(content, span.boundary, scale) });
      continue;
    }
    const summary = boxOf(span.owner);
    const edge = edgeToward(content, summary);
    const sign = signOf(edge);
    for (const other of span.crossing) {
      const reach = measured.get(other)?.box[edge] ?? content[edge];
      if (sign * reach > sign * content[edge] && sign * reach < sign * summary[OPPOSITE[edge]])
        content[edge] = reach;
    }
    const withBrace = { ...content, [edge]: content[edge] + sign * (BRACE.gap + BRACE.depth) * scale };
    measured.set(span, { content, edge, box: unionOf(withBrace, summary) });
  }
  return measured;
}

export const OPPOSITE: Readonly<Record<Edge, Edge>> = {
  left: 'right',
  right: 'left',
  top: 'bottom',
  bottom: 'top',
};

/** Whether the coordinate grows (1) or falls (-1) outward from an edge. */
export function signOf(edge: Edge): number {
  return edge === 'right' || edge === 'top' ? 1 : -1;
}

/** Returns the edge of a box that another box is furthest beyond. */
function edgeToward(box: Box, other: Box): Edge {
  const gapAt = (edge: Edge): number => signOf(edge) * (other[OPPOSITE[edge]] - box[edge]);
  return (['right', 'left', 'bottom', 'top'] as const).reduce((best, edge) =>
    gapAt(edge) > gapAt(best) ? edge : best,
  );
}

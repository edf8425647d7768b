/** Picking boundaries, braces and groups' frames, and the handles at the ends of a span. */
import { BOUNDARY_PADDING } from '../../layout/grouping/measure.ts';
import type { Point } from '../../render/camera.ts';
import { distanceToBox, inflate, isNearCurve } from '../../render/geometry.ts';
import { curvesOfBrace } from '../../render/paint-enclosure.ts';
import type { ScreenBoundary, ScreenEnclosure } from '../../render/screen-enclosures.ts';
import type { Id } from '../../world/records.ts';
import { selectedBoundary } from '../actions/boundaries.ts';
import type { Editor } from '../editor.ts';
import { spanEndsOf, type SpanEnds } from '../spans/span-ends.ts';

/** Returns the innermost enclosure whose line or label is within `slop` pixels of a point. Its inside is background. */
export function enclosureAt({ viewport }: Editor, point: Point, slop: number): ScreenEnclosure | undefined {
  const isNear = (enclosure: ScreenEnclosure, reach: number): boolean => {
    if (enclosure.kind === 'brace')
      return curvesOfBrace(enclosure).some((curve) => isNearCurve(curve, point, reach + 1));
    const isOnLabel =
      enclosure.kind === 'boundary' &&
      enclosure.tab.halfWidth > 0 &&
      distanceToBox(enclosure.tab, point) <= 0;
    return isOnLabel || Math.abs(distanceToBox(enclosure.box, point)) <= reach + 1;
  };
  const { all } = viewport.frame.enclosures;
  // The narrow reach is tried first, so that the closer of two nested lines wins.
  return all.findLast((one) => isNear(one, slop / 3)) ?? all.findLast((one) => isNear(one, slop));
}

/** Returns the ends of the selected boundary, or of what the selected summary sums up. */
export function selectedSpan(editor: Editor): SpanEnds | undefined {
  const { selection } = editor.state;
  if (selection.length !== 1) return undefined;
  return spanEndsOf(editor, selection[0], selectedBoundary(editor) === undefined ? 'summary' : 'boundary');
}

/** Returns where the handles for a span's first and last sibling are, if it has other siblings to take or let go. */
export function spanHandlePoints(
  editor: Editor,
  radius: number,
): Record<'first' | 'last', Point> | undefined {
  const { viewport, state } = editor;
  const { enclosures, nodes } = viewport.frame;
  const [owner] = state.selection;
  const enclosure =
    selectedBoundary(editor) === undefined ? enclosures.braceOf(owner) : enclosures.boundaryOf(owner);
  const span = enclosure && selectedSpan(editor);
  if (!span || span.candidates.length < 2) return undefined;
  // From the span's first member toward its last or, for one alone, the way that its siblings run.
  const siblings = span.candidates.filter(
    (id) => editor.layoutModel.tree.isShown(id) && isOnSameSide(editor, id, span.first),
  );
  const index = siblings.indexOf(span.first);
  const pair =
    enclosure.members.length > 1
      ? [enclosure.members[0], enclosure.members.at(-1)!]
      : siblings.slice(Math.max(0, Math.min(index, siblings.length - 2))).slice(0, 2);
  if (pair.length < 2) return undefined;
  const [from, to] = pair.map((id) => nodes.get(id));
  const heading = { x: to.x - from.x, y: to.y - from.y };
  const [a, b] =
    enclosure.kind === 'brace'
      ? enclosure.ends
      : endsOf(
          enclosure,
          Math.abs(heading.x) - from.halfWidth - to.halfWidth >
            Math.abs(heading.y) - from.halfHeight - to.halfHeight,
          // Zoomed out, a handle is wider than the room between the line and the nodes.
          Math.max(0, radius - BOUNDARY_PADDING * from.scale),
        );
  const isForward = (b.x - a.x) * heading.x + (b.y - a.y) * heading.y >= 0;
  return isForward ? { first: a, last: b } : { first: b, last: a };
}

export function isOnSameSide({ layoutModel: { tree, placement } }: Editor, a: Id, b: Id): boolean {
  return !placement.hasTwoSides(tree.parent(a)) || placement.x[a] < 0 === placement.x[b] < 0;
}

/** Returns the middles of two opposite edges, `outset` pixels outside them. The handle on the top edge keeps clear of the label. */
function endsOf({ box, tab }: ScreenBoundary, isRow: boolean, outset: number): [Point, Point] {
  const { x, y, halfWidth, halfHeight, corner } = inflate(box, outset);
  const clearX = Math.min(x + halfWidth - corner / 2, Math.max(x, tab.x + tab.halfWidth + corner / 2));
  return isRow
    ? [
        { x: x - halfWidth, y },
        { x: x + halfWidth, y },
      ]
    : [
        { x: clearX, y: y - halfHeight },
        { x, y: y + halfHeight },
      ];
}

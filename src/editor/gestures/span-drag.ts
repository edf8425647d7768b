import type { Point } from '../../render/camera.ts';
import { distance } from '../../render/geometry.ts';
import type { Id } from '../../world/records.ts';
import type { Editor } from '../editor.ts';
import { setSpanEnds, type SpanEnds } from '../spans/span-ends.ts';
import { isOnSameSide } from '../view/enclosures.ts';
import type { Gesture } from './gesture.ts';
import { restingBoxOf } from './move/sibling-row.ts';

/** Only this many siblings to either side of the dragged end are looked at. */
const MAX_CANDIDATES = 300;

/**
 * Drags one end of a boundary or a summary to another sibling. The siblings that it would span are ringed meanwhile, and
 * the world changes at the drop: making room during the drag would move them from under the pointer.
 */
export function startSpanDrag(editor: Editor, span: SpanEnds, end: 'first' | 'last', start: Point): Gesture {
  const { viewport, layoutModel } = editor;
  const [dragged, fixed] = end === 'first' ? [span.first, span.last] : [span.last, span.first];
  const siblings = span.candidates.filter(
    (id) => layoutModel.tree.isShown(id) && isOnSameSide(editor, id, fixed),
  );
  const [from, fixedAt] = [siblings.indexOf(dragged), siblings.indexOf(fixed)];
  const near = siblings.slice(Math.max(0, from - MAX_CANDIDATES), from + MAX_CANDIDATES);
  const grip = viewport.frame.projection.unproject(start, viewport.frame.nodes.get(dragged).viewZ);
  let target = dragged;

  /** Where the handle would be on a sibling: it keeps its place against the edges of the dragged end's branch. */
  const handleOn = (id: Id): Point => {
    const { projection } = viewport.frame;
    const [handle, origin, node] = [
      projection.project(grip),
      restingBoxOf(editor, dragged),
      restingBoxOf(editor, id),
    ];
    const [own, other] = [dragged, id].map((one) => layoutModel.placement.branchBox(one));
    const [dx, dy] = [handle.x - origin.x, handle.y - origin.y];
    const isInRow =
      Math.abs(node.x - origin.x) - node.halfWidth - origin.halfWidth > Math.abs(node.y - origin.y);
    const growthX = isInRow ? (dx < 0 ? other.left - own.left : other.right - own.right) : 0;
    const growthY = isInRow ? 0 : dy < 0 ? own.top - other.top : own.bottom - other.bottom;
    return { x: node.x + dx + growthX * node.scale, y: node.y + dy + growthY * node.scale };
  };
  return {
    pansAtEdge: true,
    move(to): void {
      const gapTo = (id: Id): number =>
        Math.min(distance(handleOn(id), to), distance(restingBoxOf(editor, id), to));
      const gaps = near.map(gapTo);
      target = near[gaps.indexOf(Math.min(...gaps))] ?? dragged;
      // An end does not pass the other.
      const at = (end === 'first' ? Math.min : Math.max)(siblings.indexOf(target), fixedAt);
      target = siblings[at];
      viewport.setOverlay({
        isDragging: true,
        spanned: siblings.slice(Math.min(at, fixedAt), Math.max(at, fixedAt) + 1),
      });
    },
    end(): void {
      viewport.setOverlay({});
      if (target !== dragged && editor.world.get(target) && editor.world.get(fixed))
        setSpanEnds(editor, span, [fixed, target]);
    },
  };
}

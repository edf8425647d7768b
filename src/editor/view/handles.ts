import type { Point } from '../../render/camera.ts';
import { direction } from '../../render/geometry.ts';
import type { Frame } from '../../render/frame.ts';
import type { Id } from '../../world/records.ts';
import { targetOf } from '../../world/tree.ts';
import type { Editor } from '../editor.ts';

/** A draggable control on the selected entity, in screen pixels. It keeps its size at any zoom. */
export interface Handle extends Readonly<Point> {
  readonly kind: 'add' | 'resize' | 'source' | 'target';
  readonly owner: Id;
  readonly radius: number;
}

/** From a selected node's edge to the outside of its ring, in pixels. */
export const RING_GAP = 5;

/** Whether a handle at this point would be within the screen's width, and clear of every node large enough to read. */
function isUnobstructed({ projection, nodes }: Frame, { x, y }: Point, radius: number): boolean {
  if (x < radius || x > projection.size.width - radius) return false;
  return !nodes.all.some(
    (node) =>
      node.halfHeight > 4 &&
      Math.abs(node.x - x) < node.halfWidth + radius - 2 &&
      Math.abs(node.y - y) < node.halfHeight + radius - 2,
  );
}

/** Returns no handles unless exactly one entity is selected and can be edited now. */
export function handlesOf({ viewport, state, world, layoutModel, doc }: Editor): Handle[] {
  const { frame, overlay, isTouchInput } = viewport;
  const [owner] = state.selection;
  const isIdle = !state.typing && !state.choosing && !overlay.isDragging && !doc.lockReason;
  const end = isIdle && state.selection.length === 1 ? frame.find(owner) : undefined;
  if (!end) return [];
  const isInWorld = world.get(owner) !== undefined;
  const radius = isTouchInput ? 14 : 10;
  const gripRadius = isTouchInput ? 7 : 5;

  if (layoutModel.tree.entity(owner).kind === 'link') {
    const screenLink = isInWorld ? frame.links.get(owner) : undefined;
    if (!screenLink) return [];
    const [start, , , finish] = screenLink.curve;
    const along = direction(start, finish);
    // A loop's dot has its label on one side and its node on the other.
    const isLoop = targetOf(world, screenLink.link) === screenLink.link.owner;
    const awayFromLabel = screenLink.label ? direction(screenLink.label, end) : { x: -along.y, y: along.x };
    const side = isLoop ? { x: 1, y: 0 } : awayFromLabel;
    const reach = radius + (isLoop ? 26 : 14);
    return [
      { kind: 'add', owner, radius: radius - 2, x: end.x + side.x * reach, y: end.y + side.y * reach },
      { kind: 'source', owner, radius: gripRadius, ...start },
      { kind: 'target', owner, radius: gripRadius, ...finish },
    ];
  }
  const node = frame.nodes.get(owner);
  const side = frame.outwardSide(node);
  const fold = frame.badges(node).find((badge) => badge.kind === 'fold');
  const edge = fold ? fold.x + side * fold.halfWidth : end.x + side * (end.halfWidth + RING_GAP - 1);
  const drop = end.halfHeight + RING_GAP + radius + 5;
  const places = [
    { x: edge + side * (radius + 6), y: end.y },
    { x: end.x, y: end.y + drop },
    { x: end.x, y: end.y - drop },
  ];
  const handles: Handle[] = [
    { kind: 'add', owner, radius, ...(places.find((at) => isUnobstructed(frame, at, radius)) ?? places[0]) },
  ];
  if (isInWorld && world.top.form === 'world' && end.halfHeight > 8) {
    // Puts the handle on the selection ring, halfway round its lower right corner.
    const inset = (end.corner + RING_GAP) * (1 - Math.SQRT1_2) - RING_GAP + 1;
    const [x, y] = [end.x + end.halfWidth - inset, end.y + end.halfHeight - inset];
    handles.push({ kind: 'resize', owner, radius: gripRadius, x, y });
  }
  return handles;
}

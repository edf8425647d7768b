import type { Point } from '../../render/camera.ts';
import { direction } from '../../render/geometry.ts';
import type { Frame } from '../../render/frame.ts';
import type { Id } from '../../world/records.ts';
import { targetOf } from '../../world/tree.ts';
import type { Editor } from '../editor.ts';

/** A grip on the selected node or link. It keeps its size at any zoom. */
export interface Handle extends Readonly<Point> {
  readonly kind: 'add' | 'resize' | 'source' | 'target';
  readonly owner: Id;
  readonly radius: number;
}

/** From a selected node's edge to the outside of its ring, in pixels. */
export const RING_GAP = 5;

/** On the screen, and on no node that can be read. */
function isFree({ projection, nodes }: Frame, { x, y }: Point, radius: number): boolean {
  if (x < radius || x > projection.size.width - radius) return false;
  return !nodes.all.some(
    (spot) =>
      spot.halfHeight > 4 &&
      Math.abs(spot.x - x) < spot.halfWidth + radius - 2 &&
      Math.abs(spot.y - y) < spot.halfHeight + radius - 2,
  );
}

export function handlesOf({ viewport, state, world, layoutModel, doc }: Editor): Handle[] {
  const { frame, overlay, isTouched } = viewport;
  const [owner] = state.selection;
  const isIdle = !state.typing && !state.choosing && !overlay.isDragging && !doc.lockReason;
  const end = isIdle && state.selection.length === 1 ? frame.find(owner) : undefined;
  if (!end) return [];
  const isReal = world.get(owner) !== undefined;
  const radius = isTouched ? 14 : 10;
  const grip = isTouched ? 7 : 5;

  if (layoutModel.tree.entity(owner).kind === 'link') {
    const wire = isReal ? frame.links.get(owner) : undefined;
    if (!wire) return [];
    const [start, , , finish] = wire.curve;
    const along = direction(start, finish);
    // A loop's dot has its label on one side and its node on the other.
    const isLoop = targetOf(world, wire.link) === wire.link.owner;
    const awayFromLabel = wire.label ? direction(wire.label, end) : { x: -along.y, y: along.x };
    const side = isLoop ? { x: 1, y: 0 } : awayFromLabel;
    const reach = radius + (isLoop ? 26 : 14);
    return [
      { kind: 'add', owner, radius: radius - 2, x: end.x + side.x * reach, y: end.y + side.y * reach },
      { kind: 'source', owner, radius: grip, ...start },
      { kind: 'target', owner, radius: grip, ...finish },
    ];
  }
  const spot = frame.nodes.get(owner);
  const side = frame.outwardSide(spot);
  const fold = frame.badges(spot).find((badge) => badge.kind === 'fold');
  const edge = fold ? fold.x + side * fold.halfWidth : end.x + side * (end.halfWidth + RING_GAP - 1);
  const drop = end.halfHeight + RING_GAP + radius + 5;
  const places = [
    { x: edge + side * (radius + 6), y: end.y },
    { x: end.x, y: end.y + drop },
    { x: end.x, y: end.y - drop },
  ];
  const handles: Handle[] = [
    { kind: 'add', owner, radius, ...(places.find((at) => isFree(frame, at, radius)) ?? places[0]) },
  ];
  if (isReal && world.top.form === 'world' && end.halfHeight > 8) {
    const inset = (end.corner + RING_GAP) * (1 - Math.SQRT1_2) - RING_GAP + 1;
    const [x, y] = [end.x + end.halfWidth - inset, end.y + end.halfHeight - inset];
    handles.push({ kind: 'resize', owner, radius: grip, x, y });
  }
  return handles;
}

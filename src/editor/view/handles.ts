import type { Point } from '../../render/camera.ts';
import type { Frame } from '../../render/frame.ts';
import { circle, distanceToBox, cornerOf, inflate, direction, endOf } from '../../render/geometry.ts';
import type { ScreenNode } from '../../render/screen-nodes.ts';
import type { Id } from '../../world/records.ts';
import { targetOf } from '../../world/tree.ts';
import { selectedBoundary } from '../actions/boundaries.ts';
import type { Editor } from '../editor.ts';
import { spanHandlePoints } from './enclosures.ts';
import { foldButtonOf, isClearOfNodes } from './fold-button.ts';
import { widthHandlePlaces, type WidthKey } from './width-handles.ts';

/** A draggable control on the selected entity, in screen pixels. It keeps its size at any zoom. */
export interface Handle extends Readonly<Point> {
  readonly kind: 'add' | 'resize' | 'source' | 'target' | 'first' | 'last' | WidthKey;
  readonly owner: Id;
  readonly radius: number;
}

/** From a selected node's edge to the outside of its ring, in pixels. */
export const RING_GAP = 5;

/** Whether a handle at this point would be within the screen's width, and clear of every node large enough to read. */
function isUnobstructed(frame: Frame, at: Point, radius: number): boolean {
  const isWithinWidth = at.x >= radius && at.x <= frame.projection.size.width - radius;
  return isWithinWidth && isClearOfNodes(frame, circle(at, radius));
}

/** Returns the places that a node's `+` may take, the best first. On the fold button's side it lies beyond that. */
function placesForAdd(editor: Editor, node: ScreenNode, radius: number): Point[] {
  const { frame } = editor.viewport;
  const growth = frame.growthSide(node);
  const fold = foldButtonOf(editor, node.id) ?? frame.badges(node).find(({ kind }) => kind === 'fold');
  const outward = growth.x || (node.parent && node.x < node.parent.x ? -1 : 1);
  const beside = [
    { x: outward, y: 0 },
    { x: -outward, y: 0 },
  ];
  const [below, above] = [
    { x: 0, y: 1 },
    { x: 0, y: -1 },
  ];
  const sides = growth.x === 0 && fold ? [...beside, below, above] : [beside[0], below, above];
  return sides.map(({ x, y }) => {
    const isBeyondFold = fold && x === growth.x && y === growth.y;
    const from = isBeyondFold ? fold : node;
    const reach = radius + 5 + (isBeyondFold ? 0 : RING_GAP);
    return { x: from.x + x * (from.halfWidth + reach), y: from.y + y * (from.halfHeight + reach) };
  });
}

/** Returns no handles unless exactly one entity is selected and can be edited now. */
export function handlesOf(editor: Editor): Handle[] {
  const { viewport, state, world, layoutModel, doc } = editor;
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
    const [start, finish] = [screenLink.curve[0], endOf(screenLink.curve)];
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
  const spanRadius = gripRadius + 1;
  const spanEnds = spanHandlePoints(editor, spanRadius);
  const spanHandles = (['first', 'last'] as const).flatMap((kind) =>
    spanEnds ? { kind, owner, radius: spanRadius, ...spanEnds[kind] } : [],
  );
  if (selectedBoundary(editor) !== undefined) return spanHandles;
  const places = placesForAdd(editor, frame.nodes.get(owner), radius);
  const handles: Handle[] = [
    { kind: 'add', owner, radius, ...(places.find((at) => isUnobstructed(frame, at, radius)) ?? places[0]) },
  ];
  if (isInWorld && world.top.form === 'world' && end.halfHeight > 8) {
    // The handle lies on the selection ring.
    handles.push({ kind: 'resize', owner, radius: gripRadius, ...cornerOf(inflate(end, RING_GAP - 1), 1) });
    const node = frame.nodes.get(owner);
    const buttons = [foldButtonOf(editor, owner) ?? [], frame.badges(node)].flat();
    const isFree = (at: Point): boolean => buttons.every((button) => distanceToBox(button, at) > gripRadius);
    for (const place of widthHandlePlaces(editor, node, RING_GAP - 1, isFree))
      handles.push({ ...place, owner, radius: gripRadius - 1 });
  }
  if (overlay.textHandleX !== undefined) return handles.filter(({ kind }) => kind === 'text width');
  return [...handles, ...spanHandles];
}

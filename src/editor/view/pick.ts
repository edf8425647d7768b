import type { Point } from '../../render/camera.ts';
import { distance, distanceToBox, isNearCurve } from '../../render/geometry.ts';
import type { ScreenNode } from '../../render/screen-nodes.ts';
import type { ScreenLink } from '../../render/screen-links.ts';
import type { IconName } from '../../theme/icons.ts';
import type { Id } from '../../world/records.ts';
import type { Editor } from '../editor.ts';
import { handlesOf, RING_GAP, type Handle } from './handles.ts';

/** What is under a point, and which node or link it belongs to. */
export interface Hit {
  readonly id: Id;
  readonly part: 'node' | 'link' | 'dot' | 'fold' | 'meta' | Handle['kind'] | IconName;
}

/** In pixels: how far off a mouse or a finger may be. */
const SLOP = { mouse: 4, touch: 12 };
const LEAST_OPACITY = 0.3;

/** Handles and marks first, then nodes and links. */
export function pick(editor: Editor, point: Point): Hit | undefined {
  const { frame, isTouched } = editor.viewport;
  const slop = isTouched ? SLOP.touch : SLOP.mouse;
  const handles = handlesOf(editor);
  const hit = pickEntity(editor, point);
  const reachOf = (handle: Handle): number => handle.radius + (hit?.part === 'node' ? 1 : slop / 2);
  const handle = handles.find((one) => distance(one, point) <= reachOf(one));
  if (handle) return { id: handle.owner, part: handle.kind };

  for (const item of frame.drawOrder) {
    if (!('link' in item) && Math.abs(item.y - point.y) > item.halfHeight + 20 * item.drawnScale + slop)
      continue;
    const badge = frame.badges(item).find((one) => distanceToBox(one, point) <= slop / 2);
    if (badge) return { id: badge.owner, part: badge.kind };
  }
  const resizable = handles.find(({ kind }) => kind === 'resize')?.owner;
  if (resizable !== undefined && !isTouched) {
    const fromEdge = distanceToBox(frame.links.anchorOf(resizable), point);
    if (fromEdge > 0 && fromEdge <= RING_GAP + 2) return { id: resizable, part: 'resize' };
  }
  return hit?.part === 'node'
    ? { ...hit, part: iconAt(editor, frame.nodes.get(hit.id), point) ?? 'node' }
    : hit;
}

/** The node or link under a point, among those that `accepts` allows. */
export function pickEntity(
  editor: Editor,
  point: Point,
  accepts: (id: Id) => boolean = () => true,
): Hit | undefined {
  const { frame, isTouched } = editor.viewport;
  const slop = isTouched ? SLOP.touch : SLOP.mouse;
  let nearestNode: Id | undefined;
  let nearestGap = slop;
  const wires: ScreenLink[] = [];
  for (const item of frame.drawOrder.toReversed()) {
    if ('link' in item) wires.push(item);
    else if (item.opacity >= LEAST_OPACITY && Math.abs(item.x - point.x) <= item.halfWidth + slop) {
      const gap = distanceToBox(frame.links.anchorOf(item.id), point);
      if (gap > nearestGap || !accepts(item.id)) continue;
      if (gap <= 0) return { id: item.id, part: 'node' };
      [nearestNode, nearestGap] = [item.id, gap];
    }
  }
  const dotGap = ({ dot, label }: ScreenLink): number => {
    if (!label) return distanceToBox(dot, point);
    const [halfWidth, halfHeight] = [(label.width / 2) * dot.scale, (label.height / 2) * dot.scale];
    const labelGap = distanceToBox({ ...label, halfWidth, halfHeight, corner: 0 }, point) + slop;
    return Math.min(distanceToBox(dot, point), labelGap);
  };
  const byDot = wires.filter((wire) => dotGap(wire) <= slop + 1).sort((a, b) => dotGap(a) - dotGap(b));
  const dotted = byDot.find(({ link, dot }) => dot.scale > 0.25 && accepts(link.id));
  if (dotted) return { id: dotted.link.id, part: 'dot' };
  if (nearestNode !== undefined) return { id: nearestNode, part: 'node' };
  // The closest line wins, so that links side by side can each be had.
  for (const reach of [1, slop / 2, slop]) {
    const wire = wires.find(
      (one) => isNearCurve(one.curve, point, reach + one.endWidth / 2) && accepts(one.link.id),
    );
    if (wire) return { id: wire.link.id, part: 'link' };
  }
  return undefined;
}

function iconAt({ layoutModel }: Editor, spot: ScreenNode, point: Point): IconName | undefined {
  for (const part of layoutModel.appearance.nodeBox(spot.id).parts) {
    const scale = spot.drawnScale;
    if (part.kind !== 'icon' || part.icon === 'function' || part.width * scale < 8) continue;
    const centre = { x: spot.x + part.x * scale, y: spot.y + part.y * scale };
    if (distance(centre, point) <= part.width * scale * 0.7) return part.icon;
  }
  return undefined;
}

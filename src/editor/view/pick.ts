import type { BoxPart } from '../../layout-model/style/stack-parts.ts';
import { LINE_HEIGHT } from '../../layout-model/text/text-layout.ts';
import type { Point } from '../../render/camera.ts';
import { distance, distanceToBox, isNearCurve } from '../../render/geometry.ts';
import type { ScreenLink } from '../../render/link-builder.ts';
import type { ScreenNode } from '../../render/screen-nodes.ts';
import type { IconName } from '../../theme/icons.ts';
import type { Id } from '../../world/records.ts';
import type { Editor } from '../editor.ts';
import { enclosureAt } from './enclosures.ts';
import { foldButtonsOf } from './fold-button.ts';
import { handlesOf, RING_GAP, type Handle } from './handles.ts';

/** The entity under a point, and the part of it that was hit. A `dot` is the marker midway along a link, or its label. */
export interface Hit {
  readonly id: Id;
  readonly part: 'node' | 'link' | 'dot' | 'fold' | 'meta' | 'boundary' | Handle['kind'] | IconName;
  /** The address of the link in its caption that was hit. */
  readonly address?: string;
}

/** In pixels: how far off a mouse or a finger may be. */
const SLOP = { mouse: 4, touch: 12 };
const MIN_LINK_SIZE = 7;
const MIN_OPACITY = 0.3;

/** Returns what is under a point: handles first, then badges, then nodes and links. */
export function pick(editor: Editor, point: Point): Hit | undefined {
  const { frame, isTouchInput } = editor.viewport;
  const slop = isTouchInput ? SLOP.touch : SLOP.mouse;
  const handles = handlesOf(editor);
  const hit = pickEntity(editor, point);
  const reachOf = (handle: Handle): number => handle.radius + (hit?.part === 'node' ? 1 : slop / 2);
  const handle = handles.find((candidate) => distance(candidate, point) <= reachOf(candidate));
  if (handle) return { id: handle.owner, part: handle.kind };

  const buttonSlop =
    hit?.part === 'node' && distanceToBox(frame.links.anchorOf(hit.id), point) <= 0 ? 0 : slop;
  const button = foldButtonsOf(editor).find((candidate) => distanceToBox(candidate, point) <= buttonSlop);
  if (button) return { id: button.owner, part: 'fold' };

  for (const item of frame.drawOrder) {
    if (!('link' in item) && Math.abs(item.y - point.y) > item.halfHeight + 20 * item.drawnScale + slop)
      continue;
    const badge = frame.badges(item).find((candidate) => distanceToBox(candidate, point) <= slop / 2);
    if (badge) return { id: badge.owner, part: badge.kind };
  }
  const resizable = handles.find(({ kind }) => kind === 'resize')?.owner;
  if (resizable !== undefined && !isTouchInput) {
    const fromEdge = distanceToBox(frame.links.anchorOf(resizable), point);
    if (fromEdge > 0 && fromEdge <= RING_GAP + 2) return { id: resizable, part: 'resize' };
  }
  const link = hit?.part === 'dot' ? frame.links.get(hit.id) : undefined;
  const labelAddress = link?.label && addressAt(link.label.fragments, link.label, link.dot.scale, point);
  if (hit && labelAddress !== undefined) return { ...hit, address: labelAddress };
  if (hit?.part !== 'node') return hit;
  const node = frame.nodes.get(hit.id);
  const { parts } = editor.layoutModel.appearance.nodeBox(hit.id);
  const address = addressAt(parts, node, node.drawnScale, point);
  return { ...hit, part: iconAt(editor, node, point) ?? 'node', ...(address !== undefined && { address }) };
}

/** Returns the entity under a point, among those that `accepts` allows. */
export function pickEntity(
  editor: Editor,
  point: Point,
  accepts: (id: Id) => boolean = () => true,
): Hit | undefined {
  const { frame, isTouchInput } = editor.viewport;
  const slop = isTouchInput ? SLOP.touch : SLOP.mouse;
  let nearestNode: Id | undefined;
  let nearestGap = slop;
  const links: ScreenLink[] = [];
  for (const item of frame.drawOrder.toReversed()) {
    if ('link' in item) {
      // A click among crowded links, which are faded, is meant for the background.
      if (!frame.links.isCrowded || item.opacity >= MIN_OPACITY) links.push(item);
    } else if (item.opacity >= MIN_OPACITY && Math.abs(item.x - point.x) <= item.halfWidth + slop) {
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
  const byDot = links.filter((link) => dotGap(link) <= slop + 1).sort((a, b) => dotGap(a) - dotGap(b));
  const dotted = byDot.find(({ link, dot }) => dot.scale > 0.25 && accepts(link.id));
  if (dotted) return { id: dotted.link.id, part: 'dot' };
  if (nearestNode !== undefined) return { id: nearestNode, part: 'node' };
  // Narrow reaches are tried first, so that the closest of several parallel links wins.
  for (const reach of [1, slop / 2, slop]) {
    const isNear = ({ curve, endWidth }: ScreenLink): boolean =>
      isNearCurve(curve, point, reach + endWidth / 2);
    const near = links.find((candidate) => isNear(candidate) && accepts(candidate.link.id));
    if (near) return { id: near.link.id, part: 'link' };
  }
  // A brace stands for its summary, and a frame for its group.
  const enclosure = enclosureAt(editor, point, slop);
  if (!enclosure || !accepts(enclosure.owner.id)) return undefined;
  return { id: enclosure.owner.id, part: enclosure.kind === 'boundary' ? 'boundary' : 'node' };
}

/** Returns the property that a node shows at a point, if that is on a line under its text. */
export function shownPropertyAt(
  { layoutModel, viewport }: Editor,
  id: Id,
  point: Point,
): 'value' | 'tags' | undefined {
  if (layoutModel.tree.entity(id).kind !== 'node') return undefined;
  const node = viewport.frame.nodes.get(id);
  const y = (point.y - node.y) / node.drawnScale;
  const line = layoutModel.appearance
    .nodeBox(id)
    .parts.findLast((part) => part.kind !== 'icon' && y >= part.y - (part.height * LINE_HEIGHT) / 2);
  return line?.kind === 'value' || line?.kind === 'tags' ? line.kind : undefined;
}

/** `origin` is the point on the screen that the parts are measured from. Text that is too small to read has no links. */
function addressAt(
  parts: readonly BoxPart[],
  origin: Point,
  scale: number,
  point: Point,
): string | undefined {
  const [x, y] = [(point.x - origin.x) / scale, (point.y - origin.y) / scale];
  for (const part of parts) {
    if (!('style' in part) || part.style.link === undefined || part.height * scale < MIN_LINK_SIZE) continue;
    if (Math.abs(x - part.x) <= part.width / 2 && Math.abs(y - part.y) <= part.height * 0.6)
      return part.style.link;
  }
  return undefined;
}

function iconAt({ layoutModel }: Editor, node: ScreenNode, point: Point): IconName | undefined {
  for (const part of layoutModel.appearance.nodeBox(node.id).parts) {
    const scale = node.drawnScale;
    if (part.kind !== 'icon' || part.icon === 'function' || part.width * scale < 8) continue;
    const centre = { x: node.x + part.x * scale, y: node.y + part.y * scale };
    if (distance(centre, point) <= part.width * scale * 0.7) return part.icon;
  }
  return undefined;
}

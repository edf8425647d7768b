/** Paints what lies over the map in the editor: rings round entities, handles, gestures' feedback and the gizmo. */
import { selectedBoundary } from '../editor/actions/boundaries.ts';
import type { Editor } from '../editor/editor.ts';
import { foldButtonsOf } from '../editor/view/fold-button.ts';
import { handlesOf, RING_GAP } from '../editor/view/handles.ts';
import type { Viewport } from '../editor/view/viewport.ts';
import type { Frame } from '../render/frame.ts';
import { circle, inflate, lerpPoint, straightLine, trimEnd, trimStart, endOf } from '../render/geometry.ts';
import { paintBadge } from '../render/paint-badge.ts';
import { paintDotAndLabel, paintLinkCurve } from '../render/paint-link.ts';
import type { Painter } from '../render/painter.ts';
import { NO_COLOR, type Color } from '../theme/theme.ts';
import type { Id } from '../world/records.ts';
import { referencesTo, findEntity } from '../world/tree.ts';
import type { DependencyHighlight } from './dependency-highlight.ts';
import { paintMarker } from './paint-drag.ts';
import { paintSelectedEnclosures } from './paint-selected-enclosures.ts';
import { paintGizmo } from './paint-gizmo.ts';

const SEARCH_HIT_COLOR: Color = 0xf5b301;
const DEPENDENT_COLOR: Color = 0x0d9f8a;
/** A formula over a whole branch ties many nodes together, and so many bold rings would only be noise. */
const MAX_BOLD_DEPENDENCIES = 8;
/** With more ids than this, scanning the frame is cheaper than looking each one up. */
const MAX_LOOKUPS = 60;
const MAX_LIT_LINKS = 300;

export function paintOverlay(editor: Editor, painter: Painter, highlight?: DependencyHighlight): void {
  const { frame, overlay, theme } = editor.viewport;
  const { selection, searchHits, typing } = editor.state;
  const ring = (ids: Iterable<Id>, color: Color, width: number, opacity: number): void => {
    for (const id of findInFrame(frame, new Set(ids))) paintRing(frame, painter, id, color, width, opacity);
  };
  if (frame.links.isCrowded) paintLitLinks(frame, painter, selection);
  ring(searchHits, SEARCH_HIT_COLOR, 5, 0.7);
  if (highlight) {
    const { dependencies, dependents } = highlight;
    const isBold = dependencies.length + dependents.length <= MAX_BOLD_DEPENDENCIES;
    const [width, opacity] = isBold ? [4, 0.5] : [2, 0.32];
    const ringed = new Set(dependencies);
    const onlyDependents = dependents.filter((id) => !ringed.has(id));
    ring(ringed, theme.meta, width, opacity);
    ring(onlyDependents, DEPENDENT_COLOR, width, opacity);
  }
  if (overlay.hovered !== undefined) ring([overlay.hovered], theme.accent, 2, 0.35);
  if (overlay.dropTarget !== undefined) ring([overlay.dropTarget], theme.accent, 7, 0.55);
  if (overlay.spanned) ring(overlay.spanned, theme.accent, 4, 0.55);
  paintSelectedEnclosures(editor, painter);
  if (!overlay.preview?.isDetached && selectedBoundary(editor) === undefined)
    ring(selection, theme.accent, 2, typing ? 0.6 : 1);
  paintMarker(editor.viewport, painter);

  painter.opacity = 1;
  paintDraggedLink(editor.viewport, painter);
  for (const button of foldButtonsOf(editor))
    paintBadge(frame, painter, button, frame.nodes.get(button.owner).branchColor);
  for (const handle of handlesOf(editor)) {
    const isAdd = handle.kind === 'add';
    painter.box(circle(handle, handle.radius), isAdd ? theme.accent : theme.surface, theme.accent, 2);
    if (isAdd) painter.icon('plus', handle, handle.radius * 1.4, theme.surface);
  }
  if (overlay.marquee) {
    const [a, b] = overlay.marquee;
    const [halfWidth, halfHeight] = [Math.abs(a.x - b.x) / 2, Math.abs(a.y - b.y) / 2];
    const box = { ...lerpPoint(a, b, 0.5), halfWidth, halfHeight, corner: 3 };
    painter.box(box, NO_COLOR, theme.accent, 1);
    painter.opacity = 0.08;
    painter.box(box, theme.accent, NO_COLOR, 0);
  }
  if (editor.state.dimensions === 3 && editor.viewport.hasGizmo) paintGizmo(editor.viewport, painter);
}

/** Among crowded cross links, which are faded, paints those of the selection again in full. */
function paintLitLinks(frame: Frame, painter: Painter, selection: readonly Id[]): void {
  const { world, tree } = frame.layoutModel;
  const ids = selection.slice(-MAX_LOOKUPS).flatMap((id) => {
    const own = findEntity(world, id)?.links.filter((link) => world.references.has(link));
    return own ? [...own, ...referencesTo(world, id)] : [];
  });
  for (const id of new Set(ids.slice(0, MAX_LIT_LINKS))) {
    const link = tree.isShown(id) ? frame.links.get(id) : undefined;
    if (!link) continue;
    const width = Math.max(1.5, link.endWidth);
    const style = { ...link.style, color: frame.theme.accent, line: 'solid' as const };
    const lit = { ...link, style, opacity: 0.9, startWidth: width, endWidth: width };
    paintLinkCurve(frame, painter, lit);
    if (link.label) paintDotAndLabel(frame, painter, lit, true);
  }
}

function findInFrame(frame: Frame, ids: ReadonlySet<Id>): Id[] {
  if (ids.size <= MAX_LOOKUPS) return [...ids].filter((id) => frame.find(id));
  return frame.drawOrder.map((item) => ('link' in item ? item.link.id : item.id)).filter((id) => ids.has(id));
}

/** Paints a ring round a node, or a glow along a link and a ring on its dot. */
function paintRing(frame: Frame, painter: Painter, id: Id, color: Color, width: number, alpha: number): void {
  const link = frame.layoutModel.tree.entity(id).kind === 'link' ? frame.links.get(id) : undefined;
  const box = frame.links.anchorOf(id);
  if (link) {
    painter.opacity = alpha * 0.3;
    painter.curve(link.curve, link.startWidth + width * 2.5, link.endWidth + width * 2.5, color, 'solid');
    painter.opacity = alpha;
    return painter.box(circle(box, Math.max(5.5, box.halfWidth + 1.5)), frame.theme.surface, color, 2);
  }
  const gap = Math.min(RING_GAP, 2 + box.halfHeight / 4) + (width - 2) / 2;
  painter.opacity = alpha;
  painter.box(inflate(box, gap), NO_COLOR, color, width);
  // The ring runs through the node's badges, so they are painted again over it.
  const node = frame.nodes.get(id);
  painter.opacity = 1;
  for (const badge of frame.badges(node)) paintBadge(frame, painter, badge, node.branchColor);
}

/** Paints the link that is being dragged out of an entity, up to the pointer or to the edge of the drop target. */
function paintDraggedLink({ frame, overlay, theme }: Viewport, painter: Painter): void {
  const { dropTarget } = overlay;
  const dragged = overlay.pendingLink;
  const from = dragged && frame.find(dragged.from);
  if (!dragged || !from) return;
  const target = dropTarget === undefined || dropTarget === dragged.from ? undefined : frame.find(dropTarget);
  let curve = trimStart(straightLine(from, dragged.to), from, 2);
  if (target) curve = trimEnd(curve, target, 2);
  painter.curve(curve, 2, 2, theme.accent, 'dashed');
  painter.box(circle(endOf(curve), 4), theme.accent, NO_COLOR, 0);
}

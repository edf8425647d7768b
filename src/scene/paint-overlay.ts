/** What lies over the map while it is edited: the selection, its handles, and what a gesture shows. */
import type { Editor } from '../editor/editor.ts';
import { handlesOf, RING_GAP } from '../editor/view/handles.ts';
import { between, curveThrough, leaving, reversed, type RoundBox } from '../render/curve.ts';
import type { Frame } from '../render/frame.ts';
import { paintBadge } from '../render/paint.ts';
import type { Painter } from '../render/painter.ts';
import { NO_COLOR, type Color } from '../theme/theme.ts';
import type { Id } from '../world/records.ts';
import type { Lit } from './lighting.ts';

const MARKED: Color = 0xf5b301;
const MANY_LIT = 8;
const DEPENDENT: Color = 0x0d9f8a;

function grown({ x, y, halfWidth, halfHeight, corner }: RoundBox, by: number): RoundBox {
  return { x, y, halfWidth: halfWidth + by, halfHeight: halfHeight + by, corner: corner + by };
}

function disc({ x, y }: { x: number; y: number }, radius: number): RoundBox {
  return { x, y, halfWidth: radius, halfHeight: radius, corner: radius };
}

/** Those of the ids that are on the screen. Of very many, only what was drawn is looked at. */
function visible(frame: Frame, ids: readonly Id[] | ReadonlySet<Id>): Id[] {
  const all = new Set(ids);
  if (all.size <= 60) return [...all].filter((id) => frame.find(id));
  return frame.order.map((item) => ('link' in item ? item.link.id : item.id)).filter((id) => all.has(id));
}

function outline(frame: Frame, painter: Painter, id: Id, color: Color, width: number, opacity: number): void {
  const wire = frame.layoutModel.tree.entity(id).kind === 'link' ? frame.wires.of(id) : undefined;
  const end = frame.wires.endOf(id);
  if (wire) {
    painter.opacity = opacity * 0.3;
    painter.curve(wire.curve, wire.startWidth + width * 2.5, wire.endWidth + width * 2.5, color, 'solid');
  }
  painter.opacity = opacity;
  if (wire) painter.box(disc(end, Math.max(5.5, end.halfWidth + 1.5)), frame.theme.paper, color, 2);
  else
    painter.box(
      grown(end, Math.min(RING_GAP, 2 + end.halfHeight / 4) + (width - 2) / 2),
      NO_COLOR,
      color,
      width,
    );
  const spot = wire ? undefined : frame.spots.of(id);
  painter.opacity = 1;
  if (spot) for (const badge of frame.badges(spot)) paintBadge(frame, painter, badge, spot.tone);
}

export function paintOverlay(editor: Editor, painter: Painter, lit: Lit | undefined): void {
  const { frame, overlay, theme } = editor.viewport;
  const { selection, searchHits, typing } = editor.state;
  const outlineAll = (
    ids: readonly Id[] | ReadonlySet<Id>,
    color: Color,
    width: number,
    opacity: number,
  ): void => {
    for (const id of visible(frame, ids)) outline(frame, painter, id, color, width, opacity);
  };
  outlineAll(searchHits, MARKED, 5, 0.7);
  if (lit) {
    // A chart ties every node to every other, and so many bold rings would say nothing.
    const [width, opacity] =
      lit.dependencies.length + lit.dependents.length > MANY_LIT ? [2, 0.32] : [4, 0.5];
    const sources = new Set(lit.dependencies);
    outlineAll(sources, theme.meta, width, opacity);
    outlineAll(
      lit.dependents.filter((id) => !sources.has(id)),
      DEPENDENT,
      width,
      opacity,
    );
  }
  if (overlay.hovered !== undefined) outlineAll([overlay.hovered], theme.accent, 2, 0.35);
  if (overlay.dropTarget !== undefined) outlineAll([overlay.dropTarget], theme.accent, 7, 0.55);
  outlineAll(selection, theme.accent, 2, typing ? 0.6 : 1);

  painter.opacity = 1;
  const from = overlay.thread && frame.find(overlay.thread.from);
  if (overlay.thread && from) {
    const { to } = overlay.thread;
    const target =
      overlay.dropTarget === overlay.thread.from || overlay.dropTarget === undefined
        ? undefined
        : frame.find(overlay.dropTarget);
    const line = leaving(curveThrough(from, between(from, to, 0.5), to), from, 2);
    const thread = target ? reversed(leaving(reversed(line), target, 2)) : line;
    painter.curve(thread, 2, 2, theme.accent, 'dashed');
    painter.box(disc(thread[3], 4), theme.accent, NO_COLOR, 0);
  }
  for (const handle of handlesOf(editor)) {
    painter.box(
      disc(handle, handle.radius),
      handle.kind === 'add' ? theme.accent : theme.paper,
      theme.accent,
      2,
    );
    if (handle.kind === 'add') painter.icon('plus', handle, handle.radius * 1.4, theme.paper);
  }
  if (overlay.marquee) {
    const [a, b] = overlay.marquee;
    const box = {
      ...between(a, b, 0.5),
      halfWidth: Math.abs(a.x - b.x) / 2,
      halfHeight: Math.abs(a.y - b.y) / 2,
      corner: 3,
    };
    painter.box(box, NO_COLOR, theme.accent, 1);
    painter.opacity = 0.08;
    painter.box(box, theme.accent, NO_COLOR, 0);
  }
}

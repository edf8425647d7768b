/** Finds a place for the bar that formats the selection. It must never cover the node that the user reaches for next. */
import type { Size, Point } from '../../render/camera.ts';
import { Frame } from '../../render/frame.ts';
import { distance, circle, inflate } from '../../render/geometry.ts';
import { gapAlong } from '../../render/routing/elbows.ts';
import { boxAround, overlaps, type Box } from '../../render/routing/obstacles.ts';
import type { ScreenLink } from '../../render/link-builder.ts';
import type { ScreenNode } from '../../render/screen-nodes.ts';
import type { Editor } from '../editor.ts';
import { foldButtonsOf } from './fold-button.ts';
import { handlesOf } from './handles.ts';

/** In pixels: from the selection, from any other node or handle, and between the places that are tried. */
const GAP = { selection: 14, other: 5 };
const STEP = 16;
const MAX_DISTANCE = 200;
/** Of a larger selection, the bar goes by the entities selected last. */
const MAX_MEASURED = 30;
/** In pixels: a node with a smaller half height is too small to aim at, and may be covered. */
const MIN_HALF_HEIGHT = 3;

/**
 * Returns the bar's centre: `previous` if that is still free, or else the free place nearest the selection, or else
 * the top of the map. Returns undefined if the selection is off the screen.
 */
export function findBarPlace(editor: Editor, { width, height }: Size, previous?: Point): Point | undefined {
  const { frame, size, padding } = editor.viewport;
  const free = boxAround(
    { x: padding.left, y: padding.top },
    { x: size.width - padding.right, y: size.height - padding.bottom },
  );
  const selected = editor.state.selection
    .slice(-MAX_MEASURED)
    .flatMap((id) => frame.find(id) ?? [])
    .filter((box) => overlaps(box, free));
  if (selected.length === 0) return undefined;
  const centre = selected.reduce((highest, box) => (box.y < highest.y ? box : highest));
  const half = { halfWidth: width / 2 + GAP.other, halfHeight: height / 2 + GAP.other };
  const reach = {
    x: centre.halfWidth + half.halfWidth + MAX_DISTANCE,
    y: centre.halfHeight + half.halfHeight + MAX_DISTANCE,
  };
  const vicinity = { ...centre, halfWidth: reach.x + half.halfWidth, halfHeight: reach.y + half.halfHeight };
  const obstacles = [
    ...selected.map((box) => inflate(box, GAP.selection - GAP.other)),
    ...handlesOf(editor).map((handle) => circle(handle, handle.radius)),
    ...foldButtonsOf(editor).filter(({ owner }) => editor.state.selection.includes(owner)),
    ...frame.enclosures.all.flatMap((one) =>
      one.kind === 'boundary' && one.tab.halfWidth > 0 ? one.tab : [],
    ),
    ...frame.drawOrder.flatMap((item) => boxesOf(frame, item)),
  ].filter((box) => overlaps(box, vicinity));
  const isFree = (at: Point): boolean =>
    Math.abs(at.x - free.x) <= free.halfWidth - width / 2 &&
    Math.abs(at.y - free.y) <= free.halfHeight - height / 2 &&
    Math.abs(at.x - centre.x) <= reach.x &&
    Math.abs(at.y - centre.y) <= reach.y &&
    !obstacles.some((box) => overlaps(box, { ...at, ...half }));
  if (previous && isFree(previous)) return previous;

  const above = { x: centre.x, y: centre.y - centre.halfHeight - GAP.selection - height / 2 - 1 };
  const offsets = (limit: number): number[] =>
    Array.from(
      { length: 2 * Math.ceil(limit / STEP) + 1 },
      (_, index) => (index - Math.ceil(limit / STEP)) * STEP,
    );
  const places = offsets(reach.x).flatMap((dx) =>
    offsets(2 * reach.y).map((dy) => ({ x: above.x + dx, y: above.y + dy })),
  );
  // Nearness counts most. Among places that are about as near, the bar is above the selection and centred on it.
  const costOf = (at: Point): number => {
    const bar = { ...at, ...half };
    const gap = Math.hypot(Math.max(0, gapAlong(bar, centre, 'x')), Math.max(0, gapAlong(bar, centre, 'y')));
    return gap + distance(at, above) / 6;
  };
  const ranked = places.map((at) => ({ at, cost: costOf(at) })).sort((a, b) => a.cost - b.cost);
  return ranked.find(({ at }) => isFree(at))?.at ?? { x: free.x, y: padding.top + height / 2 };
}

/** Returns the parts of a node or link that can be clicked, apart from a link's line. */
function boxesOf(frame: Frame, item: ScreenNode | ScreenLink): Box[] {
  if (!('link' in item)) return item.halfHeight < MIN_HALF_HEIGHT ? [] : [item, ...frame.badges(item)];
  const { label, dot } = item;
  return label
    ? [{ ...label, halfWidth: (label.width / 2) * dot.scale, halfHeight: (label.height / 2) * dot.scale }]
    : [];
}

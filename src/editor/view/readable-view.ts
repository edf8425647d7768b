/** The first view of another tool's map, if that is too large to read when it is fitted whole. */
import { makesWebs } from '../../layout/definition.ts';
import { panCamera } from '../../render/camera-moves.ts';
import { Projection } from '../../render/camera.ts';
import { screenBoundsOfMap } from '../../render/fit.ts';
import { clamp } from '../../util/math.ts';
import type { Id } from '../../world/records.ts';
import { MIN_READABLE_ZOOM, openingCamera } from '../actions/camera.ts';
import type { Editor } from '../editor.ts';

/** A map that fits at this zoom is worth more whole than larger. */
const MIN_FITTED_ZOOM = 0.45;
/** Of a map that fits only below this zoom, a readable view would show too little to find the way by. */
const MIN_ZOOM_TO_ENLARGE = 0.15;
/** More nodes than this cannot be read in one window. */
const MAX_SHOWN = 400;

/**
 * Folds the deeper levels, in this view only. If no folding makes the map readable, it goes closer to the title. Call
 * it on a fitted editor whose layout does not yield yet.
 */
export function showReadably(editor: Editor): void {
  const { world, viewport, layoutModel } = editor;
  const isWeb = makesWebs(layoutModel.placement.layoutOf(world.title.id));
  if (world.top.form !== 'world' || isWeb || viewport.camera.zoom >= MIN_FITTED_ZOOM) return;
  const levels = foldsByLevel(editor);
  const isTooLargeToEnlarge = viewport.camera.zoom < MIN_ZOOM_TO_ENLARGE;
  let best = (isTooLargeToEnlarge ? levels.at(0) : undefined) ?? new Map<Id, boolean>();
  for (const foldOverrides of levels) {
    editor.setVisibility({ foldOverrides });
    if (openingCamera(editor).zoom < MIN_FITTED_ZOOM) break;
    best = foldOverrides;
  }
  editor.setVisibility({ foldOverrides: best });
  viewport.jumpTo(openingCamera(editor));
  const { zoom } = viewport.camera;
  if (zoom < MIN_FITTED_ZOOM && zoom >= MIN_ZOOM_TO_ENLARGE) approachTitle(editor);
}

/** Returns the folds that show one level below the roots, those that show two, and so on. Groups stay open. */
function foldsByLevel({ layoutModel: { tree, appearance } }: Editor): Map<Id, boolean>[] {
  const levels: Map<Id, boolean>[] = [];
  let nodes = tree.roots();
  for (let shown = nodes.length; ;) {
    nodes = nodes.flatMap((node) => tree.children(node));
    shown += nodes.length;
    if (nodes.length === 0 || shown > MAX_SHOWN) return levels;
    const parents = nodes.filter(
      (node) => tree.children(node).length > 0 && appearance.shapeOf(node) !== 'group',
    );
    if (parents.length > 0) levels.push(new Map(parents.map((node) => [node, true])));
  }
}

/** Zooms in on the title, and then pans so that no room is wasted beyond the map's edges. */
function approachTitle({ viewport, layoutModel, world }: Editor): void {
  const { size, padding } = viewport;
  const camera = { ...viewport.camera, ...layoutModel.centre(world.title.id), zoom: MIN_READABLE_ZOOM };
  const { left, top, right, bottom } = screenBoundsOfMap(layoutModel, new Projection(camera, size));
  const panBetween = (toStart: number, toEnd: number): number =>
    toStart < toEnd ? (toStart + toEnd) / 2 : clamp(0, toEnd, toStart);
  const x = panBetween(padding.left - left, size.width - padding.right - right);
  const y = panBetween(padding.top - top, size.height - padding.bottom - bottom);
  viewport.jumpTo(panCamera(camera, size, { x, y }));
}

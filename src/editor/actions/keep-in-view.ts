/** Keeps a small map on the screen as it grows. The camera holds the selection still, so the rest would drift off. */
import { Projection, type Point } from '../../render/camera.ts';
import type { Editor } from '../editor.ts';
import { panCamera, zoomCamera } from '../../render/camera-moves.ts';
import type { Id } from '../../world/records.ts';
import { bringIntoView, fitView, centreOf } from './camera.ts';

const MAX_NODES = 300;
/** In pixels. Typing can push a map this far out of view. If it is further out, the user is taken to have moved it. */
const MAX_DRIFT = 160;
/** The room that is kept round the node being typed in may itself push the far side out of view by this much. */
const MAX_TYPING_DRIFT = 48;
/** A map that is over the edge by fewer pixels than this still counts as in view. */
const EDGE_TOLERANCE = 12;
/** A map that outgrows the free area is zoomed out, though no further than this, and with room to grow so that it is seldom. */
const MIN_TYPING_ZOOM = 0.7;
const ZOOM_HEADROOM = 0.9;

/** Returns, for each axis, the pans that would align the map's two edges with those of the area free of panels. */
function pansToEdges({ layoutModel, viewport }: Editor): Record<keyof Point, [first: number, last: number]> {
  const { destination, size, padding } = viewport;
  const { x, y, bounds } = layoutModel.placement;
  const projection = new Projection(destination, size);
  const corners = layoutModel.tree
    .roots()
    .flatMap((id) =>
      [id * 6, id * 6 + 3].map((at) => ({ x: x[id] + bounds[at], y: y[id] + bounds[at + 1], z: 0 })),
    )
    .map((corner) => projection.project(corner));
  const pans = (axis: keyof Point, low: number, high: number): [number, number] => {
    const coordinates = corners.map((corner) => corner[axis]);
    return [low - Math.min(...coordinates), high - Math.max(...coordinates)];
  };
  return {
    x: pans('x', padding.left, size.width - padding.right),
    y: pans('y', padding.top, size.height - padding.bottom),
  };
}

/** Returns the smallest pan that brings the whole map into the free area, or as much of it as fits. */
function panToShowMap(editor: Editor): Point {
  const { x, y } = pansToEdges(editor);
  const shortestPan = (ends: number[]): number => Math.max(Math.min(...ends), Math.min(0, Math.max(...ends)));
  return { x: shortestPan(x), y: shortestPan(y) };
}

function isSmallMap({ world, state, layoutRunner }: Editor): boolean {
  return world.nodeCount <= MAX_NODES && state.dimensions === 2 && !layoutRunner.isBusy;
}

function isMapInView(editor: Editor): boolean {
  if (!isSmallMap(editor)) return false;
  return Object.values(pansToEdges(editor)).every(
    ([first, last]) => first < EDGE_TOLERANCE && last > -EDGE_TOLERANCE,
  );
}

/**
 * Call this before the map grows or the free area shrinks, and call the result after. A map that was wholly in view is
 * fitted again if need be. Otherwise the active entity is kept in view, if it was.
 */
export function prepareKeepInView(editor: Editor): () => void {
  const { viewport, layoutModel, layoutRunner } = editor;
  const { destination, size, padding } = viewport;
  if (isMapInView(editor)) return () => layoutRunner.whenDone(() => isMapInView(editor) || fitView(editor));
  const id = editor.state.selection.at(-1);
  if (id === undefined || layoutRunner.isBusy || !layoutModel.tree.isShown(id)) return () => undefined;
  const { x, y } = new Projection(destination, size).project(centreOf(layoutModel, id));
  const wasInView =
    x > padding.left && x < size.width - padding.right && y > 0 && y < size.height - padding.bottom;
  return () => wasInView && bringIntoView(editor, id);
}

/** Call this before adding a node, and call the result with that node, to bring the whole map back into view. */
export function preparePanToMap(editor: Editor): (added: Id) => void {
  return prepareFollowGrowth(editor, MAX_DRIFT);
}

/** Like `preparePanToMap`, for each key typed in an entity. A map that the user has moved aside stays there. */
export function prepareFollowTyping(editor: Editor, id: Id): () => void {
  const follow = prepareFollowGrowth(editor, MAX_TYPING_DRIFT);
  return () => follow(id);
}

function prepareFollowGrowth(editor: Editor, maxDrift: number): (id: Id) => void {
  const { viewport, layoutRunner, layoutModel } = editor;
  const before = isSmallMap(editor) && panToShowMap(editor);
  if (!before || Math.hypot(before.x, before.y) > maxDrift) return () => undefined;
  const didFit = zoomFactorToFit(editor, 2 * MAX_TYPING_DRIFT) >= 1;
  return (id) =>
    layoutRunner.whenDone(() => {
      const { destination, size } = viewport;
      const factor = didFit ? zoomFactorToFit(editor, 0) : 1;
      const zoom = Math.max(MIN_TYPING_ZOOM, destination.zoom * factor * ZOOM_HEADROOM);
      if (factor < 1 && zoom < destination.zoom && layoutModel.tree.isShown(id)) {
        const about = new Projection(destination, size).project(centreOf(layoutModel, id));
        viewport.flyTo(zoomCamera(destination, size, zoom, about));
      }
      const by = panToShowMap(editor);
      if (by.x !== 0 || by.y !== 0) viewport.flyTo(panCamera(viewport.destination, size, by));
    });
}

/** Returns the zoom factor at which the map would just fill the free area, were that larger by `slack` pixels. */
function zoomFactorToFit(editor: Editor, slack: number): number {
  const { size, padding } = editor.viewport;
  const { x, y } = pansToEdges(editor);
  const along = ([first, last]: readonly number[], free: number): number =>
    (free + slack) / (free + first - last);
  return Math.min(
    along(x, size.width - padding.left - padding.right),
    along(y, size.height - padding.top - padding.bottom),
  );
}

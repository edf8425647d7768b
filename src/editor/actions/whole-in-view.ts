/** A small map that is being built would otherwise drift off the screen, since the camera holds the selection still. */
import { Projection, type Point } from '../../render/camera.ts';
import type { Editor } from '../editor.ts';
import { panCamera } from '../../render/camera-moves.ts';
import { bringIntoView, fit, placeOf } from './view.ts';

const MOST_NODES = 300;
/** A text that grew as it was typed may have pushed this many pixels of the map out of view. */
const SLACK = 160;
/** A map that is over the edge by fewer pixels than this still counts as in view. */
const GRAZE = 12;

/** Each axis has the pans that would put the map's first and last edge on those of the room that the panels leave. */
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
    const places = corners.map((corner) => corner[axis]);
    return [low - Math.min(...places), high - Math.max(...places)];
  };
  return {
    x: pans('x', padding.left, size.width - padding.right),
    y: pans('y', padding.top, size.height - padding.bottom),
  };
}

/** The least pan that brings the whole map into that room, or as much of it as fits. */
function panToWhole(editor: Editor): Point {
  const { x, y } = pansToEdges(editor);
  const push = (ends: number[]): number => Math.max(Math.min(...ends), Math.min(0, Math.max(...ends)));
  return { x: push(x), y: push(y) };
}

function isSmall({ world, state, layoutRunner }: Editor): boolean {
  return world.nodeCount <= MOST_NODES && state.dimensions === 2 && !layoutRunner.isBusy;
}

function isWholeInView(editor: Editor): boolean {
  if (!isSmall(editor)) return false;
  return Object.values(pansToEdges(editor)).every(([first, last]) => first < GRAZE && last > -GRAZE);
}

/**
 * Call before the map grows or its room shrinks, and call the result after. A map that was all in view is fitted if
 * it no longer is, and in any other a selection that was in view stays so.
 */
export function keepingInSight(editor: Editor): () => void {
  const { viewport, layoutModel, layoutRunner } = editor;
  const { destination, size, padding } = viewport;
  if (isWholeInView(editor)) return () => layoutRunner.whenDone(() => isWholeInView(editor) || fit(editor));
  const id = editor.state.selection.at(-1);
  if (id === undefined || layoutRunner.isBusy || !layoutModel.tree.isShown(id)) return () => undefined;
  const { x, y } = new Projection(destination, size).project(placeOf(layoutModel, id));
  const wasSeen =
    x > padding.left && x < size.width - padding.right && y > 0 && y < size.height - padding.bottom;
  return () => wasSeen && bringIntoView(editor, id);
}

/** Call before adding, and call the result after. It leaves alone a map that the user has moved away. */
export function keepingWholeInView(editor: Editor): () => void {
  const { viewport, layoutRunner } = editor;
  const before = isSmall(editor) && panToWhole(editor);
  if (!before || Math.hypot(before.x, before.y) > SLACK) return () => undefined;
  return () =>
    layoutRunner.whenDone(() => {
      const by = panToWhole(editor);
      if (by.x !== 0 || by.y !== 0) viewport.flyTo(panCamera(viewport.destination, viewport.size, by));
    });
}

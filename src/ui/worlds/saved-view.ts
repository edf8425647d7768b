import type { Editor } from '../../editor/editor.ts';
import type { Dimensions } from '../../layout-model/layout-model.ts';
import { FRONT_CAMERA, type Camera } from '../../render/camera.ts';
import type { App } from '../app/app.ts';

export interface SavedView {
  readonly dimensions: Dimensions;
  readonly camera: Camera;
}

const PAUSE_MS = 400;

/** Undefined unless what was stored is a whole view. */
export function parseSavedView(stored: unknown): SavedView | undefined {
  const { dimensions, camera }: Partial<SavedView> = stored ?? {};
  if ((dimensions !== 2 && dimensions !== 3) || !camera) return undefined;
  const isWhole = (Object.keys(FRONT_CAMERA) as (keyof Camera)[]).every((key) =>
    Number.isFinite(camera[key]),
  );
  return isWhole && camera.zoom > 0 ? { dimensions, camera } : undefined;
}

/**
 * Hands over the view whenever it comes to rest, once the user has moved it. Until then a world opens fitted, so
 * the moves that follow from an edit, a panel or a layout settling do not count. Returns what stops it.
 */
export function watchView(app: App, editor: Editor, remember: (view: SavedView) => void): () => void {
  const { viewport, layoutModel } = editor;
  const watching = new AbortController();
  const options = { signal: watching.signal, capture: true, passive: true };
  let { destination, padding } = viewport;
  // With no view stored, a world that starts in 3D would come back in 2D.
  let [hasInput, isIncidental, isMoved] = [false, false, layoutModel.dimensions === 3];
  let timer: number | undefined;

  const flush = (): void => {
    if (timer === undefined) return;
    clearTimeout(timer);
    timer = undefined;
    remember({ dimensions: layoutModel.dimensions, camera: viewport.destination });
  };
  const excuseThisTurn = (): void => {
    isIncidental = true;
    queueMicrotask(() => (isIncidental = false));
  };
  const follow = (): void => {
    if (padding !== viewport.padding) excuseThisTurn();
    const hasChanged = destination !== viewport.destination;
    ({ destination, padding } = viewport);
    isMoved ||= hasChanged && hasInput && !isIncidental;
    if (!hasChanged || !isMoved) return;
    clearTimeout(timer);
    timer = window.setTimeout(flush, PAUSE_MS);
  };

  for (const type of ['pointerdown', 'click', 'wheel', 'keydown'] as const)
    app.listen(type, () => (hasInput = true), options);
  addEventListener('pagehide', flush, options);
  document.addEventListener('visibilitychange', flush, options);
  const stops = [
    viewport.subscribe(follow),
    editor.doc.onChange(excuseThisTurn),
    flush,
    () => watching.abort(),
  ];
  return () => stops.forEach((stop) => stop());
}

import type { Editor } from '../../editor/editor.ts';
import type { EditorState } from '../../editor/state.ts';
import {
  viewFoldsOf,
  isViewFold,
  restoreViewFolds,
  viewFoldedNodes,
  type ViewFold,
} from '../../editor/view/view-folds.ts';
import type { Dimensions } from '../../layout-model/layout-model.ts';
import { FRONT_CAMERA, type Camera } from '../../render/camera.ts';
import type { App } from '../app/app.ts';

/** How a world was last viewed. Stored: the field names must never change. */
export interface SavedView {
  readonly dimensions: Dimensions;
  readonly camera: Camera;
  /** Those that the world's text does not hold. */
  readonly folds?: readonly ViewFold[];
}

const SAVE_DELAY_MS = 400;

/** Returns undefined unless the stored value is a valid view. */
export function parseSavedView(stored: unknown): SavedView | undefined {
  const { dimensions, camera, folds }: Partial<SavedView> = stored ?? {};
  if ((dimensions !== 2 && dimensions !== 3) || !camera) return undefined;
  const isComplete = (Object.keys(FRONT_CAMERA) as (keyof Camera)[]).every((key) =>
    Number.isFinite(camera[key]),
  );
  if (!isComplete || camera.zoom <= 0) return undefined;
  return { dimensions, camera, ...(Array.isArray(folds) && { folds: folds.filter(isViewFold) }) };
}

/** Large data opens folded, so without its folds a saved camera would look at nothing, and is not used. */
export function restoreView(editor: Editor, { camera, folds }: SavedView): void {
  const { world, layoutModel, viewport } = editor;
  if (folds) restoreViewFolds(editor, folds);
  else if (layoutModel.tree.propertyNodes.isLarge(world.title.id)) return;
  editor.layoutRunner.whenDone(() => viewport.jumpTo(camera));
}

/**
 * Calls `save` whenever the camera comes to rest, starting when the user first moves it or the view has folds of its own. A world
 * with no saved view opens fitted, so moves caused by an edit, a panel or the layout do not count. Returns a function
 * that stops watching.
 */
export function watchView(app: App, editor: Editor, save: (view: SavedView) => void): () => void {
  const { viewport, layoutModel } = editor;
  const listeners = new AbortController();
  const options = { signal: listeners.signal, capture: true, passive: true };
  let { destination, padding } = viewport;
  let { foldOverrides } = layoutModel.tree.visibility;
  // With no view stored, a world that starts in 3D would come back in 2D.
  let [hasInput, isIgnoringMoves, hasUserMoved] = [false, false, layoutModel.dimensions === 3];
  let timer: number | undefined;

  const flush = (): void => {
    if (timer === undefined) return;
    clearTimeout(timer);
    timer = undefined;
    const folds = viewFoldsOf(editor);
    save({ dimensions: layoutModel.dimensions, camera: viewport.destination, ...(folds && { folds }) });
  };
  const saveSoon = (): void => {
    clearTimeout(timer);
    timer = window.setTimeout(flush, SAVE_DELAY_MS);
  };
  /** Until the current event has been handled, a camera move is a side effect and not the user's. */
  const ignoreResultingMoves = (): void => {
    isIgnoringMoves = true;
    queueMicrotask(() => (isIgnoringMoves = false));
  };
  const handleViewportChange = (): void => {
    if (padding !== viewport.padding) ignoreResultingMoves();
    const isRefolded =
      editor.world.top.form !== 'world' && foldOverrides !== layoutModel.tree.visibility.foldOverrides;
    const hasChanged = destination !== viewport.destination || isRefolded;
    ({ foldOverrides } = layoutModel.tree.visibility);
    ({ destination, padding } = viewport);
    hasUserMoved ||= hasChanged && hasInput && !isIgnoringMoves;
    if (hasChanged && hasUserMoved) saveSoon();
  };
  // A world's folds are saved by their places, which any edit may change.
  const handleStateChange = (now: EditorState, before: EditorState): void => {
    const hasFolds = ({ visibility }: EditorState): boolean =>
      viewFoldedNodes(editor.world, visibility).length > 0;
    if (now.revision === before.revision || !(hasFolds(now) || hasFolds(before))) return;
    hasUserMoved = true;
    saveSoon();
  };

  for (const type of ['pointerdown', 'click', 'wheel', 'keydown'] as const)
    app.listen(type, () => (hasInput = true), options);
  addEventListener('pagehide', flush, options);
  document.addEventListener('visibilitychange', flush, options);
  const cleanups = [
    viewport.subscribe(handleViewportChange),
    editor.store.subscribe(handleStateChange),
    editor.doc.onChange(ignoreResultingMoves),
    flush,
    () => listeners.abort(),
  ];
  return () => cleanups.forEach((cleanup) => cleanup());
}

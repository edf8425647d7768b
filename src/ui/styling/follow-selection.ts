import type { Editor } from '../../editor/editor.ts';
import { findBarPlace } from '../../editor/view/bar-place.ts';
import type { Camera, Point } from '../../render/camera.ts';
import type { Id } from '../../world/records.ts';
import type { App } from '../app/app.ts';

/** How long the view must have been still for the bar to show. */
const REST_MS = 120;

/** Hides the bar while anything moves, and places it once all is still. Returns a function that stops that. */
export function followSelection(app: App, editor: Editor, element: HTMLElement): () => void {
  const { viewport, store } = editor;
  let shown: { at: Point; camera: Camera; selection: readonly Id[] } | undefined;
  let timer: number | undefined;
  const place = (): void => {
    if (viewport.overlay.isDragging) return;
    if (viewport.isMoving || editor.layoutRunner.isBusy) return update();
    const at = findBarPlace(editor, { width: element.offsetWidth, height: element.offsetHeight }, shown?.at);
    shown = at && { at, camera: viewport.camera, selection: editor.state.selection };
    element.classList.toggle('is-placed', at !== undefined);
    if (!at) return;
    const { x, y } = app.toWindowPoint(at);
    Object.assign(element.style, {
      left: `${Math.round(x - element.offsetWidth / 2)}px`,
      top: `${Math.round(y - element.offsetHeight / 2)}px`,
    });
  };
  let { revision } = editor.state;
  const update = (): void => {
    const { selection } = editor.state;
    // An edit moves the camera too, to hold the selection still, and the bar must stay under the pointer then.
    if (shown && revision !== editor.state.revision) shown.camera = viewport.camera;
    ({ revision } = editor.state);
    const isSame =
      shown?.selection.length === selection.length && shown.selection.at(-1) === selection.at(-1);
    if (!isSame || shown?.camera !== viewport.camera || viewport.overlay.isDragging) {
      shown = undefined;
      element.classList.remove('is-placed');
    }
    clearTimeout(timer);
    timer = window.setTimeout(place, REST_MS);
  };
  update();
  const unsubscribers = [viewport.subscribe(update), store.subscribe(update), () => clearTimeout(timer)];
  return () => unsubscribers.forEach((unsubscribe) => unsubscribe());
}

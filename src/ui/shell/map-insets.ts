import { openingCamera } from '../../editor/actions/camera.ts';
import type { Editor } from '../../editor/editor.ts';
import type { Insets } from '../../render/fit.ts';
import type { App } from '../app/app.ts';
import type { AppState } from '../app/state.ts';
import { isNarrow } from '../kit/device.ts';

/** The pixels to keep clear of the map under a bar, at a bare edge and under the inspector. They follow shell.css. */
export const BAR_INSET = 64;
export const EDGE_INSET = 12;
const INSPECTOR_INSET = 312;
/** A world that the inspector would squeeze below this zoom opens with the inspector collapsed. */
const MIN_ZOOM_BESIDE_INSPECTOR = 0.78;

/**
 * Fits a new editor's camera to its world, and returns which panels to show with it. `previousPadding` is that of
 * the editor being replaced, and stands for the open panels until they are measured again.
 */
export function fitOpeningView(
  app: App,
  editor: Editor,
  previousPadding: Insets | undefined,
): AppState['panels'] {
  const { viewport } = editor;
  const { panels } = app.state;
  const { width, height } = app.root.getBoundingClientRect();
  const insets = previousPadding ?? { left: EDGE_INSET, top: BAR_INSET, bottom: BAR_INSET };
  viewport.configure({ size: { width, height }, padding: { ...insets, right: INSPECTOR_INSET } });
  const inspector = !isNarrow() && openingCamera(editor).zoom >= MIN_ZOOM_BESIDE_INSPECTOR;
  if (!inspector) viewport.configure({ padding: { ...insets, right: EDGE_INSET } });
  // An open panel may cover the centre of the canvas, so the map is then centred between the panels.
  viewport.jumpTo(
    panels.text || panels.outline || panels.table ? viewport.computeFit() : openingCamera(editor),
  );
  return { ...panels, inspector };
}

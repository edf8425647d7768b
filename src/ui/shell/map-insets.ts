import { openingCamera } from '../../editor/actions/view.ts';
import type { Editor } from '../../editor/editor.ts';
import type { Insets } from '../../render/fit.ts';
import type { App } from '../app/app.ts';
import { isNarrow } from '../app/panels.ts';
import type { AppState } from '../app/state.ts';

/** In pixels, as in shell.css: how much of the map the bars, the window's edge and the inspector cover. */
export const BAR_INSET = 64;
export const EDGE_INSET = 12;
const INSPECTOR_INSET = 312;
/** A world that the inspector would squeeze below this zoom opens with the inspector collapsed. */
const MIN_ZOOM_BESIDE_INSPECTOR = 0.78;

/**
 * Points a new editor's camera at its whole world, and returns which panels to show with it. `previous` is the
 * padding that the panels gave the editor before.
 */
export function fitToApp(app: App, editor: Editor, previous: Insets | undefined): AppState['panels'] {
  const { viewport } = editor;
  const { panels } = app.state;
  const { width, height } = app.root.getBoundingClientRect();
  const around = previous ?? { left: EDGE_INSET, top: BAR_INSET, bottom: BAR_INSET };
  viewport.configure({ size: { width, height }, padding: { ...around, right: INSPECTOR_INSET } });
  const inspector = !isNarrow() && openingCamera(editor).zoom >= MIN_ZOOM_BESIDE_INSPECTOR;
  if (!inspector) viewport.configure({ padding: { ...around, right: EDGE_INSET } });
  // An open panel may cover the centre of the canvas, so the map is then centred in the part left free.
  viewport.jumpTo(panels.text || panels.outline ? viewport.fitting() : openingCamera(editor));
  return { ...panels, inspector };
}

import { openingCamera } from '../../editor/actions/view.ts';
import type { Editor } from '../../editor/editor.ts';
import { isNarrow, useApp } from '../app/panels.ts';

/** In pixels, as in shell.css: what the bars, the window's edge and the inspector take from the map. */
export const BAR_ROOM = 64;
export const EDGE_ROOM = 12;
const INSPECTOR_ROOM = 312;
/** A world that the inspector would squeeze below this opens with it collapsed. */
const LEAST_ZOOM_BESIDE_INSPECTOR = 0.78;

/** Puts an editor on the page, with its title at the centre and all of it in view. */
export function showEditor(editor: Editor): void {
  const { viewport } = editor;
  const { editor: last, panels } = useApp.getState();
  const size = { width: innerWidth, height: innerHeight };
  const around = last?.viewport.padding ?? { left: EDGE_ROOM, top: BAR_ROOM, bottom: BAR_ROOM };
  viewport.configure({ size, padding: { ...around, right: INSPECTOR_ROOM } });
  const inspector = !isNarrow() && openingCamera(editor).zoom >= LEAST_ZOOM_BESIDE_INSPECTOR;
  if (!inspector) viewport.configure({ padding: { ...around, right: EDGE_ROOM } });
  // Beside an open panel the canvas's centre may be covered, so there the map goes in the part left free.
  viewport.jumpTo(panels.text || panels.outline ? viewport.fitting() : openingCamera(editor));
  useApp.setState({ editor, panels: { ...panels, inspector }, menuAt: undefined, message: undefined });
}

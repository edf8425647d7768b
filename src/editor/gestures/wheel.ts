import type { Point } from '../../render/camera.ts';
import { computeZoomedCamera } from '../actions/camera.ts';
import type { Editor } from '../editor.ts';
import { panCamera } from '../../render/camera-moves.ts';

type WheelInput = Pick<
  WheelEvent,
  'deltaX' | 'deltaY' | 'deltaMode' | 'ctrlKey' | 'metaKey' | 'shiftKey' | 'timeStamp'
>;

/** By `deltaMode`: a pixel, a line and a page. */
const PIXELS_PER_UNIT = [1, 33, 800];
/** Events closer together than this come from one movement. */
const BURST_MS = 140;
const ZOOM_PER_PIXEL = { wheel: 0.0018, pinch: 0.01 };
const MIN_NOTCH_PIXELS = 50;
/** On macOS, a slowly turned mouse wheel gives multiples of this. */
const MAC_NOTCH = 4.000244140625;

/**
 * A mouse wheel zooms and two fingers on a trackpad pan, yet browsers send both as `wheel`. A wheel moves in notches
 * along one axis, while fingers start gently, so the first event of a burst decides for the whole burst.
 */
export function createWheelHandler(editor: Editor): (event: WheelInput, at: Point) => void {
  const { viewport } = editor;
  let isNotched = false;
  let lastTime = -Infinity;
  return (event, at) => {
    const x = event.deltaX * PIXELS_PER_UNIT[event.deltaMode];
    const y = event.deltaY * PIXELS_PER_UNIT[event.deltaMode];
    if (event.timeStamp - lastTime > BURST_MS) {
      isNotched =
        event.deltaMode !== 0 || Math.abs(y) >= MIN_NOTCH_PIXELS || (y !== 0 && y % MAC_NOTCH === 0);
    }
    isNotched &&= x === 0;
    lastTime = event.timeStamp;
    if (event.shiftKey) viewport.jumpTo(panCamera(viewport.camera, viewport.size, { x: -x - y, y: 0 }));
    else if (isNotched || event.ctrlKey || event.metaKey) {
      const pixels = isNotched ? Math.sign(y) * Math.max(Math.abs(y), 20) : y;
      const factor = Math.exp(-pixels * ZOOM_PER_PIXEL[isNotched ? 'wheel' : 'pinch']);
      viewport.jumpTo(computeZoomedCamera(editor, viewport.camera, factor, at));
    } else viewport.jumpTo(panCamera(viewport.camera, viewport.size, { x: -x, y: -y }));
  };
}

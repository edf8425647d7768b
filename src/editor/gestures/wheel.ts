import type { Point } from '../../render/camera.ts';
import { zoomedBy } from '../actions/view.ts';
import type { Editor } from '../editor.ts';
import { panCamera } from '../../render/camera-moves.ts';

type Turn = Pick<
  WheelEvent,
  'deltaX' | 'deltaY' | 'deltaMode' | 'ctrlKey' | 'metaKey' | 'shiftKey' | 'timeStamp'
>;

const PIXELS_PER_UNIT = [1, 33, 800];
/** Events closer together than this come from one movement. */
const BURST_MS = 140;
const ZOOM_PER_PIXEL = { wheel: 0.0018, pinch: 0.01 };
const LEAST_NOTCH = 50;
/** What one slow notch of a mouse gives on macOS. */
const MAC_NOTCH = 4.000244140625;

/**
 * A wheel zooms and two fingers pan, yet browsers send both as `wheel`. A wheel moves in notches and along one
 * axis, while fingers start gently, so the first event of a burst decides for all of it.
 */
export function wheelHandler(editor: Editor): (turn: Turn, at: Point) => void {
  const { viewport } = editor;
  let isNotched = false;
  let lastTime = -Infinity;
  return (turn, at) => {
    const x = turn.deltaX * PIXELS_PER_UNIT[turn.deltaMode];
    const y = turn.deltaY * PIXELS_PER_UNIT[turn.deltaMode];
    if (turn.timeStamp - lastTime > BURST_MS) {
      isNotched = turn.deltaMode !== 0 || Math.abs(y) >= LEAST_NOTCH || (y !== 0 && y % MAC_NOTCH === 0);
    }
    isNotched &&= x === 0;
    lastTime = turn.timeStamp;
    if (turn.shiftKey) viewport.jumpTo(panCamera(viewport.camera, viewport.size, { x: -x - y, y: 0 }));
    else if (isNotched || turn.ctrlKey || turn.metaKey) {
      const pixels = isNotched ? Math.sign(y) * Math.max(Math.abs(y), 20) : y;
      const factor = Math.exp(-pixels * ZOOM_PER_PIXEL[isNotched ? 'wheel' : 'pinch']);
      viewport.jumpTo(zoomedBy(editor, viewport.camera, factor, at));
    } else viewport.jumpTo(panCamera(viewport.camera, viewport.size, { x: -x, y: -y }));
  };
}

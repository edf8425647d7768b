/** Translates the DOM's pointer, wheel and pinch events into the editor's gestures. */
import { computeZoomedCamera } from '../../editor/actions/camera.ts';
import type { Editor } from '../../editor/editor.ts';
import type { Pointer } from '../../editor/gestures/gesture.ts';
import { opensAddress, PointerController } from '../../editor/gestures/pointer-controller.ts';
import { createWheelHandler } from '../../editor/gestures/wheel.ts';
import type { Hit } from '../../editor/view/pick.ts';
import { clamp } from '../../util/math.ts';
import type { App } from '../app/app.ts';
import { inspectProperty } from '../app/panels.ts';
import { openUrl } from '../commands/open-url.ts';
import { editSource } from '../inspector/edit-source.ts';
import { onAbort } from '../kit/abort.ts';
import { IS_APPLE } from '../kit/device.ts';

const LONG_PRESS_MS = 500;
/** After a stall, a pan at the edge must not leap. */
const MAX_TICK_MS = 100;
/** How often a drag is told of the time while the view is still. */
const RESTING_TICK_MS = 50;
/** The first step of a pan at the edge is that of one frame, however long the view was still. */
const FIRST_PAN_MS = 16;

const CURSORS: Partial<Record<Hit['part'], string>> = {
  node: 'default',
  resize: 'nwse-resize',
  'text width': 'ew-resize',
  'image width': 'ew-resize',
  source: 'grab',
  target: 'grab',
  first: 'grab',
  last: 'grab',
  dot: 'grab',
};

function toPointer(app: App, event: PointerEvent): Pointer {
  return {
    id: event.pointerId,
    ...app.toMapPoint(event),
    isTouch: event.pointerType === 'touch',
    // On a Mac, Ctrl with a click is a right click.
    button: event.button === 0 && event.ctrlKey && IS_APPLE ? 2 : event.button,
    extendsSelection: event.shiftKey || event.ctrlKey || event.metaKey,
    isModHeld: event.ctrlKey || event.metaKey,
    isAltHeld: event.altKey,
    time: event.timeStamp,
  };
}

export function listenToPointers(
  app: App,
  stage: HTMLElement,
  field: HTMLTextAreaElement,
  editor: Editor,
  signal: AbortSignal,
): PointerController {
  const pointers = new PointerController(editor, {
    openMenu: (at) => app.store.setState({ contextMenu: app.toWindowPoint(at) }),
    openUrl: (id, address) => openUrl(editor, id, address),
    openNote: () => inspectProperty(app, 'note'),
    editShown: (node, property) => editSource(app, editor, node, property),
  });
  /** Listens on the stage, except on its buttons. */
  const on = <Name extends keyof HTMLElementEventMap>(
    name: Name,
    listener: (event: HTMLElementEventMap[Name]) => void,
  ): void =>
    stage.addEventListener(name, (event) => event.target instanceof HTMLButtonElement || listener(event), {
      signal,
      passive: false,
    });
  let longPressTimer: number | undefined;
  onAbort(signal, () => clearTimeout(longPressTimer));

  on('pointerdown', (event) => {
    stage.setPointerCapture(event.pointerId);
    // Move the focus first: another field commits its edit on blur, which must happen before the selection changes.
    if (event.pointerType !== 'touch') field.focus({ preventScroll: true });
    else if (document.activeElement !== field && document.activeElement instanceof HTMLElement)
      document.activeElement.blur();
    pointers.down(toPointer(app, event));
    clearTimeout(longPressTimer);
    if (event.pointerType !== 'mouse')
      longPressTimer = window.setTimeout(() => pointers.longPress(), LONG_PRESS_MS);
  });
  let isTicking = false;
  const tick = (last: number, isEveryFrame: boolean): void => {
    isTicking = pointers.isDragging && !signal.aborted;
    if (!isTicking) return;
    const next = (): void => {
      const now = performance.now();
      const elapsed = clamp(now - last, 0, isEveryFrame ? MAX_TICK_MS : FIRST_PAN_MS);
      if (!signal.aborted) tick(now, pointers.tick(now, elapsed));
    };
    // While animation frames are requested, the browser makes a pointer move wait for the next one.
    if (isEveryFrame) requestAnimationFrame(next);
    else setTimeout(next, RESTING_TICK_MS);
  };
  const onMove = (event: PointerEvent): void => {
    const pointer = toPointer(app, event);
    const hit = pointers.move(pointer);
    if (!isTicking) tick(event.timeStamp, false);
    stage.title = hit?.address ?? '';
    if (pointers.isDragging) stage.style.cursor = 'grabbing';
    else if (editor.state.choosing) stage.style.cursor = 'crosshair';
    else if (hit && opensAddress(editor, hit, pointer)) stage.style.cursor = 'pointer';
    else stage.style.cursor = hit ? (CURSORS[hit.part] ?? 'pointer') : '';
  };
  on('pointermove', (event) => (app.surface ? app.surface.respondTo(() => onMove(event)) : onMove(event)));
  on('pointerup', (event) => {
    clearTimeout(longPressTimer);
    pointers.up(toPointer(app, event));
    stage.style.cursor = '';
  });
  on('pointercancel', (event) => pointers.cancelPointer(toPointer(app, event)));
  on('pointerleave', () => pointers.leave());
  // `mousedown` would take the focus from the map's field, and `touchend` would click on whatever has just opened.
  for (const name of ['mousedown', 'contextmenu', 'touchend'] as const)
    on(name, (event) => event.cancelable && event.preventDefault());

  const handleWheel = createWheelHandler(editor);
  const onWheel = (event: WheelEvent): void => {
    event.preventDefault();
    handleWheel(event, app.toMapPoint(event));
  };
  on('wheel', onWheel);
  field.addEventListener('wheel', onWheel, { signal, passive: false });
  listenToSafariPinch(app, stage, editor, signal);
  return pointers;
}

/** Safari reports a trackpad's pinch by events of its own. It sends them for fingers too, which are handled as pointers. */
function listenToSafariPinch(app: App, stage: HTMLElement, editor: Editor, signal: AbortSignal): void {
  let lastScale = 1;
  const onGesture = (event: Event): void => {
    const pinch = event as Event & { scale: number; clientX: number; clientY: number };
    const { viewport } = editor;
    event.preventDefault();
    if (event.type === 'gesturechange' && !viewport.isTouchInput) {
      viewport.jumpTo(
        computeZoomedCamera(editor, viewport.camera, pinch.scale / lastScale, app.toMapPoint(pinch)),
      );
    }
    lastScale = pinch.scale;
  };
  for (const name of ['gesturestart', 'gesturechange']) stage.addEventListener(name, onGesture, { signal });
}

import { zoomedBy } from '../../editor/actions/view.ts';
import type { Editor } from '../../editor/editor.ts';
import type { Pointer } from '../../editor/gestures/gesture.ts';
import { Pointers } from '../../editor/gestures/pointers.ts';
import { wheelHandler } from '../../editor/gestures/wheel.ts';
import type { Hit } from '../../editor/view/pick.ts';
import { textOf } from '../../syntax/data.ts';
import type { Id } from '../../world/records.ts';
import type { App } from '../app/app.ts';
import { inspectProperty } from '../app/panels.ts';
import { safeUrl } from '../kit/safe-url.ts';

const LONG_PRESS_MS = 500;

const CURSORS: Partial<Record<Hit['part'], string>> = {
  node: 'default',
  resize: 'nwse-resize',
  source: 'grab',
  target: 'grab',
  dot: 'grab',
};

function pointerOf(app: App, event: PointerEvent): Pointer {
  return {
    id: event.pointerId,
    ...app.toMapPoint(event),
    isTouch: event.pointerType === 'touch',
    // On a Mac, Ctrl with a click is a right click.
    button: event.button === 0 && event.ctrlKey && /Mac/.test(navigator.userAgent) ? 2 : event.button,
    extends: event.shiftKey || event.ctrlKey || event.metaKey,
    time: event.timeStamp,
  };
}

export function openUrl(editor: Editor, node: Id): void {
  const text = textOf(editor.evaluator.get(node, 'url'));
  const url = safeUrl(text);
  if (url) open(url, '_blank', 'noopener,noreferrer');
  else editor.refuse(`Only http, https and mailto links open, and this is “${text.slice(0, 80)}”.`);
}

export function listenToPointers(
  app: App,
  stage: HTMLElement,
  field: HTMLTextAreaElement,
  editor: Editor,
  signal: AbortSignal,
): Pointers {
  const pointers = new Pointers(editor, {
    openMenu: (at) => app.store.setState({ contextMenu: app.toWindowPoint(at) }),
    openUrl: (node) => openUrl(editor, node),
    openNote: () => inspectProperty(app, 'note'),
  });
  const on = <Name extends keyof HTMLElementEventMap>(
    name: Name,
    listener: (event: HTMLElementEventMap[Name]) => void,
  ): void =>
    stage.addEventListener(name, (event) => event.target instanceof HTMLButtonElement || listener(event), {
      signal,
      passive: false,
    });
  let holdTimer: number | undefined;
  signal.addEventListener('abort', () => clearTimeout(holdTimer));

  on('pointerdown', (event) => {
    stage.setPointerCapture(event.pointerId);
    // A field that the pointer leaves commits its edit as it loses the focus, which must come before any change of selection.
    if (event.pointerType !== 'touch') field.focus({ preventScroll: true });
    else if (document.activeElement !== field && document.activeElement instanceof HTMLElement)
      document.activeElement.blur();
    pointers.down(pointerOf(app, event));
    clearTimeout(holdTimer);
    if (event.pointerType !== 'mouse') holdTimer = window.setTimeout(() => pointers.hold(), LONG_PRESS_MS);
  });
  on('pointermove', (event) => {
    const hit = pointers.move(pointerOf(app, event));
    const cursor = pointers.isDragging
      ? 'grabbing'
      : editor.state.choosing
        ? 'crosshair'
        : hit && (CURSORS[hit.part] ?? 'pointer');
    stage.style.cursor = cursor ?? '';
  });
  on('pointerup', (event) => {
    clearTimeout(holdTimer);
    pointers.up(pointerOf(app, event));
    stage.style.cursor = '';
  });
  on('pointercancel', (event) => pointers.lose(pointerOf(app, event)));
  on('pointerleave', () => pointers.leave());
  // The first would take the focus from the map's field, and the last would click on whatever has just opened.
  for (const name of ['mousedown', 'contextmenu', 'touchend'] as const) {
    on(name, (event) => event.cancelable && event.preventDefault());
  }

  const turn = wheelHandler(editor);
  const onWheel = (event: WheelEvent): void => {
    event.preventDefault();
    turn(event, app.toMapPoint(event));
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
    if (event.type === 'gesturechange' && !viewport.isTouched) {
      viewport.jumpTo(zoomedBy(editor, viewport.camera, pinch.scale / lastScale, app.toMapPoint(pinch)));
    }
    lastScale = pinch.scale;
  };
  for (const name of ['gesturestart', 'gesturechange']) stage.addEventListener(name, onGesture, { signal });
}

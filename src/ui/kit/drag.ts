import type { PointerEvent as ReactPointerEvent } from 'react';

interface DragHandlers {
  onMove(event: PointerEvent): void;
  /** The pointer was let go after moving. */
  onDrop?(event: PointerEvent): void;
  /** Esc was pressed, or the browser took the pointer. */
  onCancel(): void;
  /** The pointer was let go where it went down. */
  onTap(): void;
}

/** How many pixels a pointer must move before a press becomes a drag. */
const DRAG_THRESHOLD = { mouse: 4, touch: 9 };

/** Reports what the pointer of a `pointerdown` event does until it is released. It is captured once it moves. */
export function followDrag(start: ReactPointerEvent<HTMLElement>, handlers: DragHandlers): void {
  const listeners = new AbortController();
  const options = { capture: true, signal: listeners.signal };
  const threshold = DRAG_THRESHOLD[start.pointerType === 'touch' ? 'touch' : 'mouse'];
  let hasMoved = false;
  let isSideways = false;
  const element = start.currentTarget;

  const on = (name: `pointer${'move' | 'up' | 'cancel'}`, listener: (event: PointerEvent) => void): void =>
    addEventListener(name, (event) => event.pointerId === start.pointerId && listener(event), options);
  const cancel = (): void => {
    listeners.abort();
    handlers.onCancel();
  };
  on('pointermove', (event) => {
    const [dx, dy] = [event.clientX - start.clientX, event.clientY - start.clientY];
    hasMoved ||= Math.hypot(dx, dy) > threshold;
    isSideways = Math.abs(dx) > Math.abs(dy);
    if (!hasMoved) return;
    if (element.isConnected) element.setPointerCapture(start.pointerId);
    handlers.onMove(event);
  });
  on('pointerup', (event) => {
    listeners.abort();
    if (hasMoved) handlers.onDrop?.(event);
    else handlers.onTap();
  });
  on('pointercancel', cancel);
  // Without this the browser takes a quick drag for a fling, and uses up the next tap to stop it.
  const onTouchMove = (event: TouchEvent): void => {
    if (isSideways && event.cancelable) event.preventDefault();
  };
  addEventListener('touchmove', onTouchMove, { ...options, passive: false });
  const onKey = (event: KeyboardEvent): void => {
    if (event.key !== 'Escape') return;
    event.stopPropagation();
    cancel();
  };
  addEventListener('keydown', onKey, options);
}

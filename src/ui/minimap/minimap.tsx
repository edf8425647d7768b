import './minimap.css';
import { useRef, type ReactNode } from 'react';
import type { Editor } from '../../editor/editor.ts';
import { panCamera } from '../../render/camera-moves.ts';
import type { Rect } from '../../render/fit.ts';
import type { App } from '../app/app.ts';
import { useApp, useAppState, useEditor } from '../app/context.ts';
import type { AppState } from '../app/state.ts';
import { onAbort, useAbortableEffect } from '../kit/abort.ts';
import { createThumbnail, drawThumbnail, visibleRect, type Thumbnail, type Transform } from './thumbnail.ts';

/** How long the map must have been still before the thumbnail is redrawn. */
const DEBOUNCE_MS = 250;
/** The pixels by which the map may reach under a panel without counting as overflowing. */
const OVERFLOW_TOLERANCE = 16;
/** In pixels: the room kept round a selected node, for its handles. */
const CLEARANCE = 36;
/** Of a larger selection, the minimap keeps off only the nodes selected last. */
const MAX_WATCHED = 20;

export function isMinimapShown({ wantsMinimap, mapOverflows = false }: AppState): boolean {
  return wantsMinimap ?? mapOverflows;
}

/** Returns a key that changes whenever the thumbnail would. The positions catch a web, which moves with no edit. */
function thumbnailKeyOf({ state, viewport, layoutModel }: Editor): string {
  const roots = layoutModel.tree.roots();
  const [root, lastRoot] = [roots[0], roots[roots.length - 1]];
  const { destination, theme, size } = viewport;
  const bounds = layoutModel.placement.bounds.subarray(root * 6, root * 6 + 6);
  return [
    state.revision,
    state.dimensions,
    destination.yaw,
    destination.pitch,
    theme.background,
    size.width,
    bounds,
    layoutModel.placement.x[lastRoot],
    layoutModel.placement.y[lastRoot],
  ].join();
}

/** Whether a part of the screen hides a node that is selected, typed in or dragged, or the place of a drop. One that is much larger cannot be hidden by it. */
function coversTouched({ state, viewport }: Editor, { left, top, right, bottom }: Rect): boolean {
  const boxes = state.selection.slice(-MAX_WATCHED).map((id) => viewport.frame.find(id));
  return [...boxes, viewport.overlay.marker?.box].some(
    (box) =>
      box &&
      box.halfHeight < bottom - top &&
      box.x + box.halfWidth + CLEARANCE > left &&
      box.x - box.halfWidth - CLEARANCE < right &&
      box.y + box.halfHeight + CLEARANCE > top &&
      box.y - box.halfHeight - CLEARANCE < bottom,
  );
}

function overflows(inner: Rect, outer: Rect): boolean {
  return (
    inner.left < outer.left ||
    inner.right > outer.right ||
    inner.top < outer.top ||
    inner.bottom > outer.bottom
  );
}

/**
 * Keeps the minimap and `mapOverflows` up to date, and pans the map when the minimap is dragged on. The visible part
 * is marked by an element that CSS variables position, so that moving the camera does not redraw the canvas.
 */
function runMinimap(app: App, editor: Editor, canvas: HTMLCanvasElement, signal: AbortSignal): void {
  const { viewport, store, layoutRunner } = editor;
  let latest: { key: string; thumbnail: Thumbnail } | undefined;
  let drawn: { thumbnail: Thumbnail; transform: Transform } | undefined;
  let timer: number | undefined;
  let stepAsideTimer: number | undefined;
  /** From a press on the minimap until the user next selects or edits. */
  let isPanning = false;

  const markVisiblePart = (): void => {
    if (!drawn || !isMinimapShown(app.state)) return;
    const rect = visibleRect(editor, drawn.thumbnail);
    const { x, y, scale } = drawn.transform;
    for (const side of ['left', 'top', 'right', 'bottom'] as const) {
      const position = (side === 'left' || side === 'right' ? x : y) + rect[side] * scale;
      canvas.parentElement?.style.setProperty(`--${side}`, `${position.toFixed(1)}px`);
    }
  };
  const refresh = (): void => {
    if (signal.aborted) return;
    if (layoutRunner.isBusy) return layoutRunner.whenDone(refresh);
    const key = thumbnailKeyOf(editor);
    if (latest?.key !== key) latest = { key, thumbnail: createThumbnail(editor) };
    const { thumbnail } = latest;
    const { left, right } = viewport.padding;
    const insets = { left: left - OVERFLOW_TOLERANCE, right: right - OVERFLOW_TOLERANCE, top: 0, bottom: 0 };
    const mapOverflows = overflows(thumbnail.bounds, visibleRect(editor, thumbnail, insets));
    if (mapOverflows !== app.state.mapOverflows) app.store.setState({ mapOverflows });
    if (isMinimapShown(app.state) && drawn?.thumbnail !== thumbnail)
      drawn = { thumbnail, transform: drawThumbnail(editor, thumbnail, canvas) };
    markVisiblePart();
    scheduleStepAside();
  };
  const stepAside = (): void => {
    stepAsideTimer = undefined;
    if (signal.aborted || layoutRunner.isBusy || !isMinimapShown(app.state)) return;
    const { left, top, right, bottom } = canvas.getBoundingClientRect();
    const start = app.toMapPoint({ clientX: left, clientY: top });
    const end = app.toMapPoint({ clientX: right, clientY: bottom });
    const rect = { left: start.x, top: start.y, right: end.x, bottom: end.y };
    // Panning with the minimap may well take the selection under it.
    canvas.parentElement?.classList.toggle('is-in-the-way', !isPanning && coversTouched(editor, rect));
  };
  // After the frame, when the page has been laid out anyway.
  const scheduleStepAside = (): void => void (stepAsideTimer ??= window.setTimeout(stepAside));
  let lastInputs: unknown[] = [];
  const onChange = (): void => {
    const inputs = [viewport.camera, viewport.padding, thumbnailKeyOf(editor)];
    if (inputs.every((input, index) => input === lastInputs[index])) return;
    lastInputs = inputs;
    markVisiblePart();
    clearTimeout(timer);
    timer = window.setTimeout(refresh, DEBOUNCE_MS);
  };
  const panToPointer = (event: PointerEvent): void => {
    if (event.type === 'pointerdown') canvas.setPointerCapture(event.pointerId);
    if (!drawn || !canvas.hasPointerCapture(event.pointerId)) return;
    isPanning = true;
    const { x, y, scale } = drawn.transform;
    const { left, top, right, bottom } = visibleRect(editor, drawn.thumbnail);
    const { camera, size } = viewport;
    const offset = {
      x: ((left + right) / 2 - (event.offsetX - x) / scale) * camera.zoom,
      y: ((top + bottom) / 2 - (event.offsetY - y) / scale) * camera.zoom,
    };
    viewport.jumpTo(panCamera(camera, size, offset));
  };

  for (const type of ['pointerdown', 'pointermove'] as const)
    canvas.addEventListener(type, panToPointer, { signal });
  // Leaves the focus in the map's field.
  canvas.addEventListener('mousedown', (event) => event.preventDefault(), { signal });
  onAbort(
    signal,
    viewport.subscribe(onChange),
    store.subscribe(onChange),
    viewport.subscribe(scheduleStepAside),
    store.subscribe(({ selection, revision }, before) => {
      isPanning &&= selection === before.selection && revision === before.revision;
      scheduleStepAside();
    }),
    app.store.subscribe(({ wantsMinimap }, before) => wantsMinimap !== before.wantsMinimap && refresh()),
    () => clearTimeout(timer),
  );
  onChange();
}

/** The minimap takes no keys, since the keyboard has Fit, Find and the arrows. */
export function Minimap(): ReactNode {
  const editor = useEditor();
  const app = useApp();
  const isShown = useAppState(isMinimapShown);
  const canvas = useRef<HTMLCanvasElement>(null);
  useAbortableEffect(
    [app, editor],
    (signal) => canvas.current && runMinimap(app, editor, canvas.current, signal),
  );
  return (
    <div className="card minimap" role="img" aria-label="Minimap" hidden={!isShown}>
      <canvas ref={canvas} />
      <div className="minimap-viewport" />
    </div>
  );
}

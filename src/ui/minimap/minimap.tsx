import './minimap.css';
import { useEffect, useRef, type ReactNode } from 'react';
import type { Editor } from '../../editor/editor.ts';
import { panCamera } from '../../render/camera-moves.ts';
import type { App } from '../app/app.ts';
import { useApp, useAppState, useEditor } from '../app/context.ts';
import type { AppState } from '../app/state.ts';
import { drawSketch, scalingInto, seenPart, sketchOf, type Scaling, type Sketch } from './sketch.ts';

/** How long the map must have been still before it is sketched again. */
const QUIET_MS = 250;

export function isMinimapShown({ wantsMinimap, mapOverflows = false }: AppState): boolean {
  return wantsMinimap ?? mapOverflows;
}

/** Whatever changes the sketch. A web that settles moves nodes with no edit, which shows in the bounds. */
function likenessOf({ state, viewport, layoutModel }: Editor): string {
  const root = layoutModel.tree.roots()[0];
  const { yaw, pitch } = viewport.destination;
  const bounds = layoutModel.placement.bounds.subarray(root * 6, root * 6 + 6);
  return [
    state.revision,
    state.dimensions,
    yaw,
    pitch,
    viewport.theme.text,
    viewport.size.width,
    bounds,
  ].join();
}

/** Moving the camera only moves the frame, which is an element of its own. */
function runMinimap(
  app: App,
  editor: Editor,
  canvas: HTMLCanvasElement,
  frame: HTMLElement,
  signal: AbortSignal,
): void {
  const { viewport } = editor;
  let sketch: Sketch | undefined;
  let drawn: { sketch: Sketch; scaling: Scaling } | undefined;
  let likeness = '';
  let timer: number | undefined;

  const placeFrame = (): void => {
    if (!drawn || !isMinimapShown(app.state)) return;
    const { left, top, right, bottom } = seenPart(editor, drawn.sketch);
    const { x, y, scale } = drawn.scaling;
    const sides = {
      left: x + left * scale,
      top: y + top * scale,
      right: x + right * scale,
      bottom: y + bottom * scale,
    };
    for (const [side, length] of Object.entries(sides))
      frame.style.setProperty(`--${side}`, `${length.toFixed(1)}px`);
  };
  const refresh = (): void => {
    if (signal.aborted) return;
    if (editor.layoutRunner.isBusy) return editor.layoutRunner.whenDone(refresh);
    if (!sketch || likeness !== likenessOf(editor))
      [sketch, likeness] = [sketchOf(editor), likenessOf(editor)];
    const { extent } = sketch;
    const { left, right } = viewport.padding;
    const seen = seenPart(editor, sketch, { left: left - 16, right: right - 16, top: 0, bottom: 0 });
    const overflows =
      extent.left < seen.left ||
      extent.right > seen.right ||
      extent.top < seen.top ||
      extent.bottom > seen.bottom;
    if (overflows !== app.state.mapOverflows) app.store.setState({ mapOverflows: overflows });
    const pen = isMinimapShown(app.state) && drawn?.sketch !== sketch && canvas.getContext('2d');
    if (pen) {
      // From the style, since it may not be on show yet.
      const [width, height] = (['width', 'height'] as const).map((side) =>
        parseFloat(getComputedStyle(canvas)[side]),
      );
      Object.assign(canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
      pen.scale(devicePixelRatio, devicePixelRatio);
      drawn = { sketch, scaling: scalingInto(sketch, { width, height }) };
      drawSketch(editor, sketch, drawn.scaling, pen);
    }
    placeFrame();
  };
  /** It steps back from a node that is being typed under it. */
  const giveWay = (): void => {
    const { typing } = editor.state;
    const place = typing && isMinimapShown(app.state) ? viewport.frame.find(typing.id) : undefined;
    const box = place && canvas.getBoundingClientRect();
    const corner = box && app.toMapPoint({ clientX: box.left, clientY: box.top });
    const isInTheWay =
      corner && place.x + place.halfWidth > corner.x && place.y + place.halfHeight > corner.y;
    canvas.parentElement?.classList.toggle('in-the-way', isInTheWay === true);
  };
  let last: unknown[] = [];
  const onChange = (): void => {
    const now = [viewport.camera, viewport.padding, likenessOf(editor)];
    if (now.every((part, index) => part === last[index])) return;
    last = now;
    placeFrame();
    clearTimeout(timer);
    timer = window.setTimeout(refresh, QUIET_MS);
  };
  const lookAt = (event: PointerEvent): void => {
    if (event.type === 'pointerdown') canvas.setPointerCapture(event.pointerId);
    if (!drawn || !canvas.hasPointerCapture(event.pointerId)) return;
    const { x, y, scale } = drawn.scaling;
    const { left, top, right, bottom } = seenPart(editor, drawn.sketch);
    const { camera, size } = viewport;
    const by = {
      x: ((left + right) / 2 - (event.offsetX - x) / scale) * camera.zoom,
      y: ((top + bottom) / 2 - (event.offsetY - y) / scale) * camera.zoom,
    };
    viewport.jumpTo(panCamera(camera, size, by));
  };

  for (const name of ['pointerdown', 'pointermove'] as const)
    canvas.addEventListener(name, lookAt, { signal });
  // The map's field keeps the focus.
  canvas.addEventListener('mousedown', (event) => event.preventDefault(), { signal });
  const stops = [
    viewport.subscribe(onChange),
    editor.store.subscribe(onChange),
    editor.store.subscribe(
      ({ typing }, before) => (typing ?? before.typing) && requestAnimationFrame(giveWay),
    ),
    app.store.subscribe(({ wantsMinimap }, before) => wantsMinimap !== before.wantsMinimap && refresh()),
    () => clearTimeout(timer),
  ];
  for (const stop of stops) signal.addEventListener('abort', stop);
  onChange();
}

/** For the pointer only: the keys have Fit, Find and the arrows. */
export function Minimap(): ReactNode {
  const editor = useEditor();
  const app = useApp();
  const isShown = useAppState(isMinimapShown);
  const canvas = useRef<HTMLCanvasElement>(null);
  const frame = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const running = new AbortController();
    if (canvas.current && frame.current)
      runMinimap(app, editor, canvas.current, frame.current, running.signal);
    return () => running.abort();
  }, [app, editor]);
  return (
    <div className="card minimap" role="img" aria-label="Minimap" hidden={!isShown}>
      <canvas ref={canvas} />
      <div className="minimap-frame" ref={frame} />
    </div>
  );
}

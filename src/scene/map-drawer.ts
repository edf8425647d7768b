import type { WebGLRenderer } from 'three';
import type { Editor } from '../editor/editor.ts';
import type { Camera } from '../render/camera.ts';
import { paint } from '../render/paint.ts';
import { GlPainter } from './gl-painter.ts';
import { Lighting } from './lighting.ts';
import { paintBearings, paintGizmoArms } from './paint-bearings.ts';
import { paintOverlay } from './paint-overlay.ts';

/** How long the camera must have been still for text to be drawn again at its exact size. */
const REST_MS = 110;
const SMALL_SCREEN_PIXELS = 2_400_000;

/** Draws an editor's map when something has changed, and never otherwise. */
export class MapDrawer {
  readonly painter: GlPainter;
  readonly #renderer: WebGLRenderer;
  readonly #requestFrame: () => void;
  readonly #listening = new AbortController();
  #lighting = new Lighting();
  #lastCamera: Camera | undefined;
  #restTimer: number | undefined;

  constructor(renderer: WebGLRenderer, requestFrame: () => void) {
    this.#renderer = renderer;
    // Listeners are called with arguments, which react-three-fiber would take for a number of frames.
    this.#requestFrame = () => requestFrame();
    const isSmall = screen.width * screen.height * devicePixelRatio ** 2 < SMALL_SCREEN_PIXELS;
    this.painter = new GlPainter(renderer, isSmall ? 2048 : 4096, this.#requestFrame);

    const { signal } = this.#listening;
    const redrawText = (): void => {
      this.painter.atlas.empty();
      requestFrame();
    };
    document.fonts.addEventListener('loadingdone', redrawText, { signal });
    renderer.domElement.addEventListener('webglcontextrestored', redrawText, { signal });
  }

  /** Asks for a frame whenever this editor changes. Returns what stops that. */
  follow({ viewport, store }: Editor): () => void {
    this.#lighting = new Lighting(store.getState().selection);
    this.#lastCamera = undefined;
    this.#requestFrame();
    const stops = [viewport.subscribe(this.#requestFrame), store.subscribe(this.#requestFrame)];
    return () => stops.forEach((stop) => stop());
  }

  dispose(): void {
    this.#listening.abort();
    clearTimeout(this.#restTimer);
    this.painter.dispose();
  }

  /** Returns whether the picture is whole, and at rest. */
  draw(editor: Editor): boolean {
    const { viewport } = editor;
    const { painter } = this;
    viewport.advance(performance.now());
    if (viewport.isMoving || (this.#lastCamera && viewport.camera !== this.#lastCamera)) {
      clearTimeout(this.#restTimer);
      this.#restTimer = window.setTimeout(() => {
        this.#restTimer = undefined;
        this.#requestFrame();
      }, REST_MS);
    }
    const isFirst = this.#lastCamera === undefined;
    this.#lastCamera = viewport.camera;
    const isMoving = this.#restTimer !== undefined;
    this.#renderer.setClearColor(viewport.theme.background);
    painter.paintFrame(viewport.size, this.#renderer.getPixelRatio(), { isMoving, isFirst }, () => {
      paintBearings(viewport.frame, painter);
      paint(viewport.frame, painter, viewport.isFieldOver ? editor.state.typing?.id : undefined);
      paintOverlay(editor, painter, this.#lighting.of(editor));
      if (editor.state.dimensions === 3 && viewport.hasGizmo) paintGizmoArms(viewport, painter);
    });
    if (painter.atlas.isBehind) this.#requestFrame();
    return !painter.atlas.isBehind && !isMoving;
  }
}

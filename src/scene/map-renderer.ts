import type { Editor } from '../editor/editor.ts';
import type { Camera } from '../render/camera.ts';
import { paintGroundGrid } from '../render/paint-ground-grid.ts';
import { paintFrame } from '../render/paint.ts';
import type { Id } from '../world/records.ts';
import { DependencyHighlighter } from './dependency-highlight.ts';
import { GlPainter } from './gl-painter.ts';
import { paintGuides } from './paint-drag.ts';
import { paintOverlay } from './paint-overlay.ts';
import { Surface } from './surface.ts';
import { rankOfEntity } from './tile-order.ts';

/** How long the camera must have been still for text to be drawn again at its exact size. */
const REST_MS = 110;
/** A screen with fewer device pixels gets the smaller atlas. */
const SMALL_SCREEN_PIXELS = 2_400_000;

/** Draws an editor's map and overlay with WebGL, on demand: only when something has changed. */
export class MapRenderer {
  painter: GlPainter;
  readonly #surface: Surface;
  readonly #listeners = new AbortController();
  #highlighter = new DependencyHighlighter();
  #lastCamera: Camera | undefined;
  #restTimer: number | undefined;

  constructor(surface: Surface) {
    this.#surface = surface;
    const isSmall = screen.width * screen.height * devicePixelRatio ** 2 < SMALL_SCREEN_PIXELS;
    const createPainter = (): GlPainter =>
      new GlPainter(surface.gl, isSmall ? 2048 : 4096, surface.requestFrame);
    this.painter = createPainter();

    const { signal } = this.#listeners;
    const redrawText = (): void => {
      this.painter.atlas.clear();
      surface.requestFrame();
    };
    // Nothing that was made on a lost context can be used again.
    const startAfresh = (): void => {
      this.painter = createPainter();
      surface.requestFrame();
    };
    document.fonts.addEventListener('loadingdone', redrawText, { signal });
    surface.canvas.addEventListener('webglcontextrestored', startAfresh, { signal });
  }

  /** Requests a frame whenever this editor changes. Returns a function that stops that. */
  follow({ viewport, store }: Editor): () => void {
    this.#highlighter = new DependencyHighlighter(store.getState().selection);
    this.#lastCamera = undefined;
    this.#surface.requestFrame();
    const unsubscribers = [
      viewport.subscribe(this.#surface.requestFrame),
      store.subscribe(this.#surface.requestFrame),
    ];
    return () => unsubscribers.forEach((unsubscribe) => unsubscribe());
  }

  dispose(): void {
    this.#listeners.abort();
    clearTimeout(this.#restTimer);
    this.painter.dispose();
  }

  /** Draws one frame. Returns whether the view is fully drawn and at rest. */
  draw(editor: Editor): boolean {
    const { viewport } = editor;
    const { painter } = this;
    viewport.advance(performance.now());
    if (viewport.isMoving || (this.#lastCamera && viewport.camera !== this.#lastCamera)) {
      clearTimeout(this.#restTimer);
      this.#restTimer = window.setTimeout(() => {
        this.#restTimer = undefined;
        this.#surface.requestFrame();
      }, REST_MS);
    }
    const isFirst = this.#lastCamera === undefined;
    this.#lastCamera = viewport.camera;
    const isMoving = this.#restTimer !== undefined;
    this.#surface.clear(viewport.size, viewport.theme.background);
    const { pixelRatio } = this.#surface;
    const rankOf = (id: Id | undefined): number => rankOfEntity(editor, id);
    painter.draw({ size: viewport.size, pixelRatio, isMoving, isFirst, rankOf }, () => {
      paintGroundGrid(viewport.frame, painter);
      paintGuides(viewport.overlay.guides ?? [], painter);
      const covered = viewport.isCaptionCovered ? editor.state.typing : undefined;
      paintFrame(viewport.frame, painter, covered?.id, covered?.isBoundaryLabel);
      painter.entityId = undefined;
      paintOverlay(editor, painter, this.#highlighter.highlightOf(editor));
    });
    if (painter.atlas.needsAnotherFrame) this.#surface.requestFrame();
    return !painter.atlas.needsAnotherFrame && !isMoving;
  }
}

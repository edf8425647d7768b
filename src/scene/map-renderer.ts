import type { WebGLRenderer } from 'three';
import type { Editor } from '../editor/editor.ts';
import type { Camera } from '../render/camera.ts';
import { paintGroundGrid } from '../render/paint-ground-grid.ts';
import { paintFrame } from '../render/paint.ts';
import type { Id } from '../world/records.ts';
import { DependencyHighlighter } from './dependency-highlight.ts';
import { GlPainter } from './gl-painter.ts';
import { paintGuides } from './paint-drag.ts';
import { paintOverlay } from './paint-overlay.ts';
import { rankOfEntity } from './tile-order.ts';

/** How long the camera must have been still for text to be drawn again at its exact size. */
const REST_MS = 110;
/** A screen with fewer device pixels gets the smaller atlas. */
const SMALL_SCREEN_PIXELS = 2_400_000;

/** Draws an editor's map and overlay with WebGL, on demand: only when something has changed. */
export class MapRenderer {
  readonly painter: GlPainter;
  readonly #renderer: WebGLRenderer;
  readonly #requestFrame: () => void;
  readonly #listeners = new AbortController();
  #highlighter = new DependencyHighlighter();
  #lastCamera: Camera | undefined;
  #restTimer: number | undefined;

  constructor(renderer: WebGLRenderer, requestFrame: () => void) {
    this.#renderer = renderer;
    // Listeners are called with arguments, which react-three-fiber would take for a number of frames.
    this.#requestFrame = () => requestFrame();
    const isSmall = screen.width * screen.height * devicePixelRatio ** 2 < SMALL_SCREEN_PIXELS;
    this.painter = new GlPainter(renderer, isSmall ? 2048 : 4096, this.#requestFrame);

    const { signal } = this.#listeners;
    const redrawText = (): void => {
      this.painter.atlas.clear();
      requestFrame();
    };
    document.fonts.addEventListener('loadingdone', redrawText, { signal });
    renderer.domElement.addEventListener('webglcontextrestored', redrawText, { signal });
  }

  /** Requests a frame whenever this editor changes. Returns a function that stops that. */
  follow({ viewport, store }: Editor): () => void {
    this.#highlighter = new DependencyHighlighter(store.getState().selection);
    this.#lastCamera = undefined;
    this.#requestFrame();
    const unsubscribers = [viewport.subscribe(this.#requestFrame), store.subscribe(this.#requestFrame)];
    return () => unsubscribers.forEach((unsubscribe) => unsubscribe());
  }

  dispose(): void {
    this.#listeners.abort();
    clearTimeout(this.#restTimer);
    this.painter.dispose();
  }

  /** Fills the batches for one frame. Returns whether the view is fully drawn and at rest. */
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
    const pixelRatio = this.#renderer.getPixelRatio();
    const rankOf = (id: Id | undefined): number => rankOfEntity(editor, id);
    painter.fillBatches({ size: viewport.size, pixelRatio, isMoving, isFirst, rankOf }, () => {
      paintGroundGrid(viewport.frame, painter);
      paintGuides(viewport.overlay.guides ?? [], painter);
      paintFrame(viewport.frame, painter, viewport.isCaptionCovered ? editor.state.typing?.id : undefined);
      painter.entityId = undefined;
      paintOverlay(editor, painter, this.#highlighter.highlightOf(editor));
    });
    if (painter.atlas.needsAnotherFrame) this.#requestFrame();
    return !painter.atlas.needsAnotherFrame && !isMoving;
  }
}

import type { Size } from '../render/camera.ts';
import { nextTask } from '../scheduler/coroutine.ts';
import type { Color } from '../theme/theme.ts';
import { clamp } from '../util/math.ts';

/** The shaders smooth edges and shapes are painted back to front, so no multisampling or depth buffer is needed. */
const ATTRIBUTES: WebGLContextAttributes = { antialias: false, alpha: false, depth: false, stencil: false };
/** A browser may deliver several moves in one frame. Those that follow a drawing this soon wait for the next frame. */
const MIN_FRAME_GAP_MS = 12;
const STILL_MS = 150;
const PIXEL_RATIO = { min: 0.5, max: 3 };

/** A WebGL canvas that is drawn on demand. It outlasts the worlds that it shows. */
export class Surface {
  readonly canvas: HTMLCanvasElement;
  readonly gl: WebGL2RenderingContext;
  #draw: (() => void) | undefined;
  #isFrameRequested = false;
  /** While `respondTo` runs: whether a frame is wanted. */
  #response: { isWanted: boolean } | undefined;
  #lastDrawnAt = -Infinity;

  constructor(canvas: HTMLCanvasElement, gl: WebGL2RenderingContext) {
    this.canvas = canvas;
    this.gl = gl;
    canvas.style.display = 'block';
    // Otherwise the browser would never give a lost context back.
    canvas.addEventListener('webglcontextlost', (event) => event.preventDefault());
  }

  get pixelRatio(): number {
    return clamp(devicePixelRatio, PIXEL_RATIO.min, PIXEL_RATIO.max);
  }

  /** Calls `draw` for each requested frame. Returns a function that stops that. */
  drawWith(draw: () => void): () => void {
    this.#draw = draw;
    return () => (this.#draw = undefined);
  }

  readonly requestFrame = (): void => {
    if (this.#response) this.#response.isWanted = true;
    if (this.#response || this.#isFrameRequested) return;
    this.#isFrameRequested = true;
    requestAnimationFrame(() => {
      this.#isFrameRequested = false;
      this.#drawNow();
    });
  };

  /**
   * Handles a pointer move, and draws the frame that it asks for at once. Chromium delivers moves at the start of a
   * frame. Requesting an animation frame there also books the following one, which the next move then has to wait out.
   */
  respondTo(handleMove: () => void): void {
    const response = (this.#response = { isWanted: false });
    try {
      handleMove();
    } finally {
      this.#response = undefined;
    }
    if (!response.isWanted) return;
    if (this.#isFrameRequested || performance.now() - this.#lastDrawnAt < MIN_FRAME_GAP_MS)
      this.requestFrame();
    else this.#drawNow();
  }

  /** Resolves in a later task, once nothing has been drawn for a while. Work that waits for this holds up no movement. */
  async whenStill(): Promise<void> {
    await nextTask();
    while (this.#isFrameRequested || performance.now() - this.#lastDrawnAt < STILL_MS)
      await new Promise((resolve) => setTimeout(resolve, STILL_MS / 3));
  }

  #drawNow(): void {
    this.#draw?.();
    this.#lastDrawnAt = performance.now();
  }

  /** Starts a frame: gives the canvas this size, in CSS pixels, and fills it. */
  clear(size: Size, color: Color): void {
    const { canvas, gl } = this;
    for (const side of ['width', 'height'] as const) {
      const pixels = Math.floor(size[side] * this.pixelRatio);
      // Setting even the same size would allocate the canvas anew.
      if (canvas[side] !== pixels) canvas[side] = pixels;
      canvas.style[side] = `${size[side]}px`;
    }
    gl.viewport(0, 0, gl.drawingBufferWidth, gl.drawingBufferHeight);
    gl.clearColor((color >> 16) / 255, ((color >> 8) & 255) / 255, (color & 255) / 255, 1);
    gl.clear(gl.COLOR_BUFFER_BIT);
  }
}

/** Returns undefined without WebGL 2. */
export function createSurface(): Surface | undefined {
  const canvas = document.createElement('canvas');
  const gl = canvas.getContext('webgl2', ATTRIBUTES);
  return gl ? new Surface(canvas, gl) : undefined;
}

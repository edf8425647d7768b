import type { Size } from '../render/camera.ts';
import type { Color } from '../theme/theme.ts';
import { clamp } from '../util/math.ts';

/** The shaders smooth edges and shapes are painted back to front, so no multisampling or depth buffer is needed. */
const ATTRIBUTES: WebGLContextAttributes = { antialias: false, alpha: false, depth: false, stencil: false };
const PIXEL_RATIO = { min: 0.5, max: 3 };

/** A WebGL canvas that is drawn on demand. It outlasts the worlds that it shows. */
export class Surface {
  readonly canvas: HTMLCanvasElement;
  readonly gl: WebGL2RenderingContext;
  #draw: (() => void) | undefined;
  #isFrameRequested = false;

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
    if (this.#isFrameRequested) return;
    this.#isFrameRequested = true;
    requestAnimationFrame(() => {
      this.#isFrameRequested = false;
      this.#draw?.();
    });
  };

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

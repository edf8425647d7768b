import type { Point } from '../render/camera.ts';

/** Where the atlas holds one text, icon or image, drawn at `size`. Lengths are in device pixels. */
export interface Tile {
  readonly size: number;
  readonly variant: number;
  readonly width: number;
  readonly height: number;
  /** The rows that are not blank, with a blank one above and below. Only these are kept, at `x` and `y`, and drawn. */
  readonly inkTop: number;
  readonly inkHeight: number;
  readonly x: number;
  readonly y: number;
}

/** How to draw a tile, at the origin of a scratch canvas. */
export interface TileSource {
  readonly width: number;
  readonly height: number;
  readonly draw: (context: CanvasRenderingContext2D) => void;
}

export interface TileRequest extends Pick<Tile, 'size' | 'variant'> {
  readonly key: string;
  readonly getSource: () => TileSource;
}

interface Shelf {
  readonly y: number;
  readonly height: number;
  usedWidth: number;
}

/** How long a frame may spend drawing new tiles. The rest are drawn in later frames. */
const BUDGET_MS = 10;
/** A world's first frame, or the first with a new font, has every caption to draw, and should show them at once. */
const FIRST_BUDGET_MS = 120;
/** While the view moves, a tile may be scaled within this range before it is drawn again. */
const STRETCH_RANGE = { min: 0.62, max: 1.35 };
/** Shelf heights are multiples of this, so that tiles of similar height share shelves. */
const SHELF_STEP = 4;
export const MAX_TILE_SIZE = { width: 2040, height: 512 };

/**
 * One texture that caches the text, icons and images on screen, as tiles. Canvas2D draws the tiles, so every script
 * that the system has a font for works, offline too.
 *
 * At rest each tile is drawn at exactly the size shown, and is sharp. While the view moves, or once a frame's time is
 * spent, a tile of another size is scaled in its place. Tiles are packed left to right on shelves of similar height, and
 * are never freed singly: when the texture is full it is cleared, and the frame is painted again.
 */
export class Atlas {
  readonly side: number;
  /** Whether this frame ran out of time for drawing tiles. */
  needsAnotherFrame = false;
  /** Whether the atlas was cleared in this frame, so that the quads painted before point at stale tiles. */
  wasCleared = false;
  readonly #gl: WebGL2RenderingContext;
  readonly #texture: WebGLTexture;
  readonly #context: CanvasRenderingContext2D;
  readonly #tiles = new Map<string, Tile[]>();
  #shelves: Shelf[] = [];
  #timeLeft = 0;
  #isMoving = false;
  #isOverfull = false;

  /** The texture is the context's only one, so it stays bound. */
  constructor(gl: WebGL2RenderingContext, side: number) {
    this.#gl = gl;
    this.side = side;
    this.#texture = gl.createTexture();
    gl.bindTexture(gl.TEXTURE_2D, this.#texture);
    gl.texStorage2D(gl.TEXTURE_2D, 1, gl.RGBA8, side, side);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR);
    for (const wrap of [gl.TEXTURE_WRAP_S, gl.TEXTURE_WRAP_T])
      gl.texParameteri(gl.TEXTURE_2D, wrap, gl.CLAMP_TO_EDGE);
    gl.pixelStorei(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, true);
    const canvas = Object.assign(document.createElement('canvas'), MAX_TILE_SIZE);
    const context = canvas.getContext('2d', { willReadFrequently: true });
    if (!context) throw new Error('This browser cannot draw text on a canvas.');
    this.#context = context;
  }

  beginFrame(isMoving: boolean, isFirst: boolean): void {
    this.#isOverfull &&= !isMoving;
    this.#isMoving = isMoving;
    this.#timeLeft = isFirst || this.#tiles.size === 0 ? FIRST_BUDGET_MS : BUDGET_MS;
    this.needsAnotherFrame = false;
    this.wasCleared = false;
  }

  dispose(): void {
    this.#gl.deleteTexture(this.#texture);
  }

  clear(): void {
    this.#tiles.clear();
    this.#shelves = [];
  }

  /** Returns the cached tile whose size is nearest. `variant` tells apart tiles with one key. */
  nearest(key: string, variant: number, size: number): Tile | undefined {
    let nearest: Tile | undefined;
    for (const tile of this.#tiles.get(key) ?? []) {
      if (tile.variant !== variant) continue;
      if (!nearest || Math.abs(tile.size - size) < Math.abs(nearest.size - size)) nearest = tile;
    }
    return nearest;
  }

  /** Whether a tile can be shown at this size in this frame, with no need to draw it again. */
  fits(tile: Tile, size: number): boolean {
    const stretch = size / tile.size;
    return stretch === 1 || (this.#isMoving && stretch > STRETCH_RANGE.min && stretch < STRETCH_RANGE.max);
  }

  /** Returns a tile that fits, drawing it if there is time. Otherwise returns the nearest, for now. */
  tile({ key, variant, size, getSource }: TileRequest): Tile | undefined {
    const nearest = this.nearest(key, variant, size);
    if (nearest && this.fits(nearest, size)) return nearest;
    // After clearing, every tile must come back in this frame, or the whole map would blink.
    if (this.#timeLeft < 0 && !this.wasCleared) {
      this.needsAnotherFrame = true;
      return nearest;
    }
    const start = performance.now();
    const tile = this.#drawTile(variant, size, getSource());
    this.#timeLeft -= performance.now() - start;
    if (tile) this.#tiles.set(key, [...(this.#tiles.get(key) ?? []), tile]);
    return tile ?? nearest;
  }

  #drawTile(variant: number, size: number, { width, height, draw }: TileSource): Tile | undefined {
    let place = this.#allocate(width, height);
    if (!place && !this.#isOverfull) {
      // If one frame alone fills the atlas, clearing it again would never end.
      this.#isOverfull = this.wasCleared;
      if (this.#isOverfull) return undefined;
      this.wasCleared = true;
      this.clear();
      place = this.#allocate(width, height);
    }
    if (!place) return undefined;
    const context = this.#context;
    context.clearRect(0, 0, width, height);
    context.save();
    draw(context);
    context.restore();
    const { data } = context.getImageData(0, 0, width, height);
    const { inkTop, inkHeight } = findInk(new Uint32Array(data.buffer), width);
    const [gl, { x, y }] = [this.#gl, place];
    gl.texSubImage2D(
      gl.TEXTURE_2D,
      0,
      x,
      y,
      width,
      inkHeight,
      gl.RGBA,
      gl.UNSIGNED_BYTE,
      data,
      4 * width * inkTop,
    );
    return { size, variant, width, height, inkTop, inkHeight, x, y };
  }

  #allocate(width: number, height: number): Point | undefined {
    const shelfHeight = Math.ceil(height / SHELF_STEP) * SHELF_STEP;
    let shelf = this.#shelves.findLast(
      (other) => other.height === shelfHeight && other.usedWidth + width <= this.side,
    );
    if (!shelf) {
      const last = this.#shelves.at(-1);
      shelf = { y: last ? last.y + last.height : 0, height: shelfHeight, usedWidth: 0 };
      if (shelf.y + shelfHeight > this.side) return undefined;
      this.#shelves.push(shelf);
    }
    shelf.usedWidth += width;
    return { x: shelf.usedWidth - width, y: shelf.y };
  }
}

function findInk(pixels: Uint32Array, width: number): Pick<Tile, 'inkTop' | 'inkHeight'> {
  let [first, last] = [0, pixels.length - 1];
  while (first < last && pixels[first] === 0) first++;
  while (last > first && pixels[last] === 0) last--;
  const inkTop = Math.max(0, Math.floor(first / width) - 1);
  return { inkTop, inkHeight: Math.min(pixels.length / width, Math.floor(last / width) + 2) - inkTop };
}

import type { Point } from '../render/camera.ts';
import type { Tile } from './atlas.ts';
import { Batch } from './batch.ts';
import { QUAD_SHADERS } from './shaders.ts';

/** The floats of a quad's vertex. */
const STRIDE = 10;

/**
 * The boxes, lines and tiles of a frame. A vertex is ten floats (`position` at 0, `local` at 2, `shape` at 4, `bevel` at 8,
 * `period` at 9) and two colours; shaders.ts says what they mean. `first` is a quad's first vertex, as `add` returns it.
 */
export class QuadBatch extends Batch {
  pixelRatio = 1;

  constructor(gl: WebGL2RenderingContext) {
    const floats = { position: 2, local: 2, shape: 4, bevelPeriod: 2 };
    super(gl, QUAD_SHADERS, { floats, colors: ['fill', 'stroke'], isQuads: true });
  }

  /** Makes a rectangle show the ink of a tile. */
  setTexture(first: number, tile: Tile, atlasSide: number): void {
    const { floats } = this;
    for (let corner = 0; corner < 4; corner++) {
      floats[(first + corner) * STRIDE + 2] = (tile.x + (corner & 1) * tile.width) / atlasSide;
      floats[(first + corner) * STRIDE + 3] = (tile.y + (corner >> 1) * tile.inkHeight) / atlasSide;
    }
  }

  /** The rectangle's centre is `dx` and `dy` from the point that `local` is measured from. */
  setRectangle(
    first: number,
    x: number,
    y: number,
    halfWidth: number,
    halfHeight: number,
    dx = 0,
    dy = 0,
  ): void {
    const { floats } = this;
    for (let corner = 0; corner < 4; corner++) {
      const at = (first + corner) * STRIDE;
      floats[at + 2] = dx + (corner & 1 ? halfWidth : -halfWidth);
      floats[at + 3] = dy + (corner >> 1 ? halfHeight : -halfHeight);
      floats[at] = x + floats[at + 2];
      floats[at + 1] = y + floats[at + 3];
    }
  }

  /** Writes the two vertices at one end of a line's quad. `half` is the line's half width, and `extent` the quad's. */
  setLineEnd(
    first: number,
    end: Point,
    heading: Point,
    half: number,
    along: number,
    halfDash: number,
    extent = half,
  ): void {
    const { floats } = this;
    const quadHalfWidth = extent + 0.7 / this.pixelRatio;
    for (let side = 0; side < 2; side++) {
      const at = (first + side) * STRIDE;
      const across = side ? quadHalfWidth : -quadHalfWidth;
      floats[at] = end.x - heading.y * across;
      floats[at + 1] = end.y + heading.x * across;
      floats[at + 2] = along;
      floats[at + 3] = across;
      floats[at + 4] = halfDash + half;
      floats[at + 5] = floats[at + 6] = half;
    }
  }

  /** Writes `shape`, `bevel`, `period` and the packed colours of the quad that starts at vertex `first`. */
  setStyle(
    first: number,
    halfWidth: number,
    halfHeight: number,
    corner: number,
    strokeWidth: number,
    fill: number,
    stroke: number,
    bevel = 0,
    period = 0,
  ): void {
    const { floats, colors } = this;
    for (let vertex = first; vertex < first + 4; vertex++) {
      floats[vertex * STRIDE + 4] = halfWidth;
      floats[vertex * STRIDE + 5] = halfHeight;
      floats[vertex * STRIDE + 6] = corner;
      floats[vertex * STRIDE + 7] = strokeWidth;
      floats[vertex * STRIDE + 8] = bevel;
      floats[vertex * STRIDE + 9] = period;
      colors[vertex * 2] = fill;
      colors[vertex * 2 + 1] = stroke;
    }
  }
}

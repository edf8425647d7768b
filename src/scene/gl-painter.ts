import type { StrokePattern } from '../layout-model/style/link-style.ts';
import type { Formula } from '../markup/maths/formula.ts';
import type { Point, Size } from '../render/camera.ts';
import {
  direction,
  distance,
  flattenCurve,
  intersectsScreen,
  type Curve,
  type RoundedBox,
} from '../render/geometry.ts';
import { dashPattern, type Painter, type TextRun } from '../render/painter.ts';
import type { IconName } from '../theme/icons.ts';
import { NO_COLOR, toCssColor, type Color } from '../theme/theme.ts';
import { clamp, lerp } from '../util/math.ts';
import type { Id } from '../world/records.ts';
import { Atlas, type Tile, type TileRequest, type TileSource } from './atlas.ts';
import { Batch } from './batch.ts';
import { QuadBatch } from './quad-batch.ts';
import { BLOB_SHADERS, HAIRLINE_SHADERS, TEXTURE_CORNER } from './shaders.ts';
import { compareTiles, TILE_RANK, type RankedTile } from './tile-order.ts';
import {
  formulaSource,
  iconSource,
  imageSource,
  textSource,
  tileFontSize,
  tileFormulaSize,
  tileImageSize,
} from './tile-sources.ts';

const WHITE: Color = 0xffffff;
/** NO_COLOR, packed. */
const CLEAR = 0;
const EMOJI = /\p{Extended_Pictographic}|\p{Regional_Indicator}|\u20e3/u;
const MAX_CACHED_IMAGES = 300;
/** A line thinner than this many device pixels is drawn as a faint hairline. */
const MIN_LINE_WIDTH = 0.75;
/** A solid line is one dash of this half length, in screen pixels, which is more than any piece of a curve. */
const SOLID_DASH = 1e4;
/** A negative width leaves no trace of the stroke in the antialiased edge. */
const NO_STROKE = -2;
/** Atlas variants. Those of text are positive: they pack its colour, weight and style. */
const FORMULA_VARIANT = 0;
const ICON_VARIANT = -1;
const IMAGE_VARIANT = -2;

export interface FrameSettings {
  readonly size: Size;
  readonly pixelRatio: number;
  readonly isMoving: boolean;
  /** Whether it is a world's first frame. */
  readonly isFirst: boolean;
  /** Returns the `TILE_RANK` of an entity's text and icons. */
  readonly rankOf: (id: Id | undefined) => number;
}

/** A quad that keeps its place in the painting order while its tile waits to be drawn. */
interface WaitingQuad extends RankedTile {
  readonly request: TileRequest;
  readonly show: (tile: Tile) => void;
}

/** Paints with WebGL by filling three batches, hairlines, blobs and quads, and drawing each in one call. */
export class GlPainter implements Painter {
  opacity = 1;
  entityId: Id | undefined;
  readonly atlas: Atlas;
  readonly #quads: QuadBatch;
  readonly #hairlines: Batch;
  readonly #blobs: Batch;
  readonly #images = new Map<string, HTMLImageElement>();
  readonly #onImageLoad: () => void;
  #waiting: WaitingQuad[] = [];
  #rankOf: FrameSettings['rankOf'] | undefined;
  #isMoving = false;
  #hasBevels = false;
  #size: Size = { width: 0, height: 0 };
  #pixelRatio = 1;

  constructor(gl: WebGL2RenderingContext, atlasSide: number, onImageLoad: () => void) {
    this.atlas = new Atlas(gl, atlasSide);
    this.#onImageLoad = onImageLoad;
    this.#hairlines = new Batch(gl, HAIRLINE_SHADERS, {
      floats: { position: 2 },
      colors: ['fill'],
      isQuads: false,
    });
    this.#blobs = new Batch(gl, BLOB_SHADERS, {
      floats: { position: 2, local: 2 },
      colors: ['fill'],
      isQuads: true,
    });
    this.#quads = new QuadBatch(gl);
    // The shaders give premultiplied colours.
    gl.enable(gl.BLEND);
    gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
  }

  /** Calls `paint` to fill the batches, and again if the atlas had to be cleared meanwhile. Then draws them. */
  draw({ size, pixelRatio, isMoving, isFirst, rankOf }: FrameSettings, paint: () => void): void {
    this.#size = size;
    this.#pixelRatio = this.#quads.pixelRatio = pixelRatio;
    this.#isMoving = isMoving;
    this.#rankOf = rankOf;
    this.atlas.beginFrame(isMoving, isFirst);
    const pass = (): void => {
      this.#quads.clear();
      this.#hairlines.clear();
      this.#blobs.clear();
      this.#waiting = [];
      this.#hasBevels = false;
      paint();
      this.#drawWaitingTiles();
    };
    pass();
    if (this.atlas.wasCleared) pass();
    // Keeping the function would keep its world in memory.
    this.#rankOf = undefined;
    this.#hairlines.draw(size, pixelRatio);
    this.#blobs.draw(size, pixelRatio);
    this.#quads.draw(size, pixelRatio, this.#hasBevels ? 'HAS_BEVELS' : undefined);
  }

  dispose(): void {
    this.atlas.dispose();
    this.#quads.dispose();
    this.#hairlines.dispose();
    this.#blobs.dispose();
  }

  box(box: RoundedBox, fill: Color, stroke: Color, strokeWidth: number): void {
    const { x, y, halfWidth, halfHeight, corner, bevel = 0 } = box;
    if (fill === NO_COLOR && stroke === NO_COLOR) return;
    // The quad is a little larger than the box, to hold its antialiased edge.
    const fringe = 0.6 / this.#pixelRatio;
    const [right, bottom] = [halfWidth + fringe, halfHeight + fringe];
    const radius = Math.max(0, Math.min(corner, halfWidth, halfHeight));
    const width = stroke === NO_COLOR ? NO_STROKE : strokeWidth;
    const addPart = (dx: number, dy: number, partHalfWidth: number, partHalfHeight: number): void => {
      const first = this.#quads.add(4);
      this.#quads.setRectangle(first, x, y, partHalfWidth, partHalfHeight, dx, dy);
      this.#quads.setStyle(
        first,
        halfWidth,
        halfHeight,
        radius,
        width,
        this.#packColor(fill),
        this.#packColor(stroke),
        bevel,
      );
    };
    this.#hasBevels ||= bevel > 0;
    // Half the thickness of the strips that hold an outline, with its corners.
    const strip = (0.3 * radius + strokeWidth) / 2 + fringe;
    if (fill !== NO_COLOR || bevel > 0 || 4 * strip > Math.min(right, bottom))
      return addPart(0, 0, right, bottom);
    for (const side of [-1, 1]) {
      addPart(0, side * (bottom - strip), right, strip);
      addPart(side * (right - strip), 0, strip, bottom - 2 * strip);
    }
  }

  softEllipse({ x, y }: Point, halfWidth: number, halfHeight: number, color: Color): void {
    const first = this.#blobs.add(4);
    const { floats, colors } = this.#blobs;
    for (let corner = 0; corner < 4; corner++) {
      const at = (first + corner) * 4;
      floats[at + 2] = corner & 1 ? 1 : -1;
      floats[at + 3] = corner >> 1 ? 1 : -1;
      floats[at] = x + floats[at + 2] * halfWidth;
      floats[at + 1] = y + floats[at + 3] * halfHeight;
    }
    colors.fill(this.#packColor(color), first, first + 4);
  }

  hairline(from: Point, to: Point, color: Color, alphaFactor = 1): void {
    const first = this.#hairlines.add(2);
    const { floats, colors } = this.#hairlines;
    floats[first * 2] = from.x;
    floats[first * 2 + 1] = from.y;
    floats[first * 2 + 2] = to.x;
    floats[first * 2 + 3] = to.y;
    colors[first] = colors[first + 1] = this.#packColor(color, alphaFactor);
  }

  curve(curve: Curve, startWidth: number, endWidth: number, color: Color, line: StrokePattern): void {
    const pixelRatio = this.#pixelRatio;
    const widest = Math.max(startWidth, endWidth);
    const isOnScreen = (piece: Curve): boolean => intersectsScreen(piece, this.#size, widest);
    if (widest * pixelRatio < MIN_LINE_WIDTH) {
      const alphaFactor = widest === 0 ? 0 : line === 'solid' ? 0.75 : 0.4;
      return flattenCurve(curve, isOnScreen, (piece, _start, _end, isWanted) => {
        if (isWanted) this.hairline(piece[0], piece[3], color, alphaFactor);
      });
    }
    const [dash, gap] = line === 'solid' ? [0, 0] : dashPattern(line, endWidth);
    const halfWidthAt = (t: number): number => Math.max(0.4 / pixelRatio, lerp(startWidth, endWidth, t) / 2);
    const halfDash = gap > 0 ? dash / 2 : SOLID_DASH;
    let along = 0;
    flattenCurve(curve, isOnScreen, ([a, b, c, d], start, end, isWanted) => {
      const length = distance(a, d);
      if (isWanted) {
        const first = this.#quads.add(4);
        // A dash is centred on 0, and the curve starts in the middle of a gap.
        const phase = gap > 0 ? (along % (dash + gap)) - (dash + gap) / 2 : 0;
        this.#quads.setStyle(first, 0, 0, 0, NO_STROKE, this.#packColor(color), CLEAR, 0, dash + gap);
        this.#quads.setLineEnd(first, a, direction(a, b), halfWidthAt(start), phase, halfDash);
        this.#quads.setLineEnd(first + 2, d, direction(c, d), halfWidthAt(end), phase + length, halfDash);
      }
      along += length;
    });
  }

  arrowhead(base: Point, tip: Point, width: number, color: Color): void {
    const first = this.#quads.add(4);
    const heading = direction(base, tip);
    this.#quads.setStyle(first, 0, 0, 0, NO_STROKE, this.#packColor(color), CLEAR);
    this.#quads.setLineEnd(first, base, heading, width / 2, 0, SOLID_DASH, width / 2);
    this.#quads.setLineEnd(first + 2, tip, heading, 0, 0, SOLID_DASH, width / 2);
  }

  text(run: TextRun, color: Color): void {
    if (run.text === '') return;
    const size = tileFontSize(run, this.#pixelRatio);
    // Text is drawn white and tinted by the shader, so one tile serves every colour. Emoji cannot be tinted.
    const tileColor = EMOJI.test(run.text) ? color : WHITE;
    const variant =
      tileColor * 4096 +
      run.weight +
      (run.rightToLeft ? 1 : 0) +
      (run.isItalic ? 2 : 0) +
      (run.fillsWidth ? 4 : 0);
    const key = (run.font ?? 'sans') === 'sans' ? run.text : `${run.font}\n${run.text}`;
    const getSource = (): TileSource => textSource(run, size, toCssColor(tileColor));
    this.#addTile({ key, variant, size, getSource }, run, run.size, tileColor === WHITE ? color : WHITE);
  }

  formula(formula: Formula, centre: Point, size: number, color: Color): void {
    const pixels = tileFormulaSize(formula, size, this.#pixelRatio);
    const getSource = (): TileSource => formulaSource(formula, pixels);
    this.#addTile(
      { key: formula.path, variant: FORMULA_VARIANT, size: pixels, getSource },
      centre,
      size,
      color,
    );
  }

  icon(icon: IconName, centre: Point, size: number, color: Color): void {
    const pixels = clamp(Math.round(size * this.#pixelRatio), 2, 256);
    const getSource = (): TileSource => iconSource(icon, pixels);
    this.#addTile({ key: icon, variant: ICON_VARIANT, size: pixels, getSource }, centre, size, color);
  }

  image(url: string, centre: Point, width: number, height: number): void {
    let image = this.#images.get(url);
    if (!image) {
      if (this.#images.size >= MAX_CACHED_IMAGES) this.#images.clear();
      image = Object.assign(new Image(), { onload: this.#onImageLoad, src: url });
      this.#images.set(url, image);
    }
    if (!image.complete || image.width === 0) return;
    const longest = Math.max(width, height);
    const pixels = tileImageSize(width, height, this.#pixelRatio);
    const source = imageSource(image, (width / longest) * pixels, (height / longest) * pixels);
    this.#addTile(
      { key: url, variant: IMAGE_VARIANT, size: pixels, getSource: () => source },
      centre,
      longest,
      WHITE,
    );
  }

  #addTile(request: TileRequest, centre: Point, size: number, tint: Color): void {
    // The quad has no area until its tile is known.
    const first = this.#quads.add(4);
    this.#quads.setRectangle(first, 0, 0, 0, 0);
    this.#quads.setStyle(first, 0, 0, TEXTURE_CORNER, 0, this.#packColor(tint), CLEAR);
    const nearest = this.atlas.nearest(request.key, request.variant, request.size);
    if (nearest && this.atlas.fits(nearest, request.size)) return this.#setTile(first, nearest, centre, size);
    this.#waiting.push({
      request,
      rank: request.variant === IMAGE_VARIANT ? TILE_RANK.image : this.#rankOf!(this.entityId),
      hasStandIn: nearest !== undefined,
      size,
      show: (tile) => this.#setTile(first, tile, centre, size),
    });
  }

  /** Draws the most important first, since time or space may run out. */
  #drawWaitingTiles(): void {
    const { wasCleared } = this.atlas;
    for (const { request, show } of this.#waiting.splice(0).sort(compareTiles)) {
      const tile = this.atlas.tile(request);
      // The frame will be painted again, and the emptied atlas is kept for what comes first then.
      if (this.atlas.wasCleared !== wasCleared) return;
      if (tile) show(tile);
    }
  }

  /** At rest, a tile of the right size is snapped to device pixels, which keeps it sharp. */
  #setTile(first: number, tile: Tile, centre: Point, size: number): void {
    const pixelRatio = this.#pixelRatio;
    // Sizes were rounded: those of icons and images to whole pixels, those of text to eighths.
    const isExact = Math.abs(size * pixelRatio - tile.size) < (tile.variant < 0 ? 1 : 0.126);
    const scale = isExact ? 1 / pixelRatio : size / tile.size;
    const snap = (length: number): number =>
      this.#isMoving ? length : Math.round(length * pixelRatio) / pixelRatio;
    const [halfWidth, halfHeight] = [(tile.width * scale) / 2, (tile.height * scale) / 2];
    const [x, y] = [snap(centre.x - halfWidth) + halfWidth, snap(centre.y - halfHeight) + halfHeight];
    const inkMiddle = y - halfHeight + (tile.inkTop + tile.inkHeight / 2) * scale;
    this.#quads.setRectangle(first, x, inkMiddle, halfWidth, (tile.inkHeight * scale) / 2);
    this.#quads.setTexture(first, tile, this.atlas.side);
  }

  /** Returns red, green, blue and alpha as the bytes of a little-endian word. */
  #packColor(color: Color, alphaFactor = 1): number {
    if (color === NO_COLOR) return CLEAR;
    const alpha = Math.round(clamp(this.opacity * alphaFactor, 0, 1) * 255);
    return (alpha << 24) | ((color & 255) << 16) | (color & 0xff00) | (color >> 16);
  }
}

import { Group, LineSegments, Mesh, Vector3, type WebGLRenderer } from 'three';
import type { Point, Size } from '../render/camera.ts';
import { direction, distance, flatten, meetsScreen, type Curve, type RoundBox } from '../render/curve.ts';
import { dashPattern, type Painter, type TextRun } from '../render/painter.ts';
import type { IconName } from '../theme/icons.ts';
import type { LineKind } from '../layout-model/style/link-style.ts';
import { cssOf, NO_COLOR, type Color } from '../theme/theme.ts';
import { Atlas, LARGEST_TILE, type Tile } from './atlas.ts';
import { Batch } from './batch.ts';
import { BORDER, fontSizeFor, iconDrawing, imageDrawing, textDrawing } from './drawings.ts';
import { hairlineMaterial, QUAD_KIND, quadMaterial } from './materials.ts';

const WHITE: Color = 0xffffff;
const HAS_OWN_COLORS = /\p{Extended_Pictographic}|\p{Regional_Indicator}|\u20e3/u;
const MOST_IMAGES = 300;
/** A line thinner than this many device pixels is drawn as a faint hairline. */
const THINNEST_LINE = 0.75;

interface Moment {
  readonly isMoving: boolean;
  /** Whether this is a world's first frame. */
  readonly isFirst: boolean;
}

/** Paints into two batches, hairlines and quads, which are all that the scene holds. */
export class GlPainter implements Painter {
  opacity = 1;
  readonly object = new Group();
  readonly atlas: Atlas;
  readonly #screen = new Vector3();
  readonly #mesh: Mesh;
  readonly #lines: LineSegments;
  readonly #quads: Batch;
  readonly #hairlines: Batch;
  readonly #images = new Map<string, HTMLImageElement>();
  readonly #onImage: () => void;
  #isMoving = false;

  constructor(renderer: WebGLRenderer, atlasSide: number, onImage: () => void) {
    this.atlas = new Atlas(renderer, atlasSide);
    this.#onImage = onImage;
    this.#lines = new LineSegments(undefined, hairlineMaterial(this.#screen));
    this.#mesh = new Mesh(undefined, quadMaterial(this.#screen, this.atlas.texture));
    this.#mesh.renderOrder = 1;
    this.#hairlines = new Batch(this.#lines, { floats: { position: 2 }, colors: ['fill'], isQuads: false });
    const floats = { position: 2, local: 2, shape: 4 };
    this.#quads = new Batch(this.#mesh, { floats, colors: ['fill', 'stroke'], isQuads: true });
    this.object.add(this.#lines, this.#mesh);
  }

  paintFrame(size: Size, pixelRatio: number, { isMoving, isFirst }: Moment, paint: () => void): void {
    this.#screen.set(size.width, size.height, pixelRatio);
    this.#isMoving = isMoving;
    this.atlas.beginFrame(isMoving, isFirst);
    const pass = (): void => {
      this.#quads.clear();
      this.#hairlines.clear();
      paint();
    };
    pass();
    if (this.atlas.wasEmptied) pass();
    this.#quads.upload();
    this.#hairlines.upload();
  }

  dispose(): void {
    this.atlas.texture.dispose();
    for (const { geometry, material } of [this.#mesh, this.#lines]) {
      geometry.dispose();
      for (const one of [material].flat()) one.dispose();
    }
  }

  box(
    { x, y, halfWidth, halfHeight, corner }: RoundBox,
    fill: Color,
    stroke: Color,
    strokeWidth: number,
  ): void {
    if (fill === NO_COLOR && stroke === NO_COLOR) return;
    const fringe = 0.6 / this.#screen.z;
    const first = this.#rectangle(x, y, halfWidth + fringe, halfHeight + fringe);
    const radius = Math.max(0, Math.min(corner, halfWidth, halfHeight));
    this.#style(first, halfWidth, halfHeight, radius, stroke === NO_COLOR ? -1 : strokeWidth, fill, stroke);
  }

  haze({ x, y }: Point, halfWidth: number, halfHeight: number, color: Color): void {
    this.#style(
      this.#rectangle(x, y, halfWidth, halfHeight),
      halfWidth,
      halfHeight,
      QUAD_KIND.haze,
      0,
      color,
      NO_COLOR,
    );
  }

  hairline(from: Point, to: Point, color: Color, strength = 1): void {
    const first = this.#hairlines.add(2);
    const { floats, colors } = this.#hairlines;
    floats[first * 2] = from.x;
    floats[first * 2 + 1] = from.y;
    floats[first * 2 + 2] = to.x;
    floats[first * 2 + 3] = to.y;
    colors[first] = colors[first + 1] = this.#pack(color, strength);
  }

  curve(curve: Curve, startWidth: number, endWidth: number, color: Color, line: LineKind): void {
    const { x: width, y: height, z: pixelRatio } = this.#screen;
    const widest = Math.max(startWidth, endWidth);
    const isOnScreen = (piece: Curve): boolean => meetsScreen(piece, width, height, widest);
    if (widest * pixelRatio < THINNEST_LINE) {
      const strength = widest === 0 ? 0 : line === 'solid' ? 0.75 : 0.4;
      return flatten(curve, isOnScreen, (piece, _start, _end, isWanted) => {
        if (isWanted) this.hairline(piece[0], piece[3], color, strength);
      });
    }
    const [dash, gap] = line === 'solid' ? [0, 0] : dashPattern(line, endWidth);
    const halfAt = (t: number): number =>
      Math.max(0.4 / pixelRatio, (startWidth + (endWidth - startWidth) * t) / 2);
    let along = 0;
    flatten(curve, isOnScreen, ([a, b, c, d], start, end, isWanted) => {
      const length = distance(a, d);
      if (isWanted) {
        const first = this.#quads.add(4);
        const phase = gap > 0 ? along % (dash + gap) : 0;
        this.#style(first, dash, 0, QUAD_KIND.line, gap, color, NO_COLOR);
        this.#rib(first, a, direction(a, b), halfAt(start), phase);
        this.#rib(first + 2, d, direction(c, d), halfAt(end), phase + length);
      }
      along += length;
    });
  }

  arrowhead(base: Point, tip: Point, width: number, color: Color): void {
    const first = this.#quads.add(4);
    const way = direction(base, tip);
    this.#style(first, 0, 0, QUAD_KIND.line, 0, color, NO_COLOR);
    this.#rib(first, base, way, width / 2, 0, width / 2);
    this.#rib(first + 2, tip, way, 0, 0, width / 2);
  }

  text(run: TextRun, color: Color): void {
    if (run.text === '') return;
    const size = fontSizeFor(run, this.#screen.z);
    // White text is tinted as it is drawn, so one tile serves every colour; emoji cannot be.
    const ink = HAS_OWN_COLORS.test(run.text) ? color : WHITE;
    const variant = ink * 4096 + run.weight + (run.rightToLeft ? 1 : 0);
    const tile = this.atlas.tile(run.text, variant, size, () => textDrawing(run, size, cssOf(ink)));
    if (tile) this.#tile(tile, run, run.size, ink === WHITE ? color : WHITE);
  }

  icon(icon: IconName, centre: Point, size: number, color: Color): void {
    const pixels = Math.max(2, Math.min(256, Math.round(size * this.#screen.z)));
    const tile = this.atlas.tile(icon, -1, pixels, () => iconDrawing(icon, pixels));
    if (tile) this.#tile(tile, centre, size, color);
  }

  image(url: string, centre: Point, width: number, height: number): void {
    let image = this.#images.get(url);
    if (!image) {
      if (this.#images.size >= MOST_IMAGES) this.#images.clear();
      image = Object.assign(new Image(), { onload: this.#onImage, src: url });
      this.#images.set(url, image);
    }
    if (!image.complete || image.width === 0) return;
    const longest = Math.max(width, height);
    const pixels = Math.ceil(Math.min(LARGEST_TILE.height - 4 * BORDER, longest * this.#screen.z));
    const drawing = imageDrawing(image, (width / longest) * pixels, (height / longest) * pixels);
    const tile = this.atlas.tile(url, -2, pixels, () => drawing);
    if (tile) this.#tile(tile, centre, longest, WHITE);
  }

  /** At rest a tile of the right size lies exactly on the screen's pixels. */
  #tile(tile: Tile, centre: Point, size: number, tint: Color): void {
    const pixelRatio = this.#screen.z;
    const isExact = Math.abs(size * pixelRatio - tile.size) < (tile.variant < 0 ? 1 : 0.126);
    const scale = isExact ? 1 / pixelRatio : size / tile.size;
    const snap = (length: number): number =>
      this.#isMoving ? length : Math.round(length * pixelRatio) / pixelRatio;
    const [halfWidth, halfHeight] = [(tile.width * scale) / 2, (tile.height * scale) / 2];
    const [x, y] = [snap(centre.x - halfWidth) + halfWidth, snap(centre.y - halfHeight) + halfHeight];
    const first = this.#rectangle(x, y, halfWidth, halfHeight);
    this.#style(first, 0, 0, QUAD_KIND.texture, 0, tint, NO_COLOR);
    const { floats } = this.#quads;
    for (let corner = 0; corner < 4; corner++) {
      floats[(first + corner) * 8 + 2] = (tile.x + (corner & 1) * tile.width) / this.atlas.side;
      floats[(first + corner) * 8 + 3] = (tile.y + (corner >> 1) * tile.height) / this.atlas.side;
    }
  }

  #rectangle(x: number, y: number, halfWidth: number, halfHeight: number): number {
    const first = this.#quads.add(4);
    const { floats } = this.#quads;
    for (let corner = 0; corner < 4; corner++) {
      const at = (first + corner) * 8;
      floats[at + 2] = corner & 1 ? halfWidth : -halfWidth;
      floats[at + 3] = corner >> 1 ? halfHeight : -halfHeight;
      floats[at] = x + floats[at + 2];
      floats[at + 1] = y + floats[at + 3];
    }
    return first;
  }

  /** Two vertices across a line that heads `way` at `point`. */
  #rib(first: number, point: Point, way: Point, half: number, along: number, extent = half): void {
    const { floats } = this.#quads;
    const reach = extent + 0.7 / this.#screen.z;
    for (let side = 0; side < 2; side++) {
      const at = (first + side) * 8;
      const across = side ? reach : -reach;
      floats[at] = point.x - way.y * across;
      floats[at + 1] = point.y + way.x * across;
      floats[at + 2] = along;
      floats[at + 3] = across;
      floats[at + 5] = half;
    }
  }

  #style(
    first: number,
    halfWidth: number,
    halfHeight: number,
    corner: number,
    strokeWidth: number,
    fill: Color,
    stroke: Color,
  ): void {
    const { floats, colors } = this.#quads;
    const [packedFill, packedStroke] = [this.#pack(fill), this.#pack(stroke)];
    for (let vertex = first; vertex < first + 4; vertex++) {
      floats[vertex * 8 + 4] = halfWidth;
      floats[vertex * 8 + 5] = halfHeight;
      floats[vertex * 8 + 6] = corner;
      floats[vertex * 8 + 7] = strokeWidth;
      colors[vertex * 2] = packedFill;
      colors[vertex * 2 + 1] = packedStroke;
    }
  }

  /** Red, green, blue and alpha as the bytes of a little-endian word. */
  #pack(color: Color, strength = 1): number {
    if (color === NO_COLOR) return 0;
    const alpha = Math.round(Math.max(0, Math.min(1, this.opacity * strength)) * 255);
    return (alpha << 24) | ((color & 255) << 16) | (color & 0xff00) | (color >> 16);
  }
}

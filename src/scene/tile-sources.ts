/** Draws text, icons and images for the atlas. Lengths are in device pixels. */
import type { Formula } from '../markup/maths/formula.ts';
import { BASELINE_OFFSET } from '../layout-model/text/text-layout.ts';
import { type TextRun } from '../render/painter.ts';
import { ICON_GRID, ICON_STROKE, ICONS, isFilledIcon, type IconName } from '../theme/icons.ts';
import { MAX_TILE_SIZE, type TileSource } from './atlas.ts';
import { fillFormula, fillRun } from './canvas-text.ts';

/** Kept transparent, so that a scaled tile never samples its neighbour. */
const TILE_BORDER = 2;
const MAX_IMAGE_SIZE = { width: 1000, height: MAX_TILE_SIZE.height - 4 * TILE_BORDER };
/** In ems: space for the marks that Indic scripts, Thai and Arabic stack above and below a line. */
const TEXT_HEIGHT = 1.7;
const MAX_FONT_SIZE = 220;
/** In ems: space for the glyphs that reach beyond a formula's box. */
const FORMULA_OVERHANG = 0.4;

/** An even size puts a tile's centre on a pixel boundary. */
function ceilToEven(length: number): number {
  return 2 * Math.ceil(length / 2);
}

/** Returns the font size at which to draw a run, in steps of an eighth so that tiles are reused. */
export function tileFontSize({ size, width }: TextRun, pixelRatio: number): number {
  const largestThatFits = (MAX_TILE_SIZE.width - 4 * TILE_BORDER) / (width / size + 0.5);
  return Math.max(1, Math.floor(Math.min(size * pixelRatio, MAX_FONT_SIZE, largestThatFits) * 8) / 8);
}

export function textSource(run: TextRun, size: number, color: string): TileSource {
  const textWidth = (run.width / run.size) * size;
  const width = ceilToEven(textWidth + size * 0.4 + 2 * TILE_BORDER);
  const height = ceilToEven(size * TEXT_HEIGHT + TILE_BORDER);
  return {
    width,
    height,
    draw(context): void {
      context.fillStyle = color;
      fillRun(context, run, { x: width / 2, y: height / 2 + Math.round(size * BASELINE_OFFSET) }, size);
    },
  };
}

/** Like `tileFontSize`, for the em of a formula. */
export function tileFormulaSize({ width, height }: Formula, size: number, pixelRatio: number): number {
  const largestThatFits = Math.min(
    (MAX_TILE_SIZE.width - 4 * TILE_BORDER) / (width + FORMULA_OVERHANG),
    (MAX_TILE_SIZE.height - 4 * TILE_BORDER) / (height + FORMULA_OVERHANG),
  );
  return Math.max(1, Math.floor(Math.min(size * pixelRatio, largestThatFits) * 8) / 8);
}

/** Formulas are drawn white, and tinted by the shader. */
export function formulaSource(formula: Formula, size: number): TileSource {
  const [width, height] = [formula.width, formula.height].map((side) =>
    ceilToEven((side + FORMULA_OVERHANG) * size + 2 * TILE_BORDER),
  );
  return {
    width,
    height,
    draw(context): void {
      context.fillStyle = '#fff';
      fillFormula(context, formula, { x: width / 2, y: height / 2 }, size);
    },
  };
}

/** Returns how many pixels the longer side of an image's tile has. A wide image may have more than a tall one. */
export function tileImageSize(width: number, height: number, pixelRatio: number): number {
  const longest = Math.max(width, height);
  const scale = Math.min(pixelRatio, MAX_IMAGE_SIZE.width / width, MAX_IMAGE_SIZE.height / height);
  return Math.ceil(longest * scale);
}

/** Icons are drawn white, and tinted by the shader. */
export function iconSource(icon: IconName, size: number): TileSource {
  const side = ceilToEven(size + 2 * TILE_BORDER);
  return {
    width: side,
    height: side,
    draw(context): void {
      context.translate((side - size) / 2, (side - size) / 2);
      context.scale(size / ICON_GRID, size / ICON_GRID);
      context.strokeStyle = context.fillStyle = '#fff';
      context.lineWidth = ICON_STROKE;
      context.lineCap = context.lineJoin = 'round';
      if (isFilledIcon(icon)) context.fill(new Path2D(ICONS[icon]));
      else context.stroke(new Path2D(ICONS[icon]));
    },
  };
}

export function imageSource(image: HTMLImageElement, width: number, height: number): TileSource {
  return {
    width: Math.ceil(width) + 2 * TILE_BORDER,
    height: Math.ceil(height) + 2 * TILE_BORDER,
    draw(context): void {
      // A photograph's EXIF rotation may swap its sides, so it is fitted and never stretched.
      const [ownWidth, ownHeight] = [image.naturalWidth || width, image.naturalHeight || height];
      const fit = Math.min(width / ownWidth, height / ownHeight);
      const [x, y] = [
        TILE_BORDER + (width - ownWidth * fit) / 2,
        TILE_BORDER + (height - ownHeight * fit) / 2,
      ];
      context.beginPath();
      context.roundRect(x, y, ownWidth * fit, ownHeight * fit, Math.max(width, height) * 0.03);
      context.clip();
      context.imageSmoothingQuality = 'high';
      context.drawImage(image, x, y, ownWidth * fit, ownHeight * fit);
    },
  };
}

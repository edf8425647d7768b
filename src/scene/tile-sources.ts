/** Draws text, icons and images for the atlas. Lengths are in device pixels. */
import { FONT_FAMILY } from '../layout-model/text/font-metrics.ts';
import { BASELINE_OFFSET, type TextRun } from '../render/painter.ts';
import { ICON_GRID, ICON_STROKE, ICONS, isFilledIcon, type IconName } from '../theme/icons.ts';
import { MAX_TILE_SIZE, type TileSource } from './atlas.ts';

/** Kept transparent, so that a scaled tile never samples its neighbour. */
const TILE_BORDER = 2;
export const MAX_IMAGE_SIDE = MAX_TILE_SIZE.height - 4 * TILE_BORDER;
/** In ems: space for the marks that Indic scripts, Thai and Arabic stack above and below a line. */
const TEXT_HEIGHT = 1.7;
const MAX_FONT_SIZE = 220;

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
      context.font = `${run.weight} ${size}px ${FONT_FAMILY}`;
      context.textRendering = 'geometricPrecision';
      context.direction = run.rightToLeft ? 'rtl' : 'ltr';
      context.textAlign = 'center';
      context.fillStyle = color;
      context.fillText(
        run.text,
        width / 2,
        height / 2 + Math.round(size * BASELINE_OFFSET),
        textWidth + size * 0.3,
      );
    },
  };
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

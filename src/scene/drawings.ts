/** What goes into the atlas. Each has a clear border, so that stretching it never picks up a neighbour. */
import { BASELINE, type TextRun } from '../render/painter.ts';
import { ICON_GRID, ICON_STROKE, ICONS, type IconName } from '../theme/icons.ts';
import { FONT_FAMILY, type WordMeasure } from '../layout-model/style/metrics.ts';
import { LARGEST_TILE, type Drawing } from './atlas.ts';

export const BORDER = 2;
/** Room for the marks that Indic, Thai and Arabic stack above and below, in ems. */
const TEXT_HEIGHT = 1.7;
const LARGEST_FONT = 220;

function even(length: number): number {
  return 2 * Math.ceil(length / 2);
}

/** The size to draw a run at, in device pixels. */
export function fontSizeFor({ size, width }: TextRun, pixelRatio: number): number {
  const fitting = (LARGEST_TILE.width - 4 * BORDER) / (width / size + 0.5);
  return Math.max(1, Math.floor(Math.min(size * pixelRatio, LARGEST_FONT, fitting) * 8) / 8);
}

export function textDrawing(run: TextRun, size: number, color: string): Drawing {
  const textWidth = (run.width / run.size) * size;
  const width = even(textWidth + size * 0.4 + 2 * BORDER);
  const height = even(size * TEXT_HEIGHT + BORDER);
  return {
    width,
    height,
    draw(context): void {
      context.font = `${run.weight} ${size}px ${FONT_FAMILY}`;
      context.textRendering = 'geometricPrecision';
      context.direction = run.rightToLeft ? 'rtl' : 'ltr';
      context.textAlign = 'center';
      context.fillStyle = color;
      context.fillText(run.text, width / 2, height / 2 + Math.round(size * BASELINE), textWidth + size * 0.3);
    },
  };
}

export function iconDrawing(icon: IconName, size: number): Drawing {
  const side = even(size + 2 * BORDER);
  return {
    width: side,
    height: side,
    draw(context): void {
      context.translate((side - size) / 2, (side - size) / 2);
      context.scale(size / ICON_GRID, size / ICON_GRID);
      Object.assign(context, {
        strokeStyle: '#fff',
        lineWidth: ICON_STROKE,
        lineCap: 'round',
        lineJoin: 'round',
      });
      context.stroke(new Path2D(ICONS[icon]));
    },
  };
}

export function imageDrawing(image: HTMLImageElement, width: number, height: number): Drawing {
  return {
    width: Math.ceil(width) + 2 * BORDER,
    height: Math.ceil(height) + 2 * BORDER,
    draw(context): void {
      // A photograph may turn out to lie on its side, so it is fitted and never stretched.
      const [ownWidth, ownHeight] = [image.naturalWidth || width, image.naturalHeight || height];
      const fit = Math.min(width / ownWidth, height / ownHeight);
      const [x, y] = [BORDER + (width - ownWidth * fit) / 2, BORDER + (height - ownHeight * fit) / 2];
      context.beginPath();
      context.roundRect(x, y, ownWidth * fit, ownHeight * fit, Math.max(width, height) * 0.03);
      context.clip();
      context.imageSmoothingQuality = 'high';
      context.drawImage(image, x, y, ownWidth * fit, ownHeight * fit);
    },
  };
}

/** Measures with the fonts that will draw. */
export function canvasMeasure(): WordMeasure | undefined {
  const context = document.createElement('canvas').getContext('2d');
  if (!context) return undefined;
  context.font = `500 100px ${FONT_FAMILY}`;
  return (word) => context.measureText(word).width / 100;
}

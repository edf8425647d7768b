/** Draws text and formulas with Canvas2D, in the context's fill style, for the atlas and for a PNG alike. */
import { cssFont } from '../layout-model/text/fonts.ts';
import { EMBOLDENING, PATH_UNITS, type Formula } from '../markup/maths/formula.ts';
import type { Point } from '../render/camera.ts';
import type { TextRun } from '../render/painter.ts';
import { clamp } from '../util/math.ts';

/** More stretching than this would show. */
const STRETCH_RANGE = { min: 0.9, max: 1.06 };

/** `anchor` is the middle of the baseline, and `size` the font size to draw at. */
export function fillRun(context: CanvasRenderingContext2D, run: TextRun, anchor: Point, size: number): void {
  const width = (run.width / run.size) * size;
  context.font = cssFont(run, size);
  context.textRendering = 'geometricPrecision';
  context.direction = run.rightToLeft ? 'rtl' : 'ltr';
  context.textAlign = 'center';
  // The browser squeezes text that is wider than the last argument, which allows for small errors of measurement.
  if (!run.fillsWidth) return context.fillText(run.text, anchor.x, anchor.y, width + size * 0.3);
  const stretch = clamp(
    width / (context.measureText(run.text).width || 1),
    STRETCH_RANGE.min,
    STRETCH_RANGE.max,
  );
  context.save();
  context.transform(stretch, 0, 0, 1, anchor.x, anchor.y);
  context.fillText(run.text, 0, 0, width / stretch);
  context.restore();
}

/** `size` is the length of the formula's em. */
export function fillFormula(
  context: CanvasRenderingContext2D,
  formula: Formula,
  centre: Point,
  size: number,
): void {
  const [left, top] = [centre.x - (formula.width * size) / 2, centre.y - (formula.height * size) / 2];
  const path = new Path2D(formula.path);
  context.save();
  context.transform(size / PATH_UNITS, 0, 0, size / PATH_UNITS, left, top);
  context.fill(path);
  context.strokeStyle = context.fillStyle;
  context.lineWidth = EMBOLDENING;
  context.lineJoin = 'round';
  context.setLineDash([]);
  context.stroke(path);
  context.restore();
}

/** The first emoji and the first bold word each hold up a frame while the browser opens their fonts. This does it sooner. */
export function prepareFonts(): void {
  const context = document.createElement('canvas').getContext('2d', { willReadFrequently: true });
  const run = {
    text: 'a 💡',
    x: 0,
    y: 0,
    size: 14,
    width: 28,
    weight: 800,
    rightToLeft: false,
    fillsWidth: true,
  };
  if (context) fillRun(context, run, run, run.size);
}

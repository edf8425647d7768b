import { FONT_FAMILY, type WordMeasure } from '../layout-model/text/font-metrics.ts';

/** Returns a measure that uses the browser's fonts, which will also draw the text. */
export function createCanvasMeasure(): WordMeasure | undefined {
  const context = document.createElement('canvas').getContext('2d');
  if (!context) return undefined;
  context.font = `500 100px ${FONT_FAMILY}`;
  return (word) => context.measureText(word).width / 100;
}

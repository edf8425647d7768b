import { FONT_FAMILY, type WordMeasure } from '../layout-model/style/metrics.ts';

/** Returns a measure that uses the browser's fonts, which will also draw the text. */
export function canvasMeasure(): WordMeasure | undefined {
  const context = document.createElement('canvas').getContext('2d');
  if (!context) return undefined;
  context.font = `500 100px ${FONT_FAMILY}`;
  return (word) => context.measureText(word).width / 100;
}

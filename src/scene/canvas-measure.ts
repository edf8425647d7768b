import type { WordMeasure } from '../layout-model/text/font-metrics.ts';
import { cssFont, type Font } from '../layout-model/text/fonts.ts';

/** Returns a measure that uses the browser's fonts, which will also draw the text. */
export function createCanvasMeasure(): WordMeasure | undefined {
  const context = document.createElement('canvas').getContext('2d');
  if (!context) return undefined;
  const fontOf = (font: Font): string => cssFont({ font, weight: 500 }, 100);
  let lastFont: Font | undefined;
  return (word, font) => {
    // Until its file has loaded, Inter is nearer to a proportional font than the system's stand-in is.
    const isReady = font === 'sans' || font === 'mono' || document.fonts.check(fontOf(font), word);
    const used = isReady ? font : 'sans';
    if (used !== lastFont) context.font = fontOf(used);
    lastFont = used;
    return context.measureText(word).width / 100;
  };
}

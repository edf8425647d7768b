import type { Frame } from '../../render/frame.ts';
import { paintFrame } from '../../render/paint.ts';
import { toCssColor } from '../../theme/theme.ts';
import { captionWords } from '../../meta/caption-words.ts';
import type { Report } from '../report.ts';
import { element, SvgPainter, textContent, DEFAULT_WEIGHT } from './svg-painter.ts';

/** No fallback font is wider than Inter, so text fits even in programs that ignore `textLength`. */
const FONTS = "'Inter Variable', Inter, 'Helvetica Neue', Arial, 'Liberation Sans', Roboto, sans-serif";

export function frameToSvg(frame: Frame, report: Report, isTransparent = false): string {
  const { width, height } = frame.projection.size;
  const painter = new SvgPainter(report);
  paintFrame(frame, painter);
  const root = {
    xmlns: 'http://www.w3.org/2000/svg',
    'xmlns:xlink': 'http://www.w3.org/1999/xlink',
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    fill: 'none',
    'font-family': FONTS,
    'font-weight': DEFAULT_WEIGHT,
    'text-anchor': 'middle',
    'text-rendering': 'geometricPrecision',
  };
  const title = element(
    'title',
    {},
    textContent(captionWords(frame.layoutModel, frame.layoutModel.world.title), report),
  );
  const background = isTransparent
    ? ''
    : element('rect', { width, height, fill: toCssColor(frame.theme.background) });
  return `${element('svg', root, `\n${title}\n${background}\n${painter.elements}\n`)}\n`;
}

import type { Frame } from '../../render/frame.ts';
import { paint } from '../../render/paint.ts';
import { cssOf, LIGHT } from '../../theme/theme.ts';
import type { LayoutModel } from '../../layout-model/layout-model.ts';
import { captionOf } from '../../world/records.ts';
import { FormatError } from '../errors.ts';
import type { Report } from '../report.ts';
import { element, SvgPainter, textContent, USUAL_WEIGHT } from './svg-painter.ts';
import { reportUnshown, shownCount, wholeFrame } from './whole-frame.ts';

/** After Inter come only fonts that are no wider, so that text fits even where `textLength` is not understood. */
const FONTS = "'Inter Variable', Inter, 'Helvetica Neue', Arial, 'Liberation Sans', Roboto, sans-serif";
/** More would pass the limit on a file's size, but only after a long wait. */
const MOST_NODES = 400_000;

export function writeSvg(layoutModel: LayoutModel, report: Report): string {
  if (shownCount(layoutModel) > MOST_NODES) {
    throw new FormatError(
      `An SVG holds at most ${MOST_NODES.toLocaleString('en')} nodes: fold some branches`,
    );
  }
  reportUnshown(layoutModel, report);
  return svgOfFrame(wholeFrame(layoutModel, LIGHT), report);
}

export function svgOfFrame(frame: Frame, report: Report): string {
  const { width, height } = frame.projection.size;
  const painter = new SvgPainter(report);
  paint(frame, painter);
  const root = {
    xmlns: 'http://www.w3.org/2000/svg',
    'xmlns:xlink': 'http://www.w3.org/1999/xlink',
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    fill: 'none',
    'font-family': FONTS,
    'font-weight': USUAL_WEIGHT,
    'text-anchor': 'middle',
    'text-rendering': 'geometricPrecision',
  };
  const title = element('title', {}, textContent(captionOf(frame.layoutModel.world.title), report));
  const background = element('rect', { width, height, fill: cssOf(frame.theme.background) });
  return `${element('svg', root, `\n${title}\n${background}\n${painter.elements}\n`)}\n`;
}

/** Reads and writes cross links, which Freeplane calls connectors. */
import { openTag } from '../markup/escape.ts';
import { unusualTextColor } from '../markup/html-style.ts';
import type { XmlElement } from '../markup/xml.ts';
import type { Report } from '../report.ts';
import { arrowEnds, arrowOf, type CrossLink } from '../topics/topic.ts';
import { ARROW_ROUTES } from './vocabulary.ts';

const USUAL_WIDTH = 2;
/** The lengths of a dash and of the gap after it. A solid line has none. */
const DASH_PATTERNS = { solid: undefined, dashed: '7 7', dotted: '3 3' };
const MAX_DOT_LENGTH = 3;

export function readArrowLink({ attributes }: XmlElement, from: string, report: Report): CrossLink {
  if (attributes.has('STARTINCLINATION')) report.changed('bends of cross links, left to the layout');
  const hasArrow = (end: string, fallback: string): boolean =>
    (attributes.get(end) ?? fallback).toLowerCase() !== 'none';
  const labels = ['SOURCE_LABEL', 'MIDDLE_LABEL', 'TARGET_LABEL'].map((name) => attributes.get(name));
  const route = ARROW_ROUTES.read(attributes.get('SHAPE'));
  const width = Number(attributes.get('WIDTH'));
  const dashLength = parseFloat(attributes.get('DASH') ?? '');
  // Freeplane states a width for each of its links, which are solid. Without one, the usual dashes are kept.
  const line =
    dashLength > 0 ? (dashLength > MAX_DOT_LENGTH ? undefined : 'dotted') : width > 0 ? 'solid' : undefined;
  return {
    from,
    to: attributes.get('DESTINATION') ?? '',
    label: labels.filter(Boolean).join(' / '),
    color: unusualTextColor(attributes.get('COLOR')),
    arrow: arrowOf(hasArrow('STARTARROW', 'none'), hasArrow('ENDARROW', 'default')),
    route: route === 'curve' ? undefined : route,
    width: width > 0 && width !== USUAL_WIDTH ? width : undefined,
    line,
  };
}

export function writeArrowLink({ to, label, color, arrow, route, line, width }: CrossLink): string {
  const { atStart, atEnd } = arrowEnds(arrow ?? 'to');
  const attributes = {
    DESTINATION: to,
    MIDDLE_LABEL: label,
    COLOR: color,
    SHAPE: ARROW_ROUTES.write(route),
    WIDTH: String(Math.max(1, Math.round(width ?? USUAL_WIDTH))),
    DASH: DASH_PATTERNS[line ?? 'dashed'],
    STARTARROW: atStart ? 'Default' : 'None',
    ENDARROW: atEnd ? 'Default' : 'None',
  };
  return `${openTag('arrowlink', Object.entries(attributes))}/>`;
}

/** Converts between cross links and XMind's relationships. */
import type { Data } from '../../syntax/data.ts';
import { textAt } from '../json/read.ts';
import type { Report } from '../report.ts';
import { arrowEnds, arrowOf, type CrossLink } from '../topics/topic.ts';
import { colorOf, lengthOf, LINE_PATTERNS, ownStyle, RELATIONSHIP_ROUTES, toStyle } from './style.ts';
import { isPale, type SheetTheme } from './themes.ts';
import { plainTitle } from './titles.ts';

/** `firstTopicIds` has, by a boundary's id, the id of its first topic. */
export function readRelationship(
  data: Data,
  theme: SheetTheme,
  firstTopicIds: ReadonlyMap<string | undefined, string | undefined>,
  report: Report,
): CrossLink {
  const [own, themed] = [ownStyle(data), theme.styleOf('relationship')];
  const style = { ...themed, ...own };
  const ends = [textAt(data, 'end1Id') ?? '', textAt(data, 'end2Id') ?? ''];
  if (ends.some((id) => firstTopicIds.has(id)))
    report.changed('cross links to boundaries, joined to their first topics');
  const [from, to] = ends.map((id) => firstTopicIds.get(id) ?? id);
  const hasArrow = (end: string, fallback: string): boolean =>
    !/(?:none|dot)$/.test(style[`arrow-${end}-class`] ?? fallback);
  const themeColor = colorOf(themed['line-color']);
  const [line, route] = [
    LINE_PATTERNS.read(style['line-pattern']),
    RELATIONSHIP_ROUTES.read(style['shape-class']),
  ];
  return {
    from,
    to,
    label: plainTitle(data),
    color: colorOf(own['line-color']) ?? (themeColor && isPale(themeColor) ? undefined : themeColor),
    arrow: arrowOf(hasArrow('begin', 'none'), hasArrow('end', 'triangle')),
    line: line === 'dashed' ? undefined : line,
    width: lengthOf(own['line-width']),
    route: route === 'curve' && !own['shape-class'] ? undefined : route,
  };
}

export function writeRelationship(link: CrossLink, index: number): object {
  const id = `relationship-${index + 1}`;
  const { atStart, atEnd } = arrowEnds(link.arrow ?? 'to');
  const style = toStyle(id, {
    'line-color': link.color,
    'line-pattern': LINE_PATTERNS.write(link.line),
    'line-width': link.width === undefined ? undefined : `${link.width}pt`,
    'shape-class': RELATIONSHIP_ROUTES.write(link.route),
    'arrow-begin-class': atStart ? 'org.xmind.arrowShape.triangle' : undefined,
    'arrow-end-class': atEnd ? undefined : 'org.xmind.arrowShape.none',
  });
  return { id, end1Id: link.from, end2Id: link.to, title: link.label, style };
}

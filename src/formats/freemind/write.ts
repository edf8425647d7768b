/** Writes maps that both FreeMind and Freeplane open. */
import type { Side } from '../../layout/direction.ts';
import { textOf } from '../../syntax/data.ts';
import { MultiMap } from '../../util/multi-map.ts';
import { openTag } from '../markup/escape.ts';
import type { Report } from '../report.ts';
import type { WriteContext } from '../topics/from-world.ts';
import {
  IMPORT_LAYOUT,
  walk,
  type Boundary,
  type CrossLink,
  type Topic,
  type TopicMap,
  type Visit,
} from '../topics/topic.ts';
import { writeArrowLink } from './arrow-links.ts';
import { writeNote } from './notes.ts';
import { findNumbered } from './numbering.ts';
import { writePosition } from './places.ts';
import { writeSummaries } from './summaries.ts';
import { withLightText, wrapLiteral, writeText } from './text.ts';
import { OWN, ROUTES } from './vocabulary.ts';
import {
  cloudColor,
  edgeAttributes,
  fontAttributes,
  iconNames,
  lightTextColor,
  styleAttributes,
  type Attributes,
} from './write-style.ts';

/** Freeplane warns of any later version of FreeMind. */
const VERSION = '0.9.0';
/** The layouts in which Freeplane must have every main branch on one side, and which side that is. */
const SIDE_BY_LAYOUT = new Map<string | undefined, Side>([
  ['right', 'right'],
  ['list', 'right'],
  ['tree', 'right'],
  ['left', 'left'],
  ['up', 'left'],
]);

export function writeFreeMind({ roots, crossLinks }: TopicMap, { report }: WriteContext): string {
  const [title, ...free] = roots;
  const linksFrom = new MultiMap<string | undefined, CrossLink>();
  for (const link of crossLinks) linksFrom.add(link.from, link);
  const isClassic = title.theme === 'classic';
  if (title.theme && !isClassic) report.skipped('the theme');
  const numbered = findNumbered(roots, report);
  const unplaced = new Set(free.filter(({ position }) => !position));
  const hooks = arrange(roots, report);
  const freeTopics = new Set(free);

  // Both programs recognise a map by its first characters, so there is no XML declaration.
  const lines = [`<map version="${VERSION}">`];
  /** By depth, the side and the whole edge of the topic being visited and of its ancestors. */
  const path: { side: Side; edge: Attributes }[] = [];
  const openNode = ({ topic, parent, depth }: Visit): void => {
    const side = depth > 1 ? path[depth - 1].side : (topic.side ?? 'right');
    const above = depth > 0 ? path[depth - 1].edge : {};
    const place = { ID: topic.id, POSITION: depth === 1 ? side : undefined };
    const hook = hooks.get(topic);
    path[depth] = { side, edge: above };
    if (hook) return void lines.push(`${tag('node', { TEXT: '', ...place })}>`, `<hook NAME="${hook}"/>`);

    const usualShape = isClassic && parent && !freeTopics.has(topic) ? 'line' : 'bubble';
    const position = parent && topic.position && writePosition(topic.position, topic, parent, side);
    const edge = edgeAttributes(topic, usualShape, above);
    if (freeTopics.has(topic)) edge.STYLE = 'hide_edge';
    else if (position) edge.STYLE ??= ROUTES.write(topic.branch?.route ?? 'curve');
    path[depth].edge = {
      STYLE: edge.STYLE ?? above.STYLE,
      DASH: edge.DASH ?? above.DASH,
      WIDTH: edge.WIDTH ?? above.WIDTH,
    };
    const text = writeText(topic, numbered.has(topic), report);
    const style = styleAttributes(topic, usualShape, report);
    const boundaryColor = topic.boundary?.color;
    const attributes = {
      TEXT: text.isHtml ? undefined : text.source,
      FORMAT: text.format,
      ID: topic.id,
      // Freeplane folds a map that says nothing of folds.
      FOLDED: topic.folded ? 'true' : parent ? undefined : 'false',
      LINK: topic.url,
      ...style,
      NUMBERED: numbered.has(topic) ? 'true' : undefined,
      TAGS: topic.tags?.join('\n'),
      POSITION: place.POSITION,
      ...position,
      [OWN.colorSlot]: topic.colorSlot?.toString(),
      [OWN.automaticPlace]: unplaced.has(topic) ? position?.VSHIFT_QUANTITY : undefined,
      [OWN.boundaryColor]: cloudColor(boundaryColor) === boundaryColor ? undefined : boundaryColor,
      [OWN.markup]: text.markup,
    };
    lines.push(`${tag('node', attributes)}>`);
    if (text.isHtml) {
      const light = lightTextColor(style);
      lines.push(
        `<richcontent TYPE="NODE">${light ? withLightText(text.source, light) : text.source}</richcontent>`,
      );
    }
    if (position) lines.push('<hook NAME="FreeNode"/>');
    lines.push(...elementIfAny('edge', edge), ...elementIfAny('font', fontAttributes(topic, text)));
    for (const element of writeContent(topic, report)) lines.push(element);
    for (const link of linksFrom.get(topic.id)) lines.push(writeArrowLink(link));
  };
  walk([{ ...title, children: title.children.concat(free) }], openNode, () => lines.push('</node>'));
  lines.push('</map>\n');
  // Older versions read the file in the system's code page, so references are safest. Freeplane cuts those to 16 bits.
  return lines
    .join('\n')
    .replace(/[^\n -~\u{10000}-\u{10ffff}]/gu, (character) => `&#x${character.charCodeAt(0).toString(16)};`);
}

/** Rearranges the topics as Freeplane needs them. Returns the marks that were added, each with its hook. */
function arrange(roots: readonly Topic[], report: Report): Map<Topic, string> {
  const [title, ...free] = roots;
  const onlySide = SIDE_BY_LAYOUT.get(title.layout);
  if (title.layout === IMPORT_LAYOUT) title.layout = undefined;
  if (title.position) report.skipped("the title's position");
  for (const branch of title.children) if (onlySide && !branch.position) branch.side = onlySide;
  // Free topics are written as the title's last children. Those without a place go below it.
  for (const [index, topic] of free.entries()) {
    topic.position ??= { x: 0, y: -(450 + 300 * index) };
    topic.side = SIDE_BY_LAYOUT.get(topic.layout) ?? (topic.position.x < 0 ? 'left' : 'right');
  }
  const hooks = new Map<Topic, string>();
  walk(roots, ({ topic }) => {
    spreadBoundaries(topic.children, report);
    topic.children = writeSummaries(topic, hooks, report);
  });
  return hooks;
}

/** A cloud holds one branch, so a boundary round several gives each of them one. */
function spreadBoundaries(siblings: readonly Topic[], report: Report): void {
  for (const [index, { boundary }] of siblings.entries()) {
    if (!boundary?.spans) continue;
    report.changed('boundaries round several branches, written as a cloud round each');
    const each: Boundary = { color: boundary.color };
    for (const sibling of siblings.slice(index + 1, index + boundary.spans)) sibling.boundary ??= each;
  }
}

function* writeContent(topic: Topic, report: Report): Generator<string> {
  const { boundary, shape, note, attributes = [] } = topic;
  if (boundary?.label) report.skipped('labels of boundaries');
  if (boundary || shape === 'group')
    yield `${tag('cloud', { COLOR: cloudColor(boundary?.color), SHAPE: 'ROUND_RECT' })}/>`;
  for (const name of iconNames(topic, report)) yield `${tag('icon', { BUILTIN: name })}/>`;
  if (note) yield writeNote('NOTE', note);
  const details = attributes.filter(([name]) => name === 'details');
  for (const [name, value] of attributes) {
    const text = textOf(value);
    if (name === 'details' && details.length === 1 && text.trim() !== '') yield writeNote('DETAILS', text);
    // Freeplane runs a value that starts with `=` as a formula, and takes a leading apostrophe as an escape.
    else
      yield `${tag('attribute', { NAME: wrapLiteral(name), VALUE: wrapLiteral(text).replace(/^(?=[='])/, "'") })}/>`;
  }
}

function tag(name: string, attributes: Attributes): string {
  return openTag(name, Object.entries(attributes));
}

function elementIfAny(name: string, attributes: Attributes): string[] {
  return Object.values(attributes).some(Boolean) ? [`${tag(name, attributes)}/>`] : [];
}

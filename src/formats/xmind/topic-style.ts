/**
 * Converts the style of a topic and of its branch lines. XMind has a fill, a border and a line colour, where a node has
 * one `color`: a faint one is a pale fill with a border and lines in the full colour.
 */
import { parseColor } from '../../meta/color.ts';
import { textOf, type Data } from '../../syntax/data.ts';
import { parseColorOver, toCssColor } from '../../theme/theme.ts';
import { THEMES } from '../../theme/themes.ts';
import { textAt } from '../json/read.ts';
import type { Report } from '../report.ts';
import { getNodeId, type WriteContext } from '../topics/from-world.ts';
import { levelOf, scaleText } from '../topics/text-scale.ts';
import type { Topic, TopicLinkFields } from '../topics/topic.ts';
import {
  BRANCH_ROUTES,
  colorOf,
  FONT_FAMILIES,
  fontOf,
  lengthOf,
  LINE_PATTERNS,
  NO_STYLE,
  ownStyle,
  SHAPES,
  type Style,
} from './style.ts';
import { fillOf, hasBorder, isPale, shapeOf, WHITE, type SheetTheme, type TopicRole } from './themes.ts';

/** Where a topic stands in its sheet. */
export interface Place {
  readonly role: TopicRole;
  /** In Thinker's terms: the title has 0, and a free node 1. */
  readonly depth: number;
  /** Among its siblings. */
  readonly index: number;
}

/** The alphas, in hex, of a `color` for a pale fill and for none. */
const PALE_ALPHA = '33';
const CLEAR_ALPHA = '03';
const MAX_TINT_ALPHA = 0.25;
/** In points, by depth, for a sheet whose theme gives none. */
const FONT_SIZES = [18, 13, 10];
const ALIGNMENTS = ['left', 'center', 'right'] as const;

export function readTopicStyle(
  topic: Topic,
  data: Data | undefined,
  place: Place,
  theme: SheetTheme,
  report: Report,
): void {
  const own = ownStyle(data);
  // Subtopics get their look from Thinker's theme.
  const themed = place.role === 'subTopic' ? NO_STYLE : theme.styleOf(place.role);
  topic.textWidth = lengthOf(textAt(data, 'customWidth'));
  if (topic.textWidth) topic.textWidth = Math.ceil(topic.textWidth);
  // Lines that were broken by hand were broken for this alignment.
  if (theme.isForeign && place.role === 'subTopic' && !topic.markup && topic.text.includes('\n'))
    topic.textAlign = 'left';
  if (own === NO_STYLE && themed === NO_STYLE && !(theme.isForeign && place.role === 'mainTopic')) return;

  topic.color = readColor(own, themed, place, theme);
  topic.textColor = colorOf(own['fo:color']);
  topic.shape = readShape(own, place, theme, report);
  const font = fontOf(own['fo:font-family']);
  if (!theme.isForeign || font !== THEMES[theme.name ?? 'standard'].font) topic.font = font;
  topic.textAlign = ALIGNMENTS.find((each) => each === own['fo:text-align']) ?? topic.textAlign;
  const lineColor = colorOf(own['line-color']);
  if (lineColor && !topic.color?.startsWith(lineColor)) topic.branch = { ...topic.branch, color: lineColor };
  readFontSize(topic, own, place, theme, report);
  reportLosses(own, theme.styleOf(place.role), topic, report);
}

function readFontSize(
  topic: Topic,
  own: Style,
  { role, depth }: Place,
  theme: SheetTheme,
  report: Report,
): void {
  const usual =
    lengthOf(theme.styleOf(role)['fo:font-size']) ?? FONT_SIZES[Math.min(depth, FONT_SIZES.length - 1)];
  const size = lengthOf(own['fo:font-size']) ?? usual;
  if (size !== usual && !scaleText(topic, size / usual, { theme: theme.name, depth }, report))
    report.changed('font sizes, which go by level here');
}

function readColor(own: Style, themed: Style, { role, index }: Place, theme: SheetTheme): string | undefined {
  const ownFill = fillOf(own);
  const ownBorder = hasBorder(own) ? colorOf(own['border-line-color']) : undefined;
  if (ownFill && !(isPale(ownFill) && ownBorder)) return ownFill;
  if (!theme.isForeign && !ownBorder) return undefined;

  const { branchColors } = theme;
  const style = { ...themed, ...own };
  const isMain = role === 'mainTopic';
  const branchColor =
    colorOf(own['line-color']) ?? (isMain ? branchColors[index % branchColors.length] : undefined);
  const takesBranchColor = isMain && style['svg:fill'] === undefined && style['shape-class'] !== undefined;
  const fill = takesBranchColor ? branchColor : fillOf(style);
  if (fill && !isPale(fill)) return fill;
  const edge = [
    ownBorder,
    branchColor,
    hasBorder(style) ? colorOf(themed['border-line-color']) : undefined,
    colorOf(themed['line-color']),
    role === 'subTopic' ? undefined : colorOf(theme.styleOf('centralTopic')['line-color']),
  ].find((color) => color && !isPale(color));
  if (!edge) return ownFill;
  const isClear = !fill || parseColorOver(fill, WHITE) === WHITE;
  return toCssColor(parseColorOver(edge, WHITE) ?? WHITE) + (isClear ? CLEAR_ALPHA : PALE_ALPHA);
}

/** Returns undefined where Thinker's theme draws that shape anyway. */
function readShape(
  own: Style,
  { role, depth }: Place,
  theme: SheetTheme,
  report: Report,
): string | undefined {
  const style = { ...theme.styleOf(role), ...own };
  const ownShape = own['shape-class'];
  if (ownShape && !SHAPES.read(ownShape)) report.changed('shapes that Thinker lacks, drawn as boxes');
  if (!theme.isForeign) return ownShape && (shapeOf(own, role) ?? 'box');
  const usual = levelOf(theme.name, depth).shape;
  const shape = role === 'subTopic' && !ownShape ? usual : (shapeOf(style, role) ?? 'box');
  if (fillOf(own) && (shape === 'line' || shape === 'text')) return 'box';
  return shape === usual ? undefined : shape;
}

function reportLosses(own: Style, themed: Style, { color = '' }: Topic, report: Report): void {
  const differs = (key: string): boolean => own[key] !== undefined && own[key] !== themed[key];
  if (differs('fo:text-transform') && own['fo:text-transform'] !== 'manual')
    report.skipped('automatic capitals');
  const border = colorOf(own['border-line-color'])?.slice(0, '#rrggbb'.length).toLowerCase() ?? '';
  const losesBorder =
    differs('border-line-width') || differs('border-line-pattern') || !color.toLowerCase().startsWith(border);
  if (losesBorder && hasBorder({ ...themed, ...own })) report.skipped('styles of borders');
}

/** Returns the fields of the links from a topic to its attached children. XMind keeps them on the parent. */
export function readBranchLines(
  data: Data | undefined,
  { role, depth }: Place,
  layout: string | undefined,
  theme: SheetTheme,
): TopicLinkFields {
  const own = ownStyle(data);
  const themed = theme.isForeign ? themedRoute(role, layout, theme) : undefined;
  const isUsual = themed === (levelOf(theme.name, depth + 1).route ?? 'curve');
  return {
    route: BRANCH_ROUTES.read(own['line-class']) ?? (isUsual ? undefined : themed),
    line: LINE_PATTERNS.read(own['line-pattern']),
    width: lengthOf(own['line-width']),
  };
}

/** Returns how XMind draws the lines from a central topic, or from the head of an organisation chart. */
function themedRoute(
  role: TopicRole,
  layout: string | undefined,
  theme: SheetTheme,
): TopicLinkFields['route'] {
  if (layout === 'tree' || layout === 'up') return 'elbow';
  if (role !== 'centralTopic' || !/^(?:sides|left|right)$/.test(layout ?? 'sides')) return undefined;
  const route = BRANCH_ROUTES.read(theme.styleOf(role)['line-class']) ?? 'curve';
  // On one side, straight lines share a trunk.
  return route === 'straight' && (layout === 'left' || layout === 'right') ? 'elbow' : route;
}

/** `themeShape` is the shape that the topic has if it has none of its own. */
export function writeTopicStyle(topic: Topic, themeShape: string, context: WriteContext): Style {
  const { report } = context;
  if (topic.shape === 'group') report.changed('groups, written as ordinary topics');
  /** XMind has one style for all the lines to a topic's children. */
  const shared = <Key extends 'route' | 'line' | 'width'>(key: Key): TopicLinkFields[Key] => {
    const links = topic.children.map(({ branch }) => branch).filter((branch) => !branch?.summary);
    const value = links[0]?.[key];
    if (links.every((link) => link?.[key] === value)) return value;
    report.skipped('styles of branch lines that differ between siblings');
    return undefined;
  };
  const width = shared('width');
  return {
    'shape-class': SHAPES.write(topic.shape),
    ...writeColors(topic, topic.shape ?? themeShape, context),
    'fo:font-family': topic.font && FONT_FAMILIES[topic.font],
    'fo:text-align': topic.textAlign,
    'line-color': topic.branch?.color,
    'line-class': BRANCH_ROUTES.write(shared('route')),
    'line-pattern': LINE_PATTERNS.write(shared('line')),
    'line-width': width === undefined ? undefined : `${width}pt`,
  };
}

function writeColors(topic: Topic, shape: string, { evaluator }: WriteContext): Style {
  const { color, textColor } = topic;
  const stored = color && textOf(evaluator.get(getNodeId(topic), 'color'));
  const isTint = stored !== undefined && (parseColor(stored)?.[3] ?? 1) <= MAX_TINT_ALPHA;
  if (shape === 'text') return { 'fo:color': textColor ?? (isTint ? undefined : color) };
  if (shape === 'line') return { 'fo:color': textColor, 'border-line-color': color };
  if (!isTint) return { 'fo:color': textColor, 'svg:fill': color };
  const fill = toCssColor(parseColorOver(stored, WHITE) ?? WHITE);
  return { 'fo:color': textColor, 'svg:fill': fill, 'border-line-color': color };
}

/** Writes what nodes and their edges look like. */
import { freeplaneIcon } from '../../theme/foreign-icons.ts';
import { AA_CONTRAST, blend, contrastRatio, parseColorOver, toCssColor } from '../../theme/theme.ts';
import type { Report } from '../report.ts';
import type { Topic } from '../topics/topic.ts';
import type { NodeText } from './text.ts';
import { ALIGNMENTS, DASHES, DIRECTIONS, LAYOUTS, OWN, ROUTES, SHAPES, TYPEFACES } from './vocabulary.ts';

export type Attributes = Record<string, string | undefined>;

const [BLACK, WHITE] = [0x000000, 0xffffff];
/** A cloud is solid, with black text on it. A colour with less contrast than this is mixed with white. */
const [MIN_CLOUD_CONTRAST, CLOUD_TINT] = [10, 0.2];
/** These icons would be read back as a tick box. */
const EMOJI_FOR_TASK_ICON = new Map<string | undefined, string>([
  ['button_ok', 'emoji-2705'],
  ['checked', 'emoji-2611'],
  ['unchecked', 'emoji-2B1C'],
]);
/** The edge of a node whose link states nothing. */
const USUAL_EDGE: Attributes = { STYLE: 'bezier', DASH: 'SOLID', WIDTH: 'thin' };

/** `usualShape` is the shape of a node that has none of its own. */
export function styleAttributes(topic: Topic, usualShape: string, report: Report): Attributes {
  const { shape = usualShape, textWidth, layout } = topic;
  const style = SHAPES.write(shape);
  const isStandIn = SHAPES.read(style) !== shape;
  if (isStandIn && shape !== 'text') report.changed('diamonds and groups, written as hexagons and clouds');
  if (layout !== undefined && !LAYOUTS.write(layout)) report.skipped('layouts that Freeplane lacks');
  return {
    ...colorAttributes(topic, shape),
    STYLE: topic.shape === undefined && shape === 'line' ? undefined : style,
    UNIFORM_SHAPE: shape === 'circle' ? 'true' : undefined,
    [OWN.shape]: isStandIn ? shape : undefined,
    MAX_WIDTH: textWidth === undefined ? undefined : `${textWidth} px`,
    TEXT_ALIGN: ALIGNMENTS.write(topic.textAlign),
    TEXT_WRITING_DIRECTION: DIRECTIONS.write(topic.textDirection),
    CHILD_NODES_LAYOUT: LAYOUTS.write(layout),
  };
}

/** `color` is the colour of the text with the `text` shape, of the edge with `line`, and otherwise of the fill. */
function colorAttributes({ color, textColor }: Topic, shape: string): Attributes {
  if (shape === 'text') return { COLOR: textColor ?? color };
  if (shape === 'line') return { COLOR: textColor };
  // Freeplane's text is black on any fill.
  const automatic = isDark(color) && textColor === undefined ? '#ffffff' : undefined;
  return { COLOR: textColor ?? automatic, BACKGROUND_COLOR: color, [OWN.automaticColor]: automatic };
}

function isDark(color: string | undefined, minContrast = AA_CONTRAST): boolean {
  return contrastRatio(parseColorOver(color, WHITE) ?? WHITE, BLACK) < minContrast;
}

/** Returns the colour of a node's text, if that is light on a dark fill. */
export function lightTextColor({ COLOR, BACKGROUND_COLOR }: Attributes): string | undefined {
  const color = parseColorOver(COLOR, WHITE);
  return color !== undefined && isDark(BACKGROUND_COLOR) && !isDark(COLOR) ? toCssColor(color) : undefined;
}

export function cloudColor(color: string | undefined): string | undefined {
  if (!isDark(color, MIN_CLOUD_CONTRAST)) return color;
  return toCssColor(blend(WHITE, parseColorOver(color, WHITE) ?? WHITE, CLOUD_TINT));
}

/** Edges are inherited in Freeplane, so each states what differs from the edge `above` it. */
export function edgeAttributes(
  { branch = {}, color, shape }: Topic,
  usualShape: string,
  above: Attributes,
): Attributes {
  const { route, line, width } = branch;
  const differing = (name: string, value = USUAL_EDGE[name]): string | undefined =>
    value === (above[name] ?? USUAL_EDGE[name]) ? undefined : value;
  const ownWidth = width ? String(Math.max(1, Math.round(width))) : undefined;
  return {
    COLOR: branch.color ?? ((shape ?? usualShape) === 'line' ? color : undefined),
    STYLE: width === 0 ? 'hide_edge' : differing('STYLE', ROUTES.write(route)),
    DASH: differing('DASH', DASHES.write(line)),
    WIDTH: ownWidth ?? differing('WIDTH'),
  };
}

export function fontAttributes({ font }: Topic, { emphasis = {} }: NodeText): Attributes {
  const flag = (isSet: boolean | undefined): string | undefined => (isSet ? 'true' : undefined);
  return {
    NAME: TYPEFACES.write(font),
    BOLD: flag(emphasis.bold),
    ITALIC: flag(emphasis.italic),
    STRIKETHROUGH: flag(emphasis.strike),
  };
}

export function iconNames({ done, icons = [] }: Topic, report: Report): string[] {
  const names = done === undefined ? [] : [done ? 'button_ok' : 'unchecked'];
  for (const icon of icons) {
    const name = freeplaneIcon(icon);
    if (name === undefined) report.changed('icons that Freeplane lacks, kept by name');
    names.push(EMOJI_FOR_TASK_ICON.get(name) ?? name ?? icon);
  }
  return names;
}

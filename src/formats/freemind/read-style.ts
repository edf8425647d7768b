/** Reads what nodes and their edges look like. */
import { formatHex, parseColor } from '../../meta/color.ts';
import { blend, parseColorOver, toCssColor } from '../../theme/theme.ts';
import { unusualTextColor } from '../markup/html-style.ts';
import { fontOfTypeface } from '../markup/typefaces.ts';
import { childNamed, childrenNamed, type XmlElement } from '../markup/xml.ts';
import type { Report } from '../report.ts';
import type { Topic, TopicLinkFields } from '../topics/topic.ts';
import { lookupIn, parseLength, type Lookup } from './styles.ts';
import { ALIGNMENTS, DASHES, DIRECTIONS, layoutOf, OWN, ROUTES, SHAPES, TYPEFACES } from './vocabulary.ts';
import { cloudColor } from './write-style.ts';
import { ownIcon } from '../../theme/foreign-icons.ts';

/** A node with the places where its look is stated. */
export interface StyledNode {
  readonly element: XmlElement;
  readonly topic: Topic;
  readonly parent: StyledNode | undefined;
  /** The node and its chosen styles, strongest first. */
  readonly sources: readonly XmlElement[];
  /** Looks in `sources`. */
  readonly chosen: Lookup;
  /** Looks in `sources`, and then in the map's default style. */
  readonly resolved: Lookup;
  /** Whether it is a free node of the root with no edge to that, which makes it a free node here too. */
  readonly isFloating: boolean;
  /** Set by `readStyle`, for the node's children. */
  inherited?: Inherited;
}

interface Inherited {
  readonly shape: string | undefined;
  readonly edge: TopicLinkFields & { readonly isHidden: boolean };
  /** The colour that Thinker gives to the links below, if the file decided it. */
  readonly branchColor: string | undefined;
}

/** What holds for a whole map. */
export interface MapLook {
  /** Whether it gets the classic theme, in which nodes are text on a line. */
  readonly isClassic: boolean;
  /** The shape of a node for which the file states none. */
  readonly unstatedShape: string | undefined;
}

const WHITE = 0xffffff;
const TASK_ICON = /^(?:button_ok|checked|unchecked)$/;
/** Where both programs wrap a text if nothing is stated. */
const USUAL_MAX_WIDTH = 600;
/** Java's names for the system's fonts. */
const GENERIC_TYPEFACE = /^(?:SansSerif|Serif|Monospaced|Dialog|Default)$/;
/** A line of more characters than this may be wrapped, so that its width matters. */
const LONG_LINE = /.{40}/;

/** A map gets the classic theme if most of its nodes are text on a line without having been made so one by one. */
export function readMapLook(
  nodes: readonly StyledNode[],
  defaults: readonly XmlElement[],
  hasVersion: boolean,
): MapLook {
  const lookup = lookupIn(defaults);
  // A file with no version and no edges was not written by either program, so its author may never have seen their lines.
  const isTheirs = hasVersion || nodes.some(({ element }) => childNamed(element, 'edge'));
  const unstatedShape = SHAPES.read(lookup('STYLE')) ?? (isTheirs ? 'line' : undefined);
  const lineCount = nodes.filter((node) => !node.chosen('STYLE') && !fillOf(node)).length;
  return {
    isClassic: unstatedShape === 'line' && lineCount > nodes.length / 2,
    unstatedShape,
  };
}

/** The node's text and its parent's style must have been read. */
export function readStyle(node: StyledNode, look: MapLook, report: Report): void {
  const { topic, parent, chosen, resolved } = node;
  const fill = fillOf(node);
  const stated = shapeOf(node, look);
  const textColor = topic.textColor ?? textColorOf(node, fill);
  // Only a shape with an outline has a fill here. A text colour that was chosen for no fill suits bare text.
  const shape = fill ? (stated === 'line' ? 'box' : stated) : (stated ?? (textColor && 'text'));
  const isUsual =
    look.isClassic && parent && !node.isFloating
      ? shape === 'line'
      : shape === 'bubble' || (!parent && shape === 'line' && !chosen('STYLE'));
  if (!isUsual) topic.shape = shape;

  const edge = edgeOf(node);
  let branchColor = parent?.inherited?.branchColor;
  if (fill) topic.color = fill;
  else if (shape === 'text') topic.color = textColor;
  else if (shape === 'line' && parent && edge.color !== branchColor) topic.color = edge.color;
  topic.textColor = shape === 'text' && !fill ? undefined : textColor;
  branchColor = topic.color ?? (parent?.parent ? branchColor : undefined);
  node.inherited = { shape: stated, edge, branchColor: parent ? branchColor : undefined };
  if (parent && !node.isFloating) {
    const { color, route, line, width, isHidden } = edge;
    topic.branch = {
      color: color === branchColor ? undefined : color,
      route: route === 'curve' ? undefined : route,
      line: line === 'solid' ? undefined : line,
      width: isHidden ? 0 : width,
    };
  }

  const font = fontOfTypeface(resolved('NAME', 'font') ?? '');
  if (font !== 'sans') topic.font ??= font;
  topic.textAlign ??= ALIGNMENTS.read(chosen('TEXT_ALIGN'));
  topic.textDirection ??= DIRECTIONS.read(resolved('TEXT_WRITING_DIRECTION'));
  topic.textWidth = textWidthOf(node);
  topic.layout = layoutOf(chosen('CHILD_NODES_LAYOUT'));
  readIconsAndCloud(node);
  reportLosses(node, report);
}

function shapeOf({ element, parent, chosen, resolved }: StyledNode, look: MapLook): string | undefined {
  const name = chosen('STYLE');
  const own = element.attributes.get(OWN.shape);
  if (name !== undefined && SHAPES.write(own) === name) return own;
  if (resolved('STYLE') === 'as_parent') return parent?.inherited?.shape;
  // An oval is as wide as its text, unless it is made round.
  if (name === 'oval' && resolved('UNIFORM_SHAPE') !== 'true') return 'bubble';
  return SHAPES.read(name) ?? look.unstatedShape;
}

function fillOf({ chosen }: StyledNode): string | undefined {
  return colorWithAlpha(chosen('BACKGROUND_COLOR'), chosen('BACKGROUND_ALPHA'));
}

/** Returns a colour as it looks on white, or undefined if it cannot be seen. `alpha` goes from 0 to 255. */
function colorWithAlpha(css: string | undefined, alpha = '255'): string | undefined {
  const color = parseColor(css ?? '');
  const opacity = Math.min(1, Number(alpha) / 255);
  if (!color || color[3] === 0 || !(opacity > 0)) return undefined;
  return toCssColor(blend(WHITE, parseColorOver(formatHex(color), WHITE) ?? WHITE, opacity));
}

function textColorOf({ element, chosen }: StyledNode, fill: string | undefined): string | undefined {
  const color = chosen('COLOR');
  if (color === element.attributes.get(OWN.automaticColor)) return undefined;
  return fill ? colorWithAlpha(color) : unusualTextColor(color);
}

/** What a node does not state of its edge, it takes from its parent's. */
function edgeOf({ parent, chosen }: StyledNode): Inherited['edge'] {
  const above = parent?.inherited?.edge;
  const [style, width] = [chosen('STYLE', 'edge'), chosen('WIDTH', 'edge')];
  const ownWidth = Number(width);
  return {
    color: colorWithAlpha(chosen('COLOR', 'edge')) ?? above?.color,
    route: ROUTES.read(style) ?? above?.route,
    line: DASHES.read(chosen('DASH', 'edge')) ?? above?.line,
    width: ownWidth > 0 ? ownWidth : width === 'parent' || width === undefined ? above?.width : undefined,
    isHidden: style === 'hide_edge',
  };
}

/** Maps state a wide limit on all of their nodes, which is worth a property only where a text may reach it. */
function textWidthOf({ element, topic, chosen }: StyledNode): number | undefined {
  const width = Math.round(parseLength(chosen('MAX_WIDTH')) ?? 0);
  if (width < 1 || width === USUAL_MAX_WIDTH) return undefined;
  const isExact = element.attributes.get('MAX_WIDTH')?.endsWith('px');
  return isExact || width < USUAL_MAX_WIDTH || LONG_LINE.test(topic.text) ? width : undefined;
}

function readIconsAndCloud({ element, topic, sources, chosen }: StyledNode): void {
  for (const { attributes } of sources.toReversed().flatMap((source) => childrenNamed(source, 'icon'))) {
    const icon = attributes.get('BUILTIN') ?? '';
    if (TASK_ICON.test(icon)) topic.done = icon !== 'unchecked';
    else (topic.icons ??= []).push(ownIcon(icon) ?? icon);
  }
  if (!sources.some((source) => childNamed(source, 'cloud'))) return;
  const color = colorWithAlpha(chosen('COLOR', 'cloud'), chosen('ALPHA', 'cloud'));
  const own = colorWithAlpha(element.attributes.get(OWN.boundaryColor));
  topic.boundary = { color: cloudColor(own) === color ? own : color };
}

function reportLosses({ chosen }: StyledNode, report: Report): void {
  const typeface = chosen('NAME', 'font');
  if (typeface && !GENERIC_TYPEFACE.test(typeface) && !TYPEFACES.read(typeface))
    report.changed('typefaces, replaced by the nearest of four');
  if (/^(?:STAR|RECT|ARC)$/.test(chosen('SHAPE', 'cloud') ?? ''))
    report.changed('shapes of clouds, drawn as rounded outlines');
  if (chosen('UNDERLINED', 'font') === 'true') report.skipped('underlines');
  const hasOwnBorder =
    chosen('BORDER_COLOR') ?? chosen('BORDER_WIDTH') ?? chosen('BORDER_DASH')?.replace('SOLID', '');
  if (hasOwnBorder) report.skipped('styles of borders');
  if ((parseLength(chosen('MIN_WIDTH')) ?? 0) > 1) report.skipped('least widths of nodes');
  if (chosen('TEXT_SHORTENED') === 'true') report.changed('shortened texts, shown in full');
}

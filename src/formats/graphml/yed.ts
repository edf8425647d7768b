/** Reads and writes the graphics that yEd keeps in GraphML: labels, places, shapes, colours and arrows. */
import { parseMarkup } from '../../markup/parse.ts';
import { paintOf, setLineColor, setPaint } from '../graphs/colors.ts';
import { isGroup, type GraphEdge, type GraphNode } from '../graphs/graph.ts';
import { setEdgeLabel } from '../graphs/labels.ts';
import { escapeMarkup, openTag } from '../markup/escape.ts';
import { htmlToRichText } from '../markup/html-to-rich-text.ts';
import { plainText, setRichText, type RichText } from '../markup/rich-text.ts';
import { blocksToHtml } from '../markup/runs-to-html.ts';
import type { XmlElement } from '../markup/xml.ts';
import type { Report } from '../report.ts';
import { arrowEnds, arrowOf } from '../topics/topic.ts';
import { parseNumber } from './keys.ts';

const HTML_START = /^\s*<html>/i;
const WRITTEN_SHAPES: Readonly<Partial<Record<string, string>>> = {
  bubble: 'ellipse',
  circle: 'ellipse',
  diamond: 'diamond',
  hexagon: 'hexagon',
};
/** By yEd's names. */
const SHAPES: ReadonlyMap<string | undefined, string> = new Map([
  ['rectangle', 'box'],
  ['roundrectangle', 'box'],
  ['ellipse', 'circle'],
  ['diamond', 'diamond'],
  ['hexagon', 'hexagon'],
  ['com.yworks.flowchart.process', 'box'],
  ['com.yworks.flowchart.decision', 'diamond'],
  ['com.yworks.flowchart.preparation', 'hexagon'],
  ['com.yworks.flowchart.terminator', 'bubble'],
  ['com.yworks.flowchart.start1', 'bubble'],
  ['com.yworks.flowchart.start2', 'circle'],
]);
/** How wide a link is for each of yEd's pixels. */
const WIDTH_PER_PIXEL = 1.5;
/** In pixels: about what a text takes in yEd. */
const TEXT_SIZE = { perCharacter: 7, perLine: 16, margin: 16 };

/** A file may give yEd's namespace any prefix. */
function localName({ name }: XmlElement): string {
  return name.slice(name.indexOf(':') + 1);
}

function partsOf(element: XmlElement | undefined, name: string): XmlElement[] {
  return element?.children.filter((child) => localName(child) === name) ?? [];
}

function settingOf(element: XmlElement, part: string, attribute: string): string | undefined {
  return partsOf(element, part)[0]?.attributes.get(attribute);
}

/** Returns the element that says how a node or an edge is drawn. A group has one for when it is open, and one for closed. */
export function findGraphics(markup: readonly XmlElement[]): XmlElement | undefined {
  const graphics = markup.find((element) => /.(?:Node|Edge)$/.test(localName(element)));
  const [realizers] = partsOf(graphics, 'Realizers');
  return realizers?.children[0] ?? graphics;
}

/** Returns the labels that are shown, as they are stored. */
export function labelsOf(graphics: XmlElement): string[] {
  const labels = graphics.children.filter(
    (child) => /^(?:Node|Edge)Label$/.test(localName(child)) && child.attributes.get('visible') !== 'false',
  );
  const [uml] = partsOf(graphics, 'UML');
  return [...labels, ...(uml?.children ?? [])].map(({ text }) => text).filter((text) => text.trim() !== '');
}

function readLabels(graphics: XmlElement): RichText {
  const labels = labelsOf(graphics).map((label) =>
    HTML_START.test(label) ? htmlToRichText(label) : plainText(label.trim()),
  );
  return labels.length === 1
    ? labels[0]
    : { blocks: labels.flatMap(({ blocks }) => blocks), losses: labels.flatMap(({ losses = [] }) => losses) };
}

/** `hasText` says that the node has its text already. */
export function readNodeGraphics(
  node: GraphNode,
  graphics: XmlElement,
  hasText: boolean,
  report: Report,
): void {
  if (!hasText) setRichText(node, readLabels(graphics), report);
  const [x, y, width, height] = ['x', 'y', 'width', 'height'].map((name) =>
    parseNumber(settingOf(graphics, 'Geometry', name) ?? ''),
  );
  if (!Number.isNaN(x + y)) node.position = { x: x + (width || 0) / 2, y: -y - (height || 0) / 2 };
  const colorOf = (part: string, hider: string, hidden: string): string | undefined =>
    settingOf(graphics, part, hider) === hidden || settingOf(graphics, part, 'hasColor') === 'false'
      ? undefined
      : settingOf(graphics, part, 'color');
  const [fill, stroke] = [colorOf('Fill', 'transparent', 'true'), colorOf('BorderStyle', 'width', '0.0')];
  setPaint(node, { fill, stroke, text: settingOf(graphics, 'NodeLabel', 'textColor') }, report);
  if (isGroup(node)) return;

  const name = settingOf(graphics, 'Shape', 'type') ?? graphics.attributes.get('configuration');
  node.shape = SHAPES.get(name) ?? 'box';
  if (node.shape === 'circle' && Math.abs(width - height) > 1) node.shape = 'bubble';
  if (!fill && settingOf(graphics, 'BorderStyle', 'hasColor') === 'false') node.shape = 'text';
  if (/^(?:Image|SVG)Node$/.test(localName(graphics))) report.skipped('the pictures of nodes');
  else if (name !== undefined && !SHAPES.has(name))
    report.changed('shapes that Thinker lacks, drawn as the nearest one');
  if ((settingOf(graphics, 'BorderStyle', 'type') ?? 'line') !== 'line')
    report.skipped('dashes and widths of outlines');
  if ((settingOf(graphics, 'NodeLabel', 'fontSize') ?? '12') !== '12')
    report.skipped('fonts and their sizes');
}

export function readEdgeGraphics(edge: GraphEdge, graphics: XmlElement, report: Report): void {
  if (edge.label === undefined) setEdgeLabel(edge, readLabels(graphics), report);
  const heads = ['source', 'target'].map((end) => settingOf(graphics, 'Arrows', end));
  if (heads.some(Boolean))
    edge.arrow = arrowOf((heads[0] ?? 'none') !== 'none', (heads[1] ?? 'none') !== 'none');
  if (heads.some((head = 'none') => !/^(?:none|standard|delta|plain|short)$/.test(head)))
    report.changed('special arrowheads, drawn as plain ones');
  const type = settingOf(graphics, 'LineStyle', 'type') ?? 'line';
  if (type !== 'line') edge.line = type === 'dotted' ? type : 'dashed';
  setLineColor(edge, settingOf(graphics, 'LineStyle', 'color'));
  const width = parseNumber(settingOf(graphics, 'LineStyle', 'width') ?? '');
  if (width >= 0 && width !== 1) edge.width = Number((width * WIDTH_PER_PIXEL).toFixed(2));
  const hasBends = partsOf(partsOf(graphics, 'Path')[0], 'Point').length > 0;
  if (hasBends) report.skipped('the paths of links');
  if (localName(graphics) === 'PolyLineEdge') edge.route = hasBends ? 'elbow' : 'straight';
}

/** Returns what yEd needs in a label to show a text. */
export function toYedLabel(text: string, markup: 'markdown' | undefined): string {
  if (!markup && !HTML_START.test(text)) return text;
  return `<html>${blocksToHtml(markup ? parseMarkup(text) : plainText(text).blocks)}</html>`;
}

function element(
  name: string,
  attributes: Readonly<Record<string, string | number | undefined>>,
  text?: string,
): string {
  const tag = openTag(
    `y:${name}`,
    Object.entries(attributes).map(([key, value]) => [key, value?.toString()] as const),
  );
  return text === undefined ? `${tag}/>` : `${tag}>${escapeMarkup(text)}</y:${name}>`;
}

export function writeNodeGraphics(node: GraphNode, report: Report): string {
  const { text, markup, shape = 'bubble', position } = node;
  const lines = text.split('\n');
  const longest = lines.reduce((most, line) => Math.max(most, line.length), 0);
  const textHeight = lines.length * TEXT_SIZE.perLine + TEXT_SIZE.margin;
  // Only its width tells a bubble from a circle.
  const width = Math.max(longest * TEXT_SIZE.perCharacter, textHeight) + TEXT_SIZE.margin;
  const height = shape === 'circle' ? width : textHeight;
  const isUnboxed = shape === 'text' || shape === 'line';
  if (shape === 'line') report.changed('shapes that yEd lacks, drawn as the nearest one');
  const {
    fill = '#ffffff',
    stroke = '#000000',
    text: textColor,
  } = isUnboxed ? { text: node.textColor } : paintOf(node);
  const atTop = isGroup(node) ? { modelName: 'internal', modelPosition: 't' } : {};
  const parts = [
    element('Geometry', {
      x: position && position.x - width / 2,
      y: position && -position.y - height / 2,
      width,
      height,
    }),
    element('Fill', isUnboxed ? { hasColor: 'false' } : { color: fill }),
    element('BorderStyle', isUnboxed ? { hasColor: 'false' } : { color: stroke }),
    element('NodeLabel', { textColor, ...atTop }, toYedLabel(text, markup)),
    element('Shape', { type: WRITTEN_SHAPES[shape] ?? 'rectangle' }),
  ];
  const name = isGroup(node) ? 'y:GroupNode' : 'y:ShapeNode';
  return `<${name}>${parts.join('')}</${name}>`;
}

export function writeEdgeGraphics(edge: GraphEdge, arrow: GraphEdge['arrow']): string {
  const { label, markup, color = '#000000', line = 'solid', width = WIDTH_PER_PIXEL } = edge;
  const { atStart, atEnd } = arrowEnds(arrow);
  const parts = [
    element('LineStyle', {
      color,
      type: line === 'solid' ? 'line' : line,
      width: Number((width / WIDTH_PER_PIXEL).toFixed(3)),
    }),
    element('Arrows', { source: atStart ? 'standard' : 'none', target: atEnd ? 'standard' : 'none' }),
    label ? element('EdgeLabel', {}, toYedLabel(label, markup)) : '',
  ];
  return `<y:SplineEdge>${parts.join('')}</y:SplineEdge>`;
}

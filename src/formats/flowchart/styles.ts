/** The CSS of `style`, `classDef` and `linkStyle` statements. */
import { parseColor } from '../../meta/color.ts';
import { clamp } from '../../util/math.ts';
import { setLineColor, setPaint } from '../graphs/colors.ts';
import type { GraphEdge, GraphNode } from '../graphs/graph.ts';
import type { Report } from '../report.ts';

const NAMES = ['fill', 'stroke', 'color', 'stroke-width', 'stroke-dasharray', 'opacity'] as const;
export type Style = Partial<Record<(typeof NAMES)[number], string>>;

/** In pixels: the longest dash that looks like a dot. */
const MAX_DOT = 3;
/** A name and its value, which ends at a comma that is not in brackets. */
const DECLARATION = /(?<![\w-])([\w-]+)\s*:\s*([^,(]*(?:\([^()]*\))?)/g;

export function parseStyle(css: string, report: Report): Style {
  const style: Style = {};
  for (const [, name, value] of css.matchAll(DECLARATION)) {
    const known = NAMES.find((each) => each === name);
    if (known) style[known] = value.replace('!important', '').trim();
    else
      report.skipped(
        name.startsWith('font') ? 'fonts and their sizes' : 'styles other than colours and lines',
      );
  }
  for (const color of [style.fill, style.stroke, style.color])
    if (color && color !== 'none' && !parseColor(color)) report.skipped('colours that are unknown');
  return style;
}

export function styleNode(node: GraphNode, style: Style, report: Report): void {
  setPaint(node, { fill: style.fill, stroke: style.stroke, text: style.color }, report);
  setOpacity(node, style);
  if (style['stroke-dasharray'] ?? style['stroke-width']) report.skipped('dashes and widths of outlines');
}

export function styleEdge(edge: GraphEdge, style: Style, report: Report): void {
  setLineColor(edge, style.stroke);
  setOpacity(edge, style);
  const [width, dash] = [style['stroke-width'], style['stroke-dasharray']].map((value) =>
    parseFloat(value ?? ''),
  );
  if (width >= 0 && width < Infinity) edge.width = width;
  if (dash >= 0) edge.line = dash === 0 ? 'solid' : dash <= MAX_DOT ? 'dotted' : 'dashed';
  if (style.color && edge.label) report.skipped('colours of the labels of links');
}

function setOpacity(holder: { opacity?: number }, style: Style): void {
  const opacity = parseFloat(style.opacity ?? '');
  if (opacity < 1) holder.opacity = clamp(opacity, 0, 1);
}

import { FONTS } from '../../layout-model/text/fonts.ts';
import { EMBOLDENING, PATH_UNITS, type Formula } from '../../markup/maths/formula.ts';
import { toSafeUrl } from '../../util/safe-url.ts';
import type { Point } from '../../render/camera.ts';
import type { Curve, RoundedBox } from '../../render/geometry.ts';
import { BASELINE_OFFSET } from '../../layout-model/text/text-layout.ts';
import { type Painter, type TextRun } from '../../render/painter.ts';
import { ICON_GRID, ICON_STROKE, ICONS, isFilledIcon, type IconName } from '../../theme/icons.ts';
import type { StrokePattern } from '../../layout-model/style/link-style.ts';
import { toCssColor, NO_COLOR, type Color } from '../../theme/theme.ts';
import { escapeMarkup, openTag, XML_FORBIDDEN } from '../markup/escape.ts';
import type { Report } from '../report.ts';
import { arrowheadPath, bevelledPath, IMAGE_CORNER, insetForStroke, linePath, rounded } from './paths.ts';

type Attributes = Readonly<Record<string, string | number | undefined>>;

export const DEFAULT_WEIGHT = 500;
/** A haze fades outwards. An even fill with this fraction of its radius holds as much colour. */
const HAZE_CORE = Math.SQRT1_2;
/** Latin text, whose width is known well enough to force with `textLength`. Joined scripts would break. */
const WELL_MEASURED = /^[ -\u024f\u2010-\u2027]{4,}$/;

export function element(name: string, attributes: Attributes, content?: string): string {
  const written = Object.entries(attributes).map(
    ([key, value]) => [key, typeof value === 'number' ? String(rounded(value, 2)) : value] as const,
  );
  return openTag(name, written) + (content === undefined ? '/>' : `>${content}</${name}>`);
}

/** Escapes a user's text for use as an element's content. */
export function textContent(text: string, report: Report): string {
  const writable = text.replace(XML_FORBIDDEN, '\ufffd');
  if (writable !== text) report.changed('texts with characters that XML forbids, which show as \ufffd');
  return escapeMarkup(writable);
}

/** Uses attributes, not a style sheet: more programs understand them, and the page's security policy allows them. */
export class SvgPainter implements Painter {
  opacity = 1;
  readonly #report: Report;
  readonly #definitions: string[] = [];
  readonly #ids = new Map<string, string>();
  readonly #hairlines: string[] = [];
  readonly #elements: string[] = [];

  constructor(report: Report) {
    this.#report = report;
  }

  /** The SVG of all that was painted, an element on each line. */
  get elements(): string {
    const definitions = this.#definitions.length > 0 ? [`<defs>${this.#definitions.join('\n')}</defs>`] : [];
    return definitions.concat(this.#hairlines, this.#elements).join('\n');
  }

  box(box: RoundedBox, fill: Color, stroke: Color, strokeWidth: number): void {
    if (fill === NO_COLOR && stroke === NO_COLOR) return;
    const width = stroke === NO_COLOR ? 0 : strokeWidth;
    const edge = insetForStroke(box, width);
    const paint = {
      fill: fill === NO_COLOR ? undefined : toCssColor(fill),
      ...(width > 0 && strokeOf(stroke, width)),
    };
    if (box.bevel) return this.#add('path', { d: bevelledPath(edge), ...paint });
    const { x, y, halfWidth, halfHeight, corner } = edge;
    this.#add('rect', {
      x: rounded(x - halfWidth),
      y: rounded(y - halfHeight),
      width: rounded(2 * halfWidth),
      height: rounded(2 * halfHeight),
      rx: rounded(corner),
      ...paint,
    });
  }

  /** Uses a flat fill, since thousands of gradients make a PDF of many megabytes. */
  softEllipse({ x, y }: Point, halfWidth: number, halfHeight: number, color: Color): void {
    const size = { rx: halfWidth * HAZE_CORE, ry: halfHeight * HAZE_CORE };
    this.#add('ellipse', { cx: x, cy: y, ...size, fill: toCssColor(color) });
  }

  hairline(from: Point, to: Point, color: Color): void {
    const ends = { x1: from.x, y1: from.y, x2: to.x, y2: to.y };
    this.#hairlines.push(element('line', { ...ends, ...strokeOf(color, 0.5), opacity: this.opacity }));
  }

  curve(curve: Curve, startWidth: number, endWidth: number, color: Color, line: StrokePattern): void {
    const { data, width, dashes } = linePath(curve, startWidth, endWidth, line);
    if (width === undefined) return this.#add('path', { d: data, fill: toCssColor(color) });
    this.#add('path', {
      d: data,
      ...strokeOf(color, width),
      ...(dashes && {
        'stroke-dasharray': dashes.map((length) => rounded(length)).join(' '),
        'stroke-dashoffset': dashes[0] + dashes[1] / 2,
        'stroke-linecap': 'round',
      }),
    });
  }

  arrowhead(base: Point, tip: Point, width: number, color: Color): void {
    this.#add('path', { d: arrowheadPath(base, tip, width), fill: toCssColor(color) });
  }

  text(run: TextRun, color: Color): void {
    const { text, x, y, size, weight, width, rightToLeft, font = 'sans', link } = run;
    if (text.trim() === '') return;
    const attributes = {
      x: rounded(x),
      y: rounded(y + size * BASELINE_OFFSET),
      'font-size': size,
      'font-weight': weight === DEFAULT_WEIGHT ? undefined : weight,
      'font-family': font === 'sans' ? undefined : FONTS[font].family.replaceAll('"', "'"),
      'font-style': run.isItalic ? 'italic' : undefined,
      fill: toCssColor(color),
      textLength: WELL_MEASURED.test(text) ? rounded(width) : undefined,
      'xml:space': /^ | $| {2}/.test(text) ? 'preserve' : undefined,
      ...(rightToLeft && { direction: 'rtl', 'unicode-bidi': 'embed' }),
    };
    const content = textContent(text, this.#report);
    const url = link && toSafeUrl(link);
    if (!url) return this.#add('text', attributes, content);
    this.#add(
      'a',
      { 'xlink:href': url, target: '_blank', rel: 'noopener' },
      element('text', attributes, content),
    );
  }

  formula({ path, width, height }: Formula, centre: Point, size: number, color: Color): void {
    const pen = { 'stroke-width': EMBOLDENING, 'stroke-linejoin': 'round' };
    this.#add('use', {
      'xlink:href': this.#define(path, (id) => element('path', { id, d: path, ...pen })),
      transform: centredTransform(centre, width * size, height * size, size / PATH_UNITS),
      fill: toCssColor(color),
      stroke: toCssColor(color),
    });
  }

  icon(icon: IconName, centre: Point, size: number, color: Color): void {
    const pen = { 'stroke-width': ICON_STROKE, 'stroke-linecap': 'round', 'stroke-linejoin': 'round' };
    const path = this.#define(icon, (id) => element('path', { id, d: ICONS[icon], ...pen }));
    const transform = centredTransform(centre, size, size, size / ICON_GRID);
    this.#add('use', {
      'xlink:href': path,
      transform,
      [isFilledIcon(icon) ? 'fill' : 'stroke']: toCssColor(color),
    });
  }

  /** Always uses `<image>`, inside which an embedded SVG can neither run a script nor load anything. */
  image(url: string, centre: Point, width: number, height: number): void {
    const scale = Math.max(width, height) / 100;
    if (scale === 0) return;
    const reference = this.#define(url, (id) => {
      const size = { width: width / scale, height: height / scale };
      const corners = element('rect', { ...size, rx: IMAGE_CORNER * 100 });
      const clip = element('clipPath', { id: `${id}-edge` }, corners);
      const source = { 'clip-path': `url(#${id}-edge)`, 'xlink:href': url.replace(XML_FORBIDDEN, '') };
      return clip + element('image', { id, ...size, ...source });
    });
    this.#add('use', { 'xlink:href': reference, transform: centredTransform(centre, width, height, scale) });
  }

  #add(name: string, attributes: Attributes, content?: string): void {
    const opacity = this.opacity < 0.995 ? this.opacity : undefined;
    if (this.opacity > 0) this.#elements.push(element(name, { ...attributes, opacity }, content));
  }

  /** Adds an element to <defs> once for each key. Returns the `#id` that refers to it. */
  #define(key: string, write: (id: string) => string): string {
    let id = this.#ids.get(key);
    if (id === undefined) {
      id = `d${this.#ids.size}`;
      this.#ids.set(key, id);
      this.#definitions.push(write(id));
    }
    return `#${id}`;
  }
}

function strokeOf(color: Color, width: number): Attributes {
  return { stroke: toCssColor(color), 'stroke-width': width === 1 ? undefined : width };
}

function centredTransform({ x, y }: Point, width: number, height: number, scale: number): string {
  return `translate(${rounded(x - width / 2)} ${rounded(y - height / 2)}) scale(${rounded(scale, 5)})`;
}

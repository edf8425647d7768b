/** Turns MathJax's tree of SVG elements into one path, which every painter can fill. */
import { LiteElement } from '@mathjax/src/js/adaptors/lite/Element.js';
import { clamp } from '../../util/math.ts';
import { PATH_UNITS, type Formula, type FormulaText } from './formula.ts';

/** The six numbers of SVG's `matrix()`. */
type Matrix = readonly number[];
type Corners = readonly (readonly [x: number, y: number])[];

/** The width of a table's lines, which MathJax leaves to its style sheet. */
const RULE_WIDTH = 50;

function numbersIn(text: unknown): number[] {
  return (String(text).match(/-?(?:\d+\.?\d*|\.\d+)(?:e-?\d+)?/g) ?? []).map(Number);
}

function multiply([a, b, c, d, e, f]: Matrix, [g, h, i, j, k, l]: Matrix): Matrix {
  return [a * g + c * h, b * g + d * h, a * i + c * j, b * i + d * j, a * k + c * l + e, b * k + d * l + f];
}

function transformPoint([a, b, c, d, e, f]: Matrix, x: number, y: number): [number, number] {
  return [a * x + c * y + e, b * x + d * y + f];
}

function applyTransforms(outer: Matrix, transforms = ''): Matrix {
  let matrix = outer;
  for (const [, name, list] of transforms.matchAll(/(\w+)\(([^)]*)\)/g)) {
    const numbers = numbersIn(list);
    const [x, y] = [numbers[0], numbers.at(1)];
    if (name === 'translate') matrix = multiply(matrix, [1, 0, 0, 1, x, y ?? 0]);
    else if (name === 'scale') matrix = multiply(matrix, [x, 0, 0, y ?? x, 0, 0]);
    else if (name === 'matrix') matrix = multiply(matrix, numbers);
  }
  return matrix;
}

/** All outlines run the same way round as those of the glyphs, so that an overlap leaves no hole. */
function rectangle(x: number, y: number, width: number, height: number): string {
  return `M${x} ${y}L${x + width} ${y}L${x + width} ${y + height}L${x} ${y + height}Z`;
}

function line(x1: number, y1: number, x2: number, y2: number, width: number): string {
  const scale = width / 2 / (Math.hypot(x2 - x1, y2 - y1) || 1);
  const [dx, dy] = [(y2 - y1) * scale, (x1 - x2) * scale];
  return `M${x1 + dx} ${y1 + dy}L${x2 + dx} ${y2 + dy}L${x2 - dx} ${y2 - dy}L${x1 - dx} ${y1 - dy}Z`;
}

/** Returns path data whose commands are absolute and take only points, as those of the font do. */
function outlineOf({ kind, attributes }: LiteElement): string {
  if (kind === 'path') return String(attributes.d);
  const read = (...names: string[]): number[] => names.map((name) => Number(attributes[name] ?? 0));
  const stroke = Number(attributes['stroke-width'] ?? RULE_WIDTH);
  const [x1, y1, x2, y2] = read('x1', 'y1', 'x2', 'y2');
  if (kind === 'line') return line(x1, y1, x2, y2, stroke);
  if (kind !== 'rect') return '';
  const [x, y, width, height] = read('x', 'y', 'width', 'height');
  if (attributes.fill !== 'none' && !attributes['data-frame']) return rectangle(x, y, width, height);
  const [left, top] = [x - stroke / 2, y - stroke / 2];
  return (
    rectangle(left, top, width + stroke, stroke) +
    rectangle(left, top + height, width + stroke, stroke) +
    rectangle(left, top, stroke, height + stroke) +
    rectangle(left + width, top, stroke, height + stroke)
  );
}

/** `svg` must have a `viewBox`. `measure` returns the room that MathJax left for a `<text>`, in ems. */
export function flattenSvg(svg: LiteElement, measure: (text: LiteElement) => number): Formula {
  const [left, top, width, height] = numbersIn(svg.attributes.viewBox);
  const texts: FormulaText[] = [];
  let path = '';
  const visit = (element: LiteElement, outer: Matrix, outerClip: Corners | undefined): void => {
    const { kind, attributes, children } = element;
    let matrix = applyTransforms(outer, attributes.transform);
    let clip = outerClip;
    if (kind === 'svg' && element !== svg) {
      // It cuts the straight part of a stretched bracket to length, so clamping the points is as good as clipping.
      const [viewX, viewY, viewWidth, viewHeight] = numbersIn(attributes.viewBox);
      matrix = multiply(matrix, [
        1,
        0,
        0,
        1,
        Number(attributes.x ?? 0) - viewX,
        Number(attributes.y ?? 0) - viewY,
      ]);
      clip = [
        transformPoint(matrix, viewX, viewY),
        transformPoint(matrix, viewX + viewWidth, viewY + viewHeight),
      ];
    } else if (kind === 'text') {
      const text = children.map((child) => ('value' in child ? child.value : '')).join('');
      const size = (numbersIn(attributes['font-size']).at(0) ?? PATH_UNITS) * Math.abs(matrix[0]);
      const [x, y] = [matrix[4] / PATH_UNITS, matrix[5] / PATH_UNITS];
      texts.push({ text, x, y, size: size / PATH_UNITS, width: measure(element) * Math.abs(matrix[0]) });
    }
    const place = (length: number, axis: number): number => {
      if (!clip) return Math.round(length);
      const [a, b] = [clip[0][axis], clip[1][axis]];
      return Math.round(clamp(length, Math.min(a, b), Math.max(a, b)));
    };
    for (const [, command, list] of outlineOf(element).matchAll(/([A-Z])([^A-Z]*)/g)) {
      const numbers = numbersIn(list);
      path += command;
      for (let at = 0; at < numbers.length; at += 2) {
        const [x, y] = transformPoint(matrix, numbers[at], numbers[at + 1]);
        path += `${at > 0 ? ' ' : ''}${place(x, 0)} ${place(y, 1)}`;
      }
    }
    for (const child of children) if (child instanceof LiteElement) visit(child, matrix, clip);
  };
  visit(svg, [1, 0, 0, 1, -left, -top], undefined);
  return { path, texts, width: width / PATH_UNITS, height: height / PATH_UNITS, ascent: -top / PATH_UNITS };
}

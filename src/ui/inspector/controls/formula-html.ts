import { escapeMarkup, openTag } from '../../../formats/markup/escape.ts';
import { formulaOf } from '../../../markup/libraries.ts';
import { EMBOLDENING, MATHS_SCALE, PATH_UNITS, type Formula } from '../../../markup/maths/formula.ts';

/** Of Inter, in ems. */
const HALF_X_HEIGHT = 0.273;

function element(name: string, attributes: Readonly<Record<string, string | number>>, content = ''): string {
  const written = Object.entries(attributes).map(([key, value]) => [key, String(value)] as const);
  return `${openTag(name, written)}>${content}</${name}>`;
}

/** Returns the HTML for TeX: the formula, or else the source and, if it is bad, the cause. */
export function formulaToHtml(tex: string, isDisplay: boolean): string {
  const result = formulaOf(tex, isDisplay);
  if (result && 'path' in result)
    return element('span', { class: isDisplay ? 'maths display' : 'maths' }, formulaToSvg(result, tex));
  const cause = result ? ` ${element('span', { class: 'maths-error' }, escapeMarkup(result.cause))}` : '';
  return element('code', {}, escapeMarkup(tex)) + cause;
}

/**
 * The Content Security Policy forbids the inline style that would lower a formula to the baseline. So its box reaches
 * equally far above and below the middle of a small letter, on which the style sheet centres it.
 */
function formulaToSvg({ path, texts, width, height, ascent }: Formula, tex: string): string {
  const middle = ascent - HALF_X_HEIGHT / MATHS_SCALE;
  const reach = Math.max(middle, height - middle);
  const inUnits = (ems: number): number => Math.round(ems * PATH_UNITS);
  const attributes = {
    role: 'img',
    'aria-label': tex,
    width: `${(width * MATHS_SCALE).toFixed(3)}em`,
    height: `${(2 * reach * MATHS_SCALE).toFixed(3)}em`,
    viewBox: [0, middle - reach, width, 2 * reach].map(inUnits).join(' '),
  };
  const glyphs = element('path', { d: path, stroke: 'currentColor', 'stroke-width': EMBOLDENING });
  const others = texts.map(({ text, x, y, size }) =>
    element('text', { x: inUnits(x), y: inUnits(y), 'font-size': inUnits(size) }, escapeMarkup(text)),
  );
  return element('svg', attributes, glyphs + others.join(''));
}

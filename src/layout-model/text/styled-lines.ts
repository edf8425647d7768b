/** Measures styled runs, and breaks them into lines. Lengths are in ems of the text's own size. */
import { formulaOf } from '../../markup/libraries.ts';
import { MATHS_SCALE, type Formula } from '../../markup/maths/formula.ts';
import type { Run, RunStyle } from '../../markup/runs.ts';
import { graphemesOf, type FontMetrics } from './font-metrics.ts';
import { FONTS, type Font } from './fonts.ts';
import { breakIntoLines, mayBreakAfter, unbreakablePiecesOf, type Wrapping } from './line-breaks.ts';

export interface SpanStyle extends RunStyle {
  readonly font: Font;
  readonly size: number;
  /** It says why a formula could not be typeset. */
  readonly isError?: boolean;
}

/** Text of one style within a line, or a formula. */
export interface Span {
  readonly text: string;
  readonly style: SpanStyle;
  readonly width: number;
  readonly formula?: Formula;
}

export interface StyledLine {
  readonly spans: readonly Span[];
  /** Whether it is a formula on a line of its own. */
  readonly isDisplay: boolean;
  /** Whether the line before was broken because it was too long. */
  readonly isContinuation: boolean;
}

const CODE_SCALE = 0.92;
const ERROR_SCALE = 0.84;
/** Keeps a formula's slanted letters off the words beside it. */
const MATHS_MARGIN = 0.06;

export function widthOf(spans: readonly Span[]): number {
  return spans.reduce((sum, { width }) => sum + width, 0);
}

export function measureSpan(text: string, style: SpanStyle, metrics: FontMetrics): Span {
  const widening = style.bold ? FONTS[style.font].boldWidening : 1;
  return { text, style, width: metrics.width(text, style.font) * widening * style.size };
}

/** Bad TeX becomes its source and the cause, and so does TeX without the cause until the typesetter has loaded. */
function spansOf({ text, ...marks }: Run, base: SpanStyle, metrics: FontMetrics): Span[] {
  const style = { ...base, ...marks, bold: base.bold ?? marks.bold };
  const result = marks.maths && formulaOf(text, marks.maths === 'display');
  if (result && 'path' in result) {
    const size = base.size * MATHS_SCALE;
    return [
      { text, style: { ...style, size }, formula: result, width: result.width * size + 2 * MATHS_MARGIN },
    ];
  }
  const shown = (marks.maths ? text.replace(/\s+/g, ' ') : text).replace(/\p{Cc}/gu, ' ');
  if (!marks.code && !marks.maths) return [measureSpan(shown, style, metrics)];
  const source = measureSpan(
    shown,
    { ...style, code: true, font: 'mono', size: base.size * CODE_SCALE },
    metrics,
  );
  if (!result) return [source];
  const errorStyle = { font: 'sans', size: ERROR_SCALE, isError: true } as const;
  return [source, measureSpan('  ', base, metrics), measureSpan(result.cause, errorStyle, metrics)];
}

export function breakRuns(
  runs: readonly Run[],
  base: SpanStyle,
  wrapping: Wrapping,
  metrics: FontMetrics,
): StyledLine[] {
  const lines: StyledLine[] = [];
  let spans: Span[] = [];
  /** A displayed formula brings its own line breaks, so those typed beside it add no blank line. */
  let followsDisplay = false;
  const endLine = (isDisplay: boolean): void => {
    if (spans.length === 0) spans.push({ text: '', style: base, width: 0 });
    for (const [index, line] of wrapSpans(spans, wrapping, metrics).entries())
      lines.push({ spans: line, isDisplay, isContinuation: index > 0 });
    spans = [];
  };
  const hasContent = (): boolean => spans.some(({ text }) => text.trim() !== '');
  for (const run of runs) {
    if (run.maths === 'display') {
      if (hasContent()) endLine(false);
      spans = spansOf(run, base, metrics);
      endLine(true);
      followsDisplay = true;
      continue;
    }
    const text: string = followsDisplay ? run.text.replace(/^ *\n?/, '') : run.text;
    followsDisplay &&= text === '';
    for (const [index, part] of (run.maths ? [text] : text.split(/\r\n|[\n\r]/)).entries()) {
      if (index > 0) endLine(false);
      if (part !== '') spans.push(...spansOf({ ...run, text: part }, base, metrics));
    }
  }
  if (!followsDisplay) endLine(false);
  return lines;
}

/** A word may change style within itself, and a line never breaks there. */
function wrapSpans(spans: readonly Span[], wrapping: Wrapping, metrics: FontMetrics): (readonly Span[])[] {
  if (widthOf(spans) <= wrapping.maxWidth) return [spans];
  const words: Span[][] = [];
  let mayBreak = true;
  for (const span of spans) {
    for (const [index, text] of (span.formula ? [span.text] : unbreakablePiecesOf(span.text)).entries()) {
      const piece = span.formula ? span : measureSpan(text, span.style, metrics);
      if (mayBreak || index > 0) words.push([piece]);
      else words[words.length - 1].push(piece);
      mayBreak = !span.formula && mayBreakAfter(text);
    }
  }
  const splitUp = (span: Span): Span[][] =>
    span.formula ? [[span]] : graphemesOf(span.text).map((text) => [measureSpan(text, span.style, metrics)]);
  const trimEnd = (line: readonly Span[]): readonly Span[] => {
    const last = line[line.length - 1];
    return last.formula || !last.text.endsWith(' ')
      ? line
      : line.with(-1, measureSpan(last.text.trimEnd(), last.style, metrics));
  };
  const pieces = words
    .flatMap((word) => (widthOf(trimEnd(word)) > wrapping.maxWidth ? word.flatMap(splitUp) : [word]))
    .map((word) => ({ word, width: widthOf(word), inkWidth: widthOf(trimEnd(word)) }));
  return breakIntoLines(pieces, wrapping).map((line) => trimEnd(joinSpans(line.flatMap(({ word }) => word))));
}

function joinSpans(spans: readonly Span[]): Span[] {
  const joined: Span[] = [];
  for (const span of spans) {
    const last = joined.at(-1);
    if (last?.style !== span.style) joined.push(span);
    else joined[joined.length - 1] = { ...last, text: last.text + span.text, width: last.width + span.width };
  }
  return joined;
}

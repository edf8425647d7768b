/** Measures styled runs, and breaks them into lines. Lengths are in ems of the text's own size. */
import { formulaOf } from '../../markup/libraries.ts';
import { MATHS_SCALE, type Formula } from '../../markup/maths/formula.ts';
import type { Run, RunStyle } from '../../markup/runs.ts';
import { graphemesOf, type FontMetrics } from './font-metrics.ts';
import { FONTS, type Font } from './fonts.ts';
import {
  breakIntoLines,
  mayBreakAfter,
  unbreakablePiecesOf,
  type Unbreakable,
  type Wrapping,
} from './line-breaks.ts';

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

interface Word extends Unbreakable {
  readonly parts: readonly Span[];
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
function spansOf(text: string, marks: RunStyle, base: SpanStyle, metrics: FontMetrics): Span[] {
  const { bold, italic, strike, highlight, code, maths, link } = marks;
  const style = {
    font: base.font,
    size: base.size,
    bold: base.bold ?? bold,
    italic,
    strike,
    highlight,
    code,
    maths,
    link,
  };
  const result = marks.maths && formulaOf(text, marks.maths === 'display');
  if (result && 'path' in result) {
    const size = base.size * MATHS_SCALE;
    return [
      { text, style: { ...style, size }, formula: result, width: result.width * size + 2 * MATHS_MARGIN },
    ];
  }
  const shown = (marks.maths ? text.replace(/\s+/g, ' ') : text).replace(/\p{Cc}/gu, ' ');
  // TeX that waits for the typesetter is not worth fetching a font for.
  if (!marks.code && !result) return [measureSpan(shown, style, metrics)];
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
      spans = spansOf(run.text, run, base, metrics);
      endLine(true);
      followsDisplay = true;
      continue;
    }
    const text: string = followsDisplay ? run.text.replace(/^ *\n?/, '') : run.text;
    followsDisplay &&= text === '';
    for (const [index, part] of (run.maths ? [text] : text.split(/\r\n|[\n\r]/)).entries()) {
      if (index > 0) endLine(false);
      if (part !== '') spans.push(...spansOf(part, run, base, metrics));
    }
  }
  if (!followsDisplay) endLine(false);
  return lines;
}

/** A word may change style within itself, and a line never breaks there. */
function wrapSpans(spans: readonly Span[], wrapping: Wrapping, metrics: FontMetrics): (readonly Span[])[] {
  if (widthOf(spans) <= wrapping.maxWidth) return [spans];
  const words: Word[] = [];
  const addWord = (parts: readonly Span[], maySplit = true): void => {
    const last = parts[parts.length - 1];
    const width = widthOf(parts);
    const inkWidth = width - last.width + trimEnd(last, metrics).width;
    if (inkWidth <= wrapping.maxWidth || !maySplit) return void words.push({ parts, width, inkWidth });
    for (const part of parts) {
      const texts = part.formula ? [] : graphemesOf(part.text);
      if (part.formula) addWord([part], false);
      for (const text of texts) addWord([measureSpan(text, part.style, metrics)], false);
    }
  };
  let parts: Span[] = [];
  const endWord = (): void => {
    if (parts.length > 0) addWord(parts);
    parts = [];
  };
  for (const span of spans) {
    if (span.formula) {
      parts.push(span);
      continue;
    }
    const pieces = unbreakablePiecesOf(span.text);
    for (const [index, text] of pieces.entries()) {
      parts.push(measureSpan(text, span.style, metrics));
      if (index < pieces.length - 1 || mayBreakAfter(text)) endWord();
    }
  }
  endWord();
  return breakIntoLines(words, wrapping).map((line) => joinWords(line, metrics));
}

function trimEnd(span: Span, metrics: FontMetrics): Span {
  return span.formula || !span.text.endsWith(' ')
    ? span
    : measureSpan(span.text.trimEnd(), span.style, metrics);
}

function joinWords(words: readonly Word[], metrics: FontMetrics): Span[] {
  const line: Span[] = [];
  for (const { parts } of words) {
    for (const part of parts) {
      const { text, style, width } = part;
      const last = line.at(-1);
      if (last?.style !== style) line.push(part);
      else line[line.length - 1] = { text: last.text + text, style, width: last.width + width };
    }
  }
  line[line.length - 1] = trimEnd(line[line.length - 1], metrics);
  return line;
}

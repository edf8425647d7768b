/** Lays out a caption, plain or formatted, as fragments to draw. Lengths are in ems, with y down. */
import type { Formula } from '../../markup/maths/formula.ts';
import type { TextBlock } from '../../markup/runs.ts';
import type { FontMetrics } from './font-metrics.ts';
import type { Font } from './fonts.ts';
import {
  breakRuns,
  measureSpan,
  widthOf,
  type Span,
  type SpanStyle,
  type StyledLine,
} from './styled-lines.ts';
import { hasRightToLeft, isRightToLeft } from './direction.ts';
import type { Wrapping } from './line-breaks.ts';

export const LINE_HEIGHT = 1.3;
/** From the middle of a line of text down to its baseline: half the height of Inter's capitals. */
export const BASELINE_OFFSET = 0.36;

export type TextAlign = 'left' | 'center' | 'right';

export interface Caption {
  /** The words, without marks. */
  readonly text: string;
  /** Set if the text is markup. */
  readonly blocks?: readonly TextBlock[];
  readonly font?: Font;
  readonly align?: TextAlign;
  readonly direction?: 'ltr' | 'rtl';
}

export interface TextFrame extends Wrapping {
  readonly maxLines: number;
  /** Without an `align` of its own, a text that is longer than this is set from the start of the line. */
  readonly maxCentredWidth?: number;
}

export type FragmentContent =
  | {
      readonly kind: 'text';
      readonly text: string;
      readonly rightToLeft: boolean;
      readonly style: SpanStyle;
      /** Whether it must meet its neighbours or a margin, and so be drawn at exactly its width. */
      readonly fillsWidth: boolean;
    }
  | { readonly kind: 'maths'; readonly formula: Formula; readonly style: SpanStyle }
  | { readonly kind: 'code block' };

/** `x` and `y` are its centre. For text, `height` is the font size. */
export type Fragment = FragmentContent & Readonly<{ x: number; y: number; width: number; height: number }>;

export interface TextLayout {
  /** Measured from the top left corner. */
  readonly fragments: readonly Fragment[];
  readonly width: number;
  readonly height: number;
  /** The middle of the first line. */
  readonly firstLineY: number;
  readonly lineCount: number;
  readonly isWrapped: boolean;
  readonly align: TextAlign;
  readonly rightToLeft: boolean;
}

/** Longer text is cut off, since measuring it would be slow. The inspector shows all of it. */
const MAX_CHARACTERS = 4000;
const HEADING_SIZES = [1.35, 1.2, 1.08];
const BULLETS = ['•', '◦'];
const LIST_INDENT = 1.2;
const CODE_PADDING = 0.5;
/** Above and below a formula or a block of code. */
const LEADING = 0.15;
/** A blank line in markup only parts paragraphs. */
const BLANK_LINE_HEIGHT = 0.6;

interface BlockLine extends StyledLine {
  readonly block: TextBlock;
  readonly indent: number;
  /** A list item's bullet or number, which stands in the indent. */
  readonly label?: Span;
}

/** Scales a fragment, or anything else that has a centre and a size, and then moves it. It is changed in place, for speed. */
export function scaleBox<Box extends Record<'x' | 'y' | 'width' | 'height', number>>(
  box: Box,
  scale: number,
  dx: number,
  dy: number,
): Box {
  box.x = box.x * scale + dx;
  box.y = box.y * scale + dy;
  box.width *= scale;
  box.height *= scale;
  return box;
}

function breakBlock(block: TextBlock, font: Font, wrapping: Wrapping, metrics: FontMetrics): BlockLine[] {
  const isHeading = block.kind === 'heading';
  const style = isHeading
    ? { font, size: HEADING_SIZES[block.level - 1] ?? 1, bold: true }
    : { font, size: 1 };
  let indent = block.kind === 'code' ? CODE_PADDING : 0;
  let label: Span | undefined;
  if (block.kind === 'item') {
    const text = block.number === undefined ? BULLETS[block.depth % BULLETS.length] : `${block.number}.`;
    label = measureSpan(text, style, metrics);
    indent =
      Math.min(block.depth, 8) * LIST_INDENT +
      Math.max(block.number === undefined ? 1 : 1.4, label.width + 0.4);
  }
  const narrower = {
    maxWidth: Math.max(1, wrapping.maxWidth - indent),
    isEven: wrapping.isEven && block.kind !== 'code',
  };
  const lines = breakRuns(block.runs, style, narrower, metrics);
  return lines.map(({ spans, isDisplay, isContinuation }, index) => ({
    spans,
    isDisplay,
    isContinuation,
    block,
    indent,
    label: index === 0 ? label : undefined,
  }));
}

/** Keeps about `length` characters, and cuts no formula or surrogate pair in two. */
function cutBlock(block: TextBlock, length: number): TextBlock {
  let room = length;
  const runs = block.runs.flatMap((run) => {
    if (room <= 0) return [];
    const text = run.maths ? run.text : run.text.slice(0, room).replace(/[\ud800-\udbff]$/, '');
    room -= run.text.length;
    return { ...run, text };
  });
  return { ...block, runs };
}

/** Ends the text with an ellipsis where it has too many lines or characters. */
function breakCaption(
  { text, blocks, font = 'sans' }: Caption,
  frame: TextFrame,
  metrics: FontMetrics,
): BlockLine[] {
  const lines: BlockLine[] = [];
  let room = MAX_CHARACTERS;
  for (const block of blocks ?? [{ kind: 'paragraph', runs: [{ text }] }]) {
    if (room < 0 || lines.length > frame.maxLines) break;
    const length = block.runs.reduce((sum, run) => sum + run.text.length, 0);
    lines.push(...breakBlock(length <= room ? block : cutBlock(block, room), font, frame, metrics));
    room -= length;
  }
  if (room >= 0 && lines.length <= frame.maxLines) return lines;
  const kept = lines.slice(0, frame.maxLines);
  const last = kept[kept.length - 1];
  const end = last.spans[last.spans.length - 1];
  const spans = !end.formula
    ? last.spans.with(-1, measureSpan(`${end.text}…`, end.style, metrics))
    : [...last.spans, measureSpan('…', { font, size: 1 }, metrics)];
  return kept.with(-1, { ...last, spans });
}

/** Returns a line's spans from left to right. Spaces at a span's ends become spans of their own, as they have no direction. */
function inVisualOrder(spans: readonly Span[], rightToLeft: boolean, metrics: FontMetrics): readonly Span[] {
  if (spans.length < 2) return spans;
  const pieces = spans.flatMap((span) => {
    const texts = span.formula
      ? []
      : span.text.split(hasRightToLeft(span.text) ? /( +)/ : /(^ +| +$)/).filter(Boolean);
    return texts.length > 1 ? texts.map((text) => measureSpan(text, span.style, metrics)) : span;
  });
  const directions = pieces.map(({ text, formula }) =>
    !formula && /\p{L}/u.test(text) ? isRightToLeft(text) : undefined,
  );
  for (let start = directions.indexOf(!rightToLeft); start >= 0;) {
    const next = directions.indexOf(rightToLeft, start);
    const end = directions.lastIndexOf(!rightToLeft, next) + 1;
    pieces.splice(start, end - start, ...pieces.slice(start, end).reverse());
    start = directions.indexOf(!rightToLeft, end);
  }
  return rightToLeft ? pieces.reverse() : pieces;
}

/** Returns how far a line reaches above and below its baseline. */
function extentOf({ spans }: StyledLine): [above: number, below: number] {
  let [above, below] = [LINE_HEIGHT / 2 + BASELINE_OFFSET, LINE_HEIGHT / 2 - BASELINE_OFFSET];
  for (const { formula, style } of spans) {
    const [top, bottom] = formula
      ? [formula.ascent + LEADING, formula.height - formula.ascent + LEADING]
      : [LINE_HEIGHT / 2 + BASELINE_OFFSET, LINE_HEIGHT / 2 - BASELINE_OFFSET];
    above = Math.max(above, top * style.size);
    below = Math.max(below, bottom * style.size);
  }
  return [above, below];
}

export function layOutText(caption: Caption, frame: TextFrame, metrics: FontMetrics): TextLayout {
  const lines = breakCaption(caption, frame, metrics);
  const rightToLeft = caption.direction ? caption.direction === 'rtl' : isRightToLeft(caption.text);
  const isWrapped = lines.some(({ isContinuation }) => isContinuation);
  const widths = lines.map(
    ({ spans, indent, block }) => indent + widthOf(spans) + (block.kind === 'code' ? indent : 0),
  );
  // A width that the user chose is kept, so that the node's edge follows its handle.
  const width = Math.max(...widths, isWrapped && !frame.isEven ? frame.maxWidth : 0);
  const length = widths.reduce((sum, each, index) => sum + (lines[index].isDisplay ? 0 : each), 0);
  const isLong = length > (frame.maxCentredWidth ?? Infinity) || lines.some(({ indent }) => indent > 0);
  const align = caption.align ?? (!isLong ? 'center' : rightToLeft ? 'right' : 'left');

  const fragments: Fragment[] = [];
  let y = 0;
  let firstLineY: number | undefined;
  let codeStart = { y, index: 0 };
  for (const [index, line] of lines.entries()) {
    const { block, indent, label, isDisplay } = line;
    if (block.kind === 'code' && lines[index - 1]?.block !== block) {
      codeStart = { y: y + LEADING, index: fragments.length };
      y += 2 * LEADING;
    }
    const [above, below] = extentOf(line);
    const baseline = y + above;
    const isCode = block.kind === 'code';
    const side = isCode ? 'left' : isDisplay ? (caption.align ?? 'center') : align;
    const left = (width - widths[index]) * { left: 0, center: 0.5, right: 1 }[side];
    const isReversed = rightToLeft && !isCode;
    const place = ({ text, style, formula, width: spanWidth }: Span, start: number): void => {
      const [x, height] = [start + spanWidth / 2, style.size];
      if (formula) {
        const middle = baseline + (formula.height / 2 - formula.ascent) * style.size;
        return void fragments.push({ kind: 'maths', formula, style, x, y: middle, width: spanWidth, height });
      }
      const isAlone = line.spans.length === 1;
      fragments.push({
        kind: 'text',
        text,
        // The block's own backing takes the place of that of each line.
        style: isCode ? { ...style, code: false } : style,
        rightToLeft: isReversed && (isAlone || !/\p{L}/u.test(text) || isRightToLeft(text)),
        fillsWidth: !isAlone || (side !== 'center' && lines.length > 1),
        x,
        y: baseline - BASELINE_OFFSET * height,
        width: spanWidth,
        height,
      });
    };
    if (label)
      place(label, isReversed ? left + widths[index] - indent + 0.4 : left + indent - 0.4 - label.width);
    let x = left + (isReversed ? 0 : indent);
    for (const span of inVisualOrder(line.spans, isReversed, metrics)) {
      place(span, x);
      x += span.width;
    }
    firstLineY ??= baseline - BASELINE_OFFSET;
    const isBlank = lines.length > 1 && block.kind === 'paragraph' && block.runs.length === 0;
    y = isBlank ? y + BLANK_LINE_HEIGHT : baseline + below;
    if (isCode && lines[index + 1]?.block !== block) {
      const height = y + LEADING - codeStart.y;
      fragments.splice(codeStart.index, 0, {
        kind: 'code block',
        x: width / 2,
        y: codeStart.y + height / 2,
        width,
        height,
      });
      y += 2 * LEADING;
    }
  }
  return {
    fragments,
    width,
    height: y,
    firstLineY: firstLineY ?? 0,
    lineCount: lines.length,
    isWrapped,
    align,
    rightToLeft,
  };
}

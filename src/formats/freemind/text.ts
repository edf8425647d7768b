/** Reads and writes the text of a node: plain, HTML, Markdown or LaTeX, with the emphasis of its font. */
import { decodeHTMLStrict } from 'entities';
import { parseMarkup } from '../../markup/parse.ts';
import { isFormatted, wordsOf, type RunStyle, type TextBlock } from '../../markup/runs.ts';
import { writeMarkup } from '../../markup/write.ts';
import { escapeMarkup } from '../markup/escape.ts';
import { htmlToRichText } from '../markup/html-to-rich-text.ts';
import { texOnOneLine } from '../markup/markdown-inline.ts';
import { markupToKeep } from '../markup/markup-source.ts';
import {
  flattenBlocks,
  mapRuns,
  plainText,
  setRichText,
  withStyle,
  type RichText,
} from '../markup/rich-text.ts';
import { blocksToHtml } from '../markup/runs-to-html.ts';
import { Report } from '../report.ts';
import type { Topic } from '../topics/topic.ts';
import { latexToRuns, runsToLatex } from './latex.ts';

/** Both programs take a text that starts like this for HTML. */
export const HTML_START = /^\s*<html[\s>]/i;
/** Freeplane runs a text that starts with `=`, typesets one that starts with `\latex`, and drops a first apostrophe. */
export const NOT_LITERAL = /^\s*(?:[=']|\\(?:unparsed)?latex\s)/;
/** Turns those readings off for a node's text. */
const NO_FORMAT = 'NO_FORMAT';
const LATEX_START = /^\\(unparsed)?latex\s/;
const WRAPPED_LITERAL = /^<html><body><pre>([^<]*)<\/pre><\/body><\/html>$/;
const EMPTY_HEAD = '<head/>';

/** A node's text as a file has it. */
export interface NodeText {
  readonly source: string;
  readonly isHtml: boolean;
  readonly format?: string;
  readonly emphasis?: Pick<RunStyle, 'bold' | 'italic' | 'strike'>;
  /** Thinker's own markup, where the rest does not say all of it. */
  readonly markup?: string;
}

/** Nothing turns HTML off, so a text that starts like HTML is written as HTML that shows it. */
export function wrapLiteral(text: string): string {
  return /^\s*<html/i.test(text) ? `<html><body><pre>${escapeMarkup(text)}</pre></body></html>` : text;
}

export function unwrapLiteral(source: string): string {
  const wrapped = WRAPPED_LITERAL.exec(source)?.[1];
  return wrapped === undefined ? source : decodeHTMLStrict(wrapped);
}

/** `equation` is the TeX of a formula that is shown below the text. */
export function readText(topic: Topic, text: NodeText, equation: string | undefined, report: Report): void {
  const { markup } = text;
  // Freeplane keeps attributes that it does not know, also when the text is changed.
  if (markup !== undefined && !equation && isSameText(text, markupToNodeText(markup, new Report()))) {
    topic.text = markup;
    topic.markup = 'markdown';
    return;
  }
  const rich = toRichText(text, report);
  const formula: TextBlock[] = equation
    ? [
        {
          kind: 'paragraph',
          runs: [{ text: texOnOneLine(equation), maths: 'display' }],
        },
      ]
    : [];
  const blocks = equation && wordsOf(rich.blocks) === '' ? formula : [...rich.blocks, ...formula];
  setRichText(topic, { ...rich, blocks }, report);
}

function isSameText(a: NodeText, b: NodeText): boolean {
  const [first, second] = [a, b].map((text) => writeMarkup(toRichText(text, new Report()).blocks));
  return first === second;
}

function toRichText(text: NodeText, report: Report): RichText {
  const { bold, italic, strike } = text.emphasis ?? {};
  return withStyle(parseSource(text, report), { bold, italic, strike });
}

/** Neither program shows the line breaks that end a plain text. */
function withoutLastBreaks(text: string): string {
  const end = text.indexOf('\n', text.trimEnd().length);
  return end < 0 ? text : text.slice(0, end);
}

function parseSource({ source, isHtml, format = '' }: NodeText, report: Report): RichText {
  const literal = unwrapLiteral(source);
  const shown = format === NO_FORMAT ? literal : withoutLastBreaks(literal);
  const rich = isHtml && literal === source ? htmlToRichText(source) : plainText(shown);
  if (format === NO_FORMAT) return rich;
  const words = wordsOf(rich.blocks);
  const latex = LATEX_START.exec(words);
  if (latex || /latexPatternFormat$/i.test(format)) {
    const tex = words.slice(latex?.[0].length);
    const isWhollyMaths = latex ? latex[1] !== undefined : format.startsWith('unparsed');
    return {
      blocks: [
        {
          kind: 'paragraph',
          runs: isWhollyMaths ? [{ text: tex.trim(), maths: 'display' }] : latexToRuns(tex),
        },
      ],
    };
  }
  if (format === 'markdownPatternFormat') {
    // The last line break makes a lone heading count as one.
    const blocks = parseMarkup(`${words.trim()}\n`);
    return { blocks: blocks.at(-1)?.runs.length ? blocks : blocks.slice(0, -1) };
  }
  if (/^=[^=]/.test(words)) report.changed("Freeplane's formulas, kept as they were typed");
  // Freeplane also hides the apostrophe of 'tis, but FreeMind does not, and its author meant it.
  return !isHtml && /^'[=']/.test(words) ? plainText(words.slice(1)) : rich;
}

export function writeText(topic: Topic, isNumbered: boolean, report: Report): NodeText {
  if (!topic.markup) return literalToNodeText(topic.text);
  let text = markupToNodeText(topic.text, report);
  // Freeplane puts the number before the text, where it hides the `\latex`.
  if (isNumbered && !text.format && LATEX_START.test(text.source))
    text = { source: text.source.replace(LATEX_START, ''), isHtml: false, format: 'latexPatternFormat' };
  return { ...text, markup: markupToKeep(topic, toRichText(text, new Report())) };
}

/** Links are blue and highlights pale whatever the node's colours, so a light text has to restyle both. */
export function withLightText(html: string, color: string): string {
  if (!/<(?:a|span) /.test(html)) return html;
  const rules = `a { color: ${color} } span { color: #000000 }`;
  return html.replace(EMPTY_HEAD, `<head><style type="text/css">${rules}</style></head>`);
}

function literalToNodeText(text: string): NodeText {
  const source = wrapLiteral(text);
  const isExact = NOT_LITERAL.test(text) || withoutLastBreaks(text) !== text;
  return { source, isHtml: false, format: isExact ? NO_FORMAT : undefined };
}

function markupToNodeText(markup: string, report: Report): NodeText {
  const blocks = parseMarkup(markup);
  const runs = blocks.flatMap((block) => block.runs).filter(({ text }) => text.trim() !== '');
  if (runs.some(({ maths }) => maths)) {
    if (runs.some(({ link, strike, highlight }) => link || strike || highlight))
      report.skipped('links, highlights and strike-through in texts with formulas');
    return { source: `\\latex ${runsToLatex(flattenBlocks(blocks, report))}`, isHtml: false };
  }
  // What all of the words share goes to the node's font, which is where Freeplane's own commands put it.
  const [bold, italic, strike] = (['bold', 'italic', 'strike'] as const).map(
    (key) => runs.length > 0 && runs.every((run) => run[key]),
  );
  const rest = mapRuns(blocks, (run) => ({
    ...run,
    bold: run.bold && !bold,
    italic: run.italic && !italic,
    strike: run.strike && !strike,
  }));
  const words = wordsOf(blocks);
  if (!isFormatted(rest)) return { ...literalToNodeText(words), emphasis: { bold, italic, strike } };
  const source = `<html>${EMPTY_HEAD}<body>${blocksToHtml(blocks)}</body></html>`;
  return { source, isHtml: true, format: NOT_LITERAL.test(words) ? NO_FORMAT : undefined };
}

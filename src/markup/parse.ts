/**
 * Reads the text of a node that has `markup: markdown`. Unlike in a Markdown document, every line break and space counts,
 * so that setting `markup` moves no word. This file brings markdown-it with it: the page reaches it through libraries.ts.
 */
import MarkdownIt, { type Token } from 'markdown-it';
import { markupExtensions } from './extensions.ts';
import { mergeRuns, wordsOf, type Emphasis, type Run, type RunStyle, type TextBlock } from './runs.ts';

const markdown = new MarkdownIt({ html: false }).disable(['image', 'newline']).use(markupExtensions);
markdown.validateLink = () => true;
markdown.normalizeLink = (url) => url;
markdown.normalizeLinkText = (url) => url;

const EMPHASIS_BY_TAG: Readonly<Partial<Record<string, Emphasis>>> = {
  strong: 'bold',
  em: 'italic',
  s: 'strike',
  mark: 'highlight',
};
const HEADING = /^(#{1,6}) +(.*)$/s;
const ITEM = /^([ \t]*)(?:[-*+]|(\d{1,9})[.)]) +(.*)$/s;
/** Text whose only marks are pairs of `**`, each with a letter or digit just inside. */
const BOLD_WORDS_ONLY =
  /^[^\\`*_~=$[<&]*(?:\*\*(?=[a-z\d])[^\\`*_~=$[<&]+(?<=[a-z\d])\*\*(?!\*)[^\\`*_~=$[<&]*)*$/i;
const FENCE = /^ *(`{3,}(?!.*`)|~{3,}(?!.*~)) *(\S*)/;

/** Only a text of several lines has headings, lists and code blocks, so `1. Plan` on its own is a paragraph. */
export function parseMarkup(text: string): TextBlock[] {
  if (!text.includes('\n') && !text.includes('\r')) return [{ kind: 'paragraph', runs: parseRuns(text) }];
  const lines = text.split(/\r\n|[\n\r]/);
  const blocks: TextBlock[] = [];
  /** The indents of the list items that enclose the present line. */
  let indents: number[] = [];
  for (let start = 0, end = 1; start < lines.length; start = end++) {
    const line = lines[start];
    const [fence, heading, item] = [FENCE.exec(line), HEADING.exec(line), ITEM.exec(line)];
    if (fence) {
      const closing = new RegExp(`^ *${fence[1]}+ *$`);
      while (end < lines.length && !closing.test(lines[end])) end++;
      const runs = mergeRuns([{ text: lines.slice(start + 1, end++).join('\n'), code: true }]);
      blocks.push({ kind: 'code', runs, ...(fence[2] && { language: fence[2] }) });
    } else if (heading) {
      blocks.push({ kind: 'heading', level: heading[1].length, runs: parseRuns(heading[2]) });
    } else if (item) {
      const indent = item[1].replaceAll('\t', '    ').length;
      indents = [...indents.filter((outer) => outer < indent), indent];
      while (end < lines.length && /^\s/.test(lines[end]) && continuesParagraph(lines[end])) end++;
      const source = [item[3], ...lines.slice(start + 1, end).map((each) => each.trimStart())].join('\n');
      const number = item[2] === undefined ? undefined : { number: Number(item[2]) };
      blocks.push({ kind: 'item', depth: indents.length - 1, ...number, runs: parseRuns(source) });
    } else {
      if (line.trim() !== '') end = endOfParagraph(lines, start);
      blocks.push({ kind: 'paragraph', runs: parseRuns(lines.slice(start, end).join('\n')) });
    }
    if (!item && line.trim() !== '') indents = [];
  }
  return blocks;
}

function continuesParagraph(line: string): boolean {
  return line.trim() !== '' && !FENCE.test(line) && !HEADING.test(line) && !ITEM.test(line);
}

/** Between `$$` and `$$` every line belongs to the formula, whatever it starts with. */
function endOfParagraph(lines: readonly string[], start: number): number {
  let end = start;
  do {
    if (/^ *\$\$(?!.*\$\$)/.test(lines[end]))
      end = Math.max(
        end,
        lines.findIndex((line, index) => index > end && line.includes('$$')),
      );
    end++;
  } while (end < lines.length && continuesParagraph(lines[end]));
  return end;
}

/** Reads the marks inside one paragraph. */
export function parseRuns(source: string): Run[] {
  // Most marked texts have only bold words, and a large map has thousands of them.
  if (!BOLD_WORDS_ONLY.test(source)) return parseAnyRuns(source);
  const runs: Run[] = [];
  source.split('**').forEach((text, index) => text && runs.push(index % 2 ? { bold: true, text } : { text }));
  return runs;
}

/** Like `parseRuns`, with no shortcut. */
export function parseAnyRuns(source: string): Run[] {
  const tokens: Token[] = [];
  markdown.inline.parse(source, markdown, {}, tokens);
  const runs: Run[] = [];
  const styles: RunStyle[] = [{}];
  for (const token of tokens) {
    const { type, tag, nesting, content } = token;
    const style = styles[styles.length - 1];
    const emphasis = EMPHASIS_BY_TAG[tag];
    if (nesting < 0) styles.splice(Math.max(1, styles.length - 1));
    else if (emphasis) styles.push({ ...style, [emphasis]: true });
    else if (type === 'link_open') styles.push({ ...style, link: String(token.attrGet('href')) });
    else if (type === 'code_inline') runs.push({ ...style, text: content, code: true });
    else if (type === 'maths_inline') runs.push({ ...style, text: content, maths: 'inline' });
    else if (type === 'maths_display') runs.push({ ...style, text: content, maths: 'display' });
    else runs.push({ ...style, text: type === 'hardbreak' ? '\n' : content });
  }
  return mergeRuns(runs);
}

/** Returns the words of a text in markup, without the marks. */
export function markupToWords(text: string): string {
  return wordsOf(parseMarkup(text));
}

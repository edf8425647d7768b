/** Reads and writes notes and details, which are HTML or plain text in the file and Markdown here. */
import MarkdownIt from 'markdown-it';
import { markupExtensions } from '../../markup/extensions.ts';
import { wordsOf } from '../../markup/runs.ts';
import { writeRuns } from '../../markup/write.ts';
import { openTag } from '../markup/escape.ts';
import { escapeNoteText, htmlToMarkdown } from '../markup/html-to-markdown.ts';
import { htmlToRichText } from '../markup/html-to-rich-text.ts';
import { looksLikeHtml } from '../markup/html.ts';
import { HIGHLIGHT_TAG, runsToHtml } from '../markup/runs-to-html.ts';
import { parseXml, type XmlElement } from '../markup/xml.ts';
import type { Report } from '../report.ts';
import { latexToRuns } from './latex.ts';
import { HTML_START, NOT_LITERAL } from './text.ts';

/** Renders well-formed XHTML, in which the user's own tags are text. A picture is a link, so that nothing is fetched. */
const markdown = new MarkdownIt({ xhtmlOut: true, breaks: true }).disable('image').use(markupExtensions);
Object.assign(markdown.renderer.rules, {
  maths_inline: (tokens, index) => runsToHtml([{ text: tokens[index].content, maths: 'inline' }]),
  maths_display: (tokens, index) => runsToHtml([{ text: tokens[index].content, maths: 'display' }]),
  mark_open: () => HIGHLIGHT_TAG,
  mark_close: () => '</span>',
} satisfies typeof markdown.renderer.rules);

/** Freeplane keeps plain text and Markdown in <text>. Other programs write it bare, or put HTML in CDATA. */
export function unwrapRichContent(markup: string, report: Report): { source: string; isHtml: boolean } {
  if (/^\s*<text>/.test(markup)) return { source: parseXml(markup, report).text, isHtml: false };
  if (markup.includes('<') && !/^\s*<!\[CDATA\[/.test(markup)) return { source: markup, isHtml: true };
  const source = parseXml(`<text>${markup}</text>`, report).text.trim();
  return { source, isHtml: HTML_START.test(source) || looksLikeHtml(source) };
}

export function readNote({ attributes, text: markup }: XmlElement, report: Report): string {
  const own = attributes.get('MARKDOWN');
  if (own !== undefined) return own;
  const { source, isHtml } = unwrapRichContent(markup, report);
  const type = attributes.get('CONTENT-TYPE') ?? '';
  if (type.endsWith('/markdown')) return isHtml ? wordsOf(htmlToRichText(source).blocks) : source;
  if (isHtml) return htmlToMarkdown(source);
  if (type.endsWith('/latex')) return writeRuns(latexToRuns(source));
  return type.startsWith('plain/') ? escapeNoteText(source) : source;
}

/** Other programs show the HTML. They drop the Markdown source when they save, so it cannot go stale. */
export function writeNote(type: 'NOTE' | 'DETAILS', note: string): string {
  const html = markdown.render(note).trimEnd();
  const attributes = {
    TYPE: type,
    // This is the content type that Freeplane calls Text.
    'CONTENT-TYPE': NOT_LITERAL.test(wordsOf(htmlToRichText(html).blocks)) ? 'xml/html' : undefined,
    MARKDOWN: htmlToMarkdown(html) === note ? undefined : note,
  };
  return `${openTag('richcontent', Object.entries(attributes))}><html><head/><body>${html}</body></html></richcontent>`;
}

/** Converts between a topic's text and one line or paragraph of a Markdown document. */
import MarkdownIt, { type Env, type StateInline, type Token } from 'markdown-it';
import { markupExtensions } from '../../markup/extensions.ts';
import type { Run } from '../../markup/runs.ts';
import { escapeInline, escapeLinkUrl, writeRuns } from '../../markup/write.ts';
import { InlineTags } from './html-to-rich-text.ts';
import { isKnownTag } from './html.ts';
import { isSurelyMaths, MATHS, toMathsRun } from './maths-source.ts';
import { RichTextBuilder } from './rich-text-builder.ts';
import { plainText, type RichText } from './rich-text.ts';

const markdown = new MarkdownIt({ html: true }).use(markupExtensions);
// URLs are kept as typed here, and checked when they become properties.
markdown.validateLink = () => true;
markdown.normalizeLink = (url) => url;
markdown.normalizeLinkText = (url) => url;
markdown.inline.ruler.before('escape', 'foreign maths', readForeignMaths);

const MAY_BE_MARKUP = /[\\`*_~[<&\n=$]/;
/** Escapes, code, formulas and the addresses of links: Markdown in which nothing is a mark. */
export const VERBATIM =
  /\\[^]|(`{1,32})(?!`).*?(?<!`)\1(?!`)|\$\$[^]+?\$\$|\$(?!\s)(?:\\.|[^\\$\n])+(?<!\s)\$(?!\d)|\]\((?:<(?:\\.|[^\\>\n])*>|[^\s)]*)\)/;
/** markmap reads `^raised^` and `++inserted++`, Obsidian `%%hidden%%`, and Logseq `key:: value`. CommonMark has none. */
const FOREIGN_MARK = new RegExp(
  `${VERBATIM.source}|(\\^|\\+(?=\\+)|%(?=%)|(?<=%)%|(?<=\\+)\\+|(?<=:):(?= ))`,
  'g',
);
/** Other tools also take dollars with a space inside each. */
const FOREIGN_MATHS = new RegExp(`${MATHS.source}|(?<!\\d ?)\\$ (?:\\\\.|[^\\\\$\\n]){1,1000} \\$`, 'y');

function foreignMathsAt(source: string, offset: number): string | undefined {
  FOREIGN_MATHS.lastIndex = offset;
  const match = FOREIGN_MATHS.exec(source)?.[0];
  return match && isSurelyMaths(match) ? match : undefined;
}

function readForeignMaths(state: StateInline, isSilent: boolean): boolean {
  const source = foreignMathsAt(state.src, state.pos);
  if (!source || state.pos + source.length > state.posMax) return false;
  const { text, maths } = toMathsRun(source);
  if (!isSilent) state.push(`maths_${maths}`, '', 0).content = text;
  state.pos += source.length;
  return true;
}

/** `environment` holds the document's link definitions. */
export function markdownToRichText(source: string, environment: Env = {}): RichText {
  if (!MAY_BE_MARKUP.test(source)) return plainText(source.trim());
  const tokens: Token[] = [];
  markdown.inline.parse(source, markdown, environment, tokens);
  const builder = new RichTextBuilder();
  const tags = new InlineTags(builder);
  /** A line that held only a tag leaves no blank line. */
  let hasLineEnded = false;
  const add = (text: string, style = tags.style): void => {
    if (text === '') return;
    if (hasLineEnded) builder.addLineBreak();
    hasLineEnded = false;
    builder.addVerbatim(text, style);
  };
  for (const token of tokens) {
    const { type, tag, nesting, content } = token;
    if (nesting > 0) tags.open(tag, { href: String(token.attrGet('href') ?? '') });
    else if (nesting < 0) tags.close(tag);
    else if (type === 'softbreak') hasLineEnded = true;
    else if (type === 'hardbreak') add('\n', {});
    else if (type === 'image') tags.open('img', { src: String(token.attrGet('src')), alt: content });
    else if (type === 'code_inline') add(content, { ...tags.style, code: true });
    else if (type === 'maths_inline') add(content, { ...tags.style, maths: 'inline' });
    else if (type === 'maths_display') add(content, { ...tags.style, maths: 'display' });
    else if (type === 'html_inline' && isKnownTag(content)) tags.read(content);
    else if (type === 'text') {
      // White space at the ends is trimmed, unless it was written as an entity.
      builder.addSpace(content.slice(0, content.length - content.trimStart().length), tags.style);
      add(content.trim());
      if (content.trim() !== '') builder.addSpace(content.slice(content.trimEnd().length), tags.style);
    } else if (!content.startsWith('<!--') || type !== 'html_inline') add(content);
  }
  return builder.finish();
}

/** Returns one line of Markdown that reads as exactly this text, in a heading, a list item or a paragraph. */
export function textToMarkdown(text: string): string {
  return toDocumentLine(escapeInline(text));
}

/** As `textToMarkdown`, for formatted text. */
export function runsToMarkdown(runs: readonly Run[]): string {
  const onOneLine = runs.map((run) => (run.maths ? { ...run, text: texOnOneLine(run.text) } : run));
  return toDocumentLine(writeRuns(onOneLine));
}

/** A comment ends with its line, so it has to go. */
export function texOnOneLine(tex: string): string {
  if (!tex.includes('\n')) return tex;
  return tex
    .split('\n')
    .map((line) => line.replace(/(\\.)|%.*/g, '$1').trim())
    .join(' ');
}

function toDocumentLine(inline: string): string {
  // Escaped brackets round `a = b` would be a formula.
  const hasFalseFormula = [...inline.matchAll(/\\\[/g)].some(({ index }) => foreignMathsAt(inline, index));
  return inline
    .replace(FOREIGN_MARK, (whole, _ticks, mark?: string) =>
      mark ? `\\${mark}` : whole === '\\[' && hasFalseFormula ? '&#91;' : whole,
    )
    .replace(/^(?:[#>+|-]|=(?!=))|(?<=^\d{1,9})[.)](?!\S)|(?<=\s)#(?=#*$)/g, '\\$&')
    .replace(/^\s|\s$/g, (space) => `&#${space.charCodeAt(0)};`)
    .replaceAll('\n', '<br>');
}

/** Wraps Markdown in a link to `url`, and appends `image`. Either may be absent. */
export function addLinkAndImage(text: string, url: string | undefined, image: string | undefined): string {
  const linked = url ? `[${text}](${escapeLinkUrl(url)})` : text;
  return image ? `${linked} ![](${escapeLinkUrl(image)})`.trimStart() : linked;
}

/** Converts the HTML of other tools' notes to Markdown. */
import { FORMULA_TAG, isBlockTag, isKnownTag, parseHtml, splitAtTags, type HtmlAttributes } from './html.ts';
import { splitAtMaths, withDollars } from './maths-source.ts';
import { escapeInline, escapeLinkUrl } from '../../markup/write.ts';

/** The Markdown delimiter for each formatting tag. */
const DELIMITERS = new Map([
  ...['b', 'strong'].map((name) => [name, '**'] as const),
  ...['i', 'em'].map((name) => [name, '*'] as const),
  ...['s', 'del', 'strike'].map((name) => [name, '~~'] as const),
  ...['code', 'tt', 'kbd'].map((name) => [name, '`'] as const),
  [FORMULA_TAG, '$'],
]);
const MAY_START_MARKUP =
  /`|\\(?![\p{L}\p{N} ])|<(?=[a-z/!?])|&(?=#?\w+;)|~(?=~)|=(?==\S)|\$(?=[^\s$][^$]*(?<!\s)\$(?!\d)|\$)|(?<! )\*|\*(?! )|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/giu;
/** Deeper lists stop indenting, so that the result stays in proportion to the source. */
const MAX_INDENT = 20;

export function htmlToMarkdown(html: string): string {
  const writer = new MarkdownWriter();
  // The parser cuts text at each entity, but what needs escaping depends on its neighbours.
  const pieces: string[] = [];
  const flushed = (): MarkdownWriter => {
    writer.text(pieces.splice(0).join(''));
    return writer;
  };
  parseHtml(html, {
    onopentag: (name, attributes) => flushed().open(name, attributes),
    onclosetag: (name) => flushed().close(name),
    ontext: (text) => pieces.push(text),
  });
  return flushed().flow.text.trimEnd();
}

/** Converts plain text that has a few tags in it. Line ends and unknown tags are kept as text. */
export function inlineHtmlToMarkdown(html: string): string {
  const pieces = splitAtTags(html).map((piece) =>
    isKnownTag(piece) ? piece : piece.replaceAll('<', '&lt;').replaceAll('\n', '<br>'),
  );
  return htmlToMarkdown(pieces.join(''));
}

/** People read a note's source too, so only what could be taken for markup is escaped. */
export function escapeNoteText(text: string): string {
  return /\][(:]/.test(text) ? escapeInline(text) : text.replace(MAY_START_MARKUP, '\\$&');
}

function escapeAroundMaths(text: string): string {
  return splitAtMaths(text)
    .map((piece, index) => (index % 2 === 1 ? withDollars(piece) : escapeNoteText(piece)))
    .join('');
}

class MarkdownWriter {
  readonly flow = new TextFlow();
  /** For each open element, the Markdown that closes it. */
  readonly #closers: string[] = [];
  /** Opening delimiters wait for the next word, since Markdown accepts neither `** a**` nor `****`. */
  #pending = '';
  /** For each open list, the number of its last item, or undefined if it is bulleted. */
  readonly #lists: (number | undefined)[] = [];
  #codeDepth = 0;
  #openLinks = 0;
  /** The text so far, while inside a <pre>. */
  #preformatted: string | undefined;

  open(name: string, attributes: HtmlAttributes): void {
    if (this.#preformatted !== undefined) {
      if (name === 'br') this.#preformatted += '\n';
      return;
    }
    if (isBlockTag(name)) this.#endBlock(name);
    const mark = DELIMITERS.get(name) ?? '';
    const link = name === 'a' && attributes.href ? `](${escapeLinkUrl(attributes.href)})` : '';
    this.#closers.push(link || mark);
    this.#pending += link ? '[' : mark;
    if (mark === '`' || mark === '$') this.#codeDepth++;
    if (link) this.#openLinks++;
    if (name === 'pre') this.#preformatted = '';
    else if (name === 'br') this.flow.addLineBreak();
    else if (name === 'ul' || name === 'ol') this.#lists.push(name === 'ol' ? 0 : undefined);
    else if (name === 'li') this.#pending = this.#bullet();
    else if (name === 'td' || name === 'th') this.flow.addWords(' ');
    else if (/^h[1-6]$/.test(name)) this.#pending = `${'#'.repeat(Number(name[1]))} `;
    else if (name === 'img' && attributes.src) {
      this.#write(`![${escapeInline(attributes.alt ?? '')}](${escapeLinkUrl(attributes.src)})`);
    }
  }

  close(name: string): void {
    if (this.#preformatted !== undefined) {
      if (name !== 'pre') return;
      const fence = this.#preformatted.includes('```') ? '~~~~' : '```';
      this.#write(`${fence}\n${this.#preformatted.replace(/^\n/, '').trimEnd()}\n${fence}`);
      this.#preformatted = undefined;
    }
    const closer = this.#closers.pop() ?? '';
    const opener = closer.startsWith(']') ? '[' : closer;
    if (closer === '`' || closer === '$') this.#codeDepth--;
    if (opener === '[') this.#openLinks--;
    // An element with no text leaves no delimiters.
    if (this.#pending.endsWith(opener))
      this.#pending = this.#pending.slice(0, this.#pending.length - opener.length);
    else this.flow.attach(closer);
    if (name === 'ul' || name === 'ol') this.#lists.pop();
    if (isBlockTag(name)) this.#endBlock(name);
  }

  text(text: string): void {
    if (this.#preformatted !== undefined) {
      this.#preformatted += text;
      return;
    }
    const words = text.trim().replace(/[ \t\n\r\f]+/g, ' ');
    if (/^\s/.test(text)) this.flow.addWords(' ');
    if (words !== '')
      this.#write(
        this.#codeDepth > 0 ? words : this.#openLinks > 0 ? escapeInline(words) : escapeAroundMaths(words),
      );
    if (/\s$/.test(text)) this.flow.addWords(' ');
  }

  #write(markdown: string): void {
    this.flow.addVerbatim(this.#pending + markdown);
    this.#pending = '';
  }

  #endBlock(name: string): void {
    this.flow.endLine(this.#lists.length > 0 || name === 'div' || name === 'tr' ? 1 : 2);
  }

  #bullet(): string {
    const last = this.#lists.length - 1;
    const indent = '    '.repeat(Math.min(Math.max(last, 0), MAX_INDENT));
    const number = this.#lists[last];
    return number === undefined ? `${indent}- ` : `${indent}${(this.#lists[last] = number + 1)}. `;
  }
}

/** Gathers Markdown as a browser lays it out: white space collapses, and blocks start lines. */
class TextFlow {
  #text = '';
  /** White space that is written only if more text follows. */
  #gap = '';

  addWords(text: string): void {
    for (const [index, word] of text.split(/[ \t\n\r\f]+/).entries()) {
      if (index > 0) this.#gap ||= ' ';
      if (word !== '') this.addVerbatim(word);
    }
  }

  addVerbatim(text: string): void {
    this.#text += this.#text === '' ? text : this.#gap + text;
    this.#gap = '';
  }

  /** Adds text directly after the previous text, before any pending white space. */
  attach(text: string): void {
    this.#text += text;
  }

  /** Ends the line, leaving at least this many line ends before the next text. */
  endLine(count = 1): void {
    if (this.#gap === ' ' || this.#gap.length < count) this.#gap = '\n'.repeat(count);
  }

  addLineBreak(): void {
    this.#gap = this.#gap === ' ' ? '\n' : `${this.#gap}\n`;
  }

  get text(): string {
    return this.#text;
  }
}

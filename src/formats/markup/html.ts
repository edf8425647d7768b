/** Extracts text, links and images from other tools' HTML. Nothing in it is run or fetched. */
import { decodeHTMLStrict } from 'entities';
import { Parser, type Handler } from 'htmlparser2';
import { FormatError } from '../errors.ts';
import { plainText, type RichText } from './rich-text.ts';

const MAX_NESTING = 10_000;
const HIDDEN = new Set(['head', 'script', 'style', 'title', 'template', 'xml']);
/** HTML inside XML may name its namespace. */
const HTML_PREFIX = /^x?html:/;
const BLOCK =
  /^(?:p|div|h[1-6]|[uod]l|li|d[td]|tr|table|pre|blockquote|hr|section|article|summary|details|center|figure|figcaption)$/;
const FORMATTING = 'b|strong|i|em|u|s|del|ins|strike|mark|code|kbd|tt|sub|sup|small|big|font';
const FORMATTING_TAG = new RegExp(`^(?:${FORMATTING})$`);
const KNOWN = `${FORMATTING}|a|span|p|div|center|time|abbr|details|summary|h[1-6]|[uo]l|li|figure|figcaption|table|tbody|t[rdh]|pre`;
const KNOWN_TAG = new RegExp(`^</?(?:${KNOWN}|br|img)[\\s/>]`, 'i');
/** Tags that plain text hardly ever holds: an end tag, <br> or <img>. */
const UNMISTAKABLE_TAG = new RegExp(`</(?:${KNOWN})>|<br ?/?>|<img\\s`, 'i');

export type HtmlAttributes = Record<string, string>;

export function isBlockTag(name: string): boolean {
  return BLOCK.test(name);
}

export function startsWithBlockTag(line: string): boolean {
  return isBlockTag(/^\s*<\/?(\w+)/.exec(line)?.[1].toLowerCase() ?? '');
}

/** Tells `<b>` from the `<T>` of `List<T>`. */
export function isKnownTag(tag: string): boolean {
  return KNOWN_TAG.test(tag);
}

/** Calls a handler's `onopentag`, `onclosetag` and `ontext`, skipping the elements that a browser would not show. */
export function parseHtml(html: string, handler: Partial<Handler>): void {
  let depth = 0;
  let hiddenAt = Infinity;
  const guard: Partial<Handler> = {
    onopentag(tagName, attributes, isImplied) {
      const name = tagName.replace(HTML_PREFIX, '');
      if (++depth > MAX_NESTING) throw new FormatError('Some HTML is nested too deeply to be read');
      if (HIDDEN.has(name)) hiddenAt = Math.min(hiddenAt, depth);
      if (depth < hiddenAt) handler.onopentag?.(name, attributes, isImplied);
    },
    onclosetag(name, isImplied) {
      if (depth < hiddenAt) handler.onclosetag?.(name.replace(HTML_PREFIX, ''), isImplied);
      if (depth-- === hiddenAt) hiddenAt = Infinity;
    },
    ontext(text) {
      if (depth < hiddenAt) handler.ontext?.(text);
    },
  };
  new Parser(guard, { recognizeSelfClosing: true, recognizeCDATA: true }).end(html);
}

/** Records in `rich` the link, image or formatting that a tag stands for. */
export function recordTag(rich: RichText, name: string, { href, src, alt = '' }: HtmlAttributes): void {
  if (name === 'a' && href) rich.links.push(href);
  if (name === 'img' && src) rich.images.push({ source: src, alt });
  if (FORMATTING_TAG.test(name)) rich.isFormatted = true;
}

/** Gathers text as a browser lays it out: white space collapses, and blocks start lines. */
export class TextFlow {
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

/** Takes a whole page or a fragment. */
export function htmlToRichText(html: string): RichText {
  const rich = plainText();
  const flow = new TextFlow();
  let preformatted = 0;
  parseHtml(html, {
    onopentag(name, attributes) {
      recordTag(rich, name, attributes);
      if (name === 'br') flow.addLineBreak();
      if (name === 'pre') preformatted++;
      if (name === 'td' || name === 'th') flow.addWords(' ');
      if (isBlockTag(name)) flow.endLine();
    },
    onclosetag(name) {
      if (name === 'pre') preformatted--;
      if (isBlockTag(name)) flow.endLine();
    },
    ontext: (text) => (preformatted > 0 ? flow.addVerbatim(text) : flow.addWords(text)),
  });
  return { ...rich, text: flow.text };
}

/** Whether a text holds tags that can only be meant as HTML. */
export function hasHtmlTags(text: string): boolean {
  return UNMISTAKABLE_TAG.test(text);
}

/** Whether a text that may be plain or HTML is HTML. `a < b` and `the <b> tag` are plain. */
export function looksLikeHtml(text: string): boolean {
  return hasHtmlTags(text) || (text.includes('&') && decodeHTMLStrict(text) !== text);
}

/** Records a single tag in `rich`, and returns the text that it stands for: a line end for <br>, else nothing. */
export function readTag(rich: RichText, tag: string): string {
  let text = '';
  const onopentag = (name: string, attributes: HtmlAttributes): void => {
    recordTag(rich, name, attributes);
    if (name === 'br') text = '\n';
  };
  parseHtml(tag, { onopentag });
  return text;
}

/** Takes plain text that has a few tags and entities in it. White space and unknown tags are kept as text. */
export function inlineHtmlToRichText(html: string): RichText {
  const rich = plainText();
  const pieces = html.split(/(<[^<>]*>)/);
  const text = pieces.map((piece) => (isKnownTag(piece) ? readTag(rich, piece) : decodeHTMLStrict(piece)));
  return { ...rich, text: text.join('') };
}

/** Parses other tools' HTML. Nothing in it is run or fetched. */
import { decodeHTMLStrict } from 'entities';
import { Parser, type Handler } from 'htmlparser2';
import { FormatError } from '../errors.ts';

const MAX_NESTING = 10_000;
const HIDDEN = new Set(['head', 'script', 'style', 'title', 'template', 'xml']);
/** HTML inside XML may name its namespace. */
const HTML_PREFIX = /^x?html:/;
const BLOCK =
  /^(?:p|div|h[1-6]|[uod]l|li|d[td]|tr|table|pre|blockquote|hr|section|article|summary|details|center|figure|figcaption)$/;
const FORMATTING = 'b|strong|i|em|u|s|del|ins|strike|mark|code|kbd|tt|sub|sup|small|big|font';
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

/** Whether a text holds tags that can only be meant as HTML. */
export function hasHtmlTags(text: string): boolean {
  return UNMISTAKABLE_TAG.test(text);
}

/** Whether a text that may be plain or HTML is HTML. `a < b` and `the <b> tag` are plain. */
export function looksLikeHtml(text: string): boolean {
  return hasHtmlTags(text) || (text.includes('&') && decodeHTMLStrict(text) !== text);
}

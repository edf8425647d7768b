/** Parses other tools' HTML. Nothing in it is run or fetched. */
import { decodeHTMLStrict } from 'entities';
import { Parser, type Handler } from 'htmlparser2';
import { FormatError } from '../errors.ts';
import { splitAtMaths } from './maths-source.ts';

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

const FORMULA_CLASS = /(?:^| )(?:katex|ql-formula)(?: |$)/;
/** No tag of HTML's own. */
export const FORMULA_TAG = 'thinker-tex';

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

/** Splits plain text that has a few tags in it, so that each tag is a piece. The `<b` of `$a<b \land c>d$` starts none. */
export function splitAtTags(text: string): string[] {
  return splitAtMaths(text).flatMap((piece, index) => (index % 2 === 1 ? piece : piece.split(/(<[^<>]*>)/)));
}

/**
 * Calls a handler's `onopentag`, `onclosetag` and `ontext`, skipping the elements that a browser would not show. A typeset
 * formula that holds its source, as those of KaTeX, MathML and Quill do, is given as that source inside a `FORMULA_TAG`.
 */
export function parseHtml(html: string, handler: Partial<Handler>): void {
  let depth = 0;
  let hiddenAt = Infinity;
  let formula: { depth: number; tex: string; shown: string; isSource: boolean } | undefined;
  const guard: Partial<Handler> = {
    onopentag(tagName, attributes, isImplied) {
      const name = tagName.replace(HTML_PREFIX, '');
      if (++depth > MAX_NESTING) throw new FormatError('Some HTML is nested too deeply to be read');
      if (HIDDEN.has(name)) hiddenAt = Math.min(hiddenAt, depth);
      if (depth >= hiddenAt) return;
      if (formula) formula.isSource = formula.tex === '' && /tex$/i.test(attributes.encoding ?? '');
      else if (name === 'math' || FORMULA_CLASS.test(attributes.class ?? ''))
        formula = { depth, tex: attributes['data-value'] ?? '', shown: '', isSource: false };
      else handler.onopentag?.(name, attributes, isImplied);
    },
    onclosetag(name, isImplied) {
      if (formula?.depth === depth) {
        const tex = formula.tex.trim();
        if (tex) handler.onopentag?.(FORMULA_TAG, {}, false);
        handler.ontext?.(tex || formula.shown);
        if (tex) handler.onclosetag?.(FORMULA_TAG, false);
        formula = undefined;
      } else if (formula) formula.isSource = false;
      else if (depth < hiddenAt) handler.onclosetag?.(name.replace(HTML_PREFIX, ''), isImplied);
      if (depth-- === hiddenAt) hiddenAt = Infinity;
    },
    ontext(text) {
      if (formula) formula[formula.isSource ? 'tex' : 'shown'] += text;
      else if (depth < hiddenAt) handler.ontext?.(text);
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

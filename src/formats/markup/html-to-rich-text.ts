/** Reads the HTML of a topic's text. */
import { decodeHTMLStrict } from 'entities';
import { cached } from '../../util/cached.ts';
import { styleInside, type HtmlStyle } from './html-style.ts';
import { isBlockTag, isKnownTag, parseHtml, splitAtTags } from './html.ts';
import { splitAtMaths, toMathsRun } from './maths-source.ts';
import { RichTextBuilder } from './rich-text-builder.ts';
import type { RichText } from './rich-text.ts';

/** Takes a whole page or a fragment. */
export function htmlToRichText(html: string): RichText {
  const builder = new RichTextBuilder();
  const styles: HtmlStyle[] = [{}];
  /** For each open list, the number of its last item, or undefined if it is bulleted. */
  const lists: (number | undefined)[] = [];
  /** The text so far, while inside a <pre>. */
  let preformatted: string | undefined;
  parseHtml(html, {
    onopentag(name, attributes) {
      styles.push(styleInside(styles[styles.length - 1], name, attributes));
      if (preformatted !== undefined) {
        if (name === 'br') preformatted += '\n';
        return;
      }
      builder.addTag(name, attributes);
      if (name === 'pre') preformatted = '';
      if (name === 'ul' || name === 'ol')
        lists.push(name === 'ol' ? (Number(attributes.start) || 1) - 1 : undefined);
      if (name === 'li') {
        const depth = Math.max(0, lists.length - 1);
        const last = lists[depth];
        builder.startBlock({
          kind: 'item',
          depth,
          number: last === undefined ? last : (lists[depth] = last + 1),
          runs: [],
        });
      } else if (/^h[1-6]$/.test(name))
        builder.startBlock({ kind: 'heading', level: Number(name[1]), runs: [] });
      else if (isBlockTag(name) && !builder.isAtBlockStart) builder.startBlock();
    },
    onclosetag(name) {
      if (styles.length > 1) styles.pop();
      if (name === 'pre' && preformatted !== undefined) {
        builder.addCodeBlock(preformatted);
        preformatted = undefined;
      }
      if (name === 'ul' || name === 'ol') lists.pop();
      if (isBlockTag(name)) builder.startBlock();
    },
    ontext(text) {
      if (preformatted === undefined) builder.addWords(text, styles[styles.length - 1]);
      else preformatted += text;
    },
  });
  return builder.finish();
}

/** Follows the tags that are strewn through a text, one at a time. They need not be in pairs. */
export class InlineTags {
  readonly #open: { name: string; style: HtmlStyle }[] = [];
  /** By name, the places in `#open`, so that an end tag needs no search. */
  readonly #places = new Map<string, number[]>();
  readonly #builder: RichTextBuilder;

  constructor(builder: RichTextBuilder) {
    this.#builder = builder;
  }

  get style(): HtmlStyle {
    return this.#open.at(-1)?.style ?? {};
  }

  open(name: string, attributes: Record<string, string> = {}): void {
    if (name === 'br') return this.#builder.addVerbatim('\n', {});
    this.#builder.addTag(name, attributes);
    if (name === 'img') return;
    cached(this.#places, name, (): number[] => []).push(this.#open.length);
    this.#open.push({ name, style: styleInside(this.style, name, attributes) });
  }

  close(name: string): void {
    const place = this.#places.get(name)?.at(-1);
    if (place === undefined) return;
    for (const closed of this.#open.splice(place)) this.#places.get(closed.name)?.pop();
  }

  /** Takes the source of a start tag or an end tag. */
  read(tag: string): void {
    const closed = /^<\/(\w+)/.exec(tag)?.[1].toLowerCase();
    if (closed) this.close(closed);
    else parseHtml(tag, { onopentag: (name, attributes) => this.open(name, attributes) });
  }
}

/** Takes plain text that has a few tags and entities in it. White space and unknown tags are kept as text. */
export function inlineHtmlToRichText(html: string): RichText {
  const builder = new RichTextBuilder();
  const tags = new InlineTags(builder);
  const pieces = splitAtTags(html);
  // A text with formatting is stored as Markdown, where the signs of a formula would otherwise be escaped.
  const hasTags = pieces.some(isKnownTag);
  for (const piece of pieces) {
    const formula =
      hasTags && splitAtMaths(piece)[1] === piece ? toMathsRun(decodeHTMLStrict(piece)) : undefined;
    if (formula) builder.addVerbatim(formula.text, { maths: formula.maths });
    else if (isKnownTag(piece)) tags.read(piece);
    else builder.addVerbatim(decodeHTMLStrict(piece), tags.style);
  }
  return builder.finish();
}

/** Converts between plain text and one line or paragraph of Markdown. */
import MarkdownIt, { type Env, type Token } from 'markdown-it';
import { escapeInline, escapeLinkUrl } from '../../markup/write.ts';
import { isKnownTag, readTag } from './html.ts';
import { plainText, type RichText } from './rich-text.ts';

const markdown = new MarkdownIt({ html: true });
// URLs are kept as typed here, and checked when they become properties.
markdown.validateLink = () => true;
markdown.normalizeLink = (url) => url;
markdown.normalizeLinkText = (url) => url;

const MAY_BE_MARKUP = /[\\`*_~[<&\n]/;
const FORMATTING = new Set(['strong_open', 'em_open', 's_open', 'code_inline']);

/** `environment` holds the document's link definitions. */
export function markdownToRichText(source: string, environment: Env = {}): RichText {
  if (!MAY_BE_MARKUP.test(source)) return plainText(source.trim());
  const tokens: Token[] = [];
  markdown.inline.parse(source, markdown, environment, tokens);
  const rich = plainText();
  // White space at the ends is trimmed, unless it was written as an entity.
  let space = '';
  for (const token of tokens) {
    const piece = readToken(token, rich);
    const isTrimmed = token.type === 'text' || token.type === 'softbreak';
    const words = isTrimmed ? piece.trimEnd() : piece;
    if (words !== '') rich.text += rich.text === '' && isTrimmed ? words.trimStart() : space + words;
    // A line that held only a tag leaves no blank line.
    if (token.type === 'softbreak') space = rich.text === '' ? '' : '\n';
    else if (rich.text !== '') space = (words === '' ? space : '') + piece.slice(words.length);
  }
  return rich;
}

/** Returns a token's text, and records its link, image or formatting in `rich`. */
function readToken(token: Token, rich: RichText): string {
  const { type, content } = token;
  if (FORMATTING.has(type)) rich.isFormatted = true;
  if (type === 'link_open') rich.links.push(String(token.attrGet('href')));
  if (type === 'softbreak' || type === 'hardbreak') return '\n';
  if (type === 'image') {
    rich.images.push({ source: String(token.attrGet('src')), alt: content });
    return '';
  }
  if (type !== 'html_inline') return content;
  if (content.startsWith('<!--')) return '';
  return isKnownTag(content) ? readTag(rich, content) : content;
}

/** Returns one line of Markdown that reads as exactly this text, in a heading, a list item or a paragraph. */
export function textToMarkdown(text: string): string {
  return escapeInline(text)
    .replace(/^[#>+=|-]|(?<=^\d{1,9})[.)](?!\S)|(?<=\s)#(?=#*$)/g, '\\$&')
    .replace(/^\s|\s$/g, (space) => `&#${space.charCodeAt(0)};`)
    .replaceAll('\n', '<br>');
}

/** Wraps Markdown in a link to `url`, and appends `image`. Either may be absent. */
export function addLinkAndImage(text: string, url: string | undefined, image: string | undefined): string {
  const linked = url ? `[${text}](${escapeLinkUrl(url)})` : text;
  return image ? `${linked} ![](${escapeLinkUrl(image)})`.trimStart() : linked;
}

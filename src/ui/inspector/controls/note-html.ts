import MarkdownIt from 'markdown-it';
import { markupExtensions } from '../../../markup/extensions.ts';
import { toSafeUrl } from '../../../util/safe-url.ts';
import { formulaToHtml } from './formula-html.ts';

/** Raw HTML stays text, and an image becomes a link, so a note never loads anything. */
const markdown = new MarkdownIt({ html: false, breaks: true, linkify: true })
  .disable('image')
  .use(markupExtensions);
markdown.renderer.rules.maths_inline = (tokens, index) => formulaToHtml(tokens[index].content, false);
markdown.renderer.rules.maths_display = (tokens, index) => formulaToHtml(tokens[index].content, true);
markdown.validateLink = (url) => toSafeUrl(url) !== undefined;
markdown.core.ruler.push('thinker', ({ tokens }) => {
  for (const token of tokens.flatMap((block) => [block, ...(block.children ?? [])])) {
    if (token.type === 'link_open') {
      token.attrSet('href', toSafeUrl(String(token.attrGet('href'))) ?? '');
      token.attrSet('target', '_blank');
      token.attrSet('rel', 'noopener noreferrer');
    }
    // A table aligns its cells by inline styles, which the Content-Security-Policy forbids.
    const style = token.attrGet('style');
    if (style) token.attrs = [['align', String(style).replace('text-align:', '')]];
  }
});

export function renderNote(source: string): string {
  return markdown.render(source);
}

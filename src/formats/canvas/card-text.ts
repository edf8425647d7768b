/** Converts between a card's Markdown and plain text. In a card, unlike other Markdown, every line end is a break. */
import { textToMarkdown, markdownToRichText } from '../markup/markdown-inline.ts';
import { plainText, type RichText } from '../markup/rich-text.ts';

const FENCE = /^\s*(?:```|~~~)/;
const HEADING_MARK = /^#{1,6}\s+/;
/** A list's indentation and bullet are readable as plain text, so they are kept. */
const BULLET = /^[ \t]*(?:[-+]|\d+[.)]) +(?=\S)/;

export function cardToRichText(markdown: string): RichText {
  const rich = plainText();
  const lines: string[] = [];
  let isInCode = false;
  for (const line of markdown.trim().split(/\r?\n/)) {
    const isFence = FENCE.test(line);
    if (isFence) isInCode = !isInCode;
    else if (isInCode) lines.push(line);
    else {
      const bullet = BULLET.exec(line)?.[0] ?? '';
      const inline = markdownToRichText(line.slice(bullet.length).replace(HEADING_MARK, ''));
      lines.push(bullet + inline.text);
      for (const link of inline.links) rich.links.push(link);
      for (const image of inline.images) rich.images.push(image);
      rich.isFormatted ||= inline.isFormatted || HEADING_MARK.test(line);
    }
    rich.isFormatted ||= isFence;
  }
  return { ...rich, text: lines.join('\n') };
}

export function textToCard(text: string): string {
  const lines = text.split('\n');
  // Blank lines at the ends of a card are dropped when it is read, so such a text is written with <br>.
  if (lines.length > 1 && (lines[0] === '' || lines.at(-1) === '')) return textToMarkdown(text);
  return lines
    .map((line, index) => {
      const bullet = (index > 0 && BULLET.exec(line)?.[0]) || '';
      return bullet + textToMarkdown(line.slice(bullet.length));
    })
    .join('\n');
}

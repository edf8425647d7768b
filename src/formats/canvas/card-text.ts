/** Converts between a card's Markdown and plain text. In a card, unlike other Markdown, every line end is a break. */
import type { TextBlock } from '../../markup/runs.ts';
import { textToMarkdown, markdownToRichText } from '../markup/markdown-inline.ts';
import type { RichText } from '../markup/rich-text.ts';

const FENCE = /^\s*(?:```|~~~)/;
const HEADING_MARK = /^#{1,6}\s+/;
/** A list's indentation and bullet are readable as plain text, so they are kept. */
const BULLET = /^[ \t]*(?:[-+]|\d+[.)]) +(?=\S)/;

export function cardToRichText(markdown: string): RichText {
  const blocks: TextBlock[] = [];
  const lines: RichText[] = [];
  let isInCode = false;
  for (const line of markdown.trim().split(/\r?\n/)) {
    if (FENCE.test(line)) isInCode = !isInCode;
    else if (isInCode) blocks.push({ kind: 'paragraph', runs: [{ text: line, code: true }] });
    else {
      const bullet = BULLET.exec(line)?.[0] ?? '';
      const inline = markdownToRichText(line.slice(bullet.length).replace(HEADING_MARK, ''));
      const runs = [{ text: bullet }, ...inline.blocks.flatMap((block) => block.runs)];
      const level = HEADING_MARK.exec(line)?.[0].trim().length;
      blocks.push(level ? { kind: 'heading', level, runs } : { kind: 'paragraph', runs });
      lines.push(inline);
    }
  }
  return {
    blocks,
    links: lines.flatMap(({ links = [] }) => links),
    images: lines.flatMap(({ images = [] }) => images),
    losses: lines.flatMap(({ losses = [] }) => losses),
  };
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

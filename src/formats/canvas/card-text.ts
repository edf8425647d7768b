/** Converts between a card's Markdown and a topic's text. In a card, unlike other Markdown, every line end is a break. */
import { parseMarkup } from '../../markup/parse.ts';
import { wordsOf, type Run, type TextBlock } from '../../markup/runs.ts';
import { writeMarkup } from '../../markup/write.ts';
import { addLinkAndImage, markdownToRichText, runsToMarkdown } from '../markup/markdown-inline.ts';
import { mapRuns, plainText, type RichText } from '../markup/rich-text.ts';
import type { Topic } from '../topics/topic.ts';

/** A code block, a formula over several lines, or else one line. Each takes its line end with it. */
const BLOCK =
  /(?: *(`{3,}(?![^\n]*`)|~{3,}(?![^\n]*~))[^\n]*\n[^]*?(?:(?<=\n) *\1+ *(?=\n)|(?=\n$))| *\$\$(?:(?!\$\$)[^\n])*\n[^]*?\$\$[^\n]*|[^\n]*)\n/gy;
const HEADING = /^(#{1,6})[ \t]+/;
const ITEM = /^([ \t]*)(?:[-*+]|(\d{1,9})[.)]) +(?=\S)/;
const TABLE_QUOTE_OR_RULE = /^ *(?:>|\|.*\| *$|-{3,} *$)/;

export function cardToRichText(markdown: string): RichText {
  const source = markdown.trim().replace(/\r\n/g, '\n');
  const blocks: TextBlock[] = [];
  const lines: RichText[] = [];
  /** The indents of the list items that enclose the present line. */
  let indents: number[] = [];
  for (const [whole, fence] of `${source}\n`.matchAll(BLOCK)) {
    const line = whole.slice(0, -1);
    if (fence) {
      blocks.push(parseMarkup(line)[0]);
      continue;
    }
    // A lone item would lose its number, since markup of one line has no lists.
    const [heading, item] = [HEADING.exec(line), line === source ? null : ITEM.exec(line)];
    const inline = markdownToRichText(line.slice((heading ?? item)?.[0].length));
    const runs = inline.blocks.flatMap((block) => block.runs);
    lines.push(
      TABLE_QUOTE_OR_RULE.test(line) ? { ...inline, losses: ['the lines of tables and quotations'] } : inline,
    );
    if (item) {
      const indent = item[1].replaceAll('\t', '    ').length;
      indents = [...indents.filter((outer) => outer < indent), indent];
      blocks.push({
        kind: 'item',
        depth: indents.length - 1,
        number: item[2] ? Number(item[2]) : undefined,
        runs,
      });
    } else {
      if (line !== '') indents = [];
      blocks.push(
        heading ? { kind: 'heading', level: heading[1].length, runs } : { kind: 'paragraph', runs },
      );
    }
  }
  return {
    blocks,
    links: lines.flatMap(({ links = [] }) => links),
    images: lines.flatMap(({ images = [] }) => images),
    losses: [...new Set(lines.flatMap(({ losses = [] }) => losses))],
  };
}

/** Returns a card's Markdown. The topic's `url` goes round its words, or after them if they have links of their own. */
export function topicToCard({ text, markup, url, image }: Topic): string {
  let blocks = markup ? parseMarkup(text) : plainText(text).blocks;
  const canLinkWords =
    wordsOf(blocks).trim() !== '' &&
    blocks.every(({ kind, runs }) => kind !== 'code' && runs.every(({ link }) => !link));
  if (url && canLinkWords) blocks = mapRuns(blocks, (run) => ({ ...run, link: url }));
  const card = blocks.map(blockToCard).join('\n');
  // Blank lines at the ends of a card are dropped when it is read, so they are written as <br>.
  const kept = card.replace(/^\n+|(?<!\n)\n+$/g, (ends) => '<br>'.repeat(ends.length));
  const rest = addLinkAndImage('', canLinkWords ? undefined : url, image);
  return kept && rest ? kept + (blocks.at(-1)?.kind === 'code' ? '\n' : ' ') + rest : kept + rest;
}

function blockToCard(block: TextBlock): string {
  if (block.kind === 'code') return writeMarkup([block]);
  if (block.kind === 'heading') return `${'#'.repeat(block.level)} ${runsToMarkdown(block.runs)}`;
  if (block.kind === 'item')
    return `${'\t'.repeat(block.depth)}${block.number === undefined ? '-' : `${block.number}.`} ${runsToMarkdown(block.runs)}`;
  const lines: Run[][] = [[]];
  for (const run of block.runs) {
    for (const [index, text] of (run.maths ? [run.text] : run.text.split('\n')).entries()) {
      if (index > 0) lines.push([]);
      lines[lines.length - 1].push({ ...run, text });
    }
  }
  return lines.map(runsToMarkdown).join('\n');
}

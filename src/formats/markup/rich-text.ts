/** Formatted text between a format's markup and a topic. */
import {
  isFormatted,
  mergeRuns,
  wordsOf,
  type Run,
  type RunStyle,
  type TextBlock,
} from '../../markup/runs.ts';
import { writeMarkup } from '../../markup/write.ts';
import { stemOf } from '../format-table.ts';
import type { Report } from '../report.ts';
import { addAttribute, type Topic } from '../topics/topic.ts';
import { isScriptUrl } from './escape.ts';

export interface Picture {
  readonly source: string;
  readonly alt: string;
  readonly width?: number;
}

export interface RichText {
  readonly blocks: readonly TextBlock[];
  readonly images?: readonly Picture[];
  /** The addresses of all its links, also of those that have no words. */
  readonly links?: readonly string[];
  /** What all of its words share. */
  readonly look?: Pick<Topic, 'textColor' | 'font' | 'textAlign' | 'textDirection'>;
  /** The formatting that `blocks` cannot hold, as plurals for the report. */
  readonly losses?: readonly string[];
  /** The formatting that `blocks` holds in another form. */
  readonly changes?: readonly string[];
}

export function plainText(text = ''): RichText {
  return { blocks: [{ kind: 'paragraph', runs: mergeRuns([{ text }]) }] };
}

export function mapRuns(blocks: readonly TextBlock[], change: (run: Run) => Run): TextBlock[] {
  return blocks.map((block) => ({ ...block, runs: mergeRuns(block.runs.map(change)) }));
}

/** Gives every word a style, as a node's bold font does. */
export function withStyle(rich: RichText, { bold, italic, strike }: RunStyle): RichText {
  if (!bold && !italic && !strike) return rich;
  const restyle = (run: Run): Run =>
    run.maths
      ? run
      : { ...run, bold: run.bold ?? bold, italic: run.italic ?? italic, strike: run.strike ?? strike };
  return { ...rich, blocks: mapRuns(rich.blocks, restyle) };
}

/**
 * Sets a topic's text, with `markup` only if it has formatting. A link round all of the words becomes the topic's `url`.
 * So does the first link without words, and further ones become attributes.
 */
export function setRichText(topic: Topic, rich: RichText, report: Report): void {
  const runs = rich.blocks.flatMap((block) => block.runs);
  const linksOfWords = new Set(runs.filter(({ text }) => text.trim() !== '').map(({ link }) => link));
  const [wholeLink] = linksOfWords.size === 1 ? linksOfWords : [];
  topic.url ??= wholeLink;
  const shown = new Set(runs.map(({ link }) => link));
  const inline = new Set(shown);
  if (topic.url === wholeLink) inline.delete(wholeLink);
  for (const link of inline) {
    if (link === undefined || !isScriptUrl(link)) continue;
    report.skipped('links that could run a script');
    inline.delete(link);
  }
  for (const link of new Set(rich.links)) {
    if (shown.has(link)) continue;
    topic.url ??= link;
    if (link !== topic.url) addAttribute(topic, 'other links', link);
  }
  const blocks = mapRuns(asStored(rich.blocks), (run) =>
    inline.has(run.link) ? run : { ...run, link: undefined },
  );
  if (isFormatted(blocks)) topic.markup = 'markdown';
  topic.text = topic.markup ? writeMarkup(blocks) : wordsOf(blocks);
  Object.assign(topic, rich.look);
  for (const things of rich.losses ?? []) report.skipped(things);
  for (const things of rich.changes ?? []) report.changed(things);
  for (const picture of rich.images ?? []) addPicture(topic, picture, report);
}

/** Adds an image, and names a topic that has no text after it. */
export function addPicture(topic: Topic, { source, alt, width }: Picture, report: Report): void {
  addImage(topic, source, report, width);
  if (topic.text.trim() === '') topic.text = alt || (isEmbedded(source) ? topic.text : stemOf(source));
}

/** Markup of one line has no headings or lists, so a lone heading becomes bold, and a lone item a paragraph. */
function asStored(blocks: readonly TextBlock[]): readonly TextBlock[] {
  if (blocks.length !== 1 || blocks[0].kind === 'code') return blocks;
  const { kind, runs } = blocks[0];
  return [
    { kind: 'paragraph', runs: kind === 'heading' ? runs.map((run) => ({ ...run, bold: true })) : runs },
  ];
}

/** An embedded image becomes the topic's image. Any other is never fetched: its address is kept as an attribute. */
export function addImage(topic: Topic, source: string, report: Report, width?: number): void {
  if (!isEmbedded(source)) {
    addAttribute(topic, 'picture', source);
    report.changed('pictures outside the file, kept as addresses in “picture”');
  } else if (topic.image) report.skipped("pictures after a topic's first");
  else {
    topic.image = source;
    topic.imageWidth ??= width;
  }
}

function isEmbedded(source: string): boolean {
  return /^data:image\//i.test(source);
}

/** Returns the runs of all the blocks as lines, for a format that has no headings, lists or code blocks in a text. */
export function flattenBlocks(blocks: readonly TextBlock[], report: Report): Run[] {
  if (blocks.some(({ kind }) => kind !== 'paragraph'))
    report.changed('headings, lists and code blocks inside texts, written as styled lines');
  return mergeRuns(blocks.flatMap((block, index) => [{ text: index > 0 ? '\n' : '' }, ...lineOf(block)]));
}

function lineOf(block: TextBlock): readonly Run[] {
  if (block.kind === 'heading') return block.runs.map((run) => ({ ...run, bold: true }));
  if (block.kind !== 'item') return block.runs;
  const bullet = block.number === undefined ? '•' : `${block.number}.`;
  return [{ text: `${'  '.repeat(block.depth)}${bullet} ` }, ...block.runs];
}

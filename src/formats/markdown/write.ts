/** Writes a Markdown outline: the title and its children are headings, and deeper or numbered topics are list items. */
import { parseMarkup } from '../../markup/parse.ts';
import { openTag } from '../markup/escape.ts';
import { addLinkAndImage, runsToMarkdown, textToMarkdown } from '../markup/markdown-inline.ts';
import { flattenBlocks } from '../markup/rich-text.ts';
import type { Report } from '../report.ts';
import type { WriteContext } from '../topics/from-world.ts';
import { walk, type Topic, type TopicMap } from '../topics/topic.ts';
import { writeNote } from './notes.ts';
import { FOLD_COMMENT, FREE_COMMENT, URL_SIGN } from './read.ts';

const HEADING_LEVELS = 2;

export function writeMarkdown({ roots }: TopicMap, { report }: WriteContext): string {
  const lines: string[] = [];
  const blankLine = (): void => {
    if (lines.at(-1)) lines.push('');
  };
  /** By depth, the indent of what belongs to the topic being visited and to its ancestors. */
  const indents: string[] = [];
  walk(roots, ({ topic, parent, depth, index }) => {
    if ((topic.numbering ?? '1') !== '1') report.changed('numberings, written as 1, 2, 3');
    if (depth < HEADING_LEVELS && !parent?.numbering) {
      indents[depth] = '';
      blankLine();
      lines.push(
        `${'#'.repeat(depth + 1)} ${formatTopic(topic, !parent && index > 0, report)}`.trimEnd(),
        '',
      );
    } else {
      const start = indents[depth - 1] + (parent?.numbering ? `${index + 1}. ` : '- ');
      indents[depth] = ' '.repeat(start.length);
      // An empty item gets a comment, since a bare hyphen would turn the line above into a heading.
      const text = isBareCodeBlock(topic) ? topic.text : formatTopic(topic, false, report) || '<!-- -->';
      lines.push(start + text.replaceAll('\n', `\n${indents[depth]}`));
    }
    if (topic.note) {
      blankLine();
      for (const line of writeNote(topic.note)) lines.push(line && indents[depth] + line);
      blankLine();
    }
  });
  blankLine();
  return lines.join('\n');
}

/** A list item can be a code block, if there is nothing else to say on its line. */
function isBareCodeBlock({ text, markup, done, url, image, folded }: Topic): boolean {
  if (!markup || done !== undefined || url || image || folded) return false;
  const blocks = parseMarkup(text);
  return blocks.length === 1 && blocks[0].kind === 'code' && /^(`{3,})[^]*\n\1$/.test(text);
}

function formatTopic(topic: Topic, isFree: boolean, report: Report): string {
  const { done, folded } = topic;
  const parts = [
    done === undefined ? '' : `[${done ? 'x' : ' '}]`,
    formatText(topic, report),
    formatImage(topic),
    folded ? FOLD_COMMENT : '',
    isFree ? FREE_COMMENT : '',
  ];
  return parts.filter(Boolean).join(' ');
}

function formatText({ text, markup, url }: Topic, report: Report): string {
  if (!markup) return addLinkAndImage(textToMarkdown(text), url, undefined);
  const runs = flattenBlocks(parseMarkup(text), report);
  // A link cannot hold another.
  if (url && runs.some(({ link }) => link))
    return `${runsToMarkdown(runs)} ${addLinkAndImage(URL_SIGN, url, undefined)}`;
  return addLinkAndImage(runsToMarkdown(runs), url, undefined);
}

/** Only HTML can give a picture a size. */
function formatImage({ image, imageWidth }: Topic): string {
  if (!image || imageWidth === undefined) return addLinkAndImage('', undefined, image);
  return `${openTag('img', Object.entries({ src: image, width: String(imageWidth) }))}>`;
}

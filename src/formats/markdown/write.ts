/** Writes a Markdown outline: the title and its children are headings, and deeper topics are list items. */
import { addLinkAndImage, textToMarkdown } from '../markup/markdown-inline.ts';
import { walk, type Topic, type TopicMap } from '../topics/topic.ts';
import { FOLD_COMMENT, FREE_COMMENT } from './read.ts';

const HEADING_LEVELS = 2;

export function writeMarkdown({ roots }: TopicMap): string {
  const lines: string[] = [];
  const blankLine = (): void => {
    if (lines.at(-1)) lines.push('');
  };
  walk(roots, ({ topic, depth, index }) => {
    const text = formatTopic(topic, depth === 0 && index > 0);
    const isHeading = depth < HEADING_LEVELS;
    const indent = isHeading ? '' : '  '.repeat(depth - HEADING_LEVELS + 1);
    if (isHeading) {
      blankLine();
      lines.push(`${'#'.repeat(depth + 1)} ${text}`.trimEnd(), '');
    } else {
      // An empty item gets a comment, since a bare hyphen would turn the line above into a heading.
      lines.push(`${indent.slice(2)}- ${text || '<!-- -->'}`);
    }
    if (topic.note) {
      blankLine();
      for (const line of noteLines(topic.note)) lines.push(line && indent + line);
      blankLine();
    }
  });
  blankLine();
  return lines.join('\n');
}

function formatTopic({ text, done, url, image, folded }: Topic, isFree: boolean): string {
  const parts = [
    done === undefined ? '' : `[${done ? 'x' : ' '}]`,
    addLinkAndImage(textToMarkdown(text), url, image),
    folded ? FOLD_COMMENT : '',
    isFree ? FREE_COMMENT : '',
  ];
  return parts.filter(Boolean).join(' ');
}

/** Plain paragraphs are written as they are. Any other note is quoted, so that its lists do not become topics. */
function noteLines(note: string): string[] {
  const lines = note.split('\n');
  const isProse = !note.includes('\n\n\n') && lines.every((line) => /^(?:$|\p{L})/u.test(line));
  return isProse ? lines : lines.map((line) => (line === '' ? '>' : `> ${line}`));
}

/** What a Markdown file says of itself as a whole, which goes to the title. */
import { isBlock, isRecordBlock, itemsOf, textOf, type Data } from '../../syntax/data.ts';
import { ReadError } from '../../syntax/problem.ts';
import { FormatError } from '../errors.ts';
import type { FrontMatter } from '../markup/front-matter.ts';
import { unwrapWikiLinks } from '../markup/wiki-marks.ts';
import { Report } from '../report.ts';
import { addTags } from './tags.ts';
import { addAttribute, walk, type Topic } from '../topics/topic.ts';
import { readYaml } from '../yaml/read.ts';

/** These tell other programs how to show the page. */
const SETTING = /^(?:markmap|cssclass(?:es)?|layout|theme)$/;

export function addFrontMatter(title: Topic, { yaml, settingCount }: FrontMatter, report: Report): void {
  const data = settingCount > 0 ? tryYaml(yaml) : undefined;
  if (!isRecordBlock(data)) return report.skipped('front matter settings', settingCount);
  for (const { key, value } of data.entries) {
    const values = isBlock(value) && value.kind === 'list' ? itemsOf(value) : [value];
    if (key === null || key === 'title' || value === null) continue;
    if (SETTING.test(key)) report.skipped('front matter settings');
    else if (key === 'tags')
      addTags(
        title,
        values.flatMap((tags) => textOf(tags).split(',')),
      );
    else
      for (const each of values)
        addAttribute(title, key, typeof each === 'string' ? unwrapWikiLinks(each, []) : each);
  }
}

function tryYaml(text: string): Data | undefined {
  try {
    return readYaml(text, new Report());
  } catch (error) {
    if (error instanceof ReadError || error instanceof FormatError) return undefined;
    throw error;
  }
}

/** Gives the title the note, tags and properties that stood before the first topic. */
export function addPreface(title: Topic, { note, tags = [], attributes = [] }: Topic): void {
  if (note) title.note = title.note ? `${note}\n\n${title.note}` : note;
  addTags(title, tags);
  for (const [name, value] of attributes) addAttribute(title, name, value);
}

/**
 * Outliners leave empty bullets as spacing, and Logseq keeps a page's properties in one. Returns the top-level topics
 * without those. A bullet that has only a note gets the note's first line as its text.
 */
export function dropBlankTopics(
  topLevel: Topic[],
  preface: Topic,
  setText: (topic: Topic, markdown: string) => void,
): Topic[] {
  const isBlank = ({ text, image, url, note }: Topic): boolean => text === '' && !image && !url && !note;
  const holder: Topic = { text: '', children: topLevel };
  walk(
    [holder],
    () => undefined,
    ({ topic }) => {
      topic.children = topic.children.flatMap((child) => {
        if (child.text === '' && child.note) {
          const [first, ...rest] = child.note.split('\n');
          if (!/^(?:\||```|\$\$)/.test(first)) child.note = rest.join('\n').trim() || undefined;
          setText(child, first.replace(/^[>|\s]+|[|\s]{1,9}$/g, ''));
        }
        if (!isBlank(child)) return child;
        addPreface(topic === holder ? preface : topic, child);
        return child.children;
      });
    },
  );
  return holder.children;
}

/** Reads Markdown as the markmap tool does: headings and list items are topics, and other blocks are notes. */
import type { Env, Token } from 'markdown-it';
import { MAX_NODES } from '../../syntax/limits.ts';
import type { Source } from '../codec.ts';
import { tooManyNodesError } from '../errors.ts';
import { readFrontMatter } from '../markup/front-matter.ts';
import { htmlToMarkdown } from '../markup/html-to-markdown.ts';
import { startsWithBlockTag } from '../markup/html.ts';
import { numberChildren, type ItemNumber } from '../markup/list-numbers.ts';
import { markdownToRichText } from '../markup/markdown-inline.ts';
import { setRichText } from '../markup/rich-text.ts';
import type { Report } from '../report.ts';
import type { ReadContext } from '../topics/read-context.ts';
import { addAttribute, addNote, TreeBuilder, walk, type Topic, type TopicMap } from '../topics/topic.ts';
import { parseBlocks } from './blocks.ts';
import { readWrittenNote } from './notes.ts';

export const FOLD_COMMENT = '<!-- markmap: fold -->';
/** Marks a heading as a free topic, so that reading adds no title above it. */
export const FREE_COMMENT = '<!-- thinker: free -->';
/** The words of the link that stands for a topic's `url` after a text that has links of its own. */
export const URL_SIGN = '🔗';

const COMMENT = /(?<!\\)<!--([^]*?)(?:-->|$)/g;
const BULLETS = /^(?:\s*(?:[-*+]|\d+[.)])(?=\s))+/;
const TASK = /^\[([ xX])\](?:\s+|$)/;
/** Headings have the levels 1 to 6. */
const FIRST_ITEM_LEVEL = 7;

export function readMarkdown({ text }: Source, context: ReadContext): TopicMap {
  const frontMatter = readFrontMatter(text);
  context.report.skipped('front matter settings', frontMatter.settingCount);
  const { topLevel, free, preface, numbers } = readOutline(text.slice(frontMatter.length), context);
  const title = context.toSingleRoot(topLevel, frontMatter.title);
  if (frontMatter.title && frontMatter.title !== title.text)
    addAttribute(title, 'documentTitle', frontMatter.title);
  if (preface.note) title.note = title.note ? `${preface.note}\n\n${title.note}` : preface.note;
  const roots = [title].concat(free);
  numberChildren(roots, numbers, context.report);
  walk(roots, ({ topic }) => (topic.note &&= readWrittenNote(topic.note)));
  return { roots, crossLinks: [] };
}

/** `preface` holds, as its note, the blocks that come before the first topic. */
type Outline = { topLevel: Topic[]; free: Topic[]; preface: Topic; numbers: Map<Topic, ItemNumber> };

function readOutline(source: string, context: ReadContext): Outline {
  const lines = source.split('\n');
  // Counted roughly first, since the tokens of a huge outline would fill the memory.
  const topicLines = lines.filter((line) => /^\s*(?:[-*+]|#+|\d+[.)]) /.test(line));
  if (topicLines.length > MAX_NODES) throw tooManyNodesError();
  const environment: Env = {};
  const tokens = parseBlocks(source, environment);
  const free = new Set<Topic>();
  const foldedWithDescendants = new Set<Topic>();

  const readText = (topic: Topic, markdown: string): void => {
    for (const [, comment] of markdown.matchAll(COMMENT)) {
      const command = comment.trim();
      if (command === 'thinker: free') free.add(topic);
      else if (command === 'markmap: foldAll') foldedWithDescendants.add(topic);
      else if (command === 'markmap: fold') topic.folded = true;
      else if (command !== '') context.report.skipped('comments');
    }
    const task = TASK.exec(markdown);
    if (task) topic.done = task[1] !== ' ';
    const inline = markdown.slice(task?.[0].length).trim().replace(` [${URL_SIGN}](`, '[](');
    setRichText(topic, markdownToRichText(inline, environment), context.report);
  };
  const readFirstBlock = (item: Topic, block: Token, next: Token): void => {
    if (block.type === 'fence' || block.type === 'code_block') {
      const runs = [{ text: block.content.trimEnd(), code: true }];
      const language = /^[^\s`]*/.exec(block.info.trim())?.[0];
      setRichText(item, { blocks: [{ kind: 'code', language, runs }] }, context.report);
    } else if (block.type === 'html_block') readText(item, block.content);
    else if (block.nesting > 0 && next.type === 'inline') readText(item, next.content);
    else addNote(item, readNote(block, lines, context.report, true));
  };

  const tree = new TreeBuilder();
  const preface: Topic = { text: '', children: [] };
  const openItems: Topic[] = [];
  const numbers = new Map<Topic, ItemNumber>();
  /** By the token level of an open ordered list, the number of its next item. */
  const nextNumbers = new Map<number, number>();
  let heading = preface;
  for (const [index, token] of tokens.entries()) {
    const { type, level } = token;
    if (type === 'ordered_list_open') nextNumbers.set(level, Number(token.attrGet('start') ?? 1));
    if (type === 'ordered_list_close') nextNumbers.delete(level);
    // Each open item is two levels deep, so the items of a list inside a quote match neither test.
    if (type === 'list_item_close' && level === 2 * openItems.length - 1) openItems.pop();
    if (type === 'list_item_open' && level === 2 * openItems.length + 1) {
      const item = context.createTopic();
      tree.add(item, FIRST_ITEM_LEVEL + openItems.length);
      openItems.push(item);
      const value = nextNumbers.get(level - 1);
      if (value !== undefined) {
        numbers.set(item, { style: '1', value });
        nextNumbers.set(level - 1, value + 1);
      }
    }
    if (level !== 2 * openItems.length || token.nesting < 0 || type.endsWith('_list_open')) continue;
    const item = openItems.at(-1);
    if (item && tokens[index - 1].type === 'list_item_open') readFirstBlock(item, token, tokens[index + 1]);
    else if (!item && type === 'heading_open') {
      heading = context.createTopic();
      readText(heading, tokens[index + 1].content);
      tree.add(heading, Number(token.tag[1]));
    } else addNote(item ?? heading, readNote(token, lines, context.report));
  }
  walk(tree.roots, ({ topic, parent }) => {
    if (parent && foldedWithDescendants.has(parent)) foldedWithDescendants.add(topic);
    if (foldedWithDescendants.has(topic)) topic.folded = true;
  });
  const topLevel = tree.roots.filter((topic) => !free.has(topic));
  return { topLevel, free: tree.roots.filter((topic) => free.has(topic)), preface, numbers };
}

/** Returns a block's Markdown as it was typed, without the indentation and bullets of the lists around it. */
function readNote(block: Token, sourceLines: string[], report: Report, followsBullet = false): string {
  const { type, map, content, level } = block;
  const convertHtml = (html: string): string => {
    report.skipped('comments', html.match(COMMENT)?.length ?? 0);
    return htmlToMarkdown(html);
  };
  if (type === 'html_block') return convertHtml(content);
  if (!map || type === 'hr') return '';
  const lines = sourceLines.slice(map[0], map[1]);
  if (type === 'paragraph_open' && startsWithBlockTag(lines[0])) return convertHtml(lines.join('\n'));
  if (followsBullet) lines[0] = lines[0].replace(BULLETS, (bullets) => ' '.repeat(bullets.length));
  const indent = level === 0 ? 0 : lines[0].length - lines[0].trimStart().length;
  const margin = new RegExp(`^[ \\t]{0,${indent}}`);
  const dedented = lines.map((line) => line.replace(margin, ''));
  return dedented.join('\n').trimEnd();
}

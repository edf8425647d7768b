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
import { withDollarMaths } from '../markup/prose.ts';
import { setRichText } from '../markup/rich-text.ts';
import type { Report } from '../report.ts';
import type { ReadContext } from '../topics/read-context.ts';
import { addAttribute, addNote, TreeBuilder, walk, type Topic, type TopicMap } from '../topics/topic.ts';
import { parseBlocks } from './blocks.ts';
import { readWrittenNote } from './notes.ts';
import { addFrontMatter, addPreface, dropBlankTopics } from './page.ts';
import { rewriteTypedLists } from './typed-lists.ts';
import { isWikiPage, WikiPage } from './wiki.ts';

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
  const source = text.slice(frontMatter.length);
  const hasPageProperties = /^(?:tags|aliases):/m.test(frontMatter.yaml);
  const wiki = hasPageProperties || isWikiPage(source) ? new WikiPage(source, context.report) : undefined;
  const { topLevel, free, preface, numbers, isProse } = readOutline(wiki?.source ?? source, wiki, context);
  if (topLevel.length + free.length === 0)
    context.refuseEmpty('Markdown file', 'heading, list item or paragraph');
  const documentTitle = frontMatter.title ?? wiki?.title;
  const title =
    isProse && documentTitle
      ? { ...context.createTitle(documentTitle), children: topLevel }
      : context.toSingleRoot(topLevel, documentTitle);
  if (documentTitle && documentTitle !== title.text) addAttribute(title, 'documentTitle', documentTitle);
  addFrontMatter(title, frontMatter, context.report);
  addPreface(title, preface);
  const roots = [title].concat(free);
  numberChildren(roots, numbers, context.report);
  walk(roots, ({ topic }) => (topic.note &&= readWrittenNote(topic.note)));
  return { roots, crossLinks: wiki?.link(roots, preface) ?? [] };
}

/** `preface` holds, as its note, the blocks that come before the first topic. */
type Outline = {
  topLevel: Topic[];
  free: Topic[];
  preface: Topic;
  numbers: Map<Topic, ItemNumber>;
  isProse: boolean;
};

function readOutline(source: string, wiki: WikiPage | undefined, context: ReadContext): Outline {
  const lines = source.split('\n');
  // Counted roughly first, since the tokens of a huge outline would fill the memory.
  const topicLines = lines.filter((line) => /^\s*(?:[-*+]|#+|\d+[.)]) /.test(line));
  if (topicLines.length > MAX_NODES) throw tooManyNodesError();
  const environment: Env = {};
  const typedNumbers = rewriteTypedLists(lines, context.report);
  const tokens = parseBlocks(lines.join('\n'), environment);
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
    setRichText(
      topic,
      markdownToRichText(wiki?.readText(topic, inline) ?? inline, environment),
      context.report,
    );
  };
  const addBlockToNote = (topic: Topic, block: Token, followsBullet = false): void => {
    const note = readNote(block, lines, context.report, followsBullet);
    const isCode = block.type === 'fence' || block.type === 'code_block';
    addNote(topic, isCode ? note : withDollarMaths(wiki?.readNote(topic, note) ?? note));
  };
  const readFirstBlock = (item: Topic, block: Token, next: Token): void => {
    if (block.type === 'fence' || block.type === 'code_block') {
      const runs = [{ text: block.content.trimEnd(), code: true }];
      const language = /^[^\s`]*/.exec(block.info.trim())?.[0];
      setRichText(item, { blocks: [{ kind: 'code', language, runs }] }, context.report);
    } else if (block.type === 'html_block') readText(item, block.content);
    else if (block.nesting > 0 && next.type === 'inline') readText(item, next.content);
    else addBlockToNote(item, block, true);
  };

  const tree = new TreeBuilder();
  const preface: Topic = { text: '', children: [] };
  const openItems: Topic[] = [];
  const numbers = new Map<Topic, ItemNumber>();
  /** By the token level of an open ordered list, the number of its next item. */
  const nextNumbers = new Map<number, number>();
  let heading = preface;
  // Without headings or lists there would be no map, so then each paragraph is a topic.
  const isProse = !tokens.some(
    ({ type, level }) => level === 0 && (type === 'heading_open' || type.endsWith('_list_open')),
  );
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
      const typedNumber = typedNumbers.get(token.map?.[0] ?? -1);
      if (typedNumber) numbers.set(item, typedNumber);
      const value = nextNumbers.get(level - 1);
      if (value !== undefined) {
        numbers.set(item, { style: '1', value });
        nextNumbers.set(level - 1, value + 1);
      }
    }
    if (level !== 2 * openItems.length || token.nesting < 0 || type.endsWith('_list_open')) continue;
    const item = openItems.at(-1);
    if (item && tokens[index - 1].type === 'list_item_open') readFirstBlock(item, token, tokens[index + 1]);
    else if (!item && type === (isProse ? 'paragraph_open' : 'heading_open')) {
      heading = context.createTopic();
      readText(heading, tokens[index + 1].content);
      tree.add(heading, isProse ? 1 : Number(token.tag[1]));
    } else addBlockToNote(item ?? heading, token);
  }
  walk(tree.roots, ({ topic, parent }) => {
    if (parent && foldedWithDescendants.has(parent)) foldedWithDescendants.add(topic);
    if (foldedWithDescendants.has(topic)) topic.folded = true;
  });
  const attached = tree.roots.filter((topic) => !free.has(topic));
  // Thinker's own files start with a heading, and may hold empty texts on purpose.
  const isOutliners = wiki !== undefined || !/^\s*#/.test(source);
  const topLevel = isOutliners ? dropBlankTopics(attached, preface, readText) : attached;
  return { topLevel, free: tree.roots.filter((topic) => free.has(topic)), preface, numbers, isProse };
}

/** Returns a block's Markdown as it was typed, without the indentation and bullets of the lists around it. */
function readNote(block: Token, sourceLines: string[], report: Report, followsBullet: boolean): string {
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

/** Reads Markdown as the markmap tool does: headings and list items are topics, and other blocks are notes. */
import type { Env, Token } from 'markdown-it';
import { MAX_NODES } from '../../syntax/limits.ts';
import type { Source } from '../codec.ts';
import { tooManyNodesError } from '../errors.ts';
import { readFrontMatter } from '../markup/front-matter.ts';
import { htmlToMarkdown } from '../markup/html-to-markdown.ts';
import { startsWithBlockTag } from '../markup/html.ts';
import { markdownToRichText } from '../markup/markdown-inline.ts';
import { setRichText } from '../markup/rich-text.ts';
import {
  addAttribute,
  addNote,
  TreeBuilder,
  walk,
  type ReadContext,
  type Topic,
  type TopicMap,
} from '../topics/topic.ts';
import { parseBlocks } from './blocks.ts';

export const FOLD_COMMENT = '<!-- markmap: fold -->';
/** Marks a heading as a free topic, so that reading adds no title above it. */
export const FREE_COMMENT = '<!-- thinker: free -->';

const COMMENT = /(?<!\\)<!--([^]*?)(?:-->|$)/g;
const TASK = /^\[([ xX])\](?:\s+|$)/;
/** Headings have the levels 1 to 6. */
const FIRST_ITEM_LEVEL = 7;

export function readMarkdown({ text }: Source, context: ReadContext): TopicMap {
  const frontMatter = readFrontMatter(text);
  context.report.skipped('front matter settings', frontMatter.settingCount);
  const outline = new MarkdownOutline(text.slice(frontMatter.length), context);
  const { topLevel, free, preface } = outline.read();
  const title = context.toSingleRoot(topLevel, frontMatter.title);
  if (frontMatter.title && frontMatter.title !== title.text)
    addAttribute(title, 'documentTitle', frontMatter.title);
  if (preface.note) title.note = title.note ? `${preface.note}\n\n${title.note}` : preface.note;
  const roots = [title].concat(free);
  // Undoes the quoting with which the writer keeps a note's lists and headings from becoming topics.
  walk(roots, ({ topic }) => {
    if (topic.note?.split('\n').every((line) => line.startsWith('>')))
      topic.note = topic.note.replace(/(?<![^\n])> ?/g, '');
  });
  return { roots, crossLinks: [] };
}

class MarkdownOutline {
  readonly #lines: string[];
  readonly #tokens: Token[];
  readonly #context: ReadContext;
  readonly #environment: Env = {};
  readonly #free = new Set<Topic>();
  readonly #foldedWithDescendants = new Set<Topic>();

  constructor(source: string, context: ReadContext) {
    this.#lines = source.split('\n');
    this.#context = context;
    // Counted roughly first, since the tokens of a huge outline would fill the memory.
    const topicLines = this.#lines.filter((line) => /^\s*(?:[-*+]|#+|\d+[.)]) /.test(line));
    if (topicLines.length > MAX_NODES) throw tooManyNodesError();
    this.#tokens = parseBlocks(source, this.#environment);
  }

  /** `preface` holds, as its note, the blocks before the first topic. */
  read(): { topLevel: Topic[]; free: Topic[]; preface: Topic } {
    const tokens = this.#tokens;
    const tree = new TreeBuilder();
    const preface: Topic = { text: '', children: [] };
    const items: Topic[] = [];
    let heading = preface;
    for (const [index, token] of tokens.entries()) {
      // Each open item is two levels deep, so the items of a list inside a quote match neither test.
      if (token.type === 'list_item_close' && token.level === 2 * items.length - 1) items.pop();
      if (token.type === 'list_item_open' && token.level === 2 * items.length + 1) {
        const item = this.#context.createTopic();
        tree.add(item, FIRST_ITEM_LEVEL + items.length);
        items.push(item);
      }
      if (token.level !== 2 * items.length || token.nesting < 0 || token.type.endsWith('_list_open'))
        continue;
      const item = items.at(-1);
      const isItemText = item && tokens[index - 1].type === 'list_item_open';
      if (isItemText && this.#readItemText(item, token, tokens[index + 1])) continue;
      if (!item && token.type === 'heading_open') {
        heading = this.#context.createTopic();
        this.#readText(heading, tokens[index + 1].content);
        tree.add(heading, Number(token.tag[1]));
      } else this.#readNote(item ?? heading, token, isItemText);
    }
    this.#spreadFolds(tree.roots);
    const topLevel = tree.roots.filter((topic) => !this.#free.has(topic));
    return { topLevel, free: tree.roots.filter((topic) => this.#free.has(topic)), preface };
  }

  /** Takes a list item's first block as its text. Returns false if that kind of block cannot be a text. */
  #readItemText(item: Topic, block: Token, next: Token): boolean {
    if (block.type === 'fence' || block.type === 'code_block') item.text = block.content.trimEnd();
    else if (block.type === 'html_block') this.#readText(item, block.content);
    else if (block.nesting > 0 && next.type === 'inline') this.#readText(item, next.content);
    else return false;
    return true;
  }

  #readText(topic: Topic, source: string): void {
    for (const [, comment] of source.matchAll(COMMENT)) {
      const command = comment.trim();
      if (command === 'thinker: free') this.#free.add(topic);
      else if (command === 'markmap: foldAll') this.#foldedWithDescendants.add(topic);
      else if (command === 'markmap: fold') topic.folded = true;
      else if (command !== '') this.#context.report.skipped('comments');
    }
    const task = TASK.exec(source);
    if (task) topic.done = task[1] !== ' ';
    const rich = markdownToRichText(source.slice(task?.[0].length).trim(), this.#environment);
    setRichText(topic, rich, this.#context.report);
  }

  #readNote(topic: Topic, { type, map, content, level }: Token, followsBullet = false): void {
    const addHtml = (html: string): void => {
      this.#context.report.skipped('comments', html.match(COMMENT)?.length ?? 0);
      addNote(topic, htmlToMarkdown(html));
    };
    if (type === 'html_block') return addHtml(content);
    if (!map || type === 'hr') return;
    const lines = this.#lines.slice(map[0], map[1]);
    if (type === 'paragraph_open' && startsWithBlockTag(lines[0])) return addHtml(lines.join('\n'));
    const bullets = followsBullet && /^(?:\s*(?:[-*+]|\d+[.)])(?=\s))+/.exec(lines[0])?.[0];
    if (bullets) lines[0] = ' '.repeat(bullets.length) + lines[0].slice(bullets.length);
    const indent = level === 0 ? 0 : lines[0].length - lines[0].trimStart().length;
    const margin = new RegExp(`^[ \\t]{0,${indent}}`);
    const dedented = lines.map((line) => line.replace(margin, ''));
    addNote(topic, dedented.join('\n').trimEnd());
  }

  #spreadFolds(roots: readonly Topic[]): void {
    walk(roots, ({ topic, parent }) => {
      if (parent && this.#foldedWithDescendants.has(parent)) this.#foldedWithDescendants.add(topic);
      if (this.#foldedWithDescendants.has(topic)) topic.folded = true;
    });
  }
}

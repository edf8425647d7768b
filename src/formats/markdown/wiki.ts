/** Reads the pages of Obsidian and Logseq: their links, properties, tasks and tags. */
import { proseReplacer } from '../markup/prose.ts';
import {
  BLOCK_REFERENCE,
  removeWikiComments,
  unwrapWikiLinks,
  WIKI_COMMENT,
  WIKI_LINK,
} from '../markup/wiki-marks.ts';
import type { Report } from '../report.ts';
import { addTags, takeTrailingTags } from './tags.ts';
import { addPriority } from '../topics/task-markers.ts';
import { addAttribute, walk, type CrossLink, type Topic } from '../topics/topic.ts';

const KEY = '[A-Za-z\\u00c0-\\uffff][\\w\\u00c0-\\uffff.-]{0,60}';
const PROPERTY_LINE = new RegExp(`^[ \\t]*(${KEY})::(?: +(.*))?$`);
const INLINE_PROPERTY = new RegExp(` ?\\[(?<key>${KEY}):: (?<value>[^[\\]\\n]{0,300})\\]`);
const BLOCK_ID = /(?<!\S)\^(?<id>[A-Za-z\d-]{4,40})[ \t]*$/;
const CALLOUT = /(?<=^> ?)\[!(?<kind>\w+)\][+-]? *(?<title>.*)/;
const TASK = /^(TODO|DOING|DONE|LATER|NOW|WAIT(?:ING)?|CANCELL?ED|IN-PROGRESS) +(?:\[#([A-C])\] +)?/;
const PLANNING = /^[ \t]*(SCHEDULED|DEADLINE): *<(\d{4}-\d\d-\d\d)(?: [^\s\d>]+)?([^<>]*)>[ \t]*$/;

const SIGNS = [WIKI_LINK, BLOCK_REFERENCE, WIKI_COMMENT, BLOCK_ID, CALLOUT, INLINE_PROPERTY];
const replaceSigns = proseReplacer(
  new RegExp(`${SIGNS.map(({ source }) => source).join('|')}|(?<=^[ \\t]{0,200}(?:- )?)${KEY}:: |:LOGBOOK:`),
);
const replaceMarks = proseReplacer(
  new RegExp([BLOCK_ID, CALLOUT, INLINE_PROPERTY].map(({ source }) => source).join('|')),
);

/** Whether a page has marks that only such tools write. Only then are a `TODO` and a `#tag` more than words. */
export function isWikiPage(source: string): boolean {
  if (/^\s*-\s/.test(source) && /^[ \t]*- (?:TODO|DOING|DONE|LATER) /m.test(source)) return true;
  return /\[\[|\(\(|%%|\^|\[!|::|:LOGBOOK:/.test(source) && replaceSigns(source, () => '') !== source;
}

export class WikiPage {
  /** The page without its comments, and with its outline in ordinary Markdown. */
  readonly source: string;
  /** The value of the page's `title::`. */
  title: string | undefined;
  readonly #report: Report;
  /** The lines of properties that the page starts with. */
  readonly #pageProperties: string;
  readonly #targets = new Map<Topic, string[]>();
  readonly #blockWords = new Map<string, string>();

  constructor(source: string, report: Report) {
    this.#report = report;
    // Logseq leaves out the bullet of a heading at the top level, but indents its children.
    this.source = removeWikiComments(source, report).replace(
      /^#{1,6} .*\n(?:\S+:: .*\n)*(?=\t+- )/gm,
      (heading) => `- ${heading.replace(/\n(?!$)/g, '\n  ')}`,
    );
    this.#pageProperties = /^\s*(?:- )?(?:[ \t]*\S+:: .*\n?)*/.exec(this.source)?.[0] ?? '';
    let words = '';
    for (const line of this.source.split('\n')) {
      const [, key, value] = PROPERTY_LINE.exec(line) ?? [];
      if (!key)
        words = line
          .replace(/^\s*(?:[-*+] +)?(?:#+ )?/, '')
          .replace(TASK, '')
          .replace(BLOCK_ID, '')
          .trim();
      const id = key === 'id' ? value : BLOCK_ID.exec(line)?.groups?.id;
      // A reference shows no more than a line's start, so that a page cannot grow by the square of its size.
      if (id) this.#blockWords.set(id, unwrapWikiLinks(words.slice(0, 300), []));
    }
  }

  /** Moves what a topic's text says about the topic to its fields, and returns the rest as ordinary Markdown. */
  readText(topic: Topic, markdown: string): string {
    const [marks = '', state, priority] = TASK.exec(markdown) ?? [];
    if (state) topic.done = /^(?:DONE|CANCEL)/.test(state);
    if (state && state !== 'TODO' && state !== 'DONE') addAttribute(topic, 'state', state);
    if (priority) addPriority(topic, 'ABC'.indexOf(priority) + 1);
    return takeTrailingTags(topic, this.readNote(topic, markdown.slice(marks.length)).trim());
  }

  /** As `readText`, for a block below the text. */
  readNote(topic: Topic, markdown: string): string {
    const kept: string[] = [];
    let isLogbook = false;
    for (const line of markdown.split('\n')) {
      const [, key, value = ''] = PROPERTY_LINE.exec(line) ?? [];
      const [, dateName, date, time] = PLANNING.exec(line) ?? [];
      if (isLogbook) isLogbook = line.trim() !== ':END:';
      else if (line.trim() === ':LOGBOOK:' && markdown.includes(':END:')) {
        isLogbook = true;
        this.#report.skipped('logbooks');
      } else if (key) this.#setProperty(topic, key, value.trim());
      else if (dateName) addAttribute(topic, dateName.toLowerCase(), date + time);
      else kept.push(line);
    }
    const unmarked = replaceMarks(kept.join('\n'), (_, { id, kind, title, key, value = '' }) => {
      if (id) topic.id = `#^${id}`;
      if (key) this.#setProperty(topic, key, value);
      return kind ? `**${title?.trim() || kind}**` : '';
    });
    const targets = this.#targets.get(topic) ?? [];
    const rest = unwrapWikiLinks(unmarked, targets, (id) => this.#blockWords.get(id));
    if (targets.length > 0) this.#targets.set(topic, targets);
    return rest.trimEnd();
  }

  /** Links within the page become cross links, and the others the property `links to`. `preface` stands for the title. */
  link(roots: readonly Topic[], preface: Topic): CrossLink[] {
    const topics = new Map<string, Topic>();
    let count = 0;
    walk(roots, ({ topic }) => {
      topic.id ??= String(count++);
      for (const name of [topic.id, `#${topic.text}`])
        if (name[0] === '#' && !topics.has(name)) topics.set(name, topic);
    });
    return [...this.#targets].flatMap(([holder, targets]) => {
      const topic = holder === preface || holder.id === undefined ? roots[0] : holder;
      return [...new Set(targets)].flatMap((target) => {
        const to = topics.get(target)?.id;
        if (to === undefined) addAttribute(topic, 'links to', target.replace(/(?<=.)#\^.*/, ''));
        return to === undefined || to === topic.id ? [] : { from: topic.id ?? '', to };
      });
    });
  }

  #setProperty(topic: Topic, key: string, value: string): void {
    const words = unwrapWikiLinks(value, []);
    if (key === 'id') topic.id = `#^${value}`;
    else if (key === 'collapsed') topic.folded = value === 'true';
    else if (key === 'tags') addTags(topic, words.split(/,| (?=#)/));
    else if (key === 'title' && this.title === undefined && this.#pageProperties.includes(`title:: ${value}`))
      this.title = words;
    else if (key === 'heading' || key.startsWith('logseq.'))
      this.#report.skipped('Logseq’s settings of blocks');
    else addAttribute(topic, key, words);
  }
}

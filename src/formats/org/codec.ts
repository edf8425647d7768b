/** Emacs's Org. Headlines are topics, and what stands below one is its note. */
import type { Source } from '../codec.ts';
import { noTopicsError } from '../errors.ts';
import { setRichText } from '../markup/rich-text.ts';
import type { Report } from '../report.ts';
import type { ReadContext } from '../topics/read-context.ts';
import { addPriority } from '../topics/task-markers.ts';
import { createReadOnlyCodec } from '../topics/topic-codec.ts';
import { addAttribute, TreeBuilder, type CrossLink, type Topic, type TopicMap } from '../topics/topic.ts';
import { readInline } from './inline.ts';
import { readSection, type Section } from './section.ts';

export const codec = createReadOnlyCodec({ name: 'org', matchesText: isOrg, read: readOrg });

const HEADLINE = /^(\*+)[ \u00a0]+(.*)/;
const TAGS = /^:(?:[\p{L}\p{N}_@#%-]+:)+$/u;
/** The settings that are read, before the first headline. */
const SETTING = /^#\+(title|author|date|filetags|(?:seq_|typ_)?todo):(.*)/i;

/** One star alone is also a bullet, so a setting or a deeper headline must be there too. */
function isOrg(head: string): boolean {
  const first = /^.*\S.*$/m.exec(head)?.[0] ?? '';
  if (/^#\+\w+:/.test(first)) return /^\*+ +\S/m.test(head);
  return /^\* +\S/.test(first) && /^\*\* +[^*\n]+$/m.test(head);
}

function readOrg({ text }: Source, context: ReadContext): TopicMap {
  const { report } = context;
  const createSection = (topic: Topic): Section => ({ topic, lines: [], names: [], targets: [] });
  const preface = createSection({ text: '', children: [] });
  const sections = [preface];
  const states = new Map([
    ['TODO', false],
    ['DONE', true],
  ]);
  const tree = new TreeBuilder();
  let documentTitle: string | undefined;
  for (const line of text.split('\n')) {
    const headline = HEADLINE.exec(line);
    const [, setting, value = ''] = (sections.length === 1 && SETTING.exec(line)) || [];
    if (headline) {
      const section = createSection(context.createTopic());
      readHeadline(section, headline[2].trim(), states, report);
      tree.add(section.topic, headline[1].length);
      sections.push(section);
    } else if (!setting) sections[sections.length - 1].lines.push(line);
    else if (/todo/i.test(setting)) addStates(value, states);
    else if (/title/i.test(setting)) documentTitle = `${documentTitle ?? ''} ${value.trim()}`.trim();
    else if (/tags/i.test(setting)) preface.topic.tags = value.match(/[^\s:]+/g) ?? [];
    else addAttribute(preface.topic, setting.toLowerCase(), value.trim());
  }
  if (tree.roots.length === 0) throw noTopicsError('Org file', 'headline (a line that starts with “* ”)');
  for (const section of sections) readSection(section, report);
  const { note, tags, attributes } = preface.topic;
  const isTitleNeeded = tree.roots.length > 1 || documentTitle || note || tags || attributes;
  if (isTitleNeeded)
    Object.assign(preface.topic, { ...context.createTitle(documentTitle), children: tree.roots });
  return { roots: [isTitleNeeded ? preface.topic : tree.roots[0]], crossLinks: linkSections(sections) };
}

/** The states after a `|`, or else the last one, mean that a task is done. */
function addStates(setting: string, states: Map<string, boolean>): void {
  const words: string[] = setting.replace(/\([^()]*\)/g, '').match(/\S+/g) ?? [];
  const firstDone = words.indexOf('|') < 0 ? words.length - 1 : words.indexOf('|');
  for (const [index, word] of words.entries()) if (word !== '|') states.set(word, index >= firstDone);
}

function readHeadline(
  { topic, names, targets }: Section,
  source: string,
  states: ReadonlyMap<string, boolean>,
  report: Report,
): void {
  const words = source.split(/(\s+)/);
  const takeFirst = (): string => words.splice(0, 2)[0];
  if (words.length > 1 && TAGS.test(words[words.length - 1]))
    topic.tags = words.splice(-2)[1].split(':').slice(1, -1);
  if (states.has(words[0]) && words.length > 1) {
    const state = takeFirst();
    topic.done = states.get(state);
    if (state !== 'TODO' && state !== 'DONE') addAttribute(topic, 'state', state);
  }
  const priority = /^\[#([A-I1-9])\]$/.exec(words[0])?.[1];
  if (priority && addPriority(topic, Number(priority) || parseInt(priority, 36) - 9)) takeFirst();
  if (words[0] === 'COMMENT' && words.length > 1) (topic.tags ??= []).push(takeFirst());
  const title = words.join('');
  names.push(title, `*${title}`);
  setRichText(topic, { blocks: [{ kind: 'paragraph', runs: readInline(title, targets) }] }, report);
}

function linkSections(sections: readonly Section[]): CrossLink[] {
  const idsByName = new Map<string, string>();
  for (const [index, { topic, names }] of sections.entries()) {
    topic.id = String(index);
    for (const name of names) if (!idsByName.has(name)) idsByName.set(name, topic.id);
  }
  return sections.flatMap(({ topic, targets }, index) =>
    [...new Set(targets)].flatMap((target) => {
      const to = idsByName.get(target);
      if (to === undefined) addAttribute(topic, 'links to', target);
      return to === undefined || to === topic.id ? [] : { from: String(index), to };
    }),
  );
}

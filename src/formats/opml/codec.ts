/** OPML, from outliners and feed readers. */
import { markupToWords, parseMarkup } from '../../markup/parse.ts';
import { textOf } from '../../syntax/data.ts';
import type { Source } from '../codec.ts';
import { FormatError } from '../errors.ts';
import { escapeMarkup, openTag } from '../markup/escape.ts';
import { inlineHtmlToMarkdown } from '../markup/html-to-markdown.ts';
import { inlineHtmlToRichText } from '../markup/html-to-rich-text.ts';
import { hasHtmlTags, looksLikeHtml } from '../markup/html.ts';
import { markdownToRichText } from '../markup/markdown-inline.ts';
import { markupToKeep } from '../markup/markup-source.ts';
import { flattenBlocks, plainText, setRichText, type RichText } from '../markup/rich-text.ts';
import { runsToHtml } from '../markup/runs-to-html.ts';
import { childNamed, parseXml, type XmlElement } from '../markup/xml.ts';
import { Report } from '../report.ts';
import type { WriteContext } from '../topics/from-world.ts';
import type { ReadContext } from '../topics/read-context.ts';
import { createTopicCodec } from '../topics/topic-codec.ts';
import { addAttribute, addNote, walk, type Topic, type TopicMap, type Visit } from '../topics/topic.ts';
import {
  findOutliner,
  fromDynalist,
  readDynalistAttribute,
  readWorkflowyDates,
  type Outliner,
} from './outliners.ts';

export const codec = createTopicCodec({
  name: 'opml',
  xmlRoot: 'opml',
  properties: ['markup', 'folded', 'note', 'url', 'tags', 'done'],
  features: ['attributes'],
  read: readOpml,
  write: writeOpml,
});

/** Marks a top-level outline as a free topic, so that reading adds no title above it. */
const FREE = '_free';
/** Marks a note whose HTML tags are literal text, not an outliner's rich text. */
const LITERAL_NOTE = '_literalNote';
/** Holds the markup of a text, where its HTML does not say all of it. */
const MARKUP = '_markup';
const TASK_STATE = /^(?:true|checked|false|unchecked)$/;
const TASK_ATTRIBUTES = new Set(['_complete', 'complete', 'checked', '_status']);
/** Attributes that the reader interprets, so a user's property cannot be written under these names. */
const RESERVED_ATTRIBUTE =
  /^(?:text|title|_note|url|category|_?collapsed?|_?complete|checked|_status|_free|_literalNote|_markup|xmlns.*)$/i;
const ATTRIBUTE_NAME =
  /^[A-Za-z_\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u024f][\w.\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u024f-]*$/;
/** Indentation stops here, so that a file does not grow with the square of the map's depth. */
const MAX_INDENT = 40;

function readOpml({ text }: Source, context: ReadContext): TopicMap {
  const { report } = context;
  const opml = parseXml(text, report);
  if (opml.name.toLowerCase() !== 'opml') {
    throw new FormatError(`An OPML file starts with <opml>, but this with <${opml.name}>`);
  }
  const head = childNamed(opml, 'head');
  const outliner = findOutliner(head);
  const topLevel: Topic[] = [];
  const free: Topic[] = [];
  const queue = [{ parent: childNamed(opml, 'body') ?? opml, siblings: topLevel }];
  let hasFoldAttributes = false;
  for (const { parent, siblings } of queue) {
    for (const outline of parent.children) {
      if (outline.name !== 'outline') {
        if (outline.name !== 'head') report.skipped(`<${outline.name}> elements`);
        continue;
      }
      const topic = readTopic(outline, outliner, context);
      // An outliner's empty bullets are spacing.
      if (
        outliner &&
        topic.text.trim() === '' &&
        !topic.note &&
        !topic.image &&
        outline.children.length === 0
      )
        continue;
      hasFoldAttributes ||= topic.folded !== undefined;
      (siblings === topLevel && outline.attributes.has(FREE) ? free : siblings).push(topic);
      if (outline.children.length > 0) queue.push({ parent: outline, siblings: topic.children });
    }
  }
  if (topLevel.length + free.length === 0) context.refuseEmpty('OPML file', '<outline>');
  // <expansionState> lists the lines that are expanded. Folds stated on the outlines take precedence.
  const expansion = childNamed(head, 'expansionState')?.text.match(/\d+/g);
  if (expansion && !hasFoldAttributes) foldAllBut(topLevel, new Set(expansion.map(Number)));
  const headTitle = childNamed(head, 'title')?.text.trim();
  const title = context.toSingleRoot(topLevel, headTitle);
  if (headTitle && headTitle !== wordsOfTopic(title).trim()) addAttribute(title, 'documentTitle', headTitle);
  const metadata = head?.children.filter(({ name }) => /^(?:owner|date)/.test(name)) ?? [];
  report.skipped("the file's owner and dates", metadata.length);
  return { roots: [title].concat(free), crossLinks: [] };
}

function readTopic(
  { attributes, text: inside }: XmlElement,
  outliner: Outliner | undefined,
  context: ReadContext,
): Topic {
  const text = attributes.get('text') || attributes.get('title') || '';
  const topic = context.createTopic(text);
  topic.url = attributes.get('url') || attributes.get('htmlUrl') || undefined;
  const markup = attributes.get(MARKUP);
  // Another outliner may have changed the text, and kept the attribute.
  if (markup !== undefined && markupToHtml(markup, new Report()) === text) {
    topic.text = markup;
    topic.markup = 'markdown';
  } else if (outliner === 'Dynalist')
    setRichText(topic, markdownToRichText(fromDynalist(topic, text)), context.report);
  else if (outliner || looksLikeHtml(text)) setRichText(topic, inlineHtmlToRichText(text), context.report);
  readWorkflowyDates(topic, text);
  for (const [name, value] of attributes) {
    const isLink = /^(?:url|htmlUrl)$/.test(name) ? value === topic.url : name === 'type' && value === 'link';
    if (isLink || name === 'text' || name === FREE || (name === 'title' && value === text)) continue;
    if (name === '_note' || name === LITERAL_NOTE || name === MARKUP) continue;
    if (/^_?collapsed?$/.test(name)) topic.folded = value === 'true';
    else if (TASK_ATTRIBUTES.has(name) && TASK_STATE.test(value))
      topic.done = value === 'true' || value === 'checked';
    else if (name === 'category') topic.tags = value.split(',').flatMap((tag) => tag.trim() || []);
    else if (outliner !== 'Dynalist' || !readDynalistAttribute(topic, name, value))
      addAttribute(topic, name, value);
  }
  const note = attributes.get('_note') ?? '';
  const isHtml =
    outliner === 'Workflowy' ? looksLikeHtml(note) : hasHtmlTags(note) && !attributes.has(LITERAL_NOTE);
  addNote(
    topic,
    outliner === 'Dynalist' ? fromDynalist(topic, note) : isHtml ? inlineHtmlToMarkdown(note) : note,
  );
  addNote(topic, inside.trim());
  return topic;
}

/** Visits the topics that no fold hides, counting their lines from one. */
function walkShown(roots: readonly Topic[], visit: (topic: Topic, line: number) => void): void {
  let line = 0;
  let foldedAt = Infinity;
  walk(roots, ({ topic, depth }) => {
    if (depth > foldedAt) return;
    visit(topic, ++line);
    foldedAt = topic.folded ? depth : Infinity;
  });
}

function foldAllBut(roots: readonly Topic[], expandedLines: ReadonlySet<number>): void {
  // Some outliners count from zero.
  const shift = expandedLines.has(0) ? 1 : 0;
  walkShown(roots, (topic, line) => (topic.folded = !expandedLines.has(line - shift)));
}

function writeOpml({ roots }: TopicMap, { report }: WriteContext): string {
  const expanded: number[] = [];
  walkShown(roots, ({ folded, children }, line) => {
    if (!folded && children.length > 0) expanded.push(line);
  });
  const lines = [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<opml version="2.0">',
    '\t<head>',
    `\t\t<title>${escapeMarkup(wordsOfTopic(roots[0]))}</title>`,
    `\t\t<expansionState>${expanded.join(',')}</expansionState>`,
    '\t</head>',
    '\t<body>',
  ];
  const indent = (depth: number): string => '\t'.repeat(Math.min(depth, MAX_INDENT) + 2);
  const open = ({ topic, depth, index }: Visit): void => {
    const attributes = toAttributes(topic, report).set(FREE, depth === 0 && index > 0 ? 'true' : undefined);
    lines.push(indent(depth) + openTag('outline', attributes) + (topic.children.length > 0 ? '>' : '/>'));
  };
  walk(roots, open, ({ topic, depth }) => {
    if (topic.children.length > 0) lines.push(`${indent(depth)}</outline>`);
  });
  return `${lines.join('\n')}\n\t</body>\n</opml>\n`;
}

function wordsOfTopic({ text, markup }: Topic): string {
  return markup ? markupToWords(text) : text;
}

function markupToHtml(markup: string, report: Report): string {
  const runs = flattenBlocks(parseMarkup(markup), report);
  if (runs.some(({ maths }) => maths)) report.changed('formulas inside texts, written as TeX');
  return runsToHtml(runs, '\n');
}

/** OPML lets a text hold HTML, so plain text that looks like HTML is escaped twice. */
function textAttributes(topic: Topic, report: Report): [string, string | undefined][] {
  const { text, markup } = topic;
  if (!markup) return [['text', looksLikeHtml(text) ? escapeMarkup(text) : text]];
  const html = markupToHtml(text, report);
  const written: RichText = looksLikeHtml(html) ? inlineHtmlToRichText(html) : plainText(html);
  return [
    ['text', html],
    [MARKUP, markupToKeep(topic, written)],
  ];
}

function toAttributes(topic: Topic, report: Report): Map<string, string | undefined> {
  const { text, note, url, done, folded, tags } = topic;
  const attributes = new Map([
    ...textAttributes(topic, report),
    ['_note', note],
    [LITERAL_NOTE, hasHtmlTags(note ?? '') ? 'true' : undefined],
    ['_complete', done?.toString()],
    ['collapsed', folded ? 'true' : undefined],
    ['category', tags?.join(',')],
  ]);
  const tagsWithComma = tags?.filter((tag) => tag.includes(',')) ?? [];
  report.changed('tags with a comma, which will be split', tagsWithComma.length);
  for (const [name, value] of topic.attributes ?? []) {
    const isAllowed = ATTRIBUTE_NAME.test(name) && !RESERVED_ATTRIBUTE.test(name) && !attributes.has(name);
    if (isAllowed || (name === 'title' && text !== '')) attributes.set(name, textOf(value));
    else report.skipped('properties whose names OPML does not allow');
  }
  if (url && !attributes.has('type')) attributes.set('type', 'link');
  return attributes.set(attributes.has('xmlUrl') && !attributes.has('htmlUrl') ? 'htmlUrl' : 'url', url);
}

/** Reads the XML maps of FreeMind and Freeplane. */
import type { Side } from '../../layout/direction.ts';
import type { Source } from '../codec.ts';
import { FormatError } from '../errors.ts';
import { htmlToMarkdown } from '../markup/html-to-markdown.ts';
import { htmlToRichText, looksLikeHtml } from '../markup/html.ts';
import { addImage, plainText, setRichText } from '../markup/rich-text.ts';
import { childNamed, childrenNamed, parseXml, type XmlElement } from '../markup/xml.ts';
import type { Report } from '../report.ts';
import type { ReadContext } from '../topics/read-context.ts';
import {
  addAttribute,
  addNote,
  arrowOf,
  parseColorSlot,
  type CrossLink,
  type Topic,
  type TopicMap,
} from '../topics/topic.ts';

/** Both programs take a text that starts like this for HTML. */
export const HTML_START = /^\s*<html[\s>]/i;

const TASK_ICON = /^(?:button_ok|checked|unchecked)$/;
const SHAPES = new Map([
  ['rectangle', 'box'],
  ['oval', 'circle'],
]);
const SIDES = new Map<string | undefined, Side>([
  ['left', 'left'],
  ['top_or_left', 'left'],
  ['right', 'right'],
  ['bottom_or_right', 'right'],
]);
const DEFAULT_TEXT_COLOR = /^#(?:000000|111111)$/;
/** Elements and hooks that are dropped with no warning: they repeat other elements or hold the tool's settings. */
const IGNORED_ELEMENTS = new Set(['linktarget', 'attribute_layout']);
const SETTINGS_HOOK =
  /MapStyle|Automatic|CreationModification|AlwaysUnfolded|FirstGroupNode|SummaryNode|FreeNode/;

export function readFreeMind({ text }: Source, context: ReadContext): TopicMap {
  const { report } = context;
  const map = parseXml(text, report, 'richcontent');
  if (map.name !== 'map')
    throw new FormatError(`A FreeMind file starts with <map>, but this with <${map.name}>`);
  report.skipped("Coggle's floating branches", childrenNamed(map, 'x-coggle-rootnode').length);
  const topLevel: Topic[] = [];
  const floating: Topic[] = [];
  const crossLinks: CrossLink[] = [];
  // Only a <node> in a <node> is followed, which leaves out the sample nodes and arrows inside styles.
  const queue = childrenNamed(map, 'node').map((element) => ({ element, siblings: topLevel, depth: 0 }));
  const topicsById = new Map<string, Topic>();
  const clones = new Map<Topic, string>();
  for (const [index, { element, siblings, depth }] of queue.entries()) {
    const topic = context.createTopic();
    const { attributes } = element;
    addUpperCaseNames(attributes);
    // A node with no ID can still start an arrow. No ID in a file holds a NUL, so this id is unique.
    topic.id = attributes.get('ID') ?? `\0${index}`;
    topicsById.set(topic.id, topic);
    const original =
      attributes.get('TREE_ID') ?? attributes.get('CONTENT_ID') ?? attributes.get('REFERENCE_ID');
    if (original !== undefined) clones.set(topic, original);
    readAttributes(element, topic, report);
    for (const child of element.children) {
      addUpperCaseNames(child.attributes);
      if (child.name === 'node') queue.push({ element: child, siblings: topic.children, depth: depth + 1 });
      else if (child.name === 'arrowlink') crossLinks.push(readCrossLink(child, topic.id));
      else readChildElement(child, topic, report);
    }
    const isFree = childrenNamed(element, 'hook').some((hook) => hook.attributes.get('NAME') === 'FreeNode');
    if (isFree) report.skipped('positions of floating topics');
    (isFree && depth === 1 ? floating : siblings).push(topic);
  }
  // Freeplane stores a clone's content only in the original node.
  for (const [clone, id] of clones) {
    const { children, folded, branch, side, colorSlot } = clone;
    if (clone.text === '')
      Object.assign(clone, topicsById.get(id), { id: clone.id, children, folded, branch, side, colorSlot });
  }
  report.changed('clones, kept as copies', clones.size);
  return { roots: [context.toSingleRoot(topLevel)].concat(floating), crossLinks };
}

/** FreeMind takes `text` for `TEXT`, and some programs write it so. */
function addUpperCaseNames(attributes: Map<string, string>): void {
  for (const [name, value] of attributes) {
    if (!attributes.has(name.toUpperCase())) attributes.set(name.toUpperCase(), value);
  }
}

function readAttributes({ attributes }: XmlElement, topic: Topic, report: Report): void {
  const text = attributes.get('TEXT') ?? attributes.get('LOCALIZED_TEXT') ?? '';
  topic.url = attributes.get('LINK');
  if (HTML_START.test(text)) setRichText(topic, htmlToRichText(text), report);
  else topic.text = text;
  topic.folded = attributes.get('FOLDED')?.toLowerCase() === 'true';
  topic.tags = attributes.get('TAGS')?.split('\n').filter(Boolean);
  topic.side = SIDES.get(attributes.get('POSITION'));
  topic.colorSlot = parseColorSlot(attributes.get('THINKER_COLOR_SLOT'));
  topic.shape = SHAPES.get(attributes.get('STYLE') ?? '');
  const textColor = attributes.get('COLOR');
  topic.color = attributes.get('BACKGROUND_COLOR');
  if (topic.color) topic.textColor = textColor;
  else if (textColor && !DEFAULT_TEXT_COLOR.test(textColor)) {
    // A text colour chosen for no background may be unreadable on a filled node. The `text` shape has no fill, and
    // draws its caption in `color`.
    topic.color = textColor;
    topic.shape ??= 'text';
  }
  if (attributes.has('ENCRYPTED_CONTENT')) report.skipped('encrypted branches');
  if (attributes.has('STYLE_REF') || attributes.has('LOCALIZED_STYLE_REF')) report.skipped('named styles');
}

function readChildElement(element: XmlElement, topic: Topic, report: Report): void {
  const { name, attributes } = element;
  if (name === 'richcontent') readRichContent(element, topic, report);
  else if (name === 'hook') readHook(element, topic, report);
  else if (name === 'edge') topic.branch = { color: attributes.get('COLOR') };
  else if (name === 'attribute') {
    // A leading apostrophe only tells Freeplane that the value is no formula.
    const value = attributes.get('VALUE')?.replace(/^'(?=[='])/, '') ?? '';
    addAttribute(topic, attributes.get('NAME') ?? '', value);
  } else if (name === 'icon') {
    const icon = attributes.get('BUILTIN') ?? '';
    if (TASK_ICON.test(icon)) topic.done = icon !== 'unchecked';
    else (topic.icons ??= []).push(icon);
  } else if (name === 'font') report.skipped('fonts');
  else if (name === 'cloud') report.skipped('clouds');
  else if (!IGNORED_ELEMENTS.has(name)) report.skipped(`<${name}> elements`);
}

function readRichContent({ attributes, text: markup }: XmlElement, topic: Topic, report: Report): void {
  const type = attributes.get('TYPE') ?? 'NODE';
  const source = unwrapRichContent(markup, report);
  if (type === 'NODE') {
    const rich = source.isHtml ? htmlToRichText(source.text) : plainText(source.text);
    return setRichText(topic, { ...rich, text: rich.text || topic.text }, report);
  }
  const content = attributes.get('MARKDOWN') ?? (source.isHtml ? htmlToMarkdown(source.text) : source.text);
  if (type === 'NOTE') addNote(topic, content);
  else if (content.trim() !== '') addAttribute(topic, 'details', content);
}

/** Freeplane keeps plain text and Markdown in <text>. Other programs write it bare, or put HTML in CDATA. */
function unwrapRichContent(markup: string, report: Report): { text: string; isHtml: boolean } {
  if (/^\s*<text>/.test(markup)) return { text: parseXml(markup, report).text, isHtml: false };
  if (markup.includes('<') && !/^\s*<!\[CDATA\[/.test(markup)) return { text: markup, isHtml: true };
  const text = parseXml(`<text>${markup}</text>`, report).text.trim();
  return { text, isHtml: HTML_START.test(text) || looksLikeHtml(text) };
}

/** A <hook> holds a plug-in's data: notes in old files, images and equations among others. */
function readHook(hook: XmlElement, topic: Topic, report: Report): void {
  const name = hook.attributes.get('NAME') ?? '';
  const imageUrl = hook.attributes.get('URI');
  const equation = hook.attributes.get('EQUATION');
  const note = childNamed(hook, 'text')?.text ?? '';
  if (name.includes('NodeNote')) addNote(topic, HTML_START.test(note) ? htmlToMarkdown(note) : note);
  else if (imageUrl) addImage(topic, imageUrl, report);
  else if (equation) addAttribute(topic, 'equation', equation);
  else if (!SETTINGS_HOOK.test(name)) report.skipped('plug-in data, such as reminders');
}

function readCrossLink({ attributes }: XmlElement, from: string): CrossLink {
  const hasArrow = (end: string, fallback: string): boolean =>
    (attributes.get(end) ?? fallback).toLowerCase() !== 'none';
  const labels = ['SOURCE_LABEL', 'MIDDLE_LABEL', 'TARGET_LABEL'].map((name) => attributes.get(name));
  const color = attributes.get('COLOR');
  return {
    from,
    to: attributes.get('DESTINATION') ?? '',
    label: labels.filter(Boolean).join(' / '),
    color: color && !DEFAULT_TEXT_COLOR.test(color) ? color : undefined,
    arrow: arrowOf(hasArrow('STARTARROW', 'none'), hasArrow('ENDARROW', 'default')),
  };
}

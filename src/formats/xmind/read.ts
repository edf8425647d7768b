/** Reads XMind workbooks: zip files that hold content.json, or content.xml up to XMind 8. */
import { isBlock, itemsOf, textOf, type Data } from '../../syntax/data.ts';
import { ReadError } from '../../syntax/problem.ts';
import { isZip } from '../../zip/signature.ts';
import type { Source } from '../codec.ts';
import { decodeText } from '../decoding/decode.ts';
import { FormatError } from '../errors.ts';
import { fieldAt, itemsAt, readJson, textAt } from '../json/read.ts';
import { htmlToMarkdown } from '../markup/html-to-markdown.ts';
import { addImage } from '../markup/rich-text.ts';
import { parseXml, type XmlElement } from '../markup/xml.ts';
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
import { openArchive, type Archive } from './archive.ts';
import { encodeImageUrl } from './images.ts';
import { convertLegacySheets } from './legacy.ts';
import { OWN_PROVIDER, readExtension, readSides } from './sides.ts';

/** The schemes of URLs that lead to a file in the archive, and to a topic. */
export const ARCHIVE_SCHEME = 'xap:';
export const TOPIC_SCHEME = 'xmind:';

const FORMATTED_NOTE = /<(?:b|strong|i|em|a|[uo]l|h\d)[\s>]/;
const SETTINGS_EXTENSION = /^org\.xmind\.ui\.(?:map|skeleton)\./;

export function readXMind({ bytes }: Source, context: ReadContext): TopicMap {
  if (!isZip(bytes)) throw new FormatError('An XMind file is a zip archive, and this is not one');
  const archive = openArchive(bytes);
  const sheets = readSheets(archive, context.report).filter((sheet) => isBlock(fieldAt(sheet, 'rootTopic')));
  if (sheets.length === 0) throw new FormatError('The XMind file holds no sheet with a topic');
  const loadImage = createImageLoader(archive);
  const roots = sheets.flatMap((sheet) => {
    const topics = readSheet(sheet, loadImage, context);
    const name = textAt(sheet, 'title');
    if (name && sheets.length > 1) addAttribute(topics[0], 'sheet', name);
    return topics;
  });
  return { roots, crossLinks: sheets.flatMap((sheet) => itemsAt(sheet, 'relationships').map(readCrossLink)) };
}

function readSheets(archive: Archive, report: Report): Data[] {
  const parseFile = <Parsed>(name: string, parse: (text: string) => Parsed): Parsed | undefined => {
    const bytes = archive(name);
    try {
      return bytes && parse(decodeText(bytes, report));
    } catch (error) {
      if (!(error instanceof ReadError)) throw error;
      throw new FormatError(`${name} in the archive is broken. ${error.message}`);
    }
  };
  const manifests = ['manifest.json', 'META-INF/manifest.xml'];
  if (manifests.some((name) => new TextDecoder().decode(archive(name)).includes('encryption-data'))) {
    throw new FormatError('The XMind file has a password: save a copy without one in XMind');
  }
  // Beside content.json, content.xml only tells users of XMind 8 to upgrade.
  const json = parseFile('content.json', (text) => readJson(text, report));
  if (json !== undefined) return isBlock(json) && json.kind === 'list' ? itemsOf(json) : [json];
  const parseXmlFile = (name: string): XmlElement | undefined =>
    parseFile(name, (text) => parseXml(text, report, 'html'));
  const content = parseXmlFile('content.xml');
  if (!content)
    throw new FormatError('This zip archive is not an XMind file: it has no content.json or content.xml');
  return convertLegacySheets(content, parseXmlFile('styles.xml'), parseXmlFile('comments.xml'));
}

/** Returns the `data:` URL of an image in the archive, or undefined if it is missing or of an unknown type. */
type ImageLoader = (path: string) => string | undefined;

function createImageLoader(archive: Archive): ImageLoader {
  const cache = new Map<string, string | undefined>();
  return (path) => {
    if (!cache.has(path)) {
      const bytes = archive(path);
      cache.set(path, bytes && encodeImageUrl(bytes));
    }
    return cache.get(path);
  };
}

/** Returns the sheet's central topic, then its floating ("detached") topics. */
function readSheet(sheet: Data, loadImage: ImageLoader, context: ReadContext): Topic[] {
  const roots: Topic[] = [];
  const queue = [{ data: fieldAt(sheet, 'rootTopic'), siblings: roots }];
  for (const { data, siblings } of queue) {
    const topic = readTopic(data, loadImage, context);
    siblings.push(topic);
    const children = fieldAt(data, 'children');
    const groups = isBlock(children) ? [...children.entries] : [];
    // Ordinary ("attached") children come before summaries and callouts.
    groups.sort((a, b) => Number(b.key === 'attached') - Number(a.key === 'attached'));
    for (const { key, value } of groups) {
      for (const child of itemsAt(value)) {
        if (key === 'detached') context.report.skipped('positions of floating topics');
        queue.push({ data: child, siblings: key === 'detached' ? roots : topic.children });
      }
    }
  }
  readSides(roots[0], fieldAt(sheet, 'rootTopic'));
  return roots;
}

function readTopic(data: Data | undefined, loadImage: ImageLoader, context: ReadContext): Topic {
  const { report } = context;
  const topic = context.createTopic(readTitle(data));
  topic.id = textAt(data, 'id');
  topic.folded = textAt(data, 'branch') === 'folded';
  const label = textAt(data, 'labels');
  topic.tags = label ? [label] : itemsAt(data, 'labels').map(textOf);
  topic.color = colorAt(data, 'svg:fill');
  topic.colorSlot = parseColorSlot(readExtension(data, OWN_PROVIDER, 'color-slot'));
  topic.textColor = colorAt(data, 'fo:color');
  topic.branch = { color: colorAt(data, 'line-color') };
  addNote(topic, readNote(fieldAt(data, 'notes')));
  const href = textAt(data, 'href');
  if (href?.startsWith(ARCHIVE_SCHEME)) report.skipped('attached files');
  else topic.url = href?.startsWith(`${TOPIC_SCHEME}#`) ? href.slice(TOPIC_SCHEME.length) : href;
  const image = textAt(data, 'image', 'src');
  if (image?.startsWith(ARCHIVE_SCHEME)) {
    topic.image = loadImage(image.slice(ARCHIVE_SCHEME.length));
    if (!topic.image) report.skipped('pictures that are missing or of an unknown kind');
  } else if (image) addImage(topic, image, report);
  readExtras(topic, data, report);
  return topic;
}

function joinFields(pieces: readonly Data[], key: string): string {
  return pieces.map((piece) => textAt(piece, key) ?? '').join('');
}

function readTitle(data: Data | undefined): string {
  return textAt(data, 'title') || joinFields(itemsAt(data, 'attributedTitle'), 'text');
}

/** Returns a note as Markdown. Versions of XMind store a note in one or more of four forms. */
function readNote(notes: Data | undefined): string {
  const html = textAt(notes, 'realHTML', 'content') ?? '';
  const paragraphs = itemsAt(notes, 'html', 'content', 'paragraphs');
  const plain =
    textAt(notes, 'plain', 'content') ||
    joinFields(itemsAt(notes, 'ops', 'ops'), 'insert') ||
    paragraphs.map((paragraph) => joinFields(itemsAt(paragraph, 'spans'), 'text')).join('\n');
  return plain.trim() && !FORMATTED_NOTE.test(html) ? plain.trimEnd() : htmlToMarkdown(html);
}

/** Reads markers, comments and extensions, and reports the parts of a topic that Thinker has no place for. */
function readExtras(topic: Topic, data: Data | undefined, report: Report): void {
  for (const marker of itemsAt(data, 'markers')) {
    const name = textAt(marker, 'markerId') ?? '';
    if (name.startsWith('task-')) topic.done = name === 'task-done';
    if (name !== 'task-done' && name !== 'task-start') (topic.icons ??= []).push(name);
  }
  for (const comment of itemsAt(data, 'comments'))
    addAttribute(topic, 'comments', textAt(comment, 'content') ?? '');
  for (const extension of itemsAt(data, 'extensions')) {
    const provider = textAt(extension, 'provider') ?? '';
    const equation = textAt(extension, 'content', 'content');
    if (provider.includes('task')) readTask(topic, fieldAt(extension, 'content'), report);
    else if (provider.includes('mathJax') && equation) addAttribute(topic, 'equation', equation);
    else if (provider !== OWN_PROVIDER && !SETTINGS_EXTENSION.test(provider))
      report.skipped('extensions, such as audio notes and schedules');
  }
  report.skipped('boundaries', itemsAt(data, 'boundaries').length);
  if (fieldAt(data, 'numbering') !== undefined) report.skipped('automatic numberings');
  const style = fieldAt(data, 'style', 'properties');
  const hasOtherStyle =
    isBlock(style) && style.entries.some(({ key }) => !/^(?:svg:fill|fo:color|line-color)$/.test(key ?? ''));
  if (hasOtherStyle) report.skipped('fonts, shapes and borders');
}

/** Reads a task's assignee, dates and progress: a record, or from XMind 8 a list of `name` and `content` pairs. */
function readTask(topic: Topic, task: Data | undefined, report: Report): void {
  for (const { key, value } of isBlock(task) ? task.entries : []) {
    const name = key ?? textAt(value, 'name');
    const text = key === null ? textAt(value, 'content') : textAt(value);
    if (name === 'status') topic.done = text === 'done';
    else if (name && text) addAttribute(topic, name, text);
    else report.skipped('details of tasks, such as dependencies');
    if (key === null && name === 'progress') topic.done = text === '100';
  }
}

/** Returns only hex colours: XMind also writes `none` and `inherited`. */
function colorAt(data: Data | undefined, property: string): string | undefined {
  const color = textAt(data, 'style', 'properties', property);
  return color?.startsWith('#') ? color : undefined;
}

function readCrossLink(data: Data): CrossLink {
  const hasArrow = (end: string, fallback: string): boolean =>
    !(textAt(data, 'style', 'properties', `arrow-${end}-class`) ?? fallback).endsWith('none');
  return {
    from: textAt(data, 'end1Id') ?? '',
    to: textAt(data, 'end2Id') ?? '',
    label: readTitle(data),
    color: colorAt(data, 'line-color'),
    arrow: arrowOf(hasArrow('begin', 'none'), hasArrow('end', 'triangle')),
  };
}

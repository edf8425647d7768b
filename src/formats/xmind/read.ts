/** Reads XMind workbooks: zip files that hold content.json, or content.xml up to XMind 8. */
import { isBlock, itemsOf, textOf, type Data } from '../../syntax/data.ts';
import { ReadError } from '../../syntax/problem.ts';
import { isZip } from '../../zip/signature.ts';
import type { Source } from '../codec.ts';
import { decodeText } from '../decoding/decode.ts';
import { FormatError } from '../errors.ts';
import { fieldAt, itemsAt, readJson, textAt } from '../json.ts';
import { markdownOfHtml } from '../markup/html-to-markdown.ts';
import { addPicture } from '../markup/rich-text.ts';
import { parseXml, type XmlElement } from '../markup/xml.ts';
import { dataUrlOf } from '../pictures.ts';
import type { Report } from '../report.ts';
import {
  addAttribute,
  addNote,
  arrowOf,
  type CrossLink,
  type Reading,
  type Topic,
  type TopicMap,
} from '../topics/topic.ts';
import { openArchive, type Archive } from './archive.ts';
import { sheetsOfLegacy } from './legacy.ts';

/** The schemes of URLs that lead to a file in the archive, and to a topic. */
export const PACKED = 'xap:';
export const TO_TOPIC = 'xmind:';

const FORMATTED_NOTE = /<(?:b|strong|i|em|a|[uo]l|h\d)[\s>]/;
const SETTINGS_EXTENSION = /^org\.xmind\.ui\.(?:map|skeleton)\./;

export function readXMind({ bytes }: Source, reading: Reading): TopicMap {
  if (!isZip(bytes)) throw new FormatError('An XMind file is a zip archive, and this is not one');
  const archive = openArchive(bytes);
  const sheets = sheetsOf(archive, reading.report).filter((sheet) => isBlock(fieldAt(sheet, 'rootTopic')));
  if (sheets.length === 0) throw new FormatError('The XMind file holds no sheet with a topic');
  const loadImage = createImageLoader(archive);
  const roots = sheets.flatMap((sheet) => {
    const topics = readSheet(sheet, loadImage, reading);
    const name = textAt(sheet, 'title');
    if (name && sheets.length > 1) addAttribute(topics[0], 'sheet', name);
    return topics;
  });
  return { roots, crossLinks: sheets.flatMap((sheet) => itemsAt(sheet, 'relationships').map(crossLinkOf)) };
}

function sheetsOf(archive: Archive, report: Report): Data[] {
  const part = <Parsed>(name: string, parse: (text: string) => Parsed): Parsed | undefined => {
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
  const json = part('content.json', (text) => readJson(text, report));
  if (json !== undefined) return isBlock(json) && json.kind === 'list' ? itemsOf(json) : [json];
  const xml = (name: string): XmlElement | undefined => part(name, (text) => parseXml(text, report, 'html'));
  const content = xml('content.xml');
  if (!content)
    throw new FormatError('This zip archive is not an XMind file: it has no content.json or content.xml');
  return sheetsOfLegacy({ content, styles: xml('styles.xml'), comments: xml('comments.xml') });
}

/** Returns the `data:` URL of an image in the archive, or undefined if it is missing or of an unknown type. */
type ImageLoader = (path: string) => string | undefined;

function createImageLoader(archive: Archive): ImageLoader {
  const cache = new Map<string, string | undefined>();
  return (path) => {
    if (!cache.has(path)) {
      const bytes = archive(path);
      cache.set(path, bytes && dataUrlOf(bytes));
    }
    return cache.get(path);
  };
}

/** Returns the sheet's central topic, then its floating ("detached") topics. */
function readSheet(sheet: Data, loadImage: ImageLoader, reading: Reading): Topic[] {
  const roots: Topic[] = [];
  const queue = [{ data: fieldAt(sheet, 'rootTopic'), siblings: roots }];
  for (const { data, siblings } of queue) {
    const topic = readTopic(data, loadImage, reading);
    siblings.push(topic);
    const children = fieldAt(data, 'children');
    const groups = isBlock(children) ? [...children.entries] : [];
    // Ordinary ("attached") children come before summaries and callouts.
    groups.sort((a, b) => Number(b.key === 'attached') - Number(a.key === 'attached'));
    for (const { key, value } of groups) {
      for (const child of itemsAt(value)) {
        if (key === 'detached') reading.report.skipped('positions of floating topics');
        queue.push({ data: child, siblings: key === 'detached' ? roots : topic.children });
      }
    }
  }
  return roots;
}

function readTopic(data: Data | undefined, loadImage: ImageLoader, reading: Reading): Topic {
  const { report } = reading;
  const topic = reading.topic(titleOf(data));
  topic.id = textAt(data, 'id');
  topic.folded = textAt(data, 'branch') === 'folded';
  const label = textAt(data, 'labels');
  topic.tags = label ? [label] : itemsAt(data, 'labels').map(textOf);
  topic.color = colorAt(data, 'svg:fill');
  topic.textColor = colorAt(data, 'fo:color');
  topic.branch = { color: colorAt(data, 'line-color') };
  addNote(topic, noteOf(fieldAt(data, 'notes')));
  const href = textAt(data, 'href');
  if (href?.startsWith(PACKED)) report.skipped('attached files');
  else topic.url = href?.startsWith(`${TO_TOPIC}#`) ? href.slice(TO_TOPIC.length) : href;
  const image = textAt(data, 'image', 'src');
  if (image?.startsWith(PACKED)) {
    topic.image = loadImage(image.slice(PACKED.length));
    if (!topic.image) report.skipped('pictures that are missing or of an unknown kind');
  } else if (image) addPicture(topic, image, report);
  readMarks(topic, data, report);
  return topic;
}

function joinedAt(pieces: readonly Data[], key: string): string {
  return pieces.map((piece) => textAt(piece, key) ?? '').join('');
}

function titleOf(data: Data | undefined): string {
  return textAt(data, 'title') || joinedAt(itemsAt(data, 'attributedTitle'), 'text');
}

/** Returns a note as Markdown. Versions of XMind store a note in one or more of four forms. */
function noteOf(notes: Data | undefined): string {
  const html = textAt(notes, 'realHTML', 'content') ?? '';
  const paragraphs = itemsAt(notes, 'html', 'content', 'paragraphs');
  const plain =
    textAt(notes, 'plain', 'content') ||
    joinedAt(itemsAt(notes, 'ops', 'ops'), 'insert') ||
    paragraphs.map((paragraph) => joinedAt(itemsAt(paragraph, 'spans'), 'text')).join('\n');
  return plain.trim() && !FORMATTED_NOTE.test(html) ? plain.trimEnd() : markdownOfHtml(html);
}

/** Reads markers, comments and extensions, and reports the parts of a topic that Thinker has no place for. */
function readMarks(topic: Topic, data: Data | undefined, report: Report): void {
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
    else if (!SETTINGS_EXTENSION.test(provider))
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

function crossLinkOf(data: Data): CrossLink {
  const hasArrow = (end: string, usual: string): boolean =>
    !(textAt(data, 'style', 'properties', `arrow-${end}-class`) ?? usual).endsWith('none');
  return {
    from: textAt(data, 'end1Id') ?? '',
    to: textAt(data, 'end2Id') ?? '',
    label: titleOf(data),
    color: colorAt(data, 'line-color'),
    arrow: arrowOf(hasArrow('begin', 'none'), hasArrow('end', 'triangle')),
  };
}

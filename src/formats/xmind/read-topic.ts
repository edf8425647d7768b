/** Reads what one topic holds: its text, note, link, picture, markers and extensions. */
import { isBlock, textOf, type Data } from '../../syntax/data.ts';
import { ownIcon } from '../../theme/foreign-icons.ts';
import { fieldAt, itemsAt, textAt } from '../json/read.ts';
import { htmlToMarkdown } from '../markup/html-to-markdown.ts';
import { addImage } from '../markup/rich-text.ts';
import type { Report } from '../report.ts';
import { addAttribute, addNote, parseColorSlot, type Topic } from '../topics/topic.ts';
import { MATHS_PROVIDER, NUMBERING_PROVIDER, OWN_PROVIDER, readExtension } from './extensions.ts';
import type { ImageLoader } from './images.ts';
import { lengthOf } from './style.ts';
import { equationOf, joinFields, readTitle } from './titles.ts';

/** The schemes of URLs that lead to a file in the archive, and to a topic. */
export const ARCHIVE_SCHEME = 'xap:';
export const TOPIC_SCHEME = 'xmind:';

const FORMATTED_NOTE = /<(?:b|strong|i|em|a|[uo]l|h\d)[\s>]/;
const SETTINGS_EXTENSION = /^org\.xmind\.ui\.(?:map|skeleton)\./;
const EXTENSIONS_READ_ELSEWHERE = new Set([OWN_PROVIDER, MATHS_PROVIDER, NUMBERING_PROVIDER]);

export function readTopic(
  topic: Topic,
  data: Data | undefined,
  loadImage: ImageLoader,
  report: Report,
): void {
  topic.id = textAt(data, 'id');
  topic.folded = textAt(data, 'branch') === 'folded';
  const label = textAt(data, 'labels');
  topic.tags = label ? [label] : itemsAt(data, 'labels').map(textOf);
  topic.colorSlot = parseColorSlot(readExtension(data, OWN_PROVIDER, 'color-slot'));
  addNote(topic, readNote(fieldAt(data, 'notes')));
  const href = textAt(data, 'href');
  if (href?.startsWith(ARCHIVE_SCHEME)) report.skipped('attached files');
  else topic.url = href?.startsWith(`${TOPIC_SCHEME}#`) ? href.slice(TOPIC_SCHEME.length) : href;
  readTitle(topic, data, report);
  const isPictureOfEquation = textAt(data, 'image', 'isMathJaxImage') === 'true' && equationOf(data);
  if (!isPictureOfEquation) readImage(topic, fieldAt(data, 'image'), loadImage, report);
  readExtras(topic, data, report);
}

function readImage(topic: Topic, image: Data | undefined, loadImage: ImageLoader, report: Report): void {
  const source = textAt(image, 'src');
  if (source?.startsWith(ARCHIVE_SCHEME)) {
    topic.image = loadImage(source.slice(ARCHIVE_SCHEME.length));
    if (!topic.image) report.skipped('pictures that are missing or of an unknown kind');
  } else if (source) addImage(topic, source, report);
  if (!topic.image) return;
  const width = lengthOf(textAt(image, 'width'));
  topic.imageWidth = width && Math.max(1, Math.round(width));
  if (topic.text !== '' && /^(?:left|right|bottom)$/.test(textAt(image, 'align') ?? ''))
    report.changed('pictures beside or below their text, put above it');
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

/** Reads markers, comments and extensions. */
function readExtras(topic: Topic, data: Data | undefined, report: Report): void {
  for (const marker of itemsAt(data, 'markers')) {
    const name = textAt(marker, 'markerId');
    if (name === 'task-done' || name === 'task-start') topic.done = name === 'task-done';
    else if (name) {
      const icon = ownIcon(name);
      if (!icon) report.changed('markers that Thinker lacks, kept by their names');
      (topic.icons ??= []).push(icon ?? name);
    }
  }
  for (const comment of itemsAt(data, 'comments'))
    addAttribute(topic, 'comments', textAt(comment, 'content') ?? '');
  for (const extension of itemsAt(data, 'extensions')) {
    const provider = textAt(extension, 'provider') ?? '';
    if (provider.includes('task')) readTask(topic, fieldAt(extension, 'content'), report);
    else if (!EXTENSIONS_READ_ELSEWHERE.has(provider) && !SETTINGS_EXTENSION.test(provider))
      report.skipped('extensions, such as audio notes and schedules');
  }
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

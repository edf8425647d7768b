/** Reads what a node says: its text, note, link, picture and attributes. */
import { escapeNoteText, htmlToMarkdown } from '../markup/html-to-markdown.ts';
import { addPicture } from '../markup/rich-text.ts';
import { childNamed, childrenNamed, type XmlElement } from '../markup/xml.ts';
import type { Report } from '../report.ts';
import { addAttribute, addNote, parseColorSlot, type Topic } from '../topics/topic.ts';
import { readNote, unwrapRichContent } from './notes.ts';
import type { StyledNode } from './read-style.ts';
import { HTML_START, readText, unwrapLiteral, type NodeText } from './text.ts';
import { OWN, SIDES } from './vocabulary.ts';

/** Elements and hooks that need no warning here: they are read elsewhere, repeat others, or hold the tool's settings. */
const OTHER_ELEMENTS = new Set([
  'node',
  'arrowlink',
  'edge',
  'font',
  'icon',
  'cloud',
  'linktarget',
  'attribute_layout',
]);
const OTHER_HOOKS =
  /MapStyle|Automatic|CreationModification|AlwaysUnfolded|FirstGroupNode|SummaryNode|FreeNode/;

export function readContent(node: StyledNode, report: Report): void {
  const { element, topic } = node;
  const { attributes } = element;
  topic.url = attributes.get('LINK');
  topic.folded = attributes.get('FOLDED')?.toLowerCase() === 'true';
  topic.tags = attributes.get('TAGS')?.split('\n').filter(Boolean);
  topic.side = SIDES.read(attributes.get('POSITION'));
  topic.colorSlot = parseColorSlot(attributes.get(OWN.colorSlot));
  const equations = childrenNamed(element, 'hook').map((hook) => hook.attributes.get('EQUATION')?.trim());
  readText(topic, nodeTextOf(node, report), equations.find(Boolean), report);
  if (attributes.has('ENCRYPTED_CONTENT')) report.skipped('encrypted branches');
  for (const child of element.children) {
    if (child.name === 'richcontent') readRichContent(child, topic, report);
    else if (child.name === 'hook') readHook(child, topic, report);
    else if (child.name === 'attribute') readAttribute(child, topic);
    else if (!OTHER_ELEMENTS.has(child.name)) report.skipped(`<${child.name}> elements`);
  }
}

function nodeTextOf({ element, resolved }: StyledNode, report: Report): NodeText {
  const { attributes } = element;
  const source = attributes.get('TEXT') ?? attributes.get('LOCALIZED_TEXT') ?? '';
  const rich = childrenNamed(element, 'richcontent').findLast((each) => typeOf(each) === 'NODE');
  const content = rich && unwrapRichContent(rich.text, report);
  const isBlank =
    !content || (content.isHtml ? !/<img|(?:^|>)\s*[^\s<]/i.test(content.source) : content.source === '');
  const [bold, italic, strike] = ['BOLD', 'ITALIC', 'STRIKETHROUGH'].map(
    (name) => resolved(name, 'font') === 'true',
  );
  return {
    ...(isBlank ? { source, isHtml: HTML_START.test(source) } : content),
    format: resolved('FORMAT'),
    emphasis: { bold, italic, strike },
    markup: attributes.get(OWN.markup),
  };
}

function typeOf({ attributes }: XmlElement): string {
  return attributes.get('TYPE') ?? 'NODE';
}

function readRichContent(element: XmlElement, topic: Topic, report: Report): void {
  if (typeOf(element) === 'NODE') return;
  const content = readNote(element, report);
  if (typeOf(element) === 'NOTE') addNote(topic, content);
  else if (content.trim() !== '') addAttribute(topic, 'details', content);
}

function readAttribute({ attributes }: XmlElement, topic: Topic): void {
  // A leading apostrophe only tells Freeplane that the value is no formula.
  const value = attributes.get('VALUE')?.replace(/^'(?=[='])/, '') ?? '';
  addAttribute(topic, unwrapLiteral(attributes.get('NAME') ?? ''), unwrapLiteral(value));
}

/** A <hook> holds a plug-in's data: notes in old files, images and equations among others. */
function readHook(hook: XmlElement, topic: Topic, report: Report): void {
  const name = hook.attributes.get('NAME') ?? '';
  const imageUrl = hook.attributes.get('URI');
  const note = childNamed(hook, 'text')?.text ?? '';
  if (name.includes('NodeNote'))
    addNote(topic, HTML_START.test(note) ? htmlToMarkdown(note) : escapeNoteText(note));
  else if (imageUrl) addPicture(topic, { source: imageUrl, alt: '' }, report);
  else if (name === 'NodeConditionalStyles') report.skipped('styles that depend on a condition');
  else if (!hook.attributes.has('EQUATION') && !OTHER_HOOKS.test(name))
    report.skipped('plug-in data, such as reminders');
  if (imageUrl && topic.image && Number(hook.attributes.get('SIZE') ?? 1) !== 1)
    report.skipped('sizes of pictures');
}

/** Reads what one topic holds: its text, style, note, links, picture, icons and task. */
import type { Run, RunStyle } from '../../markup/runs.ts';
import { unusualTextColor } from '../markup/html-style.ts';
import { htmlToMarkdown } from '../markup/html-to-markdown.ts';
import { setRichText } from '../markup/rich-text.ts';
import type { XmlElement } from '../markup/xml.ts';
import type { Report } from '../report.ts';
import { addIcon, addPriority, addProgress } from '../topics/task-markers.ts';
import { addAttribute, addNote, type Topic } from '../topics/topic.ts';
import type { ImageLoader } from '../xmind/images.ts';
import { colorOf, elementAt, elementsAt, valueOf } from './elements.ts';

const ARCHIVE_SCHEME = 'mmarch://';
const PIXELS_PER_MILLIMETRE = 96 / 25.4;
const SHAPES: ReadonlyMap<string | undefined, string> = new Map(
  Object.entries({
    None: 'text',
    Line: 'line',
    Rectangle: 'box',
    RoundedRectangle: 'box',
    Capsule: 'bubble',
    Hexagon: 'hexagon',
    Circle: 'circle',
    Oval: 'circle',
    Diamond: 'diamond',
  }),
);
const ICONS: ReadonlyMap<string, string> = new Map(
  `SmileyHappy=🙂 SmileyNeutral=😐 SmileySad=🙁 SmileyAngry=😠 SmileyScreaming=😱 Clock=⏰ Calendar=📅 Letter=✉️ Email=📧
  Mailbox=📫 Megaphone=📣 House=🏠 Rolodex=📇 Dollar=💲 Euro=💶 FlagRed=flag-red FlagBlue=flag-blue FlagGreen=flag-green
  FlagBlack=flag-gray FlagOrange=flag-orange FlagYellow=flag-yellow FlagPurple=flag-purple TrafficLightsRed=🚦
  Resource1=person-blue Resource2=person-red PadlockLocked=🔒 PadlockUnlocked=🔓 ArrowUp=⬆️ ArrowRight=➡️ ArrowLeft=⬅️
  ArrowDown=⬇️ TwoEndArrow=↔️ Phone=📞 Cellphone=📱 Camera=📷 Fax=📠 Stop=🛑 ExclamationMark=❗ QuestionMark=❓
  ThumbsUp=👍 ThumbsDown=👎 OnHold=⏸️ Hourglass=⏳ Emergency=🚨 NoEntry=⛔ Bomb=💣 Key=🔑 Glasses=👓 JudgeHammer=🔨
  Rocket=🚀 Scales=⚖️ Redo=🔄 Lightbulb=💡 CoffeeCup=☕ TwoFeet=👣 Meeting=👥 Check=✅ Note=📝 Book=📖
  MagnifyingGlass=🔍 Information=ℹ️ Folder=📁`
    .split(/\s+/)
    .map((pair) => pair.split('=') as [string, string]),
);
/** The property for each attribute of a task. */
const TASK_DETAILS = {
  StartDate: 'start',
  DeadlineDate: 'due',
  Resources: 'resources',
  Categories: 'categories',
  DurationHours: 'hours',
};
const LOST_ELEMENTS = [
  [['AttachmentGroup'], 'attached files'],
  [['OneInkSketch'], 'ink sketches'],
  [['BusinessDataGroup', 'TableBusinessDataGroup'], 'spreadsheets inside topics'],
  [['NotesGroup', 'NotesData'], 'pictures in notes'],
] as const;

export function readTopic(topic: Topic, element: XmlElement, loadImage: ImageLoader, report: Report): void {
  topic.id = valueOf(element, 'OId');
  readText(topic, elementAt(element, 'Text'), report);
  topic.folded = valueOf(elementAt(element, 'TopicViewGroup', 'Collapsed'), 'Collapsed') === 'true';
  topic.color = colorOf(elementAt(element, 'Color'), 'FillColor');
  const lineColor = colorOf(elementAt(element, 'Color'), 'LineColor');
  if (lineColor) topic.branch = { color: lineColor };
  const shape = valueOf(elementAt(element, 'SubTopicShape'), 'SubTopicShape');
  topic.shape = SHAPES.get(shape);
  if (shape && !topic.shape) report.skipped('shapes that Thinker lacks');
  const boundary = elementAt(element, 'OneBoundary', 'Boundary');
  if (boundary) topic.boundary = { color: colorOf(elementAt(boundary, 'Color'), 'LineColor') };
  const note = elementAt(element, 'NotesGroup', 'NotesXhtmlData');
  const html = (elementAt(note, 'html')?.text ?? '').replace(/<img [^<>]*mmnotes:[^<>]*>/g, '');
  addNote(topic, htmlToMarkdown(html) || (valueOf(note, 'PreviewPlainText') ?? ''));
  readLinks(topic, element);
  readImage(topic, elementAt(element, 'OneImage', 'Image'), loadImage, report);
  readMarkers(topic, element, report);
  readProperties(topic, element);
  for (const [path, things] of LOST_ELEMENTS) report.skipped(things, elementsAt(element, ...path).length);
}

function readText(topic: Topic, element: XmlElement | undefined, report: Report): void {
  const text = valueOf(element, 'PlainText') ?? '';
  const font = elementAt(element, 'Font');
  const styleOf = (range: XmlElement | undefined): RunStyle => {
    const has = (name: string): true | undefined =>
      (valueOf(range, name) ?? valueOf(font, name)) === 'true' || undefined;
    return { bold: has('Bold'), italic: has('Italic'), strike: has('Strikethrough') };
  };
  const runs: Run[] = [];
  let at = 0;
  const addUpTo = (end: number, range?: XmlElement): void => {
    if (!(end > at)) return;
    runs.push({ ...styleOf(range), text: text.slice(at, end) });
    at = end;
  };
  for (const range of elementsAt(element, 'FontRange')) {
    addUpTo(Number(valueOf(range, 'From')));
    addUpTo(Number(valueOf(range, 'To')), range);
  }
  addUpTo(text.length);
  setRichText(topic, { blocks: [{ kind: 'paragraph', runs }] }, report);
  topic.textColor = unusualTextColor(colorOf(font, 'Color'));
  if (valueOf(font, 'Size') || valueOf(font, 'Name')) report.skipped('fonts and their sizes');
}

/** A link to a topic of the same map is an XPointer that names its `OId`. */
function readLinks(topic: Topic, element: XmlElement): void {
  for (const link of [
    ...elementsAt(element, 'Hyperlink'),
    ...elementsAt(element, 'HyperlinkGroup', 'IndexedHyperlink'),
  ]) {
    const address = valueOf(link, 'Url') ?? valueOf(elementAt(link, 'Hyperlink'), 'Url');
    const url = address?.replace(/^#xpointer\(.*@OId='([^']*)'.*/, '#$1');
    topic.url ??= url;
    if (url && url !== topic.url) addAttribute(topic, 'other links', url);
  }
}

function readImage(
  topic: Topic,
  image: XmlElement | undefined,
  loadImage: ImageLoader,
  report: Report,
): void {
  if (!image) return;
  // Beside a metafile, which browsers cannot show, there is a PNG.
  for (const data of [...elementsAt(image, 'ImageData'), ...elementsAt(image, 'AlternateImageData')]) {
    const uri = elementAt(data, 'Uri')?.text.trim() ?? '';
    const base64 = elementAt(data, 'Base64')?.text.replace(/\s/g, '');
    if (uri.startsWith(ARCHIVE_SCHEME)) topic.image ??= loadImage(uri.slice(ARCHIVE_SCHEME.length));
    else if (base64 && valueOf(data, 'ImageType') === 'PngImage')
      topic.image ??= `data:image/png;base64,${base64}`;
  }
  const width = Math.round(Number(valueOf(elementAt(image, 'ImageSize'), 'Width')) * PIXELS_PER_MILLIMETRE);
  if (!topic.image) report.skipped('pictures that are missing or of an unknown kind');
  else if (width > 0 && Number.isFinite(width)) topic.imageWidth = width;
}

function readMarkers(topic: Topic, element: XmlElement, report: Report): void {
  const task = elementAt(element, 'Task');
  addPriority(topic, Number(valueOf(task, 'TaskPriority')?.replace('Prio', '')));
  addProgress(topic, Number(valueOf(task, 'TaskPercentage')) / 100);
  for (const [attribute, name] of Object.entries(TASK_DETAILS)) {
    const value = valueOf(task, attribute);
    if (value) addAttribute(topic, name, value.replace(/T00:00:00$/, ''));
  }
  for (const icon of elementsAt(element, 'IconsGroup', 'Icons', 'Icon')) {
    const own = ICONS.get(valueOf(icon, 'IconType') ?? '');
    if (own) addIcon(topic, own);
    else report.skipped('icons that Thinker lacks');
  }
  topic.tags = elementsAt(element, 'TextLabels', 'TextLabel').flatMap(
    (tag) => valueOf(tag, 'TextLabelName') ?? [],
  );
}

function readProperties(topic: Topic, element: XmlElement): void {
  for (const comment of elementsAt(element, 'Comments', 'Comment'))
    addAttribute(topic, 'comments', valueOf(comment, 'Text') ?? '');
  const groups = elementsAt(
    element,
    'BusinessDataGroup',
    'CustomPropertiesBusinessData',
    'CustomPropertyGroup',
  );
  for (const group of groups) {
    for (const inner of elementsAt(group, 'CustomPropertyGroup')) groups.push(inner);
    for (const property of elementsAt(group, 'CustomProperty')) {
      const holder = elementAt(property, 'CustomPropertyValue');
      const [name, value] = [
        valueOf(property, 'CustomPropertyName'),
        valueOf(holder, valueOf(holder, 'Type') ?? 'Text'),
      ];
      if (name && value) addAttribute(topic, name, value.replace(/(?<=^-?\d+)\.0*$/, ''));
    }
  }
}

/** Reads what one topic holds: its text, style, icons and tags. */
import { textOf, type Data } from '../../syntax/data.ts';
import { colorAt, readAttachments, readOtherFields } from '../json/data-tree.ts';
import { fieldAt, itemsAt, textAt } from '../json/read.ts';
import { htmlToRichText } from '../markup/html-to-rich-text.ts';
import { plainText, setRichText, withStyle } from '../markup/rich-text.ts';
import { fontOfTypeface } from '../markup/typefaces.ts';
import type { Report } from '../report.ts';
import { addIcon, addPriority, addProgress } from '../topics/task-markers.ts';
import { scaleText } from '../topics/text-scale.ts';
import type { Topic } from '../topics/topic.ts';

const SHAPES: ReadonlyMap<string | undefined, string> = new Map([
  ['rectangle', 'box'],
  ['roundedRectangle', 'bubble'],
  ['ellipse', 'circle'],
  ['circle', 'circle'],
  ['diamond', 'diamond'],
  ['outerTriangularRectangle', 'hexagon'],
]);
const USUAL_FONT_SIZES = [16, 16, 14];
const KNOWN_FIELD =
  /^(?:u?id|text|richText|resetRichText|needUpdate|isActive|activeStyle|expand|dir|note|hyperlink(?:Title)?|image(?:Title|Size)?|imgMap|icon|tag|generalization|range|outerFrame|associativeLine\w+|color|fillColor|lineColor|shape|font(?:Family|Size|Weight|Style)|textDecoration|customTextWidth)$/;
const LOST_FIELDS = [
  [/^custom(?:Left|Top)$/, 'places of topics that were moved by hand'],
  [/^attachment/, 'attached files'],
  [/^border/, 'borders'],
  [
    /^(?:line|padding|gradient|(?:start|end)(?:Color|Dir)|textAlign|showLineMarker|\w+Placement)/,
    'other styles of topics',
  ],
] as const;

/** `images` holds the pictures that topics name by a key. */
export function readTopic(
  topic: Topic,
  data: Data | undefined,
  depth: number,
  images: ReadonlyMap<string | null, string>,
  report: Report,
): void {
  const text = textAt(data, 'text') ?? '';
  // Some files lack the flag on texts that were typed in the rich editor.
  const isHtml = fieldAt(data, 'richText') === true || /^<p[ >][^]*<\/p>$/.test(text);
  const style = {
    bold: textAt(data, 'fontWeight') === 'bold' || undefined,
    italic: textAt(data, 'fontStyle') === 'italic' || undefined,
    strike: textAt(data, 'textDecoration') === 'line-through' || undefined,
  };
  if (textAt(data, 'textDecoration') === 'underline') report.skipped('underlines');
  setRichText(topic, withStyle(isHtml ? htmlToRichText(text) : plainText(text), style), report);
  const image = textAt(data, 'image');
  readAttachments(topic, data, images.get(image ?? '') ?? image, report);
  topic.id = textAt(data, 'uid') ?? textAt(data, 'id');
  topic.folded = fieldAt(data, 'expand') === false;
  topic.tags = itemsAt(data, 'tag').map((tag) => textAt(tag, 'text') ?? textOf(tag));
  for (const icon of itemsAt(data, 'icon')) readIcon(topic, textOf(icon), report);
  readStyle(topic, data, depth, report);
  readOtherFields(topic, data, KNOWN_FIELD, LOST_FIELDS, report);
}

function readIcon(topic: Topic, name: string, report: Report): void {
  const [family, number] = name.split('_');
  if (family === 'progress' && Number(number) > 0) addProgress(topic, Number(number) / 8);
  else if (family !== 'priority' || !addPriority(topic, Number(number))) {
    addIcon(topic, name);
    report.changed('icons that Thinker lacks, kept by their names');
  }
}

function readStyle(topic: Topic, data: Data | undefined, depth: number, report: Report): void {
  topic.color = colorAt(data, 'fillColor');
  topic.textColor ??= colorAt(data, 'color');
  const lineColor = colorAt(data, 'lineColor');
  if (lineColor) for (const child of topic.children) child.branch = { color: lineColor };
  const shape = textAt(data, 'shape');
  topic.shape = SHAPES.get(shape);
  if (shape && !topic.shape) report.skipped('shapes that Thinker lacks');
  const font = fontOfTypeface(textAt(data, 'fontFamily') ?? '');
  if (font !== 'sans') topic.font ??= font;
  const width = Math.round(Number(textAt(data, 'customTextWidth')));
  if (width > 0 && Number.isFinite(width)) topic.textWidth = width;
  const size = Number(textAt(data, 'fontSize'));
  if (size > 0)
    scaleText(topic, size / USUAL_FONT_SIZES[Math.min(depth, 2)], { theme: undefined, depth }, report);
}

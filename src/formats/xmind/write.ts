/** Writes the workbook of XMind Zen and later: one sheet, with free nodes as floating topics. */
import { strToU8, zipSync } from 'fflate';
import type { FileContent } from '../codec.ts';
import type { Report } from '../report.ts';
import type { WriteContext } from '../topics/from-world.ts';
import { arrowEnds, walk, type CrossLink, type Topic, type TopicMap, type Visit } from '../topics/topic.ts';
import { decodeImageUrl } from './images.ts';
import { ARCHIVE_SCHEME, TOPIC_SCHEME } from './read.ts';
import { OWN_PROVIDER, toExtension, UNBALANCED_MAP, writeSides } from './sides.ts';

/** The ids of XMind's own icons, which it calls markers. */
const MARKER = /^(?:priority|task|flag|star|people|tag|smiley|arrow|symbol|month|week)-[\w-]+$|^c_s[iy]mbol/;
/** Fixed, so that the same map gives the same bytes. */
const FILE_TIME = new Date(2020, 0, 1);
/** Roughly the height that XMind gives a leaf. It is used to keep floating topics from overlapping. */
const ROW_HEIGHT = 40;

export function writeXMind({ roots, crossLinks }: TopicMap, { report }: WriteContext): FileContent {
  const files: Record<string, Uint8Array> = {};
  const pathByImage = new Map<string, string | undefined>();
  const storeImage = ({ image }: Topic): object | undefined => {
    if (!image) return undefined;
    if (!pathByImage.has(image)) {
      const file = decodeImageUrl(image);
      const path = `resources/picture-${pathByImage.size + 1}.${file?.extension}`;
      if (file) files[path] = file.bytes;
      pathByImage.set(image, file && path);
    }
    const path = pathByImage.get(image);
    if (!path) report.skipped('pictures of an unknown kind');
    return path ? { src: ARCHIVE_SCHEME + path } : undefined;
  };

  const [title, ...free] = roots;
  const stringifyTopics = (topics: readonly Topic[], positions: readonly object[] = []): string => {
    // JSON.stringify would overflow the stack on a deep map, so it is given one topic at a time.
    const pieces: string[] = [];
    const open = ({ topic, depth, index }: Visit): void => {
      const position = depth === 0 ? positions[index] : undefined;
      if (index > 0) pieces.push(',');
      pieces.push(toUnclosedJson({ ...toFields(topic, report), image: storeImage(topic), position }));
      if (topic.children.length > 0) pieces.push(',"children":{"attached":[');
    };
    walk(topics, open, ({ topic }) => pieces.push(topic.children.length > 0 ? ']}}' : '}'));
    return `[${pieces.join('')}]`;
  };
  const { ordered, extensions } = writeSides(title.children);
  const central = toUnclosedJson({
    ...toFields(title, report),
    image: storeImage(title),
    structureClass: UNBALANCED_MAP,
    extensions,
  });
  const children = `{"attached":${stringifyTopics(ordered)},"detached":${stringifyTopics(free, positionsBelow(title, free))}}`;
  const relationships = crossLinks.map(toRelationship);
  const sheet = toUnclosedJson({ id: 'sheet', class: 'sheet', title: title.text, relationships });

  files['content.json'] = strToU8(`[${sheet},"rootTopic":${central},"children":${children}}}]`);
  files['metadata.json'] = strToU8(JSON.stringify({ creator: { name: 'Thinker' } }));
  const entries = Object.fromEntries(Object.keys(files).map((name) => [name, {}]));
  files['manifest.json'] = strToU8(JSON.stringify({ 'file-entries': entries }));
  return zipSync(files, { mtime: FILE_TIME });
}

/** Returns an object's JSON without the closing brace, so that more fields can follow. */
function toUnclosedJson(fields: object): string {
  return JSON.stringify(fields).slice(0, -1);
}

function toFields(topic: Topic, report: Report): object {
  const { id, text, folded, note, url, tags, icons = [], done } = topic;
  const markers = icons.filter((icon) => MARKER.test(icon));
  report.skipped('icons that XMind does not have', icons.length - markers.length);
  const showsProgress = !done && markers.some((marker) => marker.startsWith('task-'));
  if (done !== undefined && !showsProgress) markers.push(done ? 'task-done' : 'task-start');
  const colors = { 'svg:fill': topic.color, 'fo:color': topic.textColor, 'line-color': topic.branch?.color };
  return {
    id,
    class: 'topic',
    title: text,
    branch: folded ? 'folded' : undefined,
    notes: note && { plain: { content: note } },
    href: url?.startsWith('#') ? TOPIC_SCHEME + url : url,
    labels: tags,
    markers: markers.length > 0 ? markers.map((markerId) => ({ markerId })) : undefined,
    style: toStyle(id, colors),
    extensions: topic.colorSlot && [toExtension(OWN_PROVIDER, 'color-slot', topic.colorSlot)],
  };
}

function toStyle(ownerId: Topic['id'], properties: object): object | undefined {
  return Object.values(properties).some(Boolean) ? { id: `${ownerId}-style`, properties } : undefined;
}

function toRelationship({ from, to, label, color, arrow }: CrossLink, index: number): object {
  const id = `relationship-${index + 1}`;
  const { atStart, atEnd } = arrowEnds(arrow ?? 'to');
  const style = toStyle(id, {
    'line-color': color,
    'arrow-begin-class': atStart ? 'org.xmind.arrowShape.triangle' : undefined,
    'arrow-end-class': atEnd ? undefined : 'org.xmind.arrowShape.none',
  });
  return { id, end1Id: from, end2Id: to, title: label, style };
}

/** Returns positions that put the floating topics in a column below the title's tree. */
function positionsBelow(title: Topic, free: readonly Topic[]): object[] {
  const halfHeight = (root: Topic): number => {
    let rows = 2;
    walk([root], ({ topic }) => (rows += topic.children.length === 0 ? 1 : 0));
    return (rows * ROW_HEIGHT) / 2;
  };
  let bottom = free.length > 0 ? halfHeight(title) : 0;
  return free.map((topic) => {
    const half = halfHeight(topic);
    bottom += 2 * half;
    return { x: 0, y: bottom - half };
  });
}

/** Writes the workbook of XMind Zen and later: one sheet, with free nodes as floating topics. */
import { strToU8, zipSync } from 'fflate';
import { readImageSize } from '../../layout-model/style/image-size.ts';
import { ownIcon, xmindMarker } from '../../theme/foreign-icons.ts';
import type { FileContent } from '../codec.ts';
import { Report } from '../report.ts';
import type { WriteContext } from '../topics/from-world.ts';
import { levelOf } from '../topics/text-scale.ts';
import { walk, type Topic, type TopicMap } from '../topics/topic.ts';
import { MATHS_PROVIDER, OWN_PROVIDER, toExtension } from './extensions.ts';
import { splitSummaries, writeGroupings } from './groupings.ts';
import { decodeImageUrl } from './images.ts';
import { writeNumbering } from './numbering.ts';
import { ARCHIVE_SCHEME, TOPIC_SCHEME } from './read-topic.ts';
import { writeRelationship } from './relationships.ts';
import { writeSides, writeStructure } from './structures.ts';
import { toStyle } from './style.ts';
import { writeTheme } from './themes.ts';
import { writeTitle } from './titles.ts';
import { writeTopicStyle } from './topic-style.ts';

/** The ids of XMind's own icons, which it calls markers. */
const MARKER = /^(?:priority|task|flag|star|people|tag|smiley|arrow|symbol|month|week)-[\w-]+$|^c_s[iy]mbol/;
/** Fixed, so that the same map gives the same bytes. */
const FILE_TIME = new Date(2020, 0, 1);
/** Roughly the height that XMind gives a leaf. It is used to keep floating topics from overlapping. */
const ROW_HEIGHT = 40;

type Files = Record<string, Uint8Array>;

/** A topic that is still to be written. `kind` is XMind's name for the list that it is in. */
interface Pending {
  readonly topic: Topic;
  readonly kind: 'central' | 'attached' | 'summary' | 'detached';
  readonly parent?: Topic;
  readonly depth: number;
}

export function writeXMind({ roots, crossLinks }: TopicMap, context: WriteContext): FileContent {
  const files: Files = {};
  const [title] = roots;
  const sheet = toUnclosedJson({
    id: 'sheet',
    class: 'sheet',
    title: writeTitle(title, new Report()).title,
    theme: writeTheme(title.theme),
    relationships: crossLinks.map(writeRelationship),
  });
  files['content.json'] = strToU8(`[${sheet},"rootTopic":${stringifyTopics(roots, files, context)}}]`);
  files['metadata.json'] = strToU8(JSON.stringify({ creator: { name: 'Thinker' } }));
  const entries = Object.fromEntries(Object.keys(files).map((name) => [name, {}]));
  files['manifest.json'] = strToU8(JSON.stringify({ 'file-entries': entries }));
  return zipSync(files, { mtime: FILE_TIME });
}

/** JSON.stringify would overflow the stack on a deep map, so it is given one topic at a time. */
function stringifyTopics([title, ...free]: readonly Topic[], files: Files, context: WriteContext): string {
  const { report } = context;
  const storeImage = createImageStore(files, report);
  const positions = positionsOf(title, free);
  const pieces: string[] = [];
  const stack: (Pending | string)[] = [{ topic: title, kind: 'central', depth: 0 }];
  for (let next = stack.pop(); next !== undefined; next = stack.pop()) {
    if (typeof next === 'string') {
      pieces.push(next);
      continue;
    }
    const { topic, kind, parent, depth } = next;
    const structureClass = writeStructure(topic, kind, report);
    const { attached, summaries } = splitSummaries(topic.children);
    const sides = writeSides(attached, structureClass);
    const { style, tex, source, ...titleFields } = writeTitle(topic, report);
    const equation = tex && { provider: MATHS_PROVIDER, content: { content: tex } };
    const own = { 'color-slot': topic.colorSlot, sides: sides.pattern, theme: topic.theme, markup: source };
    const extensions = [sides.extension, equation, toTask(topic), toExtension(OWN_PROVIDER, own)].filter(
      Boolean,
    );
    if (topic.position && kind !== 'detached') report.skipped('positions of nodes in branches');
    const fields = {
      id: topic.id,
      class: 'topic',
      ...titleFields,
      ...toContentFields(topic, report),
      image: storeImage(topic),
      style: toStyle(topic.id, {
        ...style,
        ...writeTopicStyle(topic, levelOf(title.theme, depth).shape, context),
      }),
      structureClass,
      position: positions.get(topic),
      numbering: writeNumbering(topic, parent, report),
      ...writeGroupings(topic, sides.ordered, kind === 'attached', report),
      extensions: extensions.length > 0 ? extensions : undefined,
    };
    pieces.push(toUnclosedJson(fields));

    const lists = [
      ['attached', sides.ordered],
      ['summary', summaries],
      ['detached', kind === 'central' ? free : []],
    ] as const;
    const rest: (Pending | string)[] = [];
    for (const [list, children] of lists) {
      for (const [index, child] of children.entries()) {
        const opening = index > 0 ? ',' : `${rest.length > 0 ? '],' : ',"children":{'}"${list}":[`;
        rest.push(opening, { topic: child, kind: list, parent: topic, depth: depth + 1 });
      }
    }
    stack.push(rest.length > 0 ? ']}}' : '}');
    for (const item of rest.reverse()) stack.push(item);
  }
  return pieces.join('');
}

/** Returns an object's JSON without the closing brace, so that more fields can follow. */
function toUnclosedJson(fields: object): string {
  return JSON.stringify(fields).slice(0, -1);
}

/** Returns a function that adds a topic's picture to the files, once, and returns the topic's `image`. */
function createImageStore(files: Files, report: Report): (topic: Topic) => object | undefined {
  const pathByImage = new Map<string, string | undefined>();
  return ({ image, imageWidth: width }) => {
    if (!image) return undefined;
    if (!pathByImage.has(image)) {
      const file = decodeImageUrl(image);
      const path = `resources/picture-${pathByImage.size + 1}.${file?.extension}`;
      if (file) files[path] = file.bytes;
      pathByImage.set(image, file && path);
    }
    const path = pathByImage.get(image);
    if (!path) {
      report.skipped('pictures of an unknown kind');
      return undefined;
    }
    const src = ARCHIVE_SCHEME + path;
    if (!width) return { src };
    const size = readImageSize(image);
    return { src, width, height: Math.max(1, Math.round((width * size.height) / size.width)) };
  };
}

function markersOf({ icons = [] }: Topic): string[] {
  return icons.flatMap((icon) => xmindMarker(icon) ?? (!ownIcon(icon) && MARKER.test(icon) ? icon : []));
}

/** XMind shows one task marker only, so beside one the tick is written as a to-do. */
function toTask(topic: Topic): object | undefined {
  if (topic.done === undefined || !markersOf(topic).some((marker) => marker.startsWith('task-')))
    return undefined;
  return { provider: 'org.xmind.ui.task', content: { status: topic.done ? 'done' : 'todo' } };
}

function toContentFields(topic: Topic, report: Report): object {
  const { folded, note, url, tags, icons = [], done } = topic;
  const markers = markersOf(topic);
  report.skipped('icons that XMind does not have', icons.length - markers.length);
  if (done !== undefined && !toTask(topic)) markers.push(done ? 'task-done' : 'task-start');
  return {
    branch: folded ? 'folded' : undefined,
    notes: note && { plain: { content: note } },
    href: url?.startsWith('#') ? TOPIC_SCHEME + url : url,
    labels: tags,
    markers: markers.length > 0 ? markers.map((markerId) => ({ markerId })) : undefined,
    customWidth: topic.textWidth,
  };
}

/** Returns the floating topics' positions, with y down. Those that have none go in a column below the title's tree. */
function positionsOf(title: Topic, free: readonly Topic[]): Map<Topic, object> {
  const halfHeight = (root: Topic): number => {
    let rows = 2;
    walk([root], ({ topic }) => (rows += topic.children.length === 0 ? 1 : 0));
    return (rows * ROW_HEIGHT) / 2;
  };
  let bottom = free.length > 0 ? halfHeight(title) : 0;
  return new Map(
    free.map((topic) => {
      if (topic.position) return [topic, { x: topic.position.x, y: -topic.position.y }];
      const half = halfHeight(topic);
      bottom += 2 * half;
      return [topic, { x: 0, y: bottom - half }];
    }),
  );
}

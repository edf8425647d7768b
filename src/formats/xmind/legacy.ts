/** Converts XMind 8's XML to the structure of the newer content.json, so that one reader serves both. */
import { MultiMap } from '../../util/multi-map.ts';
import { listOf, recordOf, type Data, type Entry } from '../../syntax/data.ts';
import { childNamed, childrenNamed, type XmlElement } from '../markup/xml.ts';

/** Takes the root elements of content.xml, styles.xml and comments.xml. */
export function convertLegacySheets(content: XmlElement, styles?: XmlElement, comments?: XmlElement): Data[] {
  const styleById = new Map<string | undefined, Data>();
  const themeById = new Map<string | undefined, Data>();
  for (const group of ['automatic-styles', 'styles']) {
    for (const style of childrenNamed(childNamed(styles, group), 'style')) {
      const properties = Object.fromEntries(style.children[0]?.attributes ?? []);
      styleById.set(style.attributes.get('id') ?? '', recordOf({ properties: recordOf(properties) }));
    }
  }
  for (const theme of childrenNamed(childNamed(styles, 'master-styles'), 'style')) {
    const parts = (theme.children[0]?.children ?? []).map(({ attributes }) => [
      attributes.get('style-family'),
      styleById.get(attributes.get('style-id')),
    ]);
    themeById.set(theme.attributes.get('id') ?? '', recordOf(Object.fromEntries(parts)));
  }
  const commentsById = new MultiMap<string | undefined, Data>();
  for (const comment of childrenNamed(comments, 'comment')) {
    const text = childNamed(comment, 'content')?.text;
    commentsById.add(comment.attributes.get('object-id') ?? '', recordOf({ content: text }));
  }

  /** Groups of children are converted from this queue, since recursion would overflow on a deep map. */
  const queue: { group: XmlElement; entries: Entry[] }[] = [];
  const enqueueGroup = (group: XmlElement): Entry => {
    const entries: Entry[] = [];
    queue.push({ group, entries });
    return { key: group.attributes.get('type') ?? 'attached', value: { kind: 'list', entries } };
  };
  const commonFields = (element: XmlElement): Record<string, Data | undefined> => ({
    id: element.attributes.get('id'),
    title: childNamed(element, 'title')?.text,
    style: styleById.get(element.attributes.get('style-id')),
  });
  const convertTopic = (topic: XmlElement): Data => {
    const entries = childrenNamed(childNamed(topic, 'children'), 'topics').map(enqueueGroup);
    return recordOf({
      ...commonFields(topic),
      ...convertDetails(topic),
      boundaries: mapItems(topic, 'boundaries', (boundary) =>
        recordOf({ ...commonFields(boundary), range: boundary.attributes.get('range') }),
      ),
      comments: listOf([...commentsById.get(topic.attributes.get('id'))]),
      children: { kind: 'record', entries },
    });
  };

  const sheets = childrenNamed(content, 'sheet').map((sheet) => {
    const root = childNamed(sheet, 'topic');
    const relationships = mapItems(sheet, 'relationships', (link) => {
      const ends = { end1Id: link.attributes.get('end1'), end2Id: link.attributes.get('end2') };
      return recordOf({ ...commonFields(link), ...ends });
    });
    return recordOf({
      ...commonFields(sheet),
      theme: themeById.get(sheet.attributes.get('theme')),
      legend: recordOf({ visibility: childNamed(sheet, 'legend')?.attributes.get('visibility') }),
      rootTopic: root && convertTopic(root),
      relationships,
    });
  });
  for (const { group, entries } of queue) {
    for (const topic of childrenNamed(group, 'topic'))
      entries.push({ key: null, value: convertTopic(topic) });
  }
  return sheets;
}

function mapItems(parent: XmlElement, name: string, convert: (item: XmlElement) => Data): Data | undefined {
  const items = childNamed(parent, name)?.children;
  return items && listOf(items.map(convert));
}

function convertDetails(topic: XmlElement): Record<string, Data | undefined> {
  const notes = childNamed(topic, 'notes');
  const plain = childNamed(notes, 'plain')?.text;
  const html = childNamed(notes, 'html')?.text.replace(/(?<=\s)(?:xhtml|xlink):(?=\w+=)/g, '');
  const image = childNamed(topic, 'xhtml:img');
  const position = childNamed(topic, 'position');
  const coordinate = (axis: string): number => Number(position?.attributes.get(`svg:${axis}`) ?? 0);
  const numbering = childNamed(topic, 'numbering');
  return {
    position: position && recordOf({ x: coordinate('x'), y: coordinate('y') }),
    customWidth: childNamed(topic, 'title')?.attributes.get('svg:width'),
    branch: topic.attributes.get('branch'),
    structureClass: topic.attributes.get('structure-class'),
    href: topic.attributes.get('xlink:href'),
    image:
      image &&
      recordOf({
        src: image.attributes.get('xhtml:src'),
        width: image.attributes.get('svg:width'),
        align: image.attributes.get('align'),
      }),
    notes: notes && recordOf({ plain: recordOf({ content: plain }), realHTML: recordOf({ content: html }) }),
    labels: mapItems(topic, 'labels', (label) => label.text),
    markers: mapItems(topic, 'marker-refs', (ref) => recordOf({ markerId: ref.attributes.get('marker-id') })),
    summaries: mapItems(topic, 'summaries', ({ attributes }) =>
      recordOf({ range: attributes.get('range'), topicId: attributes.get('topic-id') }),
    ),
    extensions: mapItems(topic, 'extensions', (extension) => {
      const content = mapItems(extension, 'content', ({ name, text }) =>
        recordOf({ name, content: text.trim() }),
      );
      return recordOf({ provider: extension.attributes.get('provider'), content });
    }),
    numbering:
      numbering &&
      recordOf({
        numberFormat: numbering.attributes.get('number-format'),
        numberDepth: numbering.attributes.get('number-depth'),
        prependingNumbers: numbering.attributes.get('prepending-numbers'),
        prefix: childNamed(numbering, 'prefix')?.text,
        suffix: childNamed(numbering, 'suffix')?.text,
      }),
  };
}

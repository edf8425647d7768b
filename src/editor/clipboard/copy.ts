/** From the selection to what goes on the clipboard. */
import { writeTextOutline } from '../../formats/text-outline/text-outline.ts';
import { walk, type Topic } from '../../formats/topics/topic.ts';
import { EMPTY_ARRAY, isBlock, lookUp, textOf, type Entry } from '../../syntax/data.ts';
import { DEFAULT_FORMATTING, type LinkData, type NodeData } from '../../syntax/syntax-tree.ts';
import { writeSyntaxTree } from '../../syntax/write.ts';
import { captionOf, isReservedName, type Id } from '../../world/records.ts';
import { nodeDataOf } from '../../world/text/load.ts';
import { branchOf, outermost, parentOf, referencesTo, targetOf } from '../../world/tree.ts';
import type { World } from '../../world/world.ts';
import { imagesIn } from '../actions/images.ts';
import { removable, removeSelection, seatOf } from '../actions/moving.ts';
import { selectedEntities } from '../actions/selection.ts';
import type { Editor } from '../editor.ts';
import { bundleOf, htmlCarrying, type Bundle, type Clip, type Ties } from './clip.ts';

/** A node goes with the link that it hangs from. */
function rootsOf(world: World, ids: readonly Id[]): Id[] {
  const chosen = new Set(ids);
  // Putting ids in order is costly, and when all is selected nearly all are dropped here.
  const topmost = ids.filter((id) => !chosen.has(parentOf(world, id)));
  const seats = topmost.map((id) => seatOf(world, id).seat);
  return outermost(world, seats);
}

function linkDataOf(world: World, id: Id): LinkData {
  const waiting: [LinkData, readonly Id[]][] = [];
  const start = (linkId: Id): LinkData => {
    const { label, meta, props, links, target: held, comments, referenceComments } = world.link(linkId);
    const target = typeof held === 'string' ? held : nodeDataOf(world, held);
    const link = { label, meta, props, links: EMPTY_ARRAY, target, comments, referenceComments };
    waiting.push([link, links]);
    return link;
  };
  const root = start(id);
  for (const [link, links] of waiting) link.links = links.map(start);
  return root;
}

/** The branches with the pictures that they show, and what ties them to the rest of their world. */
export function gather(world: World, ids: readonly Id[]): { bundle: Bundle; ties: Ties } {
  const roots = rootsOf(world, ids);
  const mayBeTied = world.references.size > 0 || imagesIn(world.title).length > 0;
  const entities = mayBeTied ? roots.flatMap((root) => [...branchOf(world, root)]) : EMPTY_ARRAY;
  const inside = new Set(entities.map(({ id }) => id));
  const mentioned = new Set<string>();
  const ties: Ties = { outward: new Map(), inward: [] };
  for (const entity of entities) {
    // A formula may take a picture's name from a node's text.
    mentioned.add(textOf(lookUp(entity.props, 'image'))).add(captionOf(entity));
    if (entity.kind === 'link' && typeof entity.target === 'string' && !isReservedName(entity.target)) {
      const target = targetOf(world, entity);
      if (target === undefined || !inside.has(target)) ties.outward.set(entity.target, target);
    }
    for (const id of referencesTo(world, entity.id)) {
      const { meta, owner } = world.link(id);
      if (!meta && !inside.has(id)) ties.inward.push({ id, owner, link: linkDataOf(world, id) });
    }
  }

  const images = imagesIn(world.title).filter(({ key }) => mentioned.has(key ?? ''));
  const parts = roots.map((id) =>
    world.entity(id).kind === 'node' ? nodeDataOf(world, id) : linkDataOf(world, id),
  );
  return { bundle: bundleOf(parts, images), ties };
}

/** What a reader wants of a bundle: the nodes' texts, nested. A link that is copied alone gives its label. */
function topicsOf({ links }: Bundle): Topic[] {
  const roots: Topic[] = [];
  const waiting: [readonly LinkData[], Topic[]][] = [[links, roots]];
  for (const [held, topics] of waiting) {
    for (const { label, meta, target, links: further } of held) {
      if (meta && held !== links) continue;
      if (further.length > 0) waiting.push([further, topics]);
      if (typeof target !== 'string') {
        const done = lookUp(target.props, 'done');
        const isDone = typeof done === 'boolean' ? done : undefined;
        const topic = { text: textOf(target.value), children: [], done: isDone };
        topics.push(topic);
        waiting.push([target.links, topic.children]);
      } else if (held === links) topics.push({ text: textOf(label) || target, children: [] });
    }
  }
  return roots;
}

function escaped(text: string): string {
  return text.replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

function listOfTopics(topics: readonly Topic[]): string {
  const parts = ['<ul>'];
  walk(
    topics,
    ({ topic }) => parts.push(`<li>${escaped(topic.text)}${topic.children.length > 0 ? '<ul>' : ''}`),
    ({ topic }) => parts.push(topic.children.length > 0 ? '</ul></li>' : '</li>'),
  );
  return `${parts.join('')}</ul>`;
}

function clipOfBranches(editor: Editor, ids: readonly Id[]): Clip {
  const { bundle, ties } = gather(editor.world, ids);
  const holder: NodeData = {
    value: 'Copied from Thinker',
    props:
      bundle.images.length > 0 ? [{ key: '_images', value: { kind: 'record', entries: bundle.images } }] : [],
    links: bundle.links,
  };
  const source = writeSyntaxTree({
    kind: 'world',
    nodes: [holder],
    formatting: { ...DEFAULT_FORMATTING, compact: true },
  });
  editor.lastCopy = { source, ties };
  const topics = topicsOf(bundle);
  if (topics.length === 1 && topics[0].children.length === 0)
    return { text: topics[0].text, html: htmlCarrying(source, escaped(topics[0].text)) };
  return { text: writeTextOutline(topics), html: htmlCarrying(source, listOfTopics(topics)) };
}

/** Properties that are open as nodes are copied as the data that they stand for. */
function clipOfProperties({ state, layoutModel }: Editor): Clip | undefined {
  const properties = new Set(state.selection.flatMap((id) => layoutModel.tree.propertyNodes.get(id) ?? []));
  const texts = Array.from(properties, ({ step, value }) => {
    if (!isBlock(value) && properties.size === 1) return textOf(value);
    const entry: Entry = { key: typeof step === 'string' ? step : null, value };
    const data = { kind: entry.key === null ? 'list' : 'record', entries: [entry] } as const;
    return writeSyntaxTree({ kind: 'data', data, formatting: DEFAULT_FORMATTING });
  });
  return texts.length > 0 ? { text: texts.join(''), html: '' } : undefined;
}

function clipOf(editor: Editor, ids: readonly Id[]): Clip | undefined {
  return ids.length > 0 ? clipOfBranches(editor, ids) : clipOfProperties(editor);
}

export function copy(editor: Editor): Clip | undefined {
  editor.doc.flush();
  const ids = selectedEntities(editor).map(({ id }) => id);
  return clipOf(editor, ids);
}

/** Undefined if nothing could be cut, and the clipboard should then stay as it is. */
export function cut(editor: Editor): Clip | undefined {
  editor.doc.flush();
  const before = editor.lastCopy;
  const clip = clipOf(editor, removable(editor));
  if (removeSelection(editor, 'Cut')) return clip;
  editor.lastCopy = before;
  return undefined;
}

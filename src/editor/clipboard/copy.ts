/** Turns the selection into clipboard content: `.qtd` text for Thinker, and a nested list for other programs. */
import { writeTextOutline } from '../../formats/text-outline/text-outline.ts';
import { walk, type Topic } from '../../formats/topics/topic.ts';
import { storedWords } from '../../meta/caption-words.ts';
import { EMPTY_ARRAY, isBlock, lookUp, textOf, type Entry } from '../../syntax/data.ts';
import { DEFAULT_FORMATTING, type LinkData } from '../../syntax/syntax-tree.ts';
import { writeSyntaxTree } from '../../syntax/write.ts';
import { captionOf, isReservedName, type Id } from '../../world/records.ts';
import { nodeDataOf } from '../../world/text/load.ts';
import { branchOf, outermost, parentOf, referencesTo, targetOf } from '../../world/tree.ts';
import type { World } from '../../world/world.ts';
import { imagesIn } from '../actions/images.ts';
import { listingOf, removableIds, removeSelection } from '../actions/moving.ts';
import { selectedEntities } from '../actions/selection.ts';
import type { Editor } from '../editor.ts';
import {
  asLink,
  embedSource,
  type ClipboardContent,
  type CopiedBranches,
  type ExternalLinks,
} from './content.ts';

/** Returns the outermost of the ids, with each child node replaced by its parent link. */
function rootsOf(world: World, ids: readonly Id[]): Id[] {
  const chosen = new Set(ids);
  // `outermost` sorts, which is costly. After "Select all", this filter leaves it almost nothing to sort.
  const topmost = ids.filter((id) => !chosen.has(parentOf(world, id)));
  const listedIds = topmost.map((id) => listingOf(world, id).listedId);
  return outermost(world, listedIds);
}

function linkDataOf(world: World, id: Id): LinkData {
  const queue: [LinkData, readonly Id[]][] = [];
  const start = (linkId: Id): LinkData => {
    const { label, meta, props, links, target: to, comments, referenceComments } = world.link(linkId);
    const target = typeof to === 'string' ? to : nodeDataOf(world, to);
    const link = { label, meta, props, links: EMPTY_ARRAY, target, comments, referenceComments };
    queue.push([link, links]);
    return link;
  };
  const root = start(id);
  for (const [link, links] of queue) link.links = links.map(start);
  return root;
}

export interface BranchCopy {
  readonly branches: CopiedBranches;
  /** Absent if the branches come from another world or program. */
  readonly externalLinks?: ExternalLinks;
}

/** Copies the branches at these ids, and records their links to the rest of the world. */
export function copyBranches(world: World, ids: readonly Id[]): Required<BranchCopy> {
  const roots = rootsOf(world, ids);
  const needsScan = world.references.size > 0 || imagesIn(world.title).length > 0;
  const entities = needsScan ? roots.flatMap((root) => [...branchOf(world, root)]) : EMPTY_ARRAY;
  const inside = new Set(entities.map(({ id }) => id));
  const mentioned = new Set<string>();
  const externalLinks: ExternalLinks = { outgoing: new Map(), incoming: [] };
  for (const entity of entities) {
    // A formula may take an image's name from a caption.
    mentioned.add(textOf(lookUp(entity.props, 'image'))).add(captionOf(entity));
    if (entity.kind === 'link' && typeof entity.target === 'string' && !isReservedName(entity.target)) {
      const target = targetOf(world, entity);
      if (target === undefined || !inside.has(target)) externalLinks.outgoing.set(entity.target, target);
    }
    for (const id of referencesTo(world, entity.id)) {
      const { meta, owner } = world.link(id);
      if (!meta && !inside.has(id)) externalLinks.incoming.push({ id, owner, link: linkDataOf(world, id) });
    }
  }

  const images = imagesIn(world.title).filter(({ key }) => mentioned.has(key ?? ''));
  const parts = roots.map((id) =>
    world.entity(id).kind === 'node' ? nodeDataOf(world, id) : linkDataOf(world, id),
  );
  return { branches: { links: parts.map(asLink), images }, externalLinks };
}

/** Returns the nodes' captions as a tree. A reference that is copied alone gives its label. */
function topicsOf({ links }: CopiedBranches, world: World): Topic[] {
  const roots: Topic[] = [];
  const queue: [readonly LinkData[], Topic[]][] = [[links, roots]];
  for (const [siblings, topics] of queue) {
    for (const { label, meta, props, target, links: subLinks } of siblings) {
      if (meta && siblings !== links) continue;
      if (subLinks.length > 0) queue.push([subLinks, topics]);
      if (typeof target !== 'string') {
        const done = lookUp(target.props, 'done');
        const isDone = typeof done === 'boolean' ? done : undefined;
        const topic = { text: storedWords(world, target.value, target.props), children: [], done: isDone };
        topics.push(topic);
        queue.push([target.links, topic.children]);
      } else if (siblings === links)
        topics.push({ text: storedWords(world, label, props) || target, children: [] });
    }
  }
  return roots;
}

function escapeHtml(text: string): string {
  return text.replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

function writeHtmlList(topics: readonly Topic[]): string {
  const parts = ['<ul>'];
  walk(
    topics,
    ({ topic }) => parts.push(`<li>${escapeHtml(topic.text)}${topic.children.length > 0 ? '<ul>' : ''}`),
    ({ topic }) => parts.push(topic.children.length > 0 ? '</ul></li>' : '</li>'),
  );
  return `${parts.join('')}</ul>`;
}

function contentOfBranches(editor: Editor, ids: readonly Id[]): ClipboardContent {
  const { branches, externalLinks } = copyBranches(editor.world, ids);
  const { links, images } = branches;
  const props: Entry[] =
    images.length > 0 ? [{ key: '_images', value: { kind: 'record', entries: images } }] : [];
  const holder = { value: 'Copied from Thinker', props, links };
  const formatting = { ...DEFAULT_FORMATTING, compact: true };
  const source = writeSyntaxTree({ kind: 'world', nodes: [holder], formatting });
  editor.lastCopy = { source, externalLinks };
  const topics = topicsOf(branches, editor.world);
  if (topics.length === 1 && topics[0].children.length === 0)
    return { text: topics[0].text, html: embedSource(source, escapeHtml(topics[0].text)) };
  return { text: writeTextOutline(topics), html: embedSource(source, writeHtmlList(topics)) };
}

/** Property nodes and ranges are copied as the data that they show. */
function contentOfProperties({ state, layoutModel }: Editor): ClipboardContent | undefined {
  const { propertyNodes } = layoutModel.tree;
  const properties = new Set(
    state.selection.flatMap((id) => propertyNodes.range(id)?.values ?? propertyNodes.get(id) ?? []),
  );
  const texts = Array.from(properties, ({ step, value }) => {
    if (!isBlock(value) && properties.size === 1) return textOf(value);
    const entry: Entry = { key: typeof step === 'string' ? step : null, value };
    const data = { kind: entry.key === null ? 'list' : 'record', entries: [entry] } as const;
    return writeSyntaxTree({ kind: 'data', data, formatting: DEFAULT_FORMATTING });
  });
  return texts.length > 0 ? { text: texts.join(''), html: '' } : undefined;
}

function contentOf(editor: Editor, ids: readonly Id[]): ClipboardContent | undefined {
  return ids.length > 0 ? contentOfBranches(editor, ids) : contentOfProperties(editor);
}

export function copy(editor: Editor): ClipboardContent | undefined {
  editor.doc.applyPendingEdit();
  const ids = selectedEntities(editor).map(({ id }) => id);
  return contentOf(editor, ids);
}

/** Returns undefined if nothing could be cut, and the clipboard should then stay as it is. */
export function cut(editor: Editor): ClipboardContent | undefined {
  editor.doc.applyPendingEdit();
  const before = editor.lastCopy;
  const content = contentOf(editor, removableIds(editor));
  if (removeSelection(editor, 'Cut')) return content;
  editor.lastCopy = before;
  return undefined;
}

/** Between a parsed document and a world's records. */
import { NOTHING } from '../../syntax/data.ts';
import type { LinkData, NodeData, ParsedDocument } from '../../syntax/document.ts';
import { parseDocument } from '../../syntax/parse.ts';
import { joinComments } from '../../syntax/shapes.ts';
import { runToEnd, type Coroutine } from '../../scheduler/coroutine.ts';
import { Refusal } from '../change.ts';
import { attach } from '../edits.ts';
import { NO_ID, TOP, type Id, type LinkRecord, type Entity, type WorldRecord } from '../records.ts';
import { World } from '../world.ts';
import { openedForm, plainDataOf, topRecord } from './forms.ts';
import { linkRecord, nodeRecord } from './make-records.ts';

const RECORDS_PER_PAUSE = 8192;

export function readWorld(text: string, name?: string): World {
  return worldFromDocument(parseDocument(text), name);
}

/** Plain data opens as one node that shows `name`. Ids follow the document's order. */
export function worldFromDocument(parsed: ParsedDocument, name?: string): World {
  return runToEnd(loading(parsed, name));
}

export function* loading(parsed: ParsedDocument, name = 'Untitled'): Coroutine<World> {
  const { form, nodes } = openedForm(parsed, name);
  const records: (WorldRecord | undefined)[] = [undefined];
  const builder = new RecordBuilder(records, 0);
  const top = topRecord(parsed, form, builder.queue(nodes, TOP));
  const lineCount = lastLineOf(nodes);
  while (builder.build(RECORDS_PER_PAUSE)) yield Math.min(1, builder.line / lineCount);
  records[TOP] = top;
  return new World(records);
}

/**
 * Adds a link with all that it holds under a node or link, or its target as a free node under TOP. Returns the
 * id of the target, or of the link if it is a reference. Runs inside `world.transact()`.
 */
export function insertBranch(world: World, parent: Id, link: LinkData, index?: number): Id {
  let root: NodeData | LinkData = link;
  if (parent === TOP) {
    if (typeof link.target === 'string') throw new Refusal('A reference needs a node to start from.');
    root = { ...link.target, comments: joinComments(link.comments, link.target.comments) };
  }
  const records: Entity[] = [];
  const builder = new RecordBuilder(records, world.idLimit);
  builder.queue([root], parent);
  builder.build(Infinity);
  for (const record of records) {
    world.newId();
    world.put(record);
  }
  const [first] = records;
  attach(world, parent, first.id, index);
  return first.kind === 'link' && typeof first.target === 'number' ? first.target : first.id;
}

export function documentFromWorld(world: World): ParsedDocument {
  const { nodes, listOfOne, habits, endComments } = world.top;
  const data = plainDataOf(world);
  if (data !== undefined) return { kind: 'data', data, habits, endComments };
  const written = { nodes: nodes.map((id) => nodeDataOf(world, id)), habits, endComments };
  return listOfOne && nodes.length === 1
    ? { kind: 'world', ...written, listOfOne }
    : { kind: 'world', ...written };
}

/** A node with all that it holds. */
export function nodeDataOf(world: World, nodeId: Id): NodeData {
  const waiting: [NodeData | LinkData, readonly Id[]][] = [];
  const startNode = (id: Id): NodeData => {
    const { value, props, links, comments } = world.node(id);
    const node: NodeData = { value, props, links: NOTHING, comments };
    if (links.length > 0) waiting.push([node, links]);
    return node;
  };
  const startLink = (id: Id): LinkData => {
    const { label, meta, props, links, target: held, comments, referenceComments } = world.link(id);
    const target = typeof held === 'string' ? held : startNode(held);
    const link: LinkData = { label, meta, props, links: NOTHING, target, comments, referenceComments };
    if (links.length > 0) waiting.push([link, links]);
    return link;
  };
  const root = startNode(nodeId);
  for (let next = waiting.pop(); next; next = waiting.pop()) next[0].links = next[1].map(startLink);
  return root;
}

/** Near enough for showing progress. */
function lastLineOf(nodes: readonly NodeData[]): number {
  let last = nodes.at(-1);
  for (let link = last?.links.at(-1); typeof link?.target === 'object'; link = last.links.at(-1))
    last = link.target;
  return last?.line ?? 1;
}

/** Makes records in the document's order. An id is known only in its turn, and is then filled in at its owner. */
class RecordBuilder {
  /** The line of the last thing built, where the document has lines. */
  line = 0;
  readonly #records: (WorldRecord | undefined)[];
  readonly #firstId: Id;
  readonly #entities: (NodeData | LinkData)[] = [];
  readonly #owners: Id[] = [];
  /** The list that each goes into; none for a link's target. */
  readonly #lists: (Id[] | undefined)[] = [];
  readonly #indexes: number[] = [];

  /** `firstId` is the id that goes with index 0 of `records`. */
  constructor(records: (WorldRecord | undefined)[], firstId: Id) {
    this.#records = records;
    this.#firstId = firstId;
  }

  /** Returns the list that will hold their ids. */
  queue(entities: readonly (NodeData | LinkData)[], owner: Id): readonly Id[] {
    if (entities.length === 0) return NOTHING;
    const ids = entities.map(() => NO_ID);
    for (let index = entities.length - 1; index >= 0; index--) this.#push(entities[index], owner, ids, index);
    return ids;
  }

  /** Returns whether there are more. */
  build(count: number): boolean {
    const records = this.#records;
    for (let done = 0; done < count && this.#entities.length > 0; done++) {
      const entity = this.#entities.pop()!;
      const owner = this.#owners.pop()!;
      const list = this.#lists.pop();
      const index = this.#indexes.pop()!;
      const id = this.#firstId + records.length;
      if (list) list[index] = id;
      else (records[owner - this.#firstId] as { target: LinkRecord['target'] }).target = id;
      this.line = entity.line ?? 0;
      if ('target' in entity) {
        const { target } = entity;
        if (typeof target !== 'string') this.#push(target, id, undefined, 0);
        records.push(
          linkRecord(
            id,
            owner,
            entity,
            this.queue(entity.links, id),
            typeof target === 'string' ? target : NO_ID,
          ),
        );
      } else records.push(nodeRecord(id, owner, entity, this.queue(entity.links, id)));
    }
    return this.#entities.length > 0;
  }

  #push(entity: NodeData | LinkData, owner: Id, list: Id[] | undefined, index: number): void {
    this.#entities.push(entity);
    this.#owners.push(owner);
    this.#lists.push(list);
    this.#indexes.push(index);
  }
}

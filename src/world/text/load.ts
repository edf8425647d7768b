/** Converts between a syntax tree and a world's records. */
import { runToEnd, type Coroutine } from '../../scheduler/coroutine.ts';
import { EMPTY_ARRAY, joinComments } from '../../syntax/data.ts';
import { parseSyntaxTree } from '../../syntax/parse.ts';
import type { EntityData, LinkData, NodeData, SyntaxTree } from '../../syntax/syntax-tree.ts';
import { Refusal } from '../change.ts';
import { addToOwner } from '../edits.ts';
import {
  isChildLink,
  makeLinkRecord,
  makeNodeRecord,
  makeTopRecord,
  NO_ID,
  TOP,
  type Entity,
  type Id,
  type LinkRecord,
  type WorldRecord,
} from '../records.ts';
import { World } from '../world.ts';
import { plainDataOf, toTopLevelNodes } from './plain-data.ts';

const RECORDS_PER_YIELD = 8192;

export function readWorld(text: string, title?: string): World {
  return worldFromSyntaxTree(parseSyntaxTree(text), title);
}

/** Ids are given out in text order. Plain data opens as one node with the caption `title`. */
export function worldFromSyntaxTree(tree: SyntaxTree, title?: string): World {
  return runToEnd(loadInSteps(tree, title));
}

export function* loadInSteps(tree: SyntaxTree, title = 'Untitled'): Coroutine<World> {
  const { form, nodes } = toTopLevelNodes(tree, title);
  const records: (WorldRecord | undefined)[] = [undefined];
  const builder = new RecordBuilder(records, 0);
  const top = makeTopRecord(tree, form, builder.queue(nodes, TOP));
  const lineCount = lastLineOf(nodes);
  while (builder.build(RECORDS_PER_YIELD)) yield Math.min(1, builder.line / lineCount);
  records[TOP] = top;
  return new World(records);
}

/**
 * Adds a link with its branch under a node or link; under TOP, adds only the link's child. Returns the id of the child,
 * or of the link if it is a reference. Runs inside `world.transact()`.
 */
export function insertBranch(world: World, parent: Id, link: LinkData, index?: number): Id {
  let root: EntityData = link;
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
  addToOwner(world, parent, first.id, index);
  return first.kind === 'link' && isChildLink(first) ? first.target : first.id;
}

export function syntaxTreeFromWorld(world: World): SyntaxTree {
  const { nodes, listOfOne, formatting, endComments } = world.top;
  const data = plainDataOf(world);
  if (data !== undefined) return { kind: 'data', data, formatting, endComments };
  const topNodes = nodes.map((id) => nodeDataOf(world, id));
  const tree: SyntaxTree = { kind: 'world', nodes: topNodes, formatting, endComments };
  return listOfOne && nodes.length === 1 ? { ...tree, listOfOne } : tree;
}

/** Returns a node and its branch as a syntax tree. */
export function nodeDataOf(world: World, nodeId: Id): NodeData {
  const pending: [EntityData, readonly Id[]][] = [];
  const startNode = (id: Id): NodeData => {
    const { value, props, links, comments } = world.node(id);
    const node: NodeData = { value, props, links: EMPTY_ARRAY, comments };
    if (links.length > 0) pending.push([node, links]);
    return node;
  };
  const startLink = (id: Id): LinkData => {
    const { label, meta, props, links, target: idOrName, comments, referenceComments } = world.link(id);
    const target = typeof idOrName === 'string' ? idOrName : startNode(idOrName);
    const link: LinkData = { label, meta, props, links: EMPTY_ARRAY, target, comments, referenceComments };
    if (links.length > 0) pending.push([link, links]);
    return link;
  };
  const root = startNode(nodeId);
  for (let next = pending.pop(); next; next = pending.pop()) next[0].links = next[1].map(startLink);
  return root;
}

/** Estimates the last line of the text, for reporting progress. */
function lastLineOf(nodes: readonly NodeData[]): number {
  let last = nodes.at(-1);
  for (let link = last?.links.at(-1); typeof link?.target === 'object'; link = last.links.at(-1))
    last = link.target;
  return last?.line ?? 1;
}

/**
 * Makes records in text order, without recursion. An owner is made before the ids of what it owns are known, so it gets
 * NO_ID in their places, and each is filled in when that record is made.
 */
class RecordBuilder {
  /** The line of the last entity built, or 0 if the tree has no lines. */
  line = 0;
  readonly #records: (WorldRecord | undefined)[];
  readonly #firstId: Id;
  readonly #entities: EntityData[] = [];
  readonly #owners: Id[] = [];
  /** For each pending entity, the owner's list that its id goes into; undefined for a link's child. */
  readonly #lists: (Id[] | undefined)[] = [];
  readonly #indexes: number[] = [];

  /** `firstId` is the id that goes with index 0 of `records`. */
  constructor(records: (WorldRecord | undefined)[], firstId: Id) {
    this.#records = records;
    this.#firstId = firstId;
  }

  /** Schedules entities to be built next, and returns the list that will hold their ids. */
  queue(entities: readonly EntityData[], owner: Id): readonly Id[] {
    if (entities.length === 0) return EMPTY_ARRAY;
    const ids = entities.map(() => NO_ID);
    for (let index = entities.length - 1; index >= 0; index--) this.#push(entities[index], owner, ids, index);
    return ids;
  }

  /** Builds up to `count` records, and returns whether there are more. */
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
        const links = this.queue(entity.links, id);
        records.push(makeLinkRecord(id, owner, entity, links, typeof target === 'string' ? target : NO_ID));
      } else records.push(makeNodeRecord(id, owner, entity, this.queue(entity.links, id)));
    }
    return this.#entities.length > 0;
  }

  #push(entity: EntityData, owner: Id, list: Id[] | undefined, index: number): void {
    this.#entities.push(entity);
    this.#owners.push(owner);
    this.#lists.push(list);
    this.#indexes.push(index);
  }
}

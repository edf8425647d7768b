/** Converts between nodes and links and their long form: plain data with keys such as `_value` and `_links`. */
import { isTooDeep, MAX_NODES, NODES_TOO_DEEP, TOO_MANY_NODES } from './limits.ts';
import { isBlock, isRecordBlock, joinComments, lookUp, makeEntry } from './data.ts';
import type { Block, Data, Entry } from './data.ts';
import { makeLinkData, makeNodeData, DEFAULT_FORMATTING, UNSET_TARGET } from './syntax-tree.ts';
import type { EntityData, LinkData, NodeData, SyntaxTree } from './syntax-tree.ts';
import { propsToWrite } from './entity-fields.ts';
import { ReadError } from './problem.ts';
import { isScalar } from './scalars.ts';

/** The one-based line of each record that is a node or link. */
export type BlockLines = Map<Block, number>;

/** Returns a world's tree if all of the data is well-formed long form. Throws a ReadError past the limits. */
export function syntaxTreeFromData(
  data: Data,
  formatting = DEFAULT_FORMATTING,
  lines?: BlockLines,
): SyntaxTree {
  const isList = isBlock(data) && data.kind === 'list';
  const nodes = readLongForm(isList ? data.entries : [{ key: null, value: data }], lines);
  if (!nodes) return { kind: 'data', data, formatting };
  return { kind: 'world', nodes, ...(isList && nodes.length === 1 && { listOfOne: true }), formatting };
}

/** Returns the long form. If `lines` is given, the line of each node and link is added to it. */
export function dataFromSyntaxTree(tree: SyntaxTree, lines?: BlockLines): Data {
  if (tree.kind === 'data') return tree.data;
  if (tree.longForm) return tree.longForm;
  const pending: [EntityData, Entry[]][] = [];
  const startRecord = (entity: EntityData): Block => {
    const entries: Entry[] = [];
    const record: Block = { kind: 'record', entries };
    if (entity.line !== undefined) lines?.set(record, entity.line);
    pending.push([entity, entries]);
    return record;
  };
  const items = tree.nodes.map((node) => ({ key: null, value: startRecord(node) }));
  for (let next = pending.pop(); next; next = pending.pop()) fillRecord(next[0], next[1], startRecord);
  return items.length === 1 && !tree.listOfOne ? items[0].value : { kind: 'list', entries: items };
}

function fillRecord(entity: EntityData, entries: Entry[], startRecord: (entity: EntityData) => Block): void {
  const link = 'target' in entity ? entity : undefined;
  if ('value' in entity) entries.push(makeEntry('_value', entity.value, entity.comments));
  if (link?.label !== undefined) entries.push({ key: '_label', value: link.label });
  if (link?.meta) entries.push({ key: '_meta', value: true });
  for (const entry of link?.target === UNSET_TARGET ? link.props : propsToWrite(entity)) entries.push(entry);
  if (entity.links.length > 0) {
    const items = entity.links.map((item) => makeEntry(null, startRecord(item), item.comments));
    entries.push({ key: '_links', value: { kind: 'list', entries: items } });
  }
  if (!link || link.target === UNSET_TARGET) return;
  const { target, referenceComments } = link;
  if (typeof target === 'string') entries.push(makeEntry('_target', target, referenceComments));
  else entries.push({ key: '_target', value: startRecord(target) });
}

/** Returns undefined if any part is not long form. Entities are started first and filled later, to avoid recursion. */
function readLongForm(items: readonly Entry[], lines: BlockLines | undefined): NodeData[] | undefined {
  const pending: { entity: EntityData; record: Block; level: number }[] = [];
  let nodeCount = 0;

  function fail(record: Block, cause: string): never {
    throw new ReadError({ line: lines?.get(record) ?? 1, column: 1, cause });
  }

  function startNode({ value: record, comments }: Entry, level: number): NodeData | undefined {
    if (!isRecordBlock(record)) return undefined;
    const value = lookUp(record.entries, '_value');
    if (value === undefined || !isScalar(value)) return undefined;
    if (++nodeCount > MAX_NODES) fail(record, TOO_MANY_NODES);
    if (isTooDeep('node', level)) fail(record, NODES_TOO_DEEP);
    const node = makeNodeData(value, comments, lines?.get(record));
    pending.push({ entity: node, record, level });
    return node;
  }

  function startLinks({ value: list, comments: listComments }: Entry, level: number): LinkData[] | undefined {
    if (!isBlock(list) || list.kind !== 'list') return undefined;
    const links: LinkData[] = [];
    for (const { key, value: record, comments } of list.entries) {
      if (key !== null || !isRecordBlock(record) || lookUp(record.entries, '_target') === undefined) return;
      if (isTooDeep('link', level)) fail(record, NODES_TOO_DEEP);
      const allComments = links.length === 0 ? joinComments(listComments, comments) : comments;
      const link = makeLinkData(allComments, lines?.get(record));
      links.push(link);
      pending.push({ entity: link, record, level });
    }
    return links;
  }

  /** Returns false if the record has a structural key with a value of the wrong type. */
  function fill(entity: EntityData, record: Block, level: number): boolean {
    const link = 'target' in entity ? entity : undefined;
    const props: Entry[] = [];
    for (const entry of record.entries) {
      const { key, value, comments } = entry;
      if (key === '_links') {
        const links = startLinks(entry, level + 1);
        if (!links) return false;
        if (links.length > 0) entity.links = links;
        else props.push(entry);
      } else if (link && key === '_target') {
        const target = typeof value === 'string' ? value : startNode(entry, level);
        if (target === undefined) return false;
        link.target = target;
        if (typeof target === 'string') link.referenceComments = comments;
      } else if (link ? key === '_label' || (key === '_meta' && value !== false) : key === '_value') {
        if (key === '_meta' ? value !== true : !isScalar(value)) return false;
        if (link && key === '_meta') link.meta = true;
        else if (link) link.label = value;
        entity.comments = joinComments(entity.comments, comments);
      } else props.push(entry);
    }
    if (props.length > 0) entity.props = props.slice();
    return true;
  }

  const nodes: NodeData[] = [];
  for (const item of items) {
    const node = item.key === null ? startNode(item, 1) : undefined;
    if (!node) return undefined;
    nodes.push(node);
  }
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (!fill(next.entity, next.record, next.level)) return undefined;
  }
  return nodes.length > 0 ? nodes : undefined;
}

/**
 * The records that a world is made of. They form a tree of ownership: the top record owns the top-level nodes, a node
 * or link owns the links that start from it, and a hierarchical link owns its child. An associative link, also called a
 * reference, owns no node: it points at a node or link by name.
 */
import { lookUp, EMPTY_ARRAY, textOf, type Comments, type Data, type Entry } from '../syntax/data.ts';
import type { Formatting, SyntaxTree } from '../syntax/syntax-tree.ts';
import type { LinkFields, NodeFields } from '../syntax/entity-fields.ts';

/** A small integer, so that arrays can be indexed by id. It is stable while a world is open, and never saved. */
export type Id = number;

/** The id of the TopRecord. */
export const TOP: Id = 0;
export const NO_ID: Id = -1;

/**
 * What the text held. Plain data opens as a single node: a `record` becomes that node's properties, and any other
 * `data` becomes its property `data`. Both are written back as plain data.
 */
export type WorldForm = 'world' | 'record' | 'data';

/** The root of the tree. It is a record so that every edit, even of the top level, is a change of records. */
export interface TopRecord {
  readonly kind: 'top';
  readonly id: Id;
  readonly nodes: readonly Id[];
  readonly form: WorldForm;
  readonly listOfOne: boolean;
  readonly formatting: Formatting;
  readonly endComments: Comments | undefined;
}

interface EntityRecord {
  readonly id: Id;
  /** The stored properties in their order, including `_id`. */
  readonly props: readonly Entry[];
  readonly links: readonly Id[];
  readonly comments: Comments | undefined;
}

export interface NodeRecord extends EntityRecord {
  readonly kind: 'node';
  /** The link from the node's parent, or TOP. */
  readonly owner: Id;
  readonly value: Data;
}

export interface LinkRecord extends EntityRecord {
  readonly kind: 'link';
  /** The link's source: a node or another link. */
  readonly owner: Id;
  readonly label: Data | undefined;
  readonly meta: boolean;
  /** A hierarchical link's child, or the name that an associative link refers to. */
  readonly target: Id | string;
  readonly referenceComments: Comments | undefined;
}

export type Entity = NodeRecord | LinkRecord;
export type WorldRecord = TopRecord | Entity;

export function makeTopRecord(tree: SyntaxTree, form: WorldForm, nodes: readonly Id[]): TopRecord {
  const { formatting, endComments } = tree;
  const listOfOne = tree.kind === 'world' && tree.listOfOne === true;
  return { kind: 'top', id: TOP, nodes, form, listOfOne, formatting, endComments };
}

// Entities are made only here, or copied, so that V8 gives all nodes one hidden class, and all links another.
export function makeNodeRecord(id: Id, owner: Id, node: NodeFields, links: readonly Id[]): NodeRecord {
  const props = node.props.length > 0 ? node.props : EMPTY_ARRAY;
  return { kind: 'node', id, owner, value: node.value, props, links, comments: node.comments };
}

export function makeLinkRecord(
  id: Id,
  owner: Id,
  link: LinkFields,
  links: readonly Id[],
  target: Id | string,
): LinkRecord {
  const { label, meta, comments, referenceComments } = link;
  const props = link.props.length > 0 ? link.props : EMPTY_ARRAY;
  return { kind: 'link', id, owner, label, meta, props, links, target, comments, referenceComments };
}

/** Returns the ids of the records that a record owns, in text order: a link's child comes after its links. */
export function ownedIdsOf(record: WorldRecord): readonly Id[] {
  if (record.kind === 'top') return record.nodes;
  const hasChild = record.kind === 'link' && typeof record.target === 'number';
  return hasChild ? [...record.links, record.target] : record.links;
}

/** Returns an entity's `_id` as text, so that `7` and `"7"` are the same name. */
export function nameOf(entity: Entity): string | undefined {
  const name = lookUp(entity.props, '_id');
  return name === undefined ? undefined : textOf(name);
}

/** Returns a node's text or a link's label. */
export function captionOf(entity: Entity): string {
  return textOf(entity.kind === 'node' ? entity.value : entity.label);
}

export function isReservedName(name: string): boolean {
  return name === 'self' || name === 'parent';
}

export function isChildLink(link: LinkRecord): link is LinkRecord & { readonly target: Id } {
  return typeof link.target === 'number';
}

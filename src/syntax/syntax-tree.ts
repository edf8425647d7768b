/** The syntax tree: what every format is parsed into and written from. Its nodes and links are nested, with no ids. */
import { EMPTY_ARRAY, type Comments, type Data, type Entry } from './data.ts';

/** A node. It is not kept as its long form, a record with `_value`, because that takes five times the objects. */
export interface NodeData {
  value: Data;
  props: readonly Entry[];
  links: readonly LinkData[];
  comments?: Comments;
  /** One-based. Only set if the node was parsed from text. */
  line?: number;
}

export interface LinkData {
  label: Data | undefined;
  meta: boolean;
  props: readonly Entry[];
  links: readonly LinkData[];
  /** The child node, or the name (`_id`) that the link refers to. */
  target: NodeData | string;
  comments?: Comments;
  /** The comments above the `> @name` line. */
  referenceComments?: Comments;
  line?: number;
}

export type EntityData = NodeData | LinkData;

/** The style that a text is written in. It is detected when parsing and kept when writing. */
export interface Formatting {
  readonly indent: string;
  /** Whether a bare link is written as `> text` alone, rather than as `-` with `> text` under it. */
  readonly compact: boolean;
}

export const DEFAULT_FORMATTING: Formatting = { indent: ' ', compact: false };

export function sameFormatting(a: Formatting, b: Formatting): boolean {
  return a.indent === b.indent && a.compact === b.compact;
}

/** From `line` on, the text belongs to the node or link on `entityLine`, though other lines lie between. One-based. */
export interface DetachedLine {
  readonly line: number;
  readonly entityLine: number;
}

interface SyntaxTreeBase {
  formatting: Formatting;
  /** The comments at the end of the text. */
  endComments?: Comments;
}

/** A node or a list of nodes, well formed throughout. */
export interface WorldSyntaxTree extends SyntaxTreeBase {
  kind: 'world';
  nodes: readonly NodeData[];
  /** Whether the source is a list of one node, which the shorthand cannot tell from that node alone. */
  listOfOne?: boolean;
  /** The data that the nodes came from. Unlike them, it keeps the place of `_value` and `_links` among the keys. */
  longForm?: Data;
  detachedLines?: readonly DetachedLine[];
}

interface DataSyntaxTree extends SyntaxTreeBase {
  kind: 'data';
  data: Data;
}

export type SyntaxTree = WorldSyntaxTree | DataSyntaxTree;

/** The target of a link until its `>` line is parsed. It remains if the link has a `_target` property instead. */
export const UNSET_TARGET: NodeData = { value: null, props: EMPTY_ARRAY, links: EMPTY_ARRAY };

export function makeNodeData(value: Data, comments?: Comments, line?: number): NodeData {
  return { value, props: EMPTY_ARRAY, links: EMPTY_ARRAY, comments, line };
}

export function makeLinkData(comments?: Comments, line?: number, label?: Data, meta = false): LinkData {
  return {
    label,
    meta,
    props: EMPTY_ARRAY,
    links: EMPTY_ARRAY,
    target: UNSET_TARGET,
    comments,
    referenceComments: undefined,
    line,
  };
}

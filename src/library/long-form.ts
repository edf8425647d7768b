/** Types for a world as plain values, which docs/syntax.md calls the long form. */
import type { Plain } from '../syntax/data.ts';

/** One node, or a list of nodes. The first node is the title, and the others are free nodes. */
export type World = WorldNode | WorldNode[];

/** A node. Keys that do not start with `_` are its properties. */
export type WorldNode = {
  /** The node's text. */
  _value: string | number | boolean | null;
  /** The name by which links refer to the node. */
  _id?: string | number;
  _links?: WorldLink[];
} & { [property: string]: Plain };

/** A link from the node or link that holds it. Keys that do not start with `_` are its properties. */
export type WorldLink = {
  /** A child node, or the `_id` of a node or link anywhere in the world. */
  _target: WorldNode | string;
  _label?: string | number | boolean | null;
  /** Makes this a meta link, which computes the property that its label names. */
  _meta?: boolean;
  _id?: string | number;
  _links?: WorldLink[];
} & { [property: string]: Plain };

import { lookUp, textOf, type Comments, type Data, type Entry } from '../syntax/data.ts';
import type { Habits } from '../syntax/document.ts';

/** Small integers, so that other parts can keep arrays by id. Stable while a world is open, and never written. */
export type Id = number;

export const TOP: Id = 0;
export const NO_ID: Id = -1;

/** What holds the top-level nodes. It is a record so that every edit is a change of records. */
export interface TopRecord {
  readonly kind: 'top';
  readonly id: Id;
  readonly nodes: readonly Id[];
  /**
   * Plain data opens as one node that shows the file's name: a `record` as its properties, other `data` under
   * the property `data`. Both are written as the plain data again.
   */
  readonly form: 'world' | 'record' | 'data';
  readonly listOfOne: boolean;
  readonly habits: Habits;
  readonly endComments: Comments | undefined;
}

interface EntityRecord {
  readonly id: Id;
  /** Stored properties in their order, `_id` among them. */
  readonly props: readonly Entry[];
  readonly links: readonly Id[];
  readonly comments: Comments | undefined;
}

export interface NodeRecord extends EntityRecord {
  readonly kind: 'node';
  /** The link that it hangs from, or TOP. */
  readonly owner: Id;
  readonly value: Data;
}

export interface LinkRecord extends EntityRecord {
  readonly kind: 'link';
  /** Its source: a node or another link. */
  readonly owner: Id;
  readonly label: Data | undefined;
  readonly meta: boolean;
  /** The id of its child if it is hierarchical; the name that it refers to if it is associative. */
  readonly target: Id | string;
  readonly referenceComments: Comments | undefined;
}

export type Entity = NodeRecord | LinkRecord;
export type WorldRecord = TopRecord | Entity;

/** Its `_id`, by spelling. */
export function nameOf(entity: Entity): string | undefined {
  const name = lookUp(entity.props, '_id');
  return name === undefined ? undefined : textOf(name);
}

/** A node's text or a link's label. */
export function captionOf(entity: Entity): string {
  return textOf(entity.kind === 'node' ? entity.value : entity.label);
}

export function isReservedName(name: string): boolean {
  return name === 'self' || name === 'parent';
}

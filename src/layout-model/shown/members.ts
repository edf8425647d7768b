/** What shows data on the map: property nodes, and the ranges that group many of them. */
import type { Data } from '../../syntax/data.ts';
import type { Id } from '../../world/records.ts';

/** A step into nested data: a key of a record, or an index among the items of a list. */
export type PathStep = string | number;

/** A property shown as a node, which holds its value, under a link labelled with its key. */
export interface PropertyNode {
  id: Id;
  link: Id;
  /** The entity of the world that has the property. */
  readonly owner: Id;
  readonly parent: PropertyNode | undefined;
  step: PathStep;
  value: Data;
  /** Whether the value is not stored, but comes from a default, a prototype or a meta link. */
  isDefault: boolean;
  children: Map<PathStep, PropertyNode> | undefined;
  /** What is shown under it in place of its children, if those are many. */
  ranges: readonly Member[] | undefined;
  /** The range that it is shown under, if any. */
  range: Range | undefined;
  /** Whether it is folded until the user unfolds it, as most of large data is. */
  startsFolded: boolean;
}

/** A node that stands for a run of sibling property nodes, such as items 101 to 200. It is no part of the data. */
export interface Range {
  id: Id;
  link: Id;
  /** The entity of the world that has the properties. */
  readonly owner: Id;
  /** The list or record, unless the values are the owner's own properties. */
  readonly parent: PropertyNode | undefined;
  /** The index of its first value, and how many it has room for. */
  readonly start: number;
  readonly span: number;
  values: readonly PropertyNode[];
  /** What is shown directly under it: shorter ranges, or else its values. */
  members: readonly Member[];
  /** The range that it is shown under, if any. */
  range: Range | undefined;
  startsFolded: boolean;
}

export type Member = PropertyNode | Range;

export function isRange(member: Member): member is Range {
  return 'span' in member;
}

export function membersOf(member: Member): readonly Member[] {
  if (isRange(member)) return member.members;
  return member.ranges ?? [...(member.children?.values() ?? [])];
}

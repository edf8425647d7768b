import type { Id, WorldRecord } from './records.ts';

/** A record that is added has no `before`, and one that is removed has no `after`. */
export interface RecordChange {
  readonly before: WorldRecord | undefined;
  readonly after: WorldRecord | undefined;
}

/** One edit, as the records before and after. The text, values, layout and history are all updated from changes. */
export type Change = ReadonlyMap<Id, RecordChange>;

export function invert(change: Change): Change {
  const inverse = new Map<Id, RecordChange>();
  for (const [id, { before, after }] of change) inverse.set(id, { before: after, after: before });
  return inverse;
}

/** Returns one change with the effect of `first` and then `second`. */
export function compose(first: Change, second: Change): Change {
  const both = new Map(first);
  for (const [id, recordChange] of second) addToChange(both, id, recordChange);
  return both;
}

/** Adds a later write of one record to a change. A record that is back to the original drops out of the change. */
export function addToChange(change: Map<Id, RecordChange>, id: Id, { before, after }: RecordChange): void {
  const earlier = change.get(id);
  const original = earlier ? earlier.before : before;
  if (original === after) change.delete(id);
  else change.set(id, { before: original, after });
}

/** Thrown by an edit that is not allowed. The message is for the user. */
export class Refusal extends Error {
  override name = 'Refusal';
  /** The node or link that stands in the way, to which the user may want to go. */
  readonly culprit: Id | undefined;

  constructor(message: string, culprit?: Id) {
    super(message);
    this.culprit = culprit;
  }
}

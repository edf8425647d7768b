import { NO_ID, type Id } from '../../world/records.ts';

/** What decides which nodes are shown, beyond the document. None of it is ever written. */
export interface Visibility {
  /** The node whose branch is shown alone, or NO_ID. */
  readonly focus: Id;
  /** Shows only these nodes, folded away or not, and those made since (whose ids are `newFrom` or more). */
  readonly filter: { readonly keep: ReadonlySet<Id>; readonly newFrom: Id } | undefined;
  /** Nodes and links whose meta links are out from behind their ƒ mark. */
  readonly openMeta: ReadonlySet<Id>;
  /** Nodes and links whose properties are shown as nodes. */
  readonly openProperties: ReadonlySet<Id>;
  /** Folds that override the document's, for where it cannot or should not be changed. */
  readonly folds: ReadonlyMap<Id, boolean>;
}

export const DEFAULT_VISIBILITY: Visibility = {
  focus: NO_ID,
  filter: undefined,
  openMeta: new Set(),
  openProperties: new Set(),
  folds: new Map(),
};

/** The nodes and links whose children one lens shows otherwise than the other, focus and filter aside. */
export function visibilityDifferences(before: Visibility, after: Visibility): Id[] {
  const differences: Id[] = [];
  for (const [one, other] of [
    [before, after],
    [after, before],
  ]) {
    for (const id of one.openMeta) if (!other.openMeta.has(id)) differences.push(id);
    for (const id of one.openProperties) if (!other.openProperties.has(id)) differences.push(id);
    for (const [id, folded] of one.folds) if (other.folds.get(id) !== folded) differences.push(id);
  }
  return differences;
}

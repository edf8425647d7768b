import { NO_ID, type Id } from '../../world/records.ts';

/** The settings of a view that decide which nodes are shown. They are no part of the document. */
export interface Visibility {
  /** The node whose branch is shown alone, or NO_ID. */
  readonly focus: Id;
  /** Shows only the kept nodes, even through folds, and the nodes made after the filter was set. */
  readonly filter: { readonly keep: ReadonlySet<Id>; readonly newFrom: Id } | undefined;
  /** The entities whose meta links are shown, and not collapsed into a ƒ badge. */
  readonly openMeta: ReadonlySet<Id>;
  /** The entities whose properties are shown as nodes. */
  readonly openProperties: ReadonlySet<Id>;
  /** By node: whether it is folded in this view, whatever its `folded` property says. */
  readonly folds: ReadonlyMap<Id, boolean>;
}

export const DEFAULT_VISIBILITY: Visibility = {
  focus: NO_ID,
  filter: undefined,
  openMeta: new Set(),
  openProperties: new Set(),
  folds: new Map(),
};

/** Returns the entities whose shown children differ between two visibilities, leaving focus and filter aside. */
export function visibilityDifferences(before: Visibility, after: Visibility): Id[] {
  const onlyIn = (a: Visibility, b: Visibility): Id[] => [
    ...[...a.openMeta].filter((id) => !b.openMeta.has(id)),
    ...[...a.openProperties].filter((id) => !b.openProperties.has(id)),
    ...[...a.folds.keys()].filter((id) => a.folds.get(id) !== b.folds.get(id)),
  ];
  return [...onlyIn(before, after), ...onlyIn(after, before)];
}

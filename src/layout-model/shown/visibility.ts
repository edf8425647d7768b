import { NO_ID, type Id } from '../../world/records.ts';

/** The settings of a view that decide which nodes are shown. They are no part of the document. */
export interface Visibility {
  /** The node whose branch is shown alone, or NO_ID. */
  readonly focus: Id;
  /** Shows only the kept nodes, even through folds, and the nodes made after the filter was set. */
  readonly filter: { readonly keptIds: ReadonlySet<Id>; readonly firstNewId: Id } | undefined;
  /** The entities whose meta links are shown, and not collapsed into a ƒ badge. */
  readonly metaLinksShownFor: ReadonlySet<Id>;
  /** The entities whose properties are shown as nodes. */
  readonly propertiesShownFor: ReadonlySet<Id>;
  /** By node: whether it is folded in this view, whatever its `folded` property says. */
  readonly foldOverrides: ReadonlyMap<Id, boolean>;
}

export const DEFAULT_VISIBILITY: Visibility = {
  focus: NO_ID,
  filter: undefined,
  metaLinksShownFor: new Set(),
  propertiesShownFor: new Set(),
  foldOverrides: new Map(),
};

/** Returns the entities whose shown children differ between two visibilities, leaving focus and filter aside. */
export function diffVisibility(before: Visibility, after: Visibility): Id[] {
  const onlyIn = (a: Visibility, b: Visibility): Id[] => [
    ...[...a.metaLinksShownFor].filter((id) => !b.metaLinksShownFor.has(id)),
    ...[...a.propertiesShownFor].filter((id) => !b.propertiesShownFor.has(id)),
    ...[...a.foldOverrides.keys()].filter((id) => a.foldOverrides.get(id) !== b.foldOverrides.get(id)),
  ];
  return [...onlyIn(before, after), ...onlyIn(after, before)];
}

/** Choosing the first and last sibling of a boundary or a summary. */
import type { EditOptions } from '../../document/world-document.ts';
import { boundaryOf, siblingsOf, summaryOf } from '../../layout-model/style/boundary.ts';
import { quote } from '../../meta/messages.ts';
import type { Data } from '../../syntax/data.ts';
import { Refusal } from '../../world/change.ts';
import { captionOf, NO_ID, type Id } from '../../world/records.ts';
import { childrenOf, parentLinkOf, parentOf } from '../../world/tree.ts';
import type { Editor } from '../editor.ts';
import { gather, isFreeForBoundary, isSummary, readSpans, storedValue, writeSpans } from './stored-spans.ts';

export type SpanKind = 'boundary' | 'summary';

export interface SpanEnds {
  readonly kind: SpanKind;
  /** The node that has the boundary, or is the summary. */
  readonly owner: Id;
  readonly first: Id;
  readonly last: Id;
  /** The siblings at which it could start or end, in their order. They include `first` and `last`. */
  readonly candidates: readonly Id[];
}

/** Returns the ends of a node's boundary or summary, if it is stored on the node and has siblings to span. */
export function spanEndsOf({ world, layoutModel }: Editor, owner: Id, kind: SpanKind): SpanEnds | undefined {
  const link = world.get(owner)?.kind === 'node' ? parentLinkOf(world, owner) : undefined;
  if (!link || link.meta || layoutModel.tree.parent(owner) === NO_ID) return undefined;
  const summary = summaryOf(layoutModel, owner);
  const count = kind === 'summary' ? summary : summary ? undefined : boundaryOf(layoutModel, owner)?.spans;
  if (!count || !storedValue(kind === 'summary' ? link : world.node(owner), kind)) return undefined;
  const { ids, index } = siblingsOf(world, owner);
  const isCandidate = (id: Id): boolean => !summaryOf(layoutModel, id);
  const spanned =
    kind === 'summary' ? ids.slice(Math.max(0, index - count), index) : ids.slice(index, index + count);
  const [first, last] = [spanned.find(isCandidate), spanned.findLast(isCandidate)];
  if (first === undefined || last === undefined) return undefined;
  return { kind, owner, first, last, candidates: ids.filter(isCandidate) };
}

/** Moves the ends of a span, in either order. A boundary stays selected. Returns the node that now stores the span. */
export function setSpanEnds(
  editor: Editor,
  { kind, owner }: SpanEnds,
  ends: readonly [Id, Id],
  options?: EditOptions,
): Id {
  const { world, state } = editor;
  const isBoundarySelected = kind === 'boundary' && state.selectedBoundary === owner;
  let newOwner = owner;
  const edit = (): Id[] => {
    newOwner = storeSpan(
      editor,
      owner,
      kind === 'boundary' ? storedValue(world.node(owner), kind) : undefined,
      ends,
    );
    return [newOwner];
  };
  editor.edit(`Change the ${kind}`, edit, { ...options, anchor: parentOf(world, owner), setsSpans: true });
  if (isBoundarySelected) editor.select([newOwner], newOwner);
  return newOwner;
}

/**
 * Call it inside an edit that `setsSpans`. Makes `owner`'s summary, or its boundary with this value, span the `chosen`
 * siblings and those between them. Returns the node that now stores the span.
 */
export function storeSpan(editor: Editor, owner: Id, boundary: Data | undefined, chosen: readonly Id[]): Id {
  const { world, layoutModel } = editor;
  const { placement, tree } = layoutModel;
  const parent = parentOf(world, chosen[0]);
  const isSame = (span: { owner: Id; boundary: Data | undefined }): boolean =>
    span.owner === owner && (span.boundary === undefined) === (boundary === undefined);
  const others = readSpans((id) => world.entity(id), parent).filter((span) => !isSame(span));
  const children = childrenOf(world, parent).filter((child) => boundary !== undefined || child !== owner);
  const isChosen = new Set(chosen);
  const between = children.slice(
    children.findIndex((id) => isChosen.has(id)),
    children.findLastIndex((id) => isChosen.has(id)) + 1,
  );
  // Children on the other side of the parent lie between in the text only.
  const sides = placement.hasTwoSides(tree.nearestNode(parent))
    ? placement.sidesOf(tree.nearestNode(parent))
    : undefined;
  const chosenSides = new Set(chosen.map((id) => sides?.get(id)));
  const members = new Set(between.filter((id) => chosenSides.has(sides?.get(id)) || !sides?.has(id)));
  const [first] = members;
  if (boundary !== undefined && first !== owner && !isFreeForBoundary(world, first))
    throw new Refusal(
      `A boundary starts at ${quote(captionOf(world.node(first)))} already, and only one can.`,
    );

  const order = gather(children, members);
  const size = members.size;
  for (const other of others.filter(isSummary))
    if (other.members.length < size && other.members.every((id) => members.has(id))) members.add(other.owner);
  const span = { owner, boundary, members: [...members] };
  return writeSpans(world, parent, [...others, span], boundary === undefined ? [...order, owner] : order).get(
    span,
  )!;
}

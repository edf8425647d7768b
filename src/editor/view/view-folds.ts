/** The folds that no `folded` property keeps, in a form that outlasts the editor: those of plain data, and of a first view. */
import { isRange, type PathStep } from '../../layout-model/shown/members.ts';
import { pathOf } from '../../layout-model/shown/property-nodes.ts';
import { rangesAmong } from '../../layout-model/shown/ranges.ts';
import type { Visibility } from '../../layout-model/shown/visibility.ts';
import { NO_ID, type Id } from '../../world/records.ts';
import { childrenOf, parentNodeOf } from '../../world/tree.ts';
import type { World } from '../../world/world.ts';
import type { Editor } from '../editor.ts';

/** Stored: the field names must never change. */
export interface ViewFold {
  /** In a world, the index of a root and then of each child. */
  readonly path: readonly PathStep[];
  /** The start and span of a range of the list or record at `path`. */
  readonly range?: readonly [start: number, span: number];
  readonly isFolded: boolean;
}

const MAX_FOLDS = 1000;

/** Returns the world's nodes that are folded only in the view. */
export function viewFoldedNodes(world: World, { foldOverrides }: Visibility): Id[] {
  return [...foldOverrides].flatMap(([id, isFolded]) =>
    isFolded && world.get(id)?.kind === 'node' ? id : [],
  );
}

function nodesUnder(world: World, parent: Id): readonly Id[] {
  return parent === NO_ID ? world.top.nodes : childrenOf(world, parent);
}

function indexPathOf(world: World, node: Id): number[] {
  const path: number[] = [];
  for (let at = node; at !== NO_ID; at = parentNodeOf(world, at))
    path.push(nodesUnder(world, parentNodeOf(world, at)).indexOf(at));
  return path.reverse();
}

function findByIndexPath(world: World, path: readonly PathStep[]): Id | undefined {
  let node: Id | undefined;
  for (const index of path) {
    node = nodesUnder(world, node ?? NO_ID)[Number(index)];
    if (node === undefined) break;
  }
  return node;
}

/** Returns the view's own folds, or undefined if they are too many, or if a world has none. */
export function viewFoldsOf({ world, layoutModel: { tree } }: Editor): ViewFold[] | undefined {
  const { foldOverrides } = tree.visibility;
  if (foldOverrides.size > MAX_FOLDS) return undefined;
  if (world.top.form === 'world') {
    const nodes = viewFoldedNodes(world, tree.visibility);
    return nodes.length > 0
      ? nodes.map((id) => ({ path: indexPathOf(world, id), isFolded: true }))
      : undefined;
  }
  return [...foldOverrides].flatMap(([id, isFolded]): ViewFold[] => {
    const member = tree.propertyNodes.member(id);
    if (!member) return [];
    if (!isRange(member)) return [{ path: pathOf(member), isFolded }];
    return [
      { path: member.parent ? pathOf(member.parent) : [], range: [member.start, member.span], isFolded },
    ];
  });
}

export function isViewFold(stored: unknown): stored is ViewFold {
  const { path, range, isFolded }: Partial<ViewFold> = stored ?? {};
  return (
    Array.isArray(path) && (range === undefined || Array.isArray(range)) && typeof isFolded === 'boolean'
  );
}

/** Folds whose data is gone are left out. */
export function restoreViewFolds(editor: Editor, folds: readonly ViewFold[]): void {
  const { propertyNodes } = editor.layoutModel.tree;
  const title = editor.world.title.id;
  const foldOverrides = new Map<Id, boolean>();
  for (const { path, range, isFolded } of folds) {
    let id = path.length === 0 ? title : propertyNodes.find(title, path)?.id;
    if (editor.world.top.form === 'world') id = findByIndexPath(editor.world, path);
    else if (range && id !== undefined) {
      const ranges = rangesAmong(propertyNodes.shownUnder(id));
      id = ranges.find(({ start, span }) => start === range[0] && span === range[1])?.id;
    }
    if (id !== undefined) foldOverrides.set(id, isFolded);
  }
  if (foldOverrides.size > 0) editor.setVisibility({ foldOverrides });
}

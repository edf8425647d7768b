import type { MergeToken } from '../../document/history.ts';
import { setProperty } from '../../world/edits.ts';
import { isChildLink, type Id } from '../../world/records.ts';
import { findEntity } from '../../world/tree.ts';
import type { Editor } from '../editor.ts';
import { bringChildrenIntoView, fitView } from './camera.ts';

/**
 * Stores each fold as the node's `folded` property where that is possible, and as a view-only fold elsewhere. `anchor`
 * is the node that stays still on the screen, by default the active one.
 */
export function setFolds(
  editor: Editor,
  folds: ReadonlyMap<Id, boolean>,
  merge: MergeToken = {},
  anchor?: Id,
): void {
  const { world, evaluator } = editor;
  const canStore = (id: Id): boolean =>
    !editor.doc.lockReason &&
    world.top.form === 'world' &&
    world.get(id) !== undefined &&
    evaluator.resolve(id, 'folded')?.source !== 'driven';
  const stored = [...folds].filter(([id]) => canStore(id));
  const foldOverrides = new Map(editor.state.visibility.foldOverrides);
  let isViewChanged = stored.length < folds.size;
  for (const [id, folded] of folds) {
    if (canStore(id)) isViewChanged = foldOverrides.delete(id) || isViewChanged;
    else foldOverrides.set(id, folded);
  }
  if (stored.length > 0) {
    const label = stored.some(([, folded]) => folded) ? 'Fold' : 'Unfold';
    const store = (entries: readonly [Id, boolean][], unfolded: false | undefined): void => {
      const edit = (): void =>
        entries.forEach(([id, folded]) => setProperty(world, id, 'folded', folded || unfolded));
      editor.edit(label, edit, { merge, anchor });
    };
    store(stored, undefined);
    // Removing the property is not enough where the world's defaults fold the node.
    const foldedByDefault = stored.filter(([id, folded]) => !folded && evaluator.get(id, 'folded') === true);
    if (foldedByDefault.length > 0) store(foldedByDefault, false);
  }
  if (isViewChanged) editor.setVisibility({ foldOverrides }, anchor);
}

export function canFold({ layoutModel }: Editor, id: Id): boolean {
  const { tree } = layoutModel;
  return tree.entity(id).kind === 'node' && (tree.isFolded(id) || tree.children(id).length > 0);
}

/** Folds the nodes, or unfolds them if they are all folded. */
export function toggleFolds(editor: Editor, ids: readonly Id[]): void {
  if (editor.state.visibility.filter)
    return editor.notifications.toast('Nothing folds while a filter is on.');
  const nodes = ids.filter((id) => canFold(editor, id));
  const folded = !nodes.every((id) => editor.layoutModel.tree.isFolded(id));
  setFolds(editor, new Map(nodes.map((id) => [id, folded])), {}, nodes.at(-1));
  if (!folded && nodes.length === 1) bringChildrenIntoView(editor, nodes[0]);
}

/** Returns a node's children, hidden or not, apart from those under meta links. */
function allChildrenOf({ world, layoutModel }: Editor, node: Id): Id[] {
  const nodes = layoutModel.tree.propertyNodes.shownUnder(node).map(({ id }) => id);
  const links = [...(findEntity(world, node)?.links ?? [])];
  for (const id of links) {
    const link = world.link(id);
    if (link.meta) continue;
    if (isChildLink(link)) nodes.push(link.target);
    for (const child of link.links) links.push(child);
  }
  return nodes;
}

/** Shows `level` levels below the title or the focused node. `Infinity` unfolds everything. */
export function foldToLevel(editor: Editor, level: number): void {
  const { tree } = editor.layoutModel;
  const folds = new Map<Id, boolean>();
  let nodes = tree.roots();
  for (let depth = 0; depth <= level && nodes.length > 0; depth++) {
    nodes = nodes.flatMap((node) => {
      const children = allChildrenOf(editor, node);
      const folded = depth === level;
      if (children.length > 0 && tree.isFolded(node, true) !== folded) folds.set(node, folded);
      return children;
    });
  }
  // Folds have no effect while there is a filter.
  if (tree.visibility.filter) editor.setVisibility({ filter: undefined });
  setFolds(editor, folds);
  fitView(editor);
}

/** Unfolds a node, or a link's node, that is about to get a child. */
export function unfoldParent(editor: Editor, parent: Id, merge: MergeToken): void {
  const node = editor.layoutModel.tree.nearestNode(parent);
  if (editor.layoutModel.tree.isFolded(node, true)) setFolds(editor, new Map([[node, false]]), merge);
}

type ShownForKey = 'metaLinksShownFor' | 'propertiesShownFor';

/** Shows or hides an entity's meta links or property nodes. Showing them unfolds its node, in this view only. */
export function toggleShownFor(editor: Editor, key: ShownForKey, id: Id): void {
  const { tree } = editor.layoutModel;
  const ids = new Set(editor.state.visibility[key]);
  const foldOverrides = new Map(editor.state.visibility.foldOverrides);
  if (!ids.delete(id)) {
    ids.add(id);
    if (tree.isFolded(tree.nearestNode(id))) foldOverrides.set(tree.nearestNode(id), false);
  }
  editor.setVisibility({ [key]: ids, foldOverrides });
}

export function toggleMetaLinks(editor: Editor, id: Id): void {
  toggleShownFor(editor, 'metaLinksShownFor', id);
}

import type { MergeToken } from '../../document/history.ts';
import { setProperty } from '../../world/edits.ts';
import type { Id } from '../../world/records.ts';
import { findEntity } from '../../world/tree.ts';
import type { Editor } from '../editor.ts';
import { fit } from './view.ts';

/** Stores folds where the document can take them, and keeps them in the view where it cannot. */
export function setFolds(editor: Editor, wanted: ReadonlyMap<Id, boolean>, merge: MergeToken = {}): void {
  const { world, evaluator } = editor;
  const canStore = (id: Id): boolean =>
    !editor.doc.lockReason &&
    world.top.form === 'world' &&
    world.get(id) !== undefined &&
    evaluator.resolve(id, 'folded')?.source !== 'driven';
  const stored = [...wanted].filter(([id]) => canStore(id));
  const folds = new Map(editor.state.visibility.foldOverrides);
  let isViewChanged = stored.length < wanted.size;
  for (const [id, folded] of wanted) {
    if (canStore(id)) isViewChanged = folds.delete(id) || isViewChanged;
    else folds.set(id, folded);
  }
  if (stored.length > 0) {
    const label = stored.some(([, folded]) => folded) ? 'Fold' : 'Unfold';
    const store = (entries: readonly [Id, boolean][], unfolded: false | undefined): void => {
      const edit = (): void =>
        entries.forEach(([id, folded]) => setProperty(world, id, 'folded', folded || unfolded));
      editor.edit(label, edit, { merge });
    };
    store(stored, undefined);
    // Only a fold that comes from the world's defaults needs `false` to undo it.
    const stubborn = stored.filter(([id, folded]) => !folded && evaluator.get(id, 'folded') === true);
    if (stubborn.length > 0) store(stubborn, false);
  }
  if (isViewChanged) editor.setVisibility({ foldOverrides: folds });
}

export function canFold({ layoutModel }: Editor, id: Id): boolean {
  const { tree } = layoutModel;
  return tree.entity(id).kind === 'node' && (tree.isFolded(id) || tree.children(id).length > 0);
}

/** Folds them all, or if they all are folded, unfolds them. */
export function toggleFolds(editor: Editor, ids: readonly Id[]): void {
  if (editor.state.visibility.filter)
    return editor.notifications.toast('Nothing folds while a filter is on.');
  const nodes = ids.filter((id) => canFold(editor, id));
  const folded = !nodes.every((id) => editor.layoutModel.tree.isFolded(id));
  setFolds(editor, new Map(nodes.map((id) => [id, folded])));
}

/** Every node one level below, folded away or not. What hangs from a meta link is left as it is. */
function nodesUnder({ world, layoutModel }: Editor, node: Id): Id[] {
  const nodes = Array.from(layoutModel.tree.propertyNodes.childrenOf(node), ({ id }) => id);
  const links = [...(findEntity(world, node)?.links ?? [])];
  for (const id of links) {
    const link = world.link(id);
    if (link.meta) continue;
    if (typeof link.target === 'number') nodes.push(link.target);
    for (const held of link.links) links.push(held);
  }
  return nodes;
}

/** Shows so many levels below the title, or below the branch in focus. `Infinity` unfolds everything. */
export function foldToLevel(editor: Editor, level: number): void {
  const { tree } = editor.layoutModel;
  const wanted = new Map<Id, boolean>();
  let nodes = tree.roots();
  for (let depth = 0; depth <= level && nodes.length > 0; depth++) {
    nodes = nodes.flatMap((node) => {
      const below = nodesUnder(editor, node);
      const folded = depth === level;
      if (below.length > 0 && tree.isFolded(node, true) !== folded) wanted.set(node, folded);
      return below;
    });
  }
  // A filter shows its hits through any fold.
  if (tree.visibility.filter) editor.setVisibility({ filter: undefined });
  setFolds(editor, wanted);
  fit(editor);
}

/** Makes sure that what is about to be put under a node or link will be seen. */
export function unfoldFor(editor: Editor, parent: Id, merge: MergeToken): void {
  const node = editor.layoutModel.tree.nearestNode(parent);
  if (editor.layoutModel.tree.isFolded(node, true)) setFolds(editor, new Map([[node, false]]), merge);
}

/** Shows or hides an entity's meta links or property nodes. Showing them unfolds its node, in this view only. */
export function toggleShownFor(
  editor: Editor,
  key: 'metaLinksShownFor' | 'propertiesShownFor',
  id: Id,
): void {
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

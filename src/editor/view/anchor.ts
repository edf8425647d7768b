import type { LayoutModel } from '../../layout-model/layout-model.ts';
import { NO_ID, type Id } from '../../world/records.ts';
import type { EditorState } from '../state.ts';
import type { LayoutRunner } from './layout-runner.ts';
import type { Viewport } from './viewport.ts';

/** The parts of an Editor that anchoring needs. */
interface View {
  readonly layoutModel: LayoutModel;
  readonly layoutRunner: LayoutRunner;
  readonly viewport: Viewport;
  readonly state: EditorState;
}

interface TreePlace {
  readonly parent: Id;
  readonly index: number;
  readonly siblingCount: number;
  readonly position: string;
}

/** Returns what places a node in the tree. If this differs after an edit, the edit was meant to move the node. */
function treePlaceOf({ layoutModel }: View, node: Id): TreePlace {
  const parent = layoutModel.tree.parent(node);
  const siblings = parent === NO_ID ? layoutModel.tree.roots() : layoutModel.tree.children(parent);
  const position = JSON.stringify(layoutModel.appearance.property(node, 'position') ?? null);
  return { parent, index: siblings.indexOf(node), siblingCount: siblings.length, position };
}

/**
 * Call this before the layout changes, and call the result after each change. The active node then stays still on the screen while
 * the rest moves. If the change removed that node or was meant to move it, its parent stays still instead. With
 * `anchor`, that entity takes the active one's part.
 */
export function anchorSelection(editor: View, anchor?: Id): () => void {
  const { layoutModel, viewport, state } = editor;
  const { tree } = layoutModel;
  // Positions are only partly updated, and the anchor of the previous change is still waiting to be restored.
  if (editor.layoutRunner.isBusy) return () => viewport.invalidate();
  const selected = anchor ?? state.selection.at(-1);
  const node = selected === undefined ? NO_ID : tree.nearestNode(selected);
  const anchors = (node === NO_ID ? [] : [node, tree.parent(node)])
    .filter((id) => id !== NO_ID)
    .map((id) => ({ id, oldCentre: layoutModel.centre(id), place: treePlaceOf(editor, id) }));

  return () => {
    const still = anchors.find(({ id, place }) => {
      if (!tree.isShown(id)) return false;
      const now = treePlaceOf(editor, id);
      const isReordered = now.siblingCount === place.siblingCount && now.index !== place.index;
      return now.parent === place.parent && now.position === place.position && !isReordered;
    });
    const centre = still && layoutModel.centre(still.id);
    viewport.animateLayoutChange(still?.oldCentre, centre);
    if (still && centre) still.oldCentre = centre;
  };
}

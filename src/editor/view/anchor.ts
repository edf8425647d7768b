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

/** All that sends a node elsewhere on purpose. */
function berthOf({ layoutModel }: View, node: Id): TreePlace {
  const parent = layoutModel.tree.parent(node);
  const family = parent === NO_ID ? layoutModel.tree.roots() : layoutModel.tree.children(parent);
  const position = JSON.stringify(layoutModel.appearance.property(node, 'position') ?? null);
  return { parent, index: family.indexOf(node), siblingCount: family.length, position };
}

/**
 * Call before the layout changes, and call the result after. The selected node then stays still on the screen
 * while the rest glides. If the change was meant to move it, or removed it, its parent stays still instead.
 */
export function anchorSelection(editor: View): () => void {
  const { layoutModel, viewport, state } = editor;
  const { tree } = layoutModel;
  // Places are half written, and the change before this one is still holding its node.
  if (editor.layoutRunner.isBusy) return () => viewport.invalidate();
  const selected = state.selection.at(-1);
  const node = selected === undefined ? NO_ID : tree.nearestNode(selected);
  const anchors = (node === NO_ID ? [] : [node, tree.parent(node)])
    .filter((id) => id !== NO_ID)
    .map((id) => ({ id, was: layoutModel.centre(id), berth: berthOf(editor, id) }));

  return () => {
    const anchor = anchors.find(({ id, berth }) => {
      if (!tree.isShown(id)) return false;
      const now = berthOf(editor, id);
      const isReordered = now.siblingCount === berth.siblingCount && now.index !== berth.index;
      return now.parent === berth.parent && now.position === berth.position && !isReordered;
    });
    viewport.glide(anchor?.was, anchor && layoutModel.centre(anchor.id));
  };
}

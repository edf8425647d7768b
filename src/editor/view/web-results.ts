import type { WebResult } from '../../layout/web/job.ts';
import { NO_ID, type Id } from '../../world/records.ts';
import { bringIntoView } from '../actions/camera.ts';
import { prepareFollowTyping, prepareKeepInView } from '../actions/keep-in-view.ts';
import type { Editor } from '../editor.ts';
import { anchorSelection } from './anchor.ts';

const REFIT_MS = 400;

/** Moves nodes to their solved places, and the camera so that the user does not lose their place. */
export function acceptWebResults(editor: Editor, results: readonly WebResult[]): void {
  const { layoutModel, layoutRunner, viewport, state } = editor;
  // The results are from before the change that is being laid out.
  if (layoutRunner.isBusy) return;
  const { placement, tree } = layoutModel;
  const active = state.selection.at(-1);
  const isFlowEdit = results.some(({ root }) => placement.hasFlowResult(root));
  const isOnMap = isFlowEdit && active !== undefined && active !== tree.roots()[0];
  const restore = anchorSelection(editor, isOnMap ? stillNodeFor(editor, active) : undefined);
  const keepInView = state.typing ? prepareFollowTyping(editor, state.typing.id) : prepareKeepInView(editor);
  if (!results.map((result) => placement.acceptWebResult(result)).includes(true)) return;
  // If the camera is still fitted to the provisional positions, it is fitted to the solved ones.
  // A flow's title is at its edge, so that is not kept in the centre.
  const options = placement.hasFlowResult(tree.roots()[0]) ? {} : undefined;
  if (!isOnMap && viewport.refit(REFIT_MS, options))
    return viewport.animateLayoutChange(undefined, undefined, REFIT_MS);
  restore();
  if (!isFlowEdit) return;
  keepInView();
  if (state.typing) bringIntoView(editor, state.typing.id);
}

/** A node that is new to a flow has yet to go to its place, so the one that it waits beside stays still instead. */
function stillNodeFor({ layoutModel: { tree, placement } }: Editor, active: Id): Id {
  const node = tree.nearestNode(active);
  if (!placement.isWaiting(node)) return active;
  const parent = tree.parent(node);
  const siblings = parent === NO_ID ? tree.roots() : tree.children(parent);
  const before = siblings.slice(0, siblings.indexOf(node)).findLast((id) => !placement.isWaiting(id));
  return before ?? (parent === NO_ID ? active : parent);
}

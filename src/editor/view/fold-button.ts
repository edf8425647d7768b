/** The fold button: a node's fold badge, shown unfolded too, and kept large enough to hit while the map is zoomed out. */
import type { Point } from '../../render/camera.ts';
import { FOLD_BADGE_RADIUS, MIN_BADGE_SCALE, type Badge, type Frame } from '../../render/frame.ts';
import { distanceToBox, type RoundedBox } from '../../render/geometry.ts';
import type { Id } from '../../world/records.ts';
import { selectedBoundary } from '../actions/boundaries.ts';
import { canFold, toggleFolds } from '../actions/folding.ts';
import type { Editor } from '../editor.ts';

/** In pixels: the least radius of a button. */
const MIN_RADIUS = { mouse: 8, touch: 11 };
/** In pixels: how far beyond its button the pointer may stray from a node without the button going. */
const APPROACH_MARGIN = 8;
/** In world units: how far a button may lie over its node. */
const MAX_OVERLAP = 6;

/** Whether a box is clear of every node that is large enough to read, apart from `ignored`. */
export function isClearOfNodes({ nodes }: Frame, box: RoundedBox, ignored?: Id): boolean {
  return !nodes.all.some(
    (node) =>
      node.id !== ignored &&
      node.halfHeight > 4 &&
      Math.abs(node.x - box.x) < node.halfWidth + box.halfWidth - 2 &&
      Math.abs(node.y - box.y) < node.halfHeight + box.halfHeight - 2,
  );
}

/** Returns undefined if the node cannot fold now, or is drawn too small. */
export function foldButtonOf(editor: Editor, id: Id): Badge | undefined {
  const { viewport, state, layoutModel } = editor;
  const { frame, overlay, isTouchInput } = viewport;
  const isIdle = !state.typing && !state.choosing && !overlay.isDragging && !state.visibility.filter;
  if (!isIdle || !layoutModel.tree.find(id) || !frame.find(id) || !canFold(editor, id)) return undefined;
  const node = frame.nodes.get(id);
  const isEmpty = layoutModel.tree.isFolded(id) && layoutModel.appearance.hiddenCount(id) === 0;
  if (node.drawnScale < MIN_BADGE_SCALE || isEmpty) return undefined;
  const minScale = MIN_RADIUS[isTouchInput ? 'touch' : 'mouse'] / FOLD_BADGE_RADIUS;
  const button = frame.foldBadge(node, Math.max(minScale, node.drawnScale));
  if (isClearOfNodes(frame, button, id)) return button;
  if (button.text !== '') return frame.foldBadge(node);
  // Rather than cover a child, it moves in, as far as its own node has padding to spare.
  const side = frame.growthSide(node);
  const reach = button.halfHeight - MAX_OVERLAP * Math.min(1, node.drawnScale);
  return {
    ...button,
    x: node.x + side.x * (node.halfWidth + reach),
    y: node.y + side.y * (node.halfHeight + reach),
  };
}

/** Returns the buttons that are shown: of the node at the pointer, and of a node that is selected alone. */
export function foldButtonsOf(editor: Editor): Badge[] {
  const { selection } = editor.state;
  // A selected boundary has its handles there.
  if (selectedBoundary(editor) !== undefined && editor.viewport.isTouchInput) return [];
  const ids = new Set([
    editor.viewport.overlay.approached,
    selection.length === 1 ? selection[0] : undefined,
  ]);
  return [...ids].flatMap((id) => (id === undefined ? [] : (foldButtonOf(editor, id) ?? [])));
}

/** Whether a point is no further from a node than its button reaches, so that any way to the button counts. */
export function isApproaching(editor: Editor, id: Id, point: Point): boolean {
  const button = foldButtonOf(editor, id);
  if (!button) return false;
  const node = editor.viewport.frame.links.anchorOf(id);
  return distanceToBox(node, point) <= distanceToBox(node, button) + button.halfWidth + APPROACH_MARGIN;
}

/** Folds or unfolds a node so that its button stays under the pointer, for a second click to take that back. */
export function pressFoldButton(editor: Editor, id: Id): void {
  const { viewport } = editor;
  viewport.heldSide = { node: id, side: viewport.frame.growthSide(viewport.frame.nodes.get(id)) };
  toggleFolds(editor, [id]);
}

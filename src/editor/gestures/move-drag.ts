import { translatePoint } from '../../render/camera-moves.ts';
import type { Point } from '../../render/camera.ts';
import { Refusal } from '../../world/change.ts';
import type { Id } from '../../world/records.ts';
import { isWithin, parentOf } from '../../world/tree.ts';
import { unfoldParent } from '../actions/folding.ts';
import { movableNodes, reparent } from '../actions/moving.ts';
import { storePosition } from '../actions/positions.ts';
import type { Editor } from '../editor.ts';
import { pickEntity } from '../view/pick.ts';
import type { Gesture } from './gesture.ts';

/** Moves the selected branches in the plane that faces the camera. Dropped on a node, they become its children. */
export function startMoveDrag(editor: Editor, grabbed: Id, start: Point): Gesture {
  const { world, viewport, layoutModel, evaluator } = editor;
  if (!editor.state.selection.includes(grabbed)) editor.select([grabbed]);
  const nodes = movableNodes(editor);
  const { x, y, z } = layoutModel.placement;
  const offsets = nodes.map((node) => ({ x: x[node], y: y[node], z: z[node] }));
  const { viewZ } = viewport.frame.nodes.get(grabbed);
  const from = viewport.frame.projection.unproject(start, viewZ);
  const isDriven = (node: Id): boolean =>
    ['position', 'position.x', 'position.y'].some((key) => evaluator.resolve(node, key)?.source === 'driven');
  const merge = {};

  const targetAt = (point: Point): Id | undefined => {
    const canBeParent = (id: Id): boolean =>
      world.get(id)?.kind === 'node' && !nodes.some((node) => isWithin(world, id, node));
    return pickEntity(editor, point, canBeParent)?.id;
  };

  return {
    move(point): void {
      const dropTarget = targetAt(point);
      const to = viewport.frame.projection.unproject(point, viewZ);
      const place = (): void => {
        if (nodes.some(isDriven))
          throw new Refusal('A meta link sets this position. Change it in the inspector.');
        nodes.forEach((node, index) => storePosition(editor, node, translatePoint(offsets[index], from, to)));
      };
      editor.edit('Move', place, { merge, isLive: true });
      viewport.setOverlay({ dropTarget, isDragging: true });
    },
    end(): void {
      const parent = viewport.overlay.dropTarget;
      if (parent === undefined) return;
      editor.doc.cancel(merge);
      const newChildren = nodes.filter((node) => parentOf(world, node) !== parent);
      if (newChildren.length === 0) return;
      unfoldParent(editor, parent, merge);
      const move = (): void => newChildren.forEach((node) => reparent(world, node, parent));
      editor.edit('Move under another node', move, { merge });
    },
    cancel: () => editor.doc.cancel(merge),
  };
}

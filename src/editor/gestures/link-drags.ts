/** Drags that draw a pending link from an entity to the pointer. */
import type { Point } from '../../render/camera.ts';
import { distance } from '../../render/geometry.ts';
import type { Id } from '../../world/records.ts';
import { addChild } from '../actions/adding.ts';
import { fixedEndOf, addLink, moveLinkEnd, type LinkEnd } from '../actions/linking.ts';
import type { Editor } from '../editor.ts';
import { pickEntity } from '../view/pick.ts';
import type { Gesture } from './gesture.ts';

/** In pixels: how far a drag must go for a drop on its own start to mean a self-link, and not a slip. */
const MIN_SELF_LINK_DISTANCE = 40;

function startLinkDrag(
  editor: Editor,
  from: Id,
  accepts: (id: Id) => boolean,
  drop: (on: Id | undefined, at: Point) => void,
): Gesture {
  const targetAt = (point: Point): Id | undefined =>
    pickEntity(editor, point, (id) => editor.world.get(id) !== undefined && accepts(id))?.id;
  return {
    pansAtEdge: true,
    move: (to) =>
      editor.viewport.setOverlay({ pendingLink: { from, to }, dropTarget: targetAt(to), isDragging: true }),
    end: (at) => drop(targetAt(at), at),
  };
}

/** A drag from the `+` handle. A drop on empty space adds a child there, and a drop on an entity links to it. */
export function startAddDrag(editor: Editor, from: Id, start: Point): Gesture {
  let maxDistance = 0;
  const isNode = editor.layoutModel.tree.entity(from).kind === 'node';
  const accepts = (id: Id): boolean => id !== from || (isNode && maxDistance > MIN_SELF_LINK_DISTANCE);
  const gesture = startLinkDrag(editor, from, accepts, (target, at) => {
    const { frame } = editor.viewport;
    if (target !== undefined) addLink(editor, from, target);
    else if (maxDistance <= MIN_SELF_LINK_DISTANCE / 2) addChild(editor, from);
    else addChild(editor, from, frame.projection.unproject(at, frame.links.anchorOf(from).viewZ));
  });
  return {
    ...gesture,
    move(to): void {
      maxDistance = Math.max(maxDistance, distance(start, to));
      gesture.move(to);
    },
  };
}

export function startLinkEndDrag(editor: Editor, id: Id, end: LinkEnd): Gesture {
  const drop = (to: Id | undefined): void => {
    if (to !== undefined) moveLinkEnd(editor, id, end, to);
  };
  return startLinkDrag(editor, fixedEndOf(editor.world, id, end), (other) => other !== id, drop);
}

/** Drags that draw a line to something. */
import type { Point } from '../../render/camera.ts';
import { distance } from '../../render/geometry.ts';
import type { Id } from '../../world/records.ts';
import { addChild } from '../actions/adding.ts';
import { fixedEndOf, link, moveEnd, type LinkEnd } from '../actions/linking.ts';
import type { Editor } from '../editor.ts';
import { pickEntity } from '../view/pick.ts';
import type { Gesture } from './gesture.ts';

/** How far the pointer must have gone for a return to the start to mean a self-link and not a slip. */
const LEAST_EXCURSION = 40;

function threading(
  editor: Editor,
  from: Id,
  accepts: (id: Id) => boolean,
  drop: (on: Id | undefined, at: Point) => void,
): Gesture {
  const targetAt = (point: Point): Id | undefined =>
    pickEntity(editor, point, (id) => editor.world.get(id) !== undefined && accepts(id))?.id;
  return {
    move: (to) =>
      editor.viewport.setOverlay({ thread: { from, to }, dropTarget: targetAt(to), isDragging: true }),
    end: (at) => drop(targetAt(at), at),
  };
}

/** From a `+`: to empty space a child there, and to a node or link an associative link. */
export function branching(editor: Editor, from: Id, start: Point): Gesture {
  let excursion = 0;
  const isNode = editor.layoutModel.tree.entity(from).kind === 'node';
  const accepts = (id: Id): boolean => id !== from || (isNode && excursion > LEAST_EXCURSION);
  const gesture = threading(editor, from, accepts, (target, at) => {
    const { frame } = editor.viewport;
    if (target !== undefined) link(editor, from, target);
    else if (excursion <= LEAST_EXCURSION / 2) addChild(editor, from);
    else addChild(editor, from, frame.projection.unproject(at, frame.links.anchorOf(from).viewZ));
  });
  return {
    ...gesture,
    move(to): void {
      excursion = Math.max(excursion, distance(start, to));
      gesture.move(to);
    },
  };
}

export function reconnecting(editor: Editor, id: Id, end: LinkEnd): Gesture {
  const drop = (to: Id | undefined): void => {
    if (to !== undefined) moveEnd(editor, id, end, to);
  };
  return threading(editor, fixedEndOf(editor.world, id, end), (other) => other !== id, drop);
}

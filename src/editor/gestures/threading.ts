/** Drags that draw a line to something. */
import type { Point } from '../../render/camera.ts';
import { distance } from '../../render/geometry.ts';
import { moveLink } from '../../world/edits.ts';
import { retarget } from '../../world/link-edits.ts';
import type { Id } from '../../world/records.ts';
import { targetOf } from '../../world/tree.ts';
import { addChild } from '../actions/adding.ts';
import { unfoldFor } from '../actions/folding.ts';
import { keepingChildInPlace, link } from '../actions/linking.ts';
import { reparent } from '../actions/moving.ts';
import type { Editor } from '../editor.ts';
import { pickEntity } from '../view/pick.ts';
import type { Gesture } from './gesture.ts';

/** How far the pointer must have gone for a return to the start to mean a self-link and not a slip. */
const LEAST_EXCURSION = 40;

function threading(
  editor: Editor,
  from: Id,
  accepts: (id: Id, at: Point) => boolean,
  drop: (on: Id | undefined, at: Point) => void,
): Gesture {
  const targetAt = (point: Point): Id | undefined =>
    pickEntity(editor, point, (id) => editor.world.get(id) !== undefined && accepts(id, point))?.id;
  return {
    move: (to) =>
      editor.viewport.setOverlay({ thread: { from, to }, dropTarget: targetAt(to), isDragging: true }),
    end: (at) => drop(targetAt(at), at),
    cancel: () => undefined,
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

export function moveEnd(editor: Editor, id: Id, end: 'source' | 'target', to: Id): void {
  const { target, owner } = editor.world.link(id);
  const merge = {};
  if (end === 'source' && to === owner) return;
  if (end === 'source' && typeof target === 'number') unfoldFor(editor, to, merge);
  const move = (): void => {
    if (end === 'target') keepingChildInPlace(editor, id, () => retarget(editor.world, id, to));
    else if (typeof target === 'number') reparent(editor.world, target, to);
    else moveLink(editor.world, id, to);
  };
  if (!editor.edit('Move an end of a link', move, { merge })) editor.doc.cancel(merge);
}

export function reconnecting(editor: Editor, id: Id, end: 'source' | 'target'): Gesture {
  const record = editor.world.link(id);
  const fixed = end === 'target' ? record.owner : (targetOf(editor.world, record) ?? id);
  return threading(
    editor,
    fixed,
    (other) => other !== id,
    (to) => to !== undefined && moveEnd(editor, id, end, to),
  );
}

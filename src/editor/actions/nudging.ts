/** Moving free and pinned nodes by key. */
import type { MergeToken } from '../../document/history.ts';
import { ORIGIN, type Point3 } from '../../layout/geometry.ts';
import { translatePoint } from '../../render/camera-moves.ts';
import { Projection, type Point } from '../../render/camera.ts';
import { NO_ID, type Id } from '../../world/records.ts';
import type { Editor } from '../editor.ts';
import { movableNodes } from './moving.ts';
import { findClearingMove, placeByHand } from './placing.ts';
import { isPositionDriven, pinNodes } from './positions.ts';

/** Successive nudges of one selection. It is their merge token. */
interface Run extends MergeToken {
  readonly selection: readonly Id[];
  /** Positions are stored in whole units. This is what rounding has left over, so that slanted steps add up. */
  remainder: Point3;
}

const runs = new WeakMap<Editor, Run>();

/** Moves the selected free and pinned nodes by about this many pixels of the screen, and by at least as many units. */
export function nudge(editor: Editor, pixels: Point): void {
  const { layoutModel, layoutRunner, viewport, state } = editor;
  if (layoutRunner.isBusy) return layoutRunner.whenDone(() => nudge(editor, pixels));
  const { tree, placement } = layoutModel;
  const nodes = movableNodes(editor).filter(
    (node) => tree.parent(node) === NO_ID || placement.isPinned(node) || isPositionDriven(editor, node),
  );
  if (nodes.length === 0)
    return void editor.refuse('Keys move only free nodes, and nodes that you have dragged to a place.');

  let run = runs.get(editor);
  if (run?.selection !== state.selection) run = { selection: state.selection, remainder: ORIGIN };
  runs.set(editor, run);
  const projection = new Projection({ ...viewport.destination, zoom: 1 }, viewport.size);
  const step = translatePoint(projection.unproject(pixels), projection.unproject(ORIGIN), ORIGIN);
  const scale = Math.max(1, Math.round(1 / viewport.destination.zoom));
  const [by, remainder] = [{ ...ORIGIN }, { ...run.remainder }];
  for (const axis of ['x', 'y', 'z'] as const) {
    remainder[axis] += step[axis] * scale;
    by[axis] = Math.round(remainder[axis]);
    remainder[axis] -= by[axis];
  }
  run.remainder = remainder;
  const centres = new Map(nodes.map((node) => [node, translatePoint(layoutModel.centre(node), ORIGIN, by)]));
  // In 2D, moving clear of an obstacle would take the node another way than the key says.
  if (layoutModel.dimensions === 3) placeByHand(editor, centres, run);
  else if (findClearingMove(editor, centres) === ORIGIN) pinNodes(editor, 'Move', centres, run);
  else editor.refuse('Another node is in the way.');
}

/** Aligning and distributing the selected nodes. It works along the world's x and y, in 3D too. */
import { align, distribute, type Edge } from '../../layout/diagram/align.ts';
import { CROSS_AXIS, type Axis, type Block } from '../../layout/diagram/block.ts';
import { centredBox, ORIGIN, type Point3 } from '../../layout/geometry.ts';
import { movePiece, Occupancy } from '../../layout/making-way/occupancy.ts';
import { translatePoint } from '../../render/camera-moves.ts';
import { NO_ID, type Id } from '../../world/records.ts';
import type { Editor } from '../editor.ts';
import { canMove } from './moving.ts';
import { listFixedNodes } from './placing.ts';
import { pinNodes } from './positions.ts';
import { selectedNodes } from './selection.ts';

/** Returns the blocks moved. The one at index `fixed` must stay. */
type Arrange = (blocks: readonly Block[], fixed: number | undefined) => Block[];

export function alignSelection(editor: Editor, axis: Axis, edge: Edge): void {
  arrangeSelection(editor, 'Align', axis, (blocks, fixed) => align(blocks, axis, edge, fixed));
}

export function distributeSelection(editor: Editor, axis: Axis): void {
  arrangeSelection(editor, 'Distribute', axis, (blocks, fixed) => distribute(blocks, axis, fixed));
}

/** Pins the selected nodes where `arrange` puts them along `axis`. The title stays, and the others go by it. */
function arrangeSelection(editor: Editor, label: string, axis: Axis, arrange: Arrange): void {
  const { layoutModel } = editor;
  const { appearance } = layoutModel;
  const nodes = selectedNodes(editor);
  if (nodes.length < 2) return;
  const blocks = nodes.map((id) => ({
    ...layoutModel.centre(id),
    box: centredBox(appearance.halfWidth(id), appearance.halfHeight(id)),
  }));
  const fixed = nodes.findIndex((id) => !canMove(editor, id));
  const centres = new Map<Id, Point3>();
  arrange(blocks, fixed < 0 ? undefined : fixed).forEach(({ x, y }, index) => {
    if (index !== fixed) centres.set(nodes[index], { x, y, z: blocks[index].z });
  });
  pinNodes(editor, label, settle(editor, centres, CROSS_AXIS[axis]));
}

/**
 * Returns the centres to pin. A node that would land on one that cannot make way slides along `freeAxis`. Nodes that
 * lie between a selected node and its selected ancestor are added, as the layout would otherwise turn them.
 */
function settle({ layoutModel }: Editor, centres: ReadonlyMap<Id, Point3>, freeAxis: Axis): Map<Id, Point3> {
  const { tree, placement } = layoutModel;
  const between = new Set<Id>();
  for (const node of centres.keys()) {
    const path: Id[] = [];
    let at = tree.parent(node);
    for (; at !== NO_ID && !centres.has(at) && !between.has(at); at = tree.parent(at)) path.push(at);
    if (at !== NO_ID) for (const id of path) between.add(id);
  }

  const forest = placement.pinnedForest();
  const taken = new Occupancy(forest);
  for (const node of listFixedNodes(layoutModel, forest, new Set(centres.keys())))
    taken.add(taken.nodeAt(node));
  const directions = [-1, 1].map((sign) => ({ x: 0, y: 0, [freeAxis]: sign }));
  const settled = new Map<Id, Point3>();
  for (const [node, centre] of centres) {
    const carried = new Map([[node, centre]]);
    for (const [id, at] of carried) {
      for (const child of tree.children(id)) {
        const offset = { x: placement.x[child], y: placement.y[child], z: placement.z[child] };
        if (!centres.has(child) && (between.has(child) || placement.isPinned(child)))
          carried.set(child, translatePoint(at, ORIGIN, offset));
      }
    }
    const pieces = Array.from(carried, ([id, { x, y }]) => taken.nodeAt({ id, x, y }));
    const isBlocked = pieces.some((piece) => taken.findCollision(piece));
    const by = { ...(isBlocked ? taken.findShortestMove(pieces, directions) : ORIGIN), z: 0 };
    for (const piece of pieces) taken.add(movePiece(piece, by));
    for (const [id, at] of carried)
      if (id === node || between.has(id)) settled.set(id, translatePoint(at, ORIGIN, by));
  }
  return settled;
}

/** Placing branches by hand. */
import type { MergeToken } from '../../document/history.ts';
import type { LayoutModel } from '../../layout-model/layout-model.ts';
import { ORIGIN, type Point3 } from '../../layout/geometry.ts';
import { AXIS_DIRECTIONS, Occupancy, type Piece } from '../../layout/making-way/occupancy.ts';
import {
  headOf,
  isFixedToParent,
  listGroup,
  type PinnedForest,
  type PlacedId,
} from '../../layout/making-way/pinned-forest.ts';
import { translatePoint } from '../../render/camera-moves.ts';
import { TOP, type Id } from '../../world/records.ts';
import type { Editor } from '../editor.ts';
import { pinNodes } from './positions.ts';

/** In world units: how far a node may slide along the line of sight to find space. */
const MAX_SLIDE = 500;

/**
 * Pins nodes with their centres at these points of world space, in one undo step. Automatic nodes make way for them,
 * and they in turn keep off the nodes that cannot. `newParents` has those that also join or leave a group.
 */
export function placeByHand(
  editor: Editor,
  centres: ReadonlyMap<Id, Point3>,
  merge: MergeToken,
  newParents: ReadonlyMap<Id, Id> = new Map(),
): void {
  const covered = findCoveredNodes(editor, centres);
  const moved = (points: ReadonlyMap<Id, Point3>, by: Point3): Map<Id, Point3> =>
    new Map(Array.from(points, ([node, centre]) => [node, translatePoint(centre, ORIGIN, by)]));
  const cleared = moved(centres, findClearingMove(editor, centres, covered));
  pinNodes(editor, 'Move', cleared, merge, newParents);
  if (editor.layoutModel.dimensions === 3 || editor.layoutRunner.isBusy) return;
  // A parent that had made way may have come back, to where the nodes now are.
  const by = findClearingMove(editor, cleared, covered);
  if (by !== ORIGIN) pinNodes(editor, 'Move', moved(cleared, by), merge);
}

/** Returns the fixed nodes that these lie over now. The user has laid them so, and they may stay so. */
function findCoveredNodes({ layoutModel }: Editor, centres: ReadonlyMap<Id, Point3>): Set<Id> {
  if (layoutModel.dimensions === 3) return new Set();
  const forest = layoutModel.placement.pinnedForest();
  const taken = new Occupancy(forest);
  for (const node of centres.keys())
    for (const member of listGroup(forest, node, layoutModel.centre(node))) taken.add(taken.nodeAt(member));
  const fixed = listFixedNodes(layoutModel, forest, new Set(centres.keys()));
  return new Set(fixed.filter((node) => taken.findCollision(taken.nodeAt(node))).map(({ id }) => id));
}

/** Returns the least move that takes the nodes off those that will not make way, as they would be seen in 2D. */
export function findClearingMove(
  editor: Editor,
  centres: ReadonlyMap<Id, Point3>,
  ignored: ReadonlySet<Id> = findCoveredNodes(editor, centres),
): Point3 {
  const { layoutModel, viewport } = editor;
  const forest = layoutModel.placement.pinnedForest();
  const taken = new Occupancy(forest);
  const carried = (node: Id, centre: Point3): Piece[] =>
    listGroup(forest, node, centre).map((member) => taken.nodeAt(member));
  for (const node of listFixedNodes(layoutModel, forest, new Set(centres.keys())))
    if (!ignored.has(node.id)) taken.add(taken.nodeAt(node));
  const pieces = [...centres].flatMap(([node, centre]) => carried(node, centre));
  if (!pieces.some((piece) => taken.findCollision(piece))) return ORIGIN;

  // In 3D, a node that slides along the line of sight stays where it was dropped on the screen.
  const { projection } = viewport.frame;
  const [centre] = centres.values();
  const onScreen = projection.project(centre);
  const nearer = projection.unproject(onScreen, onScreen.viewZ + 1);
  const sight = { x: nearer.x - centre.x, y: nearer.y - centre.y, z: nearer.z - centre.z };
  const slides = [1, -1].map(
    (sign) => sign * taken.distanceToClear(pieces, { x: sight.x * sign, y: sight.y * sign }, MAX_SLIDE),
  );
  const [slide] = slides.filter(Number.isFinite).sort((a, b) => Math.abs(a) - Math.abs(b));
  if (slide !== undefined) return { x: sight.x * slide, y: sight.y * slide, z: sight.z * slide };
  return { ...taken.findShortestMove(pieces, AXIS_DIRECTIONS), z: 0 };
}

/**
 * Lists the nodes that will not make way for these once they are pinned: the title, pinned nodes, and the ancestors
 * of either. In 3D it lists only those in the same pinned group, since the others will stand elsewhere in 2D.
 */
export function listFixedNodes(model: LayoutModel, forest: PinnedForest, nodes: ReadonlySet<Id>): PlacedId[] {
  const isFixed = (id: Id): boolean => !nodes.has(id) && isFixedToParent(forest, id);
  if (model.dimensions === 3) {
    const heads = new Set(Array.from(nodes, (node) => headOf(forest, forest.parentOf(node))));
    return [...heads].flatMap((head) =>
      listGroup(forest, head, head === TOP ? ORIGIN : model.centre(head), isFixed),
    );
  }
  const ancestors = new Set([TOP]);
  for (const node of nodes)
    for (let at = forest.parentOf(node); !ancestors.has(at); at = forest.parentOf(at)) ancestors.add(at);
  return listGroup(
    forest,
    TOP,
    ORIGIN,
    (id) => isFixed(id) || (!nodes.has(id) && (ancestors.has(id) || forest.holdsPins(id))),
  );
}

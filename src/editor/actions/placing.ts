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
 * and they in turn keep off the nodes that cannot.
 */
export function placeByHand(editor: Editor, centres: ReadonlyMap<Id, Point3>, merge: MergeToken): void {
  const by = findClearingMove(editor, centres);
  const cleared = Array.from(
    centres,
    ([node, centre]) => [node, translatePoint(centre, ORIGIN, by)] as const,
  );
  pinNodes(editor, 'Move', new Map(cleared), merge);
}

/** Returns the least move that takes the nodes off those that will not make way, as they would be seen in 2D. */
export function findClearingMove(editor: Editor, centres: ReadonlyMap<Id, Point3>): Point3 {
  const { layoutModel, viewport } = editor;
  const forest = layoutModel.placement.pinnedForest();
  const [taken, start] = [new Occupancy(forest), new Occupancy(forest)];
  const carried = (node: Id, centre: Point3): Piece[] =>
    listGroup(forest, node, centre).map((member) => taken.nodeAt(member));
  for (const node of centres.keys())
    for (const piece of carried(node, layoutModel.centre(node))) start.add(piece);
  for (const node of listFixedNodes(layoutModel, forest, new Set(centres.keys()))) {
    // A node that the user had laid over another may stay over it.
    const piece = taken.nodeAt(node);
    if (layoutModel.dimensions === 3 || !start.findCollision(piece)) taken.add(piece);
  }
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

/** Placing branches by hand. */
import type { MergeToken } from '../../document/history.ts';
import type { LayoutModel } from '../../layout-model/layout-model.ts';
import { ORIGIN, type Point3 } from '../../layout/geometry.ts';
import { fanOfDirections, Occupancy, type Piece, type Vector2 } from '../../layout/making-way/occupancy.ts';
import { translatePoint } from '../../render/camera-moves.ts';
import { Refusal } from '../../world/change.ts';
import { NO_ID, TOP, type Id } from '../../world/records.ts';
import type { Editor } from '../editor.ts';
import { storePosition } from './positions.ts';

const AXES: readonly Vector2[] = fanOfDirections({ x: 0, y: 1 }, [0, 4, 2, -2]);
/** In world units: how far a node may slide along the line of sight to find space. */
const MAX_SLIDE = 500;

/**
 * Pins nodes with their centres at these points of world space, in one undo step. Automatic nodes make way for them,
 * and they in turn keep off the nodes that cannot.
 */
export function placeByHand(editor: Editor, centres: ReadonlyMap<Id, Point3>, merge: MergeToken): void {
  const { layoutModel, evaluator } = editor;
  const isDriven = (node: Id): boolean =>
    ['position', 'position.x', 'position.y'].some((key) => evaluator.resolve(node, key)?.source === 'driven');
  const by = findClearingMove(editor, centres);
  const offsets = Array.from(centres, ([node, centre]) => {
    const parent = layoutModel.tree.parent(node);
    const base = parent === NO_ID ? ORIGIN : layoutModel.centre(parent);
    return { node, offset: translatePoint(centre, base, by) };
  });
  const place = (): void => {
    if (offsets.some(({ node }) => isDriven(node)))
      throw new Refusal('A meta link sets this position. Change it in the inspector.');
    for (const { node, offset } of offsets) storePosition(editor, node, offset);
  };
  editor.edit('Move', place, { merge });
}

/** Returns the least move that takes the nodes off those that will not make way, as they would be seen in 2D. */
function findClearingMove(editor: Editor, centres: ReadonlyMap<Id, Point3>): Point3 {
  const { layoutModel, viewport } = editor;
  const taken = new Occupancy(layoutModel.placement.pinnedForest());
  const start = new Occupancy(layoutModel.placement.pinnedForest());
  const pieceAt = (id: Id, { x, y }: Point3): Piece => taken.nodeAt(id, x, y);
  const { fixed, carried } = findFixedNodes(layoutModel, centres);
  for (const id of carried.keys()) start.add(pieceAt(id, layoutModel.centre(id)));
  for (const [id, centre] of fixed) {
    // A node that the user had laid over another may stay over it.
    const piece = pieceAt(id, centre);
    if (layoutModel.dimensions === 3 || !start.findCollision(piece)) taken.add(piece);
  }
  const pieces = Array.from(carried, ([id, centre]) => pieceAt(id, centre));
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
  return { ...taken.findShortestMove(pieces, AXES), z: 0 };
}

/**
 * `fixed` holds the nodes that stay where they are when these are pinned: the title, pinned nodes and ancestors of
 * either. `carried` holds the nodes themselves and those pinned to them, at their new centres. In 3D only the nodes
 * that are pinned together with them count, since the others will stand elsewhere in 2D.
 */
function findFixedNodes(
  model: LayoutModel,
  centres: ReadonlyMap<Id, Point3>,
): Record<'fixed' | 'carried', Map<Id, Point3>> {
  const { tree, placement } = model;
  const { holdsPins, isPinned, childrenOf } = placement.pinnedForest();
  const title = tree.roots()[0];
  const [fixed, carried] = [new Map<Id, Point3>(), new Map(centres)];
  const offsetFrom = ({ x, y, z }: Point3, id: Id): Point3 => ({
    x: x + placement.x[id],
    y: y + placement.y[id],
    z: z + placement.z[id],
  });
  for (const [id, centre] of carried)
    for (const child of childrenOf(id)) if (isPinned(child)) carried.set(child, offsetFrom(centre, child));

  const ancestors = new Set([title]);
  const heads = new Set<Id>();
  for (const node of centres.keys()) {
    for (let at = tree.parent(node); at !== NO_ID && !ancestors.has(at); at = tree.parent(at))
      ancestors.add(at);
    let head = tree.parent(node);
    while (head !== NO_ID && (head === title || isPinned(head))) head = tree.parent(head);
    heads.add(head === NO_ID ? TOP : head);
  }
  const isFixed = (id: Id): boolean =>
    !centres.has(id) &&
    (model.dimensions === 2 ? ancestors.has(id) || holdsPins(id) : id === title || isPinned(id));
  for (const head of model.dimensions === 2 ? [TOP] : heads)
    fixed.set(head, head === TOP ? ORIGIN : model.centre(head));
  for (const [id, centre] of fixed)
    for (const child of childrenOf(id)) if (isFixed(child)) fixed.set(child, offsetFrom(centre, child));
  fixed.delete(TOP);
  return { fixed, carried };
}

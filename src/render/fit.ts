import type { Id } from '../world/records.ts';
import type { LayoutModel, Point3 } from '../layout-model/layout-model.ts';
import { Projection, type Camera, type Size } from './camera.ts';

/** A box on the screen, or the room to leave at each of its sides. */
export interface Sides {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

interface Piece extends Point3 {
  readonly halfWidth: number;
  readonly halfHeight: number;
}

/** Enough pieces to follow a map's outline from any side; past it whole branches stand in by their bounds. */
const MOST_PIECES = 800;
/** For badges, rings and loops. */
const SKIRT = 14;

function piecesOf(layoutModel: LayoutModel, roots: readonly Id[]): Piece[] {
  const { tree, looks, placement } = layoutModel;
  const { x, y, z, bounds } = placement;
  const pieces: Piece[] = [];
  // Seen from the front, bounds are exact.
  const mostPieces = layoutModel.dimensions === 2 ? 0 : MOST_PIECES;
  const waiting = roots.map((id) => ({ id, ...layoutModel.centre(id) }));
  for (const { id, ...at } of waiting) {
    const children = tree.children(id);
    if (waiting.length + children.length <= mostPieces || children.length === 0) {
      pieces.push({
        ...at,
        halfWidth: looks.halfWidth(id) + SKIRT,
        halfHeight: looks.halfHeight(id) + SKIRT,
      });
      for (const child of children)
        waiting.push({ id: child, x: at.x + x[child], y: at.y + y[child], z: at.z + z[child] });
      continue;
    }
    for (let corner = 0; corner < 8; corner++) {
      const [dx, dy, dz] = [0, 1, 2].map((axis) => bounds[id * 6 + axis + ((corner >> axis) & 1) * 3]);
      pieces.push({ x: at.x + dx, y: at.y + dy, z: at.z + dz, halfWidth: SKIRT, halfHeight: SKIRT });
    }
  }
  return pieces;
}

function extentOf(pieces: readonly Piece[], projection: Projection): Sides {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const piece of pieces) {
    const { x, y, scale } = projection.project(piece);
    if (scale === 0) return { left: -Infinity, top: -Infinity, right: Infinity, bottom: Infinity };
    left = Math.min(left, x - piece.halfWidth * scale);
    right = Math.max(right, x + piece.halfWidth * scale);
    top = Math.min(top, y - piece.halfHeight * scale);
    bottom = Math.max(bottom, y + piece.halfHeight * scale);
  }
  return { left, top, right, bottom };
}

export interface Fitting {
  readonly size: Size;
  readonly padding: Sides;
  /** The branches to fit; all by default. */
  readonly roots?: readonly Id[];
  /** Keeps the point that the camera looks at, and changes only its zoom. */
  readonly keepsCentre?: boolean;
}

const LEAST_ZOOM = 1e-6;

/** The camera, turned as it is, that shows the branches whole and never above 100%. */
export function fitted(
  layoutModel: LayoutModel,
  camera: Camera,
  { size, padding, roots, keepsCentre }: Fitting,
): Camera {
  const pieces = piecesOf(layoutModel, roots ?? layoutModel.tree.roots());
  let middle: Point3 = camera;
  if (!keepsCentre) {
    const flat = new Projection({ ...camera, zoom: 1, perspective: 0 }, size);
    const { left, top, right, bottom } = extentOf(pieces, flat);
    const nearness = pieces.reduce((sum, piece) => sum + flat.project(piece).nearness, 0) / pieces.length;
    middle = flat.unproject({ x: (left + right) / 2, y: (top + bottom) / 2 }, nearness);
  }
  const cameraAt = (zoom: number): Camera => {
    const centred = { ...camera, x: middle.x, y: middle.y, z: middle.z, zoom };
    if (keepsCentre) return centred;
    const x = (size.width - padding.left + padding.right) / 2;
    const y = (size.height - padding.top + padding.bottom) / 2;
    return { ...centred, ...new Projection(centred, size).unproject({ x, y }) };
  };
  const fits = (zoom: number): boolean => {
    const { left, top, right, bottom } = extentOf(pieces, new Projection(cameraAt(zoom), size));
    const fitsAcross = left >= padding.left && right <= size.width - padding.right;
    return fitsAcross && top >= padding.top && bottom <= size.height - padding.bottom;
  };
  if (fits(1)) return cameraAt(1);
  let [low, high] = [LEAST_ZOOM, 1];
  while (high / low > 1.005) {
    const zoom = Math.sqrt(low * high);
    if (fits(zoom)) low = zoom;
    else high = zoom;
  }
  return cameraAt(low);
}

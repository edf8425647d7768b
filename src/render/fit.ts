/** Finds the camera that shows a whole map. Perspective has no closed form for that, so the zoom is bisected. */
import type { LayoutModel } from '../layout-model/layout-model.ts';
import type { Point3 } from '../layout/geometry.ts';
import type { Id } from '../world/records.ts';
import { Projection, type Camera, type Size } from './camera.ts';
import { circle } from './geometry.ts';
import { TARGET_FONT_SIZES } from './magnify.ts';
import { boxesOfBentLinks, routePlanOf } from './routing/route-plan.ts';

/** The coordinates of a rectangle's edges, with y down. */
export interface Rect {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

/** The screen pixels to leave free at each edge. */
export type Insets = Rect;

export interface FitRequest {
  readonly size: Size;
  readonly padding: Insets;
  /** The branches to fit; all by default. */
  readonly roots?: readonly Id[];
  /** Keeps the camera's target and changes only its zoom, unless that would waste much of the window. */
  readonly prefersTarget?: boolean;
}

/** A box in world space that must be in view: a node, or a corner of a branch's bounds. */
interface Sample extends Point3 {
  readonly halfWidth: number;
  readonly halfHeight: number;
}

/** Enough to follow a map's silhouette from any side. Past it, branches are sampled by their bounds. */
const MAX_NODE_SAMPLES = 800;
/** In world units: space for badges, selection rings and loops. */
const MARGIN = 14;
const FOLD_BADGE_WIDTH = 50;
const TITLE_PASSES = 3;
/** A magnified title that takes more of the window's width or height is not made room for. */
const MAX_TITLE_SHARE = 0.6;
const MIN_ZOOM = 1e-6;
/** The target is kept if the map is then at least this share of the size that it could have. */
const MIN_SHARE_OF_BEST_ZOOM = 0.88;

/** Returns the camera, turned as the given one is, that shows the branches whole, at no more than 100%. */
export function fitCamera(model: LayoutModel, camera: Camera, request: FitRequest): Camera {
  const roots = request.roots ?? model.tree.roots();
  const samples = sampleBranches(model, roots).concat(
    sampleFoldBadges(model, roots),
    request.roots ? [] : sampleRoutes(model),
  );
  let best = fitSamples(samples, camera, request, false);
  // How much room a magnified title takes depends on the zoom, which making that room changes.
  for (let pass = 0; pass < TITLE_PASSES && roots[0] === model.tree.roots()[0]; pass++) {
    const title = sampleMagnifiedTitle(model, best, request);
    if (!title) break;
    samples.push(title);
    best = fitSamples(samples, camera, request, false);
  }
  const onTarget = request.prefersTarget ? fitSamples(samples, camera, request, true) : best;
  return onTarget.zoom >= best.zoom * MIN_SHARE_OF_BEST_ZOOM ? onTarget : best;
}

function fitSamples(
  samples: readonly Sample[],
  camera: Camera,
  { size, padding }: FitRequest,
  keepsTarget: boolean,
): Camera {
  let centre: Point3 = camera;
  if (!keepsTarget) {
    const flat = new Projection({ ...camera, zoom: 1, perspective: 0 }, size);
    const { left, top, right, bottom } = screenBoundsOf(samples, flat);
    const meanZ = samples.reduce((sum, sample) => sum + flat.project(sample).viewZ, 0) / samples.length;
    centre = flat.unproject({ x: (left + right) / 2, y: (top + bottom) / 2 }, meanZ);
  }
  const cameraAt = (zoom: number): Camera => {
    const centred = { ...camera, x: centre.x, y: centre.y, z: centre.z, zoom };
    if (keepsTarget) return centred;
    const x = (size.width - padding.left + padding.right) / 2;
    const y = (size.height - padding.top + padding.bottom) / 2;
    return { ...centred, ...new Projection(centred, size).unproject({ x, y }) };
  };
  const fits = (zoom: number): boolean => {
    const { left, top, right, bottom } = screenBoundsOf(samples, new Projection(cameraAt(zoom), size));
    const fitsAcross = left >= padding.left && right <= size.width - padding.right;
    return fitsAcross && top >= padding.top && bottom <= size.height - padding.bottom;
  };
  if (fits(1)) return cameraAt(1);
  let [low, high] = [MIN_ZOOM, 1];
  while (high / low > 1.005) {
    const zoom = Math.sqrt(low * high);
    if (fits(zoom)) low = zoom;
    else high = zoom;
  }
  return cameraAt(low);
}

function sampleBranches(model: LayoutModel, roots: readonly Id[]): Sample[] {
  const { tree, appearance } = model;
  const { x, y, z, bounds } = model.placement;
  const samples: Sample[] = [];
  // Seen from the front, as in 2D, bounds are exact.
  const maxNodes = model.dimensions === 2 ? 0 : MAX_NODE_SAMPLES;
  const queue = roots.map((id) => ({ id, ...model.centre(id) }));
  for (const { id, ...at } of queue) {
    const children = tree.children(id);
    if (queue.length + children.length <= maxNodes || children.length === 0) {
      const [halfWidth, halfHeight] = [appearance.halfWidth(id) + MARGIN, appearance.halfHeight(id) + MARGIN];
      samples.push({ ...at, halfWidth, halfHeight });
      for (const child of children)
        queue.push({ id: child, x: at.x + x[child], y: at.y + y[child], z: at.z + z[child] });
      continue;
    }
    for (let corner = 0; corner < 8; corner++) {
      const [dx, dy, dz] = [0, 1, 2].map((axis) => bounds[id * 6 + axis + ((corner >> axis) & 1) * 3]);
      samples.push({ x: at.x + dx, y: at.y + dy, z: at.z + dz, halfWidth: MARGIN, halfHeight: MARGIN });
    }
  }
  return samples;
}

/** Returns the title at the size to which a camera magnifies it, if that is over the edge, as in a layout that grows one way. */
function sampleMagnifiedTitle(
  model: LayoutModel,
  camera: Camera,
  { size, padding }: FitRequest,
): Sample | undefined {
  const [title] = model.tree.roots();
  const box = model.appearance.nodeBox(title);
  const centre = model.centre(title);
  const { x, y, scale } = new Projection(camera, size).project(centre);
  const magnified = TARGET_FONT_SIZES[0] / box.fontSize;
  const [width, height] = [box.halfWidth * magnified, box.halfHeight * magnified];
  const isTooLarge = 2 * Math.max(width / size.width, height / size.height) > MAX_TITLE_SHARE;
  const isWithinWidth = x - width >= padding.left && x + width <= size.width - padding.right;
  const isWithinHeight = y - height >= padding.top && y + height <= size.height - padding.bottom;
  if (magnified <= scale || isTooLarge || (isWithinWidth && isWithinHeight)) return undefined;
  return { ...centre, halfWidth: width / scale, halfHeight: height / scale };
}

/** Steered and bent links and their labels may reach beyond the nodes. */
function sampleRoutes(model: LayoutModel): Sample[] {
  const plan = routePlanOf(model);
  const boxes = [
    ...plan.labels,
    ...plan.samplePoints().map((point) => circle(point, 0)),
    ...boxesOfBentLinks(model),
  ];
  return boxes.map((box) => ({ ...box, y: -box.y, z: 0 }));
}

/** A fold's badge lies outside its node's bounds. In a map too large to sample, badges are too small to matter. */
function sampleFoldBadges(model: LayoutModel, roots: readonly Id[]): Sample[] {
  const { tree, appearance } = model;
  const nodes = roots.slice(0, MAX_NODE_SAMPLES);
  for (const id of nodes) nodes.push(...tree.children(id).slice(0, MAX_NODE_SAMPLES - nodes.length));
  return nodes
    .filter((id) => tree.isFolded(id))
    .map((id) => ({
      ...model.centre(id),
      halfWidth: appearance.halfWidth(id) + FOLD_BADGE_WIDTH,
      halfHeight: 0,
    }));
}

/** The bounds are infinite if a sample is behind the eye. */
function screenBoundsOf(samples: readonly Sample[], projection: Projection): Rect {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const sample of samples) {
    const { x, y, scale } = projection.project(sample);
    if (scale === 0) return { left: -Infinity, top: -Infinity, right: Infinity, bottom: Infinity };
    left = Math.min(left, x - sample.halfWidth * scale);
    right = Math.max(right, x + sample.halfWidth * scale);
    top = Math.min(top, y - sample.halfHeight * scale);
    bottom = Math.max(bottom, y + sample.halfHeight * scale);
  }
  return { left, top, right, bottom };
}

/** Returns the rectangle that the whole map takes on the screen, and beyond it. */
export function screenBoundsOfMap(model: LayoutModel, projection: Projection): Rect {
  return screenBoundsOf(sampleBranches(model, model.tree.roots()), projection);
}

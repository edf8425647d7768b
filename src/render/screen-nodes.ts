/**
 * Culling and level of detail: finds the nodes to draw, at a cost that follows what is visible and not what exists.
 *
 * The walk starts at the roots and skips any branch whose bounds miss the screen. Of the rest it always expands next
 * the branch that is largest on screen, and stops when those left are a few pixels across or the budget of nodes is
 * spent. A branch left unexpanded is painted as a blob. The size at which the walk stops changes smoothly with the
 * camera, and the children of branches near that size are partly faded, so detail comes in without popping.
 */
import type { LayoutModel } from '../layout-model/layout-model.ts';
import { branchColorOf, inheritBranchColor } from '../layout-model/style/colors.ts';
import { ORIGIN, type Point3 } from '../layout/geometry.ts';
import type { Color, Theme } from '../theme/theme.ts';
import { lerp, smoothstep } from '../util/math.ts';
import { PriorityQueue } from '../util/priority-queue.ts';
import { NO_ID, type Id } from '../world/records.ts';
import type { ProjectedPoint, Projection } from './camera.ts';

/** A node in one frame. Its centre and sizes are in screen space. Those of a group are its title's. */
export interface ScreenNode extends ProjectedPoint {
  readonly id: Id;
  readonly parent: ScreenNode | undefined;
  /** In world space: where it is now, and where it will be once the transition has ended. */
  readonly position: Point3;
  readonly restPosition: Point3;
  readonly branchColor: Color;
  /** More than `scale` if the node is magnified (see magnify.ts). */
  drawnScale: number;
  halfWidth: number;
  halfHeight: number;
  /** The longest side of its branch's bounds. */
  readonly branchSpan: number;
  isOnScreen: boolean;
  /** Whether it is in a branch that a drag is carrying. */
  readonly isLifted: boolean;
  opacity: number;
  /** From 0, where a blob stands for its children, to 1, where they are fully drawn. */
  childOpacity: number;
}

/** The animation after a layout change: where nodes were in world space, and the part of the way still to go. */
interface LayoutTransition {
  readonly from: ReadonlyMap<Id, Point3>;
  readonly remaining: number;
}

/** How a drag displaces branches, without changing the layout. In world space. */
export interface DragPreview {
  /** The centres of the dragged nodes. */
  readonly lifted: ReadonlyMap<Id, Point3>;
  /** How far the nodes that open a gap have moved. */
  readonly shifted: ReadonlyMap<Id, Point3>;
  /** Whether the dragged nodes are drawn faint and without their parent links, since a marker shows their place. */
  readonly isDetached: boolean;
}

export interface FrameOptions {
  readonly layoutModel: LayoutModel;
  readonly projection: Projection;
  readonly theme: Theme;
  readonly transition?: LayoutTransition;
  readonly preview?: DragPreview;
  /** Turns off level of detail, so that every node is drawn however small, as an export needs. */
  readonly isFullDetail?: boolean;
  /** Leaves out the marks that are only for editing. */
  readonly isPicture?: boolean;
  /** Draws only these shown nodes, none of which is below another, with their branches and the links among them. */
  readonly branches?: readonly Id[];
}

/** In screen pixels: a branch with a smaller span is never expanded. */
const MIN_EXPANDED_SPAN = 7;
/** From so far that only magnified nodes can be aimed at, a drag expands less, to keep up with the pointer. It does not zoom, so nothing needs to fade. */
const FAR_DRAG = { maxZoom: 0.05, minSpan: 40, minLiftedSpan: 80 };
/** Children are fully faded in once their branch is this many times the span at which the walk stopped. */
const FADE_RATIO = 1.6;
/** The budget of nodes on screen is one for so many square pixels, but at least MIN_BUDGET. */
const AREA_PER_NODE = 480;
const MIN_BUDGET = 2200;
/** Counts also the nodes that are off screen. */
const MAX_NODES = 40_000;
/** Of more siblings than this only every nth is kept: among tiny ones in view, and among those out of view. */
const MAX_SIBLINGS = { tiny: 5000, outOfView: 250 };
/** Space for badges and selection rings, in world units or screen pixels. */
const MARGIN = 40;
/** A dragged branch must not hide the place that it is going to. */
const DETACHED_OPACITY = { node: 0.88, descendant: 0.16 };

export class ScreenNodes {
  /** The nodes whose branch or link may be in view, parents before their children. */
  readonly all: ScreenNode[] = [];
  readonly #options: FrameOptions;
  readonly #byId = new Map<Id, ScreenNode>();
  #unexpanded = new PriorityQueue<ScreenNode>();
  readonly #scratch: ProjectedPoint = { x: 0, y: 0, scale: 0, viewZ: 0 };
  /** What `includes` has found so far, if only some branches are drawn. */
  readonly #isInBranches: Map<Id, boolean> | undefined;
  #onScreenCount = 0;

  constructor(options: FrameOptions) {
    this.#options = options;
    const { layoutModel, isFullDetail, preview, branches } = options;
    const { tree } = layoutModel;
    this.#isInBranches = branches && new Map([[NO_ID, false], ...branches.map((id) => [id, true] as const)]);
    if (branches) for (const id of branches) this.#add(this.get(id), true);
    else this.#addSiblings(undefined, tree.roots());
    const isFarDrag = preview !== undefined && options.projection.camera.zoom < FAR_DRAG.maxZoom;
    let minSpan = this.#expand(isFullDetail ? 0 : isFarDrag ? FAR_DRAG.minSpan : MIN_EXPANDED_SPAN);

    // Dragged branches are outside their ancestors' bounds, so the walk starts again from them.
    const shownCache = new Map<Id, boolean>();
    this.#unexpanded = new PriorityQueue();
    this.#onScreenCount = 0;
    for (const id of preview?.lifted.keys() ?? []) {
      if (!tree.isShown(id, shownCache)) continue;
      const node = this.#create(tree.parent(id) === NO_ID ? undefined : this.get(tree.parent(id)), id);
      this.#add(node, true);
    }
    minSpan = this.#expand(isFarDrag && preview.isDetached ? FAR_DRAG.minLiftedSpan : minSpan);

    for (const node of this.all) {
      if (node.parent && !this.includes(node.parent.id)) node.opacity = 1;
      else if (preview?.lifted.has(node.id)) node.opacity = preview.isDetached ? DETACHED_OPACITY.node : 1;
      else if (node.isLifted && preview?.isDetached)
        node.opacity = DETACHED_OPACITY.descendant * node.parent!.childOpacity;
      else if (node.parent) node.opacity = Math.min(node.parent.opacity, node.parent.childOpacity);
      if (node.childOpacity > 0 && minSpan > 0 && !isFarDrag)
        node.childOpacity = smoothstep(minSpan, minSpan * FADE_RATIO, node.branchSpan);
    }
  }

  /** Whether an entity is in one of the options' `branches`. Without those, every entity is. */
  includes(id: Id): boolean {
    const known = this.#isInBranches;
    if (!known) return true;
    const path: Id[] = [];
    let at = id;
    for (; !known.has(at); at = this.#options.layoutModel.tree.nodeAbove(at)) path.push(at);
    for (const visited of path) known.set(visited, known.get(at)!);
    return known.get(at)!;
  }

  /** Returns any shown node. One that was culled is projected on demand, and not added to `all`. */
  get(id: Id): ScreenNode {
    const { tree } = this.#options.layoutModel;
    const culled: Id[] = [];
    let at = id;
    for (; at !== NO_ID && !this.#byId.has(at); at = tree.parent(at)) culled.push(at);
    let node = this.#byId.get(at);
    for (const next of culled.reverse()) {
      const parent = node;

      node = this.#create(parent, next);
      node.opacity = parent ? Math.min(parent.opacity, parent.childOpacity) : 1;
    }
    return node as ScreenNode;
  }

  /** Expands the queued branches that are larger than `minSpan`, largest first. Returns the span at which it stopped. */
  #expand(minSpan: number): number {
    const { layoutModel, projection, isFullDetail } = this.#options;
    const { width, height } = projection.size;
    const budget = Math.max(MIN_BUDGET, (width * height) / AREA_PER_NODE);
    const queue = this.#unexpanded;
    for (let node = queue.pop(); node && node.branchSpan > minSpan; node = queue.pop()) {
      if (!isFullDetail && (this.#onScreenCount > budget || this.all.length > MAX_NODES))
        return Math.min(node.branchSpan, width);
      node.childOpacity = 1;
      this.#addSiblings(node, layoutModel.tree.children(node.id));
    }
    return minSpan;
  }

  #add(node: ScreenNode, isBranchInView: boolean): void {
    this.all.push(node);
    if (node.isOnScreen) this.#onScreenCount++;
    if (isBranchInView && this.#options.layoutModel.placement.branchSize[node.id] > 1)
      this.#unexpanded.push(node, node.branchSpan);
  }

  #addSiblings(parent: ScreenNode | undefined, siblings: readonly Id[]): void {
    const { layoutModel, projection, isFullDetail, transition, preview } = this.#options;
    const { x, y, z } = layoutModel.placement;
    const { width, height } = projection.size;
    const base = parent?.position ?? ORIGIN;
    // A power of two, so that the same siblings are kept as their number changes.
    const strideFor = (max: number): number =>
      isFullDetail || siblings.length <= max ? 1 : 2 ** Math.ceil(Math.log2(siblings.length / max));
    const [tinyStride, outOfViewStride] = [strideFor(MAX_SIBLINGS.tiny), strideFor(MAX_SIBLINGS.outOfView)];
    const point = this.#scratch;
    for (let index = 0; index < siblings.length; index++) {
      const id = siblings[index];
      if (preview?.lifted.has(id)) continue;
      projection.projectInto(point, base.x + x[id], base.y + y[id], base.z + z[id]);
      const isInView = this.#isBranchInView(id, point) || transition?.from.has(id) === true;
      const isSkipped = isInView
        ? index % tinyStride !== 0 && point.scale < 0.2 && this.#branchSpan(id, point) < 60
        : index % outOfViewStride !== 0;
      if (isSkipped) continue;
      const mayLinkShow =
        parent !== undefined &&
        (parent.scale > 0 || point.scale > 0) &&
        Math.max(parent.x, point.x) > -MARGIN &&
        Math.min(parent.x, point.x) < width + MARGIN &&
        Math.max(parent.y, point.y) > -MARGIN &&
        Math.min(parent.y, point.y) < height + MARGIN;
      if (!isInView && !mayLinkShow) continue;
      this.#add(this.#create(parent, id), isInView);
    }
  }

  #create(parent: ScreenNode | undefined, id: Id): ScreenNode {
    const { layoutModel: model, projection, theme, transition, preview } = this.#options;
    const { x, y, z } = model.placement;
    const { width, height } = projection.size;
    const base = parent?.restPosition ?? ORIGIN;
    const lifted = preview?.lifted.get(id);
    const isLifted = lifted !== undefined || parent?.isLifted === true;
    const shift = preview?.shifted.get(id) ?? ORIGIN;
    const restPosition = lifted ?? {
      x: base.x + x[id] + shift.x,
      y: base.y + y[id] + shift.y,
      z: base.z + z[id] + shift.z,
    };
    const position =
      transition && !isLifted ? positionDuring(transition, id, restPosition, parent) : restPosition;
    const point = projection.projectInto(this.#scratch, position.x, position.y, position.z);
    const halfWidth = model.appearance.halfWidth(id) * point.scale;
    const halfHeight = model.appearance.halfHeight(id) * point.scale;
    const margin = MARGIN * Math.max(1, point.scale);

    const branchColor =
      id === model.tree.visibility.focus
        ? branchColorOf(model, theme, id)
        : inheritBranchColor(model, theme, id, parent?.branchColor ?? theme.neutral);
    const node: ScreenNode = {
      id,
      parent,
      position,
      restPosition,
      branchColor,
      x: point.x,
      y: point.y,
      scale: point.scale,
      viewZ: point.viewZ,
      drawnScale: point.scale,
      halfWidth,
      halfHeight,
      branchSpan: this.#branchSpan(id, point),
      isOnScreen:
        point.scale > 0 &&
        Math.abs(point.x - width / 2) < width / 2 + halfWidth + margin &&
        Math.abs(point.y - height / 2) < height / 2 + halfHeight + margin,
      isLifted,
      opacity: 1,
      childOpacity: 0,
    };
    this.#byId.set(id, node);
    return node;
  }

  #branchSpan(id: Id, point: ProjectedPoint): number {
    const { bounds } = this.#options.layoutModel.placement;
    const i = id * 6;
    const width = bounds[i + 3] - bounds[i];
    const span = Math.max(width, bounds[i + 4] - bounds[i + 1], bounds[i + 5] - bounds[i + 2]);
    // A node behind the eye has no scale, but its branch may reach into view, so it counts as very near.
    return span * (point.scale || this.#options.projection.camera.zoom * 10);
  }

  /** Tests a branch's bounds exactly when seen from the front, and otherwise by the sphere round them. */
  #isBranchInView(id: Id, point: ProjectedPoint): boolean {
    const { layoutModel, projection } = this.#options;
    const { camera, size, inverseEyeDistance, right, up, back } = projection;
    const { bounds } = layoutModel.placement;
    const i = id * 6;
    if (inverseEyeDistance === 0 && camera.yaw === 0 && camera.pitch === 0) {
      return (
        point.x + (bounds[i + 3] + MARGIN) * point.scale > 0 &&
        point.x + (bounds[i] - MARGIN) * point.scale < size.width &&
        point.y - (bounds[i + 1] - MARGIN) * point.scale > 0 &&
        point.y - (bounds[i + 4] + MARGIN) * point.scale < size.height
      );
    }
    const [dx, dy, dz] = [0, 1, 2].map((axis) => (bounds[i + axis] + bounds[i + axis + 3]) / 2);
    const radius =
      Math.sqrt((bounds[i + 3] - dx) ** 2 + (bounds[i + 4] - dy) ** 2 + (bounds[i + 5] - dz) ** 2) + MARGIN;
    const farZ = point.viewZ + dx * back.x + dy * back.y + dz * back.z - radius;
    if (farZ > projection.nearPlaneZ) return false;
    if (point.scale === 0) return true;
    // The view is widest at the far side of the sphere, so the test is made there.
    const scale = projection.scaleAt(farZ);
    const viewX = (point.x - size.width / 2) / point.scale + dx * right.x + dz * right.z;
    const viewY = (size.height / 2 - point.y) / point.scale + dx * up.x + dy * up.y + dz * up.z;
    const isWithinWidth = (Math.abs(viewX) - radius) * scale < size.width / 2;
    return isWithinWidth && (Math.abs(viewY) - radius) * scale < size.height / 2;
  }
}

const indexCache = new WeakMap<readonly Id[], Map<Id, number>>();

/** A cached `indexOf`. Each labelled link of a large family asks this of the same list. */
export function siblingIndex(siblings: readonly Id[], id: Id): number {
  const indexes = indexCache.get(siblings) ?? new Map(siblings.map((sibling, index) => [sibling, index]));
  indexCache.set(siblings, indexes);
  return indexes.get(id) ?? 0;
}

/** A node that is new to the frame grows out of its parent or, if the parent is off screen, moves along with it. */
function positionDuring(transition: LayoutTransition, id: Id, rest: Point3, parent?: ScreenNode): Point3 {
  const start = transition.from.get(id) ?? (parent?.isOnScreen ? transition.from.get(parent.id) : undefined);
  const along = (axis: keyof Point3): number => {
    if (start) return lerp(rest[axis], start[axis], transition.remaining);
    return parent ? rest[axis] + parent.position[axis] - parent.restPosition[axis] : rest[axis];
  };
  return { x: along('x'), y: along('y'), z: along('z') };
}

/**
 * Finds what is on the screen, at a cost that follows what is visible and not what exists.
 *
 * It walks down from the roots and skips a branch whose bounds miss the screen. Of the rest it always opens the
 * one that is largest on the screen next, and stops when those left are a few pixels across or the budget is
 * spent. A branch left closed is drawn as a haze. The size at which it stopped changes smoothly with the camera,
 * and branches near that size are half faded, so detail comes in without popping.
 */
import { NO_ID, type Id } from '../world/records.ts';
import { freeIndex, toneOf, toneUnder } from '../layout-model/style/colors.ts';
import type { Color, Theme } from '../theme/theme.ts';
import type { LayoutModel, Point3 } from '../layout-model/layout-model.ts';
import type { Projected, Projection } from './camera.ts';
import { ReachHeap } from './heap.ts';

/** A node on the screen. */
export interface Spot extends Projected {
  readonly id: Id;
  readonly parent: Spot | undefined;
  /** In the world: where it is now, and where it will be when it has stopped gliding. */
  readonly at: Point3;
  readonly home: Point3;
  readonly tone: Color;
  /** Its scale as drawn, which is more than `scale` if its name is kept readable from afar. */
  drawnScale: number;
  halfWidth: number;
  halfHeight: number;
  /** How far its branch spans on the screen. */
  readonly reach: number;
  readonly isOnScreen: boolean;
  opacity: number;
  /** From 0, where a haze stands for its children, to 1. */
  openness: number;
}

/** Where nodes were when the layout changed, and how much of the way from there is still to go. */
export interface Glide {
  readonly from: ReadonlyMap<Id, Point3>;
  readonly remaining: number;
}

export interface Scope {
  readonly layoutModel: LayoutModel;
  readonly projection: Projection;
  readonly theme: Theme;
  readonly glide?: Glide;
  /** Draws every node however small, as an export must. */
  readonly isComplete?: boolean;
}

const SMALLEST_OPENED = 7;
const FADE_SPAN = 1.6;
const LEAST_BUDGET = 2200;
const PIXELS_PER_SPOT = 480;
const MOST_VISITS = 40_000;
/** In a larger family only every so many are drawn: of specks on the screen, and of links that lead off it. */
const LARGEST_WHOLE_FAMILY = { specks: 5000, links: 250 };
/** Room for badges and rings, in units. */
const MARGIN = 40;
const ORIGIN: Point3 = { x: 0, y: 0, z: 0 };

export function smoothstep(low: number, high: number, value: number): number {
  const t = Math.max(0, Math.min(1, (value - low) / (high - low)));
  return t * t * (3 - 2 * t);
}

export class Spots {
  /** Parents before their children. */
  readonly all: Spot[] = [];
  readonly #scope: Scope;
  readonly #byId = new Map<Id, Spot>();
  readonly #waiting = new ReachHeap<Spot>();
  readonly #scratch: Projected = { x: 0, y: 0, scale: 0, nearness: 0 };
  #spent = 0;

  constructor(scope: Scope) {
    this.#scope = scope;
    const { width, height } = scope.projection.size;
    const budget = Math.max(LEAST_BUDGET, (width * height) / PIXELS_PER_SPOT);
    let smallest = scope.isComplete ? 0 : SMALLEST_OPENED;
    this.#addFamily(undefined, scope.layoutModel.tree.roots());
    for (let spot = this.#waiting.pop(); spot && spot.reach > smallest; spot = this.#waiting.pop()) {
      if (!scope.isComplete && (this.#spent > budget || this.all.length > MOST_VISITS)) {
        smallest = Math.min(spot.reach, width);
        break;
      }
      spot.openness = 1;
      this.#addFamily(spot, scope.layoutModel.tree.children(spot.id));
    }
    for (const spot of this.all) {
      if (spot.parent) spot.opacity = Math.min(spot.parent.opacity, spot.parent.openness);
      if (spot.openness > 0 && smallest > 0)
        spot.openness = smoothstep(smallest, smallest * FADE_SPAN, spot.reach);
    }
  }

  /** The spot of any shown node, on the screen or not. */
  of(node: Id): Spot {
    const { tree } = this.#scope.layoutModel;
    const missing: Id[] = [];
    let at = node;
    for (; at !== NO_ID && !this.#byId.has(at); at = tree.parent(at)) missing.push(at);
    let spot = this.#byId.get(at);
    for (const id of missing.reverse()) {
      const parent = spot;
      const needsIndex = !parent?.parent;
      spot = this.#make(
        parent,
        id,
        needsIndex ? indexIn(parent ? tree.children(parent.id) : tree.roots(), id) : 0,
      );
      spot.opacity = parent ? Math.min(parent.opacity, parent.openness) : 1;
      this.#byId.set(id, spot);
    }
    return spot as Spot;
  }

  #addFamily(parent: Spot | undefined, family: readonly Id[]): void {
    const { layoutModel, projection, isComplete, glide } = this.#scope;
    const { x, y, z, count } = layoutModel.placement;
    const { width, height } = projection.size;
    const base = parent?.at ?? ORIGIN;
    const strideFor = (most: number): number =>
      isComplete || family.length <= most ? 1 : 2 ** Math.ceil(Math.log2(family.length / most));
    const [speckStride, linkStride] = [
      strideFor(LARGEST_WHOLE_FAMILY.specks),
      strideFor(LARGEST_WHOLE_FAMILY.links),
    ];
    const point = this.#scratch;
    for (let index = 0; index < family.length; index++) {
      const id = family[index];
      projection.projectInto(point, base.x + x[id], base.y + y[id], base.z + z[id]);
      const isInView = this.#branchMeetsScreen(id, point) || glide?.from.has(id) === true;
      const isLeftOut = isInView
        ? index % speckStride !== 0 && point.scale < 0.2 && this.#reach(id, point) < 60
        : index % linkStride !== 0;
      if (isLeftOut) continue;
      const linkMayShow =
        parent !== undefined &&
        (parent.scale > 0 || point.scale > 0) &&
        Math.max(parent.x, point.x) > -MARGIN &&
        Math.min(parent.x, point.x) < width + MARGIN &&
        Math.max(parent.y, point.y) > -MARGIN &&
        Math.min(parent.y, point.y) < height + MARGIN;
      if (!isInView && !linkMayShow) continue;
      const spot = this.#make(parent, id, index);
      this.all.push(spot);
      this.#byId.set(id, spot);
      if (spot.isOnScreen) this.#spent++;
      if (isInView && count[id] > 1) this.#waiting.push(spot);
    }
  }

  #make(parent: Spot | undefined, id: Id, index: number): Spot {
    const { layoutModel, projection, theme, glide } = this.#scope;
    const { x, y, z } = layoutModel.placement;
    const base = parent?.home ?? ORIGIN;
    const home = { x: base.x + x[id], y: base.y + y[id], z: base.z + z[id] };
    const at = glide ? gliding(glide, id, home, parent) : home;
    const point = projection.projectInto(this.#scratch, at.x, at.y, at.z);
    const halfWidth = layoutModel.looks.halfWidth(id) * point.scale;
    const halfHeight = layoutModel.looks.halfHeight(id) * point.scale;
    const margin = MARGIN * Math.max(1, point.scale);
    const tone =
      id === layoutModel.tree.visibility.focus
        ? toneOf(layoutModel, theme, id)
        : toneUnder(layoutModel, theme, id, parent?.tone ?? theme.neutral, parent ? index : freeIndex(index));
    return {
      id,
      parent,
      at,
      home,
      tone,
      x: point.x,
      y: point.y,
      scale: point.scale,
      nearness: point.nearness,
      drawnScale: point.scale,
      halfWidth,
      halfHeight,
      reach: this.#reach(id, point),
      isOnScreen:
        point.scale > 0 &&
        Math.abs(point.x - projection.size.width / 2) < projection.size.width / 2 + halfWidth + margin &&
        Math.abs(point.y - projection.size.height / 2) < projection.size.height / 2 + halfHeight + margin,
      opacity: 1,
      openness: 0,
    };
  }

  #reach(id: Id, point: Projected): number {
    const { bounds } = this.#scope.layoutModel.placement;
    const at = id * 6;
    const span = Math.max(
      bounds[at + 3] - bounds[at],
      bounds[at + 4] - bounds[at + 1],
      bounds[at + 5] - bounds[at + 2],
    );
    // Behind the eye a node has no scale, but its branch may come round into view.
    return span * (point.scale || this.#scope.projection.camera.zoom * 10);
  }

  #branchMeetsScreen(id: Id, point: Projected): boolean {
    const { layoutModel, projection } = this.#scope;
    const { camera, size, convergence, right, up, back } = projection;
    const { bounds } = layoutModel.placement;
    const at = id * 6;
    if (convergence === 0 && camera.yaw === 0 && camera.pitch === 0) {
      return (
        point.x + (bounds[at + 3] + MARGIN) * point.scale > 0 &&
        point.x + (bounds[at] - MARGIN) * point.scale < size.width &&
        point.y - (bounds[at + 1] - MARGIN) * point.scale > 0 &&
        point.y - (bounds[at + 4] + MARGIN) * point.scale < size.height
      );
    }
    const [dx, dy, dz] = [0, 1, 2].map((axis) => (bounds[at + axis] + bounds[at + axis + 3]) / 2);
    const radius =
      Math.sqrt((bounds[at + 3] - dx) ** 2 + (bounds[at + 4] - dy) ** 2 + (bounds[at + 5] - dz) ** 2) +
      MARGIN;
    const farthest = point.nearness + dx * back.x + dy * back.y + dz * back.z - radius;
    if (farthest > projection.nearest) return false;
    if (point.scale === 0) return true;
    // The view is widest at the far side of the sphere round the branch.
    const scale = projection.scaleAt(farthest);
    const across = (point.x - size.width / 2) / point.scale + dx * right.x + dz * right.z;
    const above = (size.height / 2 - point.y) / point.scale + dx * up.x + dy * up.y + dz * up.z;
    return (
      (Math.abs(across) - radius) * scale < size.width / 2 &&
      (Math.abs(above) - radius) * scale < size.height / 2
    );
  }
}

const indexesByFamily = new WeakMap<readonly Id[], Map<Id, number>>();

/** A flat web asks this of one huge family for each link that leaves the screen. */
export function indexIn(family: readonly Id[], id: Id): number {
  const indexes = indexesByFamily.get(family) ?? new Map(family.map((member, index) => [member, index]));
  indexesByFamily.set(family, indexes);
  return indexes.get(id) ?? 0;
}

/** A node that was not there grows out of its parent, or if that was out of sight, moves along with it. */
function gliding({ from, remaining }: Glide, id: Id, home: Point3, parent: Spot | undefined): Point3 {
  const start = from.get(id) ?? (parent?.isOnScreen ? from.get(parent.id) : undefined);
  const along = (axis: keyof Point3): number => {
    if (start) return home[axis] + (start[axis] - home[axis]) * remaining;
    return parent ? home[axis] + parent.at[axis] - parent.home[axis] : home[axis];
  };
  return { x: along('x'), y: along('y'), z: along('z') };
}

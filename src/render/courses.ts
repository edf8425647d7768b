/** The ways that links take, and where their labels go, when the user has not bent them. */
import type { Bend, LinkLabel } from '../layout-model/style/looks.ts';
import { STUB, stubsOf } from '../layout-model/style/stubs.ts';
import type { LayoutName } from '../layout/layouts.ts';
import { isReservedName, type Id, type LinkRecord } from '../world/records.ts';
import { targetOf } from '../world/tree.ts';
import type { Point } from './camera.ts';
import {
  between,
  curveThrough,
  direction,
  distance,
  dotOf,
  pointAt,
  tangentAt,
  type Curve,
} from './curve.ts';
import { clearestBow } from './detour.ts';
import { indexIn, type Scope, type Spot, type Spots } from './spots.ts';
import type { End } from './wires.ts';

/** In a world with more associative links, looking for clear ways would cost too much, and there would be few. */
const MOST_DETOURS = 60;

const LEAST_STAGGERED = 6;

export class Courses {
  readonly #scope: Scope;
  readonly #spots: Spots;

  constructor(scope: Scope, spots: Spots) {
    this.#scope = scope;
    this.#spots = spots;
  }

  /** The layout whose manner a link to a child follows. */
  layoutOf({ parent }: Spot, link: LinkRecord): LayoutName {
    const { placement, dimensions } = this.#scope.layoutModel;
    return dimensions === 2 && parent?.id === link.owner ? placement.layoutOf(parent.id) : 'radial';
  }

  toChild(from: End, to: End, child: Spot, link: LinkRecord): Curve {
    const { parent } = child;
    const layout = this.layoutOf(child, link);
    const side = Math.sign(to.x - from.x);
    if (layout === 'sides' && Math.abs(to.x - from.x) > from.halfWidth + to.halfWidth) {
      const start = { x: from.x + side * (from.halfWidth - from.corner), y: from.y };
      const end = { x: to.x - side * (to.halfWidth - to.corner / 2), y: to.y };
      const [edge, farEdge] = [from.x + side * from.halfWidth, to.x - side * to.halfWidth];
      // A labelled link turns early, so that its label has a level stretch to stand on.
      const middle = edge + (farEdge - edge) * (link.label === undefined ? 0.5 : 0.1);
      return [start, { x: middle, y: from.y }, { x: middle, y: to.y }, end];
    }
    if (layout === 'tree' && to.y - from.y > from.halfHeight + to.halfHeight) {
      const middle = (from.y + from.halfHeight + to.y - to.halfHeight) / 2;
      return [from, { x: from.x, y: middle }, { x: to.x, y: middle }, to];
    }
    // It sets out a little the way that its parent was heading, as a twig does.
    const way = direction(from, to);
    const heading = parent?.parent ? direction(parent.parent, parent) : { x: side, y: 0 };
    const turn = heading.x * way.y - heading.y * way.x;
    const most = (18 * to.scale) / Math.max(1, distance(from, to));
    const across = Math.max(-most, Math.min(most, turn * 0.1));
    return curveThrough(from, dotOf(from, to, { along: 0, across }), to);
  }

  /** How far along the link to a child its label stands. */
  labelAlong(child: Spot, layout: LayoutName): number {
    // In rows and columns links run together at first, so a label goes beside the child that it belongs to.
    if (layout === 'sides' || layout === 'tree') return 0.86;
    const { parent } = child;
    const family = parent ? this.#scope.layoutModel.tree.children(parent.id) : [];
    // Side by side the labels of steep links would run into each other, so they take turns near and far.
    const isSteep = parent !== undefined && Math.abs(child.y - parent.y) > Math.abs(child.x - parent.x);
    if (!isSteep || family.length < LEAST_STAGGERED) return 0.5;
    return indexIn(family, child.id) % 2 === 0 ? 0.7 : 0.4;
  }

  /** Bows away from the origin, where the map is emptier, and further for each link between the same two. */
  crossBend(link: LinkRecord, target: Id, from: End, to: End): Bend {
    const { layoutModel } = this.#scope;
    const origin = this.#scope.projection.project({ x: 0, y: 0, z: 0 });
    const leftOfWay = (origin.x - from.x) * (to.y - from.y) - (origin.y - from.y) * (to.x - from.x);
    const isOriginLeft = leftOfWay > 0.02 * distance(from, to) ** 2;
    const twins = this.#rank(link, (other) => other.target === link.target);
    const unit = Math.min(0.11, (55 * from.scale) / Math.max(1, distance(from, to)));
    const isWeb = layoutModel.placement.layoutOf(layoutModel.tree.nodeAbove(link.id)) === 'web';
    const bow = unit * ((isWeb ? 0.8 : 1.7) + twins * 2);
    const across = isOriginLeft ? -bow - unit : bow;
    const mayDetour =
      layoutModel.dimensions === 2 &&
      layoutModel.world.references.size <= MOST_DETOURS &&
      this.#isOnlyLinkBetween(link, target);
    return { along: 0, across: mayDetour ? clearestBow(layoutModel, link.owner, target, across) : across };
  }

  /** Of two nodes. Where there are several, their bows must stay in step to keep apart. */
  #isOnlyLinkBetween(link: LinkRecord, target: Id): boolean {
    const { world } = this.#scope.layoutModel;
    const [source, end] = [world.get(link.owner), world.get(target)];
    if (source?.kind !== 'node' || end?.kind !== 'node') return false;
    const leadsTo =
      (to: Id) =>
      (id: Id): boolean =>
        id !== link.id && targetOf(world, world.link(id)) === to;
    return !source.links.some(leadsTo(target)) && !end.links.some(leadsTo(link.owner));
  }

  /** The dot of a link to its own source, on that one's free side. */
  loopDot(link: LinkRecord, from: End): Point {
    const { tree } = this.#scope.layoutModel;
    const rank = this.#rank(link, (other) => other.target === link.target);
    const spot = tree.entity(link.owner).kind === 'node' ? this.#spots.of(link.owner) : undefined;
    const isLeaf = spot !== undefined && tree.children(spot.id).length === 0;
    const side = isLeaf && spot.parent && spot.y > spot.parent.y ? 1 : -1;
    return { x: from.x, y: from.y + side * (from.halfHeight + (26 + rank * 26) * from.scale) };
  }

  /** The dot of a link with no end. Such links are listed under their source, those that point at nothing last. */
  stubDot(link: LinkRecord, from: End): Point {
    const { layoutModel } = this.#scope;
    const stubs = stubsOf(layoutModel, link.owner);
    const label = layoutModel.looks.label(link);
    const isBroken = (other: LinkRecord): boolean =>
      !isReservedName(String(other.target)) && targetOf(layoutModel.world, other) === undefined;
    const drop =
      stubs.drops.get(link.id) ?? stubs.height + STUB.firstDrop + this.#rank(link, isBroken) * STUB.row;
    const width = Math.max(stubs.width, (label?.width ?? 0) + STUB.labelGap);
    return { x: from.x - (width / 2) * from.scale, y: from.y + from.halfHeight + drop * from.scale };
  }

  /** How many of its source's earlier links are like it. */
  #rank(link: LinkRecord, isLike: (other: LinkRecord) => boolean): number {
    const { world } = this.#scope.layoutModel;
    let rank = 0;
    for (const id of world.entity(link.owner).links) {
      if (id === link.id) break;
      if (isLike(world.link(id))) rank++;
    }
    return rank;
  }
}

/** Against the child's edge, on the side of the line that faces away from its siblings' links. */
export function besideChild({ width, height }: LinkLabel, from: End, to: End): Point {
  const x = to.x - Math.sign(to.x - from.x) * (to.halfWidth + (width / 2 + 5) * to.scale);
  return { x, y: to.y + (to.y > from.y + 1 ? 1 : -1) * (height / 2 + 3) * to.scale };
}

/** Beside the dot and clear of the line: above a branch, outside a bow, and beyond a stub's end. */
export function labelPlace(
  label: LinkLabel,
  curve: Curve,
  t: number,
  scale: number,
  isBowed: boolean,
): Point {
  const dot = pointAt(curve, t);
  const tangent = tangentAt(curve, t);
  if (t === 1) return { x: dot.x + (label.width / 2 + STUB.labelGap) * scale, y: dot.y };
  const outward = isBowed ? direction(between(curve[0], curve[3], 0.5), dot) : { x: 0.05, y: -1 };
  const side = tangent.y * outward.x - tangent.x * outward.y >= 0 ? 1 : -1;
  const normal = { x: tangent.y * side, y: -tangent.x * side };
  const steep = Math.min(1, Math.abs(normal.x) * 2.2);
  const across = Math.sign(normal.x) * steep * (label.width / 2 + 3) + normal.x * 4;
  const above = Math.sign(normal.y) * Math.min(1, Math.abs(normal.y) * 1.5) * (label.height / 2 + 4);
  return { x: dot.x + across * scale, y: dot.y + above * scale };
}

/**
 * Gives a link its course from its two ends alone, in screen space or in world units with y down.
 *
 * A link to a child follows its layout: an S-curve between columns or rows, or else a nearly straight line. A cross
 * link (one to an `@name`) bows to one side, further for each repeat between the same entities. A `route` makes either
 * straight, or an elbow. A link to its own source is a loop, and one with no target is a stub.
 */
import type { LayoutModel } from '../layout-model/layout-model.ts';
import { finiteField } from '../layout-model/style/appearance.ts';
import { MIN_VISIBLE_LENGTH, type Route } from '../layout-model/style/link-style.ts';
import { measureStubs, STUB } from '../layout-model/style/stubs.ts';
import type { LinkAxis } from '../layout/definition.ts';
import { isBlock, type Data } from '../syntax/data.ts';
import { clamp, lerp } from '../util/math.ts';
import { isReservedName, isChildLink, type Id, type LinkRecord } from '../world/records.ts';
import { targetOf, findEntity } from '../world/tree.ts';
import type { Point } from './camera.ts';
import {
  bentCurve,
  circle,
  direction,
  endOf,
  distance,
  straightLine,
  polyline,
  applyBend,
  type Bend,
  type Curve,
  type RoundedBox,
} from './geometry.ts';
import { detourRoundBranch } from './routing/branch-detour.ts';
import { elbowBetween, gapAlong, halfSizeAlong, ELBOW_RADIUS, elbowThrough } from './routing/elbows.ts';
import { courseBetweenUnderlines, isLine } from './routing/underlines.ts';
import type { ScreenNode } from './screen-nodes.ts';

/** What a link starts or ends on, in screen space: a node's box, or another link's dot. */
export interface Anchor extends RoundedBox {
  readonly scale: number;
  readonly viewZ: number;
  /** Whether it is a `line` node. */
  readonly isUnderlined?: boolean;
}

/** In world units: between straight or elbow links that join the same two entities. */
const LANE_WIDTH = 18;
/** An entity with more links is not searched for those that join the same two. */
const MAX_TWIN_SEARCH = 200;
/** In world units: how far a loop reaches beyond its node, and beyond the loop before it. */
const LOOP_SPACING = 26;
/** In world units: how a curve bends at the corners of a branch that it goes round. */
const DETOUR_RADIUS = 24;

export class LinkRouter {
  readonly #model: LayoutModel;
  readonly #origin: Point;

  /** `origin` is where the world's origin lies among the anchors. */
  constructor(model: LayoutModel, origin: Point) {
    this.#model = model;
    this.#origin = origin;
  }

  /** Returns the axis along which the layout joins a child to its parent. */
  linkAxisOf(link: LinkRecord): LinkAxis {
    const { placement, dimensions, tree } = this.#model;
    if (dimensions === 3 || tree.entity(link.owner).kind !== 'node') return 'free';
    const { linkAxis } = placement.layoutOf(link.owner);
    return (
      (linkAxis === 'free' && typeof link.target === 'number' && placement.stackAxisOf(link.target)) ||
      linkAxis
    );
  }

  /** `parentHeading` is the direction of the parent's own link. */
  curveToChild(link: LinkRecord, route: Route, from: Anchor, to: Anchor, parentHeading?: Point): Curve {
    const axis = this.linkAxisOf(link);
    const mayDetour = this.#model.dimensions === 2 && route !== 'straight';
    const detour = mayDetour ? detourRoundBranch(this.#model, link, axis, from, to) : [];
    if (detour.length === 0) return this.#directCurveToChild(link, route, axis, from, to, parentHeading);
    if (axis === 'free' && route === 'curve')
      return polyline([from, ...detour, to], DETOUR_RADIUS * to.scale);
    const first = { ...circle(detour[0], 0), scale: to.scale, viewZ: to.viewZ };
    const approach = this.#directCurveToChild(link, route, axis, from, first);
    return [
      ...approach,
      ...polyline([endOf(approach), ...detour.slice(1), to], ELBOW_RADIUS * to.scale).slice(1),
    ];
  }

  #directCurveToChild(
    link: LinkRecord,
    route: Route,
    axis: LinkAxis,
    from: Anchor,
    to: Anchor,
    parentHeading?: Point,
  ): Curve {
    const side = Math.sign(to.x - from.x);
    if (axis === 'horizontal' && gapAlong(from, to, 'x') > 0) {
      const start = { x: from.x + side * (from.halfWidth - from.corner), y: from.y };
      const end = { x: to.x - side * (to.halfWidth - to.corner / 2), y: to.y };
      const [fromEdge, toEdge] = [from.x + side * from.halfWidth, to.x - side * to.halfWidth];
      if (route === 'straight')
        return straightLine(
          { x: fromEdge - side * from.scale, y: from.y },
          { x: toEdge + side * to.scale, y: to.y },
        );
      // A labelled link turns early, to leave a level stretch for its label.
      const turnX = lerp(fromEdge, toEdge, link.label === undefined ? 0.5 : 0.1);
      const turns = elbowBetween(from, to, 'x', turnX);
      return route === 'elbow' ? polyline(turns, ELBOW_RADIUS * to.scale) : [start, turns[1], turns[2], end];
    }
    if (axis === 'vertical' && gapAlong(from, to, 'y') > 0) {
      const down = Math.sign(to.y - from.y);
      if (route === 'straight')
        return straightLine(
          { x: from.x, y: from.y + down * (from.halfHeight - from.scale) },
          { x: to.x, y: to.y - down * (to.halfHeight - to.scale) },
        );
      const turns = elbowBetween(from, to, 'y');
      return route === 'elbow' ? polyline(turns, ELBOW_RADIUS * to.scale) : turns;
    }
    if (isLine(from) || isLine(to)) return courseBetweenUnderlines(route, from, to);
    if (route !== 'curve') return directCourse(route, from, to, 0);
    // The curve starts out leaning toward the parent's heading, so that a branch flows.
    const heading = direction(from, to);
    const lean = parentHeading ?? { x: side, y: 0 };
    const turn = lean.x * heading.y - lean.y * heading.x;
    const maxBow = (18 * to.scale) / Math.max(1, distance(from, to));
    return bentCurve(from, to, { along: 0, across: clamp(turn * 0.1, -maxBow, maxBow) });
  }

  /** A cross link bows away from the world's origin, toward where the map is emptier. */
  crossLinkCurve(link: LinkRecord, target: Id, route: Route, from: Anchor, to: Anchor): Curve {
    if (route !== 'curve') return directCourse(route, from, to, this.laneOf(link, target) * from.scale);
    const { tree, placement } = this.#model;
    const origin = this.#origin;
    const leftOfChord = (origin.x - from.x) * (to.y - from.y) - (origin.y - from.y) * (to.x - from.x);
    const isOriginLeft = leftOfChord > 0.02 * distance(from, to) ** 2;
    const repeats = this.#countEarlier(link, (other) => other.target === link.target);
    const unit = Math.min(0.11, (55 * from.scale) / Math.max(1, distance(from, to)));
    const isWeb = placement.layoutOf(tree.nodeAbove(link.id)).isForceDirected === true;
    const bow = Math.max(unit * (isWeb ? 0.8 : 1.7), bowToBeSeen(from, to)) + unit * repeats * 2;
    // Links in opposite directions each bow to their own left, so that they part.
    const { world } = this.#model;
    const hasOpposite = this.twinsOf(link, target).some((id) => world.link(id).owner === target);
    return bentCurve(from, to, { along: 0, across: isOriginLeft && !hasOpposite ? -bow - unit : bow });
  }

  /** Returns all the links between a link's two ends, in either direction and in the same order for each of them. */
  twinsOf(link: LinkRecord, target: Id): Id[] {
    const { world } = this.#model;
    const linksBetween = (from: Id, to: Id): Id[] => {
      const links = findEntity(world, from)?.links ?? [];
      return links.length > MAX_TWIN_SEARCH
        ? []
        : links.filter((id) => targetOf(world, world.link(id)) === to);
    };
    const [first, second] = [Math.min(link.owner, target), Math.max(link.owner, target)];
    return [...linksBetween(first, second), ...linksBetween(second, first)];
  }

  /** Returns how far a straight or elbow link keeps to one side of its twins, in world units. A child link stays in the middle. */
  laneOf(link: LinkRecord, target: Id): number {
    const { world } = this.#model;
    if (isChildLink(link)) return 0;
    const twins = this.twinsOf(link, target);
    const crossLinks = twins.filter((id) => !isChildLink(world.link(id)));
    const index = crossLinks.indexOf(link.id);
    if (index < 0) return 0;
    if (crossLinks.length === twins.length) return (index - (twins.length - 1) / 2) * LANE_WIDTH;
    return ((index >> 1) + 1) * (index % 2 === 0 ? 1 : -1) * LANE_WIDTH * 0.7;
  }

  /** Returns the dot of a link to its own source: above it, or below a leaf that hangs under its parent. */
  loopDot(link: LinkRecord, from: Anchor, node: ScreenNode | undefined): Point {
    const repeats = this.#countEarlier(link, (other) => other.target === link.target);
    const isLeaf = node !== undefined && this.#model.tree.children(node.id).length === 0;
    const side = isLeaf && node.parent && node.y > node.parent.y ? 1 : -1;
    return { x: from.x, y: from.y + side * (from.halfHeight + (repeats + 1) * LOOP_SPACING * from.scale) };
  }

  /** Returns the dot of a link with no target. Links to missing names are listed under the measured stubs. */
  stubDot(link: LinkRecord, from: Anchor): Point {
    const { world, appearance } = this.#model;
    const stubs = measureStubs(this.#model, link.owner);
    const isBroken = (other: LinkRecord): boolean =>
      !isReservedName(String(other.target)) && targetOf(world, other) === undefined;
    const offset =
      stubs.offsets.get(link.id) ??
      stubs.height + STUB.firstOffset + this.#countEarlier(link, isBroken) * STUB.rowHeight;
    const width = Math.max(stubs.width, (appearance.linkLabel(link)?.width ?? 0) + STUB.labelGap);
    return { x: from.x - (width / 2) * from.scale, y: from.y + from.halfHeight + offset * from.scale };
  }

  /** Counts the matching links that come before this one among its source's links. */
  #countEarlier(link: LinkRecord, matches: (other: LinkRecord) => boolean): number {
    const { world } = this.#model;
    let count = 0;
    for (const id of world.entity(link.owner).links) {
      if (id === link.id) break;
      if (matches(world.link(id))) count++;
    }
    return count;
  }
}

/** Returns the bow that takes a link out from between two close neighbours, where it would be a speck. For others, 0. */
function bowToBeSeen(from: Anchor, to: Anchor): number {
  const [gapX, gapY] = [gapAlong(from, to, 'x'), gapAlong(from, to, 'y')];
  const gap = Math.max(gapX, gapY);
  if (gap < 0 || gap > MIN_VISIBLE_LENGTH * from.scale) return 0;
  const across = gapX > gapY ? 'y' : 'x';
  const reach = Math.max(halfSizeAlong(from, across), halfSizeAlong(to, across)) + LOOP_SPACING * from.scale;
  return reach / Math.max(1, distance(from, to));
}

/** Returns a straight or elbow link that keeps `lane` to one side: the same side, whichever way the link points. */
function directCourse(route: Route, from: Anchor, to: Anchor, lane: number): Curve {
  const { x, y } = direction(from, to);
  const sign = x - y >= 0 ? lane : -lane;
  const by = route === 'elbow' ? { x: lane, y: lane } : { x: -y * sign, y: x * sign };
  const [start, end] = [from, to].map((box) => ({ ...box, x: box.x + by.x, y: box.y + by.y }));
  return route === 'elbow'
    ? polyline(elbowBetween(start, end), ELBOW_RADIUS * to.scale)
    : straightLine(start, end);
}

/** Returns the course of a link whose dot the user has dragged. */
export function bentCourse(route: Route, from: Anchor, to: Anchor, bend: Bend): Curve {
  if (route === 'curve') return bentCurve(from, to, bend);
  const dot = applyBend(from, to, bend);
  return route === 'elbow'
    ? polyline(elbowThrough(from, to, dot), ELBOW_RADIUS * to.scale)
    : polyline([from, dot, to], to.scale);
}

/** Reads a link's `curve` property. */
export function readBend(curve: Data | undefined): Bend | undefined {
  if (!isBlock(curve)) return undefined;
  return { along: finiteField(curve, 'along') ?? 0, across: finiteField(curve, 'across') ?? 0 };
}

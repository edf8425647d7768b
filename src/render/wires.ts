/** The course of each link on the screen. */
import { NOTHING } from '../syntax/data.ts';
import { NO_ID, type Id, type LinkRecord } from '../world/records.ts';
import { findEntity, referencesTo, targetOf } from '../world/tree.ts';
import { branchLinkColor, linkStyle, type LinkStyle } from '../layout-model/style/link-style.ts';
import type { LinkLabel } from '../layout-model/style/looks.ts';
import type { Color } from '../theme/theme.ts';
import type { Point, Projected } from './camera.ts';
import { besideChild, Courses, labelPlace } from './courses.ts';
import { between, curveThrough, distance, dotOf, leaving, loopThrough } from './curve.ts';
import { meetsScreen, pointAt, reversed, type Curve, type RoundBox } from './curve.ts';

import type { Scope, Spot, Spots } from './spots.ts';

/** What a link starts or ends on: a node, or another link's dot. */
export interface End extends RoundBox {
  readonly scale: number;
  readonly nearness: number;
}

/** A link that is too small, or one of too many, to be more than a straight line. It cannot be picked. */
export interface Hairline {
  readonly from: Point;
  readonly to: Point;
  readonly color: Color;
  readonly opacity: number;
}

export interface Wire {
  readonly link: LinkRecord;
  readonly style: LinkStyle;
  /** From edge to edge. */
  readonly curve: Curve;
  /** The two points that `curve:` is measured between. */
  readonly chord: readonly [Point, Point];
  readonly dot: End;
  readonly label: (LinkLabel & Point) | undefined;
  readonly startWidth: number;
  readonly endWidth: number;
  readonly opacity: number;
}

const DOT_RADIUS = 3.5;
/** A link to a child that is shorter than this on the screen is a plain hairline, not a wire. */
const SHORTEST_WIRE = 22;
/** With more associative links than this, only those with an end on the screen are looked at. */
const MOST_SCANNED = 1500;
const MOST_CROSS_WIRES = 1200;
const MOST_CROSS_HAIRLINES = 12_000;
/** Below this scale no label is drawn, and a link needs no more than a line. */
const SLIGHT = 0.3;
const DEEPEST_LINK_ON_LINK = 60;
const LEAST_CROWD = 24;
const LOOP_LENGTH = 100;

export class Wires {
  readonly all: Wire[] = [];
  readonly hairlines: Hairline[] = [];
  readonly #scope: Scope;
  readonly #spots: Spots;
  readonly #courses: Courses;
  readonly #byId = new Map<Id, Wire | undefined>();
  readonly #shown = new Map<Id, boolean>();
  #depth = 0;

  constructor(scope: Scope, spots: Spots) {
    this.#scope = scope;
    this.#spots = spots;
    this.#courses = new Courses(scope, spots);
    for (const spot of spots.all) {
      const { parent } = spot;
      if (!parent || spot.opacity === 0) continue;
      const isSlight = !scope.isComplete && spot.scale < SLIGHT && spot.scale > 0 && parent.scale > 0;
      const boldness = this.#boldness(spot);
      if (isSlight && (distance(spot, parent) < SHORTEST_WIRE || boldness < 0.4)) {
        const color = branchLinkColor(scope.theme, spot.tone);
        this.hairlines.push({ from: parent, to: spot, color, opacity: spot.opacity * 0.75 * boldness });
      } else this.#add(scope.layoutModel.tree.entity(spot.id).owner);
    }
    const limit = scope.isComplete ? Infinity : this.all.length + MOST_CROSS_WIRES;
    for (const id of this.#crossLinks()) {
      if (this.all.length >= limit) break;
      if (scope.layoutModel.tree.isShown(id, this.#shown)) this.#add(id);
    }
  }

  /** The wire of any shown link, on the screen or not. */
  of(id: Id): Wire | undefined {
    if (this.#byId.has(id) || this.#depth > DEEPEST_LINK_ON_LINK) return this.#byId.get(id);
    // Links may point at each other. While one is being routed, the other makes do without its dot.
    this.#byId.set(id, undefined);
    const link = this.#scope.layoutModel.tree.find(id);
    this.#depth++;
    const wire = link?.kind === 'link' ? this.#route(link) : undefined;
    this.#depth--;
    this.#byId.set(id, wire);
    return wire;
  }

  /** 1 for the link to most children. In a crowd links thin and fade, or they would paint it over. */
  #boldness({ id, parent }: Spot): number {
    const { tree, placement } = this.#scope.layoutModel;
    const family = parent ? tree.children(parent.id).length : 1;
    if (!parent || family <= LEAST_CROWD) return 1;
    const share = Math.max(1 / family, placement.count[id] / placement.count[parent.id]);
    return Math.max(0.25, Math.min(1, Math.sqrt(share * LEAST_CROWD)));
  }

  /** Where a shown node or link is. */
  endOf(id: Id): End {
    const { tree, looks } = this.#scope.layoutModel;
    const wire = tree.entity(id).kind === 'link' ? this.of(id) : undefined;
    if (wire) return wire.dot;
    const spot = this.#spots.of(tree.nodeAt(id));
    const { x, y, halfWidth, halfHeight, scale, nearness } = spot;
    const corner = Math.min(
      halfWidth,
      halfHeight,
      halfHeight > 3 ? looks.node(spot.id).corner * spot.drawnScale : 3,
    );
    return { x, y, halfWidth, halfHeight, corner, scale, nearness };
  }

  #add(id: Id): void {
    const wire = this.of(id);
    const { width, height } = this.#scope.projection.size;
    if (wire && meetsScreen(wire.curve, width, height, 100 * wire.dot.scale)) this.all.push(wire);
  }

  #crossLinks(): ReadonlySet<Id> {
    const { world } = this.#scope.layoutModel;
    if (this.#scope.isComplete || world.references.size <= MOST_SCANNED) return world.references;
    const near = new Set<Id>();
    const entities: Id[] = [];
    for (const spot of this.#spots.all) {
      if (spot.isOnScreen && spot.scale >= SLIGHT / 2) entities.push(spot.id);
      else if (spot.isOnScreen && this.hairlines.length < MOST_CROSS_HAIRLINES) this.#addCrossHairlines(spot);
    }
    for (const id of entities) {
      const entity = findEntity(world, id);
      if (near.size > MOST_SCANNED) break;
      for (const link of entity ? referencesTo(world, id) : NOTHING) near.add(link);
      for (const link of entity?.links ?? NOTHING) {
        if (world.references.has(link)) near.add(link);
        if (world.link(link).props.length + world.link(link).links.length > 0) entities.push(link);
      }
    }
    return near;
  }

  #addCrossHairlines(from: Spot): void {
    const { layoutModel, projection, theme } = this.#scope;
    const { world, tree } = layoutModel;
    for (const id of findEntity(world, from.id)?.links ?? NOTHING) {
      const link = world.link(id);
      const target = typeof link.target === 'string' && !link.meta ? targetOf(world, link) : undefined;
      if (target === undefined || !tree.isShown(target, this.#shown)) continue;
      const to = projection.project(layoutModel.centre(tree.nodeAt(target)));
      if (to.scale > 0) this.hairlines.push({ from, to, color: theme.neutral, opacity: from.opacity * 0.35 });
    }
  }

  #route(link: LinkRecord): Wire | undefined {
    const { layoutModel, theme } = this.#scope;
    const { world, tree, looks } = layoutModel;
    const child = typeof link.target === 'number' ? this.#spots.of(link.target) : undefined;
    const named = targetOf(world, link);
    const isShown = named === undefined || child !== undefined || tree.isShown(named, this.#shown);
    // A link into a folded branch goes to the node that hides its target.
    const target = isShown ? named : tree.nearestShown(named);
    if (target === NO_ID || (!isShown && target === link.owner)) return undefined;

    const hasChord = target !== undefined && target !== link.owner;
    const source = this.endOf(link.owner);
    const [from, to] = hasChord ? this.#inFrontOfEye(link.owner, source, target) : [source, source];
    if (from.scale === 0 || to.scale === 0) return undefined;
    const scale = Math.min(from.scale, to.scale) * 0.7 + Math.max(from.scale, to.scale) * 0.3;
    const chord: Wire['chord'] = [from, hasChord ? to : { x: from.x + LOOP_LENGTH * scale, y: from.y }];
    const bend = looks.bend(link.id);
    const style = linkStyle(layoutModel, theme, link, child?.tone ?? theme.neutral);

    let course: Curve;
    if (!hasChord) {
      const dot = bend
        ? dotOf(...chord, bend)
        : target === undefined
          ? this.#courses.stubDot(link, from)
          : this.#courses.loopDot(link, from);
      course =
        target === undefined ? curveThrough(from, between(from, dot, 0.5), dot) : loopThrough(from, dot);
    } else if (child && !bend) course = this.#courses.toChild(from, to, child, link);
    else
      course = curveThrough(
        from,
        dotOf(from, to, bend ?? this.#courses.crossBend(link, target, from, to)),
        to,
      );

    const gapFor = (arrow: string): number =>
      (style.arrow === arrow || style.arrow === 'both' ? 2 : -1.5) * scale;
    let curve = leaving(course, from, gapFor('from'));
    if (target !== undefined) curve = reversed(leaving(reversed(curve), to, gapFor('to')));

    const label = scale > 0.25 || this.#scope.isComplete ? looks.label(link) : undefined;
    const layout = child && label && !bend ? this.#courses.layoutOf(child, link) : undefined;
    const along = child && layout ? this.#courses.labelAlong(child, layout) : 0.5;
    // An unbent link's dot is measured between the edges, where a wide node cannot cover it.
    const [dotCurve, dotAt] = target === undefined ? [curve, 1] : [bend ? course : curve, along];
    const radius = DOT_RADIUS * scale;
    const nearness = Math.min(from.nearness, to.nearness);
    const dot = {
      ...pointAt(dotCurve, dotAt),
      halfWidth: radius,
      halfHeight: radius,
      corner: radius,
      scale,
      nearness,
    };
    // From afar a large branch keeps a stem that can be followed.
    const leastWidth = child && style.taper > 1 ? Math.min(2.4, child.reach / 130, style.width) : 0;
    const boldness = child && style.taper > 1 ? this.#boldness(child) : 1;
    const widthAt = (end: End): number =>
      Math.max(leastWidth, style.width * boldness * Math.min(end.scale, scale * 2));
    return {
      link,
      style,
      curve,
      chord,
      dot,
      label: label && {
        ...label,
        ...(layout === 'sides'
          ? besideChild(label, from, to)
          : labelPlace(label, dotCurve, dotAt, scale, child === undefined)),
      },
      startWidth: widthAt(from) * style.taper,
      endWidth: widthAt(to) / Math.sqrt(style.taper),
      opacity: style.opacity * (label ? 1 : boldness) * (child?.opacity ?? (isShown ? 1 : 0.45)),
    };
  }

  /** Both ends, with one that is behind the eye moved along the link to where it comes into view. */
  #inFrontOfEye(sourceId: Id, source: End, targetId: Id): [End, End] {
    const { layoutModel, projection } = this.#scope;
    const target = this.endOf(targetId);
    if (source.scale > 0 === target.scale > 0) return [source, target];
    const [a, b] = [sourceId, targetId].map((id) => this.#spots.of(layoutModel.tree.nodeAt(id)));
    const t = (projection.nearest - a.nearness) / (b.nearness - a.nearness);
    const [x, y, z] = (['x', 'y', 'z'] as const).map((axis) => a.at[axis] + (b.at[axis] - a.at[axis]) * t);
    const cut: Projected = projection.project({ x, y, z });
    const end = { ...cut, scale: cut.scale || 0, halfWidth: 0, halfHeight: 0, corner: 0 };
    return source.scale > 0 ? [source, end] : [end, target];
  }
}

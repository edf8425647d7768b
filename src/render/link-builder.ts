/**
 * Works out the curves, widths and labels of links in screen space, each when first asked for. Every link has a dot,
 * normally at its middle, by which its label stands and on which other links can start or end.
 */
import { shownSourceOf } from '../layout-model/placement-source.ts';
import type { LinkLabel } from '../layout-model/style/appearance.ts';
import { resolveLinkStyle, type LinkStyle } from '../layout-model/style/link-style.ts';
import { ORIGIN } from '../layout/geometry.ts';
import { clamp, lerp } from '../util/math.ts';
import { isChildLink, NO_ID, type Id, type LinkRecord } from '../world/records.ts';
import { targetOf } from '../world/tree.ts';
import type { Point } from './camera.ts';
import {
  applyBend,
  circle,
  loopThrough,
  measureBend,
  pointAt,
  straightLine,
  trimEnd,
  trimStart,
  lerpPoint,
  endOf,
  direction,
  tangentAt,
  parameterAtShare,
  type Curve,
} from './geometry.ts';
import {
  placeLabel,
  placeLabelByChild,
  labelShare,
  placeOnArm,
  placeStubLabel,
  ABOVE,
} from './link-labels.ts';
import { LinkRouter, readBend, bentCourse, type Anchor } from './link-router.ts';
import { flowRouteOf, projectRoute, type PlannedCourse } from './routing/flow-routes.ts';
import { routePlanOf } from './routing/route-plan.ts';
import { endToward, standApart, UNDERLINE_GAP, underlineOf } from './routing/underlines.ts';
import { stemOf, type ScreenEnclosures } from './screen-enclosures.ts';
import type { FrameOptions, ScreenNode, ScreenNodes } from './screen-nodes.ts';
import { courseFrom, ScreenSpines } from './screen-spines.ts';

/** A link in one frame, in screen space. */
export interface ScreenLink {
  readonly link: LinkRecord;
  readonly style: LinkStyle;
  /** From the source's edge to the target's. */
  readonly curve: Curve;
  /** The two points that the link's `curve` property, a `Bend`, is measured from. */
  readonly chord: readonly [Point, Point];
  readonly dot: Anchor;
  /** Whether it starts at a mark on a timeline's axis. */
  readonly isMarked: boolean;
  /** Its centre is in screen space, but its size is in world units. */
  readonly label: (LinkLabel & Point) | undefined;
  readonly startWidth: number;
  readonly endWidth: number;
  opacity: number;
}

const DOT_RADIUS = 3.5;
/** In screen pixels. At a box with a smaller half height a link runs on to the centre, since nobody could tell. */
const MAX_UNTRIMMED_SIZE = 0.75;
/** Limits the recursion through links that start or end on other links. */
const MAX_LINK_NESTING = 60;
/** With more siblings than this, links to children are thinned. */
const MAX_UNCROWDED = 24;
/** In world units: the length of the level chord that the bend of a loop or a stub is measured against. */
const LOOP_CHORD = 100;

export class LinkBuilder {
  protected readonly options: FrameOptions;
  protected readonly nodes: ScreenNodes;
  protected readonly screenSpines: ScreenSpines;
  protected readonly shownCache = new Map<Id, boolean>();
  readonly #enclosures: ScreenEnclosures;
  readonly #router: LinkRouter;
  readonly #byId = new Map<Id, ScreenLink | undefined>();
  #nesting = 0;

  constructor(options: FrameOptions, nodes: ScreenNodes, enclosures: ScreenEnclosures) {
    this.options = options;
    this.nodes = nodes;
    this.screenSpines = new ScreenSpines(options, nodes);
    this.#enclosures = enclosures;
    this.#router = new LinkRouter(options.layoutModel, options.projection.project(ORIGIN));
  }

  /** Returns any shown link, on screen or not, routing it on demand. Undefined if it cannot be drawn. */
  get(id: Id): ScreenLink | undefined {
    if (this.#byId.has(id) || this.#nesting > MAX_LINK_NESTING) return this.#byId.get(id);
    // Links may point at each other. While this one is being routed, the other finds no dot and uses a node.
    this.#byId.set(id, undefined);
    const link = this.options.layoutModel.tree.find(id);
    this.#nesting++;
    const routed = link?.kind === 'link' ? this.#route(this.#withShownSource(link)) : undefined;
    this.#nesting--;
    this.#byId.set(id, routed);
    return routed;
  }

  /** Returns a shown node's box or a shown link's dot. A link that cannot be drawn gives the node above it. */
  anchorOf(id: Id): Anchor {
    const { tree, appearance } = this.options.layoutModel;
    const link = tree.entity(id).kind === 'link' ? this.get(id) : undefined;
    if (link) return link.dot;
    const node = this.nodes.get(tree.nearestNode(id));
    const { x, y, halfWidth, halfHeight, scale, viewZ } = node;
    // Building a tiny node's box, only for its outline, would be wasted.
    const box = halfHeight > 2 ? appearance.nodeBox(node.id) : undefined;
    const corner = Math.min(halfWidth, halfHeight, box ? box.corner * node.drawnScale : 3);
    const isUnderlined = box?.shape === 'line';
    return { x, y, halfWidth, halfHeight, corner, bevel: box?.bevel, scale, viewZ, isUnderlined };
  }

  /** Returns the box at which links end: for a group its frame, and otherwise the anchor. */
  #endOf(id: Id): Anchor {
    const group = this.#enclosures.groupOf(id);
    return group ? { ...group.box, scale: group.owner.scale, viewZ: group.owner.viewZ } : this.anchorOf(id);
  }

  /** Scales the width and opacity of the link to a child: 1, or less for a small branch among many siblings. */
  protected prominence({ id, parent }: ScreenNode): number {
    const { tree, placement } = this.options.layoutModel;
    const siblingCount = parent ? tree.children(parent.id).length : 1;
    if (!parent || siblingCount <= MAX_UNCROWDED) return 1;
    const share = Math.max(1 / siblingCount, placement.branchSize[id] / placement.branchSize[parent.id]);
    return clamp(Math.sqrt(share * MAX_UNCROWDED), 0.25, 1);
  }

  protected shownSourceOf(id: Id): Id {
    return shownSourceOf(this.options.layoutModel, id, this.shownCache);
  }

  #withShownSource(link: LinkRecord): LinkRecord {
    const owner = this.options.layoutModel.world.references.has(link.id)
      ? this.shownSourceOf(link.id)
      : NO_ID;
    return owner === NO_ID || owner === link.owner ? link : { ...link, owner };
  }

  #route(link: LinkRecord): ScreenLink | undefined {
    const { layoutModel, theme, isFullDetail } = this.options;
    const { world, tree, appearance } = layoutModel;
    const router = this.#router;
    const child = isChildLink(link) ? this.nodes.get(link.target) : undefined;
    const realTarget = targetOf(world, link);
    const isTargetShown = realTarget === undefined || !!child || tree.isShown(realTarget, this.shownCache);
    // A link into a folded branch ends on the node that hides its target.
    const target = isTargetShown ? realTarget : tree.nearestShown(realTarget);
    if (target === NO_ID || (!isTargetShown && target === link.owner)) return undefined;

    const isStub = target === undefined;
    const hasTwoEnds = !isStub && target !== link.owner;
    const source = this.#endOf(link.owner);
    const boxes = hasTwoEnds ? this.#clipToNearPlane(link.owner, source, target) : [source, source];
    if (boxes[0].scale === 0 || boxes[1].scale === 0) return undefined;
    const junction = child && this.screenSpines.junctionOf(child);
    const brace = child && this.#enclosures.braceOf(child.id);
    if (brace) boxes[0] = { ...boxes[1], ...circle(brace.tip, 0), isUnderlined: false };
    const meetsLines =
      child !== undefined &&
      !brace &&
      boxes.some((box) => box.isUnderlined) &&
      (junction
        ? !junction.spine.isAxis
        : router.linkAxisOf(link) !== 'vertical' && standApart(boxes[0], boxes[1]));
    const [from, to] = meetsLines ? boxes.map(underlineOf) : boxes;
    const scale = Math.min(from.scale, to.scale) * 0.7 + Math.max(from.scale, to.scale) * 0.3;
    const chord = [from, hasTwoEnds ? to : { x: from.x + LOOP_CHORD * scale, y: from.y }] as const;
    const bend = brace ? undefined : readBend(appearance.property(link.id, 'curve'));
    let style = resolveLinkStyle(layoutModel, theme, link, child?.branchColor ?? theme.neutral);
    if (child && this.#enclosures.isBrokenSummary(child.id)) style = { ...style, color: theme.error };

    const planned =
      !isStub && !bend && !junction && !meetsLines && !brace
        ? this.#plannedCourse(link, target, style.route, from, to)
        : undefined;
    const tip = bend && applyBend(...chord, bend);
    let untrimmed: Curve;
    if (brace) untrimmed = stemOf(brace, to);
    else if (junction) untrimmed = courseFrom(junction, meetsLines ? endToward(to, junction) : to);
    else if (planned) untrimmed = planned.curve;
    else if (isStub) untrimmed = straightLine(from, tip ?? router.stubDot(link, from));
    else if (!hasTwoEnds) {
      const node = tree.entity(link.owner).kind === 'node' ? this.nodes.get(link.owner) : undefined;
      untrimmed = loopThrough(from, tip ?? router.loopDot(link, from, node));
    } else if (tip && meetsLines) {
      const [start, end] = [endToward(from, tip), endToward(to, tip)];
      untrimmed = bentCourse(style.route, start, end, measureBend(start, end, tip));
    } else if (bend) untrimmed = bentCourse(style.route, from, to, bend);
    else if (child) {
      const { parent } = child;
      untrimmed = router.curveToChild(
        link,
        style.route,
        from,
        to,
        parent?.parent && direction(parent.parent, parent),
      );
    } else untrimmed = router.crossLinkCurve(link, target, style.route, from, to);

    // An arrowhead touches its node, and a bare end is tucked under it.
    const gapAt = (end: 'from' | 'to', box: Anchor): number => {
      if (meetsLines && box.isUnderlined) return UNDERLINE_GAP;
      return style.arrow === end || style.arrow === 'both' ? 0 : -1.5 * scale;
    };
    const isTrimmedAt = (box: Anchor): boolean => isFullDetail || box.halfHeight > MAX_UNTRIMMED_SIZE;
    let curve = isTrimmedAt(from) ? trimStart(untrimmed, from, gapAt('from', from)) : untrimmed;
    if (!isStub && isTrimmedAt(to)) curve = trimEnd(curve, to, gapAt('to', to));

    const label = scale > 0.25 || isFullDetail ? appearance.linkLabel(link) : undefined;
    const axis = child && label && !bend && !planned && !brace ? router.linkAxisOf(link) : undefined;
    // A bend fixes the dot. Without one it goes on the trimmed curve, where a wide node cannot cover it.
    const dotT = isStub ? 1 : parameterAtShare(curve, child && axis ? labelShare(tree, child, axis) : 0.5);
    const onArm = junction && placeOnArm(junction, curve, label);
    const { x, y } = onArm?.dot ?? planned?.dot ?? tip ?? pointAt(curve, dotT);
    const placeLabelOf = (size: LinkLabel): Point => {
      if (isStub) return placeStubLabel(size, { x, y }, scale);
      if (axis === 'horizontal') return placeLabelByChild(size, from, to);
      const middle = lerpPoint(untrimmed[0], endOf(untrimmed), 0.5);
      const isBowed = !child && (style.route === 'curve' || bend !== undefined || !hasTwoEnds);
      const tangent = bend ? tangentAt(untrimmed, 0.5) : tangentAt(curve, dotT);
      return placeLabel(size, { x, y }, tangent, isBowed ? direction(middle, { x, y }) : ABOVE, scale);
    };
    const radius = DOT_RADIUS * scale;
    const viewZ = Math.min(from.viewZ, to.viewZ);
    // Zoomed far out, the link to a large branch stays wide enough to follow.
    const minWidth = child && style.isPlainBranch ? Math.min(2.4, child.branchSpan / 130, style.width) : 0;
    const prominence = child && style.isPlainBranch && !junction ? this.prominence(child) : 1;
    const widthAt = (end: { readonly scale: number }): number =>
      Math.max(minWidth, style.width * prominence * Math.min(end.scale, scale * 2));
    return {
      link,
      style,
      curve,
      chord,
      isMarked: junction?.spine.form === 'timeline',
      dot: { x, y, halfWidth: radius, halfHeight: radius, corner: radius, scale, viewZ },
      label: label && { ...label, ...(onArm?.label ?? planned?.label ?? placeLabelOf(label)) },
      startWidth:
        style.route === 'curve' && !junction && !from.isUnderlined
          ? widthAt(from) * style.taper
          : widthAt(junction ?? from) / Math.sqrt(style.taper),
      endWidth: widthAt(to) / Math.sqrt(style.taper),
      opacity: style.opacity * (label ? 1 : prominence) * (child?.opacity ?? (isTargetShown ? 1 : 0.45)),
    };
  }

  /** Returns a link's route through a flow, or its steered one, on the screen. While its nodes glide to their places, it is stretched between them. */
  #plannedCourse(
    link: LinkRecord,
    target: Id,
    form: LinkStyle['route'],
    from: Anchor,
    to: Anchor,
  ): PlannedCourse | undefined {
    const { layoutModel, projection } = this.options;
    const plan = routePlanOf(layoutModel);
    const nodeOf = (id: Id): ScreenNode => this.nodes.get(id);
    const inFlow = plan.has(link.id)
      ? undefined
      : flowRouteOf(layoutModel, link, target, (id) => nodeOf(id).restPosition);
    if (inFlow) return projectRoute(inFlow, form, nodeOf(link.owner), nodeOf(target), projection);
    if (!plan.has(link.id) || layoutModel.tree.entity(target).kind === 'link') return undefined;
    const route = plan.routeOf(link, this.nodes.get(link.owner), this.nodes.get(target));
    if (!route) return undefined;
    const { zoom } = projection.camera;
    const lag = { x: to.x - from.x - route.to.x * zoom, y: to.y - from.y - route.to.y * zoom };
    const place = ({ x, y }: Point, share: number): Point => ({
      x: from.x + x * zoom + lag.x * share,
      y: from.y + y * zoom + lag.y * share,
    });
    return {
      curve: route.curve.map((point, index, { length }) => place(point, index / (length - 1))),
      dot: place(route.dot, 0.5),
      label: route.label && place(route.label, 0.5),
    };
  }

  /** Returns both ends of a link. An end behind the eye is moved along the link to where it comes into view. */
  #clipToNearPlane(sourceId: Id, source: Anchor, targetId: Id): [Anchor, Anchor] {
    const { layoutModel, projection } = this.options;
    const target = this.#endOf(targetId);
    if (source.scale > 0 === target.scale > 0) return [source, target];
    const [a, b] = [sourceId, targetId].map((id) => this.nodes.get(layoutModel.tree.nearestNode(id)));
    const t = (projection.nearPlaneZ - a.viewZ) / (b.viewZ - a.viewZ);
    const [x, y, z] = (['x', 'y', 'z'] as const).map((axis) => lerp(a.position[axis], b.position[axis], t));
    const cut = projection.project({ x, y, z });
    const clipped = { ...cut, scale: cut.scale || 0, halfWidth: 0, halfHeight: 0, corner: 0 };
    return source.scale > 0 ? [source, clipped] : [clipped, target];
  }
}

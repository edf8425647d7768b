/**
 * Steers the links for which no layout has made room: cross links, and links to pinned children. They are steered one
 * after another, each clear of those before it, once for each state of the layout. In 2D only.
 */
import type { LayoutModel } from '../../layout-model/layout-model.ts';
import { routeOf } from '../../layout-model/style/link-style.ts';
import { isChildLink, NO_ID, type LinkRecord, type Id } from '../../world/records.ts';
import { targetOf } from '../../world/tree.ts';
import type { Point } from '../camera.ts';
import { applyBend, direction, distance, lerpPoint, pointAt, parameterAtShare } from '../geometry.ts';
import { placeLabel } from '../link-labels.ts';
import { readBend, LinkRouter, type Anchor } from '../link-router.ts';
import type { ScreenNode } from '../screen-nodes.ts';
import type { Stretch } from './elbow-search.ts';
import { cornersOfFlow, flowRouteOf, isRouteBlocked } from './flow-routes.ts';
import { findNodesIn, boxAround, overlaps, type Box } from './obstacles.ts';
import { steer, type Steered, type SteeringProblem } from './steer.ts';

/** A steered link, relative to the centre of its source. `to` is the centre of its target. */
export interface PlannedRoute extends Steered {
  readonly to: Point;
}

/** With more links to steer, that would be slow and would seldom succeed, so none is steered. */
const MAX_LINKS = 150;
/** A link with more nodes near it is not steered. */
const MAX_NEAR_NODES = 400;
/** How far beyond its ends a link may stray: in world units, and as a share of its length. */
const REACH = { min: 160, share: 0.6 };

const plans = new WeakMap<LayoutModel, RoutePlan>();

export function routePlanOf(model: LayoutModel): RoutePlan {
  const plan = plans.get(model);
  if (plan?.placement === model.placement && plan.revision === model.placement.revision) return plan;
  const fresh = new RoutePlan(model, plan);
  plans.set(model, fresh);
  return fresh;
}

class RoutePlan {
  readonly placement: LayoutModel['placement'];
  readonly revision: number;
  readonly labels: Box[] = [];
  readonly #model: LayoutModel;
  readonly #routes = new Map<Id, PlannedRoute & { readonly from: Point; readonly target: Id }>();
  /** By problem. An edit leaves most problems as they were, so the next plan takes their solutions from here. */
  readonly #solutions = new Map<string, Steered>();

  constructor(model: LayoutModel, previous: RoutePlan | undefined) {
    this.#model = model;
    this.placement = model.placement;
    this.revision = model.placement.revision;
    const { labels } = this;
    const stretches: Stretch[] = [];
    for (const [link, target] of listLinksToSteer(model)) {
      const [from, to] = [model.centre(link.owner), model.centre(target)].map(flipY);
      const problem = this.#problemOf(link, target, from, to, { labels, stretches });
      if (!problem) continue;
      const key = JSON.stringify(problem);
      const steered = (previous && previous.#solutions.get(key)) ?? steer(problem);
      this.#solutions.set(key, steered);
      this.#routes.set(link.id, { ...steered, from, to: problem.to, target });
      const corners = steered.corners.map((corner) => moved(corner, from));
      for (let index = 1; index < corners.length; index++)
        stretches.push([corners[index - 1], corners[index]]);
      if (steered.label && problem.label) {
        const { width, height } = problem.label;
        labels.push({ ...moved(steered.label, from), halfWidth: width / 2, halfHeight: height / 2 });
      }
    }
  }

  /** Returns a link's route if it is steered. If a drag has carried one end away from the other, it is steered anew. */
  routeOf(link: LinkRecord, source: ScreenNode, target: ScreenNode): PlannedRoute | undefined {
    const route = this.#routes.get(link.id);
    if (route?.target !== target.id) return undefined;
    const [from, to] = [source.restPosition, target.restPosition].map(flipY);
    if (distance(moved(route.to, from), to) < 0.5) return route;
    const problem = this.#problemOf(link, target.id, from, to, { labels: [], stretches: [] });
    return problem && { ...steer(problem), to: problem.to };
  }

  /** Returns points along all the routes, enough to tell how far they reach. */
  samplePoints(): Point[] {
    const steered = [...this.#routes.values()].flatMap(({ curve, from }) =>
      [0.2, 0.35, 0.5, 0.65, 0.8].map((share) => moved(pointAt(curve, parameterAtShare(curve, share)), from)),
    );
    return [...steered, ...cornersOfFlow(this.#model)];
  }

  has(link: Id): boolean {
    return this.#routes.has(link);
  }

  /** The problem is relative to `from`, so that it stays the same when an edit moves the whole neighbourhood. */
  #problemOf(
    link: LinkRecord,
    target: Id,
    from: Point,
    to: Point,
    earlier: Pick<SteeringProblem, 'labels' | 'stretches'>,
  ): SteeringProblem | undefined {
    const model = this.#model;
    const { appearance, placement, tree } = model;
    const area = boxAround(from, to, Math.max(REACH.min, distance(from, to) * REACH.share));
    const near = findNodesIn(model, area, MAX_NEAR_NODES);
    if (!near) return undefined;
    const relative = <Placed extends Point>(point: Placed): Placed => ({
      ...point,
      x: Math.round((point.x - from.x) * 16) / 16,
      y: Math.round((point.y - from.y) * 16) / 16,
    });
    const anchorOf = (id: Id, centre: Point): Anchor => {
      const { halfWidth, halfHeight, corner, bevel } = appearance.nodeBox(id);
      return { ...relative(centre), halfWidth, halfHeight, corner, bevel, scale: 1, viewZ: 0 };
    };
    const ends = { from: anchorOf(link.owner, from), to: anchorOf(target, to) };
    const route = routeOf(model, link.id);
    const label = appearance.linkLabel(link);
    const isPlacedFreely = (id: Id): boolean => placement.isPinned(id) || tree.parent(id) === NO_ID;
    const router = new LinkRouter(model, relative({ x: 0, y: 0 }));
    near.delete(link.owner);
    near.delete(target);
    return {
      route,
      ...ends,
      usual: isChildLink(link)
        ? router.curveToChild(link, route, ends.from, ends.to)
        : router.crossLinkCurve(link, target, route, ends.from, ends.to),
      lane: router.laneOf(link, target),
      mayWind: isPlacedFreely(link.owner) && isPlacedFreely(target),
      label: label && { width: label.width, height: label.height },
      nodes: Array.from(near.values(), relative),
      labels: earlier.labels.filter((box) => overlaps(box, area)).map(relative),
      stretches: earlier.stretches
        .filter(([a, b]) => overlaps(boxAround(a, b), area))
        .map(([a, b]) => [relative(a), relative(b)]),
      twinDots: router.twinsOf(link, target).flatMap((id) => {
        const twin = id === link.id ? undefined : this.#routes.get(id);
        return twin ? relative(moved(twin.dot, twin.from)) : [];
      }),
    };
  }
}

/**
 * Returns each link with the node at its end. Links with no node between their ends come first, and then the short
 * ones, so that it is the others that go round.
 */
function listLinksToSteer(model: LayoutModel): [LinkRecord, Id][] {
  const { world, tree, placement, appearance } = model;
  if (model.dimensions === 3 || world.references.size > MAX_LINKS) return [];
  const ids = [...world.references];
  const { holdsPins, isPinned } = placement.pinnedForest();
  // A group's links to its members are not drawn, and routes are planned between nodes, which its frame is not.
  const isGroup = (id: Id): boolean => placement.groupingOf(id)?.isGroup === true;
  const holders = tree.roots().filter(holdsPins);
  const hasPins = holders.length > 0;
  for (const id of holders) {
    const hasLink = tree.parent(id) !== NO_ID && !isGroup(tree.parent(id));
    if (isPinned(id) && hasLink && ids.push(tree.entity(id).owner) > MAX_LINKS) return [];
    for (const child of tree.children(id)) if (holdsPins(child)) holders.push(child);
  }
  const shownCache = new Map<Id, boolean>();
  const isShownNode = (id: Id): boolean =>
    world.get(id)?.kind === 'node' && !isGroup(id) && tree.isShown(id, shownCache);
  const links = ids.flatMap((id) => {
    const link = world.link(id);
    const target = targetOf(world, link);
    if (target === undefined || target === link.owner || !isShownNode(link.owner) || !isShownNode(target))
      return [];
    if (!tree.isShown(id, shownCache) || readBend(appearance.property(id, 'curve'))) return [];
    const [from, to] = [model.centre(link.owner), model.centre(target)];
    const route = flowRouteOf(model, link, target, (node) => model.centre(node));
    if (route && !(hasPins && isRouteBlocked(model, route))) return [];
    const isBlocked = !findNodesIn(model, boxAround(flipY(from), flipY(to)), 2);
    // Places break ties, since ids change when a world is opened again.
    return {
      link,
      target,
      order: [Number(isBlocked), Math.round(distance(from, to)), -from.y, from.x, -to.y, to.x],
    };
  });
  links.sort((a, b) => a.order.map((value, index) => value - b.order[index]).find(Boolean) ?? 0);
  return links.map(({ link, target }) => [link, target]);
}

/** Returns the dot of each shown link that the user has bent, and the box of its label. In 2D, and of a few links only. */
export function boxesOfBentLinks(model: LayoutModel): Box[] {
  const { world, tree, appearance } = model;
  if (model.dimensions === 3 || world.references.size > MAX_LINKS) return [];
  return [...world.references].flatMap((id) => {
    const link = world.link(id);
    const [target, bend] = [targetOf(world, link), readBend(appearance.property(id, 'curve'))];
    if (!bend || target === undefined || target === link.owner || !tree.isShown(id) || !tree.isShown(target))
      return [];
    const [from, to] = [link.owner, target].map((end) => flipY(model.centre(tree.nearestNode(end))));
    const [dot, label] = [applyBend(from, to, bend), appearance.linkLabel(link)];
    if (!label) return boxAround(dot, dot);
    const outward = direction(lerpPoint(from, to, 0.5), dot);
    const centre = placeLabel(label, dot, direction(from, to), outward, 1);
    return [boxAround(dot, dot), { ...centre, halfWidth: label.width / 2, halfHeight: label.height / 2 }];
  });
}

function flipY({ x, y }: Point): Point {
  return { x, y: -y };
}

function moved(point: Point, by: Point): Point {
  return { x: point.x + by.x, y: point.y + by.y };
}

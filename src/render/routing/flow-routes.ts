/** Draws links along the routes that a flow made for them. */
import type { LayoutModel } from '../../layout-model/layout-model.ts';
import type { Route } from '../../layout-model/style/link-style.ts';
import type { Point3 } from '../../layout/geometry.ts';
import type { LinkRoute } from '../../layout/web/job.ts';
import { isChildLink, type Id, type LinkRecord } from '../../world/records.ts';
import type { Point, Projection } from '../camera.ts';
import { circle, cubicsOf, pointAt, polyline, type Curve } from '../geometry.ts';
import type { ScreenNode } from '../screen-nodes.ts';
import { ELBOW_RADIUS } from './elbows.ts';
import { boxAround, findNodesIn, overlaps } from './obstacles.ts';

/** On the screen. What it leaves out is placed as for any link. */
export interface PlannedCourse {
  readonly curve: Curve;
  readonly dot: Point | undefined;
  readonly label: Point | undefined;
}

/** In world units: how the corners of a curved loop are rounded. */
const LOOP_RADIUS = 18;
/** Each cubic of a route is tried against nodes at so many points. */
const SAMPLES = 24;

/** Returns a link's route, unless one of its ends stands elsewhere than the flow put it, as seen from the other. */
export function flowRouteOf(
  { placement }: LayoutModel,
  link: LinkRecord,
  target: Id,
  centreOf: (node: Id) => Point3,
): LinkRoute | undefined {
  const route = placement.routeOf(isChildLink(link) ? link.target : link.id);
  if (route?.from !== link.owner || route.to !== target) return undefined;
  const [from, to, { end }] = [centreOf(route.from), centreOf(target), route];
  return Math.hypot(to.x - from.x - end.x, to.y - from.y - end.y, to.z - from.z - end.z) < 0.5
    ? route
    : undefined;
}

/** Returns two corners of the box round the title's flow with its routes, with y down. None if it has no such box. */
export function cornersOfFlow({ tree, placement }: LayoutModel): Point[] {
  const roots = tree.roots();
  const room = roots.some((root) => placement.isPinned(root)) ? undefined : placement.roomOf(roots[0]);
  return room
    ? [
        { x: room.left, y: -room.top },
        { x: room.right, y: -room.bottom },
      ]
    : [];
}

/** Whether a node has been put on a route, or has made way onto it. In 2D. */
export function isRouteBlocked(model: LayoutModel, { from, to, points }: LinkRoute): boolean {
  const { x, y } = model.centre(from);
  const curve = points.map((point) => ({ x: x + point.x, y: -y - point.y }));
  return cubicsOf(curve).some((cubic) => {
    const near = findNodesIn(model, boxAround(cubic[0], cubic[3], 1), Infinity)!;
    const samples = Array.from({ length: SAMPLES + 1 }, (_, step) =>
      circle(pointAt(cubic, step / SAMPLES), 0),
    );
    return [...near].some(
      ([id, box]) =>
        id !== from && id !== to && !model.tree.isGroup(id) && samples.some((point) => overlaps(point, box)),
    );
  });
}

/** Returns a route on the screen. While its nodes glide to their places, it is stretched between them. */
export function projectRoute(
  route: LinkRoute,
  form: Route,
  source: ScreenNode,
  target: ScreenNode,
  projection: Projection,
): PlannedCourse | undefined {
  let isInView = true;
  const place = (point: Point3, share: number): Point => {
    const along = (axis: keyof Point3): number => {
      const lag = target.position[axis] - source.position[axis] - route.end[axis];
      return source.position[axis] + point[axis] + lag * share;
    };
    const { x, y, scale } = projection.project({ x: along('x'), y: along('y'), z: along('z') });
    isInView &&= scale > 0;
    return { x, y };
  };
  const points = route.points.map((point, index, { length }) => place(point, index / (length - 1)));
  const { scale } = source;
  let curve: Curve = points;
  if (source === target) curve = polyline(points, (form === 'curve' ? LOOP_RADIUS : ELBOW_RADIUS) * scale);
  else if (form === 'elbow') curve = polyline(points, ELBOW_RADIUS * scale);
  else if (form === 'straight') {
    const corners = points.filter((_, index) => index % 3 === 0);
    curve = polyline(corners, scale);
  }
  const [dot, label] = [route.dot, route.label].map((point) => point && place(point, 0.5));
  return isInView ? { curve, dot, label } : undefined;
}

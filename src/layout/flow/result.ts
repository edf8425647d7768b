import { rotateToWorld } from '../default-camera.ts';
import { moveBox, type Box, type Point3 } from '../geometry.ts';
import type { Vector2 } from '../making-way/occupancy.ts';
import type { FlowInput, LinkRoute, WebJob, WebResult } from '../web/job.ts';
import type { Course } from './graph.ts';

/** A solved flow in the plane, in the world's axes. */
export interface Drawing {
  /** By body. */
  readonly centres: Vector2[];
  /** By group, from its centre. */
  readonly rooms: Map<number, Box>;
  /** By link. */
  readonly courses: Map<number, Course>;
}

/** How far the middle of each edge of a drawing comes forward in 3D, as a share of its distance from the centre. */
const CURVATURE = 0.45;

/**
 * `bounds` is the box round the drawing, whose centre is the origin. In 3D the drawing lines a bowl that opens toward the
 * default camera. From there it reads as it does in 2D, and perspective only parts its nodes further.
 */
export function resultOf(job: WebJob, flow: FlowInput, drawing: Drawing, bounds: Box): WebResult {
  const lift = ({ x, y }: Vector2): Point3 => {
    if (job.dimensions === 2) return { x, y, z: 0 };
    const z = CURVATURE * ((x * x) / (bounds.right + 1) + (y * y) / (bounds.top + 1));
    const point = { x, y, z };
    rotateToWorld(point);
    return point;
  };
  const centres = drawing.centres.map(lift);
  const from = (body: number, { x, y, z }: Point3): Point3 => {
    const origin = centres[body];
    return { x: x - origin.x, y: y - origin.y, z: z - origin.z };
  };
  const offsets = new Float64Array(3 * centres.length);
  centres.forEach((centre, body) => {
    const { x, y, z } = from(Math.max(0, job.parents[body]), centre);
    offsets.set([x, y, z], 3 * body);
  });
  const routes: LinkRoute[] = [];
  for (const [index, { points, dot, label }] of drawing.courses) {
    const link = flow.links[index];
    if (!link.route) continue;
    const place = (point: Vector2): Point3 => from(link.from, lift(point));
    const end = from(link.from, centres[link.to]);
    const labelled = link.labelWidth > 0 && { dot: place(dot), label: place(label) };
    routes.push({ ...link.route, end, points: points.map(place), ...labelled });
  }
  const rooms = new Map(drawing.rooms);
  if (!rooms.has(0)) rooms.set(0, moveBox(bounds, -drawing.centres[0].x, -drawing.centres[0].y));
  return { root: job.root, version: job.version, offsets, routes, rooms };
}

/**
 * A layered layout, after Sugiyama. Each connected part is ranked, ordered, placed and routed, and then the parts are
 * packed. The same job always gives the same result.
 */
import { withProgressRange, type Coroutine } from '../../scheduler/coroutine.ts';
import { centredBox, moveBox, unionOf, type Box } from '../geometry.ts';
import { groupBox } from '../grouping/measure.ts';
import type { Vector2 } from '../making-way/occupancy.ts';
import type { FlowInput, WebJob, WebResult } from '../web/job.ts';
import { placeAcross } from './across.ts';
import { placeAlong } from './along.ts';
import { assignCourses } from './courses.ts';
import { frameOf, toFlowBox, toWorldBox, toWorldPoint } from './graph.ts';
import type { Course, FlowEdge, FlowEnd, FlowGroup, Part } from './graph.ts';
import { buildLayers } from './layers.ts';
import { orderLayers } from './ordering.ts';
import { assignRanks } from './ranks.ts';
import { resultOf, type Drawing } from './result.ts';
import { OUTERMOST, Scopes, type ScopedPart } from './scopes.ts';
import { packOnShelves } from './shelves.ts';

/** Between parts: in the open, and within a group. */
const PART_GAP = { outermost: 40, inGroup: 22 };
/** Under a heading: in world units, and as a share of the drawing's size, since the title is magnified from afar. */
const HEADING_GAP = { min: 22, share: 0.035 };
const POINT = centredBox(0, 0);

export function solveFlow(job: WebJob, flow: FlowInput): Coroutine<WebResult> {
  return new FlowSolver(job, flow).solve();
}

class FlowSolver {
  readonly #job: WebJob;
  readonly #flow: FlowInput;
  readonly #scopes: Scopes;
  /** Until the end, its points are measured from the centres of their scopes. */
  readonly #drawing: Drawing = { centres: [], rooms: new Map(), courses: new Map() };
  #placedCount = 0;

  constructor(job: WebJob, flow: FlowInput) {
    this.#job = job;
    this.#flow = flow;
    this.#scopes = new Scopes(job.parents, flow);
  }

  *solve(): Coroutine<WebResult> {
    const { parts, scopes } = this.#scopes;
    const { centres, rooms, courses } = this.#drawing;
    const [first, ...others] = parts.get(OUTERMOST)!;
    const isHeading = others.length > 0 && first.bodies.length === 1 && first.links.length === 0;
    if (isHeading) parts.set(OUTERMOST, others);
    // Inner scopes come first, since the others need their sizes.
    for (const scope of [...parts.keys()].sort((a, b) => b - a))
      rooms.set(scope, yield* this.#placeScope(scope));
    const bounds = rooms.get(OUTERMOST)!;
    rooms.delete(OUTERMOST);
    if (isHeading) {
      const gap = Math.max(HEADING_GAP.min, 2 * HEADING_GAP.share * Math.max(bounds.top, bounds.right / 2));
      const { left, bottom } = this.#boxOf(0);
      // It stands over the start of the flow, so that it stays still as that grows.
      centres[0] = { x: this.#flow.isDown ? 0 : bounds.left - left, y: bounds.top + gap - bottom };
    }

    scopes.forEach((scope, body) => scope >= 0 && (centres[body] = sum(centres[body], centres[scope])));
    for (const [link, course] of courses) {
      const scope = scopes[this.#flow.links[link].from];
      if (scope >= 0)
        courses.set(
          link,
          mapCourse(course, (point) => sum(point, centres[scope])),
        );
    }
    return resultOf(this.#job, this.#flow, this.#drawing, bounds);
  }

  /** Places the parts of a scope round its centre, and returns the box that they take. */
  *#placeScope(scope: number): Coroutine<Box> {
    const { centres, courses } = this.#drawing;
    // Single nodes come last, so that adding one moves no other part.
    const isSingle = ({ bodies }: ScopedPart): number =>
      Number(bodies.length === 1 && !this.#flow.groups[bodies[0]]);
    const parts = this.#scopes.parts.get(scope)!.toSorted((a, b) => isSingle(a) - isSingle(b));
    const boxes: Box[] = [];
    const shareOf = (count: number): number => count / this.#job.parents.length;
    for (const part of parts) {
      const [from, to] = [this.#placedCount, (this.#placedCount += part.bodies.length)].map(shareOf);
      boxes.push(yield* withProgressRange(from, to, this.#placePart(part)));
    }
    const moves = packOnShelves(boxes, PART_GAP[scope === OUTERMOST ? 'outermost' : 'inGroup']);
    const bounds = boxes.map((box, at) => moveBox(box, moves[at].x, moves[at].y)).reduce(unionOf);
    const middle = middleOf(bounds);
    parts.forEach(({ bodies, links }, at) => {
      const move = (point: Vector2): Vector2 =>
        sum(point, { x: moves[at].x - middle.x, y: moves[at].y - middle.y });
      for (const body of bodies) centres[body] = move(centres[body]);
      for (const { link } of links)
        if (courses.has(link)) courses.set(link, mapCourse(courses.get(link)!, move));
    });
    return moveBox(bounds, -middle.x, -middle.y);
  }

  /** Draws a part about an origin of its own, and returns the box round it. */
  *#placePart(scoped: ScopedPart): Coroutine<Box> {
    const { centres, rooms, courses } = this.#drawing;
    const { isDown, links } = this.#flow;
    const { part, ends, edges } = this.#readPart(scoped);
    assignRanks(part);
    const layering = buildLayers(part);
    yield* withProgressRange(0, 0.8, orderLayers(layering));
    placeAcross(layering);
    const bands = placeAlong(layering);
    assignCourses(layering, bands);

    for (const [body, end] of ends) {
      if (end.kind === 'node') centres[body] = toWorldPoint(end, isDown);
      else {
        const room = toWorldBox(end.room, isDown);
        const { x, y } = (centres[body] = middleOf(room));
        rooms.set(body, moveBox(room, -x, -y));
      }
    }
    scoped.links.forEach(({ link, from, to }, at) => {
      const { course } = edges[at];
      if (course && from === links[link].from && to === links[link].to)
        courses.set(
          link,
          mapCourse(course, (point) => toWorldPoint(point, isDown)),
        );
    });
    const boxes = layering.vertices.map(({ box, node, layer, y }) =>
      moveBox(box, node?.x ?? bands[layer].middle, y),
    );
    return toWorldBox([...boxes, ...part.groups.map(frameOf)].reduce(unionOf), isDown);
  }

  /** Returns a part in the flow's axes, with its bodies and links as they are there. */
  #readPart({ bodies, links }: ScopedPart): { part: Part; ends: Map<number, FlowEnd>; edges: FlowEdge[] } {
    const { isDown } = this.#flow;
    const sizeOf = (width: number, height: number): Vector2 =>
      isDown ? { x: height, y: width } : { x: width, y: height };
    const part: Part = { nodes: [], groups: [], edges: [], isDown };
    const ends = new Map<number, FlowEnd>();
    for (const body of bodies) {
      const group = ends.get(this.#scopes.groups[body]) as FlowGroup | undefined;
      if (this.#scopes.open.has(body)) {
        const [width, height] = this.#titleSizeOf(body);
        const padding = toFlowBox(groupBox(POINT, 0, height), isDown);
        const [depth, title] = [(group?.depth ?? 0) + 1, sizeOf(width, height)];
        const unplaced = { firstLayer: 0, lastLayer: 0, room: POINT };
        part.groups.push({ kind: 'group', group, depth, padding, title, nodes: [], ...unplaced });
        ends.set(body, part.groups[part.groups.length - 1]);
        continue;
      }
      const box = toFlowBox(this.#boxOf(body), isDown);
      const node = { kind: 'node' as const, group, box, loops: [], rank: 0, x: 0, y: 0 };
      part.nodes.push(node);
      ends.set(body, node);
      for (let at = group; at; at = at.group) at.nodes.push(node);
    }
    const edges = links.map(({ link, from, to }) => {
      const { labelWidth, labelHeight } = this.#flow.links[link];
      const edge = { from: ends.get(from)!, to: ends.get(to)!, labelSize: sizeOf(labelWidth, labelHeight) };
      if (from !== to) part.edges.push(edge);
      else if (edge.from.kind === 'node') edge.from.loops.push(edge);
      return edge;
    });
    return { part, ends, edges };
  }

  /** Returns a body's box, or the frame of a group that has been laid out. */
  #boxOf(body: number): Box {
    const room = this.#drawing.rooms.get(body);
    if (room) return groupBox(room, ...this.#titleSizeOf(body));
    const [x, y, halfWidth, halfHeight] = this.#job.boxes.subarray(4 * body, 4 * body + 4);
    return moveBox(centredBox(halfWidth, halfHeight), x, y);
  }

  #titleSizeOf(group: number): [width: number, height: number] {
    return [2 * this.#job.boxes[4 * group + 2], 2 * this.#job.boxes[4 * group + 3]];
  }
}

function sum(a: Vector2, b: Vector2): Vector2 {
  return { x: a.x + b.x, y: a.y + b.y };
}

function middleOf({ left, bottom, right, top }: Box): Vector2 {
  return { x: (left + right) / 2, y: (bottom + top) / 2 };
}

function mapCourse({ points, dot, label }: Course, map: (point: Vector2) => Vector2): Course {
  return { points: points.map(map), dot: map(dot), label: map(label) };
}

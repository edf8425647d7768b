/**
 * A flow while it is being solved. Lengths are in the flow's own axes: x runs along the flow, and y across it in reading
 * order. So a box's `left` is where the flow enters it, and its `bottom` is the side that is read first.
 */
import type { Box } from '../geometry.ts';
import type { Vector2 } from '../making-way/occupancy.ts';

/** A box that the flow places: a node, a branch of another layout, or a group that was laid out on its own. */
export interface FlowNode {
  readonly kind: 'node';
  readonly group: FlowGroup | undefined;
  /** From its centre. */
  readonly box: Box;
  readonly loops: FlowEdge[];
  rank: number;
  x: number;
  y: number;
}

/** A frame that links cross, so that its members are laid out together with the nodes outside. */
export interface FlowGroup {
  readonly kind: 'group';
  readonly group: FlowGroup | undefined;
  /** 1 for an outermost group. */
  readonly depth: number;
  /** The frame round a point, and the size of the title, which the frame must also hold. */
  readonly padding: Box;
  readonly title: Vector2;
  /** With those of inner groups. */
  readonly nodes: FlowNode[];
  firstLayer: number;
  lastLayer: number;
  /** The box round its members and the links among them. */
  room: Box;
}

export type FlowEnd = FlowNode | FlowGroup;

export interface FlowEdge {
  readonly from: FlowEnd;
  readonly to: FlowEnd;
  /** Zero if it has no label. */
  readonly labelSize: Vector2;
  /** None if the layers have no way for it. */
  course?: Course;
}

/** See `LinkRoute`. */
export interface Course {
  readonly points: readonly Vector2[];
  readonly dot: Vector2;
  readonly label: Vector2;
}

/** A connected part of a flow. Groups come before those inside them, and loops are kept by their nodes. */
export interface Part {
  readonly nodes: FlowNode[];
  readonly groups: FlowGroup[];
  readonly edges: FlowEdge[];
  readonly isDown: boolean;
}

/** Returns a box of the world in a flow's axes. */
export function toFlowBox({ left, bottom, right, top }: Box, isDown: boolean): Box {
  return isDown
    ? { left: -top, bottom: left, right: -bottom, top: right }
    : { left, bottom: -top, right, top: -bottom };
}

export function toWorldBox({ left, bottom, right, top }: Box, isDown: boolean): Box {
  return isDown
    ? { left: bottom, bottom: -right, right: top, top: -left }
    : { left, bottom: -top, right, top: -bottom };
}

export function toWorldPoint({ x, y }: Vector2, isDown: boolean): Vector2 {
  return isDown ? { x: y, y: -x } : { x, y: -y };
}

export function frameOf({ room, padding }: FlowGroup): Box {
  return {
    left: room.left + padding.left,
    bottom: room.bottom + padding.bottom,
    right: room.right + padding.right,
    top: room.top + padding.top,
  };
}

/** Whether a group is `outer` or lies within it. Everything lies within no group. */
export function isWithin(group: FlowGroup | undefined, outer: FlowGroup | undefined): boolean {
  let at = group;
  while (at && at !== outer) at = at.group;
  return at === outer;
}

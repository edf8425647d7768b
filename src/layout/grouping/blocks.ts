/**
 * Makes room for boundaries, summaries and groups in any layout. The children of a cluster are stacked, and the arranger
 * sees them as one child, a block, whose branch is the box round them. A group's children are all stacked, in its frame.
 * In 3D a stack faces the default camera.
 */
import { projectX, projectY, rotateToWorld } from '../default-camera.ts';
import { makesWebs, type Arranger, type LayoutDefinition } from '../definition.ts';
import {
  ALL_AROUND,
  angleOf,
  DOWN,
  LEFT,
  RIGHT,
  UP,
  xSignOf,
  ySignOf,
  type Direction,
} from '../direction.ts';
import { Arrangement, Family, LayoutNode } from '../family.ts';
import type { Forest } from '../forest.ts';
import { moveBox, unionOf, type Box, type Point3 } from '../geometry.ts';
import { addBox, hullOfBox, type Hull } from '../hull.ts';
import type { Vector2 } from '../making-way/occupancy.ts';
import { isFullyPinned, type PlacementSource } from '../source.ts';
import { groupBox, OPPOSITE, signOf } from './measure.ts';
import { ownBoundaryOf, type BoundarySize, type Cluster } from './spans.ts';
import { boxRound, enclose, enclosedBoxOf, stack, type Orientation } from './stack.ts';

/** In a fan, a stack is a column unless its direction is steeper than the angle with this cosine. */
const MIN_COSINE_FOR_COLUMN = 0.35;
/** Beyond the box of a block, so that an enclosure does not stand as close to a neighbour as nodes do. */
const BLOCK_MARGIN = 3;
/** In a fan: the length that the links to a stack need, from their parent's edge. */
const FAN_LEAD = 30;
/** A stack faces the default camera, so it leaves the axis of a cone by about this much. */
const MIN_RADIUS_PER_LENGTH = 0.3;
/** With more pinned children than this, and few others, a group puts the others below them. */
const MAX_PINS_WITH_SLOTS = 3;

/** Arranges one family that has clusters or is a group, by way of the arranger of its layout. */
export class BlockArranger implements Arranger {
  /** The boxes that `placeChildren` made room for, from the parent. In 3D, as the default camera sees them. */
  readonly #enclosures: Box[] = [];

  constructor(
    readonly source: PlacementSource,
    readonly forest: Forest,
    readonly layout: LayoutDefinition,
    readonly arranger: Arranger,
    readonly dimensions: 2 | 3,
    /** Whether the family is a group, and no flow has placed its members. */
    readonly isStacked: boolean,
  ) {}

  directChildren(family: Family): void {
    if (!this.isStacked) return void this.#directBlocks(family);
    for (const child of family.children) child.direction = this.#directionIn(family.direction);
  }

  placeChildren(family: Family, arrangement: Arrangement): void {
    if (this.isStacked) return this.#placeInFrame(family);
    const { children } = family;
    const { blocks, withBlocks } = this.#directBlocks(family);
    for (const [cluster, block] of blocks) {
      const orientation = this.#orientationOf(block.direction, family.direction);
      const box = this.#stack(children, cluster, orientation);
      const members = children.slice(cluster.first, cluster.last + 1);
      const { x, y } = this.#anchorOf(family, block, members, box, orientation);
      this.#move(members, { x: -x, y: -y, z: 0 });
      block.halfSpan = Math.abs(this.#lastInLine(members).x);
      if (this.dimensions === 3) members.forEach(rotateToWorld);
      this.#measureBlock(block, members, moveBox(box, -x, -y));
      if (this.dimensions === 3 && this.layout.linkAxis !== 'free' && !this.layout.spine)
        this.#giveCylinder(block, orientation);
    }
    arrangement.blocks = new Map(Array.from(blocks.values(), (block) => [block.id, block.branchBox()]));
    this.arranger.placeChildren(withBlocks, arrangement);
    for (const [cluster, block] of blocks) {
      const box = this.#seenAt(block.branchBox(), block);
      if (this.layout.isForceDirected && box.left + box.right < 0) this.#turnLeft(children, cluster, block);
      this.#move(children.slice(cluster.first, cluster.last + 1), block);
      this.#enclosures.push(box);
    }
  }

  /** Call it after `placeChildren`, once the arrangement's bounds hold the nodes. */
  addEnclosuresTo(arrangement: Arrangement): void {
    for (const box of this.#enclosures) addEnclosure(arrangement, box);
  }

  /** Returns the family as its arranger is to see it, and the block for each cluster. Sets all directions. */
  #directBlocks(family: Family): { withBlocks: Family; blocks: Map<Cluster, LayoutNode> } {
    const blocks = new Map<Cluster, LayoutNode>();
    const children: LayoutNode[] = [];
    let next = 0;
    for (const cluster of this.forest.clustersOf(family.id)) {
      for (; next < cluster.first; next++) children.push(family.children[next]);
      const block = Object.assign(new LayoutNode(), family.children[next], { branchSize: 0 });
      for (; next <= cluster.last; next++) block.branchSize += family.children[next].branchSize;
      blocks.set(cluster, block);
      children.push(block);
    }
    const withBlocks = Object.assign(new Family(), family, {
      children: children.concat(family.children.slice(next)),
      // A block is no leaf. But whether a spine is drawn goes by the real children, so its arranger must too.
      hasOnlyLeaves: family.hasOnlyLeaves && this.layout.spine !== undefined,
    });
    this.arranger.directChildren?.(withBlocks);
    for (const [{ first, last }, { direction, depthSign }] of blocks) {
      for (const child of family.children.slice(first, last + 1)) {
        child.direction = first === last ? direction : this.#directionIn(direction);
        child.depthSign = depthSign;
      }
    }
    return { withBlocks, blocks };
  }

  #stack(children: readonly LayoutNode[], cluster: Cluster, orientation: Orientation): Box {
    return stack(children, cluster, orientation, (index) => this.#ownBoundaryOf(children[index]));
  }

  #lastInLine(members: readonly LayoutNode[]): LayoutNode {
    return members.findLast(({ id }) => !this.forest.groupings.get(id)?.summary)!;
  }

  /** Returns the point of a stack that the arranger places, and keeps a link free to. */
  #anchorOf(
    family: Family,
    block: LayoutNode,
    members: readonly LayoutNode[],
    box: Box,
    { far }: Orientation,
  ): Vector2 {
    const [first, last] = [members[0], this.#lastInLine(members)];
    // A web knows a block by its first node.
    if (makesWebs(this.layout) || members.length === 1) return { x: first.x, y: first.y };
    const middle = { x: (first.x + last.x) / 2, y: (first.y + last.y) / 2 };
    if (this.layout.linkAxis !== 'free') return middle;
    // In a fan it lies before the stack, so that all the links reach their nodes from that side, even at a slant.
    const angle = angleOf(block.direction);
    const isColumn = far === 'left' || far === 'right';
    const lead = isColumn
      ? (family.halfWidth + FAN_LEAD) * Math.abs(Math.sin(angle))
      : (family.halfHeight + FAN_LEAD) * Math.abs(Math.cos(angle));
    block.halfWidth = block.halfHeight = FAN_LEAD / 2;
    return { ...middle, [isColumn ? 'x' : 'y']: box[OPPOSITE[far]] - signOf(far) * lead };
  }

  /** Stacks a block of a web again, to grow to the left, if it then takes no more space. */
  #turnLeft(children: readonly LayoutNode[], cluster: Cluster, block: LayoutNode): void {
    const members = children.slice(cluster.first, cluster.last + 1);
    const offsets = members.map(({ x, y, z }) => ({ x, y, z }));
    const room = block.branchBox();
    const { left, bottom, right, top } = this.#stack(children, cluster, { far: 'left', end: 'bottom' });
    if (
      right - left > room.right - room.left - BLOCK_MARGIN ||
      top - bottom > room.top - room.bottom - BLOCK_MARGIN
    )
      return members.forEach((member, index) => Object.assign(member, offsets[index]));
    for (const member of members) member.z = 0;
    this.#move(members, {
      x: (room.left + room.right - left - right) / 2,
      y: (room.bottom + room.top - bottom - top) / 2,
      z: 0,
    });
    if (this.dimensions === 3) members.forEach(rotateToWorld);
  }

  #measureBlock(block: LayoutNode, members: readonly LayoutNode[], box: Box): void {
    const [left, bottom] = [box.left - BLOCK_MARGIN, box.bottom - BLOCK_MARGIN];
    const [right, top] = [box.right + BLOCK_MARGIN, box.top + BLOCK_MARGIN];
    // Without a contour or a cylinder, no arranger looks at the context.
    const arrangement = (block.arrangement = new Arrangement(0));
    arrangement.hull = hullOfBox(0, 0);
    addBoxToHull(arrangement.hull, { left, bottom, right, top });
    arrangement.radius = radiusOf({ left, bottom, right, top });
    for (const { labelWidth, labelHeight } of members) {
      block.labelWidth = Math.max(block.labelWidth, labelWidth);
      block.labelHeight = Math.max(block.labelHeight, labelHeight);
    }
  }

  /** In a cone tree, a block that had only its bounding sphere would push its siblings far away. */
  #giveCylinder(block: LayoutNode, { far, end }: Orientation): void {
    const box = block.branchBox();
    const [length, back] = [Math.abs(box[far]), Math.abs(box[OPPOSITE[far]])];
    const radius = Math.max(Math.abs(box[end]), Math.abs(box[OPPOSITE[end]]), length * MIN_RADIUS_PER_LENGTH);
    block[end === 'bottom' ? 'halfWidth' : 'halfHeight'] = back;
    block.arrangement!.cylinder = { side: this.#sideOf(block.direction), radius, length };
  }

  /** Centres the stack of a group's children on the group. Unlike any other branch, it makes room where they are pinned. */
  #placeInFrame(family: Family): void {
    const { children, halfWidth, halfHeight } = family;
    const spans = this.forest.clustersOf(family.id).flatMap((cluster) => cluster.spans);
    const frameRound = (content: Box): Box => groupBox(content, 2 * halfWidth, 2 * halfHeight);
    const { far } = this.#orientationOf(family.direction, family.direction);
    const orientation = { far, end: far === 'left' || far === 'right' ? 'bottom' : 'right' } as const;
    const stackOf = (nodes: readonly LayoutNode[], withSpans: Cluster['spans']): Box =>
      this.#stack(nodes, { first: 0, last: nodes.length - 1, spans: withSpans }, orientation);
    const { left, bottom, right, top } = frameRound(stackOf(children, spans));
    this.#move(children, { x: -(left + right) / 2, y: -(bottom + top) / 2, z: 0 });
    if (this.dimensions === 3) children.forEach(rotateToWorld);

    const boxOf = (child: LayoutNode): Box => {
      return this.#seenAt(enclosedBoxOf(child, this.#ownBoundaryOf(child)), child);
    };
    const pinned = children.filter(({ id }) => isFullyPinned(this.source.position(id)));
    for (const child of pinned) {
      const { x = 0, y = 0, z = 0 } = this.source.position(child.id)!;
      Object.assign(child, { x, y, z: this.dimensions === 2 ? 0 : z });
    }
    const others = children.filter(({ id }) => !isFullyPinned(this.source.position(id)));
    if (others.length > 0 && pinned.length > Math.max(MAX_PINS_WITH_SLOTS, 2 * others.length)) {
      const [above, below] = [pinned.map(boxOf).reduce(unionOf), stackOf(others, [])];
      for (const child of others) child.z = 0;
      this.#move(others, {
        x: above.left - below.left,
        y: above.bottom - below.top - 4 * BLOCK_MARGIN,
        z: 0,
      });
      if (this.dimensions === 3) others.forEach(rotateToWorld);
    }
    const content = boxRound(children, { first: 0, last: children.length - 1, spans }, (index) =>
      boxOf(children[index]),
    );
    const leftmost = children
      .map((child) => this.#seenAt({ ...content, left: child.branchLeft() }, child))
      .reduce(unionOf);
    this.#enclosures.push(enclose(content, leftmost.left, frameRound));
  }

  /** Returns the side toward which a stack with this direction grows: RIGHT, UP, LEFT or DOWN. */
  #sideOf(direction: Direction): Direction {
    const { linkAxis, isForceDirected } = this.layout;
    if (isForceDirected) return RIGHT;
    const isSteep =
      direction !== ALL_AROUND && Math.abs(Math.cos(angleOf(direction))) < MIN_COSINE_FOR_COLUMN;
    if (linkAxis === 'vertical' || (linkAxis === 'free' && isSteep))
      return ySignOf(direction) > 0 ? UP : DOWN;
    return xSignOf(direction) > 0 ? RIGHT : LEFT;
  }

  /** Returns the direction of the branches in a stack. */
  #directionIn(direction: Direction): Direction {
    return this.layout.spine ? direction : this.#sideOf(direction);
  }

  /** Siblings keep the order that their layout has: clockwise in a fan, away from the parent on a spine, or else reading order. */
  #orientationOf(direction: Direction, parentDirection: Direction): Orientation {
    const { linkAxis, spine } = this.layout;
    const side = this.#sideOf(direction);
    if (side === RIGHT) return { far: 'right', end: 'bottom' };
    if (side === LEFT) return { far: 'left', end: linkAxis === 'free' ? 'top' : 'bottom' };
    const isLeftward = spine ? xSignOf(parentDirection) < 0 : linkAxis === 'free' && side === DOWN;
    return { far: side === UP ? 'top' : 'bottom', end: isLeftward ? 'left' : 'right' };
  }

  #ownBoundaryOf({ id }: LayoutNode): BoundarySize | undefined {
    return ownBoundaryOf(this.forest.groupings.get(id));
  }

  #seenAt(box: Box, at: Point3): Box {
    return this.dimensions === 2 ? moveBox(box, at.x, at.y) : moveBox(box, projectX(at), projectY(at));
  }

  #move(nodes: readonly LayoutNode[], { x, y, z }: Point3): void {
    for (const node of nodes) {
      node.x += x;
      node.y += y;
      node.z += z;
    }
  }
}

/** Makes an arrangement's bounds hold a box. */
export function addEnclosure(arrangement: Arrangement, box: Box): void {
  addBoxToHull(arrangement.hull, box);
  arrangement.radius = Math.max(arrangement.radius, radiusOf(box));
}

function radiusOf({ left, bottom, right, top }: Box): number {
  return Math.hypot(Math.max(-left, right), Math.max(-bottom, top));
}

function addBoxToHull(hull: Hull, { left, bottom, right, top }: Box): void {
  addBox(hull, (left + right) / 2, (bottom + top) / 2, (right - left) / 2, (top - bottom) / 2);
}

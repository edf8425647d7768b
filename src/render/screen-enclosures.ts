/**
 * Finds the boundaries, braces and groups' frames to draw, in screen space.
 *
 * Each is measured round the branches that it holds, as they are seen: so it follows animations and drags, and in 3D it
 * faces the camera. In a flat view at rest the layout's bounds give those boxes, and no branch is walked.
 */
import type { ShownBoundary, ShownGrouping } from '../layout-model/style/grouping.ts';
import { centredBox, moveBox, unionOf, type Box, type Point3 } from '../layout/geometry.ts';
import {
  boundaryBox,
  BRACE,
  GROUP_PADDING,
  groupBox,
  measureSpans,
  signOf,
} from '../layout/grouping/measure.ts';
import type { MeasuredSpan } from '../layout/grouping/measure.ts';
import { ownBoundaryOf, type Span } from '../layout/grouping/spans.ts';
import { clamp } from '../util/math.ts';
import type { Id } from '../world/records.ts';
import type { Point } from './camera.ts';
import { intersectsScreen, type Curve, type RoundedBox } from './geometry.ts';
import type { FrameOptions, ScreenNode, ScreenNodes } from './screen-nodes.ts';

interface Enclosure {
  /** The node that has the boundary, or is the group or the summary. */
  readonly owner: ScreenNode;
  /** The siblings that it spans. None for a group. */
  readonly members: readonly Id[];
}

export interface ScreenBoundary extends Enclosure {
  readonly kind: 'boundary';
  readonly box: RoundedBox;
  /** The tab on its top edge. It has no size if there is no label. */
  readonly tab: RoundedBox;
  readonly look: ShownBoundary;
}

export interface ScreenGroup extends Enclosure {
  readonly kind: 'group';
  readonly box: RoundedBox;
}

export interface ScreenBrace extends Enclosure {
  readonly kind: 'brace';
  /** From the top or the left. */
  readonly ends: readonly [Point, Point];
  readonly tip: Point;
  /** The unit vector from what it sums up toward its tip. */
  readonly outward: Point;
  readonly isBroken: boolean;
}

export type ScreenEnclosure = ScreenBoundary | ScreenGroup | ScreenBrace;

const CORNER = { boundary: 16, group: 14, tab: 7 };
/** In screen pixels: a smaller enclosure is not drawn. */
const MIN_SIZE = 4;
/** Stands for a branch with a node behind the eye, round which nothing can be drawn. */
const UNBOUNDED = centredBox(Infinity, Infinity);

export class ScreenEnclosures {
  /** Those on screen, the outer ones first. */
  readonly all: ScreenEnclosure[] = [];
  readonly #options: FrameOptions;
  readonly #nodes: ScreenNodes;
  /** These also hold what is off screen, if its family is in the frame. */
  readonly #boundaries = new Map<Id, ScreenBoundary>();
  readonly #groups = new Map<Id, ScreenGroup>();
  readonly #braces = new Map<Id, ScreenBrace>();
  /** The boxes of the branches that have been walked, in screen pixels but with y up. */
  readonly #boxes = new Map<Id, Box>();

  /** Moves each group among `nodes` to its place as a title, at the top left of its frame. */
  constructor(options: FrameOptions, nodes: ScreenNodes) {
    this.#options = options;
    this.#nodes = nodes;
    const { layoutModel, projection, transition, preview } = options;
    const { placement } = layoutModel;
    if (!placement.mayHaveEnclosures) return;
    const { inverseEyeDistance, camera } = projection;
    const areBoundsExact =
      !transition && !preview && inverseEyeDistance === 0 && camera.yaw === 0 && camera.pitch === 0;
    const enclosed = new Set<ScreenNode | undefined>();
    const toMeasure = nodes.all.filter((node) => {
      const isInside = enclosed.has(node.parent);
      if (!isInside && !placement.groupingOf(node.id) && placement.clustersOf(node.id).length === 0)
        return false;
      if (!areBoundsExact) enclosed.add(node);
      return true;
    });
    for (const node of toMeasure.reverse()) {
      const box = this.#measure(node);
      // Where a marker shows the place of a dragged branch, the enclosures round its old place stay as they are.
      if (!preview?.isDetached || !preview.lifted.has(node.id)) this.#boxes.set(node.id, box);
    }
    // A picture of some branches has the spans among them, although not their parent.
    for (const parent of new Set(options.branches?.map((id) => nodes.get(id).parent)))
      if (parent) this.#measureChildren(parent);
    this.all.reverse();
  }

  boundaryOf(node: Id): ScreenBoundary | undefined {
    return this.#boundaries.get(node);
  }

  braceOf(summary: Id): ScreenBrace | undefined {
    return this.#braces.get(summary);
  }

  /** Returns the frame of a shown group, even off screen. */
  groupOf(node: Id): ScreenGroup | undefined {
    if (!this.#options.layoutModel.placement.groupingOf(node)?.isGroup) return undefined;
    if (!this.#groups.has(node) && !this.#boxes.has(node))
      this.#boxes.set(node, this.#measure(this.#nodes.get(node)));
    return this.#groups.get(node);
  }

  /** Whether a node is to sum up more siblings than come before it. With none it has no brace. */
  isBrokenSummary(node: Id): boolean {
    return this.#groupingOf(node)?.isSummaryBroken === true;
  }

  /** A layout model's placement has its groupings from `groupingOf`. */
  #groupingOf(node: Id): ShownGrouping | undefined {
    return this.#options.layoutModel.placement.groupingOf(node) as ShownGrouping | undefined;
  }

  /** Adds the enclosures of a node and of its children, and returns the box round its branch. */
  #measure(node: ScreenNode): Box {
    const { tree, placement, appearance } = this.#options.layoutModel;
    const { id, position, scale } = node;
    if (scale === 0) return UNBOUNDED;
    const grouping = placement.groupingOf(id);
    const boundary = ownBoundaryOf(grouping);
    const children = tree.children(id);
    let box: Box;
    if (children.length > 0 && node.childOpacity === 0) {
      // Its children are not drawn, so only its outermost enclosure is.
      box = this.#projectBounds(id, position);
      if (grouping?.isGroup) this.#addGroup(node, box);
      else if (boundary) this.#addBoundary(node, [id], box);
      return box;
    }
    const boxes = this.#measureChildren(node);
    const [halfWidth, halfHeight] = [appearance.halfWidth(id), appearance.halfHeight(id)];
    if (grouping?.isGroup) {
      const room = placement.roomOf(id);
      if (room) boxes.push(this.#project(room, position));
      box = groupBox(boxes.reduce(unionOf), 2 * halfWidth, 2 * halfHeight, scale);
      this.#addGroup(node, box);
    } else
      box = boxes.reduce(
        unionOf,
        moveBox(centredBox(halfWidth * scale, halfHeight * scale), node.x, -node.y),
      );
    if (!boundary) return box;
    box = boundaryBox(box, boundary, scale);
    this.#addBoundary(node, [id], box);
    return box;
  }

  /** Adds the spans among a node's children, and returns the boxes of the children's branches and of the spans. */
  #measureChildren({ id, position, scale }: ScreenNode): Box[] {
    const { tree, placement } = this.#options.layoutModel;
    const { x, y, z } = placement;
    const children = tree.children(id);
    const boxes = children.map(
      (child) =>
        this.#boxes.get(child) ??
        this.#projectBounds(child, {
          x: position.x + x[child],
          y: position.y + y[child],
          z: position.z + z[child],
        }),
    );
    const isDrawn = (index: number): boolean => this.#nodes.includes(children[index]);
    for (const { spans } of placement.clustersOf(id)) {
      for (const [span, measured] of measureSpans(spans, (index) => boxes[index], scale)) {
        boxes.push(measured.box);
        if (isDrawn(span.owner) && span.members.every(isDrawn))
          this.#addSpan(children, span, measured, scale);
      }
    }
    return boxes;
  }

  #projectBounds(id: Id, centre: Point3): Box {
    return this.#project(this.#options.layoutModel.placement.branchBox(id), centre);
  }

  #project({ left, bottom, right, top }: Box, centre: Point3): Box {
    const { x, y, scale } = this.#options.projection.project(centre);
    if (scale === 0) return UNBOUNDED;
    return moveBox(
      { left: left * scale, bottom: bottom * scale, right: right * scale, top: top * scale },
      x,
      -y,
    );
  }

  #addSpan(children: readonly Id[], span: Span, measured: MeasuredSpan, scale: number): void {
    const { content, edge, box } = measured;
    // The stem of a brace is a link, which may be on screen although the brace is not.
    if (!Number.isFinite(box.left + box.top) || (span.boundary && !this.#isOnScreen(box))) return;
    const owner = this.#nodes.get(children[span.owner]);
    const members = span.members.map((index) => children[index]);
    if (span.boundary) return this.#addBoundary(owner, members, box, scale);

    const sign = signOf(edge);
    const base = content[edge] + sign * BRACE.gap * scale;
    const depth = sign * BRACE.depth * scale;
    const isUpright = edge === 'left' || edge === 'right';
    const [from, to] = isUpright ? [-content.top, -content.bottom] : [content.left, content.right];
    const pointAt = (along: number, out: number): Point =>
      isUpright ? { x: out, y: along } : { x: along, y: -out };
    const margin = Math.min((to - from) / 2, BRACE.depth * scale);
    const brace: ScreenBrace = {
      kind: 'brace',
      owner,
      members,
      ends: [pointAt(from, base), pointAt(to, base)],
      tip: pointAt(clamp(isUpright ? owner.y : owner.x, from + margin, to - margin), base + depth),
      outward: pointAt(0, sign),
      isBroken: this.isBrokenSummary(owner.id),
    };
    this.#braces.set(owner.id, brace);
    this.#show(brace, box);
  }

  #addBoundary(owner: ScreenNode, members: readonly Id[], box: Box, scale = owner.scale): void {
    const look = this.#groupingOf(owner.id)!.boundary!;
    const top = box.top - look.labelHeight * scale;
    const tabLeft = box.left + (CORNER.boundary * scale * 3) / 4;
    const tab = { left: tabLeft, right: tabLeft + look.labelWidth * scale, bottom: top, top: box.top };
    const boundary: ScreenBoundary = {
      kind: 'boundary',
      owner,
      members,
      look,
      box: roundedBox({ ...box, top }, CORNER.boundary * scale),
      tab: roundedBox(tab, CORNER.tab * scale),
    };
    this.#boundaries.set(owner.id, boundary);
    this.#show(boundary, box);
  }

  #addGroup(owner: ScreenNode, box: Box): void {
    if (!Number.isFinite(box.left + box.top)) return;
    const group: ScreenGroup = {
      kind: 'group',
      owner,
      members: [],
      box: roundedBox(box, CORNER.group * owner.scale),
    };
    const padding = GROUP_PADDING * owner.scale;
    owner.x = box.left + padding + owner.halfWidth;
    owner.y = -box.top + padding + owner.halfHeight;
    owner.isOnScreen = this.#isOnScreen(box);
    this.#groups.set(owner.id, group);
    this.#show(group, box);
  }

  #show(enclosure: ScreenEnclosure, box: Box): void {
    const size = Math.max(box.right - box.left, box.top - box.bottom);
    const isLargeEnough = size >= MIN_SIZE || this.#options.isFullDetail;
    if (size < Infinity && isLargeEnough && this.#isOnScreen(box)) this.all.push(enclosure);
  }

  #isOnScreen({ left, bottom, right, top }: Box): boolean {
    const corners = [
      { x: left, y: -top },
      { x: right, y: -bottom },
    ];
    return intersectsScreen(corners, this.#options.projection.size, 0);
  }
}

/** Returns the line from the tip of a brace to the centre of its summary. It leaves and arrives along the brace's axis. */
export function stemOf({ tip, outward }: ScreenBrace, to: Point): Curve {
  const half = ((to.x - tip.x) * outward.x + (to.y - tip.y) * outward.y) / 2;
  const [x, y] = [outward.x * half, outward.y * half];
  return [tip, { x: tip.x + x / 2, y: tip.y + y / 2 }, { x: to.x - x, y: to.y - y }, to];
}

/** Turns y down again. */
function roundedBox({ left, bottom, right, top }: Box, corner: number): RoundedBox {
  const [halfWidth, halfHeight] = [(right - left) / 2, (top - bottom) / 2];
  return {
    x: left + halfWidth,
    y: -top + halfHeight,
    halfWidth,
    halfHeight,
    corner: Math.min(corner, halfWidth, halfHeight),
  };
}

import type { LayoutDefinition, LinkAxis } from '../../../layout/definition.ts';
import { angleOf, SIDE_DIRECTIONS, xSignOf, type Side } from '../../../layout/direction.ts';
import { FULL_TURN, X_STRETCH, type Point3 } from '../../../layout/geometry.ts';
import type { Point, ProjectedPoint } from '../../../render/camera.ts';
import { direction, distance, distanceToBox, lerpPoint, type RoundedBox } from '../../../render/geometry.ts';
import { clamp } from '../../../util/math.ts';
import { NO_ID, type Id } from '../../../world/records.ts';
import type { Editor } from '../../editor.ts';

/** In screen pixels at 100%: the marker that stands for the dragged branches, and the space kept round it. */
export const MARKER = { halfHeight: 10, maxHalfWidth: 44, margin: 5 };
/** In world units: between a parent and the marker for its first child. */
const FIRST_CHILD_GAP = 56;
/** Up to this many children of a radial family stand far enough apart that the way between them is an arc. */
const MAX_ON_ARC = 8;

/** Returns a node's box on the screen, as it is drawn when no drag and no animation displaces it. */
export function restingBoxOf({ viewport, layoutModel }: Editor, id: Id): ScreenBox {
  const { projection, nodes } = viewport.frame;
  const node = nodes.get(id);
  const [drawn, resting] = [projection.project(node.position), projection.project(layoutModel.centre(id))];
  const { halfWidth, halfHeight } = node;
  return {
    ...resting,
    x: node.x + resting.x - drawn.x,
    y: node.y + resting.y - drawn.y,
    halfWidth,
    halfHeight,
    corner: 0,
  };
}

export type ScreenBox = RoundedBox & Readonly<ProjectedPoint>;

/** Returns how far a box reaches from its centre along a unit vector. */
export function extentAlong({ halfWidth, halfHeight }: RoundedBox, { x, y }: Point): number {
  return Math.min(halfWidth / Math.abs(x), halfHeight / Math.abs(y));
}

/**
 * The children that a layout places in order on one side of their parent, apart from those being dragged. Slot `i` is
 * the place before member `i`, and the last slot is after them all. Its geometry is in screen space.
 */
export class SiblingRow {
  readonly parent: Id;
  /** Set if the parent's children grow to both sides. */
  readonly side: Side | undefined;
  readonly members: readonly Id[];
  readonly #editor: Editor;
  protected readonly markerHalfWidth: number;

  constructor(editor: Editor, parent: Id, side: Side | undefined, members: readonly Id[], grabbed: Id) {
    this.#editor = editor;
    this.parent = parent;
    this.side = side;
    this.members = members;
    this.markerHalfWidth = Math.min(MARKER.maxHalfWidth, editor.layoutModel.appearance.halfWidth(grabbed));
  }

  /** Returns where a branch that is dropped in a slot will be. */
  markerAt(slot: number): ScreenBox {
    const parent = this.#boxOf(this.parent);
    const [before, after] = [this.members[slot - 1], this.members[slot]].map((id?: Id) =>
      id === undefined ? id : this.#boxOf(id),
    );
    const neighbour = before ?? after ?? parent;
    const size = Math.max(0.5, neighbour.scale);
    const halfHeight = MARKER.halfHeight * size;
    // In a row from left to right it is narrow, as in a column it is low, so that the gap for it can be small.
    const halfWidth =
      this.#axis === 'vertical' && neighbour !== parent ? 1.6 * halfHeight : this.markerHalfWidth * size;
    const marker = { ...neighbour, halfWidth, halfHeight, corner: halfHeight };
    const beside = (box: ScreenBox, heading: Point, gap: number): Point => {
      const length = extentAlong(box, heading) + gap + extentAlong(marker, heading);
      return { x: box.x + heading.x * length, y: box.y + heading.y * length };
    };
    const growth = this.#growth(parent);
    if (neighbour === parent) return { ...marker, ...beside(parent, growth, FIRST_CHILD_GAP * parent.scale) };

    let centre: Point;
    if (before && after) centre = this.#between(parent, before, after);
    else if (this.#isRing)
      centre = this.#between(parent, this.#boxOf(this.members.at(-1)!), this.#boxOf(this.members[0]));
    else
      centre = beside(
        neighbour,
        this.#headingOffEnd(parent, neighbour, before ? 1 : -1),
        2 * MARKER.margin * size,
      );
    // The near edges of a column are in line.
    if (this.#axis === 'horizontal') centre.x = neighbour.x + growth.x * (halfWidth - neighbour.halfWidth);
    return { ...marker, x: centre.x, y: centre.y };
  }

  /**
   * Returns how far a point is from the way between a member's box and the marker of a slot beside it. Behind the member,
   * only a point within `reach` of the marker counts.
   */
  gapTo(slot: number, member: Id, point: Point, reach: number): number {
    const [marker, box] = [this.markerAt(slot), this.#boxOf(member)];
    const heading = direction(box, marker);
    const ahead = (point.x - box.x) * heading.x + (point.y - box.y) * heading.y;
    if (ahead < 0 && distanceToBox(marker, point) > reach) return Infinity;
    // The member's box is slid toward the marker, as far as that brings it nearer to the point.
    const slid = { ...box, ...lerpPoint(box, marker, clamp(ahead / (distance(box, marker) || 1), 0, 1)) };
    return Math.max(0, Math.min(distanceToBox(slid, point), distanceToBox(marker, point)));
  }

  /** Returns, in world units, how far the members near a slot step aside to open it. */
  shiftsFor(slot: number): Map<Id, Point3> {
    const { projection } = this.#editor.viewport.frame;
    const marker = this.markerAt(slot);
    const shifts = new Map<Id, Point3>();
    for (const step of [-1, 1]) {
      let previous = marker;
      let push = 0;
      for (let index = step > 0 ? slot : slot - 1; index >= 0 && index < this.members.length; index += step) {
        const box = this.roomOf(this.members[index]);
        const heading = this.pushHeading(step, previous, box);
        const apart = (box.x - previous.x) * heading.x + (box.y - previous.y) * heading.y;
        const slack = apart - extentAlong(previous, heading) - extentAlong(box, heading);
        // The nearest always stir, which shows that the slot is taken.
        if (previous === marker) push = Math.max(MARKER.margin * marker.scale - slack, 4 * marker.scale);
        else push -= Math.max(1, slack - 3 * marker.scale);
        if (push <= 0) break;
        const to = { x: box.x + heading.x * push, y: box.y + heading.y * push };
        const [start, end] = [box, to].map((point) => projection.unproject(point, box.viewZ));
        shifts.set(this.members[index], { x: end.x - start.x, y: end.y - start.y, z: end.z - start.z });
        previous = box;
      }
    }
    return shifts;
  }

  /** Returns how far a point is from the middle of a slot, by which slots that are about as near are told apart. */
  offCentre(slot: number, point: Point): number {
    return distance(this.markerAt(slot), point);
  }

  /** Returns the direction from a member's centre to the edge of its box that stands for a slot beside it. */
  edgeToward(slot: number, member: Id): Point {
    const [marker, box] = [this.markerAt(slot), this.#boxOf(member)];
    return direction(
      { x: 0, y: 0 },
      { x: (marker.x - box.x) / box.halfWidth, y: (marker.y - box.y) / box.halfHeight },
    );
  }

  /** Returns the box that a member keeps clear of the marker. */
  protected roomOf(member: Id): ScreenBox {
    return this.#boxOf(member);
  }

  /** Returns the direction in which one box pushes the next one after it in the row (1), or before it (-1). */
  protected pushHeading(step: number, from: Point, to: Point): Point {
    return this.#axis === 'free' ? direction(from, to) : this.#alongAxis(step);
  }

  /** The axis of the links to the members on the screen. In 3D none is kept. */
  get #axis(): LinkAxis {
    return this.#editor.layoutModel.dimensions === 2 ? this.#layout.linkAxis : 'free';
  }

  get #layout(): LayoutDefinition {
    return this.#editor.layoutModel.placement.layoutOf(this.parent);
  }

  get #isArc(): boolean {
    return this.#layout.linkAxis === 'free' && this.members.length <= MAX_ON_ARC;
  }

  /** Whether the members go all the way round the parent, so that the last is next to the first. */
  get #isRing(): boolean {
    return this.#isArc && this.#editor.layoutModel.tree.parent(this.parent) === NO_ID;
  }

  #boxOf(id: Id): ScreenBox {
    return restingBoxOf(this.#editor, id);
  }

  #alongAxis(step: number): Point {
    return this.#layout.linkAxis === 'vertical' ? { x: step, y: 0 } : { x: 0, y: step };
  }

  /** Returns the direction on the screen in which the row lies from its parent. */
  #growth(parent: ScreenBox): Point {
    const { layoutModel, viewport } = this.#editor;
    if (this.#layout.linkAxis === 'free') {
      const above = layoutModel.tree.parent(this.parent);
      return direction(above === NO_ID ? parent : this.#boxOf(above), parent);
    }
    const growth = this.side ? SIDE_DIRECTIONS[this.side] : layoutModel.placement.growthOf(this.parent);
    // A first child is offered beside a node with a spine, since under it is the place of its next sibling.
    const isBeside = this.#layout.spine !== undefined;
    const x = isBeside ? xSignOf(growth) : Math.round(Math.cos(angleOf(growth)));
    const y = isBeside ? 0 : Math.round(Math.sin(angleOf(growth)));
    const { right, up } = viewport.frame.projection;
    return direction({ x: 0, y: 0 }, { x: x * right.x, y: -x * up.x - y * up.y });
  }

  /** Returns the direction in which the row would go on past its last member (1), or before its first (-1). */
  #headingOffEnd(parent: ScreenBox, end: ScreenBox, step: number): Point {
    const inner = this.members.at(step > 0 ? -2 : 1);
    if (
      this.#layout.linkAxis === 'free' &&
      (inner === undefined || this.#editor.layoutModel.dimensions === 2)
    ) {
      // A fan runs clockwise.
      const outward = direction(parent, end);
      return { x: -outward.y * step, y: outward.x * step };
    }
    return this.#axis === 'free' && inner !== undefined
      ? direction(this.#boxOf(inner), end)
      : this.#alongAxis(step);
  }

  #between(parent: ScreenBox, before: ScreenBox, after: ScreenBox): Point {
    const heading = this.#axis === 'free' ? direction(before, after) : this.#alongAxis(1);
    const lean = (extentAlong(before, heading) - extentAlong(after, heading)) / 2;
    const middle = lerpPoint(before, after, 0.5);
    const [from, to] = [before, after].map(({ x, y }) =>
      Math.atan2(y - parent.y, (x - parent.x) / X_STRETCH),
    );
    let sweep = (to - from + FULL_TURN) % FULL_TURN || FULL_TURN;
    // Seen from behind, a fan runs the other way.
    if (this.#editor.viewport.frame.projection.back.z < 0) sweep = sweep - FULL_TURN || FULL_TURN;
    const isFar = Math.abs(sweep) > Math.PI / 4 && (this.#isRing || Math.abs(sweep) < Math.PI);
    if (!this.#isArc || !isFar) return { x: middle.x + heading.x * lean, y: middle.y + heading.y * lean };
    const radiusOf = ({ x, y }: Point): number => Math.hypot((x - parent.x) / X_STRETCH, y - parent.y);
    const [radius, angle] = [(radiusOf(before) + radiusOf(after)) / 2, from + sweep / 2];
    return { x: parent.x + Math.cos(angle) * radius * X_STRETCH, y: parent.y + Math.sin(angle) * radius };
  }
}

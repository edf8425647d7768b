/** The rows of siblings that stand along a spine. Each has at least one member. */
import { ORIGIN, type Point3 } from '../../../layout/geometry.ts';
import type { PlacedSpine } from '../../../layout/spine/placed-spine.ts';
import { translatePoint } from '../../../render/camera-moves.ts';
import type { Point } from '../../../render/camera.ts';
import { direction, distance, distanceToBox, lerpPoint } from '../../../render/geometry.ts';
import { clamp } from '../../../util/math.ts';
import type { Id } from '../../../world/records.ts';
import type { Editor } from '../../editor.ts';
import { MARKER, restingBoxOf, SiblingRow, type ScreenBox } from './sibling-row.ts';

/** In world units: how far the last slot of an axis reaches beyond the last member. */
const END_SLOT_LENGTH = 90;

abstract class SpineRow extends SiblingRow {
  protected readonly editor: Editor;
  protected readonly spine: PlacedSpine;

  constructor(editor: Editor, parent: Id, spine: PlacedSpine, members: readonly Id[], grabbed: Id) {
    super(editor, parent, undefined, members, grabbed);
    this.editor = editor;
    this.spine = spine;
  }

  override edgeToward(slot: number, member: Id): Point {
    const step = this.members[slot] === member ? -1 : 1;
    const { x, y } = this.pushHeading(step);
    return this.spine.isAxis ? { x: Math.sign(x), y: 0 } : { x: 0, y: Math.sign(y) };
  }

  protected override pushHeading(step: number): Point {
    const { x, y } = direction(this.project(ORIGIN), this.project(this.spine.heading));
    return { x: x * step, y: y * step };
  }

  /** Returns where an offset from the parent is on the screen. */
  protected project(offset: Point3): Point {
    const { viewport, layoutModel } = this.editor;
    return viewport.frame.projection.project(translatePoint(offset, ORIGIN, layoutModel.centre(this.parent)));
  }
}

/** The events of a timeline, or the ribs of a fishbone. A slot is the stretch of the axis between two of them. */
export class AxisRow extends SpineRow {
  override markerAt(slot: number): ScreenBox {
    const neighbour = restingBoxOf(this.editor, this.members[Math.max(0, slot - 1)]);
    const halfHeight = MARKER.halfHeight * Math.max(0.5, neighbour.scale);
    const centre = lerpPoint(...this.#stretchOf(slot), 0.5);
    return { ...neighbour, ...centre, halfWidth: 1.6 * halfHeight, halfHeight, corner: halfHeight };
  }

  override gapTo(slot: number, member: Id, point: Point, reach: number): number {
    const box = restingBoxOf(this.editor, member);
    const [from, to] = this.#stretchOf(slot);
    const heading = this.pushHeading(1);
    const along = (origin: Point): number =>
      (point.x - origin.x) * heading.x + (point.y - origin.y) * heading.y;
    const toAxis = distance(point, lerpPoint(from, to, clamp(along(from) / (distance(from, to) || 1), 0, 1)));
    // Level with a member, the slot is the one on that side of it.
    const isOnItsSide = along(box) > 0 === (this.members[slot - 1] === member);
    const isLevel = Math.abs(point.y - box.y) < box.halfHeight + reach / 4;
    return Math.min(toAxis, isOnItsSide && isLevel ? Math.max(0, distanceToBox(box, point)) : Infinity);
  }

  /** The slots of an axis do not overlap, however long they are. */
  override offCentre(): number {
    return 0;
  }

  #stretchOf(slot: number): [Point, Point] {
    const { x, y, z } = this.editor.layoutModel.placement;
    const junctionOf = (id: Id): Point3 => this.spine.junctionOf({ x: x[id], y: y[id], z: z[id] });
    const { heading } = this.spine;
    const advance = (point: Point3, length: number): Point3 => ({
      x: point.x + heading.x * length,
      y: point.y + heading.y * length,
      z: point.z + heading.z * length,
    });
    const from =
      slot > 0
        ? junctionOf(this.members[slot - 1])
        : advance(ORIGIN, this.editor.layoutModel.appearance.halfWidth(this.parent));
    if (slot < this.members.length) return [this.project(from), this.project(junctionOf(this.members[slot]))];
    // The last slot reaches past the end of a slanting rib.
    const last = this.members[slot - 1];
    const overhang = (x[last] - from.x) * heading.x + (z[last] - from.z) * heading.z;
    const to = advance(from, overhang + END_SLOT_LENGTH);
    return [this.project(from), this.project(to)];
  }
}

/** The items of a list, or the causes on a rib. A slot lies between two whole branches, at the items' indentation. */
export class ColumnRow extends SpineRow {
  override markerAt(slot: number): ScreenBox {
    const [before, after] = [slot - 1, slot].map((index) =>
      index in this.members ? this.roomOf(this.members[index]) : undefined,
    );
    const neighbour = restingBoxOf(this.editor, this.members[after ? slot : slot - 1]);
    const size = Math.max(0.5, neighbour.scale);
    const [halfWidth, halfHeight] = [this.markerHalfWidth * size, MARKER.halfHeight * size];
    const [top, bottom] = [before && before.y + before.halfHeight, after && after.y - after.halfHeight];
    // Before the first and after the last there is little room, so the marker stays close.
    const y = ((top ?? bottom! - halfHeight) + (bottom ?? top! + halfHeight)) / 2;
    const heading = this.pushHeading(1);
    const side = this.spine.xSign * Math.sign(this.editor.viewport.frame.projection.right.x);
    const slant = clamp(heading.x / heading.y || 0, -1, 1) * (y - neighbour.y);
    const x = neighbour.x + side * (halfWidth - neighbour.halfWidth) + slant;
    return { ...neighbour, x, y, halfWidth, halfHeight, corner: halfHeight };
  }

  override gapTo(slot: number, member: Id, point: Point): number {
    const [marker, box] = [this.markerAt(slot), restingBoxOf(this.editor, member)];
    const [left, right] = [-1, 1].map((sign) =>
      Math.max(sign * marker.x + marker.halfWidth, sign * box.x + box.halfWidth),
    );
    const band = { ...marker, x: (right - left) / 2, halfWidth: (right + left) / 2, corner: 0 };
    return Math.max(0, distanceToBox(band, point));
  }

  /** A member's box, made as tall as its branch. Pinned nodes are not where the layout has left room, so they do not count. */
  protected override roomOf(member: Id): ScreenBox {
    const { placement, dimensions } = this.editor.layoutModel;
    const box = restingBoxOf(this.editor, member);
    if (dimensions === 3 || placement.pinnedForest().holdsPins(member)) return box;
    const [bottom, top] = [1, 4].map((index) => placement.bounds[6 * member + index] * box.scale);
    return { ...box, y: box.y - (top + bottom) / 2, halfHeight: (top - bottom) / 2 };
  }
}

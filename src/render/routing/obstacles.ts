/** The boxes that a link must keep clear of. All of this folder is in world units, but with y down, as on screen. */
import { captionCentre } from '../../layout-model/caption-centre.ts';
import type { LayoutModel } from '../../layout-model/layout-model.ts';
import type { Id } from '../../world/records.ts';
import type { Point } from '../camera.ts';
import { lerpPoint } from '../geometry.ts';

export interface Box extends Readonly<Point> {
  readonly halfWidth: number;
  readonly halfHeight: number;
}

/** A larger family is not searched: that would be slow, and there would be no way through it. */
const MAX_SIBLINGS = 1000;

export function boxAround(a: Point, b: Point, margin = 0): Box {
  const [halfWidth, halfHeight] = [Math.abs(a.x - b.x) / 2 + margin, Math.abs(a.y - b.y) / 2 + margin];
  return { ...lerpPoint(a, b, 0.5), halfWidth, halfHeight };
}

export function isWithin(point: Point, box: Box, margin: number): boolean {
  return (
    Math.abs(point.x - box.x) < box.halfWidth + margin && Math.abs(point.y - box.y) < box.halfHeight + margin
  );
}

export function overlaps(a: Box, b: Box): boolean {
  return Math.abs(a.x - b.x) < a.halfWidth + b.halfWidth && Math.abs(a.y - b.y) < a.halfHeight + b.halfHeight;
}

/** Returns the nodes that overlap an area, or undefined if they are more than `limit`. */
export function findNodesIn(model: LayoutModel, area: Box, limit: number): Map<Id, Box> | undefined {
  const { tree, appearance } = model;
  const { x, y, bounds } = model.placement;
  const found = new Map<Id, Box>();
  const families = [{ siblings: tree.roots(), x: 0, y: 0 }];
  for (const parent of families) {
    if (parent.siblings.length > MAX_SIBLINGS) continue;
    for (const id of parent.siblings) {
      const centre = { x: parent.x + x[id], y: parent.y - y[id] };
      const [dx, dy] = [area.x - centre.x, centre.y - area.y];
      if (dx + area.halfWidth < bounds[id * 6] || dx - area.halfWidth > bounds[id * 6 + 3]) continue;
      if (dy + area.halfHeight < bounds[id * 6 + 1] || dy - area.halfHeight > bounds[id * 6 + 4]) continue;
      const title = model.placement.groupingOf(id)?.isGroup ? captionCentre(model, id) : undefined;
      const box = {
        ...(title ? { x: title.x, y: -title.y } : centre),
        halfWidth: appearance.halfWidth(id),
        halfHeight: appearance.halfHeight(id),
      };
      if (overlaps(box, area) && found.set(id, box).size > limit) return undefined;
      families.push({ siblings: tree.children(id), ...centre });
    }
  }
  return found;
}

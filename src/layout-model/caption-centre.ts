import type { Point3 } from '../layout/geometry.ts';
import { GROUP_PADDING } from '../layout/grouping/measure.ts';
import type { Id } from '../world/records.ts';
import type { LayoutModel } from './layout-model.ts';

/** Returns about where a shown node's text is drawn: at its centre or, for a group, at the top left of its frame. */
export function captionCentre(model: LayoutModel, node: Id): Point3 {
  const { placement, appearance } = model;
  const centre = model.centre(node);
  if (!placement.groupingOf(node)?.isGroup) return centre;
  const { left, top } = placement.branchBox(node);
  const x = centre.x + left + GROUP_PADDING + appearance.halfWidth(node);
  return { ...centre, x, y: centre.y + top - GROUP_PADDING - appearance.halfHeight(node) };
}

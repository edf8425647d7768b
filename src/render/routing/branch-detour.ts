/**
 * Takes a link round its child's own branch, where that has a layout of its own and grows across the link or back
 * along it. The branch starts at the child, so the strip in which the child stands is free from both flanks.
 */
import type { LayoutModel } from '../../layout-model/layout-model.ts';
import type { LinkAxis } from '../../layout/definition.ts';
import { DOWN, LEFT, RIGHT, UP, type Direction } from '../../layout/direction.ts';
import type { Id, LinkRecord } from '../../world/records.ts';
import type { Point } from '../camera.ts';
import { gapAlong, halfSizeAlong, type Axis } from './elbows.ts';
import type { Box } from './obstacles.ts';

/** In world units: between the link and the branch. Layouts leave twice as much between two branches. */
const CLEARANCE = 5;

const GROWTH = new Map<Direction, readonly [axis: Axis, sign: number]>([
  [RIGHT, ['x', 1]],
  [LEFT, ['x', -1]],
  [UP, ['y', -1]],
  [DOWN, ['y', 1]],
]);

/** Returns the points through which a link to a child passes in 2D, or none if the branch is not in its way. */
export function detourRoundBranch(
  model: LayoutModel,
  link: LinkRecord,
  linkAxis: LinkAxis,
  from: Box,
  to: Box & { readonly scale: number },
): Point[] {
  const { placement, tree } = model;
  const child = link.target;
  if (typeof child !== 'number' || tree.entity(link.owner).kind !== 'node') return [];
  const layout = placement.layoutOf(child);
  if (layout === placement.layoutOf(link.owner) || tree.children(child).length === 0) return [];
  const isStraight = layout.linkAxis !== 'free' || (layout.spine && layout.spine.form !== 'list');
  const growth = isStraight ? GROWTH.get(placement.growthOf(child)) : undefined;
  if (!growth) return [];

  const [along, sign] = growth;
  const across = along === 'x' ? 'y' : 'x';
  const branch = branchAround(model, child, to);
  const at = (onAlong: number, onAcross: number): Point =>
    along === 'x' ? { x: onAlong, y: onAcross } : { x: onAcross, y: onAlong };
  const flankSign = from[across] > to[across] ? 1 : -1;
  const flank = branch[across] + flankSign * halfSizeAlong(branch, across);
  const entry = at(to[along], flank);
  const isInFront = (from[along] - to[along]) * sign > halfSizeAlong(to, along);
  const isBeside = gapAlong(from, branch, across) > 0;
  if (linkAxis === (across === 'x' ? 'horizontal' : 'vertical')) return isBeside ? [entry] : [];
  if (!isInFront) return [];
  if (isBeside && linkAxis === 'free') return [entry];
  const front = branch[along] + sign * halfSizeAlong(branch, along);
  return gapAlong(from, branch, along) > 0 ? [at(front, flank), entry] : [];
}

/** Returns the box of a node's branch and its clearance, where the node is drawn as `node`. */
function branchAround(model: LayoutModel, id: Id, node: Point & { readonly scale: number }): Box {
  const { left, bottom, right, top } = model.placement.branchBox(id);
  return {
    x: node.x + ((left + right) / 2) * node.scale,
    y: node.y - ((bottom + top) / 2) * node.scale,
    halfWidth: ((right - left) / 2 + CLEARANCE) * node.scale,
    halfHeight: ((top - bottom) / 2 + CLEARANCE) * node.scale,
  };
}

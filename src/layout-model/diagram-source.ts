/** Presents shown siblings, such as the roots, and the cross links between them to the algorithms in `layout/diagram/`. */
import type { Block } from '../layout/diagram/block.ts';
import type { BlockLink } from '../layout/diagram/straighten.ts';
import type { Id } from '../world/records.ts';
import { targetOf } from '../world/tree.ts';
import type { LayoutModel } from './layout-model.ts';

/** Returns each node with its branch, at its offset from its parent, and as large as that is when it makes way for nothing. */
export function diagramBlocksOf({ placement }: LayoutModel, nodes: readonly Id[]): Block[] {
  const { x, y, bounds } = placement;
  return placement.beforeMakingWay(() =>
    nodes.map((id) => {
      const [left, bottom, , right, top] = bounds.subarray(6 * id, 6 * id + 6);
      return { x: x[id], y: y[id], box: { left, bottom, right, top } };
    }),
  );
}

/** Returns the cross links that join two of the nodes, by their indexes. */
export function linksBetween({ world, appearance }: LayoutModel, nodes: readonly Id[]): BlockLink[] {
  const indexOf = new Map<Id | undefined, number>(nodes.map((id, index) => [id, index]));
  return [...world.references].flatMap((id) => {
    const link = world.link(id);
    const [from, to] = [indexOf.get(link.owner), indexOf.get(targetOf(world, link))];
    if (link.meta || from === undefined || to === undefined || from === to) return [];
    const label = appearance.linkLabel(link);
    return { ends: [from, to], label: { x: label?.width ?? 0, y: label?.height ?? 0 } };
  });
}

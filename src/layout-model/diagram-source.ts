/** Presents the shown roots and the cross links between them to the algorithms in `layout/diagram/`. */
import type { Block } from '../layout/diagram/block.ts';
import type { BlockLink } from '../layout/diagram/straighten.ts';
import type { Id } from '../world/records.ts';
import { targetOf } from '../world/tree.ts';
import type { LayoutModel } from './layout-model.ts';

/** Returns each root with its branch, as large as that is when it makes way for nothing. */
export function blocksOfRoots({ placement }: LayoutModel, roots: readonly Id[]): Block[] {
  const { x, y, bounds } = placement;
  return placement.beforeMakingWay(() =>
    roots.map((id) => {
      const [left, bottom, , right, top] = bounds.subarray(6 * id, 6 * id + 6);
      return { x: x[id], y: y[id], box: { left, bottom, right, top } };
    }),
  );
}

/** Returns the cross links that join two of the roots, by their indexes. */
export function linksBetweenRoots({ world, appearance }: LayoutModel, roots: readonly Id[]): BlockLink[] {
  const indexOf = new Map<Id | undefined, number>(roots.map((id, index) => [id, index]));
  return [...world.references].flatMap((id) => {
    const link = world.link(id);
    const [from, to] = [indexOf.get(link.owner), indexOf.get(targetOf(world, link))];
    if (link.meta || from === undefined || to === undefined || from === to) return [];
    const label = appearance.linkLabel(link);
    return { ends: [from, to], label: { x: label?.width ?? 0, y: label?.height ?? 0 } };
  });
}

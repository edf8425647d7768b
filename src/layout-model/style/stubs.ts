/** Links to `@self` and `@parent` have no fixed end, so they are drawn as short stubs under their source. */
import { isReservedName, type Id } from '../../world/records.ts';
import { findEntity } from '../../world/tree.ts';
import type { LayoutModel } from '../layout-model.ts';

export const STUB = { firstDrop: 18, row: 20, labelGap: 8 };

export interface Stubs {
  readonly width: number;
  readonly height: number;
  /** By link: how far its dot is below the source's edge. */
  readonly drops: ReadonlyMap<Id, number>;
}

const NO_STUBS: Stubs = { width: 0, height: 0, drops: new Map() };

export function stubsOf({ world, tree, looks }: LayoutModel, source: Id): Stubs {
  if (world.references.size === 0) return NO_STUBS;
  let stubs: { width: number; height: number; drops: Map<Id, number> } | undefined;
  for (const id of findEntity(world, source)?.links ?? []) {
    const link = world.link(id);
    if (typeof link.target !== 'string' || !isReservedName(link.target)) continue;
    if (link.meta && !tree.showsMetaOf(source)) continue;
    stubs ??= { width: 0, height: STUB.firstDrop - STUB.row / 2, drops: new Map() };
    const label = looks.label(link);
    const row = Math.max(STUB.row, (label?.height ?? 0) + 4);
    stubs.drops.set(id, stubs.height + row / 2);
    stubs.height += row;
    stubs.width = Math.max(stubs.width, (label?.width ?? 0) + STUB.labelGap);
  }
  return stubs ?? NO_STUBS;
}

/**
 * A link to `@self` or `@parent` has no fixed target, so it is drawn as a stub: a short line that ends in a dot under
 * its source, with its label beside the dot. An entity's stubs form a list of rows. Lengths are in world units.
 */
import { isReservedName, type Id } from '../../world/records.ts';
import { findEntity } from '../../world/tree.ts';
import type { StyledWorld } from './appearance.ts';

export const STUB = { firstOffset: 18, rowHeight: 20, labelGap: 8 };

/** The space that an entity's stubs take. */
interface Stubs {
  width: number;
  height: number;
  /** By link: how far its dot is below the source's lower edge. */
  readonly offsets: Map<Id, number>;
}

const NO_STUBS: Stubs = { width: 0, height: 0, offsets: new Map() };

export function measureStubs({ world, tree, appearance }: StyledWorld, source: Id): Readonly<Stubs> {
  if (world.references.size === 0) return NO_STUBS;
  let stubs: Stubs | undefined;
  for (const id of findEntity(world, source)?.links ?? []) {
    const link = world.link(id);
    if (typeof link.target !== 'string' || !isReservedName(link.target)) continue;
    if (link.meta && !tree.showsMetaLinksOf(source)) continue;
    stubs ??= { width: 0, height: STUB.firstOffset - STUB.rowHeight / 2, offsets: new Map() };
    const label = appearance.linkLabel(link);
    const rowHeight = Math.max(STUB.rowHeight, (label?.height ?? 0) + 4);
    stubs.offsets.set(id, stubs.height + rowHeight / 2);
    stubs.height += rowHeight;
    stubs.width = Math.max(stubs.width, (label?.width ?? 0) + STUB.labelGap);
  }
  return stubs ?? NO_STUBS;
}

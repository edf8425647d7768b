/** Keeps boundaries and summaries round the same nodes through edits, although they are stored as counts of siblings. */
import type { Edit } from '../../document/world-document.ts';
import { parseBoundary } from '../../layout-model/style/boundary.ts';
import { numberOf } from '../../syntax/data.ts';
import type { Change } from '../../world/change.ts';
import { moveLink, setProperty } from '../../world/edits.ts';
import { NO_ID, type Entity, type Id } from '../../world/records.ts';
import { childrenOf } from '../../world/tree.ts';
import type { World } from '../../world/world.ts';
import { childAbove, followSpans, parentNow, type OldFamily } from '../spans/follow-spans.ts';
import {
  childLinksOf,
  readSpans,
  storedValue,
  withBoundaryField,
  type RecordSource,
} from '../spans/stored-spans.ts';

/** Returns the edit that must follow a change, if any. `selection` is what was selected before it. */
export function holdSpans(world: World, change: Change, selection: readonly Id[]): Edit | undefined {
  const before: RecordSource = (id) => (change.get(id)?.before as Entity | undefined) ?? world.entity(id);
  const parents = new Set<Id>();
  for (const [id, { before: old, after }] of change) {
    if (!old || old.kind === 'top' || after?.kind === 'top') continue;
    if (old.links !== after?.links && old.links.length + (after?.links.length ?? 0) > 0) parents.add(id);
    if (old.kind !== 'link' || after?.kind !== 'link') continue;
    // A link that gets another target, or becomes a meta link, changes its source's children too.
    if (old.target !== after.target || old.meta !== after.meta) parents.add(old.owner);
    if (old.owner !== after.owner) parents.add(after.owner);
  }
  const families = Array.from(parents, (parent): OldFamily => {
    if (change.has(parent) && !change.get(parent)!.before) return { parent, children: [], spans: [] };
    const children = childLinksOf(before, parent).map(({ target }) => target);
    return { parent, children, spans: readSpans(before, parent) };
  });
  const mayChange = ({ parent, children, spans }: OldFamily): boolean =>
    spans.length > 0 || arrivalsIn(world, parent, children).some((node) => reachOf(world, node) !== 0);
  const affected = families.filter(mayChange);
  if (affected.length === 0) return undefined;
  return () => {
    const selected = new Set(selection);
    for (const family of affected) bringSummariesAlong(world, family);
    // Spans that are held go first: a boundary stays with the members that stay, and not with an owner that leaves.
    const held = new Set<Id>();
    for (const family of affected)
      for (const owner of followSpans(world, before, family, selected)) held.add(owner);
    for (const family of families) trimArrivals(world, family, held);
  };
}

function arrivalsIn(world: World, parent: Id, oldChildren: readonly Id[]): Id[] {
  const old = new Set(oldChildren);
  return world.get(parent) ? childrenOf(world, parent).filter((child) => !old.has(child)) : [];
}

/** Returns how many siblings after a node its boundary holds or, as a negative number, how many before it it sums up. */
function reachOf(world: World, node: Id): number {
  const record = world.node(node);
  const summary = numberOf(storedValue(world.link(record.owner), 'summary'));
  return summary ? -summary : (parseBoundary(storedValue(record, 'boundary'))?.spans ?? 1) - 1;
}

/** Moves each summary after its members, if those have all gone to one other parent, which does not take their place. */
function bringSummariesAlong(world: World, { parent, children, spans }: OldFamily): void {
  for (const { owner, boundary, members } of spans) {
    const target = parentNow(world, members[0]);
    if (boundary !== undefined || parentNow(world, owner) !== parent || target === parent || target === NO_ID)
      continue;
    const above = childAbove(world, parent, target);
    const staysInPlace = above !== undefined && (above === owner || !children.includes(above));
    if (staysInPlace || members.some((member) => parentNow(world, member) !== target)) continue;
    const links = new Set(members.map((member) => world.node(member).owner));
    moveLink(
      world,
      world.node(owner).owner,
      target,
      world.entity(target).links.findLastIndex((id) => links.has(id)) + 1,
    );
  }
}

/** A node that comes from elsewhere spans only the siblings that came with it. */
function trimArrivals(
  world: World,
  { parent, children: oldChildren }: OldFamily,
  held: ReadonlySet<Id>,
): void {
  const arrivals = new Set(arrivalsIn(world, parent, oldChildren));
  if (arrivals.size === 0) return;
  childrenOf(world, parent).forEach((node, index, children) => {
    const reach = arrivals.has(node) && !held.has(node) ? reachOf(world, node) : 0;
    let count = 0;
    while (count < Math.abs(reach) && arrivals.has(children[index + Math.sign(reach) * (count + 1)])) count++;
    if (count === Math.abs(reach)) return;
    const record = world.node(node);
    if (reach < 0) return setProperty(world, record.owner, 'summary', count || undefined);
    const boundary = storedValue(record, 'boundary')!;
    setProperty(
      world,
      node,
      'boundary',
      count > 0 ? withBoundaryField(boundary, 'spans', count + 1) : undefined,
    );
  });
}

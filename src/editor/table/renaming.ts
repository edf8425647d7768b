/** Renames a property of all nodes, or of all links, so that nothing that depends on it breaks. */
import { settingOf } from '../../meta/keywords.ts';
import { totalNames } from '../../meta/operations/chartable.ts';
import { canStoreUnits, storeUnit } from '../../meta/operations/units.ts';
import { storedSignOf } from '../../meta/units.ts';
import { setCaption, setProperty } from '../../world/edits.ts';
import { captionOf, TOP, type LinkRecord } from '../../world/records.ts';
import { branchOf, targetOf } from '../../world/tree.ts';
import type { World } from '../../world/world.ts';
import { renameEntry, updateEntriesAt, valueAt } from '../actions/property-paths.ts';
import type { RowKind } from './rows.ts';

/** Also renames its unit, its totals, and the meta links that set or read it. Call it inside an edit. */
export function renameProperty(world: World, kind: RowKind, path: readonly string[], key: string): void {
  const [name, newName] = [path.join('.'), path.with(-1, key).join('.')];
  const [before, after] = [totalNames(name), totalNames(newName)];
  const metaLinks = [...world.metaLinks].map((id) => world.link(id));
  const hasTotals = metaLinks.some((link) => captionOf(link) === before.own);
  const newNames = new Map([[name, newName]]);
  if (hasTotals) newNames.set(before.total, after.total).set(before.own, after.own);

  let isNameStillUsed = false;
  for (const { id, props, kind: entityKind } of branchOf(world, TOP)) {
    if (world.metaLinks.has(id)) continue;
    if (valueAt(props, path) !== undefined) {
      if (entityKind === kind) updateEntriesAt(world, id, path, renameEntry(key));
      else isNameStillUsed = true;
    }
    if (hasTotals && entityKind === kind) updateEntriesAt(world, id, [before.own], renameEntry(after.own));
  }
  for (const link of metaLinks) {
    const [label, read] = [newNames.get(captionOf(link)), newNames.get(settingOf(link, 'read') ?? '')];
    if (label !== undefined && kindDrivenBy(world, link) === kind) setCaption(world, link.id, label);
    if (read !== undefined && kindReadBy(world, link) === kind) setProperty(world, link.id, 'read', read);
  }
  const sign = canStoreUnits(world) ? storedSignOf(world, name) : undefined;
  if (sign === undefined) return;
  if (!isNameStillUsed) storeUnit(world, name, '');
  storeUnit(world, newName, sign);
}

/** Whether the formula that a meta link is part of sets a property of nodes or of links. */
function kindDrivenBy(world: World, link: LinkRecord): RowKind {
  let owner = world.entity(link.owner);
  while (owner.kind === 'node' && world.metaLinks.has(owner.owner)) {
    const above = world.link(owner.owner);
    if (settingOf(above, 'apply') !== undefined)
      return settingOf(above, 'apply') === 'links' ? 'link' : 'node';
    owner = world.entity(above.owner);
  }
  return owner.kind;
}

function kindReadBy(world: World, link: LinkRecord): RowKind {
  const over = settingOf(link, 'over');
  if (over !== undefined) return over === 'links' || over === 'connections' ? 'link' : 'node';
  if (link.target === 'self') return kindDrivenBy(world, link);
  const target = targetOf(world, link);
  return target === undefined ? 'node' : world.entity(target).kind;
}

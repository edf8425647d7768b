import { lookUp, numberOf } from '../../syntax/data.ts';
import { isReservedName, type Id } from '../records.ts';
import type { World } from '../world.ts';

interface StructureWarning {
  readonly id: Id;
  /** A broken reference is a fault of the link's `> @name` line; the others, of the entity's `_id` property. */
  readonly kind: 'broken-reference' | 'reserved-name' | 'duplicate-name';
  readonly message: string;
}

/** Returns the problems with names and references, sorted by id. In a world just opened, that is text order. */
export function structureWarnings(world: World): StructureWarning[] {
  const warnings: StructureWarning[] = [];
  for (const id of world.references) {
    const name = world.link(id).target as string;
    if (isReservedName(name) || world.idsNamed(name).size > 0) continue;
    const message = `Nothing has the _id “${name}”, so this reference leads nowhere.`;
    warnings.push({ id, kind: 'broken-reference', message });
  }
  for (const name of world.names()) {
    const ids = world.idsNamed(name);
    const isReserved = isReservedName(name);
    if (!isReserved && ids.size === 1) continue;
    const first = isReserved ? undefined : world.resolveName(name);
    const message = isReserved
      ? `The name “${name}” is reserved, so no reference can reach this _id.`
      : `The _id “${name}” is given more than once, and references reach only the first.`;
    const kind = isReserved ? 'reserved-name' : 'duplicate-name';
    for (const id of ids) if (id !== first) warnings.push({ id, kind, message });
  }
  return warnings.sort((a, b) => a.id - b.id);
}

/** Returns the version of the text format, which is the title's `_format`. */
export function formatVersion(world: World): number {
  return numberOf(lookUp(world.title.props, '_format')) ?? 1;
}

import { lookUp, withProperty } from '../../syntax/data.ts';
import { Refusal } from '../../world/change.ts';
import { setProperty } from '../../world/edits.ts';
import type { World } from '../../world/world.ts';
import { driverOf } from '../keywords.ts';
import { entriesOf } from '../paths.ts';
import { isUnitTable, MAX_SIGN_LENGTH } from '../units.ts';

/** Sets the sign of a property's numbers, inside an edit. An empty sign removes it. */
export function storeUnit(world: World, property: string, sign: string): void {
  const obstacle = obstacleToUnits(world);
  if (obstacle) throw new Refusal(obstacle);
  if (sign.length > MAX_SIGN_LENGTH) throw new Refusal(`A unit has at most ${MAX_SIGN_LENGTH} characters.`);
  const { id, props } = world.title;
  const entries = withProperty(entriesOf(lookUp(props, 'units')), property, sign || undefined);
  setProperty(world, id, 'units', entries.length > 0 ? { kind: 'record', entries } : undefined);
}

export function canStoreUnits(world: World): boolean {
  return world.top.form === 'world' && obstacleToUnits(world) === undefined;
}

function obstacleToUnits(world: World): string | undefined {
  const table = lookUp(world.title.props, 'units');
  if (table !== undefined && !isUnitTable(table))
    return 'Units are kept in the title’s “units”, which holds other data. Rename that first.';
  return driverOf(world, world.title.id, 'units') === undefined
    ? undefined
    : 'A meta link sets the title’s “units”.';
}

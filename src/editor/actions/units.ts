import { driverOf } from '../../meta/keywords.ts';
import { entriesOf } from '../../meta/paths.ts';
import { isUnitTable, MAX_SIGN_LENGTH } from '../../meta/units.ts';
import type { EditOptions } from '../../document/world-document.ts';
import { lookUp, withProperty } from '../../syntax/data.ts';
import { Refusal } from '../../world/change.ts';
import { setProperty } from '../../world/edits.ts';
import type { World } from '../../world/world.ts';
import type { Editor } from '../editor.ts';

/** Sets the sign that a property's numbers are shown with, throughout the world. An empty sign removes it. */
export function setUnit(editor: Editor, property: string, sign: string, options?: EditOptions): boolean {
  return editor.edit(sign ? 'Set unit' : 'Remove unit', (world) => storeUnit(world, property, sign), options);
}

/** Like `setUnit`, inside an edit. */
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

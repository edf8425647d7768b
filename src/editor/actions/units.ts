import { driverOf } from '../../meta/keywords.ts';
import { isUnitTable, MAX_SIGN_LENGTH } from '../../meta/units.ts';
import type { EditOptions } from '../../document/world-document.ts';
import { lookUp, withProperty } from '../../syntax/data.ts';
import { Refusal } from '../../world/change.ts';
import { setProperty } from '../../world/edits.ts';
import type { World } from '../../world/world.ts';
import type { Editor } from '../editor.ts';

/** Sets the sign that a property's numbers are shown with, throughout the world. An empty sign removes it. */
export function setUnit(editor: Editor, property: string, sign: string, options?: EditOptions): boolean {
  const edit = (world: World): void => {
    const { id, props } = world.title;
    const table = lookUp(props, 'units');
    if (table !== undefined && !isUnitTable(table))
      throw new Refusal('Units are kept in the title’s “units”, which holds other data. Rename that first.');
    if (driverOf(world, id, 'units') !== undefined)
      throw new Refusal('A meta link sets the title’s “units”.');
    if (sign.length > MAX_SIGN_LENGTH) throw new Refusal(`A unit has at most ${MAX_SIGN_LENGTH} characters.`);
    const entries = withProperty(table?.entries ?? [], property, sign || undefined);
    setProperty(world, id, 'units', entries.length > 0 ? { kind: 'record', entries } : undefined);
  };
  return editor.edit(sign ? 'Set unit' : 'Remove unit', edit, options);
}

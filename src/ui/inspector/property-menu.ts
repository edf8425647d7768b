import { bakeProperty, promoteProperty, showMetaLink, unplugFrom } from '../../editor/actions/meta-links.ts';
import { storeDefault, storeValue, type Reading, type Slot } from '../../editor/actions/properties.ts';
import { goTo } from '../../editor/actions/selection.ts';
import type { Editor } from '../../editor/editor.ts';
import type { App } from '../app/app.ts';
import type { MenuItem } from '../kit/menu-popup.tsx';
import { chooseDriver } from './controls/socket.tsx';
import { titleOf } from './names.ts';

/** Where a value comes from, as a sentence. */
export function describeSource(
  { world }: Editor,
  { source, from, through, value, isMixed }: Reading,
): string {
  if (source === 'mixed') return 'From different places';
  if (source === 'driven') return 'Driven by a meta link';
  if (source === 'stored') return 'Stored here';
  if (source === 'world') return 'From the world’s defaults';
  if (source === 'built in') return value === undefined && !isMixed ? 'Not set' : 'The built-in default';
  const prototype = from === undefined ? 'a prototype' : `the prototype “${titleOf(world, from)}”`;
  return `${through === undefined ? 'From' : 'Worked out by'} ${prototype}`;
}

/** What can be done to any property. */
export function propertyItems(
  app: App,
  editor: Editor,
  slot: Slot,
  reading: Reading,
  typeFormula: () => void,
): (MenuItem | false)[][] {
  const { ids, name, canDrive, path, builtIn } = slot;
  const { source, stored, driver, from, through, value, isMixed } = reading;
  const [id] = ids;
  const isAlone = ids.length === 1 && canDrive;
  const isDefault = source !== 'stored' && source !== 'driven' && (value !== undefined || isMixed === true);
  return [
    [
      canDrive && {
        label: driver === undefined ? 'Type a formula' : 'Edit the formula',
        hint: '=',
        run: typeFormula,
      },
      canDrive && { label: 'Drive by a node…', run: () => chooseDriver(app, editor, slot) },
      driver !== undefined && { label: 'Show the meta link', run: () => showMetaLink(editor, driver) },
      through !== undefined && {
        label: 'Edit the prototype’s formula',
        run: () => showMetaLink(editor, through),
      },
      source === 'prototype' &&
        from !== undefined && { label: 'Go to the prototype', run: () => goTo(editor, from) },
    ],
    [
      isDefault &&
        through === undefined && { label: 'Store this default', run: () => storeDefault(editor, slot) },
      isAlone &&
        source === 'stored' &&
        path.length > 0 && {
          label: 'Promote',
          hint: 'to a node',
          run: () => promoteProperty(editor, id, name),
        },
      isAlone &&
        (source === 'driven' || through !== undefined) && {
          label: 'Bake',
          hint: 'store the result',
          run: () => bakeProperty(editor, id, name),
        },
      (driver !== undefined || (ids.length > 1 && (source === 'driven' || source === 'mixed'))) && {
        label: 'Unplug',
        hint: 'remove the meta link',
        run: () => unplugFrom(editor, ids, name),
      },
      stored !== undefined &&
        builtIn !== undefined && { label: 'Reset', run: () => storeValue(editor, slot, undefined) },
    ],
  ];
}

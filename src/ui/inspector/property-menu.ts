import { editChart } from '../../editor/actions/charts.ts';
import { bakeProperty, promoteProperty, showMetaLink, unplugFrom } from '../../editor/actions/meta-links.ts';
import {
  storeDefault,
  storeValue,
  type PropertyState,
  type PropertyRef,
} from '../../editor/actions/properties.ts';
import { goTo } from '../../editor/actions/selection.ts';
import type { Editor } from '../../editor/editor.ts';
import { nodeChartAt } from '../../meta/operations/chart-prototypes.ts';
import { shownPropertyOf } from '../../meta/operations/chartable.ts';
import { showProperty } from '../../meta/operations/charts.ts';
import type { App } from '../app/app.ts';
import type { MenuItem } from '../kit/menu-popup.tsx';
import { chooseDriver } from './controls/socket.tsx';
import { shortCaptionOf } from './short-caption.ts';

/** Returns a sentence that says where a value comes from. */
export function describeSource(editor: Editor, reading: PropertyState): string {
  const { source, from, prototypeLink, value, isMixed } = reading;
  if (source === 'mixed') return 'From different places';
  if (source === 'driven') return 'Computed by a meta link';
  if (source === 'stored') return 'Stored here';
  if (source === 'world') return 'From the world’s defaults';
  if (source === 'built in') return value === undefined && !isMixed ? 'Not set' : 'The built-in default';
  const prototype = from === undefined ? 'a template' : `the template “${shortCaptionOf(editor, from)}”`;
  return `${prototypeLink === undefined ? 'From' : 'Computed by'} ${prototype}`;
}

/** Returns the groups of menu items that every property has. */
export function propertyMenuItems(
  app: App,
  editor: Editor,
  slot: PropertyRef,
  reading: PropertyState,
  typeFormula: () => void,
): (MenuItem | false)[][] {
  const { ids, name, canDrive, path, builtIn } = slot;
  const { source, stored, driver, from, prototypeLink, value, isMixed } = reading;
  const [id] = ids;
  const isSingleDrivable = ids.length === 1 && canDrive;
  const isDriven = source === 'driven';
  const isComputed = isDriven || prototypeLink !== undefined;
  const isPlainDefault = source !== 'stored' && !isComputed && (value !== undefined || isMixed === true);
  const canPromote = isSingleDrivable && source === 'stored' && path.length > 0;
  const canBake = isSingleDrivable && isComputed;
  const canUnplug = driver !== undefined || (ids.length > 1 && (isDriven || source === 'mixed'));
  const formulaLabel = driver === undefined ? 'Type a formula' : 'Edit the formula';
  const bakeLabel = isDriven ? 'Keep the value, remove the meta link' : 'Keep the value';
  return [
    [
      canDrive && { label: formulaLabel, hint: '=', run: typeFormula },
      canDrive && { label: 'Take from a node…', run: () => chooseDriver(app, editor, slot) },
      driver !== undefined && { label: 'Show the meta link', run: () => showMetaLink(editor, driver) },
      prototypeLink !== undefined && {
        label: 'Edit the template’s formula',
        run: () => showMetaLink(editor, prototypeLink),
      },
      source === 'prototype' &&
        from !== undefined && { label: 'Go to the template', run: () => goTo(editor, from) },
    ],
    [
      isPlainDefault && { label: 'Store this value here', run: () => storeDefault(editor, slot) },
      canPromote && { label: 'Move to its own node', run: () => promoteProperty(editor, id, name) },
      canBake && { label: bakeLabel, run: () => bakeProperty(editor, id, name) },
      canUnplug && { label: 'Remove the meta link', run: () => unplugFrom(editor, ids, name) },
      stored !== undefined &&
        builtIn !== undefined && { label: 'Reset', run: () => storeValue(editor, slot, undefined) },
    ],
  ];
}

/** Returns the item that shows a property of the user's own on all the nodes that have it, or hides it again. */
export function labelItem(
  editor: Editor,
  { ids, name, path, canDrive, builtIn }: PropertyRef,
): MenuItem | false {
  const { world } = editor;
  if (!canDrive || builtIn || path.length === 0 || world.entity(ids[0]).kind !== 'node') return false;
  const top = world.title.id;
  const { prototype } = nodeChartAt(world, top);
  const isShown = prototype !== undefined && shownPropertyOf(world, prototype) === name;
  const label = isShown ? 'Hide on the nodes' : 'Show on the nodes';
  return {
    label,
    run: () => editChart(editor, label, () => showProperty(world, top, isShown ? undefined : name)),
  };
}

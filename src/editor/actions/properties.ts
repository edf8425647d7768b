/** Reading and editing one property of several nodes or links at once, as the inspector does. */
import type { MergeToken } from '../../document/history.ts';
import type { EditOptions } from '../../document/world-document.ts';
import type { PathStep } from '../../layout-model/shown/members.ts';
import { effectiveValue } from '../../layout-model/style/effective-value.ts';
import { knownPropertyOf } from '../../meta/appearance-properties.ts';
import { isValid, type BuiltInProperty } from '../../meta/built-in.ts';
import type { Resolved } from '../../meta/evaluator.ts';
import { driverOf, driversOf } from '../../meta/keywords.ts';
import { quote } from '../../meta/messages.ts';
import { unplug } from '../../meta/operations/plug.ts';
import { lookUpPath, withPath } from '../../meta/paths.ts';
import { sameData, textOf, type Data } from '../../syntax/data.ts';
import { Refusal } from '../../world/change.ts';
import { setCaption, setProperties, setProperty } from '../../world/edits.ts';
import { ensureName } from '../../world/names.ts';
import { isReservedName, nameOf, type Id } from '../../world/records.ts';
import { referencesTo } from '../../world/tree.ts';
import type { World } from '../../world/world.ts';
import type { Editor } from '../editor.ts';
import { withImageCleanup } from './images.ts';
import { indexOfStep, renameEntry, setEntry, updateEntriesAt, valueAt } from './property-paths.ts';
import { readTypedValue, type TypingRun } from './typed-values.ts';

/** Addresses one property, stored or not, on each of several entities. */
export interface PropertyRef {
  readonly ids: readonly Id[];
  /** The empty path addresses a node's own value. */
  readonly path: readonly PathStep[];
  /** The path joined with dots, which is the label of a meta link that drives the property. */
  readonly name: string;
  readonly builtIn?: BuiltInProperty;
  /** Whether a meta link can drive the property. None can in plain data, in lists or in the protometa. */
  readonly canDrive: boolean;
}

/** A property's effective value, and where that comes from. */
export interface PropertyState extends Omit<Resolved, 'value' | 'source'> {
  readonly value: Data | undefined;
  readonly source: Resolved['source'] | 'mixed';
  readonly isMixed?: boolean;
  /** The stored value, even if it is invalid or a meta link overrides it. */
  readonly stored: Data | undefined;
  /** The entity's own meta link for this property, even if that has an error. */
  readonly driver?: Id;
  /** Why the entity's meta link, or its prototype's, yields no value. */
  readonly error?: string;
}

/** A larger selection is reported as mixed without comparing its values. */
export const MAX_COMPARED = 100;

export function propertyRefAt(world: World, ids: readonly Id[], path: readonly PathStep[]): PropertyRef {
  const name = path.map((step) => (typeof step === 'number' ? step + 1 : step)).join('.') || 'value';
  const isKeyword = path.length === 1 && ['value', 'like', 'of'].includes(name);
  const isWorld = world.top.form === 'world';
  const canDrive =
    isWorld &&
    !isKeyword &&
    !name.startsWith('_') &&
    path[0] !== 'protometa' &&
    path.every((step) => step !== '' && typeof step === 'string');
  const { props } = world.entity(ids[0]);
  const builtIn = isWorld ? knownPropertyOf(world, ids[0], name, valueAt(props, path)) : undefined;
  return { ids, path, name, builtIn, canDrive };
}

export function readProperty(editor: Editor, property: PropertyRef): PropertyState {
  const [first, ...others] = property.ids.slice(0, MAX_COMPARED).map((id) => readOne(editor, property, id));
  if (others.length === 0) return first;
  const isMixed =
    property.ids.length > MAX_COMPARED || others.some(({ value }) => !sameData(value, first.value));
  return {
    value: isMixed ? undefined : first.value,
    source: others.every(({ source }) => source === first.source) ? first.source : 'mixed',
    isMixed,
    stored: [first, ...others].find(({ stored }) => stored !== undefined)?.stored,
  };
}

function readOne(
  { world, evaluator, layoutModel, viewport }: Editor,
  property: PropertyRef,
  id: Id,
): PropertyState {
  const { path, name, builtIn } = property;
  const { props } = world.entity(id);
  let stored = builtIn ? lookUpPath(props, path.join('.')) : valueAt(props, path);
  if (path.length === 0) stored = undefined;
  if (!property.canDrive) {
    const isUsable = stored !== undefined && (!builtIn || isValid(builtIn, stored));
    // A theme's shapes go by depth, so no one of them is the world's default.
    const isByTheme = builtIn?.name === 'shape' && layoutModel.appearance.themeName !== 'standard';
    const fallback = isByTheme ? undefined : builtIn?.default;
    return { value: isUsable ? stored : fallback, source: isUsable ? 'stored' : 'built in', stored };
  }
  const given = evaluator.resolve(id, name);
  // The theme may draw another value than the built-in default.
  const resolved: Resolved | Pick<PropertyState, 'value' | 'source'> =
    given && given.source !== 'built in'
      ? given
      : {
          value: builtIn ? effectiveValue(layoutModel, id, name, viewport.theme) : given?.value,
          source: 'built in',
        };
  const driver = driverOf(world, id, name);
  // The error of a function node is shown on its value.
  const failing = driver ?? (path.length === 0 ? id : undefined);
  const error =
    (failing === undefined ? undefined : evaluator.errorOf(failing)) ?? evaluator.propertyError(id, name);
  return { ...resolved, stored, driver, error: error?.message };
}

export function isNameProperty(world: World, { name }: PropertyRef): boolean {
  return name === '_id' && world.top.form === 'world';
}

function storeOne(world: World, id: Id, property: PropertyRef, value: Data | undefined): void {
  const { path, builtIn } = property;
  if (isNameProperty(world, property)) {
    // The field is empty for a moment while the user retypes a name, and references must survive that.
    if (value !== '') setName(world, id, textOf(value));
  } else if (path.length === 0) setCaption(world, id, value === undefined ? '' : value);
  else if (builtIn) setProperties(world, id, withPath(world.entity(id).props, path.join('.'), value));
  else updateEntriesAt(world, id, path, setEntry(path[path.length - 1], value));
}

/** Pass undefined to remove the stored value. Returns false if the edit was refused. */
export function storeValue(
  editor: Editor,
  property: PropertyRef,
  value: Data | undefined,
  options?: EditOptions,
): boolean {
  const store = (): void => property.ids.forEach((id) => storeOne(editor.world, id, property, value));
  const edit = (): void =>
    property.name === 'image' ? withImageCleanup(editor.world, property.ids, store) : store();
  return editor.edit(`${value === undefined ? 'Reset' : 'Set'} ${property.name}`, edit, options);
}

/** Reads a typed text as a property's value. Call it inside an edit. In plain data, only JSON's numbers are numbers. */
export function typedValueFor(
  world: World,
  property: PropertyRef,
  text: string,
  old: Data | undefined,
  run: TypingRun,
): Data {
  return readTypedValue(
    world,
    property.canDrive && !property.builtIn ? property.name : undefined,
    text,
    old,
    run,
  );
}

/** Like `storeValue`, for a text that was typed over `old`, in a property that is the user's own. */
export function storeTyped(
  editor: Editor,
  property: PropertyRef,
  text: string,
  old: Data | undefined,
  merge: MergeToken,
): boolean {
  const edit = (world: World): void => {
    const value = isNameProperty(world, property) ? text : typedValueFor(world, property, text, old, merge);
    for (const id of property.ids) storeOne(world, id, property, value);
  };
  return editor.edit(`Set ${property.name}`, edit, { merge });
}

/** Stores each entity's effective value, so that it no longer follows a default. */
export function storeDefault(editor: Editor, property: PropertyRef): void {
  const values = property.ids.map((id) => readOne(editor, property, id).value);
  editor.edit(`Store ${property.name}`, (world) => {
    for (const [index, id] of property.ids.entries()) {
      if (values[index] !== undefined) storeOne(world, id, property, values[index]);
    }
  });
}

/** Removes the stored value, and any meta link that drives the property. */
export function removeProperty(editor: Editor, property: PropertyRef): void {
  editor.edit(`Remove ${property.name}`, (world) => {
    for (const id of property.ids) {
      if (!world.get(id)) continue;
      storeOne(world, id, property, undefined);
      if (property.canDrive) unplug(world, id, property.name);
    }
  });
}

/** Also relabels the meta links that drive the property. */
export function renameProperty(
  editor: Editor,
  property: PropertyRef,
  key: string,
  merge: MergeToken,
): boolean {
  const { ids, path, name, canDrive } = property;
  const label = path.with(-1, key).join('.');
  const rename = (world: World): void => {
    for (const id of ids) {
      updateEntriesAt(world, id, path, renameEntry(key));
      if (!canDrive || label === name) continue;
      if (driverOf(world, id, label) !== undefined)
        throw new Refusal(`A meta link already sets ${quote(label)}.`);
      for (const link of driversOf(world, id, name)) setCaption(world, link, label);
    }
  };
  return editor.edit('Rename property', rename, { merge });
}

/** Swaps a property with the sibling `other`, on the first entity only. The two need not be adjacent. */
export function swapProperties(editor: Editor, { ids, path }: PropertyRef, other: PathStep): void {
  editor.edit('Reorder properties', (world) =>
    updateEntriesAt(world, ids[0], path, (entries, index) => {
      const otherIndex = indexOfStep(entries, other);
      return entries.with(index, entries[otherIndex]).with(otherIndex, entries[index]);
    }),
  );
}

/** Sets `_id` and updates references. If it is cleared while references remain, one is generated. Call it inside an edit. */
export function setName(world: World, id: Id, name: string): void {
  if (name === (nameOf(world.entity(id)) ?? '')) return;
  if (isReservedName(name))
    throw new Refusal(`${quote(name)} has a meaning of its own, and cannot be an id.`);
  if (world.idsNamed(name).size > 0) throw new Refusal(`Another node or link has the id ${quote(name)}.`);
  const references = referencesTo(world, id);
  setProperty(world, id, '_id', name || undefined);
  for (const link of references) {
    const target = ensureName(world, id);
    world.put({ ...world.link(link), target });
  }
}

/** Reading and editing one property of several nodes or links at once, as the inspector does. */
import type { MergeToken } from '../../document/history.ts';
import type { EditOptions } from '../../document/world-document.ts';
import type { PathStep } from '../../layout-model/shown/property-nodes.ts';
import { effectiveValue } from '../../layout-model/style/effective-value.ts';
import { builtInProperty, isValid, type BuiltInProperty } from '../../meta/built-in.ts';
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
import { indexOf, renaming, rewriteAt, setting, valueAt } from './entries.ts';
import { droppingUnusedImages } from './images.ts';

/** A place where a value can be. */
export interface Slot {
  readonly ids: readonly Id[];
  /** Into the stored properties. The empty path stands for a node's value. */
  readonly path: readonly PathStep[];
  /** Dotted, as a meta link would be labelled. */
  readonly name: string;
  readonly builtIn?: BuiltInProperty;
  /** False where no meta link reaches: in plain data, in lists and in the protometa. */
  readonly canDrive: boolean;
}

export interface Reading extends Pick<Resolved, 'from' | 'through'> {
  readonly value: Data | undefined;
  readonly source: Resolved['source'] | 'mixed';
  readonly isMixed?: boolean;
  /** It may be of the wrong kind, or hidden by a meta link. */
  readonly stored: Data | undefined;
  /** Its own meta link, even one that fails. */
  readonly driver?: Id;
  /** Why a meta link, its own or a prototype's, gives it no value. */
  readonly error?: string;
}

/** Beyond this many, a selection counts as mixed without a look at them all. */
export const MOST_COMPARED = 100;

export function slotAt(world: World, ids: readonly Id[], path: readonly PathStep[]): Slot {
  const name = path.map((step) => (typeof step === 'number' ? step + 1 : step)).join('.') || 'value';
  const isKeyword = path.length === 1 && ['value', 'like', 'of'].includes(name);
  const isWorld = world.top.form === 'world';
  const canDrive =
    isWorld &&
    !isKeyword &&
    !name.startsWith('_') &&
    path[0] !== 'protometa' &&
    path.every((step) => step !== '' && typeof step === 'string');
  const builtIn = isWorld ? builtInProperty(world.entity(ids[0]).kind, name) : undefined;
  return { ids, path, name, builtIn, canDrive };
}

export function readSlot(editor: Editor, slot: Slot): Reading {
  const [first, ...others] = slot.ids.slice(0, MOST_COMPARED).map((id) => readOne(editor, slot, id));
  if (others.length === 0) return first;
  const isMixed =
    slot.ids.length > MOST_COMPARED || others.some(({ value }) => !sameData(value, first.value));
  return {
    value: isMixed ? undefined : first.value,
    source: others.every(({ source }) => source === first.source) ? first.source : 'mixed',
    isMixed,
    stored: [first, ...others].find(({ stored }) => stored !== undefined)?.stored,
  };
}

function readOne({ world, evaluator, layoutModel, viewport }: Editor, slot: Slot, id: Id): Reading {
  const { path, name, builtIn } = slot;
  const { props } = world.entity(id);
  let stored = builtIn ? lookUpPath(props, path.join('.')) : valueAt(props, path);
  if (path.length === 0) stored = undefined;
  if (!slot.canDrive) {
    const isUsable = stored !== undefined && (!builtIn || isValid(builtIn, stored));
    return { value: isUsable ? stored : builtIn?.default, source: isUsable ? 'stored' : 'built in', stored };
  }
  const resolved = evaluator.resolve(id, name) ?? {
    value: builtIn && effectiveValue(layoutModel, id, name, viewport.theme),
    source: 'built in',
  };
  const driver = driverOf(world, id, name);
  // A function's own error is that of its value.
  const failing = driver ?? (path.length === 0 ? id : undefined);
  const error =
    (failing === undefined ? undefined : evaluator.errorOf(failing)) ?? evaluator.propertyError(id, name);
  return { ...resolved, stored, driver, error: error?.message };
}

export function isName(world: World, { name }: Slot): boolean {
  return name === '_id' && world.top.form === 'world';
}

function storeOne(world: World, id: Id, slot: Slot, value: Data | undefined): void {
  const { path, builtIn } = slot;
  if (isName(world, slot)) {
    // An empty field is on its way to another name.
    if (value !== '') setName(world, id, textOf(value));
  } else if (path.length === 0) setCaption(world, id, value === undefined ? '' : value);
  else if (builtIn) setProperties(world, id, withPath(world.entity(id).props, path.join('.'), value));
  else rewriteAt(world, id, path, setting(path[path.length - 1], value));
}

/** `undefined` resets it. */
export function storeValue(
  editor: Editor,
  slot: Slot,
  value: Data | undefined,
  options?: EditOptions,
): boolean {
  const store = (): void => slot.ids.forEach((id) => storeOne(editor.world, id, slot, value));
  return editor.edit(
    `${value === undefined ? 'Reset' : 'Set'} ${slot.name}`,
    (world) => (slot.name === 'image' ? droppingUnusedImages(world, slot.ids, store) : store()),
    options,
  );
}

/** Stores what each has now, so that it no longer follows a default. */
export function storeDefault(editor: Editor, slot: Slot): void {
  const values = slot.ids.map((id) => readOne(editor, slot, id).value);
  editor.edit(`Store ${slot.name}`, (world) => {
    for (const [index, id] of slot.ids.entries()) {
      if (values[index] !== undefined) storeOne(world, id, slot, values[index]);
    }
  });
}

/** Removes both what is stored and what drives it. */
export function removeSlot(editor: Editor, slot: Slot): void {
  editor.edit(`Remove ${slot.name}`, (world) => {
    for (const id of slot.ids) {
      if (!world.get(id)) continue;
      storeOne(world, id, slot, undefined);
      if (slot.canDrive) unplug(world, id, slot.name);
    }
  });
}

/** Its own meta links go on driving it. */
export function renameSlot(
  editor: Editor,
  { ids, path, name, canDrive }: Slot,
  key: string,
  merge: MergeToken,
): boolean {
  const label = path.with(-1, key).join('.');
  const rename = (world: World): void => {
    for (const id of ids) {
      rewriteAt(world, id, path, renaming(key));
      if (!canDrive || label === name) continue;
      if (driverOf(world, id, label) !== undefined)
        throw new Refusal(`A meta link already drives ${quote(label)}.`);
      for (const link of driversOf(world, id, name)) setCaption(world, link, label);
    }
  };
  return editor.edit('Rename property', rename, { merge });
}

/** Swaps it with a neighbour. Between the two there may be properties that are listed elsewhere. */
export function swapSlots(editor: Editor, { ids, path }: Slot, other: PathStep): void {
  editor.edit('Reorder properties', (world) =>
    rewriteAt(world, ids[0], path, (entries, index) => {
      const there = indexOf(entries, other);
      return entries.with(index, entries[there]).with(there, entries[index]);
    }),
  );
}

/** Inside a transaction. The references follow; with no name given, those that remain get one made for them. */
export function setName(world: World, id: Id, wanted: string): void {
  if (wanted === (nameOf(world.entity(id)) ?? '')) return;
  if (isReservedName(wanted))
    throw new Refusal(`${quote(wanted)} has a meaning of its own, and cannot be an id.`);
  if (world.idsNamed(wanted).size > 0) throw new Refusal(`Another node or link has the id ${quote(wanted)}.`);
  const references = referencesTo(world, id);
  setProperty(world, id, '_id', wanted || undefined);
  for (const link of references) {
    const target = ensureName(world, id);
    world.put({ ...world.link(link), target });
  }
}

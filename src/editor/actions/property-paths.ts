/** Reads and updates nested properties by a path of keys and list indexes. */
import type { PathStep } from '../../layout-model/shown/members.ts';
import { isBlock, listOf, lookUp, recordOf, scalarFromInput } from '../../syntax/data.ts';
import type { Data, Entry } from '../../syntax/data.ts';
import { entriesOf } from '../../meta/paths.ts';
import { Refusal } from '../../world/change.ts';
import { setProperties } from '../../world/edits.ts';
import type { Id } from '../../world/records.ts';
import type { World } from '../../world/world.ts';

/** Maps the entries of a record or list to new ones. `index` is where the addressed property is, or -1. */
export type EntriesUpdate = (entries: readonly Entry[], index: number) => readonly Entry[];

export function indexOfStep(entries: readonly Entry[], step: PathStep): number {
  let items = 0;
  return entries.findIndex(({ key }) => (key ?? items++) === step);
}

export function valueAt(props: readonly Entry[], path: readonly PathStep[]): Data | undefined {
  let value: Data | undefined = { kind: 'record', entries: props };
  for (const step of path) {
    const entries = entriesOf(value);
    value = entries[indexOfStep(entries, step)]?.value;
  }
  return value;
}

export function parseTypedValue(text: string): Data {
  return text === '[]' ? listOf([]) : text === '{}' ? recordOf({}) : scalarFromInput(text);
}

/** Updates the record or list that holds `path`, creating missing records on the way. Call it inside an edit. */
export function updateEntriesAt(
  world: World,
  owner: Id,
  path: readonly PathStep[],
  update: EntriesUpdate,
): void {
  const levels = [world.entity(owner).props];
  for (const step of path.slice(0, -1)) levels.push(entriesOf(valueAt(levels[levels.length - 1], [step])));
  const innermost = levels[levels.length - 1];
  let entries = update(innermost, indexOfStep(innermost, path[path.length - 1]));
  if (entries === innermost) return;
  for (let depth = path.length - 2; depth >= 0; depth--) {
    const old = valueAt(levels[depth], [path[depth]]);
    // A list that has only keyed entries left would be parsed as a record, so it becomes one.
    const isList =
      isBlock(old) &&
      old.kind === 'list' &&
      (entries.length === 0 || entries.some(({ key }) => key === null));
    const setParent = setEntry(path[depth], { kind: isList ? 'list' : 'record', entries });
    entries = setParent(levels[depth], indexOfStep(levels[depth], path[depth]));
  }
  if (world.top.form === 'data' && (entries.length !== 1 || entries[0].key !== 'data')) {
    throw new Refusal('“data” stands for the whole file, so it stays as it is. Edit what is inside it.');
  }
  setProperties(world, owner, entries);
}

/** Returns an update that sets the property, or removes it if `value` is undefined. */
export function setEntry(step: PathStep, value: Data | undefined): EntriesUpdate {
  return (entries, index) => {
    if (value === undefined) return index < 0 ? entries : entries.toSpliced(index, 1);
    if (index < 0) return [...entries, { key: typeof step === 'string' ? step : null, value }];
    return entries[index].value === value ? entries : entries.with(index, { ...entries[index], value });
  };
}

export function renameEntry(key: string): EntriesUpdate {
  return (entries, index) => {
    if (index < 0 || entries[index].key === key) return entries;
    if (lookUp(entries, key) !== undefined) throw new Refusal(`There is already a property “${key}” here.`);
    return entries.with(index, { ...entries[index], key });
  };
}

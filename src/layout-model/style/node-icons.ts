import { knownProperty } from '../../meta/appearance-properties.ts';
import { EMPTY_ARRAY, isBlock, itemsOf, textOf, type Data } from '../../syntax/data.ts';

/** Returns the names in a value of `icons`, or none if the value is the user's own data. */
export function iconNamesIn(value: Data | undefined): readonly string[] {
  if (!isBlock(value) || !knownProperty('node', 'icons', value)) return EMPTY_ARRAY;
  return itemsOf(value).map(textOf);
}

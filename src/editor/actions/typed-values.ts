/** Reads what a user types as the value of their own property, wherever they type it. */
import { withoutSign } from '../../layout-model/text/quantities.ts';
import { readWrittenNumber, type WrittenNumber } from '../../meta/written-numbers.ts';
import { storedSignOf } from '../../meta/units.ts';
import { lookUp, numberOf, type Data } from '../../syntax/data.ts';
import { setProperty } from '../../world/edits.ts';
import type { Id } from '../../world/records.ts';
import type { World } from '../../world/world.ts';
import { parseTypedValue } from './property-paths.ts';
import { canStoreUnits, storeUnit } from '../../meta/operations/units.ts';

/** What one run of typing remembers from key to key. Its merge token serves for this. */
export interface TypingRun {
  /** Set if it began on a string that looks like a number, such as a postcode, which then stays a string. */
  keepsText?: boolean;
  /** Set if `3,5` is to be a number. By default that is so if the run began on a number. */
  expectsNumber?: boolean;
  hasAddedUnit?: boolean;
}

/**
 * Returns the value for a text that replaces `old`. Call it inside an edit, since the sign of a first `$450` becomes the
 * unit of `property`. A number with another sign than that unit stays text. Without `property`, so does any with a sign.
 */
export function readTypedValue(
  world: World,
  property: string | undefined,
  text: string,
  old: Data | undefined,
  run: TypingRun = {},
): Data {
  run.keepsText ??= typeof old === 'string' && parseTypedValue(old) !== old;
  run.expectsNumber ??= numberOf(old) !== undefined;
  if (run.keepsText) return text;
  if (world.top.form !== 'world') return parseTypedValue(text);
  if (run.hasAddedUnit) storeUnit(world, property!, '');
  run.hasAddedUnit = false;
  const unit = property === undefined ? undefined : storedSignOf(world, property);
  const number = readNumber(unit ? withoutSign(text, unit) : text, run.expectsNumber || unit !== undefined);
  if (!number) return parseTypedValue(text);
  if (number.sign === undefined) return number.value;
  if (unit !== undefined || property === undefined || !canStoreUnits(world)) return text;
  storeUnit(world, property, number.sign);
  run.hasAddedUnit = true;
  return number.value;
}

/** A bare `3,5` may as well be a list, so its comma is a decimal mark only where a number is expected. */
function readNumber(text: string, isExpected: boolean): WrittenNumber | undefined {
  const mayHaveDecimalComma = isExpected || !/^\s*-?\d+,\d+\s*$/.test(text);
  return readWrittenNumber(text) ?? (mayHaveDecimalComma ? readWrittenNumber(text, ',') : undefined);
}

/** Stores a typed text as a property that is the user's own, or removes it for an empty text. Call it inside an edit. */
export function storeTypedValue(world: World, id: Id, key: string, text: string, run?: TypingRun): void {
  const old = lookUp(world.entity(id).props, key);
  setProperty(world, id, key, text === '' ? undefined : readTypedValue(world, key, text, old, run));
}

/** Reads what a user types as the value of their own property, wherever they type it. */
import { withoutSign } from '../../layout-model/text/quantities.ts';
import { readWrittenNumber, type WrittenNumber } from '../../meta/written-numbers.ts';
import { storedSignOf } from '../../meta/units.ts';
import { numberOf, type Data } from '../../syntax/data.ts';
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

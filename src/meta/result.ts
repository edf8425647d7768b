/** The results of evaluation, and how to tell whether one has changed. */
import { sameItems } from '../util/arrays.ts';
import type { Data } from '../syntax/data.ts';
import { ValueList } from './value-list.ts';
import { describeValue, quote } from './messages.ts';

type ErrorKind =
  | 'loop'
  | 'unknown function'
  | 'missing reference'
  | 'wrong kind'
  | 'wrong arguments'
  | 'not finite'
  | 'wrong setting';

/** An error, which is returned rather than thrown. */
export class Failure {
  readonly kind: ErrorKind;
  readonly message: string;
  /** True for the members of a loop, and false for what merely depends on one. */
  readonly inLoop: boolean;

  constructor(kind: ErrorKind, message: string, inLoop = false) {
    this.kind = kind;
    this.message = message;
    this.inLoop = inLoop;
  }
}

/** The result of a circular read, until all the loop's members are known. See evaluation/queries.ts. */
export const PENDING_LOOP = new Failure('loop', 'A loop.', true);

type Value = Data | ValueList;

/** `undefined` means that what was read is absent, which is no error. */
export type Result = Value | Failure | undefined;

export function isValue<T>(result: T | Failure | undefined): result is T {
  return result !== undefined && !(result instanceof Failure);
}

export function wrongKind(name: string, expected: string, value: Data): Failure {
  return new Failure('wrong kind', `${quote(name)} needs ${expected}, not ${describeValue(value)}.`);
}

export function toData(value: Value): Data {
  return value instanceof ValueList ? value.data : value;
}

export function sameResult(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (a instanceof ValueList) return b instanceof ValueList && sameItems(a.segments, b.segments, sameSegment);
  return typeof a === 'object' && typeof b === 'object' && a !== null && b !== null && sameFields(a, b);
}

/** Identity is enough for an inner list: its cell keeps the same object while the contents are equal. */
function sameSegment(a: Value, b: Value): boolean {
  return a instanceof ValueList ? a === b : sameResult(a, b);
}

export function sameFields<T extends object>(a: T, b: T): boolean {
  const keys = Object.keys(a) as (keyof T)[];
  return keys.length === Object.keys(b).length && keys.every((key) => Object.is(a[key], b[key]));
}

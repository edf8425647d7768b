/** The functions that a function node can name. */
import { lerp } from 'culori/fn';
import { isBlock, numberOf, sameData, textOf, type Data } from '../syntax/data.ts';
import { formatHex, parseColor, type Rgba } from './color.ts';
import { Failure, wrongKind } from './result.ts';
import type { ValueList } from './value-list.ts';

type Implementation = (args: ValueList) => Data | Failure;

export interface MetaFunction {
  readonly name: string;
  /** As shown in a signature, such as 'x, low, high'. A trailing … means any number. */
  readonly parameters: string;
  readonly description: string;
  readonly minArgs: number;
  readonly maxArgs: number;
  readonly apply: Implementation;
}

/** A chain of joins can double a text at every step. */
const MAX_JOIN_LENGTH = 1_000_000;

function define(
  name: string,
  parameters: string,
  description: string,
  apply: Implementation,
  minArgs = parameters.split(',').length,
): MetaFunction {
  const maxArgs = parameters.endsWith('…') ? Infinity : parameters.split(',').length;
  return { name, parameters, description, minArgs, maxArgs, apply };
}

/** Wraps an implementation so that it fails unless all arguments are numbers. */
function onNumbers(name: string, apply: Implementation): Implementation {
  return (args) =>
    args.firstNonNumber === undefined ? apply(args) : wrongKind(name, 'a number', args.firstNonNumber);
}

function aggregate(name: string, description: string, pick: Implementation, minArgs = 1): MetaFunction {
  return define(name, 'numbers…', description, onNumbers(name, pick), minArgs);
}

function numeric(
  name: string,
  parameters: string,
  description: string,
  compute: (...numbers: number[]) => number,
  minArgs?: number,
): MetaFunction {
  const apply = onNumbers(name, (args) => compute(...args.items().map((item) => numberOf(item) ?? NaN)));
  return define(name, parameters, description, apply, minArgs);
}

/** Orders two numbers, or two texts, which suits dates such as 2026-01-02. */
function comparison(name: string, description: string, compare: <T>(a: T, b: T) => boolean): MetaFunction {
  return define(name, 'a, b', description, (args) => {
    const [a, b] = args.items();
    if (typeof a === 'string' && typeof b === 'string') return compare(a, b);
    return onNumbers(name, () => compare(numberOf(a), numberOf(b)))(args);
  });
}

function areEqual(args: ValueList): boolean {
  const [a, b] = args.items();
  return args.firstNonNumber === undefined ? args.min === args.max : sameData(a, b);
}

/** Everything is true but `false`, 0, `null` and the empty text. */
export function isTruthy(value: Data): boolean {
  return Boolean(numberOf(value) ?? value);
}

function scale(x: number, fromLow: number, fromHigh: number, toLow: number, toHigh: number): number {
  const fraction = fromLow === fromHigh ? 0.5 : (x - fromLow) / (fromHigh - fromLow);
  return lerp(toLow, toHigh, fraction);
}

function join(args: ValueList): Data | Failure {
  const items = args.items();
  const block = items.find(isBlock);
  if (block) return wrongKind('join', 'text', block);
  const [separator, ...texts] = items.map(textOf);
  const length = texts.reduce((total, text) => total + text.length + separator.length, 0);
  if (length <= MAX_JOIN_LENGTH) return texts.join(separator);
  return new Failure('wrong arguments', '“join” would make a text of more than a million characters.');
}

function mix(args: ValueList): Data | Failure {
  const [amount, ...ends] = args.items();
  const number = numberOf(amount);
  if (number === undefined) return wrongKind('mix', 'a number', amount);
  const [from, to] = ends.map((end) => (typeof end === 'string' ? parseColor(end) : undefined));
  if (!from || !to) return wrongKind('mix', 'a colour', ends[from ? 1 : 0]);
  const fraction = Math.min(1, Math.max(0, number));
  const channel = (index: number): number => lerp(from[index], to[index], fraction);
  return formatHex([channel(0), channel(1), channel(2), channel(3)]);
}

/** Hashes a value to a colour. Hues step by the golden angle, so that values with close hashes look far apart. */
function category(args: ValueList): Data | Failure {
  const [value] = args.items();
  if (isBlock(value)) return wrongKind('category', 'text or a number', value);
  let hash = 0;
  for (const character of textOf(numberOf(value) ?? value)) {
    hash = (Math.imul(hash, 131) + (character.codePointAt(0) ?? 0)) >>> 0;
  }
  const lightness = 0.6 + 0.08 * (hash % 3);
  return formatHex(parseColor(`oklch(${lightness} 0.14 ${(hash * 137.50776) % 360})`) as Rgba);
}

export const FUNCTIONS: readonly MetaFunction[] = [
  aggregate('+', 'Adds', ({ sum }) => sum),
  numeric('-', 'a, b', 'Subtracts, or negates one number', (a, b) => (b === undefined ? -a : a - b), 1),
  aggregate('*', 'Multiplies', ({ product }) => product),
  numeric('/', 'a, b', 'Divides', (a, b) => a / b),
  numeric('^', 'base, power', 'Raises to a power', Math.pow),
  numeric('%', 'a, b', 'The remainder of a division', (a, b) => a % b),
  aggregate('sum', 'The total', ({ sum }) => sum, 0),
  aggregate('product', 'All multiplied together', ({ product }) => product, 0),
  aggregate('min', 'The smallest', ({ min }) => min),
  aggregate('max', 'The largest', ({ max }) => max),
  aggregate('mean', 'The average', ({ sum, count }) => sum / count),
  aggregate('median', 'The middle one', ({ median }) => median),
  define('count', 'values…', 'How many there are', ({ count }) => count, 0),
  numeric('abs', 'x', 'Without its sign', Math.abs),
  numeric('sqrt', 'x', 'The square root', Math.sqrt),
  numeric('log', 'x', 'The natural logarithm', Math.log),
  numeric('exp', 'x', 'e to this power', Math.exp),
  numeric('sin', 'radians', 'The sine', Math.sin),
  numeric('cos', 'radians', 'The cosine', Math.cos),
  numeric('floor', 'x', 'Rounded down', Math.floor),
  numeric('ceil', 'x', 'Rounded up', Math.ceil),
  numeric('round', 'x', 'The nearest whole number', Math.round),
  numeric('clamp', 'x, low, high', 'Kept within a range', (x, low, high) => Math.min(high, Math.max(low, x))),
  numeric('scale', 'x, fromLow, fromHigh, toLow, toHigh', 'Converted from one range to another', scale),
  define('=', 'a, b', 'Whether they are equal', areEqual),
  define('!=', 'a, b', 'Whether they differ', (args) => !areEqual(args)),
  comparison('<', 'Less than', (a, b) => a < b),
  comparison('<=', 'At most', (a, b) => a <= b),
  comparison('>', 'More than', (a, b) => a > b),
  comparison('>=', 'At least', (a, b) => a >= b),
  define('and', 'tests…', 'Whether all are true', (args) => args.items().every(isTruthy), 0),
  define('or', 'tests…', 'Whether any is true', (args) => args.items().some(isTruthy), 0),
  define('not', 'test', 'The opposite', (args) => !isTruthy(args.items()[0])),
  define('if', 'test, then, else', 'One of two values', (args) => {
    const [test, then, otherwise] = args.items();
    return isTruthy(test) ? then : otherwise;
  }),
  define('join', 'separator, texts…', 'Texts joined into one', join, 1),
  define('mix', 't, colour, colour', 'A colour between two, as t goes from 0 to 1', mix),
  define('category', 'x', 'A colour of its own for each different value', category),
];

const BY_NAME: ReadonlyMap<string, MetaFunction> = new Map(FUNCTIONS.map((each) => [each.name, each]));

/** Names match in any letter case. */
export function findFunction(name: string): MetaFunction | undefined {
  return BY_NAME.get(name.toLowerCase());
}

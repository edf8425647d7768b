/** The functions that a function node can name. */
import { isBlock, numberOf, textOf, type Data } from '../syntax/data.ts';
import { sameData } from '../syntax/plain.ts';
import { hexOf, parseColor, type Rgba } from './color.ts';
import { Failure } from './evaluation/outcome.ts';
import type { Series } from './evaluation/series.ts';
import { describeValue, quote } from './words.ts';

export interface MetaFunction {
  readonly name: string;
  /** How its arguments are written in a signature. */
  readonly parameters: string;
  readonly description: string;
  readonly least: number;
  readonly most: number;
  apply(given: Series): Data | Failure;
}

/** Joins can double a text at every step. */
const LONGEST_JOIN = 1_000_000;

function define(
  name: string,
  parameters: string,
  description: string,
  apply: MetaFunction['apply'],
  least = parameters.split(',').length,
): MetaFunction {
  const most = parameters.endsWith('…') ? Infinity : parameters.split(',').length;
  return { name, parameters, description, least, most, apply };
}

function needs(name: string, wanted: string, value: Data): Failure {
  return new Failure('wrong kind', `${quote(name)} needs ${wanted}, not ${describeValue(value)}.`);
}

function aggregate(
  name: string,
  description: string,
  pick: (given: Series) => number,
  least = 1,
): MetaFunction {
  const apply = (given: Series): Data | Failure =>
    given.stranger === undefined ? pick(given) : needs(name, 'a number', given.stranger);
  return define(name, 'numbers…', description, apply, least);
}

function numeric(
  name: string,
  parameters: string,
  description: string,
  compute: (...numbers: number[]) => number,
  least?: number,
): MetaFunction {
  const apply = (given: Series): Data | Failure =>
    given.stranger === undefined
      ? compute(...given.items().map((item) => numberOf(item) ?? NaN))
      : needs(name, 'a number', given.stranger);
  return define(name, parameters, description, apply, least);
}

/** Orders two numbers, or two texts, which suits dates such as 2026-01-02. */
function comparison(name: string, description: string, holds: <T>(a: T, b: T) => boolean): MetaFunction {
  return define(name, 'a, b', description, (given) => {
    const [a, b] = given.items();
    if (typeof a === 'string' && typeof b === 'string') return holds(a, b);
    return given.stranger === undefined
      ? holds(numberOf(a), numberOf(b))
      : needs(name, 'a number', given.stranger);
  });
}

function areEqual(given: Series): boolean {
  const [a, b] = given.items();
  return given.stranger === undefined ? given.min === given.max : sameData(a, b);
}

/** Everything is true but `false`, 0, `null` and the empty text. */
export function isTrue(value: Data): boolean {
  return Boolean(numberOf(value) ?? value);
}

function scale(x: number, fromLow: number, fromHigh: number, toLow: number, toHigh: number): number {
  const share = fromLow === fromHigh ? 0.5 : (x - fromLow) / (fromHigh - fromLow);
  return toLow + share * (toHigh - toLow);
}

function join(given: Series): Data | Failure {
  const items = given.items();
  const block = items.find(isBlock);
  if (block) return needs('join', 'text', block);
  const [separator, ...texts] = items.map(textOf);
  const length = texts.reduce((total, text) => total + text.length + separator.length, 0);
  if (length <= LONGEST_JOIN) return texts.join(separator);
  return new Failure('wrong arguments', '“join” would make a text of more than a million characters.');
}

function mix(given: Series): Data | Failure {
  const [amount, ...ends] = given.items();
  const number = numberOf(amount);
  if (number === undefined) return needs('mix', 'a number', amount);
  const [from, to] = ends.map((end) => (typeof end === 'string' ? parseColor(end) : undefined));
  if (!from || !to) return needs('mix', 'a colour', ends[from ? 1 : 0]);
  const share = Math.min(1, Math.max(0, number));
  const channel = (index: number): number => from[index] + share * (to[index] - from[index]);
  return hexOf([channel(0), channel(1), channel(2), channel(3)]);
}

/** Steps round the hues by the golden angle, so that values that differ only at their end lie far apart. */
function category(given: Series): Data | Failure {
  const [value] = given.items();
  if (isBlock(value)) return needs('category', 'text or a number', value);
  let hash = 0;
  for (const character of textOf(numberOf(value) ?? value)) {
    hash = (Math.imul(hash, 131) + (character.codePointAt(0) ?? 0)) >>> 0;
  }
  const lightness = 0.6 + 0.08 * (hash % 3);
  return hexOf(parseColor(`oklch(${lightness} 0.14 ${(hash * 137.50776) % 360})`) as Rgba);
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
  numeric('scale', 'x, fromLow, fromHigh, toLow, toHigh', 'Carried from one range to another', scale),
  define('=', 'a, b', 'Whether they are equal', areEqual),
  define('!=', 'a, b', 'Whether they differ', (given) => !areEqual(given)),
  comparison('<', 'Less than', (a, b) => a < b),
  comparison('<=', 'At most', (a, b) => a <= b),
  comparison('>', 'More than', (a, b) => a > b),
  comparison('>=', 'At least', (a, b) => a >= b),
  define('and', 'tests…', 'Whether all are true', (given) => given.items().every(isTrue), 0),
  define('or', 'tests…', 'Whether any is true', (given) => given.items().some(isTrue), 0),
  define('not', 'test', 'The opposite', (given) => !isTrue(given.items()[0])),
  define('if', 'test, then, else', 'One of two values', (given) => {
    const [test, then, otherwise] = given.items();
    return isTrue(test) ? then : otherwise;
  }),
  define('join', 'separator, texts…', 'Texts put together', join, 1),
  define('mix', 't, colour, colour', 'A colour between two, as t goes from 0 to 1', mix),
  define('category', 'x', 'A steady colour for each distinct value', category),
];

const BY_NAME: ReadonlyMap<string, MetaFunction> = new Map(FUNCTIONS.map((each) => [each.name, each]));

/** Names match in any letter case. */
export function findFunction(name: string): MetaFunction | undefined {
  return BY_NAME.get(name.toLowerCase());
}

/** Why it cannot take this many arguments, if it cannot. */
export function countProblem({ name, least, most }: MetaFunction, count: number): string | undefined {
  if (count >= least && count <= most) return undefined;
  if (most === Infinity) return `${quote(name)} of nothing has no value: it needs at least one argument.`;
  const wanted =
    least === most ? `${least} argument${least === 1 ? '' : 's'}` : `${least} or ${most} arguments`;
  return `${quote(name)} needs ${wanted}, not ${count}.`;
}

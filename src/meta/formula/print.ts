import { numberOf, textOf, type Data } from '../../syntax/data.ts';
import { isReservedName, type Id } from '../../world/records.ts';
import type { World } from '../../world/world.ts';
import { parseColor } from '../color.ts';
import { findFunction } from '../functions.ts';
import { isRelativeScope, isScope } from '../keywords.ts';
import { VARIADIC, readExpression, flatten, INFIX, operandsOf, PRECEDENCE } from './expression.ts';
import type { Expression } from './expression.ts';
import { PLAIN_NAME, PLAIN_WORD } from './tokens.ts';

interface Printed {
  readonly text: string;
  readonly precedence: number;
  /** Its outermost operator; or 'literal' for a number, which needs parentheses before a dot or after a minus. */
  readonly form?: string;
}

/** Prints a meta link and the nodes under it as one line. */
export function printFormula(world: World, metaLink: Id): string {
  const root = readExpression(world, metaLink);
  const printed = new Map<Expression, Printed>();
  for (const expression of flatten(root).reverse()) {
    const operands = operandsOf(expression).flatMap((operand) => printed.get(operand) ?? []);
    printed.set(expression, print(expression, operands));
  }
  return printed.get(root)?.text ?? '';
}

/** Prints a reference to the entity with this name. */
export function printReference(name: string): string {
  if (isReservedName(name)) return name;
  return `@${PLAIN_NAME.test(name) ? name : JSON.stringify(name)}`;
}

/** Prints a property's name, to follow a dot. */
export function printProperty(name: string): string {
  const keys = name.split('.');
  return keys.every((key) => PLAIN_WORD.test(key)) && !isRelativeScope(keys[0]) ? name : JSON.stringify(name);
}

export function printLiteral(value: Data): string {
  if (typeof value !== 'string') return textOf(value);
  return /^#\w+$/.test(value) && parseColor(value) ? value : JSON.stringify(value);
}

function print({ target, over, read }: Expression, operands: readonly Printed[]): Printed {
  let start: Printed;
  if (target.kind === 'reference') start = { text: printReference(target.name), precedence: PRECEDENCE.atom };
  else start = operands.length > 0 ? printCall(textOf(target.value), operands) : printConstant(target.value);
  if (over === undefined && read === undefined) return start;
  let text = start.form === 'literal' ? `(${start.text})` : parenthesize(PRECEDENCE.atom, start);
  if (over !== undefined && text === 'self' && isScope(over)) text = over;
  else if (over !== undefined) text += isRelativeScope(over) ? `.${over}` : `[${JSON.stringify(over)}]`;
  if (read !== undefined) text += `.${printProperty(read)}`;
  return { text, precedence: PRECEDENCE.atom };
}

function printConstant(value: Data): Printed {
  const text = printLiteral(value);
  if (text.startsWith('-')) return { text, precedence: PRECEDENCE.negate };
  return { text, precedence: PRECEDENCE.atom, form: numberOf(value) === undefined ? undefined : 'literal' };
}

function printCall(name: string, operands: readonly Printed[]): Printed {
  const [first, ...rest] = operands;
  if (name === 'not' && rest.length === 0) {
    return { text: `not ${parenthesize(PRECEDENCE.not, first)}`, precedence: PRECEDENCE.not };
  }
  if (name === '-' && rest.length === 0) {
    const operand = first.form === 'literal' ? `(${first.text})` : parenthesize(PRECEDENCE.negate, first);
    return { text: `-${operand}`, precedence: PRECEDENCE.negate };
  }
  const precedence = INFIX.get(name);
  if (precedence !== undefined && (rest.length === 1 || (rest.length > 1 && VARIADIC.has(name)))) {
    const groupsLeft =
      name !== '^' && precedence !== PRECEDENCE.compare && !(VARIADIC.has(name) && first.form === name);
    let text = parenthesize(groupsLeft ? precedence : precedence + 1, first);
    for (const operand of rest)
      text += ` ${name} ${parenthesize(name === '^' ? precedence : precedence + 1, operand)}`;
    return { text, precedence, form: name };
  }
  const isBare = PLAIN_WORD.test(name) && findFunction(name) !== undefined && name.toLowerCase() !== 'not';
  let text = `${isBare ? name : JSON.stringify(name)}(${first.text}`;
  for (const operand of rest) text += `, ${operand.text}`;
  return { text: `${text})`, precedence: PRECEDENCE.atom };
}

/** Adds parentheses if `printed` binds less tightly than `precedence`. */
function parenthesize(precedence: number, printed: Printed): string {
  return printed.precedence < precedence ? `(${printed.text})` : printed.text;
}

import { textOf, type Data } from '../../syntax/data.ts';
import type { Id } from '../../world/records.ts';
import type { World } from '../../world/world.ts';
import { driversOf, settingOf } from '../keywords.ts';

/** A formula's syntax tree, one for each meta link. It is converted to and from both nodes and a line of text. */
export interface Expression {
  readonly target: Reference | Term;
  readonly over?: string;
  readonly read?: string;
}

interface Reference {
  readonly kind: 'reference';
  readonly name: string;
}

/** A node that hangs from the link: a constant, or a function if it has arguments. */
interface Term {
  readonly kind: 'term';
  readonly value: Data;
  readonly operands: readonly Expression[];
  /** The node that it was read from. */
  readonly node?: Id;
}

export const PRECEDENCE = {
  or: 1,
  and: 2,
  not: 3,
  compare: 4,
  add: 5,
  multiply: 6,
  negate: 7,
  power: 8,
  atom: 9,
};

/** The precedence of each infix operator. */
export const INFIX: ReadonlyMap<string, number> = new Map([
  ['or', PRECEDENCE.or],
  ['and', PRECEDENCE.and],
  ...['=', '!=', '<', '<=', '>', '>='].map((name) => [name, PRECEDENCE.compare] as const),
  ['+', PRECEDENCE.add],
  ['-', PRECEDENCE.add],
  ...['*', '/', '%'].map((name) => [name, PRECEDENCE.multiply] as const),
  ['^', PRECEDENCE.power],
]);

/** Operators that take any number of operands: `a + b + c` is one node with three arguments. */
export const VARIADIC: ReadonlySet<string> = new Set(['+', '*', 'and', 'or']);

export function term(value: Data, operands: readonly Expression[] = []): Expression {
  return { target: { kind: 'term', value, operands } };
}

export function reference(name: string): Expression {
  return { target: { kind: 'reference', name } };
}

export function operandsOf({ target }: Expression): readonly Expression[] {
  return target.kind === 'term' ? target.operands : [];
}

/** An expression and all its subexpressions, breadth first. */
export function flatten(root: Expression): Expression[] {
  const all = [root];
  for (const expression of all) for (const operand of operandsOf(expression)) all.push(operand);
  return all;
}

/** Reads the expression that a meta link and the nodes under it stand for. */
export function readExpression(world: World, metaLink: Id): Expression {
  const roots: Expression[] = [];
  const queue = [{ id: metaLink, into: roots }];
  for (const { id, into } of queue) {
    const link = world.link(id);
    const settings = { over: settingOf(link, 'over'), read: settingOf(link, 'read') };
    if (typeof link.target === 'string') {
      into.push({ ...reference(link.target), ...settings });
      continue;
    }
    const links = driversOf(world, link.target, 'of');
    const { value } = world.node(link.target);
    const operands: Expression[] = [];
    for (const argument of links) queue.push({ id: argument, into: operands });
    const nameOrValue = links.length > 0 ? textOf(value) : value;
    into.push({ target: { kind: 'term', value: nameOrValue, operands, node: link.target }, ...settings });
  }
  return roots[0];
}

import { findFunction, isTruthy, type MetaFunction } from '../functions.ts';
import { Failure, isValue, type Result } from '../result.ts';
import { ValueList } from '../value-list.ts';
import { quote } from '../messages.ts';
import type { CompiledLink } from './compiler.ts';
import type { Computation } from './queries.ts';

type Args = readonly CompiledLink[];
type Evaluate = (arg: CompiledLink) => Computation<Result>;

/** Whether a function may leave some of its arguments unevaluated. */
export function isLazy(name: string): boolean {
  return ['if', 'and', 'or'].includes(name.toLowerCase());
}

/** Calls a function by its name, using `evaluate` for the arguments that it needs. */
export function* callFunction(name: string, args: Args, evaluate: Evaluate): Computation<Result> {
  const callee = findFunction(name);
  if (!callee)
    return new Failure('unknown function', `An unknown function: there is none named ${quote(name)}.`);
  if (callee.name === 'and' || callee.name === 'or') return yield* shortCircuit(callee, args, evaluate);
  const results: Result[] = [];
  // All arguments are evaluated even after one has failed, so that every link of a loop is found to be in it.
  for (const arg of args) {
    const result = arg.constant === undefined ? yield* evaluate(arg) : arg.constant;
    if (callee.name === 'if' && args.length === 3 && results.length === 0) {
      if (!isValue(result)) return result;
      const tests = ValueList.spread([result]);
      if (tests.count === 1) return yield* evaluate(args[isTruthy(tests.items()[0]) ? 1 : 2]);
    }
    results.push(result);
  }
  if (results.every(isValue)) return apply(callee, ValueList.spread(results));
  return results.find((result) => result instanceof Failure);
}

/** `and` stops at the first argument that is false, and `or` at the first that is true. */
function* shortCircuit(callee: MetaFunction, args: Args, evaluate: Evaluate): Computation<Result> {
  const stopValue = callee.name === 'or';
  for (const arg of args) {
    const result = yield* evaluate(arg);
    if (!isValue(result)) return result;
    if (apply(callee, ValueList.spread([result])) === stopValue) return stopValue;
  }
  return !stopValue;
}

function apply(callee: MetaFunction, values: ValueList): Result {
  const result = checkArity(callee, values.count) ?? callee.apply(values);
  if (typeof result !== 'number') return result;
  // Adding zero turns -0, which no file can tell from 0, into 0.
  if (Number.isFinite(result)) return result + 0;
  return new Failure('not finite', `The result of ${quote(callee.name)} is not finite.`);
}

function checkArity({ name, minArgs: min, maxArgs: max }: MetaFunction, count: number): Failure | undefined {
  if (count >= min && count <= max) return undefined;
  const expected = min === max ? `${min} argument${min === 1 ? '' : 's'}` : `${min} or ${max} arguments`;
  const problem =
    max === Infinity
      ? 'of nothing has no value: it needs at least one argument'
      : `needs ${expected}, not ${count}`;
  return new Failure('wrong arguments', `${quote(name)} ${problem}.`);
}

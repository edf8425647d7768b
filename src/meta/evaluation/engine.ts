import { captionOf, type Id } from '../../world/records.ts';
import type { World } from '../../world/world.ts';
import { Failure } from '../result.ts';
import { joinWords, quote } from '../messages.ts';
import { Compiler } from './compiler.ts';
import { DisplayedValues } from './displayed-values.ts';
import { WorldInputs } from './inputs.ts';
import { Interpreter } from './interpreter.ts';
import { Prototypes } from './prototypes.ts';
import { QueryRuntime, type Cell } from './queries.ts';
import type { PropertyResolver } from './resolver.ts';

const MAX_NAMED_LOOP_MEMBERS = 8;

/** Puts together all the queries of one world. */
export class Engine {
  readonly runtime = new QueryRuntime((members) => this.#describeLoop(members));
  readonly inputs: WorldInputs;
  readonly compiler: Compiler;
  readonly prototypes: Prototypes;
  readonly interpreter: Interpreter;
  readonly resolver: PropertyResolver;
  readonly displayed: DisplayedValues;

  constructor(world: World) {
    this.inputs = new WorldInputs(world, this.runtime);
    this.compiler = new Compiler(this.inputs);
    this.prototypes = new Prototypes(this.inputs, this.compiler);
    this.interpreter = new Interpreter(this.inputs, this.compiler, this.prototypes);
    this.resolver = this.interpreter.resolver;
    this.displayed = new DisplayedValues(this.inputs, this.compiler, this.prototypes, this.interpreter);
  }

  /** Names the properties in a loop; if it has none, its prototypes; or else its functions. */
  #describeLoop(members: readonly Cell[]): Failure {
    const { inputs, interpreter, prototypes } = this;
    const { drivenValues, calls } = interpreter;
    const quoted = (id: Id): string => quote(inputs.caption(id));
    const describe = ({ query, id, key }: Cell): string => {
      if (query === drivenValues) return `the ${captionOf(inputs.link(Number(key)))} of ${quoted(id)}`;
      if (query === calls) return `the function ${quoted(Number(key))}`;
      return `the prototype of ${quoted(inputs.link(id).owner)}`;
    };
    const queries = [drivenValues, prototypes.byLink, calls];
    const namedQuery = queries.find((query) => members.some((cell) => cell.query === query));
    const named = members.filter((cell) => cell.query === namedQuery);
    named.sort((a, b) => a.id - b.id || Number(a.key) - Number(b.key));
    const names = named.slice(0, MAX_NAMED_LOOP_MEMBERS).map(describe);
    if (named.length > names.length) names.push(`${named.length - names.length} more`);
    const verb = names.length > 1 ? 'depend on each other' : 'depends on itself';
    return new Failure('loop', `A loop: ${joinWords(names, 'and')} ${verb}.`, true);
  }
}

import { DEFAULT_LAYOUT } from '../../layout/layouts.ts';
import type { Data } from '../../syntax/data.ts';
import { NO_ID, TOP, type Id } from '../../world/records.ts';
import { isMetaLink } from '../keywords.ts';
import { Failure, isValue, type Result } from '../result.ts';
import { callFunction, isLazy } from './call.ts';
import type { Compiler } from './compiler.ts';
import type { WorldInputs } from './inputs.ts';
import type { Interpreter } from './interpreter.ts';
import type { Prototypes } from './prototypes.ts';
import { Query, type Computation } from './queries.ts';

/** Queries that only the view reads: the results shown on meta links and function nodes, and inherited layouts. */
export class DisplayedValues {
  /** The result of a meta link or function node. The key is an inheritor to evaluate it for, or TOP for none. */
  readonly results = new Query<Result>({
    compute: (id, inheritor) => this.#result(id, inheritor),
    affects: (id) => [id],
    isObsolete: (id, inheritor) => !this.#inputs.world.get(id) || !this.#inputs.world.get(inheritor),
  });
  /** The layout that an entity's children inherit. */
  readonly #layouts = new Query<Data>({
    compute: (id) => this.#layout(id),
    affects: (id) => this.#inputs.world.entity(id).links.flatMap((link) => this.#inputs.world.ownedBy(link)),
    isObsolete: (id) => !this.#inputs.world.get(id),
  });
  /** False for an argument or function node that `if`, `and` or `or` skips. The key is `@self`. */
  readonly #reached = new Query<boolean>({ compute: (id, self) => this.#isReached(id, self) });
  readonly #inputs: WorldInputs;
  readonly #compiler: Compiler;
  readonly #prototypes: Prototypes;
  readonly #interpreter: Interpreter;

  constructor(inputs: WorldInputs, compiler: Compiler, prototypes: Prototypes, interpreter: Interpreter) {
    this.#inputs = inputs;
    this.#compiler = compiler;
    this.#prototypes = prototypes;
    this.#interpreter = interpreter;
  }

  *inheritedLayout(id: Id): Computation<Data> {
    const parent = this.#inputs.parent(id);
    return parent === TOP ? DEFAULT_LAYOUT : yield* this.#layouts.read(parent);
  }

  *#layout(id: Id): Computation<Data> {
    const isNode = this.#inputs.structure(id).kind === 'node';
    const own = isNode ? yield* this.#interpreter.resolver.resolve(id, 'layout') : undefined;
    return isValue(own) ? own.value : yield* this.inheritedLayout(id);
  }

  *#result(id: Id, inheritor: Id): Computation<Result> {
    const entity = this.#inputs.structure(id);
    if (entity.kind === 'link' ? !entity.meta : !this.#compiler.isFunction(id)) return undefined;
    if (isMetaLink(entity, 'like')) {
      const prototype = yield* this.#prototypes.byLink.read(id);
      return isValue(prototype) ? this.#inputs.value(prototype.id) : prototype;
    }
    const { driver, self: ownSelf } = yield* this.#compiler.selfBindings.read(id);
    if (inheritor === TOP && driver !== NO_ID && this.#prototypes.isInlinePrototype(ownSelf))
      return undefined;
    const self = inheritor === TOP ? ownSelf : this.#inputs.structure(inheritor).id;
    if (driver === id) return yield* this.#interpreter.drivenValues.read(self, id);
    const isNode = entity.kind === 'node';
    const result = yield* isNode ? this.#interpreter.evaluateFunction(id, self) : this.#argument(id, self);
    return result instanceof Failure && !(yield* this.#reached.read(id, self)) ? undefined : result;
  }

  /** An argument has no cell of its own. If its function is in a loop, it is evaluated as a member of that loop. */
  *#argument(link: Id, self: Id): Computation<Result> {
    const { owner } = this.#inputs.link(link);
    const result =
      this.#compiler.isFunction(owner) && (yield* this.#interpreter.evaluateFunction(owner, self));
    const loop = result instanceof Failure && result.inLoop ? result.message : undefined;
    const isOwnLoop = (failure: Failure): boolean => failure.inLoop && failure.message === loop;
    return yield* this.#interpreter.evaluateLink(this.#compiler.compileLink(link), self, isOwnLoop);
  }

  *#isReached(id: Id, self: Id): Computation<boolean> {
    const entity = this.#inputs.structure(id);
    const link = entity.kind === 'link' ? entity : this.#inputs.linkAbove(id);
    if (!link || !isMetaLink(link, 'of') || !this.#compiler.isFunction(link.owner)) return true;
    if (!(yield* this.#reached.read(link.owner, self))) return false;
    const { name, args } = yield* this.#compiler.functions.read(link.owner);
    if (!isLazy(name)) return true;
    let isReached = false;
    yield* callFunction(name, args, (arg) => {
      isReached ||= arg.link === link.id;
      return this.#argument(arg.link, self);
    });
    return isReached;
  }
}

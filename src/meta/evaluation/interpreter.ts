import { numberOf, type Data } from '../../syntax/data.ts';
import { captionOf, TOP, type Id } from '../../world/records.ts';
import { builtInProperty, describeExpected, isValid } from '../built-in.ts';
import { isMetaLink, type Scope } from '../keywords.ts';
import { Failure, isValue, PENDING_LOOP, toData, wrongKind, type Result } from '../result.ts';
import { ValueList } from '../value-list.ts';
import { describeValue } from '../messages.ts';
import { callFunction } from './call.ts';
import type { CallContext, CompiledLink, Compiler } from './compiler.ts';
import type { WorldInputs } from './inputs.ts';
import { OWN_VALUE, type Prototypes } from './prototypes.ts';
import { Query, type Computation } from './queries.ts';
import { PropertyResolver } from './resolver.ts';

/** Whether a failure is that of a loop which the reader is itself in. */
type IsOwnLoop = (failure: Failure) => boolean;

type ListScope = Exclude<Scope, 'siblings'>;
type ListKey = [over: ListScope, read: string | null, attempt: number];
type ListResult = ValueList | Failure;

const isPendingLoop: IsOwnLoop = (failure) => failure === PENDING_LOOP;

/** Evaluates meta links and function nodes. */
export class Interpreter {
  /** What a meta link (the key) gives to a property of `@self` (the id). */
  readonly drivenValues: Query<Result> = new Query<Result>({
    compute: (self, link) => this.#drive(self, link),
    affects: (self) => [self],
    isObsolete: (self, link) => !this.#inputs.world.get(self) || !isMetaLink(this.#inputs.world.get(link)),
  });
  /** The result of a function node (the key) in a CallContext (the id). */
  readonly calls = new Query<Result>({ compute: (context, node) => this.#call(context, node) });
  /** The list that an `over` setting collects under a node. The key is a ListKey in JSON. */
  readonly #lists = new Query<ListResult, string>({
    compute: (id, key) => this.#collect(id, JSON.parse(key) as ListKey),
  });
  readonly resolver: PropertyResolver;
  readonly #inputs: WorldInputs;
  readonly #compiler: Compiler;

  constructor(inputs: WorldInputs, compiler: Compiler, prototypes: Prototypes) {
    this.#inputs = inputs;
    this.#compiler = compiler;
    this.resolver = new PropertyResolver(inputs, prototypes, this.drivenValues);
  }

  *evaluateLink(link: CompiledLink, context: CallContext, isOwnLoop = isPendingLoop): Computation<Result> {
    const { target, read, over, constant, selfUse } = link;
    const compiler = this.#compiler;
    if (constant !== undefined) return constant;
    if (target instanceof Failure) return target;
    if (selfUse !== undefined) {
      const call = this.calls.findOrCreate(compiler.narrowContext(selfUse, context), target);
      return outsideLoop((yield call) as Result);
    }
    if (target === 'self' && over === 'siblings')
      return yield* this.#list(compiler.parentIn(context), 'children', read, isOwnLoop);
    if (over === 'nodes' || over === 'links') return yield* this.#list(TOP, over, read, isOwnLoop);
    const id = target === 'self' ? context : target === 'parent' ? compiler.parentIn(context) : target;
    if (id === TOP) return undefined;
    if (over === 'siblings') return yield* this.#list(this.#inputs.parent(id), 'children', read, isOwnLoop);
    if (over) return yield* this.#list(id, over, read, isOwnLoop);
    if (read !== undefined) return yield* this.resolver.read(id, read, isOwnLoop);
    return yield* this.#value(id, isOwnLoop, link.isNested ? context : undefined);
  }

  /** Without a caller, `@self` is bound by where the function node stands. */
  *evaluateFunction(node: Id, caller?: CallContext): Computation<Result> {
    const self = caller ?? (yield* this.#compiler.selfBindings.read(node)).self;
    const { selfUse } = yield* this.#compiler.functions.read(node);
    return yield* this.calls.read(this.#compiler.narrowContext(selfUse, self), node);
  }

  /** An entity's value: what a `value` link drives, or else its result as a function, or else its caption. */
  *#value(id: Id, isOwnLoop: IsOwnLoop, caller?: CallContext): Computation<Result> {
    this.#inputs.structure(id);
    if (!this.#inputs.index.isAffected(id)) return this.#inputs.value(id);
    const driven = yield* this.resolver.resolveExplicit(id, OWN_VALUE, isOwnLoop);
    if (driven) return driven instanceof Failure ? driven : driven.value;
    if (!this.#compiler.isFunction(id)) return this.#inputs.value(id);
    return outsideLoop(yield* this.evaluateFunction(id, caller));
  }

  *#drive(self: Id, link: Id): Computation<Result> {
    const { kind } = this.#inputs.structure(self);
    const label = captionOf(this.#inputs.link(link));
    const result = yield* this.evaluateLink(this.#compiler.compileLink(link), self);
    if (!isValue(result)) return result;
    if (!(result instanceof ValueList) && !Number.isFinite(numberOf(result) ?? 0))
      return new Failure('not finite', `The number ${describeValue(result)} is not finite.`);
    const property = builtInProperty(kind, label);
    if (!property || isValid(property, toData(result))) return result;
    return wrongKind(label, describeExpected(property), toData(result));
  }

  *#call(context: CallContext, node: Id): Computation<Result> {
    const { name, args } = yield* this.#compiler.functions.read(node);
    return yield* callFunction(name, args, (arg) => this.evaluateLink(arg, context));
  }

  /**
   * A list is shared, so it may be in a loop that this reader is not in. Such a reader must get the values that the
   * loop's members fall back to, so it asks again, under a new key, once the loop is complete.
   */
  *#list(id: Id, over: ListScope, read: string | undefined, isOwnLoop: IsOwnLoop): Computation<ListResult> {
    for (let attempt = 0; ; attempt++) {
      const key: ListKey = [over, read ?? null, attempt];
      const list = yield* this.#lists.read(id, JSON.stringify(key));
      if (list instanceof ValueList || !list.inLoop || isOwnLoop(list)) return list;
    }
  }

  *#collect(id: Id, [over, read]: ListKey): Computation<ListResult> {
    const segments: (Data | ValueList)[] = [];
    let failure: Failure | undefined;
    const add = (result: Result): void => {
      if (result instanceof Failure) failure ??= result;
      else if (result !== undefined) segments.push(result);
    };
    const isOfLinks = over === 'links' || over === 'connections';
    const members = isOfLinks ? this.#inputs.linksIn(id, over) : this.#inputs.children(id);
    for (const member of members) {
      const goesDeeper = !isOfLinks && over !== 'children' && this.#inputs.children(member).length > 0;
      const isLeftOut = over === 'nodes' ? member === members[0] : over === 'leaves' && goesDeeper;
      if (!isLeftOut) {
        const item = yield* read === null
          ? this.#value(member, isPendingLoop)
          : this.resolver.read(member, read, isPendingLoop);
        // A link without a label must still be counted.
        add(
          item instanceof ValueList
            ? item.data
            : item === undefined && read === null && isOfLinks
              ? ''
              : item,
        );
      }
      if (!goesDeeper) continue;
      const inner = yield* this.#list(
        member,
        over === 'nodes' ? 'descendants' : over,
        read ?? undefined,
        isPendingLoop,
      );
      if (inner instanceof Failure || inner.count > 0) add(inner);
    }
    return failure ?? new ValueList(segments);
  }
}

/** Clears `inLoop` on the failure of a completed loop, whose reader cannot be a member. */
function outsideLoop(result: Result): Result {
  const isCompletedLoop = result instanceof Failure && result.inLoop && result !== PENDING_LOOP;
  return isCompletedLoop ? new Failure(result.kind, result.message) : result;
}

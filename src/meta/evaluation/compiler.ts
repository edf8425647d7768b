/** Reads meta links and function nodes into a form that is shared by all the entities that they are evaluated for. */
import { sameItems } from '../../util/arrays.ts';
import { textOf, type Data } from '../../syntax/data.ts';
import { captionOf, NO_ID, type Id } from '../../world/records.ts';
import { isMetaLink, isScope, SCOPES, type Scope } from '../keywords.ts';
import { Failure, sameFields } from '../result.ts';
import { joinWords, quote } from '../messages.ts';
import type { WorldInputs } from './inputs.ts';
import { Query, type Computation } from './queries.ts';

export interface CompiledLink {
  readonly link: Id;
  readonly target: Id | 'self' | 'parent' | Failure;
  /** Whether the target hangs from the link, and so shares its `@self`. */
  readonly isNested: boolean;
  readonly read: string | undefined;
  readonly over: Scope | undefined;
  /** A shortcut, set if the link's result is just the text of its nested node. */
  readonly constant: Data | undefined;
  /** A shortcut, set on an argument whose result is just that of its nested function: that function's SelfUse. */
  readonly selfUse?: SelfUse;
}

/** How much of `@self` a function reads: nothing, only which node its parent is, or the node itself. */
type SelfUse = 'none' | 'parent' | 'self';

interface CompiledFunction {
  readonly name: string;
  readonly args: readonly CompiledLink[];
  readonly selfUse: SelfUse;
}

/** What `@self` means at a place in a formula. */
interface SelfBinding {
  /** The nearest enclosing meta link that is not labelled `of`, or NO_ID. */
  readonly driver: Id;
  readonly self: Id;
}

/**
 * What a function is evaluated for: the id of `@self`, NO_ID if it does not read `@self`, or `NO_ID - 1 - parent` for
 * any child of one parent. Inheritors with the same context share one result.
 */
export type CallContext = number;

export class Compiler {
  readonly functions = new Query<CompiledFunction>({
    compute: (node) => this.#compileFunction(node),
    equals: (a, b) => a.name === b.name && a.selfUse === b.selfUse && sameItems(a.args, b.args, sameFields),
  });
  readonly selfBindings = new Query<SelfBinding>({ compute: (id) => this.#bindSelf(id) });
  readonly #inputs: WorldInputs;

  constructor(inputs: WorldInputs) {
    this.#inputs = inputs;
  }

  compileLink(link: Id): CompiledLink {
    const inputs = this.#inputs;
    const { target } = inputs.link(link);
    const [read, over] = ['read', 'over'].map((key) => {
      const setting = inputs.stored(link, key);
      return setting === undefined ? undefined : textOf(setting);
    });
    const isNested = typeof target === 'number';
    const base = { link, target: this.target(link), isNested, read, over: undefined, constant: undefined };
    if (over !== undefined) {
      if (isScope(over)) return { ...base, over };
      const message = `“over” needs ${joinWords(SCOPES, 'or')}, not ${quote(over)}.`;
      return { ...base, target: new Failure('wrong setting', message) };
    }
    if (!isNested || read !== undefined) return base;
    inputs.structure(target);
    return inputs.index.isAffected(target) ? base : { ...base, constant: inputs.value(target) };
  }

  target(link: Id): CompiledLink['target'] {
    const { target } = this.#inputs.link(link);
    if (typeof target === 'number' || target === 'self' || target === 'parent') return target;
    const id = this.#inputs.named(target);
    if (id !== undefined) return id;
    return new Failure('missing reference', `A missing reference: nothing has the id ${quote(target)}.`);
  }

  isFunction(id: Id): boolean {
    const isNode = this.#inputs.structure(id).kind === 'node';
    return isNode && this.#inputs.index.linksOf(id).some(this.#isArgument);
  }

  /** Whether an entity is a meta link or a function node. */
  hasResult(id: Id): boolean {
    return isMetaLink(this.#inputs.world.get(id)) || this.isFunction(id);
  }

  /** Reduces a caller's context to the part that the called function reads. */
  narrowContext(selfUse: SelfUse, caller: CallContext): CallContext {
    if (selfUse === 'none') return NO_ID;
    return selfUse === 'self' ? caller : NO_ID - 1 - this.parentIn(caller);
  }

  /** The parent of `@self`; TOP for a top-level node. */
  parentIn(context: CallContext): Id {
    return context < NO_ID ? NO_ID - 1 - context : this.#inputs.parent(context);
  }

  readonly #isArgument = (link: Id): boolean => isMetaLink(this.#inputs.world.get(link), 'of');

  *#compileFunction(node: Id): Computation<CompiledFunction> {
    const { index } = this.#inputs;
    this.#inputs.structure(node);
    const args = index
      .linksOf(node)
      .flatMap((link) => (this.#isArgument(link) ? this.compileLink(link) : []));
    const uses = new Set<SelfUse>();
    for (const [position, { target, isNested, read, over }] of args.entries()) {
      if (over === 'nodes' || over === 'links') continue;
      if (target === 'self') uses.add(over === 'siblings' ? 'parent' : 'self');
      if (target === 'parent') uses.add('parent');
      if (typeof target !== 'number' || !isNested || read !== undefined || over !== undefined) continue;
      if (!this.isFunction(target)) continue;
      const { selfUse } = yield* this.functions.read(target);
      uses.add(selfUse);
      // No `value` or `like` link can override the nested function, so inheritors need not look for one.
      if (index.linksOf(target).every(this.#isArgument)) args[position] = { ...args[position], selfUse };
    }
    const selfUse = uses.has('self') ? 'self' : uses.has('parent') ? 'parent' : 'none';
    return { name: this.#inputs.caption(node), args, selfUse };
  }

  *#bindSelf(id: Id): Computation<SelfBinding> {
    const entity = this.#inputs.structure(id);
    const link = entity.kind === 'link' ? entity : this.#inputs.linkAbove(id);
    if (link?.meta && captionOf(link) !== 'of') return { driver: link.id, self: link.owner };
    if (link) {
      const outer = yield* this.selfBindings.read(link.owner);
      if (link.meta || outer.driver !== NO_ID) return outer;
    }
    return { driver: NO_ID, self: id };
  }
}

/** What meta links and function nodes say, read once for all the nodes that they are worked out for. */
import { textOf, type Data } from '../../syntax/data.ts';
import { captionOf, NO_ID, type Id } from '../../world/records.ts';
import { isMetaLink, isScope, SCOPES, type Scope } from '../keywords.ts';
import { joinWords, quote } from '../words.ts';
import { Table, type Steps } from './cells.ts';
import type { Facts } from './facts.ts';
import { Failure, sameFields, sameItems, sameOutcome } from './outcome.ts';

export interface Wire {
  readonly link: Id;
  readonly target: Id | 'self' | 'parent' | Failure;
  /** Whether the target hangs from the link, and so shares its `@self`. */
  readonly isNested: boolean;
  readonly read: string | undefined;
  readonly over: Scope | undefined;
  /** What it carries, if that is simply the text of a node that hangs from it. */
  readonly constant: Data | undefined;
  /** In a plan, if it carries simply the result of a function that hangs from it: what that function needs. */
  readonly need?: Need;
}

/** How much of `@self` a function needs: nothing, only who its parent is, or the node itself. */
type Need = 'nothing' | 'parent' | 'self';

interface Plan {
  readonly name: string;
  readonly wires: readonly Wire[];
  readonly need: Need;
}

interface Enclosure {
  /** The nearest enclosing meta link that is not labelled `of`, or NO_ID. */
  readonly driver: Id;
  readonly self: Id;
}

/**
 * What a function is worked out for: the id of `@self`, NO_ID if it needs nothing, or a lower number that stands for
 * any child of one parent. Inheritors with the same context share one result.
 */
export type Context = number;

export class Wiring {
  readonly plans = new Table<Plan>({
    compute: (node) => this.#plan(node),
    same: (a, b) => a.name === b.name && a.need === b.need && sameItems(a.wires, b.wires, sameFields),
  });
  readonly enclosures = new Table<Enclosure>({ compute: (id) => this.#enclosure(id), same: sameOutcome });
  readonly #facts: Facts;

  constructor(facts: Facts) {
    this.#facts = facts;
  }

  wire(id: Id): Wire {
    const facts = this.#facts;
    const { target } = facts.link(id);
    const [read, over] = ['read', 'over'].map((key) => {
      const setting = facts.stored(id, key);
      return setting === undefined ? undefined : textOf(setting);
    });
    const isNested = typeof target === 'number';
    const wire = { link: id, target: this.target(id), isNested, read, over: undefined, constant: undefined };
    if (over !== undefined) {
      if (isScope(over)) return { ...wire, over };
      const message = `“over” needs ${joinWords(SCOPES, 'or')}, not ${quote(over)}.`;
      return { ...wire, target: new Failure('wrong setting', message) };
    }
    if (!isNested || read !== undefined) return wire;
    facts.structure(target);
    return facts.index.concerns(target) ? wire : { ...wire, constant: facts.value(target) };
  }

  target(link: Id): Wire['target'] {
    const { target } = this.#facts.link(link);
    if (typeof target === 'number' || target === 'self' || target === 'parent') return target;
    return (
      this.#facts.named(target) ??
      new Failure('missing reference', `A missing reference: nothing has the id ${quote(target)}.`)
    );
  }

  isFunction(id: Id): boolean {
    const { index, world } = this.#facts;
    const isNode = this.#facts.structure(id).kind === 'node';
    return isNode && index.linksOf(id).some((link) => isMetaLink(world.get(link), 'of'));
  }

  /** The least that a function must know of the context in which it is called. */
  contextFor(need: Need, caller: Context): Context {
    if (need === 'nothing') return NO_ID;
    return need === 'self' ? caller : NO_ID - 1 - this.parentIn(caller);
  }

  /** The parent of `@self`; TOP for a top-level node. */
  parentIn(context: Context): Id {
    return context < NO_ID ? NO_ID - 1 - context : this.#facts.parent(context);
  }

  *#plan(node: Id): Steps<Plan> {
    const { index, world } = this.#facts;
    this.#facts.structure(node);
    const wires = index
      .linksOf(node)
      .flatMap((link) => (isMetaLink(world.get(link), 'of') ? [this.wire(link)] : []));
    const needs = new Set<Need>();
    for (const [place, { target, isNested, read, over }] of wires.entries()) {
      if (target === 'self') needs.add(over === 'siblings' ? 'parent' : 'self');
      if (target === 'parent') needs.add('parent');
      if (typeof target !== 'number' || !isNested || read !== undefined || over !== undefined) continue;
      if (!this.isFunction(target)) continue;
      const { need } = yield* this.plans.read(target);
      needs.add(need);
      // With arguments alone, nothing else can give it a value, and each inheritor is spared finding that out.
      if (index.linksOf(target).every((link) => isMetaLink(world.get(link), 'of')))
        wires[place] = { ...wires[place], need };
    }
    const need = needs.has('self') ? 'self' : needs.has('parent') ? 'parent' : 'nothing';
    return { name: this.#facts.caption(node), wires, need };
  }

  *#enclosure(id: Id): Steps<Enclosure> {
    const entity = this.#facts.structure(id);
    const link = entity.kind === 'link' ? entity : this.#facts.linkAbove(id);
    if (link?.meta && captionOf(link) !== 'of') return { driver: link.id, self: link.owner };
    if (link) {
      const outer = yield* this.enclosures.read(link.owner);
      if (link.meta || outer.driver !== NO_ID) return outer;
    }
    return { driver: NO_ID, self: id };
  }
}
